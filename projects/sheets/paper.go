package sheets

import (
	"strconv"

	"codeberg.org/go-pdf/fpdf"

	"itinera/interlocking/station"
)

// format is a kind of sheet.
type format struct {
	// size is that of a panel.
	size fpdf.SizeType
	// A folded sheet has fold marks. An endless one takes one panel after another, until it is full.
	folded, endless bool
}

func formatOf(paper station.Paper) format {
	if paper == station.A4 {
		return format{size: fpdf.SizeType{Wd: 297, Ht: 210}}
	}
	long := paper == station.LongSheet
	return format{size: fpdf.SizeType{Wd: 2 * fold, Ht: 297}, folded: long, endless: long}
}

// bodyEnd is where the body of a panel ends.
func (f format) bodyEnd() float64 { return f.size.Ht - margin - footerHeight - footerGap }

func (doc *document) setFormat(f format) {
	doc.format, doc.width, doc.bottom = f, f.size.Wd-2*margin, f.bodyEnd()
}

// leaf is one sheet of paper.
type leaf struct {
	format
	panels int
	// pending draws what refers to sheets that were not yet begun.
	pending []func()
}

// hasPanels reports whether the panels are numbered. An endless sheet's always are, so that a citation holds as it fills.
func (l leaf) hasPanels() bool { return l.endless || l.panels > 1 }

func (doc *document) newPage() { doc.newPanels(1) }

// newPanels starts so many panels side by side. Only a long sheet has more than one.
func (doc *document) newPanels(count int) {
	last := len(doc.sheets) - 1
	if !doc.endless || last < 0 || doc.sheets[last].format != doc.format || doc.sheets[last].panels+count > mostPanels {
		size, panels := doc.size, count
		last, doc.sheets = last+1, append(doc.sheets, leaf{format: doc.format})
		if last < len(doc.planned) {
			panels = doc.planned[last].panels
		}
		size.Wd *= float64(panels)
		doc.pdf.AddPageFormat("P", size)
		doc.onSheet = last
		if doc.preview != nil {
			doc.preview = append(doc.preview, newPreviewPage(size))
		}
	}
	sheet := &doc.sheets[last]
	for i := range count {
		doc.watermark(float64(sheet.panels+i) * doc.size.Wd)
	}
	doc.left, doc.y = margin+float64(sheet.panels)*doc.size.Wd, margin
	sheet.panels += count
}

// later puts off some drawing on the current sheet until every sheet has its number.
func (doc *document) later(draw func()) {
	sheet := &doc.sheets[doc.onSheet]
	sheet.pending = append(sheet.pending, draw)
}

// revisit draws on an earlier sheet.
func (doc *document) revisit(sheet int, draw func()) {
	doc.pdf.SetPage(sheet + 1)
	doc.setFormat(doc.sheets[sheet].format)
	doc.onSheet, doc.lift = sheet, doc.size.Ht-doc.sheets[len(doc.sheets)-1].size.Ht
	doc.pdf.TransformBegin()
	doc.pdf.TransformTranslateY(-doc.lift)
	doc.resetPen()
	draw()
	doc.pdf.TransformEnd()
}

func (doc *document) foldMarks(sheet leaf) {
	const length = 5
	for i := 1; sheet.folded && i < 2*sheet.panels; i++ {
		doc.frame(box{float64(i) * fold, 0, 0, length}, thinRule)
		doc.frame(box{float64(i) * fold, doc.size.Ht - length, 0, length}, thinRule)
	}
}

// spot is a place in the document. Sheets and panels count from 0.
type spot struct {
	sheet, panel int
	y            float64
}

func (doc *document) here() spot { return spot{doc.onSheet, int(doc.left / doc.size.Wd), doc.y} }

func (s spot) sharesPanel(other spot) bool { return s.sheet == other.sheet && s.panel == other.panel }

// cite gives a spot's sheet as its footer does: "12", or "3/7" for the seventh panel of a long sheet.
func (doc *document) cite(s spot) string {
	if doc.sheets[s.sheet].hasPanels() {
		return strconv.Itoa(s.sheet+1) + "/" + strconv.Itoa(s.panel+1)
	}
	return strconv.Itoa(s.sheet + 1)
}

// link makes a click in a box lead to a spot.
func (doc *document) link(b box, to spot) {
	target := doc.pdf.AddLink()
	doc.pdf.SetLink(target, to.y, to.sheet+1)
	doc.pdf.Link(b.x, b.y-doc.lift, b.width, b.height, target)
}
