package canvas

import (
	"math"
	"slices"

	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

const previewWidth = 0.3

// endOf returns the end of a track that lies within reach of a point, or None.
func endOf(drawn *plan.Plan, track station.Ref, at plan.Point, reach float64) station.NodeIndex {
	step := station.Forward(station.TrackIndex(track.Index))
	for _, n := range []station.NodeIndex{drawn.Graph.Start(step), drawn.Graph.End(step)} {
		if drawn.Nodes[n].Sub(at).Len() <= reach {
			return n
		}
	}
	return station.None
}

// objectAt also finds the bends of track, which have no symbol.
func (d *Drawing) objectAt(p Pointer) station.Ref {
	drawn := d.host.Plan()
	object := drawn.ObjectAt(p.At, p.Tolerance)
	if object.Kind == station.KindTrack {
		if n := endOf(drawn, object, p.At, p.Tolerance); n != station.None && drawn.NodeRef(n) != (station.Ref{}) {
			return drawn.NodeRef(n)
		}
	}
	return object
}

func (d *Drawing) selectAt(p Pointer) {
	var selection []station.Ref
	if p.Extends {
		selection = slices.Clone(d.host.Selection())
	}
	object := d.objectAt(p)
	if object == (station.Ref{}) {
		object = d.slantNear(p)
	}
	clicked, wasSelected := d.Clicked(object, p), slices.Contains(selection, object)
	selection = slices.DeleteFunc(selection, func(r station.Ref) bool { return slices.Contains(clicked, r) })
	if !wasSelected && object != (station.Ref{}) {
		selection = append(selection, clicked...)
	}
	d.host.Select(selection)
}

// carried is what moves with the selection: its symbols, and the tracks that stretch.
type carried struct {
	shapes []plan.Shape
	// stretched holds pairs of a place that stays and one that moves.
	stretched [][2]plan.Point
	// assembly keeps the drag to its tracks, if the selection is one.
	assembly editor.Assembly
}

func (d *Drawing) isOnTrack(p Pointer) bool {
	return len(d.host.Plan().TracksAt(p.At, p.Tolerance)) > 0
}

func (d *Drawing) pickUp(from Pointer) *carried {
	object := d.objectAt(from)
	// A section's number selects its track, but is no handle to drag it by.
	if from.Extends || object == (station.Ref{}) || object.Kind == station.KindTrack && !d.isOnTrack(from) {
		return &carried{}
	}
	if !slices.Contains(d.host.Selection(), object) {
		d.host.Select(d.grabbed(object))
	}
	drawn, c := d.host.Plan(), &carried{}
	g, ids := drawn.Graph, editor.NodesOf(drawn.Graph.Project, d.host.Selection())
	c.shapes = append(drawn.ShapesOf(d.host.Selection()...), plan.Circle(plan.Ring, plan.InkSelected, from.At, 0.3))
	c.assembly, _ = editor.SelectedAssembly(g.Project, d.host.Selection())
	for _, id := range ids {
		n, _ := g.FindNode(id)
		for i := 0; n != station.None && i < len(g.Nodes[n].Out); i++ {
			far := g.End(g.Nodes[n].Out[i])
			if _, moves := slices.BinarySearch(ids, g.Nodes[far].ID); !moves {
				c.stretched = append(c.stretched, [2]plan.Point{drawn.Nodes[far], drawn.Nodes[n]})
			}
		}
	}
	return c
}

// moveOrBox moves the label or the object that the drag began on or, from empty paper or with Shift, selects by box.
func (d *Drawing) moveOrBox(from, to Pointer, done bool) {
	// A label of one of several selected objects is a handle for them all.
	label, onLabel := d.host.Plan().LabelAt(from.At)
	if selection := d.host.Selection(); onLabel && !from.Extends && d.moving == nil && (len(selection) < 2 || !slices.Contains(selection, label.Owner)) {
		d.dragLabel(label, to.At.Sub(from.At), done)
		return
	}
	if d.moving == nil {
		d.moving = d.pickUp(from)
	}
	c, box, by := d.moving, plan.Enclose(from.At, to.At), snapped(to.At.Sub(from.At), 1)
	if c.assembly.CanSlide() {
		by = c.assembly.Constrain(by)
	}
	if done {
		d.moving = nil
	}
	switch {
	case c.shapes == nil && !done:
		d.preview(plan.Outline(plan.InkSelected, plan.Thin, box.Corners()...))
	case c.shapes == nil:
		inside := editor.Within(d.host.Plan(), box)
		if from.Extends {
			inside = append(slices.DeleteFunc(inside, func(r station.Ref) bool { return slices.Contains(d.host.Selection(), r) }), d.host.Selection()...)
		}
		d.host.Select(inside)
	case !done:
		d.preview(c.shifted(by)...)
	case by != (plan.Point{}):
		d.apply(editor.Move(d.host.Selection(), by))
	}
}

func (c *carried) shifted(by plan.Point) []plan.Shape {
	shapes := plan.Shifted(c.shapes, by)
	for i := range shapes {
		shapes[i].Ink = plan.InkSelected
	}
	for _, ends := range c.stretched {
		shapes = append(shapes, plan.Line(plan.InkSelected, plan.Thin, ends[0], ends[1].Add(by)))
	}
	return shapes
}

// trackPoint snaps to a node if one is close, else to the underlay's lines or the grid's dots. It also
// reports whether new track would branch off there.
func (d *Drawing) trackPoint(p Pointer) (at plan.Point, branches bool) {
	const reach = 0.7
	drawn, at := d.host.Plan(), snapped(p.At, 2)
	if traced, found := onUnderlay(d.Scene().Backdrop.Lines, p.At); found {
		at = traced
	}
	for _, near := range []plan.Point{p.At, at} {
		for _, track := range drawn.TracksAt(near, reach) {
			if n := endOf(drawn, track, near, reach); n != station.None {
				return drawn.Nodes[n], len(drawn.Graph.Nodes[n].Out) > 1
			}
			branches = true
		}
	}
	return at, branches
}

func (d *Drawing) layTrack(from, to Pointer, done bool) {
	start, branches := d.trackPoint(from)
	end, _ := d.trackPoint(to)
	course := editor.Course(start, end, branches == d.turned)
	if done {
		d.apply(func(p station.Project) (station.Project, error) { return editor.LayTrack(p, course...), nil })
		return
	}
	d.preview(plan.Line(plan.InkSelected, previewWidth, course...))
}

// dropAt is the drag of a tool that only clicks: it counts as a click where the drag ends.
func (d *Drawing) dropAt(_, to Pointer, done bool) {
	if done {
		d.tap(to)
	} else {
		d.hovered(to)
	}
}

// aimAssembly starts an assembly where a drag began, on the side and running the way that the drag goes.
func (d *Drawing) aimAssembly(from, to Pointer, done bool) {
	by := to.At.Sub(from.At)
	if math.Abs(by.X) >= 1 {
		d.turned = by.X < 0
	}
	if math.Abs(by.Y) >= 1 {
		from.At.Y += math.Copysign(1, by.Y)
	}
	d.dropAt(from, from, done)
}

func (d *Drawing) stretch(from, to Pointer, done bool) {
	cut, by := math.Floor(from.At.X)+0.5, snapped(to.At.Sub(from.At), 2).X
	if done {
		d.apply(editor.Stretch(cut, by))
		return
	}
	bounds := d.host.Plan().Bounds.Grow(2)
	d.preview(plan.Outline(plan.InkSelected, plan.Thin, plan.Enclose(plan.Point{X: cut, Y: bounds.Min.Y}, plan.Point{X: cut + by, Y: bounds.Max.Y}).Corners()...))
}

// drawingMark draws a mark from corner to corner.
func drawingMark(kind station.MarkKind) func(d *Drawing, from, to Pointer, done bool) {
	return func(d *Drawing, from, to Pointer, done bool) {
		a, b := snapped(from.At, 0.5), snapped(to.At, 0.5)
		if !done {
			d.preview(plan.Outline(plan.InkSelected, plan.Thin, plan.Enclose(a, b).Corners()...))
		} else if a.X != b.X && a.Y != b.Y {
			d.apply(editor.PlaceMark(station.Mark{Kind: kind, At: station.Point(a), To: new(station.Point(b))}))
		}
	}
}
