package pdf

import (
	"math"
	"slices"

	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/structs"
)

const (
	// thickestRule is the thickness up to which a filled rectangle is a line.
	thickestRule = 3.2
	// skew is by how much the ends of a level line may differ.
	skew = 0.6
)

// corner is a point of a path, and how the pen gets there.
type corner struct {
	Point
	by enums.FPDF_SEGMENT
}

func (r *pageReader) readPath(object references.FPDF_PAGEOBJECT, outer matrix) {
	mode := must(r.worker.FPDFPath_GetDrawMode(&requests.FPDFPath_GetDrawMode{PageObject: object}))
	for _, figure := range r.figures(object, r.matrix(object).then(outer)) {
		if mode.Stroke {
			r.stroke(figure)
		}
		if mode.FillMode != enums.FPDF_FILLMODE_NONE {
			r.fill(figure, object)
		}
	}
}

// figures splits a path wherever the pen is lifted. PDFium repeats the first corner of a closed one.
func (r *pageReader) figures(object references.FPDF_PAGEOBJECT, m matrix) (figures [][]corner) {
	for i := range r.count(must(r.worker.FPDFPath_CountSegments(&requests.FPDFPath_CountSegments{PageObject: object})).Count) {
		segment := must(r.worker.FPDFPath_GetPathSegment(&requests.FPDFPath_GetPathSegment{PageObject: object, Index: i})).PathSegment
		at := must(r.worker.FPDFPathSegment_GetPoint(&requests.FPDFPathSegment_GetPoint{PathSegment: segment}))
		by := must(r.worker.FPDFPathSegment_GetType(&requests.FPDFPathSegment_GetType{PathSegment: segment})).Type
		if by == enums.FPDF_SEGMENT_MOVETO || i == 0 {
			figures = append(figures, nil)
		}
		figures[len(figures)-1] = append(figures[len(figures)-1], corner{m.apply(Point{float64(at.X), float64(at.Y)}), by})
	}
	return figures
}

func isSquare(from, to corner) bool {
	return to.by == enums.FPDF_SEGMENT_LINETO && min(math.Abs(to.X-from.X), math.Abs(to.Y-from.Y)) <= skew
}

func (r *pageReader) stroke(figure []corner) {
	for i, to := range figure[1:] {
		if isSquare(figure[i], to) {
			r.addThin(boxOf(figure[i].Point, to.Point))
		}
	}
}

func (r *pageReader) fill(figure []corner, object references.FPDF_PAGEOBJECT) {
	bounds, square := boxOf(figure[0].Point, figure[0].Point), true
	for i, to := range figure[1:] {
		bounds, square = bounds.Union(boxOf(to.Point, to.Point)), square && isSquare(figure[i], to)
	}
	// A border with mitred ends is thin but no rectangle.
	if r.addThin(bounds) || !square || len(figure) > 5 {
		return
	}
	r.Fills = append(r.Fills, bounds)
	// A pattern has no colour to give.
	paint, err := r.worker.FPDFPageObj_GetFillColor(&requests.FPDFPageObj_GetFillColor{PageObject: object})
	if err != nil || paint.FillColor != (structs.FPDF_COLOR{R: 255, G: 255, B: 255, A: 255}) {
		return
	}
	cover := bounds.grown(skew)
	r.shown = slices.DeleteFunc(r.shown, func(run Box) bool {
		covered := cover.Union(run) == cover
		if covered {
			r.hidden = append(r.hidden, run)
		}
		return covered
	})
}

// addThin reports whether a box is thin, and if so adds it to the rules.
func (r *pageReader) addThin(b Box) bool {
	thin := min(b.Width(), b.Height()) <= thickestRule
	if thin && max(b.Width(), b.Height()) > 2*min(b.Width(), b.Height()) {
		r.Rules = append(r.Rules, midline(b))
	}
	return thin
}

func midline(b Box) Box {
	centre := b.Centre()
	if b.Width() >= b.Height() {
		return Box{b.Left, centre.Y, b.Right, centre.Y}
	}
	return Box{centre.X, b.Top, centre.X, b.Bottom}
}

func (b Box) grown(by float64) Box { return Box{b.Left - by, b.Top - by, b.Right + by, b.Bottom + by} }
