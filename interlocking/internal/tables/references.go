package tables

import (
	"reflect"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// checkTableNames reports the columns, notes and documents that name what is not there.
func (b *Book) checkTableNames() {
	check := func(object station.Ref, names ...string) {
		for _, name := range names {
			if b.pages[table.Name(name)] == nil && (name != station.PlanPart || object.Kind != station.KindDocument) {
				b.warn(object, message.New(`there is no table "{1}"`, name))
			}
		}
	}
	for i, column := range b.Project.Columns {
		check(station.Ref{Kind: station.KindColumn, Index: i}, column.Table)
	}
	for i, document := range b.Project.Documents {
		check(station.Ref{Kind: station.KindDocument, Index: i}, document.Tables...)
	}
	check(station.Ref{Kind: station.KindSheets}, b.Project.Sheets.ProMemoria...)
	for i, note := range b.Project.Notes {
		if ref := (station.Ref{Kind: station.KindNote, Index: i}); note.Row == "" {
			check(ref, note.Table)
		} else if _, err := b.Locate(note.Cell()); err != nil {
			b.warnOfLapse(ref, err)
		}
	}
}

// Renamer gives each id its new spelling. An id is passed as its own type, such as
// station.SectionID, which tells the kinds of object apart.
type Renamer func(kind reflect.Type, id string) string

func renamed[ID ~string](rename Renamer, id string) string { return rename(reflect.TypeFor[ID](), id) }

// RenameIn respells the ids in an override. The names of routes are not among them: their recorded paths carry those.
func RenameIn(o station.Override, rename Renamer) station.Override {
	if s, ok := sheetNamed(table.Name(o.Table)); ok {
		o.Row = s.renameRow(rename, o.Row)
	}
	kind := kindOf(ContentOf(o))
	o.Add, o.Remove = slices.Clone(o.Add), slices.Clone(o.Remove)
	for _, texts := range [][]string{o.Add, o.Remove} {
		for i, text := range texts {
			texts[i] = kind.renameIn(rename, text)
		}
	}
	return o
}
