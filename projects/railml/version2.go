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
	// legs gives the legs of plain points by their id and course. The track's own leg has no course.
	legs map[[2]string]network.End
	// groups holds the attributes that tracks share, and closed the ids of the tracks of lines that are out of use.
	groups map[string]*element
	closed map[string]bool
}

func (r *reader) readVersion2() {
	v := version2{reader: r, legs: map[[2]string]network.End{}, groups: byID(r.root, "infraAttributes"), closed: map[string]bool{}}
	for line := range r.root.First("trackGroups").All("line") {
		for _, track := range refs(line, "trackRef") {
			v.closed[track] = v.closed[track] || isDisabled(line)
		}
	}
	for drawn := range r.root.All("trackElementVis") {
		r.positions[drawn.Get("ref")] = point(drawn.First("position"))
	}
	routes := slices.Collect(r.root.All("route"))
	for _, e := range routes {
		r.addRoute(network.Route{Name: cmp.Or(e.Get("name"), e.Get("code"), e.Get("id")), Entry: e.Get("entryRef"), Exit: e.Get("exitRef")})
	}
	for track := range r.root.All("track") {
		if track.First("trackTopology") != nil {
			v.readTrack(track)
		}
	}
	v.connect()
	for area := range r.root.All("area") {
		if area.Get("type") == "trackSection" {
			r.Sections = append(r.Sections, network.Section{Name: cmp.Or(area.Get("name"), area.Get("code")), Limits: refs(area, "isLimitedBy")})
		}
	}
	for i, e := range routes {
		for set := range e.All("switchAndPosition") {
			if end, found := v.legs[[2]string{set.Get("switchRef"), set.Get("switchPosition")}]; found {
				r.Routes[i].Via = append(r.Routes[i].Via, end)
			} else if end, found := v.legs[[2]string{set.Get("switchRef")}]; found {
				r.Routes[i].Via = append(r.Routes[i].Via, end)
			}
		}
	}
}

// isDisabled reports whether any of an element's own states puts it out of use.
func isDisabled(e *element) bool {
	return slices.ContainsFunc(e.Children, func(child *element) bool {
		return child.Name == "states" && isDisabled(child) || child.Name == "state" && (child.Is("disabled") || isOutOfUse(child.Get("status")))
	})
}

// lineSpeeds turns a track's changes of speed into stretches. Each lasts until the next of its direction and profile.
func lineSpeeds(track *element, start, finish float64) (speeds []network.LineSpeed) {
	changes := slices.DeleteFunc(slices.Collect(track.All("speedChange")), isDisabled)
	pos := func(e *element) float64 { at, _ := e.Number("pos"); return at }
	slices.SortStableFunc(changes, func(a, b *element) int { return cmp.Compare(pos(a), pos(b)) })
	for _, pass := range []struct {
		opposite string
		end      float64
	}{{"up", start}, {"down", finish}} {
		until, lifted := map[string]float64{}, map[string]float64{}
		for _, e := range changes {
			if e.Get("dir") == pass.opposite {
				continue
			}
			profile := e.Get("profileRef") + " " + e.Get("etcsTrainCategory")
			end, changed := until[profile]
			if !changed {
				end = pass.end
			}
			if e.Get("vMax") == "end" {
				lifted[profile] = pos(e)
				continue
			}
			// The speed before a temporary restriction holds on past it.
			if at, temporary := lifted[profile]; temporary {
				end = at
				delete(lifted, profile)
			} else {
				until[profile] = pos(e)
			}
			if speed, _ := e.Number("vMax"); speed > 0 {
				speeds = append(speeds, network.LineSpeed{From: min(pos(e), end), To: max(pos(e), end), Speed: speed})
			}
		}
		slices.Reverse(changes)
	}
	return speeds
}

// groupSpeeds returns the speeds that a track shares with others, over all its length.
func (v *version2) groupSpeeds(track *element, start, finish float64) (speeds []network.LineSpeed) {
	for _, group := range append(refs(track, "infraAttrGroupRef"), track.Get("infraAttrGroupRef")) {
		for e := range v.groups[group].All("speed") {
			if speed, _ := e.Number("vMax"); speed > 0 {
				speeds = append(speeds, network.LineSpeed{From: start, To: finish, Speed: speed})
			}
		}
	}
	return speeds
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
		v.Warn("guessed to stand at the start of their track: {1}", e.Get("id"))
	}
	return pos
}

