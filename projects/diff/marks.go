package diff

import (
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// Plan draws the new project as Italian drawings mark a change: new and altered work
// in red, and what was removed in yellow, where it stood.
func (c *Changes) Plan() *plan.List {
	added, removed := map[station.Ref]bool{}, []station.Ref{}
	for _, change := range c.Objects {
		if change.New != (station.Ref{}) {
			added[change.New] = true
		} else {
			removed = append(removed, change.Old)
		}
	}
	var marked plan.List
	if len(removed) > 0 {
		for _, shape := range plan.Draw(c.Old.Graph, plan.Schematic).ShapesOf(removed...) {
			shape.Ink = plan.InkRemoved
			marked.Add(shape)
		}
	}
	for _, shape := range slices.Clone(plan.Draw(c.New.Graph, plan.Schematic).Shapes) {
		if added[shape.Owner] && shape.Ink != plan.InkZone {
			shape.Ink = plan.InkAdded
		}
		marked.Add(shape)
	}
	return &marked
}
