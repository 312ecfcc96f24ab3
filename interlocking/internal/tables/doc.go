// Package tables prints conditions as tables, and reads the designer's edits back into them.
//
// [Open] applies the rules, parses each override once, and changes the typed conditions by it.
// A table is printed from those conditions when it is first asked for:
//
//	book, err := tables.Open(ctx, rules.NewTerritory(graph))
//	t := book.Table(table.ArriviTreno)
//	why := book.Why(table.Address{Table: t.Name, Row: 0, Column: 2}, 0)
//
// Three things make a table, and each has its own files:
//
//   - A definition (table_*.go) has the title, the notes, the rows and the columns.
//     The list in all.go is the only place that names every one.
//   - A row kind (rows.go) says how a row is named in an override, and what it is about.
//   - An entry kind (kind_*.go) parses, formats, completes and renames one kind of entry.
//
// A column joins an entry kind to a place in the conditions, so whatever it prints is
// what the logic is compiled from.
package tables
