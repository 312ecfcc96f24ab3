package ui

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"itinera/editor/canvas"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// legibleZoom is the least, in screen units for each grid unit, at which a station can be worked.
const legibleZoom = 10

// Viewport is a view with its overview strip. It can be aimed before it has a size, as in a tab that is yet to be shown.
type Viewport struct {
	Content fyne.CanvasObject
	view    *canvas.View
	// waiting is the aim that is taken once there is room.
	waiting func()
}

// NewViewport returns the viewport of a view.
func NewViewport(view *canvas.View) *Viewport {
	v := &Viewport{view: view}
	v.Content = container.New(viewportLayout{v}, canvas.WithOverview(view))
	return v
}

type viewportLayout struct{ *Viewport }

func (viewportLayout) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

func (l viewportLayout) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	if objects[0].Resize(size); l.waiting != nil {
		l.aim(l.waiting)
	}
}

func (v *Viewport) aim(move func()) {
	if v.waiting = move; v.view.Size().Width > v.view.MinSize().Width && v.view.Size().Height > 0 {
		v.waiting = nil
		move()
	}
}

// Reveal brings shapes into view, and reports whether there are any.
func (v *Viewport) Reveal(shapes []plan.Shape) bool {
	if len(shapes) > 0 {
		v.aim(func() { v.view.Reveal(plan.BoundsOf(shapes).Grow(2)) })
	}
	return len(shapes) > 0
}

// Follow is Reveal for a route. One that is too long to be read whole is shown from its origin.
func (v *Viewport) Follow(route []plan.Shape, origin plan.Point) {
	// A route in one piece is worth smaller names.
	const squeeze = 1.5
	v.aim(func() {
		if area, sight := plan.BoundsOf(route).Grow(4), v.sight(); fits(area, sight.Times(squeeze)) {
			v.view.Reveal(area)
		} else {
			v.view.Frame(within(area, origin, sight))
		}
	})
}

// sight is the size of what the view can show legibly.
func (v *Viewport) sight() plan.Point {
	return plan.Point{X: float64(v.view.Size().Width), Y: float64(v.view.Size().Height)}.Times(1.0 / legibleZoom)
}

func fits(area plan.Rect, sight plan.Point) bool {
	return area.Size().X <= sight.X && area.Size().Y <= sight.Y
}

// Fit brings the whole plan into view.
func (v *Viewport) Fit() { v.aim(v.view.Fit) }

// ShowStation looks at the station of a name or, with none, at the whole plan. What would
// be too small to read is not fitted: the view is then on the first station's first points.
func (v *Viewport) ShowStation(drawn *plan.Plan, name string) {
	s, found := drawn.Territory.FindStation(name)
	if found = found && name != ""; !found {
		s = 0
	}
	v.aim(func() {
		if fits(drawn.Bounds, v.sight()) && (!found || len(drawn.Territory.Stations) == 1) {
			v.view.Fit()
			return
		}
		area, entry := extent(drawn, s)
		v.view.Frame(within(area, entry, v.sight()))
		v.keepWhole(drawn.ShapesOf(station.Ref{Kind: station.KindStation, Index: int(s)}))
	})
}

// keepWhole pans just enough that a name, which the edge of the view would cut, is in sight.
func (v *Viewport) keepWhole(name []plan.Shape) {
	if len(name) == 0 {
		return
	}
	bounds, size := plan.BoundsOf(name).Grow(1), v.view.Size()
	low, high := v.view.PositionOf(bounds.Min), v.view.PositionOf(bounds.Max)
	if high.X > 0 && low.X < size.Width && low.Y > 0 && high.Y < size.Height {
		v.view.Pan(fyne.NewDelta(max(0, -low.X)+min(0, size.Width-high.X), max(0, -high.Y)+min(0, size.Height-low.Y)))
	}
}

// extent returns the bounds of a station, and the place of its leftmost points.
func extent(drawn *plan.Plan, s derive.StationIndex) (area plan.Rect, entry plan.Point) {
	const margin = 4
	t := drawn.Territory
	var places []plan.Point
	entered := false
	for n, node := range t.Nodes {
		for _, step := range node.Out {
			if t.LineOf(step).Line != station.None || t.StationOf(step.Track()) != s {
				continue
			}
			at := drawn.Nodes[n]
			if places = append(places, at); node.Points != station.None && (!entered || at.X < entry.X) {
				entry, entered = at, true
			}
		}
	}
	if places == nil {
		return drawn.Bounds, drawn.Bounds.Min
	}
	if !entered {
		entry = places[0]
	}
	return plan.Enclose(places...).Grow(margin), entry
}

// within returns the part of an area, no larger than sight, that has entry near its left side and half way up.
func within(area plan.Rect, entry, sight plan.Point) plan.Rect {
	size := plan.Point{X: min(area.Size().X, sight.X), Y: min(area.Size().Y, sight.Y)}
	corner := plan.Point{
		X: max(area.Min.X, min(entry.X-size.X/4, area.Max.X-size.X)),
		Y: max(area.Min.Y, min(entry.Y-size.Y/2, area.Max.Y-size.Y)),
	}
	return plan.Rect{Min: corner, Max: corner.Add(size)}
}
