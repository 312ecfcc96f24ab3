package window

import (
	"slices"
	"strings"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// tableMarks is what the designer and the reviewer have left on a design's tables.
type tableMarks struct {
	edited, commented map[table.Name]int
	// comments leaves out those that are closed.
	comments map[table.Address][]station.Remark
}

func marksOf(d *derive.Design) tableMarks {
	m := tableMarks{map[table.Name]int{}, map[table.Name]int{}, map[table.Address][]station.Remark{}}
	edited := map[table.Address]bool{}
	for _, o := range d.Project.Overrides {
		// An edit that has lost its cell still marks its table.
		if at, err := d.Locate(o); err != nil || !edited[at] {
			edited[at] = true
			m.edited[table.Name(o.Table)]++
		}
	}
	for _, remark := range d.Project.Remarks {
		if at, err := d.Locate(remark.Cell()); err == nil && remark.Status != station.Closed {
			m.comments[at] = append(m.comments[at], remark)
			m.commented[at.Table]++
		}
	}
	return m
}

// tableList offers the tables by their titles, and last the matrix, which has no name.
type tableList struct {
	list    *ui.ReadingList
	names   []table.Name
	chosen  table.Name
	changed func()
}

func newTableList(changed func()) *tableList {
	l := &tableList{names: append(derive.TableNames(), ""), changed: changed}
	l.chosen, l.list = l.names[0], ui.NewReadingList(func(row int) { l.choose(l.names[row]) })
	l.mark(tableMarks{})
	return l
}

func (l *tableList) choose(name table.Name) {
	if row := slices.Index(l.names, name); name != l.chosen {
		l.chosen = name
		l.list.SetCurrent(row)
		l.list.Reveal(row)
		l.changed()
	}
}

func (l *tableList) mark(marks tableMarks) {
	rows := make([]ui.ReadingRow, len(l.names))
	for i, name := range l.names {
		if rows[i].Text = locale.T("Matrix of all conflicts"); name != "" {
			rows[i].Text = derive.Headings(name).Title
		}
		var notes []string
		if n := marks.edited[name]; n > 0 {
			notes = append(notes, locale.T("edits: {1}", message.Number(n)))
		}
		if n := marks.commented[name]; n > 0 {
			notes = append(notes, locale.T("comments: {1}", message.Number(n)))
		}
		rows[i].Caption = strings.Join(notes, " · ")
	}
	l.list.SetRows(rows, slices.Index(l.names, l.chosen))
}
