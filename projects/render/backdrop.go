package render

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	xdraw "golang.org/x/image/draw"
	"golang.org/x/image/math/f64"

	"itinera/projects/plan"
)

// Backdrop is what lies under a plan.
type Backdrop struct {
	// Grid shows a dot at each even grid point.
	Grid bool
	// Scan is a picture for tracing, stretched over Area.
	Scan image.Image
	Area plan.Rect
	// Lines is a CAD drawing for tracing.
	Lines *plan.List
	// Unveiled shows the picture at full strength.
	Unveiled bool
}

func (t *Tiles) paintBackdrop(picture *image.RGBA, view View) {
	t.painter.clear(picture)
	area := view.covers(picture.Rect.Size())
	if scan := t.backdrop.Scan; scan != nil && area.Overlaps(t.backdrop.Area) {
		k := t.backdrop.Area.Size().X * view.Scale / float64(scan.Bounds().Dx())
		x, y := view.toPixel(plan.Point{X: t.backdrop.Area.Min.X, Y: t.backdrop.Area.Max.Y})
		xdraw.ApproxBiLinear.Transform(picture, f64.Aff3{k, 0, x, 0, k, y}, scan, scan.Bounds(), draw.Over, nil)
		// A veil of paper keeps the drawing readable over the scan.
		veil := uint16(0xa000)
		if t.backdrop.Unveiled {
			veil = 0
		}
		draw.DrawMask(picture, picture.Rect, image.NewUniform(t.painter.Palette[plan.InkPaper]), image.Point{},
			image.NewUniform(color.Alpha16{A: veil}), image.Point{}, draw.Over)
	}
	if lines := t.backdrop.Lines; lines != nil {
		t.painter.Paint(picture, lines.Within(area.Grow(t.bleed())), view)
	}
	const pitch, closestDots = 2, 9
	if !t.backdrop.Grid || pitch*view.Scale < closestDots {
		return
	}
	for gx := math.Floor(area.Min.X/pitch) * pitch; gx <= area.Max.X; gx += pitch {
		for gy := math.Floor(area.Min.Y/pitch) * pitch; gy <= area.Max.Y; gy += pitch {
			x, y := view.toPixel(plan.Point{X: gx, Y: gy})
			picture.SetRGBA(int(math.Floor(x)), int(math.Floor(y)), t.painter.Palette[plan.InkFaint])
		}
	}
}
