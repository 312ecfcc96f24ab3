package render

import (
	"codeberg.org/go-pdf/fpdf"

	"itinera/projects/plan"
)

// Placement maps the grid onto a PDF page.
type Placement struct {
	// Scale is in page units for each grid unit.
	Scale float64
	// Origin is the grid point that falls on the page at X, Y.
	Origin plan.Point
	X, Y   float64
}

func (p Placement) onPage(at plan.Point) fpdf.PointType {
	return fpdf.PointType{X: p.X + (at.X-p.Origin.X)*p.Scale, Y: p.Y - (at.Y-p.Origin.Y)*p.Scale}
}

// PDF draws shapes as vectors and selectable text, in the document's current font.
// printable replaces the characters that the font lacks.
func PDF(pdf *fpdf.Fpdf, shapes []plan.Shape, place Placement, printable func(string) string) {
	palette := Light()
	// The end of a clip may have put the line's width back, unknown to fpdf.
	pdf.SetLineWidth(pdf.GetLineWidth())
	pdf.SetLineJoinStyle("round")
	pdf.SetLineCapStyle("round")
	for i, shape := range shapes {
		c := palette[shape.Ink]
		if i == 0 || shape.Ink != shapes[i-1].Ink {
			pdf.SetDrawColor(int(c.R), int(c.G), int(c.B))
			pdf.SetFillColor(int(c.R), int(c.G), int(c.B))
		}
		points := make([]fpdf.PointType, len(shape.Points))
		for i, p := range shape.Points {
			points[i] = place.onPage(p)
		}
		switch size := shape.Size * place.Scale; shape.Form {
		case plan.Text:
			text := printable(shape.Text)
			pdf.SetTextColor(int(c.R), int(c.G), int(c.B))
			pdf.SetFontUnitSize(size)
			if shape.Upright {
				pdf.TransformBegin()
				pdf.TransformRotate(90, points[0].X, points[0].Y)
			}
			pdf.Text(points[0].X-pdf.GetStringWidth(text)/2, points[0].Y+plan.Baseline*size, text)
			if shape.Upright {
				pdf.TransformEnd()
			}
		case plan.Disc:
			pdf.Circle(points[0].X, points[0].Y, size, "F")
		case plan.Ring:
			pdf.SetLineWidth(plan.Thin * place.Scale)
			pdf.Circle(points[0].X, points[0].Y, size, "D")
		case plan.Fill:
			pdf.Polygon(points, "F")
		default:
			if pdf.GetLineWidth() != size {
				pdf.SetLineWidth(size)
			}
			strokePDF(pdf, points, shape.Form == plan.Dashes, place.Scale)
		}
	}
	pdf.SetLineCapStyle("butt")
	pdf.SetDrawColor(0, 0, 0)
	pdf.SetTextColor(0, 0, 0)
}

func strokePDF(pdf *fpdf.Fpdf, points []fpdf.PointType, dashed bool, scale float64) {
	if dashed {
		pdf.SetLineCapStyle("butt")
		pdf.SetDashPattern([]float64{dashLength * scale, dashSpace * scale}, 0)
		defer pdf.SetDashPattern(nil, 0)
		defer pdf.SetLineCapStyle("round")
	}
	pdf.MoveTo(points[0].X, points[0].Y)
	for _, p := range points[1:] {
		pdf.LineTo(p.X, p.Y)
	}
	pdf.DrawPath("D")
}
