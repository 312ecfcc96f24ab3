package railml

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/station"
	"itinera/projects/internal/network"
)

// In railML 3 the topology stands by itself, and all else refers to it.
type version3 struct {
	*reader
	edges map[string]network.End
	// links holds each netRelation's index in Links.
	links map[string]int
	// assets gives the interlocking's element for the id of a signal, points, derailer, level crossing or track.
	assets map[string]*element
	// physical is the other way: the id that an interlocking's element refers to.
	physical map[string]string
	// legs gives the legs of points by their id and course.
	legs map[[2]string]network.End
	// scales holds the measures along each edge, and units the metres in one of each positioning system's.
	scales map[network.End][]measure
	units  map[string]float64
	// outOfUse holds ids.
	outOfUse map[string]bool
	// signals and switches hold each signalIS and switchIL by its id.
	signals, switches map[string]*element
	// meeting holds the indices in Links at each end, and described those that points or a crossing list as a branch.
	meeting   map[network.End][]int
	described map[int]bool
	// around gives the ends that meet at points, by their id.
	around map[string][]network.End
}

func (r *reader) readVersion3() {
	v := version3{
		reader: r, edges: map[string]network.End{}, links: map[string]int{}, assets: map[string]*element{}, physical: map[string]string{},
		legs: map[[2]string]network.End{}, scales: map[network.End][]measure{}, units: map[string]float64{}, outOfUse: map[string]bool{},
		signals: byID(r.root, "signalIS"), switches: byID(r.root, "switchIL"),
		meeting: map[network.End][]int{}, described: map[int]bool{}, around: map[string][]network.End{},
	}
	v.index()
	v.readElements()
	v.readRelations()
	v.readPoints()
	v.readCrossings()
	v.slowUnknownLegs()
	v.readEnds()
	v.readRoutes()
	v.readSpots()
	v.readTracks()
	v.readSpeeds()
	v.readSections()
	v.readCouplings()
}

func (v version3) index() {
	for _, name := range []string{"signalIL", "switchIL", "derailerIL", "levelCrossingIL", "trackIL", "endOfTrack", "destinationPoint"} {
		for e := range v.root.All(name) {
			if ref := e.First("refersTo").Get("ref"); ref != "" {
				v.assets[ref], v.physical[e.Get("id")] = cmp.Or(v.assets[ref], e), ref
			}
		}
	}
	for e := range v.root.All("linearPositioningSystem") {
		if units := strings.ToLower(e.Get("units")); units == "km" || strings.HasPrefix(units, "kilomet") {
			v.units[e.Get("id")] = 1000
		}
	}
	for state := range v.root.All("infrastructureState") {
		for e := range state.All("elementState") {
			if ref := e.Get("refersToElement"); ref != "" && isOutOfUse(cmp.Or(e.Get("value"), state.Get("value"))) {
				v.outOfUse[ref] = true
			}
		}
	}
}

// isClosed reports whether track or points are out of use, and notes it.
func (v version3) isClosed(o network.Object) bool {
	if v.outOfUse[o.ID] {
		v.Warn("closed to every route, as the file has them out of use: {1}", o.Label())
	}
	return v.outOfUse[o.ID]
}

// object takes the name from the interlocking's element, where the physical one has none.
func (v version3) object(e *element) network.Object {
	o := v.reader.object(e)
	if asset := v.assets[o.ID]; o.Name == "" {
		o.Name = cmp.Or(asset.First("assetName").Get("name"), asset.First("designator").Get("entry"))
	}
	return o
}

// overviews holds the ids that only a coarser level lists, in a file that has a level of single tracks.
func (v version3) overviews() map[string]bool {
	coarse, fine := map[string]bool{}, []string(nil)
	for level := range v.root.All("level") {
		switch ids := refs(level, "networkResource"); level.Get("descriptionLevel") {
		case "Micro":
			fine = append(fine, ids...)
		case "Meso", "Macro":
			for _, id := range ids {
				coarse[id] = true
			}
		}
	}
	if len(fine) == 0 {
		return nil
	}
	for _, id := range fine {
		delete(coarse, id)
	}
	return coarse
}

