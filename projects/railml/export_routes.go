package railml

import (
	"slices"
	"strconv"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

var functions = map[station.Role]string{
	station.Home: "entry", station.Starter: "exit", station.Intermediate: "intermediate",
	station.Block: "block", station.Distant: "distant", station.Shunt: "shunting",
	station.Common: "group", station.Limit: "other:limit",
}

var branchNames = map[string]string{"left": "branchLeft", "right": "branchRight"}

// mostBufferStops is all that the schema lets a section list. Its tracks tell the rest.
const mostBufferStops = 2

func (w writer) assets(t *tag) {
	for track := range station.TrackIndex(len(w.Project.Tracks)) {
		e := t.list("tracksIL").add("trackIL", "id", id("trIL", track))
		e.add("refersTo", "ref", id("tr", track))
		w.inSection(e, track)
	}
	for s, section := range w.Sections {
		e := t.list("tvdSections").add("tvdSection", "id", id("tvd", s))
		e.add("assetName", "name", string(section.ID), "language", "it")
		var ends []station.NodeIndex
		for _, track := range section.Tracks {
			ends = append(ends, w.Start(station.Forward(track)), w.End(station.Forward(track)))
		}
		stops := slices.DeleteFunc(slices.Clone(ends), func(n station.NodeIndex) bool { return !isBufferStop(w.Nodes[n]) })
		for _, n := range stops[:min(len(stops), mostBufferStops)] {
			e.add("hasDemarcatingBufferstop", "ref", id("end", n))
		}
		for _, n := range slices.DeleteFunc(ends, func(n station.NodeIndex) bool { return !w.IsJoint(n) }) {
			e.add("hasDemarcatingTraindetector", "ref", id("joint", n))
		}
	}
	partners := w.partners()
	movable := func(e *tag, n station.NodeIndex) {
		e.add("refersTo", "ref", id("sw", n))
		w.inSection(e, w.Nodes[n].Out[0].Track())
		if partner, coupled := partners[n]; coupled {
			e.add("relatedMovableElement", "ref", id("swIL", partner))
		}
	}
	throw := duration(w.Parameters.PointsTime)
	w.nodes(func(v station.Vertex) bool { return v.Points != station.None }, func(n station.NodeIndex, v station.Vertex) {
		e := t.list("switchesIL").add("switchIL", "id", id("swIL", n), "preferredPosition", w.course(n, station.Normal), "typicalThrowTime", throw)
		movable(e, n)
		for _, side := range []string{"left", "right"} {
			leg := map[bool]station.Step{true: v.Out[1], false: v.Out[2]}[side == w.course(n, station.Normal)]
			e.add(branchNames[side], "ref", id("tr", leg.Track()))
		}
	})
	w.nodes(func(v station.Vertex) bool { return v.Derailer != station.None }, func(n station.NodeIndex, _ station.Vertex) {
		movable(t.list("derailersIL").add("derailerIL", "id", id("swIL", n), "preferredPosition", "derailingPosition", "typicalThrowTime", throw), n)
	})
	for i, crossing := range w.Project.LevelCrossings {
		e := t.list("levelCrossingsIL").add("levelCrossingIL", "id", id("lcIL", i), "typicalTimeToClose", duration(w.Parameters.LevelCrossingTime))
		e.add("isLevelCrossingType", "ref", controlTypes[crossing.Automatic])
		e.add("refersTo", "ref", id("lc", i))
	}
	for s, signal := range w.Project.Signals {
		t.list("signalsIL").add("signalIL", "id", id("sigIL", s), "function", functions[signal.Role], "isVirtual", strconv.FormatBool(signal.Unsignalled)).
			add("refersTo", "ref", id("sig", s))
	}
	for r, route := range w.AllRoutes() {
		rank := 0
		if w.IsAlternative(r) {
			rank = max(derive.VariantNumber(route.Name)-1, 1)
		}
		w.route(t.list("routes").add("route", "id", id("route", r), "priorityRank", id("", rank)), route, id("route", r))
	}
	for s := range station.SignalIndex(len(w.Project.Signals)) {
		if role := w.Signal(s).Role; role == station.Home || role == station.Starter || role == station.Intermediate {
			t.list("overlaps").add("overlap", "id", id("overlap", s), "length", number(w.ExitZoneBeyond(s))).add("relatedToTrackAsset", "ref", id("sigIL", s))
		}
	}
}

func duration(s station.Seconds) string { return "PT" + number(s) + "S" }

func (w writer) inSection(e *tag, track station.TrackIndex) {
	if s := w.SectionOf(track); s != station.None {
		e.add("hasTvdSection", "ref", id("tvd", s))
	}
}

// partners gives each member of a group the next, in a ring, since the schema lets it name only one.
func (w writer) partners() map[station.NodeIndex]station.NodeIndex {
	next := map[station.NodeIndex]station.NodeIndex{}
	for _, group := range w.Groups {
		for i := 0; len(group.Nodes) > 1 && i < len(group.Nodes); i++ {
			next[group.Nodes[i]] = group.Nodes[(i+1)%len(group.Nodes)]
		}
	}
	return next
}

// controlTypes names a level crossing's control by whether it is automatic.
var controlTypes = map[bool]string{false: "fullControlled", true: "autonomous"}

// types declares the types of level crossing, with the two aspects and the type of route that the schema wants beside them.
func (w writer) types(interlocking *tag) {
	if len(w.Project.LevelCrossings) == 0 {
		return
	}
	manager := interlocking.add("specificInfrastructureManagers").add("specificInfrastructureManager", "id", "sim")
	manager.add("belongsToInfrastructureManager", "ref", "im")
	t := manager.add("usesTypes")
	t.add("hasAspect", "id", "closed", "genericAspect", "closed")
	t.add("hasAspect", "id", "proceed", "genericAspect", "proceed")
	t.add("hasRouteType", "id", "normal", "genericRouteType", "normal")
	for _, automatic := range []bool{false, true} {
		t.add("hasLevelCrossingType", "id", controlTypes[automatic], "controlType", controlTypes[automatic])
	}
}

func (w writer) route(e *tag, r *derive.Route, routeID string) {
	e.add("objectName", "name", r.Label, "language", "it")
	for _, facing := range []bool{true, false} {
		for i, step := range r.Path[1:] {
			n, arriving := w.Start(step), r.Path[i].Back()
			if v := w.Nodes[n]; v.Points != station.None && (v.Out[0] == arriving) == facing {
				position := station.Normal
				if v.Out[2] == step || v.Out[2] == arriving {
					position = station.Reverse
				}
				e.add(map[bool]string{true: "facingSwitchInPosition", false: "trailingSwitchInPosition"}[facing], "inPosition", w.course(n, position)).
					add("refersToSwitch", "ref", id("swIL", n))
			}
		}
	}
	for _, s := range r.Sections {
		e.add("hasTvdSection", "ref", id("tvd", s))
	}
	exit := id("end", w.End(r.Path[len(r.Path)-1]))
	if r.To != station.None {
		exit = id("sigIL", r.To)
	}
	e.add("routeEntry", "id", routeID+"_entry").add("refersTo", "ref", id("sigIL", r.From))
	e.add("routeExit", "id", routeID+"_exit").add("refersTo", "ref", exit)
}
