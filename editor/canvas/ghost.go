package canvas

import (
	"slices"

	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
)

// ghost is the preview of what a click would make. It is the edit itself, tried and drawn, so it cannot differ from it.
type ghost struct {
	shapes []plan.Shape
	// wanted is the edit to try once the one under way is done.
	wanted func() []plan.Shape
	busy   bool
	// era counts the times that the ghost was dropped. A result from an earlier era is not shown.
	era int
}

// showGhost shows what the tool in hand would make at a place.
func (d *Drawing) showGhost(at plan.Point) {
	if d.tool.edit == nil {
		return
	}
	drawn, edit := d.host.Plan(), d.tool.edit(at, d.turned)
	if d.ghost.wanted = func() []plan.Shape { return madeBy(edit, drawn, at) }; !d.ghost.busy {
		d.tryWanted()
	}
}

// tryWanted tries one edit at a time, since on a large station the pointer moves faster than they are drawn.
func (d *Drawing) tryWanted() {
	g := &d.ghost
	try, era := g.wanted, g.era
	if g.wanted, g.busy = nil, try != nil; !g.busy {
		return
	}
	d.Beside(func() func() {
		shapes := try()
		return func() {
			if era == g.era && !slices.EqualFunc(shapes, g.shapes, sameShape) {
				g.shapes = shapes
				d.preview()
			}
			d.tryWanted()
		}
	})
}

func (d *Drawing) dropGhost() {
	d.ghost = ghost{busy: d.ghost.busy, era: d.ghost.era + 1}
	d.preview()
}

func sameShape(a, b plan.Shape) bool {
	return a.Form == b.Form && a.Size == b.Size && a.Text == b.Text && slices.Equal(a.Points, b.Points)
}

// madeBy returns the track and the objects that an edit at a place would add to a plan, or nothing if it would be refused.
func madeBy(edit editor.Edit, before *plan.Plan, at plan.Point) (made []plan.Shape) {
	const near = 3
	edited, err := edit(before.Graph.Project)
	if err != nil {
		return nil
	}
	g, _ := station.NewGraph(edited) // A half-drawn station is drawn too.
	after, around := plan.Draw(g, plan.Schematic), plan.Enclose(at).Grow(near)
	for t := range edited.Tracks {
		step := station.Forward(station.TrackIndex(t))
		if len(before.TracksAt(after.PointAlong(step, 0.4), 0)) == 0 {
			made = append(made, plan.Line(plan.InkSelected, previewWidth, after.Course(step)...))
		}
	}
	counts, there := map[station.Kind]int{}, before.Within(around)
	for _, kind := range []station.Kind{station.KindSignal, station.KindPoints, station.KindDerailer, station.KindLine, station.KindLevelCrossing, station.KindLineTrack, station.KindStation} {
		counts[kind] = projects.Count(before.Graph.Project, kind)
	}
	for _, shape := range after.Shapes {
		count, counted := counts[shape.Owner.Kind]
		// A joint or a buffer stop is no new object: it is a new symbol on a node.
		onNode := shape.Owner.Kind == station.KindNode && shape.Touches(around) && !slices.ContainsFunc(there, func(old plan.Shape) bool { return sameShape(old, shape) })
		if onNode || counted && shape.Owner.Index >= count {
			if shape.Ink != plan.InkPaper {
				shape.Ink = plan.InkSelected
			}
			made = append(made, shape)
		}
	}
	return made
}
