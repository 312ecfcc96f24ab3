package audit

import (
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/table"
)

// theirRow is a row of the file, by the table's columns.
type theirRow struct {
	// number counts the file's rows from 1, leaving out any empty lines of a text.
	number int
	cells  [][]table.Entry
}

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

// isFurniture reports whether a row is no row of the table, but its headings again, their numbers, or a title.
func (l layout) isFurniture(row []string, t *table.Table) bool {
	var texts []string
	headings, counts := 0, true
	for place := range row {
		text := at(row, place)
		if text != "" && (len(texts) == 0 || texts[len(texts)-1] != text) {
			texts = append(texts, text)
			counts = counts && text == strconv.Itoa(len(texts))
		}
		if text != "" && !isEmptyMark(text) && (text == at(l.rows[l.row], place) || l.row > 0 && text == at(l.rows[l.row-1], place)) {
			headings++
		}
	}
	return len(texts) == 0 || headings > 1 || counts && len(texts) > 2 || len(texts) == 1 && strings.Contains(loose(texts[0]), loose(t.Title))
}

func beginsNotes(row []string) bool {
	texts := slices.Compact(slices.DeleteFunc(slices.Clone(row), func(text string) bool { return strings.TrimSpace(text) == "" }))
	return len(texts) == 1 && (loose(texts[0]) == "note" || loose(texts[0]) == "notes")
}

// readRows reads the rows under the headings. One with no name of its own goes on from the one before.
func (r *reader) readRows(l layout, t *table.Table) (rows []theirRow) {
	names := identityColumns(t)
	for i := l.row + 1; i < len(l.rows) && !beginsNotes(l.rows[i]); i++ {
		if l.isFurniture(l.rows[i], t) {
			continue
		}
		row := theirRow{i + 1, make([][]table.Entry, len(t.Columns))}
		for column, place := range l.places {
			row.cells[column] = r.entries(at(l.rows[i], place), t.Columns[column].Content)
		}
		switch {
		case !slices.ContainsFunc(row.cells, func(entries []table.Entry) bool { return len(entries) > 0 }):
		case len(rows) > 0 && !hasNameColumn(t):
			row.inheritSignals(rows[len(rows)-1], t)
			rows = append(rows, row)
		case len(rows) > 0 && row.continues(rows[len(rows)-1], t, names[0]):
			for column, entries := range row.cells {
				last := &rows[len(rows)-1].cells[column]
				*last = append(*last, lacking(entries, *last)...)
			}
		default:
			rows = append(rows, row)
		}
	}
	return rows
}

// continues also takes a row whose name is merged with that above. Rows that share a name are told apart by
// their kind, as a train route and a shunting route are, or by the signal before it, as in distanze.
func (row theirRow) continues(above theirRow, t *table.Table, name int) bool {
	differs := func(column int) bool {
		return column >= 0 && t.Columns[column].Key != table.NumberColumn && !slices.Equal(row.cells[column], above.cells[column])
	}
	return len(row.cells[name]) == 0 || !slices.ContainsFunc([]int{name - 1, name, t.Column("Tipo")}, differs)
}

// inheritSignals names the signal of an aspect that has none, as merged cells saved as text leave it.
func (row theirRow) inheritSignals(above theirRow, t *table.Table) {
	for i, column := range t.Columns {
		if column.Content == table.SignalNames && len(row.cells[i]) == 0 && len(row.cells[i+1]) > 0 {
			row.cells[i] = above.cells[i]
		}
	}
}

// pair finds, for each of our rows, the file's, or -1: of those with its identity the most alike, exact matches first.
func pair(t *table.Table, ours []int, theirs []theirRow, places []int) (paired map[int]int, extra []int) {
	names, byIdentity := identityColumns(t), map[string][]int{}
	for i, row := range theirs {
		key := identity(func(column int) []table.Entry { return row.cells[column] }, names)
		byIdentity[key] = append(byIdentity[key], i)
	}
	paired = map[int]int{}
	for _, exact := range []bool{true, false} {
		for _, row := range ours {
			if _, done := paired[row]; done {
				continue
			}
			key := identity(func(column int) []table.Entry { return t.Rows[row].Cells[column].Entries }, names)
			if best, differences := closest(t, row, theirs, byIdentity[key], places); best >= 0 && (differences == 0 || !exact) {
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

func closest(t *table.Table, row int, theirs []theirRow, candidates, places []int) (best, least int) {
	best = -1
	for i, candidate := range candidates {
		differences := 0
		for column, c := range t.Columns {
			if places[column] >= 0 && c.Key != table.NumberColumn && !agree(t.Rows[row].Cells[column].Entries, theirs[candidate].cells[column], c.Content) {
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
