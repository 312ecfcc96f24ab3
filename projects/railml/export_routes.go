package railml

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

var functions = map[station.Role]string{
	station.Home: "entry", station.Starter: "exit", station.Intermediate: "intermediate",
	station.Block: "block", station.Distant: "distant", station.Shunt: "shunting",
	station.Common: "other:common", station.Limit: "other:limit",
}

func (w writer) assets(t *tag) {
	for s, section := range w.Sections {
		e := t.list("tvdSections").add("tvdSection", "id", id("tvd", s))
		e.add("assetName", "name", string(section.ID), "language", "it")
		var ends []station.NodeIndex
		for _, track := range section.Tracks {
			ends = append(ends, w.Start(station.Forward(track)), w.End(station.Forward(track)))
		}
		for _, n := range slices.DeleteFunc(slices.Clone(ends), func(n station.NodeIndex) bool { return !isBufferStop(w.Nodes[n]) }) {
			e.add("hasDemarcatingBufferstop", "ref", id("end", n))
		}
		for _, n := range slices.DeleteFunc(ends, func(n station.NodeIndex) bool { return !w.IsJoint(n) }) {
			e.add("hasDemarcatingTraindetector", "ref", id("joint", n))
		}
	}
	w.nodes(func(v station.Vertex) bool { return v.Points != station.None }, func(n station.NodeIndex, v station.Vertex) {
		e := t.list("switchesIL").add("switchIL", "id", id("swIL", n), "preferredPosition", w.course(n, station.Normal))
		e.add("refersTo", "ref", id("sw", n))
		for _, side := range []string{"left", "right"} {
			leg := map[bool]station.Step{true: v.Out[1], false: v.Out[2]}[side == w.course(n, station.Normal)]
			e.add(map[string]string{"left": "branchLeft", "right": "branchRight"}[side], "ref", id("tr", leg.Track()))
		}
	})
	for s, signal := range w.Project.Signals {
		t.list("signalsIL").add("signalIL", "id", id("sigIL", s), "function", functions[signal.Role]).add("refersTo", "ref", id("sig", s))
	}
	for r := range w.Routes {
		w.route(t.list("routes").add("route", "id", id("route", r)), &w.Routes[r], id("route", r))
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
