// Package canvas is the widget that shows a plan, and the tools that draw on it.
package canvas

import (
	"image"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	fynecanvas "fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"itinera/projects/plan"
	"itinera/projects/render"
)

// The limits of zoom, in screen units for each grid unit.
const (
	leastZoom, mostZoom = 0.02, 80
	// mostFittedZoom keeps a small station from filling the view with huge symbols.
	mostFittedZoom = 16
	// readableZoom is the least at which names can be read.
	readableZoom = 8
	// Under distantZoom, what is lit is drawn at least leastLitWidth screen units wide.
	distantZoom, leastLitWidth = 4, 3
)

// View shows a scene, and lets the user pan it and zoom at the pointer.
type View struct {
	widget.BaseWidget
	Handlers

	scene  render.Scene
	tiles  render.Tiles
	raster *fynecanvas.Raster
	centre plan.Point
	zoom   float64
	// fitted views keep the whole plan in sight as they are resized.
	fitted  bool
	gesture gesture
	// pointed is set while the pointer is over the view.
	pointed bool
	// overviews are the strips that follow the view.
	overviews []*Overview
}

// NewView returns a view of an empty scene.
func NewView() *View {
	v := &View{zoom: 1, fitted: true, scene: render.Scene{Still: &plan.List{}}}
	v.raster = fynecanvas.NewRaster(v.frame)
	v.raster.ScaleMode = fynecanvas.ImageScalePixels
	v.raster.SetMinSize(fyne.NewSize(200, 120))
	v.ExtendBaseWidget(v)
	return v
}

// CreateRenderer is called by Fyne.
func (v *View) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(v.raster) }

func (v *View) frame(width, height int) image.Image {
	size := image.Pt(max(1, width), max(1, height))
	density := float64(size.X) / float64(max(1, v.Size().Width))
	scene := v.scene
	if v.zoom < distantZoom {
		scene.Overlay = emboldened(scene.Overlay, leastLitWidth/v.zoom)
	}
	return v.tiles.Frame(scene, render.Centred(v.centre, v.zoom*density, size), size)
}

// emboldened gives what is lit a least width, so that a route still shows when a whole station is in sight.
func emboldened(overlay []plan.Shape, width float64) []plan.Shape {
	overlay = slices.Clone(overlay)
	for i, shape := range overlay {
		if isLit(shape) && shape.Size > plan.Thin {
			overlay[i].Size = max(shape.Size, width)
		}
	}
	return overlay
}

// Scene returns what the view shows.
func (v *View) Scene() render.Scene { return v.scene }

// SetScene changes what the view shows, and leaves the viewpoint where it is.
func (v *View) SetScene(scene render.Scene) {
	v.scene = scene
	v.raster.Refresh()
	for _, o := range v.overviews {
		o.sceneChanged()
	}
}

// SetOverlay changes only the scene's overlay.
func (v *View) SetOverlay(overlay []plan.Shape) {
	scene := v.scene
	scene.Overlay = overlay
	v.SetScene(scene)
}

// Resize is called by Fyne.
func (v *View) Resize(size fyne.Size) {
	v.BaseWidget.Resize(size)
	if v.fitted {
		v.Fit()
	}
	v.moved()
}

func (v *View) moved() {
	for _, o := range v.overviews {
		o.placeMarker()
	}
}

// Fit brings the whole plan into view.
func (v *View) Fit() {
	bounds := v.scene.Still.Bounds
	switch under := v.scene.Backdrop; {
	case len(v.scene.Still.Shapes) > 0:
	case under.Lines != nil:
		bounds = under.Lines.Bounds
	case under.Scan != nil:
		bounds = under.Area
	default:
		// An empty sheet has room for a station of middling size.
		bounds = plan.Rect{Min: plan.Point{X: -2, Y: -6}, Max: plan.Point{X: 112, Y: 20}}
	}
	v.look(bounds.Centre(), min(mostFittedZoom, v.zoomFor(bounds)))
	v.fitted = true
}

func (v *View) zoomFor(r plan.Rect) float64 {
	return render.Fitting(r, image.Pt(int(v.Size().Width), int(v.Size().Height))).Scale
}

// Reveal brings a part of the plan into view, at a size that can be read, unless it is so already.
func (v *View) Reveal(r plan.Rect) {
	if zoom := min(max(v.zoom, readableZoom), v.zoomFor(r)); zoom > v.zoom || !v.Shows(r) {
		v.look(r.Centre(), zoom)
	}
}

// Frame fills the view with a part of the plan.
func (v *View) Frame(r plan.Rect) { v.look(r.Centre(), min(mostFittedZoom, v.zoomFor(r))) }

// Shows reports whether a part of the plan is wholly in sight.
func (v *View) Shows(r plan.Rect) bool {
	return v.inSight().Contains(r.Min) && v.inSight().Contains(r.Max)
}

func (v *View) inSight() plan.Rect {
	return plan.Enclose(v.PointAt(fyne.Position{}), v.PointAt(fyne.NewPos(v.Size().Width, v.Size().Height)))
}

// Hold stops the view from fitting itself to the plan when resized.
func (v *View) Hold() { v.fitted = false }

func (v *View) look(centre plan.Point, zoom float64) {
	v.centre, v.zoom, v.fitted = centre, min(mostZoom, max(leastZoom, zoom)), false
	v.raster.Refresh()
	v.moved()
}

// Pan moves the plan by a distance on the screen.
func (v *View) Pan(by fyne.Delta) {
	v.look(v.centre.Add(plan.Point{X: -float64(by.DX), Y: float64(by.DY)}.Times(1/v.zoom)), v.zoom)
}

// Zoom zooms in by some steps, or out, about the middle.
func (v *View) Zoom(steps float64) { v.zoomAbout(v.centre, steps) }

func (v *View) zoomAbout(fixed plan.Point, steps float64) {
	const step = 1.25
	zoom := min(mostZoom, max(leastZoom, v.zoom*math.Pow(step, steps)))
	v.look(fixed.Toward(v.centre, v.zoom/zoom), zoom)
}

// PointAt returns the grid point under a position in the view.
func (v *View) PointAt(at fyne.Position) plan.Point {
	fromMiddle := plan.Point{X: float64(at.X - v.Size().Width/2), Y: float64(v.Size().Height/2 - at.Y)}
	return v.centre.Add(fromMiddle.Times(1 / v.zoom))
}

// PositionOf returns where a grid point lies in the view.
func (v *View) PositionOf(p plan.Point) fyne.Position {
	fromMiddle := p.Sub(v.centre).Times(v.zoom)
	return fyne.NewPos(v.Size().Width/2+float32(fromMiddle.X), v.Size().Height/2-float32(fromMiddle.Y))
}
