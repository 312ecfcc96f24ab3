package railml

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/internal/network"
)

// connection is an end that refers to another.
type connection struct {
	id, ref string
	end     network.End
}

// In railML 2 a track runs on through its points, and everything stands at a distance along it.
type version2 struct {
	*reader
	connections []connection
}

func (r *reader) readVersion2() {
	v := version2{reader: r}
	for drawn := range r.root.All("trackElementVis") {
		r.positions[drawn.Get("ref")] = point(drawn.First("position"))
	}
	for track := range r.root.All("track") {
		if track.First("trackTopology") != nil {
			v.readTrack(track)
		}
	}
	v.connect()
	for area := range r.root.All("area") {
		if area.Get("type") == "trackSection" {
			r.Sections = append(r.Sections, network.Section{Name: area.Get("name"), Limits: refs(area, "isLimitedBy")})
		}
	}
	for route := range r.root.All("route") {
		r.Routes = append(r.Routes, network.Route{Name: cmp.Or(route.Get("name"), route.Get("id")), Entry: route.Get("entryRef"), Exit: route.Get("exitRef")})
	}
}

func refs(e *element, names ...string) (ids []string) {
	for _, name := range names {
		for child := range e.All(name) {
			ids = append(ids, child.Get("ref"))
		}
	}
	return ids
}

func (v *version2) pos(e *element) float64 {
	pos, given := e.Number("pos")
	if !given {
		v.Note("guessed to stand at the start of their track: {1}", e.Get("id"))
	}
	return pos
}

func (v *version2) readTrack(track *element) {
	topology := track.First("trackTopology")
	type stop struct {
		*element
		pos float64
	}
	var stops []stop
	for _, junction := range slices.Concat(slices.Collect(topology.All("switch")), slices.Collect(topology.All("crossing"))) {
		stops = append(stops, stop{junction, v.pos(junction)})
	}
	slices.SortStableFunc(stops, func(a, b stop) int { return cmp.Compare(a.pos, b.pos) })
	start, _ := topology.First("trackBegin").Number("pos")
	finish, given := topology.First("trackEnd").Number("pos")
	if !given {
		finish = slices.MaxFunc(append(slices.Clone(stops), stop{pos: start}), func(a, b stop) int { return cmp.Compare(a.pos, b.pos) }).pos + float64(station.DefaultLength)
		v.Note("guessed to be 100 m long: tracks {1}", track.Get("id"))
	}
	starts, edges := []float64{start}, []network.End{}
	for _, s := range append(slices.Clone(stops), stop{pos: finish}) {
		from := starts[len(starts)-1]
		starts = append(starts, max(s.pos, from))
		edges = append(edges, v.Add(network.Edge{Length: max(s.pos-from, 0), Shunting: track.Get("type") == "sidingTrack"}))
	}
	v.readTip(topology.First("trackBegin"), edges[0])
	v.readTip(topology.First("trackEnd"), edges[len(stops)].Other())
	for i, s := range stops {
		v.readJunction(s.element, edges[i].Other(), edges[i+1])
	}
	for _, spot := range v.spots(track) {
		after, _ := slices.BinarySearch(starts[1:len(edges)], spot.At)
		spot.At -= starts[after]
		v.Edge(edges[after]).Spots = append(v.Edge(edges[after]).Spots, spot)
	}
	for _, edge := range edges {
		spareMainTracks(v.Edge(edge))
	}
}

func (v *version2) spots(track *element) (spots []network.Spot) {
	kinds := []network.Kind{network.Joint, network.Joint, network.Derailer, network.Signal, network.LevelCrossing}
	for i, name := range []string{"trainDetector", "trackCircuitBorder", "derailer", "signal", "levelCrossing"} {
		within := track
		if kinds[i] == network.LevelCrossing {
			// A signal may hold an element of the same name.
			within = track.First("levelCrossings")
		}
		for e := range within.All(name) {
			spot := network.Spot{Object: v.object(e), Kind: kinds[i], At: v.pos(e), Position: v.positions[e.Get("id")]}
			function, kind := e.Get("function"), e.Get("type")
			if kind == "distant" || kind == "shunting" || kind == "repeater" {
				function = kind
			}
			if spot.Kind != network.Signal || v.asSignal(&spot, function, e.Get("dir"), kind == "main" || kind == "combined") {
				spots = append(spots, spot)
			}
		}
	}
	return spots
}

