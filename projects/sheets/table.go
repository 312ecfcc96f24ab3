package sheets

import (
	"slices"
	"strconv"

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
				cells[i] = append(cells[i], line{wrapped, [...]plan.Ink{plan.InkPaper, plan.InkAdded, plan.InkRemoved}[part]})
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
	if doc.needRoom(start + g.body.height(1)); keepWhole {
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

// headings returns the height of the grouped and numbered headings, and prints them if told to.
func (doc *document) headings(g grid, draw bool) float64 {
	type span struct {
		lines    []string
		x, width float64
	}
	var groups, columns []span
	var groupHeight, columnHeight float64
	x := doc.left
	for i, column := range g.Columns {
		columns = append(columns, span{doc.wrap(column.Heading, g.heading, g.widths[i]), x, g.widths[i]})
		columnHeight = max(columnHeight, g.heading.height(len(columns[i].lines)))
		if column.Group != "" && (i == 0 || g.Columns[i-1].Group != column.Group) {
			width := 0.0
			for j := i; j < len(g.Columns) && g.Columns[j].Group == column.Group; j++ {
				width += g.widths[j]
			}
			groups = append(groups, span{doc.wrap(column.Group, g.heading, width), x, width})
			groupHeight = max(groupHeight, g.heading.height(len(groups[len(groups)-1].lines)))
		}
		x += g.widths[i]
	}
	numbers := style{size: max(smallestType, g.heading.size-1), shaded: true}
	total := groupHeight + columnHeight + numbers.height(1) - padding
	if !draw {
		return total
	}
	for _, group := range groups {
		doc.cell(group.lines, g.heading, box{group.x, doc.y, group.width, groupHeight})
	}
	for i, column := range columns {
		b := box{column.x, doc.y, column.width, groupHeight + columnHeight}
		if g.Columns[i].Group != "" {
			b.y, b.height = b.y+groupHeight, columnHeight
		}
		doc.cell(column.lines, g.heading, b)
		doc.cell([]string{strconv.Itoa(i + 1)}, numbers, box{b.x, b.y + b.height, b.width, numbers.height(1) - padding})
	}
	doc.y += total
	return total
}

// notes returns the height of a Note table, and prints it if given a place to record where.
func (doc *document) notes(notes []table.Note, printedAt *spot) float64 {
	if len(notes) == 0 {
		return 0
	}
	const gap, numberWidth = 2.5, 18.0
	head, body := style{size: 7.5, bold: true, shaded: true}, style{size: 7.5, left: true}
	total := gap + 2*head.height(1)
	texts := make([][]string, len(notes))
	for i, note := range notes {
		texts[i] = doc.wrap(note.Text, body, doc.width-numberWidth)
		total += body.height(len(texts[i]))
	}
	if printedAt == nil {
		return total
	}
	doc.needRoom(min(total, doc.bottom/2))
	*printedAt = doc.here()
	doc.y += gap
	doc.cell([]string{"Note"}, head, box{doc.left, doc.y, doc.width, head.height(1)})
	doc.y += head.height(1)
	perSheet := int((doc.bottom - margin - 2*padding) / body.leading())
	line := func(number string, text []string, s style) {
		height := s.height(len(text))
		doc.needRoom(height)
		doc.cell(text, s, box{doc.left + numberWidth, doc.y, doc.width - numberWidth, height})
		s.left = false
		doc.cell([]string{number}, s, box{doc.left, doc.y, numberWidth, height})
		doc.y += height
	}
	line("Numero", []string{"Descrizione"}, head)
	for i, note := range notes {
		for part := range slices.Chunk(texts[i], perSheet) {
			line(note.Number, part, body)
		}
	}
	return total
}
