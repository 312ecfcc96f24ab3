package table

import "slices"

// CellChange is how one cell differs between two states of a table.
type CellChange struct {
	Column         string
	Added, Removed []Entry
}

// RowChange is a row that is new, is gone, or has cells that differ.
type RowChange struct {
	Key string
	// Old and New are the row's indices, and -1 where it is not there.
	Old, New int
	Cells    []CellChange
}

// NumberColumn is the key of the column that only counts the rows.
const NumberColumn = "N."

// Compare lists what differs between two states of a table, row by row. Rows and columns are
// known by their keys, and a row's number is no part of it. The rows that are gone come last.
func Compare(old, now *Table) []RowChange {
	oldRows := make(map[string]int, len(old.Rows))
	for i, row := range old.Rows {
		oldRows[row.Key] = i
	}
	columns := slices.Concat(now.Columns, slices.DeleteFunc(slices.Clone(old.Columns), func(c Column) bool { return now.Column(c.Key) >= 0 }))
	places := make([][2]int, len(columns))
	for i, column := range columns {
		places[i] = [2]int{old.Column(column.Key), now.Column(column.Key)}
	}
	var changes []RowChange
	note := func(change RowChange) {
		for i, column := range columns {
			from, to := old.entries(change.Old, places[i][0]), now.entries(change.New, places[i][1])
			if cell := compareCells(column, from, to); column.Key != NumberColumn && len(cell.Added)+len(cell.Removed) > 0 {
				change.Cells = append(change.Cells, cell)
			}
		}
		if change.Cells != nil {
			changes = append(changes, change)
		}
	}
	for i, row := range now.Rows {
		was, kept := oldRows[row.Key]
		if delete(oldRows, row.Key); !kept {
			was = -1
		}
		note(RowChange{Key: row.Key, Old: was, New: i})
	}
	for i, row := range old.Rows {
		if _, gone := oldRows[row.Key]; gone {
			note(RowChange{Key: row.Key, Old: i, New: -1})
		}
	}
	return changes
}

func (t *Table) entries(row, column int) []Entry {
	if row < 0 || column < 0 {
		return nil
	}
	return t.Rows[row].Cells[column].Entries
}

func compareCells(column Column, from, to []Entry) CellChange {
	switch {
	case slices.Equal(from, to):
		return CellChange{}
	case column.Content.IsPositional():
		return CellChange{column.Key, to, from}
	}
	lacking := func(entries, others []Entry) []Entry {
		return slices.DeleteFunc(slices.Clone(entries), func(e Entry) bool { return slices.Contains(others, e) })
	}
	return CellChange{column.Key, lacking(to, from), lacking(from, to)}
}
