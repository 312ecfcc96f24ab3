package sheets

import (
	"cmp"
	"context"
	"io"
	"strconv"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/sfnt"

	"itinera/assets"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/internal/pdfa"
	"itinera/projects/plan"
)

// All lengths are in millimetres.
const (
	margin       = 10.0
	footerHeight = 9.0
	footerGap    = 3.0
	// fold is the width to which a long sheet is folded. It has at most mostPanels panels of two folds, which is what a PDF page can hold.
	fold, mostPanels = 210.0, 12

	thinRule, thickRule = 0.15, 0.4
	fontFamily          = "sheet"
)

// document is a PDF being filled from top to bottom, panel by panel. A sheet has one panel, unless it is a long one.
type document struct {
	ctx     context.Context
	pdf     *fpdf.Fpdf
	project station.Project
	paper   station.Paper
	// anyPaper is set if nobody chose the paper, so that the plan may take a larger one.
	anyPaper bool
	// draft is why the document is marked BOZZA, if it is.
	draft string
	// unsigned is set if the design is not the one issued, so that its revision shows no approval.
	unsigned    bool
	fingerprint string
	// verdict is the proof's, for the footer of every sheet.
	verdict string
	// format is that of the next sheet; width and bottom bound the body of its panels.
	format
	width, bottom float64
	// left and y are where the next thing goes.
	left, y float64
	// sheets holds those begun so far. planned holds those of the first pass, which tell how wide each long sheet will be.
	sheets, planned []leaf
	// part is the line of the contents that is being printed, if any; opensStation, whether it is the first of its station.
	part         *part
	opensStation bool
	// rowsOf says where each route's rows were printed.
	rowsOf map[routeInTable][]spot
	// preview, if it is not nil, gets all that is drawn, sheet by sheet.
	preview []*Page
	// onSheet is the index of the sheet that is being drawn on.
	onSheet int
	// lift is how much taller the sheet in hand is than the last one, from whose height fpdf measures.
	lift float64

	font   *sfnt.Font
	glyphs sfnt.Buffer
	// missing lists the characters that the font lacks.
	missing []rune
	// current is the style that the PDF is set to; advances holds each character's width at one point, in the regular font and in the bold.
	current  style
	advances [2][]float64
	warnings []message.Message
	progress func(rows int)
}

func newDocument(project station.Project, paper station.Paper) *document {
	pdf := fpdf.New("L", "mm", "A4", "")
	pdf.SetAutoPageBreak(false, 0)
	pdf.AddUTF8FontFromBytes(fontFamily, "", assets.Font(false))
	pdf.AddUTF8FontFromBytes(fontFamily, "B", assets.Font(true))
	pdf.SetLang("it")
	font, err := sfnt.Parse(assets.Font(false))
	pdf.SetError(err)
	doc := &document{
		ctx:      context.Background(),
		pdf:      pdf,
		project:  project,
		paper:    cmp.Or(paper, station.A4),
		anyPaper: paper == "",
		rowsOf:   map[routeInTable][]spot{},
		font:     font,
		progress: func(int) {},
	}
	doc.setFormat(formatOf(doc.paper))
	return doc
}

// watermark writes BOZZA across a panel, under all else.
func (doc *document) watermark(left float64) {
	if doc.draft != "" {
		doc.text(draftMark, style{size: 0.6 * doc.size.Wd, bold: true, ink: plan.InkPlatform}, left+doc.size.Wd/2, 0.6*doc.size.Ht, true)
	}
}

// needRoom starts a new page unless the current one has so much left.
func (doc *document) needRoom(height float64) {
	if doc.y+height > doc.bottom && doc.y > margin {
		doc.newPage()
	}
}

const continues = " (segue)"

// heading prints a title, with a bookmark unless it only continues.
func (doc *document) heading(title string, continued bool) {
	if continued {
		title += continues
	} else {
		doc.mark(title)
	}
	lines := doc.wrap(title, titleStyle, doc.width)
	doc.write(lines, titleStyle, box{doc.left - padding, doc.y, doc.width, titleStyle.height(len(lines))})
	doc.y += titleStyle.height(len(lines))
}

// complete goes over the sheets again, now that all their numbers are known, for the references and the footers.
func (doc *document) complete() {
	remark := doc.project.Title.Remark
	if doc.verdict != "" {
		remark = doc.verdict + ". " + remark
	}
	if doc.draft != "" {
		remark = draftMark + ": " + doc.draft + ". " + remark
	}
	for i, sheet := range doc.sheets {
		doc.revisit(i, func() {
			for _, draw := range sheet.pending {
				draw()
			}
			for panel := range sheet.panels {
				doc.footer(panel, remark)
			}
			doc.foldMarks(sheet)
		})
	}
}

func (doc *document) footer(panel int, remark string) {
	number := "foglio " + strconv.Itoa(doc.onSheet+1) + " di " + strconv.Itoa(len(doc.sheets))
	if doc.sheets[doc.onSheet].hasPanels() {
		number += ", pannello " + strconv.Itoa(panel+1)
	}
	x, texts := margin+float64(panel)*doc.size.Wd, []string{doc.project.Name, remark, codeLine(doc.project), doc.fingerprint, number}
	for i, width := range doc.across(42, 106, 49, 50, 30) {
		doc.fitted(texts[i], style{size: 8}, box{x, doc.size.Ht - margin - footerHeight, width, footerHeight})
		x += width
	}
}

// across shares the body's width out in proportion.
func (doc *document) across(shares ...float64) []float64 {
	widths := make([]float64, len(shares))
	for i, share := range shares {
		widths[i] = doc.width * share / sum(shares)
	}
	return widths
}

// finish adds the footers, and writes the file.
func (doc *document) finish(w io.Writer) ([]message.Message, error) {
	if err := doc.ctx.Err(); err != nil {
		return nil, err
	}
	title := doc.printable(doc.project.Name)
	doc.complete()
	if len(doc.missing) > 0 {
		doc.warnings = append(doc.warnings, message.New("warning: the font lacks these characters, which are printed as ?: {1}", string(doc.missing)))
	}
	return doc.warnings, pdfa.Write(w, doc.pdf, title, "Itinera")
}
