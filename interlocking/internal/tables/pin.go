package tables

import (
	"math"
	"slices"

	"itinera/interlocking/internal/rules"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Pinned returns the design's project with the path recorded for each route that
// it names, and those names spelt as they are now. What no longer applies is left as it is.
func (b *Book) Pinned() station.Project {
	p := b.Project
	p.Overrides, p.AspectRows = slices.Clone(p.Overrides), slices.Clone(p.AspectRows)
	for i, o := range p.Overrides {
		p.Overrides[i] = b.PinOverride(o)
	}
	for i, row := range p.AspectRows {
		pins := pinner{Book: b, old: row.Paths}
		row.Routes = spellEach(row.Routes, func(name string) string { return pins.entry(name, table.TrainRoutes) })
		if !pins.lost {
			row.Paths = pins.paths
			p.AspectRows[i] = row
		}
	}
	p.PreferredPaths = b.pinChoices(p.PreferredPaths, b.Layout.Choices.Preferred, 1)
	p.Alternatives = b.pinChoices(p.Alternatives, b.Layout.Choices.Alternatives, math.MaxInt)
	p.Remarks = slices.Clone(p.Remarks)
	for i, remark := range p.Remarks {
		if remark.Table != "" {
			p.Remarks[i] = remark.At(b.PinOverride(remark.Cell()))
		}
	}
	p.Notes = slices.Clone(p.Notes)
	for i, note := range p.Notes {
		if note.Row != "" {
			p.Notes[i] = note.At(b.PinOverride(note.Cell()))
		}
	}
	return p
}

// pinChoices records the points that chosen paths meet today. Each keeps its number, up to a highest.
func (b *Book) pinChoices(recorded []station.RoutePath, choices []rules.Chosen, highest int) []station.RoutePath {
	recorded = slices.Clone(recorded)
	for i, chosen := range choices {
		if chosen.Path != nil {
			now := b.PinPath(b.NewPath(chosen.Pair, chosen.Path), min(highest, rules.VariantNumber(recorded[i].Route)))
			recorded[i].Route, recorded[i].Via = now.Route, now.Via
		}
	}
	return recorded
}

// PinOverride records the paths of an override's routes under their present names.
func (b *Book) PinOverride(o station.Override) station.Override {
	if renamesRoute(o) && len(o.Add)+len(o.Remove) > 0 {
		return b.pinRename(o)
	}
	pins, pinned := &pinner{Book: b, old: o.Paths}, o
	p := b.pages[table.Name(o.Table)]
	if p == nil {
		return o
	}
	pinned.Row, _ = p.respellRow(pins, o.Row) // A row that is lost keeps its key.
	kind := kindOf(ContentOf(o))
	pinned = mapEntries(pinned, func(text string) string { return kind.pinIn(pins, text) })
	if pins.lost && len(o.Paths) > 0 {
		return o
	}
	pinned.Paths = pins.paths
	return pinned
}

// pinRename pins the route of a rename or a suppression, which the design knows by
// another name or no longer has.
func (b *Book) pinRename(o station.Override) station.Override {
	for i, other := range b.Project.Overrides {
		path, ok := b.renamed[i]
		if ok && len(o.Paths) == 0 && renamesRoute(other) && other.Row == o.Row {
			o.Paths = []station.RoutePath{path}
		}
	}
	return o
}

// pinner spells routes and trolley paths by their present names, and records where each runs.
type pinner struct {
	*Book
	// old holds the paths that were recorded before.
	old, paths []station.RoutePath
	// lost is set once a name stands for nothing.
	lost bool
}

func (p *pinner) record(path station.RoutePath) {
	if !slices.ContainsFunc(p.paths, func(q station.RoutePath) bool { return q.Route == path.Route && q.From == path.From }) {
		p.paths = append(p.paths, path)
	}
}

func (p *pinner) route(name string, among table.Content) (RouteIndex, error) {
	r, err := p.Resolve(name, among, p.old)
	if err != nil {
		p.lost = true
		return r, err
	}
	p.record(p.Pin(r))
	return r, nil
}

// entry respells a route, with its bracket if it has one.
func (p *pinner) entry(text string, among table.Content) string {
	r, bracket, err := p.splitRoute(text, among, p.old)
	if err != nil {
		p.lost = true
		return text
	}
	p.record(p.Pin(r))
	return table.Entry{Name: p.routeName(r), Bracket: bracket}.String()
}

func (p *pinner) trolley(name string) (string, error) {
	t, err := p.ResolveTrolley(name, p.old)
	if err != nil {
		p.lost = true
		return name, err
	}
	p.record(p.PinTrolley(t))
	return p.Trolleys[t].Name, nil
}
