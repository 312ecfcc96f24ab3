package sheets

import (
	"encoding/csv"
	"io"
	"strings"

	"itinera/interlocking/table"
)

// WriteCSV writes a table with one heading row.
func WriteCSV(w io.Writer, t *table.Table) error { return writeSeparated(w, t, ',') }

// TabSeparated spells a table as spreadsheets take it from the clipboard.
func TabSeparated(t *table.Table) string {
	var text strings.Builder
	_ = writeSeparated(&text, t, '\t') // A Builder does not fail.
	return text.String()
}

func writeSeparated(w io.Writer, t *table.Table, separator rune) error {
	out := csv.NewWriter(w)
	out.Comma = separator
	record := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		record[i] = AsText(column.Key)
	}
	_ = out.Write(record) // The first error stays in the writer.
	for _, row := range t.Rows {
		for i, cell := range row.Cells {
			record[i] = AsText(cell.String())
		}
		_ = out.Write(record)
	}
	out.Flush()
	return out.Error()
}

// AsText puts an apostrophe before a cell that a spreadsheet would run as a formula.
func AsText(cell string) string {
	isDash := cell == table.Empty || strings.HasPrefix(cell, table.Empty+"; ") && !strings.ContainsAny(cell, "=|!")
	if cell != "" && !isDash && strings.ContainsRune("=+-@\t\r", rune(cell[0])) {
		return "'" + cell
	}
	return cell
}
