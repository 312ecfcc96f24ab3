package editor

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
)

// RowName is what a reader would call a row: the name in its first columns, or else its routes.
func RowName(d *derive.Design, name table.Name, row int) string {
	t := d.Table(name)
	if t.Frozen == 0 {
		var routes []string
		for _, r := range d.RowRoutes(name, row) {
			routes = append(routes, d.Routes[r].Name)
		}
		if routes != nil {
			return strings.Join(routes, "; ")
		}
	}
	for i, cell := range t.Rows[row].Cells {
		if t.Columns[i].Key != table.NumberColumn && len(cell.Entries) > 0 {
			return cell.String()
		}
	}
	return table.Empty
}

// ColumnName is a column's heading, after its group's if another column has the same.
func ColumnName(t *table.Table, column int) string {
	own := t.Columns[column]
	if own.Group != "" && slices.ContainsFunc(t.Columns, func(c table.Column) bool { return c.Heading == own.Heading && c != own }) {
		return own.Group + ", " + own.Heading
	}
	return own.Heading
}

// CellName names a cell within its table, in the words of the sheet.
func CellName(d *derive.Design, at table.Address) message.Message {
	return message.New("Row {1}, “{2}”", RowName(d, at.Table, at.Row), ColumnName(d.Table(at.Table), at.Column))
}
