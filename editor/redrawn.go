package editor

import (
	"reflect"
	"slices"
	"strings"

	"itinera/interlocking/station"
)

// recogniseRedrawn gives new points the number of deleted ones whose place they take in a recorded path.
// A crossover that is deleted and drawn again then has its routes' names and its overrides back.
func (d *draft) recogniseRedrawn() {
	if !slices.ContainsFunc(d.Points, func(p station.Points) bool { return isPlaceholder(string(p.ID)) }) {
		return
	}
	var lost []station.RoutePath
	present := map[station.PointsID]bool{}
	for _, p := range d.Points {
		present[p.ID] = true
	}
	for _, x := range d.Derailers {
		present[x.ID] = true
	}
	records := offTheDrawing(d.Project)
	forEachOf(reflect.ValueOf(&records).Elem(), func(path *station.RoutePath) {
		if slices.ContainsFunc(path.Via, func(s station.Setting) bool {
			name, position, _ := s.Split()
			return position == station.Reverse && !present[station.PointsID(name)]
		}) {
			lost = append(lost, *path)
		}
	})
	if len(lost) == 0 {
		return
	}
	g, _ := station.NewGraph(d.Project) // A half-finished design has paths too.
	former := map[int]station.PointsID{}
	for _, path := range lost {
		for i, name := range formerIDs(g, path, present) {
			if former[i] == "" && !present[name] {
				former[i], present[name] = name, true
			}
		}
	}
	d.adoptNumbers(g, former, present)
}

// formerIDs walks a recorded path over today's track, letting new points stand in for deleted ones. If that leads to the
// same end, it returns the id that each new points on it replaces, by index. Only those taken in reverse count.
func formerIDs(g *station.Graph, path station.RoutePath, present map[station.PointsID]bool) map[int]station.PointsID {
	origin, ok := g.FindSignal(path.From)
	if !ok {
		return nil
	}
	end := station.NodeID(path.To)
	if s, isSignal := g.FindSignal(station.SignalID(path.To)); isSignal {
		end = g.Signal(s).Node
	}
	found, via, arrived := map[int]station.PointsID{}, path.Via, false
	for step, left := g.SignalStep(origin), g.Steps(); step != station.None && left > 0; left-- {
		node, turns := g.Nodes[g.End(step)], g.Turns(step)
		if arrived = arrived || node.ID == end; arrived && len(via) == 0 {
			return found
		}
		if len(turns) == 0 || turns[0].Facing && len(via) == 0 {
			return nil
		}
		if step = turns[0].Onto; !turns[0].Facing {
			continue
		}
		name, position, _ := via[0].Split()
		was, is := station.PointsID(name), g.Project.Points[node.Points].ID
		if was != is && (present[was] || !isPlaceholder(string(is))) {
			return nil
		}
		if via, step = via[1:], turns[position].Onto; was != is && position == station.Reverse {
			found[int(node.Points)] = was
		}
	}
	return nil
}

// adoptNumbers names points, and the other end of each crossover after them. Once a revision is issued, the numbers are fixed.
func (d *draft) adoptNumbers(g *station.Graph, former map[int]station.PointsID, present map[station.PointsID]bool) {
	partners := make([]int, len(d.Points))
	for i := range former {
		partners[i] = d.crossoverPartner(g, d.Points[i])
	}
	for i := range d.Points {
		id, hadID := former[i]
		if !hadID || !isPlaceholder(string(d.Points[i].ID)) {
			continue
		}
		p, group := &d.Points[i], strings.TrimRight(string(id), "ab")
		p.ID, p.Auto = id, len(d.RouteNames) == 0
		mate, coupled := map[station.PointsID]string{station.PointsID(group + "a"): group + "b", station.PointsID(group + "b"): group + "a"}[id]
		if j := partners[i]; coupled && j >= 0 && isPlaceholder(string(d.Points[j].ID)) && (former[j] == station.PointsID(mate) || !present[station.PointsID(mate)]) {
			p.Group = station.GroupID(group)
			d.Points[j].ID, d.Points[j].Group, d.Points[j].Auto = station.PointsID(mate), p.Group, p.Auto
		}
	}
}
