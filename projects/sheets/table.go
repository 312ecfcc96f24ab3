package sheets

import (
	"slices"
	"strconv"

	"itinera/interlocking/table"
)

// editedMark follows a cell that the designer changed.
const editedMark = " *"

// grid is a table measured for the page.
type grid struct {
	*table.Table
	widths        []float64
	body, heading style
	// flushLeft marks the columns of prose.
	flushLeft []bool
}

func printed(cell table.Cell) string {
	if cell.Edit != nil {
		return cell.String() + editedMark
	}
	return cell.String()
}

// table prints a table with its notes, over as many sheets as it takes.
func (doc *document) table(t *table.Table) { doc.setTable(t, true) }

// flowingTable is table for one that may start on what is left of a sheet.
func (doc *document) flowingTable(t *table.Table) { doc.setTable(t, false) }

func (doc *document) setTable(t *table.Table, keepWhole bool) {
	g := doc.measure(t)
	notes := t.Notes
	if slices.ContainsFunc(t.Rows, func(r table.Row) bool {
		return slices.ContainsFunc(r.Cells, func(c table.Cell) bool { return c.Edit != nil })
	}) {
		notes = append(slices.Clone(notes), table.Note{Number: "*", Text: "Casella modificata dal progettista: il motivo è nell'elenco delle modifiche."})
	}
	rows := make([][][]string, len(t.Rows))
	start := titleStyle.height(1) + doc.headings(g, false)
	whole := start + doc.notes(notes, false)
	for i, row := range t.Rows {
		for j, cell := range row.Cells {
			rows[i] = append(rows[i], doc.wrap(printed(cell), g.body, g.widths[j]))
		}
		whole += g.body.height(mostLines(rows[i]))
	}
	// A table that fits on one sheet is not split; a longer one starts a sheet.
	if doc.needRoom(start + g.body.height(1)); keepWhole {
		doc.needRoom(whole)
	}
	doc.heading(t.Title, false)
	doc.headings(g, true)
	if len(rows) == 0 {
		doc.cell([]string{"p.m."}, g.body, box{margin, doc.y, bodyWidth, g.body.height(1)})
		doc.y += g.body.height(1)
	}
	for _, row := range rows {
		doc.row(g, row, bodyBottom-margin-start)
	}
	doc.notes(notes, true)
	const spaceAfter = 4
	doc.y += spaceAfter
}

func mostLines(cells [][]string) int {
	most := 1
	for _, lines := range cells {
		most = max(most, len(lines))
	}
	return most
}

// row prints a row whole, on the next sheet if need be. Only one that is taller
// than a sheet's room goes on over several.
func (doc *document) row(g grid, cells [][]string, room float64) {
	perSheet := max(1, int((room-2*padding)/g.body.leading()))
	for first := 0; first < mostLines(cells); first += perSheet {
		height := g.body.height(min(perSheet, mostLines(cells)-first))
		if doc.y+height > bodyBottom+1e-6 {
			doc.newPage()
			doc.heading(g.Title, true)
			doc.headings(g, true)
		}
		x := margin
		for i, lines := range cells {
			s := g.body
			s.left = g.flushLeft[i]
			doc.cell(lines[min(first, len(lines)):min(first+perSheet, len(lines))], s, box{x, doc.y, g.widths[i], height})
			x += g.widths[i]
		}
		doc.y += height
	}
}

// headings returns the height of the grouped and numbered headings, and prints them if told to.
func (doc *document) headings(g grid, draw bool) float64 {
	type span struct {
		lines    []string
		x, width float64
	}
	var groups, columns []span
	var groupHeight, columnHeight float64
	x := margin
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
	numbers := style{size: g.heading.size - 1, shaded: true}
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

// notes returns the height of a Note table, and prints it if told to.
func (doc *document) notes(notes []table.Note, draw bool) float64 {
	if len(notes) == 0 {
		return 0
	}
	const gap, numberWidth = 2.5, 18.0
	head, body := style{size: 7.5, bold: true, shaded: true}, style{size: 7.5, left: true}
	total := gap + 2*head.height(1)
	texts := make([][]string, len(notes))
	for i, note := range notes {
		texts[i] = doc.wrap(note.Text, body, bodyWidth-numberWidth)
		total += body.height(len(texts[i]))
	}
	if !draw {
		return total
	}
	doc.needRoom(total)
	doc.y += gap
	doc.cell([]string{"Note"}, head, box{margin, doc.y, bodyWidth, head.height(1)})
	doc.y += head.height(1)
	line := func(number string, text []string, s style) {
		height := s.height(len(text))
		doc.cell(text, s, box{margin + numberWidth, doc.y, bodyWidth - numberWidth, height})
		s.left = false
		doc.cell([]string{number}, s, box{margin, doc.y, numberWidth, height})
		doc.y += height
	}
	line("Numero", []string{"Descrizione"}, head)
	for i, note := range notes {
		line(note.Number, texts[i], body)
	}
	return total
}
