package editor

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// This file writes checked edits of cells into the project, as overrides.

// ApplyChanges returns the project with the edits of several cells as overrides.
func ApplyChanges(d *derive.Design, changes []CellChange, reason string) station.Project {
	p, replaced := d.Pinned(), map[int]bool{}
	for _, change := range changes {
		if edit := d.Cell(change.at).Edit; edit != nil {
			for _, i := range edit.Overrides {
				p.Overrides[i] = change.stalePart(p.Overrides[i], i)
				replaced[i] = len(p.Overrides[i].Add)+len(p.Overrides[i].Remove) == 0
			}
		}
		if !change.Reverts() {
			p.Overrides = append(p.Overrides, change.override(strings.TrimSpace(reason)))
		}
	}
	p.Overrides = without(p.Overrides, replaced)
	return p
}

// stalePart cuts an override of the cell down to the part that no longer applies,
// which is kept and reported, never dropped.
func (c CellChange) stalePart(o station.Override, index int) station.Override {
	content, stale := contentAt(c.design, c.at), c.design.IsStale(index)
	applies := func(removal bool) func(string) bool {
		return func(text string) bool {
			entry, err := c.design.ParseEntry(text, content, o.Paths)
			return !stale || err == nil && (!removal || table.Find(c.design.Cell(c.at).Derived(), entry.Name) >= 0)
		}
	}
	o.Add, o.Remove = slices.DeleteFunc(slices.Clone(o.Add), applies(false)), slices.DeleteFunc(slices.Clone(o.Remove), applies(true))
	return o
}

func (c CellChange) override(reason string) station.Override {
	t, derived := c.design.Table(c.at.Table), c.design.Cell(c.at).Derived()
	o := station.Override{Table: string(t.Name), Row: t.Rows[c.at.Row].Key, Column: t.Columns[c.at.Column].Key, Reason: reason}
	added, removed := c.entries, derived
	if !contentAt(c.design, c.at).IsPositional() {
		added, removed = table.Difference(derived, c.entries)
	}
	for _, entry := range added {
		o.Add = append(o.Add, entry.String())
	}
	for _, entry := range removed {
		o.Remove = append(o.Remove, entry.Name)
	}
	return c.design.PinOverride(o)
}

// RevertCell returns the project without the overrides of a cell.
func RevertCell(d *derive.Design, at table.Address) station.Project {
	return RevertCells(d, []table.Address{at})
}

// RevertCells returns the project without the overrides of some cells.
func RevertCells(d *derive.Design, cells []table.Address) station.Project {
	var changes []CellChange
	for _, at := range cells {
		changes = append(changes, CellChange{design: d, at: at, entries: d.Cell(at).Derived()})
	}
	return ApplyChanges(d, changes, "")
}

// GiveReason returns the project with another reason for the edits of some cells.
func GiveReason(d *derive.Design, cells []table.Address, reason string) station.Project {
	p := d.Pinned()
	p.Overrides = slices.Clone(p.Overrides)
	for _, at := range cells {
		if edit := d.Cell(at).Edit; edit != nil {
			for _, i := range edit.Overrides {
				p.Overrides[i].Reason = reason
			}
		}
	}
	return p
}
