package derive

import (
	"slices"
	"strconv"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// This file reads the edited tables back as typed conditions. They are all that
// the interlocking's logic knows of the tables. Every entry was checked on its
// way in, so the look-ups cannot fail.

// Part is the part of a route that a condition belongs to.
type Part uint8

// The parts of a route.
const (
	PathPart Part = iota
	ExitPart
	FlankPart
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

// RouteCell returns the cell that names a route in the itinerari table.
func (d *Design) RouteCell(r RouteIndex) table.Address { return d.Routes[r].listCell(nameColumn) }

func (r *Route) listCell(column int) table.Address {
	return table.Address{Table: table.Itinerari, Row: r.listRow, Column: column}
}

// PointsToHold lists the points that the tables ask of a route.
func (d *Design) PointsToHold(r RouteIndex) []HeldPoints {
	var held []HeldPoints
	for part, column := range []int{PathPart: pointsColumn, ExitPart: exitPointsColumn, FlankPart: flankColumn} {
		at := d.Routes[r].listCell(column)
		for _, entry := range d.Cell(at).Entries {
			lie, _ := d.lie(entry.Name)
			held = append(held, HeldPoints{lie, Part(part), at})
		}
	}
	return held
}

// SectionsToClear lists the sections that the tables ask clear for a route's signal.
func (d *Design) SectionsToClear(r RouteIndex) []ClearSection {
	var sections []ClearSection
	for part, column := range []int{PathPart: sectionsColumn, ExitPart: exitSectionsColumn, FlankPart: foulingColumn} {
		sections = d.appendGuards(sections, d.Routes[r].listCell(column), Part(part))
	}
	return sections
}

func (d *Design) appendGuards(sections []ClearSection, at table.Address, part Part) []ClearSection {
	for _, entry := range d.Cell(at).Entries {
		guard, _ := d.parseGuard(entry)
		sections = append(sections, ClearSection{guard, part, at})
	}
	return sections
}

// Exclusions lists the routes that stand in a route's own rows.
func (d *Design) Exclusions(r RouteIndex) []Exclusion {
	var exclusions []Exclusion
	for _, trains := range []bool{true, false} {
		name, relations := tableAgainst(&d.Routes[r], trains)
		for i, relation := range relations {
			at := table.Address{Table: name, Row: d.Routes[r].row, Column: firstRelationColumn + i}
			for _, entry := range d.Cell(at).Entries {
				until, _ := d.FindSection(station.SectionID(entry.Bracket))
				exclusions = append(exclusions, Exclusion{d.byName[routeKey{entry.Name, !trains}], relation, until, at})
			}
		}
	}
	return exclusions
}

// Immobilisers lists the sections that the table says immobilise a group.
func (d *Design) Immobilisers(g station.GroupIndex) []ClearSection {
	const guardColumns = 3
	row, _ := slices.BinarySearchFunc(d.Table(table.Immobilizzazione).Rows, string(d.Groups[g].ID), func(r table.Row, id string) int {
		return station.CompareNames(r.Key, id)
	})
	var sections []ClearSection
	for column := 1; column <= guardColumns; column++ {
		sections = d.appendGuards(sections, table.Address{Table: table.Immobilizzazione, Row: row, Column: column}, PathPart)
	}
	return sections
}

func (d *Design) editedSpeed(r *Route) station.Speed {
	entries := d.Cell(r.listCell(speedColumn)).Entries
	if len(entries) == 0 {
		return station.Unrestricted
	}
	speed, _ := strconv.Atoi(entries[0].Name)
	return station.Speed(speed)
}

// RelationAt returns the heading over a cell that lists routes.
func (d *Design) RelationAt(at table.Address) Relation {
	trains := d.Table(at.Table).Columns[at.Column].Content == table.TrainRoutes
	_, relations := tableAgainst(&d.Routes[d.rowRoutes[at.Table][at.Row]], trains)
	return relations[at.Column-firstRelationColumn]
}
