package actions

import (
	"io"
	"slices"

	"itinera/app/internal/locale"
	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/audit"
	"itinera/projects/sheets"
)

// Adopt returns the project with another party's cells as overrides, and says which differences no override can hold.
func Adopt(d *derive.Design, report audit.Report, reason string) (p station.Project, left []message.Message) {
	var changes []editor.CellChange
	for _, difference := range report.Differences {
		if !difference.InCell {
			left = append(left, message.Compose("not taken over: {1}", difference.Text))
			continue
		}
		t := d.Table(difference.Cell.Table)
		column := t.Columns[difference.Cell.Column]
		complain := func(err error) {
			left = append(left, message.Compose("not taken over: {1}",
				message.Compose("row {1}, {2}: {3}", message.Literal(t.Rows[difference.Cell.Row].Key), message.Literal(column.Key), message.From(err))))
		}
		entries := slices.DeleteFunc(slices.Clone(difference.Theirs), func(entry table.Entry) bool {
			_, err := d.ParseEntry(entry.String(), column.Content, nil)
			if err != nil && !column.Content.IsPositional() {
				complain(err)
			}
			return err != nil && !column.Content.IsPositional()
		})
		if change, err := editor.ChangeCell(d, difference.Cell, table.Join(entries)); err != nil {
			complain(err)
		} else if change.Changes() {
			changes = append(changes, change)
		}
	}
	return editor.ApplyChanges(d, changes, reason), left
}

// AuditVerdict sums an audit up. It claims agreement only of a document that was read whole.
func AuditVerdict(report audit.Report, source string) message.Message {
	rows := 0
	for _, part := range report.Read {
		rows += part.Rows
	}
	differences := message.Number(len(report.Differences))
	switch {
	case len(report.Unread) > 0:
		return message.New("{1} was read only in part. Differences in the {2} {2|row|rows} compared: {3}", source, message.Number(rows), differences)
	case len(report.Differences) > 0:
		return message.New("Differences in {1}: {2}", source, differences)
	}
	return message.New("{1} agrees with the project in the {2} {2|row|rows} compared", source, message.Number(rows))
}

// AuditLine is a line of an audit's result, with its place in the other party's document.
type AuditLine struct {
	Line
	Theirs audit.Place
	// Table is the one of ours that it is about, if any.
	Table table.Name
}

// Coverage says what an audit rests on: what it could not read, how the reference is weakened, what it read, and what it left.
func Coverage(d *derive.Design, report audit.Report) (lines []AuditLine) {
	add := func(line Line, place audit.Place, name table.Name) {
		if !line.Text.IsZero() {
			lines = append(lines, AuditLine{line, place, name})
		}
	}
	for _, part := range report.Unread {
		add(Line{Text: message.Compose("NOT READ: {1}", part.Describe()), Alarming: true}, part.Place, part.Table)
	}
	if len(report.Strange) > 0 {
		add(Line{Text: report.Strangeness()}, report.Strange[0].Place, report.Strange[0].Table)
	}
	add(Line{Text: report.Weakness()}, audit.Place{}, "")
	for _, at := range report.Overridden {
		t, cell := d.Table(at.Table), d.Cell(at)
		add(Line{Cell: at, Text: message.Compose("overridden: {1}, row {2}, {3} has {4}, where the rules give {5}", station.DescribeTable(string(at.Table)),
			station.DescribeRow(t.Rows[at.Row].Key), message.Literal(t.Columns[at.Column].Key), message.Literal(cell.String()), message.Literal(table.Join(cell.Derived())))}, audit.Place{}, at.Table)
	}
	for _, part := range report.Read {
		add(Line{Text: message.Compose("read: {1}", part.Describe())}, part.Place, part.Table)
	}
	for _, part := range report.Skipped {
		add(Line{Text: message.Compose("left out: {1}", part.Describe())}, part.Place, part.Table)
	}
	for _, text := range report.Absent {
		add(Line{Text: text}, audit.Place{}, "")
	}
	return lines
}

// WriteFindings writes an audit as CSV: its verdict, each difference with both cells, and its coverage.
func WriteFindings(path string, d *derive.Design, report audit.Report, source string) error {
	list := &table.Table{}
	for _, heading := range []message.Template{"Table", "Row", "Column", "Place in the document", "In the document", "In the project", "Finding"} {
		list.Columns = append(list.Columns, table.Column{Key: locale.T(heading)})
	}
	add := func(finding message.Message, texts ...string) {
		row := table.Row{Cells: make([]table.Cell, len(list.Columns))}
		for i, text := range texts {
			if text != "" {
				row.Cells[i].Entries = []table.Entry{{Name: text}}
			}
		}
		row.Cells[len(row.Cells)-1].Entries = []table.Entry{{Name: locale.Say(finding)}}
		list.Rows = append(list.Rows, row)
	}
	add(AuditVerdict(report, source))
	for _, difference := range report.Differences {
		t, at := d.Table(difference.Table), difference.Cell
		var row, column, theirs, ours string
		if at.Table != "" {
			row = t.Rows[at.Row].Key
		}
		if difference.InCell {
			column, theirs, ours = t.Columns[at.Column].Key, table.Join(difference.Theirs), d.Cell(at).String()
		}
		add(difference.Text, t.Title, row, column, locale.Say(difference.Place.Describe()), theirs, ours)
	}
	for _, line := range Coverage(d, report) {
		add(line.Text)
	}
	return WriteFile(path, func(w io.Writer) error { return sheets.WriteCSV(w, list) })
}

// RemarkOnDifferences returns the project with a comment for each difference that has none yet, and how many that is.
func RemarkOnDifferences(d *derive.Design, differences []audit.Difference, source string, by station.Stamp) (p station.Project, added int) {
	p = d.Pinned()
	for _, difference := range differences {
		remark := station.Remark{Text: source + ": " + locale.Say(difference.Describe())}
		if slices.ContainsFunc(p.Remarks, func(other station.Remark) bool { return other.Text == remark.Text }) {
			continue
		}
		if difference.Cell.Table != "" {
			remark = editor.CellRemark(d, difference.Cell, remark.Text)
		}
		if remark.Severity = station.Minor; difference.Dangerous {
			remark.Severity = station.Blocking
		}
		p, added = editor.AddRemark(p, remark, by), added+1
	}
	return p, added
}
