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
	case next.callsForBraking() && g.isTooShortForGx(way):
		return unrestricted, TightWarning
	case next.callsForBraking() && way.Distance < g.Parameters.ShortWarning:
		return unrestricted, Warning
	default:
		return unrestricted, Free
	}
}

// isTooShortForGx reports whether a way is too short to follow a Gx.
func (g *Ground) isTooShortForGx(way Way) bool {
	least := g.Parameters.Siting.AfterGx
	if way.Coded {
		least = g.Parameters.Siting.AfterGxCoded
	}
	return g.Parameters.LeastGx && way.Speed == station.Unrestricted && way.Distance < min(least, g.Parameters.ShortWarning)
}
