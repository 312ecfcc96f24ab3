package rules

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// Outlook is a main signal's state, as far as it bears on the signal before it.
type Outlook uint8

// The outlooks, most restrictive first.
const (
	Stop Outlook = iota
	Clear30
	Clear60
	// Clear100 is clear for 100 or 130, which one aspect announces.
	Clear100
	// Warning is clear and unrestricted, but announcing a stop or a speed close beyond.
	Warning
	Free
	// TightWarning is a Warning with too little room for a Gx. It ranks just after Stop, and stands last because the others' values are public.
	TightWarning
)

// compareOutlooks orders outlooks, most restrictive first.
func compareOutlooks(a, b Outlook) int {
	order := []Outlook{Stop, TightWarning, Clear30, Clear60, Clear100, Warning, Free}
	return slices.Index(order, a) - slices.Index(order, b)
}

// announcedBy gives the aspect that announces each outlook.
var announcedBy = [...]conditions.Aspect{
	Stop: conditions.Yellow, Clear30: conditions.Expect30, Clear60: conditions.Expect60, Clear100: conditions.Expect100,
	Warning: conditions.FlashingYellow, Free: conditions.Green,
	TightWarning: conditions.Yellow,
}

// callsForBraking reports whether a train must slow down for a signal.
func (o Outlook) callsForBraking() bool { return o != Warning && o != Free }

// Indicate is the rule for aspects. It gives what a clear signal shows for a way
// when its target is in a state, and the outlook that this gives the signal before.
func (g *Ground) Indicate(way Way, next Outlook) (Indication, Outlook) {
	aspect := announcedBy[next]
	closeStop := next == Stop && way.Distance < g.Parameters.ShortStop && !g.HasRole(way.Signal, station.Distant)
	if way.Cautious || closeStop {
		aspect = conditions.DoubleYellow
	}
	restricted := func(rappel conditions.Rappel) Indication {
		return Indication{Aspect: conditions.Restricted(aspect), Rappel: rappel}
	}
	unrestricted := Indication{Aspect: aspect, Rappel: conditions.RappelDark}
	switch {
	case way.Cautious, way.Speed == station.Speed30:
		return restricted(conditions.RappelDark), Clear30
	case way.Speed == station.Speed60, way.Speed >= station.Speed100 && (next == Stop || next == TightWarning):
		return restricted(conditions.Rappel60), Clear60
	case way.Speed == station.Speed100:
		return restricted(conditions.Rappel100), Clear100
	case way.Speed == station.Speed130:
		return restricted(conditions.Rappel130), Clear100
	case next.callsForBraking() && g.isTight(way):
		return unrestricted, TightWarning
	case next.callsForBraking() && way.Distance < g.Parameters.ShortWarning:
		return unrestricted, Warning
	default:
		return unrestricted, Free
	}
}

// isTight reports whether a way is too short to follow a Gx.
func (g *Ground) isTight(way Way) bool {
	least := g.Parameters.Siting.AfterGx
	if way.Coded {
		least = g.Parameters.Siting.AfterGxCoded
	}
	return g.Parameters.LeastGx && way.Speed == station.Unrestricted && way.Distance < min(least, g.Parameters.ShortWarning)
}

// casesBehind lists what a way's target can show, by the rule, while the way's signal shows an indication.
func (d *Signalling) casesBehind(way Way, shown Indication) (found []Showing) {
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

// shownBehind is casesBehind with the edits applied, since it is what a signal really shows that sets a code.
func (d *Signalling) shownBehind(way Way, shown Indication) (found []Indication) {
	for _, next := range d.casesBehind(way, shown) {
		if next.Rule == conditions.AtStop() || !d.HasAspectEdits(next.Signal) || d.WayOf(next).Target != DrawnSignal {
			found = appendNew(found, d.set.Shown(next))
			continue
		}
		for _, beyond := range d.waysOf(next) {
			for _, after := range d.casesBehind(beyond, next.Rule) {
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
