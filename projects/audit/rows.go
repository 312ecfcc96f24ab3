package audit

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"itinera/interlocking/table"
)

// theirRow is a row of the document, by the table's columns.
type theirRow struct {
	cells []theirCell
	// piece and row are where it begins.
	piece *piece
	row   int
	// key is its identity, once its cells are read.
	key string
}

type theirCell struct {
	entries      []table.Entry
	text, struck string
	// grid is nil if the document has no such column.
	grid *grid
	spot
}

func (c theirCell) place() Place { return c.grid.cell(c.row, c.column) }

func (row theirRow) entries(column int) []table.Entry { return row.cells[column].entries }

func (row theirRow) place() Place { return row.piece.cell(row.row, -1) }

// hasNameColumn is false for a table whose rows are chains of signals.
func hasNameColumn(t *table.Table) bool { return t.Frozen > 0 }

// identityColumns lists the columns that tell a table's rows apart. In the aspect table several rows share one identity.
func identityColumns(t *table.Table) (columns []int) {
	for i, column := range t.Columns {
		namesChain := column.Content == table.RouteNames || column.Key == "Protezione: segnale"
		if i == t.Frozen-1 || !hasNameColumn(t) && namesChain {
			columns = append(columns, i)
		}
	}
	return columns
}

func identity(cells func(column int) []table.Entry, columns []int) string {
	var parts []string
	for _, column := range columns {
		parts = append(parts, loose(table.Join(cells(column))))
	}
	return strings.Join(parts, " ")
}

func ourIdentity(t *table.Table, row int) string {
	return identity(func(column int) []table.Entry { return t.Rows[row].Cells[column].Entries }, identityColumns(t))
}

func (row theirRow) identity() string { return identity(row.entries, identityColumns(row.piece.table)) }

// texts lists what a row says, with a merged cell once.
func texts(row []string) (texts []string) {
	for place := range row {
		if text := at(row, place); text != "" {
			texts = append(texts, text)
		}
	}
	return slices.Compact(texts)
}

// isFurniture reports whether a row only numbers the columns, or says that there are no rows.
func isFurniture(texts []string) bool {
	// A column that was added or moved later spoils the count a little.
	counted := 0
	for counted < len(texts) && slices.Contains(texts, strconv.Itoa(counted+1)) {
		counted++
	}
	return counted > 2 && 4*counted > 3*len(texts) || len(texts) == 1 && loose(texts[0]) == "p-m"
}

func beginsNotes(texts []string) bool {
	return len(texts) == 1 && slices.Contains([]string{"note", "notes", "legenda"}, loose(texts[0]))
}

func (s *survey) readRow(p *piece, i int) theirRow {
	row := theirRow{cells: make([]theirCell, len(p.places)), piece: p, row: i}
	for column, place := range p.places {
		if place < 0 {
			continue
		}
		h := p.headings[place]
		cell := theirCell{grid: p.grid, spot: spot{i, h.first}}
		cell.text = strings.Join(texts(p.rows[i][min(h.first, len(p.rows[i])):min(h.last+1, len(p.rows[i]))]), "\n")
		cell.entries, cell.struck = s.entries(cell.text, p.table, column, p.isRuled()), p.struck[cell.spot]
		row.cells[column] = cell
	}
	row.key = row.identity()
	return row
}

// isOfTable reports whether a row has anything that the table could have, apart from its number.
func (s *survey) isOfTable(row theirRow) bool {
	t := row.piece.table
	for column, cell := range row.cells {
		known := func(e table.Entry) bool { return s.isKnown(e.String(), t, column) }
		if t.Columns[column].Key != table.NumberColumn && slices.ContainsFunc(cell.entries, known) {
			return true
		}
	}
	return false
}

// readRows reads the rows of a piece, up to its notes. It passes over titles, and over
// whatever stands apart from the rows and is nothing like them, such as a title block.
func (s *survey) readRows(p *piece) {
	p.theirs, p.passed = nil, nil
	apart, notes := false, false
	for i := p.first; i < p.end; i++ {
		said := texts(p.rows[i])
		if len(said) == 0 || isFurniture(said) || p.areGroups(said) {
			apart = apart || len(said) == 0 && len(p.theirs) > 0
			continue
		}
		row := s.readRow(p, i)
		if last := len(p.theirs) - 1; last >= 0 && row.repeats(p.theirs[last]) {
			continue
		}
		notes = notes || beginsNotes(said)
		isProse := len(said) == 1 && len(strings.Fields(said[0])) > 1 && strings.ContainsFunc(said[0], unicode.IsLetter)
		isStranger := (apart || isProse) && !s.isOfTable(row) && !slices.ContainsFunc(said, isEmptyMark)
		if notes || isStranger {
			p.passed, apart = append(p.passed, i), true
		} else if slices.ContainsFunc(row.cells, func(c theirCell) bool { return len(c.entries) > 0 }) {
			p.theirs, apart = append(p.theirs, row), false
		}
	}
}

