package render

import (
	"image"
	"image/draw"
	"math"
	"sync"

	"github.com/fogleman/gg"
	"github.com/golang/freetype/truetype"
	"golang.org/x/image/font"
	"golang.org/x/image/math/fixed"

	"itinera/assets"
	"itinera/projects/plan"
)

var regularFont = sync.OnceValue(func() *truetype.Font {
	parsed, err := truetype.Parse(assets.Font(false))
	if err != nil {
		panic(err) // The font is built in.
	}
	return parsed
})

// Painter paints shapes with gg. It keeps rendered glyphs, and is not for concurrent use.
type Painter struct {
	Palette Palette
	faces   map[fixed.Int26_6]font.Face
}

// Picture paints a whole display list in one go.
func (p *Painter) Picture(shapes []plan.Shape, view View, size image.Point) *image.RGBA {
	picture := image.NewRGBA(image.Rectangle{Max: size})
	p.clear(picture)
	p.Paint(picture, shapes, view)
	return picture
}

func (p *Painter) clear(picture *image.RGBA) {
	draw.Draw(picture, picture.Rect, image.NewUniform(p.Palette[plan.InkPaper]), image.Point{}, draw.Src)
}

// Paint paints shapes over a picture whose top left corner is at 0, 0.
func (p *Painter) Paint(picture *image.RGBA, shapes []plan.Shape, view View) {
	if len(shapes) == 0 {
		return
	}
	dc := gg.NewContextForRGBA(picture)
	visible := view.covers(picture.Rect.Size()).Grow(2 + 2/view.Scale)
	for _, shape := range shapes {
		dc.SetColor(p.Palette[shape.Ink])
		x, y := view.toPixel(shape.Points[0])
		switch size := shape.Size * view.Scale; shape.Form {
		case plan.Text:
			p.write(picture, shape, x, y, size)
		case plan.Disc:
			dc.DrawCircle(x, y, size)
			dc.Fill()
		case plan.Ring:
			dc.DrawCircle(x, y, size)
			dc.SetLineWidth(max(thinnest, plan.Thin*view.Scale))
			dc.Stroke()
		case plan.Fill:
			for _, corner := range shape.Points {
				dc.LineTo(view.toPixel(clamp(corner, visible, len(shape.Points) == 4)))
			}
			dc.Fill()
		default:
			stroke(dc, shape, view, visible)
		}
	}
}

// thinnest keeps lines visible, in pixels, however far the view is zoomed out.
const thinnest = 0.8

// clamp keeps the corners of a large rectangle near the picture, where the rasteriser is quick.
func clamp(p plan.Point, r plan.Rect, isRectangle bool) plan.Point {
	if !isRectangle {
		return p
	}
	return plan.Point{X: min(r.Max.X, max(r.Min.X, p.X)), Y: min(r.Max.Y, max(r.Min.Y, p.Y))}
}

func stroke(dc *gg.Context, shape plan.Shape, view View, visible plan.Rect) {
	segment := func(a, b plan.Point) {
		dc.MoveTo(view.toPixel(a))
		dc.LineTo(view.toPixel(b))
	}
	const period, shortestPeriod = dashLength + dashSpace, 3
	dashed := shape.Form == plan.Dashes && period*view.Scale >= shortestPeriod
	for i, end := range shape.Points[1:] {
		start := shape.Points[i]
		from, to, inside := visible.Clip(start, end)
		if !inside {
			continue
		}
		if !dashed {
			segment(from, to)
			continue
		}
		// Dashes count from the segment's start, so that they meet across tiles.
		along, length := end.Sub(start).Unit(), end.Sub(start).Len()
		for at := math.Floor(from.Sub(start).Len()/period) * period; at < to.Sub(start).Len(); at += period {
			segment(start.Add(along.Times(at)), start.Add(along.Times(min(length, at+dashLength))))
		}
	}
	dc.SetLineCap(gg.LineCapRound)
	if dashed {
		dc.SetLineCap(gg.LineCapButt)
	}
	dc.SetLineWidth(max(thinnest, shape.Size*view.Scale))
	dc.Stroke()
}

// write draws a text straight from the glyph cache: gg would resample each glyph.
func (p *Painter) write(picture *image.RGBA, shape plan.Shape, x, y, size float64) {
	const smallestLegible, mostFaces = 3.5, 12
	if size < smallestLegible {
		return
	}
	key := fixed.Int26_6(size * 64)
	if p.faces[key] == nil {
		if p.faces == nil || len(p.faces) >= mostFaces {
			p.faces = map[fixed.Int26_6]font.Face{}
		}
		p.faces[key] = truetype.NewFace(regularFont(), &truetype.Options{Size: float64(key) / 64, GlyphCacheEntries: 256})
	}
	ink, width := image.NewUniform(p.Palette[shape.Ink]), plan.TextWidth(shape.Text)*size
	drawer := font.Drawer{Dst: picture, Src: ink, Face: p.faces[key]}
	if shape.Upright {
		mask := uprightMask(drawer, shape.Text, width, size)
		corner := image.Pt(int(math.Floor(x))-mask.Rect.Dx()/2, int(math.Floor(y))-mask.Rect.Dy()/2)
		draw.DrawMask(picture, mask.Rect.Add(corner), ink, image.Point{}, mask, image.Point{}, draw.Over)
		return
	}
	drawer.Dot = fixed.Point26_6{X: fixed.Int26_6(math.Floor((x - width/2) * 64)), Y: fixed.I(int(math.Floor(y + plan.Baseline*size + 0.5)))}
	drawer.DrawString(shape.Text)
}

// uprightMask writes a text level, and turns it a quarter anticlockwise.
func uprightMask(drawer font.Drawer, text string, width, size float64) *image.Alpha {
	long, high := int(width)+2, int(1.4*size)+2
	level, upright := image.NewAlpha(image.Rect(0, 0, long, high)), image.NewAlpha(image.Rect(0, 0, high, long))
	drawer.Dst, drawer.Dot = level, fixed.P(1, high/2+int(plan.Baseline*size+0.5))
	drawer.DrawString(text)
	for y := range high {
		for x := range long {
			upright.SetAlpha(y, long-1-x, level.AlphaAt(x, y))
		}
	}
	return upright
}
