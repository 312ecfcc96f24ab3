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

// replacingSection names the section that puts a route's signal to stop.
func (b *Book) replacingSection(r RouteIndex) string {
	if sections := b.Routes[r].Sections; len(sections) > 0 {
		return string(b.Sections[sections[0]].ID)
	}
	return table.Empty
}

func approachSections() column[RouteIndex] {
	return column[RouteIndex]{
		Column: heading("C.d.B. di approccio", "Approccio (6)", detectionGroup),
		print: func(b *Book, _ table.Address, r RouteIndex) (cell table.Cell) {
			for _, id := range b.Signal(b.Routes[r].From).Approach {
				cell.Entries = append(cell.Entries, table.Entry{Name: string(id)})
			}
			return cell
		},
	}
}

func releaseTime(of string, seconds func(*Book, *rules.Route) station.Seconds) column[RouteIndex] {
	return fixedText(heading("Liberazione: "+of, of, releaseGroup), func(b *Book, r RouteIndex) string {
		if delay := seconds(b, &b.Routes[r]); delay > 0 {
			return message.Number(delay)
		}
		return table.Empty
	})
}

func (b *Book) exitZoneDelay(r *rules.Route) station.Seconds {
	if r.Exit.Path == nil {
		return 0
	}
	return b.Parameters.ExitZoneDelay
}
