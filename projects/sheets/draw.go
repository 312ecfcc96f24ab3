package sheets

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"strconv"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/draw"

	"itinera/projects/plan"
	"itinera/projects/render"
)

// This file holds the functions that put ink on a sheet. Each also records what it draws, for the preview.

// Page is a sheet as the window previews it, in millimetres, with y upward from its top.
type Page struct {
	plan.List
	// Backdrop holds the logos.
	Backdrop render.Backdrop
}

func newPreviewPage(size fpdf.SizeType) *Page {
	page := &Page{}
	page.Add(plan.Outline(plan.InkFaint, thickRule, box{0, 0, size.Wd, size.Ht}.rect().Corners()...))
	return page
}

type box struct{ x, y, width, height float64 }

func (b box) rect() plan.Rect {
	return plan.Enclose(plan.Point{X: b.x, Y: -b.y}, plan.Point{X: b.x + b.width, Y: -b.y - b.height})
}

func boxOf(r plan.Rect) box { return box{r.Min.X, -r.Max.Y, r.Size().X, r.Size().Y} }

// resetPen has the font and the line set again. fpdf skips what it takes to be set already, and may be wrong about that.
func (doc *document) resetPen() {
	doc.current = style{}
	doc.pdf.SetLineWidth(thinRule)
}

var paperInks = render.Light()

func (doc *document) record(shape plan.Shape) {
	if doc.preview != nil {
		doc.preview[doc.onSheet].Add(shape)
	}
}

func (doc *document) frame(b box, rule float64) {
	if doc.pdf.GetLineWidth() != rule {
		doc.pdf.SetLineWidth(rule)
	}
	doc.pdf.Rect(b.x, b.y, b.width, b.height, "D")
	if doc.preview != nil {
		doc.record(plan.Outline(plan.InkLabel, rule, b.rect().Corners()...))
	}
}

func (doc *document) fill(b box, ink plan.Ink) {
	c := paperInks[ink]
	doc.pdf.SetFillColor(int(c.R), int(c.G), int(c.B))
	doc.pdf.Rect(b.x, b.y, b.width, b.height, "F")
	doc.pdf.SetFillColor(0, 0, 0)
	doc.record(plan.Polygon(ink, b.rect().Corners()...))
}

// text writes a line on a baseline, from x or centred on it.
func (doc *document) text(line string, s style, x, baseline float64, centred bool) {
	width, ink := doc.measured(line, s), plan.InkLabel
	if centred {
		x -= width / 2
	}
	doc.use(s)
	if s.ink != plainInk {
		ink = s.ink
		doc.pdf.SetTextColor(int(paperInks[ink].R), int(paperInks[ink].G), int(paperInks[ink].B))
		defer doc.pdf.SetTextColor(0, 0, 0)
	}
	doc.pdf.Text(x, baseline, line)
	if doc.preview != nil {
		size := s.size * millimetresPerPoint
		doc.record(plan.Label(ink, plan.Point{X: x + width/2, Y: plan.Baseline*size - baseline}, size, line))
	}
}

// picture draws shapes in a ruled box, with a grid point at its middle.
func (doc *document) picture(shapes []plan.Shape, centre plan.Point, scale float64, b box) {
	doc.frame(b, thinRule)
	doc.clipped(shapes, centre, scale, b)
}

// drawShapes draws shapes that are given in millimetres, as box.rect gives them.
func (doc *document) drawShapes(shapes ...plan.Shape) {
	b := boxOf(plan.BoundsOf(shapes).Grow(padding))
	doc.clipped(shapes, b.rect().Centre(), 1, b)
}

// clipped is picture without the rule.
func (doc *document) clipped(shapes []plan.Shape, centre plan.Point, scale float64, b box) {
	doc.use(captionStyle)
	doc.pdf.ClipRect(b.x, b.y, b.width, b.height, false)
	render.PDF(doc.pdf, shapes, render.Placement{Scale: scale, Origin: centre, X: b.x + b.width/2, Y: b.y + b.height/2}, doc.printable)
	doc.pdf.ClipEnd()
	doc.pdf.SetFillColor(0, 0, 0)
	// The end of the clip has put the font and the pen back, behind fpdf's back.
	doc.resetPen()
	for i := 0; doc.preview != nil && i < len(shapes); i++ {
		doc.recordWithin(shapes[i], centre, scale, b.rect())
	}
}

func (doc *document) recordWithin(shape plan.Shape, centre plan.Point, scale float64, frame plan.Rect) {
	points := make([]plan.Point, len(shape.Points))
	for i, p := range shape.Points {
		points[i] = p.Sub(centre).Times(scale).Add(frame.Centre())
	}
	shape.Size, shape.Points = shape.Size*scale, points
	if shape.Form != plan.Stroke && shape.Form != plan.Dashes {
		if frame.Contains(points[0]) {
			doc.record(shape)
		}
		return
	}
	for i, end := range points[1:] {
		if from, to, inside := frame.Clip(points[i], end); inside {
			shape.Points = []plan.Point{from, to}
			doc.record(shape)
		}
	}
}

// logo draws a picture at the right of a box, and returns the width that it takes.
func (doc *document) logo(picture image.Image, number int, b box) float64 {
	// fpdf orders pictures of one width at random, so each gets a width of its own.
	const widths = 4
	size := picture.Bounds().Size()
	size.X += (number - size.X%widths + widths) % widths
	padded := image.NewRGBA(image.Rectangle{Max: size})
	draw.Draw(padded, padded.Rect, image.NewUniform(color.White), image.Point{}, draw.Src)
	draw.Draw(padded, padded.Rect, picture, image.Point{}, draw.Src)
	var data bytes.Buffer
	doc.pdf.SetError(png.Encode(&data, padded))

	scale := min((b.height-2*padding)/float64(size.Y), 0.4*b.width/float64(size.X))
	width, height := float64(size.X)*scale, float64(size.Y)*scale
	place := box{b.x + b.width - padding - width, b.y + (b.height-height)/2, width, height}
	name, options := "logo"+strconv.Itoa(number), fpdf.ImageOptions{ImageType: "PNG"}
	doc.pdf.RegisterImageOptionsReader(name, options, &data)
	doc.pdf.ImageOptions(name, place.x, place.y, place.width, place.height, false, options, 0, "")
	if doc.preview != nil {
		doc.preview[doc.onSheet].paste(padded, place, doc.size)
	}
	return width + 2*padding
}

func (p *Page) paste(picture image.Image, b box, panel fpdf.SizeType) {
	const perMillimetre = 6
	sheet, ok := p.Backdrop.Scan.(*image.RGBA)
	if !ok {
		sheet = image.NewRGBA(image.Rect(0, 0, int(panel.Wd*perMillimetre), int(panel.Ht*perMillimetre)))
		p.Backdrop = render.Backdrop{Scan: sheet, Area: box{0, 0, panel.Wd, panel.Ht}.rect(), Unveiled: true}
	}
	place := image.Rect(int(b.x*perMillimetre), int(b.y*perMillimetre), int((b.x+b.width)*perMillimetre), int((b.y+b.height)*perMillimetre))
	draw.ApproxBiLinear.Scale(sheet, place, picture, picture.Bounds(), draw.Src, nil)
}