func (v *version2) readTip(e *element, end network.End) {
	tip := v.Tip(end)
	tip.ID, tip.Position = e.Get("id"), v.positions[e.Get("id")]
	if link := e.First("connection"); link != nil {
		v.connections = append(v.connections, connection{link.Get("id"), link.Get("ref"), end})
	} else if stop := e.First("bufferStop"); stop != nil {
		tip.Object, tip.Closure = v.object(stop), network.BufferStop
	} else if open := cmp.Or(e.First("openEnd"), e.First("macroscopicNode")); open != nil {
		tip.Object, tip.Closure = v.object(open), network.OpenEnd
	}
}

// readJunction gives each branch an edge of no length, so that any two connections join alike.
func (v *version2) readJunction(e *element, before, after network.End) {
	object := v.object(e)
	v.Tip(before).Position = v.positions[object.ID]
	branches := slices.Collect(e.All("connection"))
	isStraight := func(c *element) bool { return c.Get("course") == "straight" }
	turnsOff := turn(e.Get("trackContinueCourse")) != 0 && slices.ContainsFunc(branches, isStraight)
	v.Links = append(v.Links, network.Link{A: before, B: after, Diverges: turnsOff, Object: object})
	if len(branches) == 0 {
		v.Note("left out, as they have no branch: points {1}", object.Label())
	}
	kind, first := e.Get("type"), network.End(-1)
	for i, c := range branches {
		branch, orientation := v.Add(network.Edge{}), c.Get("orientation")
		v.connections = append(v.connections, connection{c.Get("id"), c.Get("ref"), branch.Other()})
		v.Tip(branch.Other()).ID = c.Get("id")
		incoming := orientation == "incoming"
		if !incoming && orientation != "outgoing" {
			incoming = i == 1
			v.Note("guessed which way they face: points {1}", object.Label())
		}
		toe, beside := before, after
		if incoming {
			toe, beside = after, before
		}
		tip := v.Tip(branch)
		tip.Turn, tip.Doubtful = cmp.Or(turn(c.Get("course")), -turn(e.Get("trackContinueCourse"))), incoming
		speed, _ := c.Number("maxSpeed")
		if e.Name == "switch" || kind == "doubleSwitchCrossing" || kind == "simpleSwitchCrossing" && i == 0 {
			v.Links = append(v.Links, network.Link{A: toe, B: branch, Diverges: !turnsOff || !isStraight(c), Speed: speed})
		} else {
			v.Links = append(v.Links, network.Link{A: beside, B: branch, Barred: true})
		}
		if e.Name == "crossing" && i == 1 {
			// The outgoing branch settles the side of both, since a crossing's paths are straight.
			sure, other := tip, v.Tip(first)
			if incoming {
				sure, other = other, sure
			}
			if other.Turn, other.Doubtful = sure.Turn, false; turnsOff {
				other.Turn = -sure.Turn
			}
			v.Links = append(v.Links, network.Link{A: first, B: branch, Diverges: true})
		}
		first = branch
	}
	if kind == "simpleSwitchCrossing" {
		v.Note("guessed on which side they turn: single slips {1}", object.Label())
	}
}

// connect pairs the connections that refer to each other, then those of which only one refers.
func (v *version2) connect() {
	byID := map[string][]connection{}
	for _, c := range v.connections {
		byID[c.id] = append(byID[c.id], c)
	}
	joined := map[network.End]bool{}
	for _, mutual := range []bool{true, false} {
		for _, c := range v.connections {
			others := byID[c.ref]
			for len(others) > 0 && joined[others[0].end] {
				others = others[1:]
			}
			byID[c.ref] = others
			i := slices.IndexFunc(others, func(o connection) bool { return o.end != c.end && !joined[o.end] && (!mutual || o.ref == c.id) })
			if !joined[c.end] && i >= 0 {
				joined[c.end], joined[others[i].end] = true, true
				v.Links = append(v.Links, network.Link{A: c.end, B: others[i].end})
			}
		}
	}
	for _, c := range v.connections {
		if !joined[c.end] {
			v.Tip(c.end).Closure = network.OpenEnd
			v.Note("repaired: connections that lead to nothing became open ends: {1}", c.id)
		}
	}
}
