package render

import (
	"image"
	"math"

	"itinera/projects/plan"
)

// View maps the grid onto pixels.
type View struct {
	// Scale is in pixels for each grid unit.
	Scale float64
	// Offset is the top left pixel, counted from the grid's origin with y downward.
	Offset image.Point
}

// toPixel returns where a point falls in the view.
func (v View) toPixel(p plan.Point) (x, y float64) {
	return p.X*v.Scale - float64(v.Offset.X), -p.Y*v.Scale - float64(v.Offset.Y)
}

// toGrid returns the point under a pixel.
func (v View) toGrid(x, y float64) plan.Point {
	return plan.Point{X: (x + float64(v.Offset.X)) / v.Scale, Y: -(y + float64(v.Offset.Y)) / v.Scale}
}

// covers returns the part of the grid that a picture of a size shows.
func (v View) covers(size image.Point) plan.Rect {
	return plan.Enclose(v.toGrid(0, 0), v.toGrid(float64(size.X), float64(size.Y)))
}

// Centred returns the view of a scale that has a point in the middle of a picture.
func Centred(centre plan.Point, scale float64, size image.Point) View {
	return View{scale, image.Pt(int(math.Round(centre.X*scale))-size.X/2, int(math.Round(-centre.Y*scale))-size.Y/2)}
}

// Fitting returns the view that shows all of a rectangle in a picture.
func Fitting(r plan.Rect, size image.Point) View {
	r = r.Grow(1.5)
	return Centred(r.Centre(), min(float64(size.X)/r.Size().X, float64(size.Y)/r.Size().Y), size)
}
