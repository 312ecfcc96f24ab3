package window

import (
	"context"
	"slices"
	"strings"

	"itinera/app/internal/locale"
	"itinera/editor/grid"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// query asks for the rows of a table. It holds nothing of the window, so it can be answered beside it.
type query struct {
	design *derive.Design
	// table is "" for the matrix.
	table table.Name
	// text is in lower case.
	text, station string
	concerns      *concern
}

// listing is the answer to a query.
type listing struct {
	design *derive.Design
	// table is nil for the matrix.
	table *table.Table
	// rows lists the table's rows that pass the filters or, for the matrix, its routes.
	rows []int
}

// isOf reports whether what is of station s is listed under a station's name. No name lists all, and what is of none is always listed.
func isOf(d *derive.Design, s derive.StationIndex, name string) bool {
	return name == "" || s == station.None || d.Stations[s].Name == name
}

func (q query) matches(text string) bool { return strings.Contains(strings.ToLower(text), q.text) }

func (q query) passes(t *table.Table, row int) bool {
	return (q.station == "" || isOf(q.design, q.design.RowStation(t.Name, row), q.station)) &&
		(q.concerns == nil || q.concerns.row(t, row)) &&
		(q.text == "" || slices.ContainsFunc(t.Rows[row].Cells, func(cell table.Cell) bool { return q.matches(cell.String()) }))
}

func (q query) list(ctx context.Context) (listing, grid.Model) {
	switch {
	case q.design == nil:
		return listing{}, grid.Model{}
	case q.table == "":
		return q.matrix()
	}
	l := listing{design: q.design, table: q.design.Table(q.table)}
	for row := range l.table.Rows {
		if ctx.Err() == nil && q.passes(l.table, row) {
			l.rows = append(l.rows, row)
		}
	}
	return l, l.model()
}

// addedColumns is how many columns the grid puts before the table's own: rows with no name column show their keys.
func (l listing) addedColumns() int {
	if l.table.Frozen == 0 {
		return 1
	}
	return 0
}

func (l listing) model() grid.Model {
	added := l.addedColumns()
	model := grid.Model{Rows: len(l.rows), Frozen: l.table.Frozen + added, Cell: func(row, column int) grid.Cell {
		shown := &l.table.Rows[l.rows[row]]
		if column < added {
			return grid.Cell{Text: shown.Key}
		}
		cell := shown.Cells[column-added]
		return grid.Cell{Text: cell.String(), Marked: cell.Edit != nil}
	}}
	if added > 0 {
		model.Columns = []grid.Column{{Heading: locale.T("Row")}}
	}
	for _, column := range l.table.Columns {
		model.Columns = append(model.Columns, grid.Column{Heading: column.Heading, Group: column.Group})
	}
	return model
}
