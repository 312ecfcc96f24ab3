package pdf

import (
	"context"
	"math"
	"slices"
	"unicode"

	"github.com/klippa-app/go-pdfium"
	"github.com/klippa-app/go-pdfium/enums"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/structs"
)

// Page reads a page.
func (d *Document) Page(ctx context.Context, number int) (Page, error) {
	var r pageReader
	err := d.within(ctx, func() error {
		r = pageReader{worker: d.worker, page: d.page(number), inForms: map[Point][]matrix{}}
		return r.read()
	})
	d.marks += r.marks
	return r.Page, err
}

// pageReader asks PDFium about one page.
type pageReader struct {
	Page
	worker pdfium.Pdfium
	page   requests.Page
	// view maps the file's coordinates to the viewer's.
	view  matrix
	marks int
	// shown and hidden hold the bounds of the runs of text met so far.
	shown, hidden []Box
	// inForms gives, for where a run of text begins in its form's own coordinates, the maps from those to the viewer's.
	inForms map[Point][]matrix
}

// failure carries an error from deep among the many calls to PDFium up to read.
type failure struct{ error }

func must[T any](answer *T, err error) *T {
	if err != nil {
		panic(failure{err})
	}
	return answer
}

func (r *pageReader) read() (err error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case failure:
			err = cause.error
		default:
			panic(cause)
		}
	}()
	r.readView()
	for i := range r.count(must(r.worker.FPDFPage_CountObjects(&requests.FPDFPage_CountObjects{Page: r.page})).Count) {
		r.readObject(must(r.worker.FPDFPage_GetObject(&requests.FPDFPage_GetObject{Page: r.page, Index: i})).PageObject, r.view, 0)
	}
	r.readStrikeOuts()
	r.readText()
	return nil
}

// count holds the page to its limit.
func (r *pageReader) count(marks int) int {
	r.marks += marks
	if r.marks > mostMarks {
		panic(failure{CrowdedError{}})
	}
	return marks
}

func (r *pageReader) readView() {
	shown := must(r.worker.FPDF_GetPageBoundingBox(&requests.FPDF_GetPageBoundingBox{Page: r.page})).Rect
	rotation := must(r.worker.FPDFPage_GetRotation(&requests.FPDFPage_GetRotation{Page: r.page})).PageRotation
	r.view = matrix{a: 1, d: -1}
	for range int(rotation) {
		r.view = r.view.then(matrix{b: 1, c: -1})
	}
	whole := r.view.box(shown.Left, shown.Bottom, shown.Right, shown.Top)
	r.view.e, r.view.f, r.Width, r.Height = -whole.Left, -whole.Top, whole.Width(), whole.Height()
}

func matrixOf(m structs.FPDF_FS_MATRIX) matrix {
	return matrix{float64(m.A), float64(m.B), float64(m.C), float64(m.D), float64(m.E), float64(m.F)}
}

func (r *pageReader) matrix(object references.FPDF_PAGEOBJECT) matrix {
	return matrixOf(must(r.worker.FPDFPageObj_GetMatrix(&requests.FPDFPageObj_GetMatrix{PageObject: object})).Matrix)
}

func (r *pageReader) bounds(object references.FPDF_PAGEOBJECT, outer matrix) Box {
	b := must(r.worker.FPDFPageObj_GetBounds(&requests.FPDFPageObj_GetBounds{PageObject: object}))
	return outer.box(b.Left, b.Bottom, b.Right, b.Top)
}

func (r *pageReader) readObject(object references.FPDF_PAGEOBJECT, outer matrix, depth int) {
	switch must(r.worker.FPDFPageObj_GetType(&requests.FPDFPageObj_GetType{PageObject: object})).Type {
	case enums.FPDF_PAGEOBJ_PATH:
		r.readPath(object, outer)
	case enums.FPDF_PAGEOBJ_IMAGE:
		if bounds := r.bounds(object, outer); !r.addThin(bounds) {
			r.Images = append(r.Images, bounds)
		}
	case enums.FPDF_PAGEOBJ_TEXT:
		mode := must(r.worker.FPDFTextObj_GetTextRenderMode(&requests.FPDFTextObj_GetTextRenderMode{PageObject: object})).TextRenderMode
		if mode == enums.FPDF_TEXTRENDERMODE_INVISIBLE {
			r.hidden = append(r.hidden, r.bounds(object, outer))
		} else {
			r.shown = append(r.shown, r.bounds(object, outer))
		}
		if outer != r.view {
			own := r.matrix(object)
			r.inForms[Point{own.e, own.f}] = append(r.inForms[Point{own.e, own.f}], outer)
		}
	case enums.FPDF_PAGEOBJ_FORM:
		if depth == mostNesting {
			panic(failure{errNested})
		}
		inner := r.matrix(object).then(outer)
		for i := range r.count(must(r.worker.FPDFFormObj_CountObjects(&requests.FPDFFormObj_CountObjects{PageObject: object})).Count) {
			r.readObject(must(r.worker.FPDFFormObj_GetObject(&requests.FPDFFormObj_GetObject{PageObject: object, Index: uint64(i)})).PageObject, inner, depth+1)
		}
	default:
	}
}

