package editor

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// An incompatibility stands in the rows of both its routes. This file finds an edit's mirror: the same edit in the other row.

func (c *CellChange) findMirror() {
	d, content := c.design, contentAt(c.design, c.at)
	own, old := d.RowRoutes(c.at.Table, c.at.Row)[0], d.Cell(c.at).Entries
	name := d.Routes[own].Name
	added, removed := table.Difference(old, c.entries)
	listings := func(entry table.Entry) (other derive.RouteIndex, cells []table.Address) {
		other, _ = d.Resolve(entry.Name, content, nil) // The entry was parsed.
		for _, exclusion := range d.Exclusions(other) {
			if exclusion.Route == own {
				cells = append(cells, exclusion.Cell)
			}
		}
		return other, cells
	}
	for _, entry := range removed {
		_, cells := listings(entry)
		for _, at := range cells {
			c.Mirror = append(c.Mirror, notListing(d, at, name))
		}
	}
	for _, entry := range added {
		other, cells := listings(entry)
		relation := d.RelationAt(c.at)
		if at, ok := d.CellFor(other, own, relation); ok && len(cells) == 0 && !relation.IsOrder() && relation != derive.InibizioneLiberoTransito {
			c.Mirror = append(c.Mirror, listingAlso(d, at, name))
		}
	}
}

// notListing takes a name out of a cell.
func notListing(d *derive.Design, at table.Address, name string) CellChange {
	entries := slices.DeleteFunc(slices.Clone(d.Cell(at).Entries), func(e table.Entry) bool { return e.Name == name })
	return CellChange{design: d, at: at, entries: entries}
}

// listingAlso adds a route to a cell, with the bracket that the rules give it there, if any.
func listingAlso(d *derive.Design, at table.Address, route string) CellChange {
	entry := table.Entry{Name: route}
	if i := table.Find(d.Cell(at).Derived(), route); i >= 0 {
		entry = d.Cell(at).Derived()[i]
	}
	return CellChange{design: d, at: at, entries: append(slices.Clone(d.Cell(at).Entries), entry)}
}

// findTrolleyMirror finds, for each pair of a route and a trolley path that the edit parts or joins, the cell that sees it from the other side.
func (c *CellChange) findTrolleyMirror() {
	d := c.design
	added, removed := table.Difference(d.Cell(c.at).Entries, c.entries)
	for i, entry := range slices.Concat(added, removed) {
		at, own, ok := d.TrolleyMirror(c.at, entry)
		if !ok || (table.Find(d.Cell(at).Entries, own.Name) < 0) != (i < len(added)) {
			continue
		}
		mirror := notListing(d, at, own.Name)
		if i < len(added) {
			mirror.entries = append(mirror.entries, own)
		}
		c.Mirror = append(c.Mirror, mirror)
	}
}

// gatherMirror joins the mirror edits that fall on one cell. A cell that is itself changed stays as the designer gave it.
func (b *BlockChange) gatherMirror() {
	const changedItself = -1
	places := map[table.Address]int{}
	for _, change := range b.Changes {
		places[change.at] = changedItself
	}
	for _, change := range b.Changes {
		for _, other := range change.Mirror {
			switch i, known := places[other.at]; {
			case !known:
				places[other.at], b.Mirror = len(b.Mirror), append(b.Mirror, other)
			case i != changedItself:
				added, removed := table.Difference(b.design.Cell(other.at).Entries, other.entries)
				gone := slices.Concat(added, removed)
				kept := slices.DeleteFunc(slices.Clone(b.Mirror[i].entries), func(e table.Entry) bool { return table.Find(gone, e.Name) >= 0 })
				b.Mirror[i].entries = append(kept, added...)
			}
		}
	}
}

// Mirrored returns the project with the other side of each incompatibility that an override adds on one side only, for the same reason.
func Mirrored(d *derive.Design, override int) station.Project {
	var changes []CellChange
	for _, u := range d.Unmirrored(override) {
		changes = append(changes, listingAlso(d, u.Mirror, d.Routes[u.Lister].Name))
	}
	return ApplyChanges(d, changes, d.Project.Overrides[override].Reason)
}
