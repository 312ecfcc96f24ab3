package tables

import (
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// This file holds the last columns of the table of routes: flank space, and how a route is entered and released.

const (
	furtherFlankGroup, detectionGroup, releaseGroup = "Altre protezioni laterali", "C.d.B. di", "Liberazione, in secondi (7)"
	flankSpaceKey                                   = "C.d.B. laterali"
)

// FlankSpaceCell returns the cell of the sections between a route and its flank protection.
func (b *Book) FlankSpaceCell(r RouteIndex) table.Address { return b.routeCell(r, flankSpaceKey) }

func flankSpace() column[RouteIndex] {
	return list[RouteIndex, station.SectionIndex]{
		kind: sections,
		at:   func(b *Book, r RouteIndex) *[]station.SectionIndex { return &b.Conditions.Routes.At(r).FlankSpace },
		why: func(b *Book, r RouteIndex, s station.SectionIndex) Explanation {
			why := b.aboutRoute(r, "Section {2} lies between {1} and what protects its flank, so nothing would stop a vehicle that is there.", string(b.Sections[s].ID))
			return why.lightingSections(s)
		},
	}.under(heading(flankSpaceKey, "C.d.B. laterali (5)", furtherFlankGroup))
}

// replacingSection is the column of the section whose occupation puts a route's signal back to stop.
func replacingSection() column[RouteIndex] {
	return routeColumn(heading("C.d.B. di occupazione", "Occupazione del segnale", detectionGroup), (*Book).firstSection)
}

func (b *Book) firstSection(r *rules.Route) []string {
	if len(r.Sections) == 0 {
		return nil
	}
	return []string{string(b.Sections[r.Sections[0]].ID)}
}

func approachSections() column[RouteIndex] {
	return routeColumn(heading("C.d.B. di approccio", "Approccio (6)", detectionGroup), func(b *Book, r *rules.Route) []string {
		return spellEach(b.Signal(r.From).Approach, asIs)
	})
}

func releaseTime(of string, seconds func(*Book, *rules.Route) station.Seconds) column[RouteIndex] {
	return routeColumn(heading("Liberazione: "+of, of, releaseGroup), func(b *Book, r *rules.Route) []string {
		if delay := seconds(b, r); delay > 0 {
			return []string{message.Number(delay)}
		}
		return nil
	})
}

func (b *Book) exitZoneDelay(r *rules.Route) station.Seconds {
	if r.Exit.Path == nil {
		return 0
	}
	return b.Parameters.ExitZoneDelay
}

// routeColumn is a fixed column whose cells follow from the route alone.
func routeColumn(heading table.Column, texts func(*Book, *rules.Route) []string) column[RouteIndex] {
	return fixed(heading, func(b *Book, r RouteIndex) []string { return texts(b, &b.Routes[r]) })
}
