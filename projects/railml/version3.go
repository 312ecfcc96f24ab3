package railml

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/internal/network"
)

// In railML 3 the topology stands by itself, and all else refers to it.
type version3 struct {
	*reader
	edges map[string]network.End
	// links holds each netRelation's index in Links.
	links map[string]int
}

func (r *reader) readVersion3() {
	v := version3{r, map[string]network.End{}, map[string]int{}}
	v.readElements()
	v.readRelations()
	v.readJunctions()
	v.readEnds()
	v.readSpots()
	v.readTracks()
	v.readInterlocking()
}

func (v version3) readElements() {
	for drawn := range v.root.All("spotElementProjection") {
		v.positions[drawn.Get("refersToElement")] = point(drawn.First("coordinate"))
	}
	lines := map[string][]*element{}
	for drawn := range v.root.All("linearElementProjection") {
		lines[drawn.Get("refersToElement")] = slices.Collect(drawn.All("coordinate"))
	}
	for e := range v.root.All("netElement") {
		if e.First("elementPart") != nil {
			continue
		}
		id := v.object(e).ID
		var edge network.Edge
		var measures [2]float64
		for c := range e.All("intrinsicCoordinate") {
			if at, _ := c.Number("intrinsicCoord"); at == 0 || at == 1 {
				edge.Tips[int(at)].Position = v.positions[c.Get("id")]
				measures[int(at)], _ = c.First("linearCoordinate").Number("measure")
			}
		}
		if line := lines[id]; len(line) == 2 {
			edge.Tips[0].Position, edge.Tips[1].Position = point(line[0]), point(line[1])
		}
		length, _ := e.Number("length")
		if edge.Length = cmp.Or(max(length, 0), max(measures[1]-measures[0], measures[0]-measures[1])); edge.Length == 0 {
			edge.Length = float64(station.DefaultLength)
			v.Note("guessed to be 100 m long: tracks {1}", id)
		}
		edge.Tips[0].ID, edge.Tips[1].ID = id, id
		begin := v.Add(edge)
		if _, repeated := v.edges[id]; !repeated {
			v.edges[id] = begin
		}
	}
}

func (v version3) readRelations() {
	for e := range v.root.All("netRelation") {
		a, hasA := v.edges[e.First("elementA").Get("ref")]
		b, hasB := v.edges[e.First("elementB").Get("ref")]
		if hasA != hasB {
			v.Note("left out, as they refer to no track: {1}", e.Get("id"))
		}
		if !hasA || !hasB {
			continue
		}
		if at, _ := e.Number("positionOnA"); at > 0 {
			a = a.Other()
		}
		if at, _ := e.Number("positionOnB"); at > 0 {
			b = b.Other()
		}
		v.links[e.Get("id")] = len(v.Links)
		v.Links = append(v.Links, network.Link{A: a, B: b, Barred: e.Get("navigability") == "None"})
	}
}

// branches returns the links that an element's children of a name refer to, with their speeds.
func (v version3) branches(e *element, name string) (links []*network.Link) {
	for branch := range e.All(name) {
		if i, found := v.links[branch.Get("netRelationRef")]; found {
			v.Links[i].Speed, _ = branch.Number("branchingSpeed")
			links = append(links, &v.Links[i])
		}
	}
	return links
}

func (v version3) readJunctions() {
	for e := range v.root.All("switchIS") {
		object := v.object(e)
		left, right, turning := v.branches(e, "leftBranch"), v.branches(e, "rightBranch"), v.branches(e, "turningBranch")
		for _, link := range turning {
			link.Diverges = true
		}
		if len(left) > 0 && len(right) > 0 {
			v.readLegs(e, left[0], right[0])
		}
		all := slices.Concat(left, right, turning, v.branches(e, "straightBranch"))
		if len(all) == 0 {
			all = v.linksAt(e)
		}
		for _, link := range all {
			link.Object = object
		}
	}
	for e := range v.root.All("crossing") {
		object, paths := v.object(e), v.branches(e, "straightBranch")
		if len(paths) == 2 {
			paths[0].Object, paths[1].Diverges = object, true
			v.Links = append(v.Links, network.Link{A: paths[0].A, B: paths[1].A, Barred: true})
		} else {
			v.Note("left out, as their paths are not given: crossings {1}", object.Label())
		}
	}
}

// linksAt stands in for branches that points do not list.
func (v version3) linksAt(e *element) (links []*network.Link) {
	v.Note("guessed which leg is normal: points {1}", e.Get("id"))
	if end, found := v.endAt(e); found {
		if i := slices.IndexFunc(v.Links, func(l network.Link) bool { return l.A == end || l.B == end }); i >= 0 {
			links = append(links, &v.Links[i])
		}
	}
	return links
}

