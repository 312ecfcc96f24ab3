package derive

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// This file gives the conditions as edited, each with the cell that prints it. They
// are all that the interlocking's logic knows of the tables.

// Part is the part of a route that a condition belongs to.
type Part = conditions.Part

// Guard is a section that must be clear, perhaps only while other points lie one way.
type Guard = conditions.Guard

// Dependencies are what a route needs beyond its points and sections.
type Dependencies = conditions.Dependencies

// KeyTerm holds while a key is in place, or while it has zones and all are excluded and stabilised.
type KeyTerm = conditions.KeyTerm

// The parts of a route.
const (
	PathPart      = conditions.PathPart
	ExitPart      = conditions.ExitPart
	FlankPart     = conditions.FlankPart
	ExitFlankPart = conditions.ExitFlankPart
)

// HeldPoints is an entry of a route's points.
type HeldPoints struct {
	station.Lie
	Part Part
	Cell table.Address
}

// ClearSection is an entry of a section that must be clear.
type ClearSection struct {
	Guard
	Part Part
	Cell table.Address
}

// Exclusion is an entry of a route's incompatibilities.
type Exclusion struct {
	Route    RouteIndex
	Relation Relation
	// Until is the section whose release ends it, or None if only rest does.
	Until station.SectionIndex
	Cell  table.Address
}

// ListedTrolley is an entry of a route's Carrelli columns.
type ListedTrolley struct {
	Trolley TrolleyIndex
	Cell    table.Address
}

// Normality is what nMD-LB asks of a station in some modes, by an edited row.
type Normality struct {
	Modes                    []station.Mode
	Functions                []station.Function
	Terms                    []KeyTerm
	FunctionsCell, TermsCell table.Address
}

// Degrader lowers a code for as long as its cause lasts.
type Degrader struct {
	Cause station.DegradeCause
	Code  station.Code
	// Subject indexes the zone, the line, the signal at which the trolley paths end, or the key.
	Subject int32
	// Cell has no table for a section of the line, which stands in none.
	Cell table.Address
}

// PointsToHold lists the points that the tables ask of a route.
func (d *Design) PointsToHold(r RouteIndex) (held []HeldPoints) {
	for part, lies := range d.book.Conditions.Routes.At(r).Points {
		cell := d.book.PointsCell(r, Part(part))
		for _, lie := range lies {
			held = append(held, HeldPoints{lie, Part(part), cell})
		}
	}
	return held
}

// SectionsToClear lists the sections that the tables ask clear for a route's signal.
func (d *Design) SectionsToClear(r RouteIndex) (sections []ClearSection) {
	for part, guards := range d.book.Conditions.Routes.At(r).Sections {
		cell := d.book.SectionsCell(r, Part(part))
		for _, guard := range guards {
			sections = append(sections, ClearSection{guard, Part(part), cell})
		}
	}
	for _, s := range d.book.Conditions.Routes.At(r).FlankSpace {
		sections = append(sections, ClearSection{conditions.Always(s), FlankPart, d.book.FlankSpaceCell(r)})
	}
	return sections
}

// Exclusions lists the routes that stand in a route's own rows.
func (d *Design) Exclusions(r RouteIndex) (exclusions []Exclusion) {
	for listing := range d.book.Listings(r) {
		for _, entry := range listing.Entries {
			exclusions = append(exclusions, Exclusion{entry.Route, listing.Relation, entry.Until, listing.Cell})
		}
	}
	return exclusions
}

// Immobilisers lists the sections that the table says immobilise a group.
func (d *Design) Immobilisers(g station.GroupIndex) (sections []ClearSection) {
	for guard, cell := range d.book.Immobilisers(g) {
		sections = append(sections, ClearSection{guard, PathPart, cell})
	}
	return sections
}

// ListedDependencies gives a route's dependencies as edited.
func (d *Design) ListedDependencies(r RouteIndex) Dependencies {
	return d.book.Conditions.Routes.At(r).Dependencies
}

// SettingTime is the longest that a route's points and level crossings can take.
func (d *Design) SettingTime(r RouteIndex) station.Seconds {
	if len(d.ListedDependencies(r).Crossings) > 0 {
		return max(d.Parameters.PointsTime, d.Parameters.LevelCrossingTime)
	}
	return d.Parameters.PointsTime
}

// TrolleyRivals lists the routes that stand in a path's edited row.
func (d *Design) TrolleyRivals(t TrolleyIndex) (rivals []Exclusion) {
	for relation, entries := range d.book.Conditions.Trolleys().Rivals[t] {
		cell, _ := d.book.RivalsCell(t, conditions.TrolleyRelation(relation)) // Without a cell there are no entries.
		for _, entry := range entries {
			rivals = append(rivals, Exclusion{Route: entry.Route, Until: entry.Until, Cell: cell})
		}
	}
	return rivals
}

// TrolleysListed lists the paths that stand in a route's edited row.
func (d *Design) TrolleysListed(r RouteIndex) (listed []ListedTrolley) {
	for relation, paths := range d.book.Conditions.Trolleys().Paths[r] {
		cell, _ := d.book.PathsCell(r, conditions.TrolleyRelation(relation)) // Without a cell there are no entries.
		for _, t := range paths {
			listed = append(listed, ListedTrolley{t, cell})
		}
	}
	slices.SortStableFunc(listed, func(a, b ListedTrolley) int { return a.Cell.Column - b.Cell.Column })
	return listed
}

// NormalityOf gives what nMD-LB asks of a station in each of its regimes.
func (d *Design) NormalityOf(s StationIndex) (rows []Normality) {
	for i, regime := range d.book.Conditions.Regimes {
		if regime.Station == s {
			functions, terms := d.book.RegimeCells(i)
			rows = append(rows, Normality{regime.Modes, regime.Functions, regime.Terms, functions, terms})
		}
	}
	return rows
}

// DegradersByRule lists what, by the rules, lowers the code of a feed.
func (d *Design) DegradersByRule(feed Feed) (found []Degrader) {
	for _, degrader := range d.book.DegradersByRule(feed) {
		found = append(found, Degrader{Cause: degrader.Cause, Code: degrader.Code, Subject: degrader.Subject})
	}
	return found
}

// Degraders lists what lowers the code of a feed: as edited for a route, by the rules on the line.
func (d *Design) Degraders(feed Feed) (found []Degrader) {
	r := feed.Way.Route
	if r == station.None {
		return d.DegradersByRule(feed)
	}
	for _, degraders := range d.book.Conditions.Degraders.At(r) {
		for _, degrader := range degraders {
			found = append(found, Degrader{degrader.Cause, degrader.Code, degrader.Subject, d.book.DegradersCell(r, degrader.Cause)})
		}
	}
	return found
}