// repeats reports whether two rows of a ruled table are the same cells, which a rule elsewhere in the grid has cut.
func (row theirRow) repeats(above theirRow) bool {
	return row.piece.isRuled() && slices.EqualFunc(row.cells, above.cells, func(a, b theirCell) bool { return a.grid == nil || a.place().Area == b.place().Area })
}

// gather joins the rows of some pieces. A row with no name of its own goes on from the one before, over a page's end too.
func (s *survey) gather(pieces []*piece) (rows []theirRow) {
	named := map[string]int{}
	for _, p := range pieces {
		for _, row := range p.theirs {
			last, key := len(rows)-1, row.key
			earlier, met := named[key]
			switch {
			case last >= 0 && row.isRestOf(rows[last]):
				for column, cell := range row.cells {
					whole := &rows[last].cells[column]
					whole.text += "\n" + cell.text
					whole.entries = s.entries(whole.text, p.table, column, true)
				}
			case !hasNameColumn(p.table):
				if last >= 0 {
					row.inheritSignals(rows[last])
				}
				rows = append(rows, row)
			case last >= 0 && row.continues(rows[last]):
				rows[last].add(row)
			case met && rows[earlier].piece.complements(p):
				rows[earlier].add(row)
			default:
				rows, named[key] = append(rows, row), len(rows)
			}
		}
	}
	return rows
}

// isRestOf reports whether a row is what a page's end cut from another.
func (row theirRow) isRestOf(above theirRow) bool {
	isNamed := slices.ContainsFunc(identityColumns(row.piece.table), func(column int) bool { return row.cells[column].text != "" })
	return row.piece.isRuled() && row.piece != above.piece && row.row == row.piece.theirs[0].row && !isNamed
}

func (row theirRow) add(more theirRow) {
	for column, cell := range more.cells {
		if whole := &row.cells[column]; whole.grid == nil {
			*whole = cell
		} else {
			whole.entries, whole.struck = slices.Concat(whole.entries, lacking(cell.entries, whole.entries)), cmp.Or(whole.struck, cell.struck)
		}
	}
}

// continues reports whether a row goes on from the one above: it has no name, or the same. Rows that share a name are told apart by
// their kind, as a train route and a shunting route are, or by the signal before it, as in distanze.
func (row theirRow) continues(above theirRow) bool {
	t := row.piece.table
	name := identityColumns(t)[0]
	differs := func(column int) bool {
		return column >= 0 && t.Columns[column].Key != table.NumberColumn && !slices.Equal(row.entries(column), above.entries(column))
	}
	return row.cells[name].text == "" && row.cells[name].struck == "" || !slices.ContainsFunc([]int{name - 1, name, t.Column("Tipo")}, differs)
}

// inheritSignals names the signal of an aspect that has none, as merged cells saved as text leave it.
func (row theirRow) inheritSignals(above theirRow) {
	for i, column := range row.piece.table.Columns {
		if cell := &row.cells[i]; column.Content == table.SignalNames && cell.text+cell.struck == "" && len(row.entries(i+1)) > 0 {
			cell.entries = above.entries(i)
		}
	}
}

// pair finds, for each of our rows, the document's: of those with its identity the most alike, exact matches first.
func pair(t *table.Table, ours []int, theirs []theirRow) (paired map[int]int, extra []int) {
	byIdentity := map[string][]int{}
	for i, row := range theirs {
		key := row.identity()
		byIdentity[key] = append(byIdentity[key], i)
	}
	paired = map[int]int{}
	for _, exact := range []bool{true, false} {
		for _, row := range ours {
			if _, done := paired[row]; done {
				continue
			}
			key := ourIdentity(t, row)
			if best, differences := closest(t, row, theirs, byIdentity[key]); best >= 0 && (differences == 0 || !exact) {
				paired[row] = byIdentity[key][best]
				byIdentity[key] = slices.Delete(byIdentity[key], best, best+1)
			}
		}
	}
	for _, left := range byIdentity {
		extra = append(extra, left...)
	}
	slices.Sort(extra)
	return paired, extra
}

func closest(t *table.Table, row int, theirs []theirRow, candidates []int) (best, least int) {
	best = -1
	for i, candidate := range candidates {
		differences := 0
		for column, c := range t.Columns {
			if theirs[candidate].cells[column].grid != nil && c.Key != table.NumberColumn && !agree(t.Rows[row].Cells[column].Entries, theirs[candidate].entries(column), c.Content) {
				differences++
			}
		}
		if best < 0 || differences < least {
			best, least = i, differences
		}
		if least == 0 {
			break
		}
	}
	return best, least
}
