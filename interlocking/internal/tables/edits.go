package tables

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// edits is what the overrides did besides changing conditions: all that is needed to print who changed what.
type edits struct {
	cells   map[table.Address]*cellEdit
	remarks map[table.Address][]string
	// aspects and codes go by case, since one case can stand in many cells.
	aspects map[aspectCase]caseEdit
	codes   map[conditions.CodeCase]caseEdit
	// renamed holds, by override, the route that it renamed or suppressed.
	renamed           map[int]station.RoutePath
	stale, unreadable map[int]bool
}

func newEdits() edits {
	return edits{
		cells: map[table.Address]*cellEdit{}, remarks: map[table.Address][]string{},
		aspects: map[aspectCase]caseEdit{}, codes: map[conditions.CodeCase]caseEdit{},
		renamed: map[int]station.RoutePath{}, stale: map[int]bool{}, unreadable: map[int]bool{},
	}
}

type cellEdit struct {
	table.Edit
	// notes holds what was typed after each entry, by the entry's name.
	notes map[string]string
}

// record returns nil for a cell that was not edited.
func (e *cellEdit) record() *table.Edit {
	if e == nil {
		return nil
	}
	return &e.Edit
}

type caseEdit struct {
	override int
	note     string
}

// noteEdit records that an override is about to change a cell, which now reads as given.
func (b *Book) noteEdit(at table.Address, reads []table.Entry, override int) {
	if b.cells[at] == nil {
		b.cells[at] = &cellEdit{table.Edit{Derived: reads}, map[string]string{}}
	}
	if edit := b.cells[at]; !slices.Contains(edit.Overrides, override) {
		edit.Overrides = append(edit.Overrides, override)
	}
}