// furthest returns the greatest position of what stands on a track, and whether each has one.
func furthest(track *element) (last float64, allPlaced bool) {
	allPlaced = true
	for _, name := range []string{"switch", "crossing", "signal", "derailer", "trainDetector", "trackCircuitBorder"} {
		for e := range track.All(name) {
			pos, given := e.Number("pos")
			last, allPlaced = max(last, pos), allPlaced && given
		}
	}
	return last, allPlaced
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
	last, allPlaced := furthest(track)
	if !given {
		finish = max(start, last) + float64(station.DefaultLength)
		v.Warn("guessed to end 100 m past all that stands on them: tracks {1}", track.Get("id"))
	}
	assumed := !given || !allPlaced
	starts, edges, speeds := []float64{start}, []network.End{}, append(lineSpeeds(track, start, finish), v.groupSpeeds(track, start, finish)...)
	closed := isDisabled(track) || v.closed[track.Get("id")]
	if closed {
		v.Warn("closed to every route, as the file has them out of use: {1}", cmp.Or(track.Get("name"), track.Get("id")))
	}
	for _, s := range append(slices.Clone(stops), stop{pos: finish}) {
		from := starts[len(starts)-1]
		starts = append(starts, max(s.pos, from))
		edge := network.Edge{Length: max(s.pos-from, 0), Shunting: track.Get("type") == "sidingTrack", Closed: closed, Assumed: assumed}
		for _, speed := range speeds {
			if speed.To > from && speed.From < s.pos {
				edge.Speeds = append(edge.Speeds, network.LineSpeed{From: speed.From - from, To: speed.To - from, Speed: speed.Speed})
			}
		}
		edges = append(edges, v.Add(edge))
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
			if v.isWithdrawn(spot, isDisabled(e)) {
				continue
			}
			if e.IsNot("axleCounting") {
				v.Warn("guessed to bound sections, though they count no axles: detectors {1}", spot.Label())
			}
			if e.Get("protection") == "none" {
				v.noteNoBarriers(spot)
			}
			if spot.Kind == network.LevelCrossing && spot.Name != "" && e.Get("absPos") != "" {
				// Each track has its own element for the road.
				spot.ID = spot.Name + " " + e.Get("absPos")
			}
			if spot.Kind != network.Signal || v.asSignal(&spot, describe2(e)) {
				take(&spot.Object, "visible_from", e, "sight")
				spots = append(spots, spot)
			}
		}
	}
	return spots
}

func describe2(e *element) signalFacts {
	kind := e.Get("type")
	facts := signalFacts{function: e.Get("function"), direction: e.Get("dir"), virtual: e.Is("virtual"), outOfUse: isDisabled(e)}
	if kind == "distant" || kind == "shunting" || kind == "repeater" {
		facts.function = kind
	}
	facts.main = kind == "main" || kind == "combined"
	facts.other = kind != "" || e.Get("ruleCode") != "" || e.IsNot("switchable") || slices.ContainsFunc(e.Children, func(child *element) bool {
		return slices.Contains([]string{"speed", "levelCrossing", "trainRadio", "catenary", "line", "milepost", "braking"}, child.Name)
	})
	return facts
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
	if e.Name == "switch" {
		take(&object, "clearance", e, "clearance")
	}
	v.Tip(before).Position = v.positions[object.ID]
	branches := slices.Collect(e.All("connection"))
	isStraight := func(c *element) bool { return c.Get("course") == "straight" }
	turnsOff := turn(e.Get("trackContinueCourse")) != 0 && slices.ContainsFunc(branches, isStraight)
	normal, bothCurve := e.Get("normalPosition"), e.Get("type") == bothLegsCurved
	rests := func(course string) bool { return e.Name == "switch" && normal != "" && course == normal }
	// Where both legs claim the normal course, the track's own comes first.
	v.Links = append(v.Links, network.Link{A: before, B: after, Diverges: turnsOff || bothCurve, Normal: rests(e.Get("trackContinueCourse")), Object: object})
	if isDisabled(e) {
		v.Tip(before).NoEntry, v.Tip(before).NoExit = true, true
		v.Tip(after).NoEntry, v.Tip(after).NoExit = true, true
		v.Warn("closed to every route, as the file has them out of use: {1}", object.Label())
	}
	if len(branches) == 0 {
		v.Warn("left out, as they have no branch: points {1}", object.Label())
	}
	kind, first, firstSpeed := e.Get("type"), network.End(-1), 0.0
	for i, c := range branches {
		branch, orientation := v.Add(network.Edge{Closed: c.IsNot("passable") || isDisabled(e)}), c.Get("orientation")
		if c.IsNot("passable") {
			v.Warn("closed to every route, as the file has them impassable: branches of {1}", object.Label())
		}
		v.connections = append(v.connections, connection{c.Get("id"), c.Get("ref"), branch.Other()})
		v.Tip(branch.Other()).ID = c.Get("id")
		incoming := orientation == "incoming"
		if !incoming && orientation != "outgoing" {
			incoming = i == 1
			v.Warn("guessed which way they face: points {1}", object.Label())
		}
		toe, beside := before, after
		if incoming {
			toe, beside = after, before
		}
		if course := c.Get("course"); e.Name == "switch" && len(branches) == 1 && course != "" && course != e.Get("trackContinueCourse") {
			v.legs[[2]string{object.ID, course}], v.legs[[2]string{object.ID}] = branch, beside
		}
		tip := v.Tip(branch)
		tip.Turn, tip.Doubtful = cmp.Or(turn(c.Get("course")), -turn(e.Get("trackContinueCourse"))), incoming
		speed, _ := c.Number("maxSpeed")
		if e.Name == "switch" || kind == "doubleSwitchCrossing" || kind == "simpleSwitchCrossing" && i == 0 {
			v.Links = append(v.Links, network.Link{A: toe, B: branch, Diverges: !turnsOff || !isStraight(c) || bothCurve, Normal: rests(c.Get("course")), Speed: speed})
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
			v.Links = append(v.Links, network.Link{A: first, B: branch, Diverges: true, Speed: lower(speed, firstSpeed)})
		}
		first, firstSpeed = branch, speed
	}
	if kind == "simpleSwitchCrossing" {
		v.Warn("guessed on which side they turn: single slips {1}", object.Label())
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
			v.Warn("repaired: connections that lead to nothing became open ends: {1}", c.id)
		}
	}
}
