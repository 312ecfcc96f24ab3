package tables

import (
	"slices"
	"sync"

	"itinera/interlocking/table"
)

// tableInfo is what a table has besides its rows and columns.
type tableInfo struct {
	name  table.Name
	title string
	notes []table.Note
	// frozen is the number of leading columns that identify a row.
	frozen int
	// document is the file that the table is delivered in, unless the project says otherwise.
	document      Document
	opensDocument bool
}

// definition is a table whose rows each stand for a Row: a route, say, or a group of points.
type definition[Row any] struct {
	heading tableInfo
	rows    func(b *Book) []Row
	rowKind rowKind[Row]
	columns []column[Row]
}

// anyDefinition is a definition, whatever its rows stand for.
type anyDefinition interface {
	info() tableInfo
	headings() table.Table
	renameRow(rename Renamer, key string) string
	open(b *Book, designers []table.Column) *page
}

// page is a table of one book.
type page struct {
	// headings has the designer's own columns too.
	headings table.Table
	table    func() *table.Table
	subject  func(row int) Subject
	// find returns the row with a key, or -1.
	find       func(key string) int
	respellRow func(pins *pinner, key string) (string, error)
	why        func(at table.Address, place int) Explanation
	// editor returns nil for a cell that takes no overrides.
	editor func(at table.Address) editor
	stages []stage // by column
}

func (def definition[Row]) info() tableInfo { return def.heading }

func (def definition[Row]) headings() table.Table {
	t := table.Table{Name: def.heading.name, Title: def.heading.title, Notes: slices.Clone(def.heading.notes), Frozen: def.heading.frozen}
	for _, c := range def.columns {
		t.Columns = append(t.Columns, c.Column)
	}
	return t
}

func (def definition[Row]) renameRow(rename Renamer, key string) string {
	if def.rowKind.rename == nil {
		return key
	}
	return def.rowKind.rename(rename, key)
}

func (def definition[Row]) open(b *Book, designers []table.Column) *page {
	for _, heading := range designers {
		def.columns = append(slices.Clip(def.columns), designersColumn[Row](heading))
	}
	rows := sync.OnceValue(func() []Row { return def.rows(b) })
	index := sync.OnceValue(func() map[string]int { return def.index(b, rows()) })
	p := &page{
		headings:   def.headings(),
		table:      sync.OnceValue(func() *table.Table { return def.print(b, rows()) }),
		subject:    func(row int) Subject { return def.rowKind.subject(b, rows()[row]) },
		find:       func(key string) int { return index()[key] - 1 },
		respellRow: def.rowKind.respell,
		why: func(at table.Address, place int) Explanation {
			if why := def.columns[at.Column].why; why != nil {
				return why(b, rows()[at.Row], place)
			}
			return def.rowKind.why(b, rows()[at.Row])
		},
		editor: func(at table.Address) editor {
			if edit := def.columns[at.Column].edit; edit != nil {
				return edit(b, at, rows()[at.Row])
			}
			return nil
		},
	}
	for _, c := range def.columns {
		p.stages = append(p.stages, c.stage)
	}
	return p
}

// index gives each key the number of its first row, from 1.
func (def definition[Row]) index(b *Book, rows []Row) map[string]int {
	numbers := make(map[string]int, len(rows))
	for i, row := range slices.Backward(rows) {
		numbers[def.rowKind.key(b, row)] = i + 1
	}
	return numbers
}

func (def definition[Row]) print(b *Book, rows []Row) *table.Table {
	t, width := def.headings(), len(def.columns)
	cells := make([]table.Cell, len(rows)*width)
	t.Rows = make([]table.Row, len(rows))
	for i, row := range rows {
		t.Rows[i] = table.Row{Key: def.rowKind.key(b, row), Cells: cells[i*width : (i+1)*width]}
		for j, c := range def.columns {
			t.Rows[i].Cells[j] = c.print(b, table.Address{Table: t.Name, Row: i, Column: j}, row)
		}
	}
	return &t
}