func (v version3) readElements() {
	for drawn := range v.root.All("spotElementProjection") {
		v.positions[drawn.Get("refersToElement")] = point(drawn.First("coordinate"))
	}
	lines := map[string][]*element{}
	for drawn := range v.root.All("linearElementProjection") {
		lines[drawn.Get("refersToElement")] = slices.Collect(drawn.All("coordinate"))
	}
	lengths, furthest, overviews := v.trackLengths(), v.furthestSpots(), v.overviews()
	for e := range v.root.All("netElement") {
		if e.First("elementPart") != nil || overviews[e.Get("id")] {
			continue
		}
		object := v.object(e)
		id, edge, scale := object.ID, network.Edge{Closed: v.isClosed(object)}, v.scaleOf(e)
		for c := range e.All("intrinsicCoordinate") {
			if at, _ := c.Number("intrinsicCoord"); at == 0 || at == 1 {
				edge.Tips[int(at)].Position = v.positions[c.Get("id")]
			}
		}
		if line := lines[id]; len(line) == 2 {
			edge.Tips[0].Position, edge.Tips[1].Position = point(line[0]), point(line[1])
		}
		switch stated, _ := e.Number("length"); {
		case stated > 0:
			edge.Length = stated
		case lengths[id].metres > 0:
			edge.Length, edge.Assumed = lengths[id].metres, lengths[id].assumed
		case spanOf(scale) > 0:
			edge.Length = spanOf(scale)
		case furthest[id] > float64(station.DefaultLength):
			edge.Length, edge.Assumed = furthest[id], true
			v.Warn("guessed to end at the last thing that stands on them: tracks {1}", id)
		default:
			edge.Length, edge.Assumed = float64(station.DefaultLength), true
			v.Warn("guessed to be 100 m long: tracks {1}", id)
		}
		edge.Tips[0].ID, edge.Tips[1].ID = id, id
		begin := v.Add(edge)
		if _, repeated := v.edges[id]; !repeated {
			v.edges[id], v.scales[begin] = begin, scale
		}
	}
}

