package audit

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// auditor compares one copy of a table with ours.
type auditor struct {
	*survey
	table  *table.Table
	pieces []*piece
}

func (a *auditor) add(d Difference) {
	if d.Table = a.table.Name; d.Dangerous {
		d.Text = message.Compose("DANGER: {1}", d.Text)
	}
	a.report.Differences = append(a.report.Differences, d)
}

func (a *auditor) unread(p *piece, why message.Message) {
	a.report.Unread = append(a.report.Unread, Part{Place: p.place(), Table: a.table.Name, Why: why})
}

func (a *auditor) compare() {
	ours, theirs := a.rowsOf(a.table), a.gather(a.pieces)
	if first := a.pieces[0]; len(theirs) == 0 && len(ours) > 0 && strings.HasSuffix(loose(first.title), "-p-m") {
		a.unread(first, message.New("it is printed p.m., so our {1} {1|row was|rows were} not compared", message.Number(len(ours))))
		return
	}
	// The rows of other stations come last, and are paired only so that they are not extra.
	all := slices.Clone(ours)
	for row := range a.table.Rows {
		if _, wanted := slices.BinarySearch(ours, row); !wanted {
			all = append(all, row)
		}
	}
	paired, extra := pair(a.table, all, theirs)
	compared := map[*piece]int{}
	for _, i := range extra {
		a.extraRow(theirs[i])
		compared[theirs[i].piece]++
	}
	doubtful := a.adjoinsUnread()
	a.missingColumns(ours, doubtful)
	var missing []int
	for _, row := range ours {
		if their, found := paired[row]; found {
			a.compareRow(row, theirs[their])
			a.noteOverrides(row, theirs[their])
			compared[theirs[their].piece]++
		} else {
			missing = append(missing, row)
		}
	}
	a.missingRows(missing, doubtful)
	for _, p := range a.pieces {
		a.report.Read = append(a.report.Read, Part{Place: p.place(), Table: a.table.Name, Rows: compared[p]})
		a.strangeColumns(p)
	}
}

// adjoinsUnread reports whether more of the table may be in a part that could not be read.
func (a *auditor) adjoinsUnread() bool {
	return slices.ContainsFunc(a.report.Unread, func(part Part) bool {
		near := func(p *piece) bool {
			if part.Place.Page == 0 {
				return part.Table != "" && part.Place.Sheet == p.leaf.Sheet
			}
			return max(p.leaf.Page-part.Place.Page, part.Place.Page-p.leaf.Page) <= 1
		}
		return (part.Table == "" || part.Table == a.table.Name) && slices.ContainsFunc(a.pieces, near)
	})
}

func (a *auditor) missingRows(rows []int, doubtful bool) {
	var names []message.Message
	for _, row := range rows {
		name := station.DescribeRow(a.table.Rows[row].Key)
		if names = append(names, name); !doubtful {
			a.add(Difference{Dangerous: true, Cell: table.Address{Table: a.table.Name, Row: row}, Text: message.Compose("row {1} is missing", name), Place: a.pieceOf(row).place()})
		}
	}
	if doubtful && names != nil {
		a.unread(a.pieces[0], message.Compose("these rows are missing, unless they are in what could not be read: {1}", message.Join(", ", names...)))
	}
}

// pieceOf returns the piece that has the row before one of ours, or else the first.
func (a *auditor) pieceOf(row int) *piece {
	if row == 0 || len(a.pieces) == 1 {
		return a.pieces[0]
	}
	before := ourIdentity(a.table, row-1)
	return a.pieces[max(0, slices.IndexFunc(a.pieces, func(p *piece) bool {
		return slices.ContainsFunc(p.theirs, func(row theirRow) bool { return row.key == before })
	}))]
}

func (a *auditor) extraRow(row theirRow) {
	var names []table.Entry
	for _, column := range identityColumns(a.table) {
		names = append(names, row.entries(column)...)
	}
	text := message.New("row {1} is extra (row {2} of the file)", table.Join(names), message.Number(row.row+1))
	if row.piece.isRuled() {
		text = message.New("row {1} is extra", table.Join(names))
	}
	if date := asDate(names); !date.IsZero() {
		text = message.Join(". ", text, date)
	}
	// An extra row of aspects allows something that the rules do not.
	a.add(Difference{Dangerous: !hasNameColumn(a.table), Text: text, Place: row.place()})
}

// lacks reports whether a piece, with those that hold the rest of its width, has no such column.
func (a *auditor) lacks(p *piece, column int) bool {
	return !slices.ContainsFunc(a.pieces, func(other *piece) bool { return other.places[column] >= 0 && (other == p || other.complements(p)) })
}

func (a *auditor) missingColumns(rows []int, doubtful bool) {
	var others []string
	for i, column := range a.table.Columns {
		lacking := slices.IndexFunc(a.pieces, func(p *piece) bool { return len(p.theirs) > 0 && a.lacks(p, i) })
		filled := slices.ContainsFunc(rows, func(row int) bool { return a.table.Rows[row].Cells[i].String() != table.Empty })
		switch text := message.New("column {1} is missing", column.Key); {
		case lacking < 0 || !filled || column.Key == table.NumberColumn:
		case !column.Content.TakesOverrides() && !column.Content.IsOneText():
			others = append(others, column.Key)
		case doubtful:
			a.unread(a.pieces[lacking], text)
		default:
			a.add(Difference{Dangerous: !column.Content.IsOneText(), Text: text, Place: a.pieces[lacking].place()})
		}
	}
	if others != nil {
		a.report.Absent = append(a.report.Absent, message.Compose("columns of {1} that were not found: {2}", station.DescribeTable(string(a.table.Name)), message.Literal(strings.Join(others, ", "))))
	}
}

// strangeColumns reports a column under an unknown heading as not read, if it has entries and may be one of ours.
func (a *auditor) strangeColumns(p *piece) {
	vacant := a.hasLeftOver(p)
	for i, column := range a.table.Columns {
		vacant = vacant || column.Key != table.NumberColumn && a.lacks(p, i)
	}
	if a.noteStrange(p) && vacant {
		a.unread(p, message.New("a column with entries has a heading that is not known"))
	}
}

func (a *auditor) noteOverrides(row int, theirs theirRow) {
	for i, cell := range a.table.Rows[row].Cells {
		if cell.Edit == nil || theirs.cells[i].grid == nil || a.table.Columns[i].Content == table.FreeText {
			continue
		}
		if at := (table.Address{Table: a.table.Name, Row: row, Column: i}); !slices.Contains(a.report.Overridden, at) {
			a.report.Overridden = append(a.report.Overridden, at)
		}
	}
}
