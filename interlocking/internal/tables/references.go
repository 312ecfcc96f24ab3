package tables

import (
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
