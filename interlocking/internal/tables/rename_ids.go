package tables

import (
	"reflect"
	"slices"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Renamer gives each id its new spelling. An id is passed as its own type, such as
// station.SectionID, which tells the kinds of object apart.
type Renamer func(kind reflect.Type, id string) string

func renamed[ID ~string](rename Renamer, id string) string { return rename(reflect.TypeFor[ID](), id) }

// RenameIn respells the ids in an override. The names of routes are not among them: their recorded paths carry those.
func RenameIn(o station.Override, rename Renamer) station.Override {
	if s, ok := definitionNamed(table.Name(o.Table)); ok {
		o.Row = s.renameRow(rename, o.Row)
	}
	kind := kindOf(ContentOf(o))
	return mapEntries(o, func(text string) string { return kind.renameIn(rename, text) })
}

// mapEntries returns a copy of an override with each added and removed entry rewritten.
func mapEntries(o station.Override, rewrite func(string) string) station.Override {
	o.Add, o.Remove = slices.Clone(o.Add), slices.Clone(o.Remove)
	for _, texts := range [][]string{o.Add, o.Remove} {
		for i, text := range texts {
			texts[i] = rewrite(text)
		}
	}
	return o
}

// renameParts respells an entry's name and its bracket, each in its own way. Text that names nothing renamed stays as it was typed.
func renameParts(rename Renamer, text string, name, bracket func(Renamer, string) string) string {
	old := table.SplitBracket(text)
	if entry := (table.Entry{Name: name(rename, old.Name), Bracket: bracket(rename, old.Bracket)}); entry != old {
		return entry.String()
	}
	return text
}

func unchanged(_ Renamer, text string) string { return text }
