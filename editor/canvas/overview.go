package canvas

import (
	"image"
	"image/color"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/projects/plan"
	"itinera/projects/render"
)

// The strip's sizes, in screen units.
const (
	stripHeight, stripMargin = 44, 5
	leastMarker              = 6
)

// Overview is a strip that shows all the track of a view, what is lit on it, and
// the part that is in sight. A click or a drag on it moves the view.
type Overview struct {
	widget.BaseWidget

	view   *View
	raster *fynecanvas.Raster
	// marker frames the part in sight. It is no part of the picture, so panning paints nothing here.
	marker  *fynecanvas.Rectangle
	painter render.Painter
	// track is the picture of the list painted, and lit is that with the overlay on top.
	painted    *plan.List
	track, lit *image.RGBA
}

var (
	_ fyne.Tappable  = (*Overview)(nil)
	_ fyne.Draggable = (*Overview)(nil)
)

// NewOverview returns the strip of a view. It follows the view's scene and viewpoint by itself.
func NewOverview(view *View) *Overview {
	o := &Overview{view: view, marker: fynecanvas.NewRectangle(color.Transparent)}
	o.marker.StrokeWidth = 1.5
	o.raster = fynecanvas.NewRaster(o.frame)
	o.raster.ScaleMode = fynecanvas.ImageScalePixels
	o.raster.SetMinSize(fyne.NewSize(200, stripHeight))
	o.ExtendBaseWidget(o)
	view.overviews = append(view.overviews, o)
	return o
}

// WithOverview returns a view with its strip under it.
func WithOverview(view *View) fyne.CanvasObject {
	return container.NewBorder(nil, NewOverview(view), nil, nil, view)
}

// CreateRenderer is called by Fyne.
func (o *Overview) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(o.raster, container.NewWithoutLayout(o.marker)))
}

// Resize is called by Fyne.
func (o *Overview) Resize(size fyne.Size) {
	o.BaseWidget.Resize(size)
	o.placeMarker()
}

// Tapped brings the place under the pointer to the middle of the view.
func (o *Overview) Tapped(e *fyne.PointEvent) {
	bounds := o.view.scene.Still.Bounds
	at := o.squeeze().toPlan(e.Position)
	at.X, at.Y = min(max(at.X, bounds.Min.X), bounds.Max.X), min(max(at.Y, bounds.Min.Y), bounds.Max.Y)
	zoom, seen := max(o.view.zoom, readableZoom), o.view.inSight()
	if seen.Size().X < bounds.Size().X {
		// The user has chosen a zoom already.
		zoom = o.view.zoom
	}
	if bounds.Size().Y*zoom <= float64(o.view.Size().Height) {
		at.Y = bounds.Centre().Y
	}
	o.view.look(at, zoom)
	o.view.Focus()
}

// Dragged is called by Fyne.
func (o *Overview) Dragged(e *fyne.DragEvent) { o.Tapped(&e.PointEvent) }

// DragEnd is called by Fyne.
func (o *Overview) DragEnd() {}

// squeeze maps a plan onto the strip. Each axis has its own scale, so that a tall station fills it as a long line does.
type squeeze struct{ topLeft, scale plan.Point }

func (o *Overview) squeeze() squeeze {
	bounds := o.view.scene.Still.Bounds.Grow(1)
	return squeeze{plan.Point{X: bounds.Min.X, Y: bounds.Max.Y}, plan.Point{
		X: max(1, float64(o.Size().Width)-2*stripMargin) / bounds.Size().X,
		Y: max(1, float64(o.Size().Height)-2*stripMargin) / bounds.Size().Y,
	}}
}

func (s squeeze) toStrip(p plan.Point) fyne.Position {
	return fyne.NewPos(float32(stripMargin+(p.X-s.topLeft.X)*s.scale.X), float32(stripMargin+(s.topLeft.Y-p.Y)*s.scale.Y))
}

func (s squeeze) toPlan(at fyne.Position) plan.Point {
	return s.topLeft.Add(plan.Point{X: float64(at.X-stripMargin) / s.scale.X, Y: float64(stripMargin-at.Y) / s.scale.Y})
}

// line is a stroke as the strip shows it, with y upward from its top edge.
func (s squeeze) line(stroke plan.Shape, ink plan.Ink, width float64) plan.Shape {
	points := make([]plan.Point, len(stroke.Points))
	for i, p := range stroke.Points {
		at := s.toStrip(p)
		points[i] = plan.Point{X: float64(at.X), Y: -float64(at.Y)}
	}
	return plan.Line(ink, width, points...)
}

func (o *Overview) placeMarker() {
	s, seen, size := o.squeeze(), o.view.inSight(), o.Size()
	from, to := s.toStrip(plan.Point{X: seen.Min.X, Y: seen.Max.Y}), s.toStrip(plan.Point{X: seen.Max.X, Y: seen.Min.Y})
	from = fyne.NewPos(max(0, min(from.X, size.Width-leastMarker)), max(0, min(from.Y, size.Height-leastMarker)))
	o.marker.Move(from)
	o.marker.Resize(fyne.NewSize(max(leastMarker, min(to.X, size.Width)-from.X), max(leastMarker, min(to.Y, size.Height)-from.Y)))
}

func (o *Overview) sceneChanged() {
	ink := o.view.scene.Palette[plan.InkSelected]
	o.marker.StrokeColor, o.marker.FillColor = ink, color.NRGBA{R: ink.R, G: ink.G, B: ink.B, A: 0x20}
	o.placeMarker()
	o.marker.Refresh()
	o.raster.Refresh()
}

func (o *Overview) frame(width, height int) image.Image {
	scene, size, s := o.view.scene, image.Pt(max(1, width), max(1, height)), o.squeeze()
	onto := render.View{Scale: float64(size.X) / float64(max(1, o.Size().Width))}
	if o.painted != scene.Still || o.painter.Palette != scene.Palette || o.track.Rect.Size() != size {
		var lines []plan.Shape
		for _, shape := range plan.Unbroken(scene.Still.Shapes) {
			lines = append(lines, s.line(shape, plan.InkFaint, 0.7))
		}
		o.painted, o.painter.Palette = scene.Still, scene.Palette
		o.track, o.lit = o.painter.Picture(lines, onto, size), image.NewRGBA(image.Rectangle{Max: size})
	}
	var lit []plan.Shape
	for _, shape := range scene.Overlay {
		if isLit(shape) {
			lit = append(lit, s.line(shape, shape.Ink, 2))
		}
	}
	copy(o.lit.Pix, o.track.Pix)
	o.painter.Paint(o.lit, lit, onto)
	return o.lit
}

func isLine(shape plan.Shape) bool { return shape.Form == plan.Stroke || shape.Form == plan.Dashes }

// isLit reports whether a shape of an overlay lights track. Paper only blanks out what lies under it.
func isLit(shape plan.Shape) bool {
	isNumber := shape.Symbol == plan.SymbolSection || shape.Symbol == plan.SymbolCodedSection
	return isLine(shape) && !isNumber && shape.Ink != plan.InkPaper && shape.Ink != plan.InkTrack
}
