package derive

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Unmirrored is an incompatibility that only one of its two routes lists.
type Unmirrored struct {
	Lister, Listed RouteIndex
	// Mirror is the cell in which Listed would list Lister.
	Mirror table.Address
}

// Unmirrored lists the incompatibilities that an override adds on one side only.
func (d *Design) Unmirrored(override int) (found []Unmirrored) {
	o := d.Project.Overrides[override]
	if len(o.Add) == 0 || !slices.Contains(TableNames(), table.Name(o.Table)) {
		return nil
	}
	headings := Headings(table.Name(o.Table))
	column := headings.Column(o.Column)
	if column < 0 || !headings.Columns[column].Content.HoldsRoutes() {
		return nil
	}
	at, err := d.Locate(o)
	if err != nil || conditions.IsSequence(d.RelationAt(at)) {
		return nil
	}
	own, content := d.RowRoutes(at.Table, at.Row)[0], headings.Columns[column].Content
	for _, text := range o.Add {
		entry, err := d.ParseEntry(text, content, o.Paths)
		if err != nil {
			continue
		}
		other, err := d.Resolve(entry.Name, content, nil)
		if err != nil || !d.lists(own, other) || d.lists(other, own) {
			continue
		}
		if mirror, ok := d.CellFor(other, own, d.RelationAt(at)); ok {
			found = append(found, Unmirrored{own, other, mirror})
		}
	}
	return found
}

func (d *Design) lists(r, other RouteIndex) bool {
	for listing := range d.book.Listings(r) {
		if slices.ContainsFunc(listing.Entries, func(e conditions.Exclusion) bool { return e.Route == other }) {
			return true
		}
	}
	return false
}

func (d *Design) oneSidedWarnings() (warnings []station.Finding) {
	for i := range d.Project.Overrides {
		if found := d.Unmirrored(i); found != nil {
			var listed []string
			for _, u := range found {
				listed = append(listed, d.Routes[u.Listed].Label)
			}
			warnings = append(warnings, station.Finding{
				Fault: station.OneSided, Object: station.Ref{Kind: station.KindOverride, Index: i},
				Problem: message.New("route {1} lists {2}, but is not listed in return, so the pair is kept apart in one order only",
					d.Routes[found[0].Lister].Label, station.JoinNames(listed, ", ")),
				Remedy: message.New("make the mirror edit"),
			})
		}
	}
	return warnings
}
