package session

import (
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// Highlights returns the overlay that shows on Plan what is selected and lit. It is
// empty while the plan is behind, since the selection counts the project's objects.
func (s *Session) Highlights() []plan.Shape {
	if s.drawn.behind {
		return nil
	}
	shapes := s.plan.ShapesOf(s.selection...)
	for i := range shapes {
		if shapes[i].Ink == plan.InkTrack || shapes[i].Ink == plan.InkZone {
			shapes[i].Size = min(2*shapes[i].Size, 2*s.plan.TrackWidth())
		}
		shapes[i].Ink = plan.InkSelected
	}
	for _, ref := range s.selection {
		if ref.Kind == station.KindAdjacency {
			for _, id := range []station.SectionID{s.Project().Adjacent[ref.Index].Section, s.Project().Adjacent[ref.Index].Beside} {
				if section, ok := s.plan.Graph.FindSection(id); ok {
					shapes = append(shapes, s.plan.TraceSection(section, plan.InkSelected, 2*s.plan.TrackWidth())...)
				}
			}
		}
		if ref.Kind != station.KindNode {
			continue
		}
		if n, ok := s.plan.Graph.FindNode(s.Project().Nodes[ref.Index].ID); ok {
			shapes = append(shapes, plan.Circle(plan.Disc, plan.InkSelected, s.plan.Nodes[n], 0.35))
		}
	}
	if !s.Stale() {
		shapes = append(s.plan.LightExplanation(s.sound, s.lit), shapes...)
	}
	return shapes
}
