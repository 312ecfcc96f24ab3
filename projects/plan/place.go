package plan

import "itinera/interlocking/station"

// MarkPlace shows where something goes wrong, without hiding what is there: a line along each side of a track, and a ring or a box round anything else.
func (p *Plan) MarkPlace(objects []station.Ref) (marks []Shape) {
	const ink, width, gap = InkSelected, 2 * Thin, 0.6
	for _, object := range objects {
		if node, ok := p.nodeOf(object); ok {
			marks = append(marks, Encircle(p.Nodes[node], ink)...)
		} else if object.Kind == station.KindTrack {
			course := p.Course(station.Forward(station.TrackIndex(object.Index)))
			for i := 1; i < len(course); i++ {
				side := course[i].Sub(course[i-1]).Unit().Left().Times(gap)
				marks = append(marks, Line(ink, width, course[i-1].Add(side), course[i].Add(side)), Line(ink, width, course[i-1].Sub(side), course[i].Sub(side)))
			}
		} else if shapes := p.ShapesOf(object); len(shapes) > 0 {
			marks = append(marks, Outline(ink, width, BoundsOf(shapes).Grow(gap).Corners()...))
		}
	}
	return marks
}

// nodeOf finds the node of points, a diamond or a node. It reports false for any other object.
func (p *Plan) nodeOf(object station.Ref) (station.NodeIndex, bool) {
	project := p.Graph.Project
	switch object.Kind {
	case station.KindNode:
		return p.Graph.FindNode(project.Nodes[object.Index].ID)
	case station.KindPoints:
		return p.Graph.FindNode(project.Points[object.Index].Node)
	case station.KindCrossing:
		return p.Graph.FindNode(project.Crossings[object.Index].Node)
	default:
		return station.None, false
	}
}
