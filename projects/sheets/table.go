package sheets

import (
	"itinera/interlocking/table"
	"itinera/projects/plan"
)

// grid is a table measured for the page.
type grid struct {
	sheet
	widths        []float64
	body, heading style
	// flushLeft marks the columns of prose.
	flushLeft []bool
	// notesAt is where the table's notes begin, once they are printed.
	notesAt *spot
}

// line is a line of a cell.
type line struct {
	text string
	ink  plan.Ink
}

func (doc *document) wrapRow(g grid, row int) [][]line {
	cells := make([][]line, len(g.Columns))
	for i := range cells {
		for part, text := range g.parts(row, i) {
			if text == "" {
				continue
			}
			for _, wrapped := range doc.wrap(text, g.body, g.widths[i]) {
				cells[i] = append(cells[i], line{wrapped, inkOfPart[part]})
			}
		}
	}
	return cells
}

// table prints a table with its notes, over as many sheets as it takes.
func (doc *document) table(t *table.Table) { doc.setTable(sheet{Table: t}, true) }

// flowingTable is table for one that may start on what is left of a sheet.
func (doc *document) flowingTable(t *table.Table) { doc.setTable(sheet{Table: t}, false) }

func (doc *document) setTable(t sheet, keepWhole bool) {
	if doc.ctx.Err() != nil {
		return
	}
	g := doc.measure(t)
	start := titleStyle.height(len(doc.wrap(t.Title+continues, titleStyle, doc.width))) + doc.headings(g, false)
	whole := start + doc.notes(t.Notes, nil)
	for i := 0; i < len(t.Rows) && whole < doc.bottom; i++ {
		whole += g.body.height(mostLines(doc.wrapRow(g, i)))
	}
	// A table that fits on one sheet is not split; a longer one starts a sheet.
	doc.needRoom(start + g.body.height(1))
	if keepWhole {
		doc.needRoom(whole)
	}
	g.notesAt = &spot{}
	doc.tableHead(g, false)
	if len(t.Rows) == 0 {
		doc.cell([]string{"p.m."}, g.body, box{doc.left, doc.y, doc.width, g.body.height(1)})
		doc.y += g.body.height(1)
	}
	for i := 0; i < len(t.Rows) && doc.ctx.Err() == nil; i++ {
		doc.noteRow(t, i, doc.row(g, doc.wrapRow(g, i), doc.bottom-margin-start, t.rowName(i)))
		doc.progress(1)
	}
	doc.notes(t.Notes, g.notesAt)
	const spaceAfter = 4
	doc.y += spaceAfter
}

// tableHead prints a table's title and headings. If its notes turn out to be on another sheet, it says which, over the footer.
func (doc *document) tableHead(g grid, continued bool) {
	doc.heading(g.Title, continued)
	doc.headings(g, true)
	if len(g.Notes) == 0 {
		return
	}
	here, under := doc.here(), box{doc.left, doc.bottom, doc.width, footerGap}
	doc.later(func() {
		if !g.notesAt.sharesPanel(here) {
			doc.writeLine("Le note di questa tabella sono al foglio "+doc.cite(*g.notesAt)+".", style{size: 7, left: true}, under)
			doc.link(under, *g.notesAt)
		}
	})
}

func mostLines(cells [][]line) int {
	most := 1
	for _, lines := range cells {
		most = max(most, len(lines))
	}
	return most
}

// row prints a row whole, on the next sheet if need be. Only one that is taller
// than a sheet's room goes on over several. It returns where the row begins.
func (doc *document) row(g grid, cells [][]line, room float64, name string) (begins spot) {
	perSheet := max(1, int((room-2*padding)/g.body.leading()))
	for first := 0; first < mostLines(cells); first += perSheet {
		height := g.body.height(min(perSheet, mostLines(cells)-first))
		if doc.y+height > doc.bottom+1e-6 {
			doc.newPage()
			if name != "" {
				doc.mark("da " + name)
			}
			doc.tableHead(g, true)
		}
		if first == 0 {
			begins = doc.here()
		}
		x := doc.left
		for i, lines := range cells {
			s := g.body
			s.left = g.flushLeft[i]
			lines = lines[min(first, len(lines)):min(first+perSheet, len(lines))]
			doc.frame(box{x, doc.y, g.widths[i], height}, thinRule)
			for j, l := range lines {
				s.ink = l.ink
				doc.writeLine(l.text, s, box{x, doc.y + height/2 + (float64(j)-float64(len(lines))/2)*s.leading(), g.widths[i], s.leading()})
			}
			x += g.widths[i]
		}
		doc.y += height
	}
	return begins
}