func (v version3) readRelations() {
	var forbidden [][2]network.End
	passages := map[network.End]int{}
	for e := range v.root.All("netRelation") {
		a, hasA := v.edges[e.First("elementA").Get("ref")]
		b, hasB := v.edges[e.First("elementB").Get("ref")]
		if hasA != hasB {
			v.Warn("left out, as they refer to no track: {1}", e.Get("id"))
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
		v.meeting[a], v.meeting[b] = append(v.meeting[a], len(v.Links)), append(v.meeting[b], len(v.Links))
		navigability := strings.ToLower(e.Get("navigability"))
		if navigability == "" || e.Get("positionOnA") == "" || e.Get("positionOnB") == "" {
			v.Warn("guessed which ends they join, or that trains pass: relations {1}", e.Get("id"))
		}
		v.Links = append(v.Links, network.Link{A: a, B: b, Barred: navigability == "none"})
		if navigability == "none" {
			continue
		}
		passages[a]++
		passages[b]++
		closed := v.isClosed(network.Object{ID: e.Get("id")})
		if navigability == "ba" || closed {
			forbidden = append(forbidden, [2]network.End{a, b})
		}
		if navigability == "ab" || closed {
			forbidden = append(forbidden, [2]network.End{b, a})
		}
	}
	// A move is barred at the leg and not at the toe, so that the move over the other leg stays open.
	for _, move := range forbidden {
		if from, to := move[0], move[1]; passages[to] > 1 && passages[from] == 1 {
			v.Tip(from).NoExit = true
		} else {
			v.Tip(to).NoEntry = true
		}
	}
}

func (v version3) readEnds() {
	for i, name := range []string{"border", "bufferStop"} {
		for e := range v.root.All(name) {
			if name == "border" && !e.Is("isOpenEnd") {
				continue
			}
			end, found := v.endAt(e)
			if !found {
				continue
			}
			tip := v.Tip(end)
			tip.Object, tip.Closure = v.object(e), []network.Closure{network.OpenEnd, network.BufferStop}[i]
			if tip.Closure == network.BufferStop && len(v.passages(end)) > 0 {
				tip.NoEntry, tip.NoExit = true, true
				v.Warn("closed to every route, as the track runs on past them: buffer stops {1}", tip.Label())
			}
		}
	}
}

func (v version3) readSpots() {
	automatic, exitZones, typed := v.automaticTypes(), v.exitZones(), v.root.First("isTrainMovementSignal") != nil
	kinds := []network.Kind{network.Joint, network.Derailer, network.Signal, network.LevelCrossing}
	for i, name := range []string{"trainDetectionElement", "derailerIS", "signalIS", "levelCrossingIS"} {
		for e := range v.root.All(name) {
			spot := network.Spot{Object: v.object(e), Kind: kinds[i], Position: v.positions[e.Get("id")]}
			if kind := e.Get("type"); kind == "clearancePoint" || kind == "virtualClearancePoint" {
				v.Mention("left out, as they detect nothing: clearance points {1}", spot.Label())
				continue
			}
			if v.isWithdrawn(spot, v.outOfUse[spot.ID]) {
				continue
			}
			places, asset := v.locate(e), v.assets[spot.ID]
			if len(places) == 0 || spot.Kind == network.Signal && !v.asSignal(&spot, v.describe(e, places[0], typed)) {
				continue
			}
			if !v.FromProject {
				take(&spot.Object, "visible_from", asset, "sightDistance")
				take(&spot.Object, "exit_zone", exitZones[spot.ID], "length")
			}
			if protection := e.First("protection"); protection.Get("barriers") == "none" || protection.IsNot("hasActiveProtection") || e.Get("activation") == "none" {
				v.noteNoBarriers(spot)
			}
			if spot.Kind != network.LevelCrossing {
				places = places[:1]
			} else if spot.ID = cmp.Or(e.Get("belongsToParent"), spot.ID); automatic[asset.First("isLevelCrossingType").Get("ref")] {
				spot.Values = append(spot.Values, network.Value{Key: "automatic", Text: "true"})
			}
			for _, place := range places {
				spot.At = place.at
				v.Edge(place.edge).Spots = append(v.Edge(place.edge).Spots, spot)
			}
		}
	}
}

func (v version3) describe(e *element, at place, othersAreTyped bool) signalFacts {
	asset, movement, construction := v.assets[e.Get("id")], e.First("isTrainMovementSignal"), e.First("signalConstruction").Get("type")
	facts := signalFacts{function: cmp.Or(asset.Get("function"), movement.Get("type")), direction: at.direction, outOfUse: v.outOfUse[e.Get("id")]}
	facts.main, facts.virtual = movement != nil, asset.Is("isVirtual") || construction == "virtual"
	facts.other = othersAreTyped || construction == "board" || asset == nil && construction == "" && e.IsNot("isSwitchable") ||
		slices.ContainsFunc(e.Children, func(child *element) bool {
			return strings.HasPrefix(child.Name, "is") && child.Name != "isValid" || child.Name == "typeDesignator"
		})
	return facts
}

func (v version3) readTracks() {
	sections, statesSections := map[string]string{}, false
	for e := range v.root.All("tvdSection") {
		sections[e.Get("id")] = cmp.Or(e.First("assetName").Get("name"), e.First("designator").Get("entry"), e.Get("id"))
	}
	for e := range v.root.All("trackIL") {
		statesSections = statesSections || e.First("hasTvdSection") != nil
	}
	for e := range v.root.All("track") {
		object := v.object(e)
		closed, asset := v.isClosed(object), v.assets[object.ID]
		var section *station.SectionID
		if i := slices.IndexFunc(object.Values, func(value network.Value) bool { return value.Key == "section" }); i >= 0 {
			section = new(station.SectionID(object.Values[i].Text))
		} else if lies := refs(asset, "hasTvdSection"); asset != nil && statesSections && len(lies) <= 1 {
			section = new(station.SectionID(sections[cmp.Or(lies...)]))
		}
		for part := range e.All("associatedNetElement") {
			begin, found := v.edges[part.Get("netElementRef")]
			if !found {
				continue
			}
			edge := v.Edge(begin)
			edge.Shunting, edge.Closed = e.Get("type") == "sidingTrack", edge.Closed || closed
			// A joint in mid-edge says that the track has only a part of it.
			if section != nil && !slices.ContainsFunc(edge.Spots, func(s network.Spot) bool { return s.Kind == network.Joint && s.At > 0 && s.At < edge.Length }) {
				edge.Section = section
			} else {
				spareMainTracks(edge)
			}
		}
	}
}

func (v version3) readSpeeds() {
	for e := range v.root.All("speedSection") {
		if e.Is("isTemporary") {
			continue
		}
		speed, _ := e.Number("maxSpeed")
		for part := range e.All("associatedNetElement") {
			if begin, found := v.edges[part.Get("netElementRef")]; found && !v.outOfUse[e.Get("id")] {
				from, to := v.extent(part, begin)
				v.Edge(begin).Speeds = append(v.Edge(begin).Speeds, network.LineSpeed{From: from, To: to, Speed: speed})
			}
		}
	}
}
