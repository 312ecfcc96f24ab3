package tables

import (
	"strconv"

	"itinera/interlocking/table"
)

// column is a table's column, with all that can be done to one of its cells.
type column[Row any] struct {
	table.Column
	print func(b *Book, at table.Address, row Row) table.Cell
	// why explains an entry by the rules. Without it, the row explains itself.
	why func(b *Book, row Row, place int) Explanation
	// edit is nil where overrides do not apply.
	edit  func(b *Book, at table.Address, row Row) editor
	stage stage
}

// heading names a column: by its key in CSV and overrides, and by its words on the sheet.
func heading(key, printed, group string) table.Column {
	return table.Column{Key: key, Heading: printed, Group: group}
}

// plainHeading is a heading whose key is its words.
func plainHeading(key string) table.Column { return heading(key, key, "") }

// fixed is a column that follows from its row, and takes no overrides.
func fixed[Row any](heading table.Column, texts func(b *Book, row Row) []string) column[Row] {
	return column[Row]{Column: heading, print: func(b *Book, _ table.Address, row Row) table.Cell { return textCell(texts(b, row)...) }}
}

// fixedText is a fixed column with one entry in each cell, or none for table.Empty.
func fixedText[Row any](heading table.Column, text func(b *Book, row Row) string) column[Row] {
	return column[Row]{Column: heading, print: func(b *Book, _ table.Address, row Row) table.Cell {
		if entry := text(b, row); entry != table.Empty {
			return textCell(entry)
		}
		return table.Cell{}
	}}
}

// holding gives a column a content other than table.Fixed.
func (c column[Row]) holding(content table.Content) column[Row] {
	c.Content = content
	return c
}

// numbers is the column that counts the rows.
func numbers[Row any]() column[Row] {
	return column[Row]{
		Column: heading(table.NumberColumn, "Numero d'ordine", ""),
		print:  func(_ *Book, at table.Address, _ Row) table.Cell { return numberCell(at.Row) },
	}
}

func numberCell(row int) table.Cell { return textCell(strconv.Itoa(row + 1)) }

func textCell(texts ...string) (cell table.Cell) {
	for _, text := range texts {
		cell.Entries = append(cell.Entries, table.Entry{Name: text})
	}
	return cell
}

// spellEach names each of some items.
func spellEach[Item any, Name ~string](items []Item, name func(Item) Name) []string {
	names := make([]string, len(items))
	for i, item := range items {
		names[i] = string(name(item))
	}
	return names
}