// readStrikeOuts takes a reviewer's strike-out for the line that it draws.
func (r *pageReader) readStrikeOuts() {
	for i := range r.count(must(r.worker.FPDFPage_GetAnnotCount(&requests.FPDFPage_GetAnnotCount{Page: r.page})).Count) {
		note := must(r.worker.FPDFPage_GetAnnot(&requests.FPDFPage_GetAnnot{Page: r.page, Index: i})).Annotation
		if must(r.worker.FPDFAnnot_GetSubtype(&requests.FPDFAnnot_GetSubtype{Annotation: note})).Subtype == enums.FPDF_ANNOT_SUBTYPE_STRIKEOUT {
			for j := range r.count(int(must(r.worker.FPDFAnnot_CountAttachmentPoints(&requests.FPDFAnnot_CountAttachmentPoints{Annotation: note})).Count)) {
				q := must(r.worker.FPDFAnnot_GetAttachmentPoints(&requests.FPDFAnnot_GetAttachmentPoints{Annotation: note, Index: uint64(j)})).QuadPoints
				r.Rules = append(r.Rules, midline(r.view.box(q.X1, q.Y1, q.X4, q.Y4).Union(r.view.box(q.X2, q.Y2, q.X3, q.Y3))))
			}
		}
		must(r.worker.FPDFPage_CloseAnnot(&requests.FPDFPage_CloseAnnot{Annotation: note}))
	}
}

func (r *pageReader) readText() {
	text := must(r.worker.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: r.page})).TextPage
	for i := range r.count(must(r.worker.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: text})).Count) {
		letter := runeOf(must(r.worker.FPDFText_GetUnicode(&requests.FPDFText_GetUnicode{TextPage: text, Index: i})).Unicode)
		if unicode.IsSpace(letter) {
			continue
		}
		if g, square := r.glyph(text, i, letter); square && (Box{0, 0, r.Width, r.Height}).Has(g.Origin) && !r.isHidden(text, i, g) {
			r.Glyphs = append(r.Glyphs, g)
		}
	}
	must(r.worker.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: text}))
}

func runeOf(code uint) rune {
	switch code {
	case 2, 0xAD, 0xFFFE: // A hyphen at the end of a line.
		return '-'
	case 0:
		return unicode.ReplacementChar
	default:
		return rune(code)
	}
}

func (r *pageReader) glyph(text references.FPDF_TEXTPAGE, i int, letter rune) (g Glyph, square bool) {
	m := matrixOf(must(r.worker.FPDFText_GetMatrix(&requests.FPDFText_GetMatrix{TextPage: text, Index: i})).Matrix).then(r.view)
	origin := must(r.worker.FPDFText_GetCharOrigin(&requests.FPDFText_GetCharOrigin{TextPage: text, Index: i}))
	loose := must(r.worker.FPDFText_GetLooseCharBox(&requests.FPDFText_GetLooseCharBox{TextPage: text, Index: i})).Rect
	size := must(r.worker.FPDFText_GetFontSize(&requests.FPDFText_GetFontSize{TextPage: text, Index: i})).FontSize
	view := r.viewOf(Point{origin.X, origin.Y}, Point{m.e, m.f})
	g = Glyph{Rune: letter, Origin: view.apply(Point{origin.X, origin.Y}), Size: math.Abs(size) * math.Hypot(m.c, m.d)}
	g.Turn, square = m.turn()
	g.Advance = view.box(loose.Left, loose.Bottom, loose.Right, loose.Top).Turned(4-g.Turn).Right - g.Origin.Turned(4-g.Turn).X
	return g, square
}

// viewOf returns the map for a letter's origin, given where its run begins as shown. PDFium leaves the
// letters of an ActualText, which is how browsers spell a ligature, in the coordinates of their form.
func (r *pageReader) viewOf(origin, start Point) matrix {
	for _, outer := range r.inForms[origin] {
		if at := outer.apply(origin); math.Hypot(at.X-start.X, at.Y-start.Y) < 0.01 {
			return outer
		}
	}
	return r.view
}

// isHidden tells a hidden letter from one that was written over it by the size of its run.
func (r *pageReader) isHidden(text references.FPDF_TEXTPAGE, i int, g Glyph) bool {
	return slices.ContainsFunc(r.hidden, func(hidden Box) bool {
		if !hidden.grown(g.Size / 2).Has(g.Centre()) {
			return false
		}
		run := r.bounds(must(r.worker.FPDFText_GetTextObject(&requests.FPDFText_GetTextObject{TextPage: text, Index: i})).TextObject, r.view)
		return math.Abs(run.Width()-hidden.Width())+math.Abs(run.Height()-hidden.Height()) < 0.01
	})
}
