package window

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"itinera/app/internal/locale"
	"itinera/editor"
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
	sorting       grid.Sorting
	// columns holds the text that a column's cell must have.
	columns    map[int]string
	onlyMarked bool
}

// listing is the answer to a query.
type listing struct {
	design *derive.Design
	// table is nil for the matrix.
	table *table.Table
	// rows lists the table's rows that pass the filters or, for the matrix, its routes.
	rows  []int
	marks tableMarks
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

func (q query) list(ctx context.Context) (l listing, model grid.Model) {
	if q.design == nil {
		return l, model
	}
	marks := marksOf(q.design)
	if q.table == "" {
		l, model = q.matrix()
	} else {
		l = listing{design: q.design, table: q.design.Table(q.table)}
		for row := range l.table.Rows {
			if ctx.Err() == nil && q.passes(l.table, row) {
				l.rows = append(l.rows, row)
			}
		}
		model = l.model(marks.comments)
	}
	order, rows, cell := q.order(ctx, model), l.rows, model.Cell
	l.marks, l.rows = marks, make([]int, len(order))
	for i, row := range order {
		l.rows[i] = rows[row]
	}
	model.Rows, model.Sorting, model.Filtered = len(order), q.sorting, map[int]bool{}
	model.Cell = func(row, column int) grid.Cell { return cell(order[row], column) }
	for column := range q.columns {
		model.Filtered[column] = true
	}
	return l, model
}

// order lists the rows of a model that the columns' filters let through, sorted. Empty cells come last either way.
func (q query) order(ctx context.Context, model grid.Model) (order []int) {
	keys := make([]string, model.Rows)
	sorted := q.sorting.Direction != grid.Unsorted && q.sorting.Column < len(model.Columns)
	for row := 0; row < model.Rows && ctx.Err() == nil; row++ {
		if !q.keeps(model, row) {
			continue
		}
		if order = append(order, row); sorted {
			keys[row] = model.Cell(row, q.sorting.Column).Text
		}
	}
	blank := func(row int) int {
		if keys[row] == "" || keys[row] == table.Empty {
			return 1
		}
		return 0
	}
	if sorted {
		slices.SortStableFunc(order, func(a, b int) int {
			return cmp.Or(blank(a)-blank(b), int(q.sorting.Direction)*station.CompareNames(keys[a], keys[b]))
		})
	}
	return order
}

func (q query) keeps(model grid.Model, row int) bool {
	for column, text := range q.columns {
		if column < len(model.Columns) && !strings.Contains(strings.ToLower(model.Cell(row, column).Text), strings.ToLower(text)) {
			return false
		}
	}
	for column := 0; q.onlyMarked && column < len(model.Columns); column++ {
		if cell := model.Cell(row, column); cell.Marked || cell.Commented {
			return true
		}
	}
	return !q.onlyMarked
}

// addressOf returns the table's cell at a place of the grid, if it is one.
func (l listing) addressOf(at grid.Position) (table.Address, bool) {
	if l.table == nil || at.Column < l.addedColumns() {
		return table.Address{}, false
	}
	return table.Address{Table: l.table.Name, Row: l.rows[at.Row], Column: at.Column - l.addedColumns()}, true
}

// addedColumns is how many columns the grid puts before the table's own: rows with no name column are given one.
func (l listing) addedColumns() int {
	if l.table.Frozen == 0 {
		return 1
	}
	return 0
}

func (l listing) model(comments map[table.Address][]station.Remark) grid.Model {
	added := l.addedColumns()
	model := grid.Model{Rows: len(l.rows), Frozen: l.table.Frozen + added, Cell: func(row, column int) grid.Cell {
		shown := &l.table.Rows[l.rows[row]]
		if column < added {
			return grid.Cell{Text: editor.RowName(l.design, l.table.Name, l.rows[row])}
		}
		cell := shown.Cells[column-added]
		at := table.Address{Table: l.table.Name, Row: l.rows[row], Column: column - added}
		return grid.Cell{Text: cell.String(), Marked: cell.Edit != nil, Commented: comments[at] != nil}
	}}
	if added > 0 {
		model.Columns = []grid.Column{{Heading: locale.T("Route")}}
	}
	for _, column := range l.table.Columns {
		model.Columns = append(model.Columns, grid.Column{Heading: column.Heading, Group: column.Group})
	}
	return model
}
