package editor

import (
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// NodesOf lists the nodes that some objects stand on.
func NodesOf(p station.Project, selection []station.Ref) []station.NodeID {
	var ids []station.NodeID
	for _, ref := range selection {
		switch i := ref.Index; ref.Kind {
		case station.KindNode:
			ids = append(ids, p.Nodes[i].ID)
		case station.KindTrack:
			ids = append(ids, p.Tracks[i].From, p.Tracks[i].To)
		case station.KindPoints:
			ids = append(ids, p.Points[i].Node)
		case station.KindCrossing:
			ids = append(ids, p.Crossings[i].Node)
		case station.KindDerailer:
			ids = append(ids, p.Derailers[i].Node)
		case station.KindSignal:
			ids = append(ids, p.Signals[i].Node)
		case station.KindLine:
			ids = append(ids, p.Lines[i].Node)
		case station.KindLevelCrossing:
			ids = append(ids, p.LevelCrossings[i].Nodes()...)
		default:
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// Within lists the objects that lie wholly inside a rectangle of a plan.
func Within(drawn *plan.Plan, box plan.Rect) []station.Ref {
	g := drawn.Graph
	var refs []station.Ref
	add := func(kind station.Kind, count int) {
		for i := range count {
			ref := station.Ref{Kind: kind, Index: i}
			if !slices.ContainsFunc(NodesOf(g.Project, []station.Ref{ref}), func(id station.NodeID) bool {
				n, ok := g.FindNode(id)
				return !ok || !box.Contains(drawn.Nodes[n])
			}) {
				refs = append(refs, ref)
			}
		}
	}
	p := g.Project
	add(station.KindNode, len(p.Nodes))
	add(station.KindTrack, len(p.Tracks))
	add(station.KindPoints, len(p.Points))
	add(station.KindCrossing, len(p.Crossings))
	add(station.KindDerailer, len(p.Derailers))
	add(station.KindSignal, len(p.Signals))
	add(station.KindLine, len(p.Lines))
	add(station.KindLevelCrossing, len(p.LevelCrossings))
	for i, mark := range p.Marks {
		if box.Contains(plan.Point(mark.At)) {
			refs = append(refs, station.Ref{Kind: station.KindMark, Index: i})
		}
	}
	return refs
}

func indicesOf(selection []station.Ref, kind station.Kind) map[int]bool {
	indices := map[int]bool{}
	for _, ref := range selection {
		if ref.Kind == kind {
			indices[ref.Index] = true
		}
	}
	return indices
}
