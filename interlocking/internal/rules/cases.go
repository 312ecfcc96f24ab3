package rules

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// This file works from what a signal shows to what the next one may be showing. Edited aspects and codes are keyed by
// both.

// casesAhead lists what a way's target can show, by the rule, while the way's signal shows an indication.
func (d *Signalling) casesAhead(way Way, shown Indication) (found []Showing) {
	try := func(next Showing, outlook Outlook) {
		if rule, _ := d.Indicate(way, outlook); rule == shown && slices.Contains(d.OutlooksAhead(way), outlook) {
			found = appendNew(found, next)
		}
	}
	try(Showing{Signal: way.Next, Route: station.None, Rule: conditions.AtStop()}, Stop)
	if way.Target != DrawnSignal {
		try(Showing{Signal: station.None, Route: station.None, Rule: conditions.Unseen()}, Free)
		return found
	}
	for _, beyond := range d.Ways(way.Next) {
		for _, after := range d.OutlooksAhead(beyond) {
			rule, outlook := d.Indicate(beyond, after)
			try(Showing{Signal: way.Next, Route: beyond.Route, Rule: rule}, outlook)
		}
	}
	return found
}

// shownAhead is casesAhead with the edits applied, since it is what a signal really shows that sets a code.
func (d *Signalling) shownAhead(way Way, shown Indication) (found []Indication) {
	for _, next := range d.casesAhead(way, shown) {
		if next.Rule == conditions.AtStop() || !d.HasAspectEdits(next.Signal) || d.WayOf(next).Target != DrawnSignal {
			found = appendNew(found, d.set.Shown(next))
			continue
		}
		for _, beyond := range d.waysOf(next) {
			for _, after := range d.casesAhead(beyond, next.Rule) {
				next.Next = after.Rule
				found = appendNew(found, d.set.Shown(next))
			}
		}
	}
	return found
}

// WayOf returns the way for which a signal shows a case.
func (d *Signalling) WayOf(s Showing) Way { return d.waysOf(s)[0] }

func (d *Signalling) waysOf(s Showing) []Way {
	if s.Route != station.None && !d.HasRole(s.Signal, station.Distant) {
		return d.routeWays(s.Route)
	}
	return []Way{d.signalWays[s.Signal]}
}

// HasAspectEdits reports whether any override changes what a signal shows.
func (d *Signalling) HasAspectEdits(signal station.SignalIndex) bool {
	for showing := range d.set.Aspects {
		if showing.Signal == signal {
			return true
		}
	}
	return false
}
