package logic

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// addCommonStarters has each show what the starter of one of its berths does, or else stop.
func (a *aspectCompiler) addCommonStarters() {
	for i, signal := range a.Design.Project.Signals {
		if signal.Role != station.Common {
			continue
		}
		var cases []aspectCase
		var proceeds []Expr
		for _, s := range a.Design.Subsidiaries(station.SignalIndex(i)) {
			proceeds = append(proceeds, a.Signals[s].Proceed.Now())
			for _, shown := range a.Signals[s].Shows {
				if shown.Indication != derive.AtStop() {
					cases = append(cases, aspectCase{shown.Var.Now(), derive.Showing{Rule: shown.Indication}})
				}
			}
		}
		vars := &a.Signals[i]
		vars.Proceed = equation(a.compiler, SignalRepeats, i, a.or(proceeds...))
		cases = append(cases, aspectCase{vars.Proceed.Now().Not(), derive.Showing{Rule: derive.AtStop()}})
		vars.Shows = a.group(SignalShows, i, cases, func(s derive.Showing) derive.Indication { return s.Rule })
	}
}

// canShow is true while a route's signal is lit and equipped for it, and so is any common starter that shows its aspect.
func (c *compiler) canShow(r derive.RouteIndex) Expr {
	s := c.Design.Routes[r].From
	own := c.and(c.Signals[s].LampOut.Now().Not(), c.equipped(s, r))
	if common := c.Design.CommonStarterOf(s); common != station.None {
		return c.and(own, c.Signals[common].LampOut.Now().Not(), c.equipped(common, r))
	}
	return own
}
