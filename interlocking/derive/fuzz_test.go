package derive_test

import (
	"slices"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

// FuzzCellEntry types a text into any cell: it is taken or reported, and never stops the derivation.
func FuzzCellEntry(f *testing.F) {
	for i, entry := range []string{"02-04 (21)", "03 R", "A10 (A01 N)", "R/Gx", "270 (a)", "60(-)", "((", "ChA03 o ZA1", "1e9", "\x00"} {
		for name := range uint8(len(derive.TableNames())) {
			f.Add(name, uint8(i+2), entry)
		}
	}
	p := projecttest.Example(f)
	tables := slices.Clone(projecttest.Design(f, p).AllTables())
	f.Fuzz(func(t *testing.T, name, column uint8, entry string) {
		edited, shown := p, tables[int(name)%len(tables)]
		if len(shown.Rows) == 0 {
			return
		}
		key := shown.Columns[int(column)%len(shown.Columns)].Key
		edited.Overrides = []station.Override{{Table: string(shown.Name), Row: shown.Rows[0].Key, Column: key, Add: []string{entry}, Reason: "test"}}
		if got := projecttest.Design(t, edited).Table(shown.Name); len(got.Rows) < len(shown.Rows) {
			t.Errorf("%q under %s takes rows from %s", entry, key, shown.Name)
		}
	})
}
