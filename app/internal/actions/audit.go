package actions

import (
	"slices"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/audit"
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
