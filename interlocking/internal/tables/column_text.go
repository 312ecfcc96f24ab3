package tables

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// designersColumns lists the columns that the project adds to a table.
func (b *Book) designersColumns(t table.Table) []table.Column {
	own := len(t.Columns)
	for i, added := range b.Project.Columns {
		switch {
		case table.Name(added.Table) != t.Name:
		case t.Column(added.Heading) >= 0:
			b.warn(station.Ref{Kind: station.KindColumn, Index: i}, message.New("the table already has this column"))
		default:
			t.Columns = append(t.Columns, table.Column{Key: added.Heading, Heading: added.Heading, Content: table.FreeText})
		}
	}
	return t.Columns[own:]
}

// designersColumn holds remarks. It is the one kind of column that says nothing to the logic.
func designersColumn[Row any](heading table.Column) column[Row] {
	return column[Row]{
		Column: heading, stage: lastStage,
		print: func(b *Book, at table.Address, _ Row) table.Cell {
			return table.Cell{Entries: textCell(b.remarks[at]...).Entries, Edit: b.cells[at].record()}
		},
		edit: func(b *Book, at table.Address, _ Row) editor {
			return valueCell[string]{
				book: b, kind: freeText, reads: [][]table.Entry{textCell(b.remarks[at]...).Entries},
				admit: func([]string) error { return nil },
				store: func(texts, _ []string, override int) {
					b.noteEdit(at, nil, override)
					b.remarks[at] = texts
				},
			}
		},
	}
}