func (v version3) readLegs(e *element, left, right *network.Link) {
	toe := left.A
	if toe != right.A && toe != right.B {
		toe = left.B
	}
	v.Tip(left.A+left.B-toe).Turn, v.Tip(right.A+right.B-toe).Turn = 1, -1
	switch course := cmp.Or(turn(e.Get("branchCourse")), -turn(e.Get("continueCourse"))); {
	case e.Get("type") == "switchCrossingPart":
	case course == 0:
		v.Note("guessed which leg is normal: points {1}", e.Get("id"))
		left.Diverges = left.Speed > 0 && (right.Speed == 0 || left.Speed < right.Speed)
		right.Diverges = !left.Diverges
	default:
		left.Diverges, right.Diverges = course > 0, course < 0
	}
}

// locate returns the edge that an element stands on, and how far along.
func (v version3) locate(e *element) (begin network.End, at float64, found bool) {
	for spot := range e.All("spotLocation") {
		if begin, found = v.edges[spot.Get("netElementRef")]; !found {
			continue
		}
		at, given := spot.Number("pos")
		if share, isShare := spot.Number("intrinsicCoord"); !given {
			if at = share * v.Edge(begin).Length; !isShare {
				v.Note("guessed to stand at the start of their track: {1}", e.Get("id"))
			}
		}
		return begin, at, true
	}
	v.Note("left out, as they refer to no track: {1}", e.Get("id"))
	return 0, 0, false
}

func (v version3) endAt(e *element) (network.End, bool) {
	end, at, found := v.locate(e)
	if found && at > v.Edge(end).Length/2 {
		end = end.Other()
	}
	return end, found
}

func (v version3) readEnds() {
	for i, name := range []string{"border", "bufferStop"} {
		for e := range v.root.All(name) {
			if end, found := v.endAt(e); found && (i == 1 || e.Get("isOpenEnd") == "true") {
				v.Tip(end).Object, v.Tip(end).Closure = v.object(e), []network.Closure{network.OpenEnd, network.BufferStop}[i]
			}
		}
	}
}

func (v version3) readSpots() {
	functions := map[string]string{}
	for e := range v.root.All("signalIL") {
		functions[e.First("refersTo").Get("ref")] = e.Get("function")
	}
	kinds := []network.Kind{network.Joint, network.Derailer, network.Signal, network.LevelCrossing}
	for i, name := range []string{"trainDetectionElement", "derailerIS", "signalIS", "levelCrossingIS"} {
		for e := range v.root.All(name) {
			spot := network.Spot{Object: v.object(e), Kind: kinds[i], Position: v.positions[e.Get("id")]}
			if kind := e.Get("type"); kind == "clearancePoint" || kind == "virtualClearancePoint" {
				v.Note("left out, as they detect nothing: clearance points {1}", spot.Label())
				continue
			}
			begin, at, found := v.locate(e)
			movement := e.First("isTrainMovementSignal")
			function := cmp.Or(functions[spot.ID], movement.Get("type"))
			if spot.At = at; found && (spot.Kind != network.Signal || v.asSignal(&spot, function, e.First("spotLocation").Get("applicationDirection"), movement != nil && function != "repeater")) {
				v.Edge(begin).Spots = append(v.Edge(begin).Spots, spot)
			}
		}
	}
}

func (v version3) readTracks() {
	for e := range v.root.All("track") {
		values := v.object(e).Values
		for part := range e.All("associatedNetElement") {
			begin, found := v.edges[part.Get("netElementRef")]
			if !found {
				continue
			}
			edge := v.Edge(begin)
			edge.Shunting = e.Get("type") == "sidingTrack"
			if i := slices.IndexFunc(values, func(value network.Value) bool { return value.Key == "section" }); i >= 0 {
				edge.Section = new(station.SectionID(values[i].Text))
			} else {
				spareMainTracks(edge)
			}
		}
	}
}

func (v version3) readInterlocking() {
	for e := range v.root.All("tvdSection") {
		v.Sections = append(v.Sections, network.Section{Name: v.object(e).Name, Limits: refs(e, "hasDemarcatingTraindetector", "hasDemarcatingBufferstop")})
	}
	signals := map[string]string{}
	for e := range v.root.All("signalIL") {
		signals[e.Get("id")] = e.First("refersTo").Get("ref")
	}
	for e := range v.root.All("route") {
		object, entry, exit := v.object(e), e.First("routeEntry").First("refersTo").Get("ref"), e.First("routeExit").First("refersTo").Get("ref")
		v.Routes = append(v.Routes, network.Route{Name: cmp.Or(object.Name, object.ID), Entry: cmp.Or(signals[entry], entry), Exit: cmp.Or(signals[exit], exit)})
	}
}
