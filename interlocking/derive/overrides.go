package derive

import (
	"reflect"

	"itinera/interlocking/internal/tables"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// ContentOf returns what the column of an override holds. The designer's own hold free text.
func ContentOf(o station.Override) table.Content { return tables.ContentOf(o) }

// FindRoute looks a route up by its label. A bare name means the train route if
// there is one, and the prefix "shunting" is always allowed.
func (d *Design) FindRoute(label string) (RouteIndex, error) {
	return d.Resolve(label, table.RouteNames, nil)
}

// IsSuppressed reports whether the designer has taken away a route of a name.
func (d *Design) IsSuppressed(label string) bool { return d.book.IsSuppressed(label) }

// Resolve finds the route that a name stands for among train routes, shunting
// routes or, for any other content, both. A name that paths pins is found by its
// path alone.
func (d *Design) Resolve(name string, among table.Content, paths []station.RoutePath) (RouteIndex, error) {
	return d.book.Resolve(name, among, paths)
}

// ResolveChain finds train routes by name, each of which must follow the one before.
func (d *Design) ResolveChain(names []string, paths []station.RoutePath) ([]RouteIndex, error) {
	return d.book.ResolveChain(names, paths)
}

// ResolveTrolley finds a trolley path by name, with or without its prefix. A name
// that paths pins is found by its path alone.
func (d *Design) ResolveTrolley(name string, paths []station.RoutePath) (TrolleyIndex, error) {
	return d.book.ResolveTrolley(name, paths)
}

// Locate finds the cell that an override edits.
func (d *Design) Locate(o station.Override) (table.Address, error) { return d.book.Locate(o) }

// IsStale reports whether an override, or a part of it, no longer applies.
func (d *Design) IsStale(override int) bool { return d.book.IsStale(override) }

// ParseEntry reads an entry as a designer typed it, checks that what it names
// exists, and spells it as the tables do. paths pins the routes that it may name.
func (d *Design) ParseEntry(text string, content table.Content, paths []station.RoutePath) (table.Entry, error) {
	return d.book.ParseEntry(text, content, paths)
}

// Choices lists the entries that a column can hold, for completion.
func (d *Design) Choices(content table.Content) []string { return d.book.Choices(content) }

// CheckEntry reports whether an entry makes sense in a cell beside others: a
// route cannot exclude itself, or need points both ways.
func (d *Design) CheckEntry(at table.Address, others []table.Entry, entry table.Entry) error {
	return d.book.CheckEntry(at, others, entry)
}

// Pin records where a route runs, for an override that names it.
func (d *Design) Pin(r RouteIndex) station.RoutePath { return d.book.Pin(r) }

// PinOverride records the paths of an override's routes under their present names.
func (d *Design) PinOverride(o station.Override) station.Override { return d.book.PinOverride(o) }

// Pinned returns the design's project with the path recorded for each route that
// it names, and those names spelt as they are now. What no longer applies is left as it is.
func (d *Design) Pinned() station.Project { return d.book.Pinned() }

// FrozenNames records the name that each route and trolley path has by the rule, so that a
// later path of the same name takes a new suffix. Names that were frozen before stay reserved.
func (d *Design) FrozenNames() []station.RoutePath { return d.book.FrozenNames() }

// ParseEntries reads a list of entries that pin no paths.
func (d *Design) ParseEntries(texts []string, content table.Content) ([]table.Entry, error) {
	var entries []table.Entry
	for _, text := range texts {
		entry, err := d.ParseEntry(text, content, nil)
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

// Unreadable lists the overrides that hold a value which cannot be read. While there is
// any, the tables may not be what the designer meant, and nothing is proved.
func (d *Design) Unreadable() []int { return d.book.Unreadable() }

// CheckCell reports whether an override could make a cell hold just these entries, and the logic obey them.
func (d *Design) CheckCell(at table.Address, entries []table.Entry) error {
	return d.book.CheckCell(at, entries)
}

// CheckIndications reports whether aspects or rappels suit the signals of a cell.
//
// Deprecated: CheckCell does the same for every kind of cell.
func (d *Design) CheckIndications(at table.Address, entries []table.Entry) error {
	return d.CheckCell(at, entries)
}

// RenameIn respells the ids in an override. rename is given each with its type, such as station.SectionID.
func RenameIn(o station.Override, rename func(kind reflect.Type, id string) string) station.Override {
	return tables.RenameIn(o, rename)
}
