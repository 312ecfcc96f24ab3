package engine

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file explains the present state: why a signal is at stop, or why points cannot move.

// WhyAtStop lists the conditions that keep a signal at stop. It is nil for a clear one.
func (e *Engine) WhyAtStop(s station.SignalIndex) []logic.Reason {
	d, vars := e.Design(), &e.logic.Signals[s]
	if d.HasRole(s, station.Distant) || e.Value(vars.Proceed) {
		if e.Value(vars.Unlit) {
			return e.machine.Explain(e.logic.Variables[vars.Unlit].Expr)
		}
		return e.machine.Explain(vars.LampOut.Now())
	}
	if d.HasRole(s, station.Block) {
		return e.machine.Explain(vars.Proceed.Now())
	}
	var reasons []logic.Reason
	for _, r := range d.RoutesFrom(s) {
		if route := &e.logic.Routes[r]; e.Value(route.IsSet) {
			reasons = append(reasons, e.whyNotClear(r)...)
		}
	}
	if reasons == nil {
		reasons = append(e.machine.Explain(vars.LampOut.Now()),
			logic.Reason{Text: message.New("no route from signal {1} is set", string(d.Signal(s).ID)), Var: vars.Proceed})
	}
	return reasons
}

// whyNotClear lists the conditions that keep a set route's signal at stop.
func (e *Engine) whyNotClear(r derive.RouteIndex) []logic.Reason {
	route := &e.logic.Routes[r]
	if len(route.Passages) == 0 {
		text := message.New("route {1} runs over undetected track only, so its signal never clears", e.Design().Routes[r].Label)
		return []logic.Reason{{Text: text, Var: route.Clear}}
	}
	if unequipped := e.whyUnequipped(r); unequipped != nil {
		return unequipped
	}
	return e.machine.Explain(e.logic.Variables[route.Clear].Expr)
}

// whyUnequipped is nil unless a route's signal lacks the lights for it. The logic then
// keeps none of the route's other conditions, so no emergency command could list them.
func (e *Engine) whyUnequipped(r derive.RouteIndex) []logic.Reason {
	if route := &e.logic.Routes[r]; len(route.Passages) > 0 && e.logic.Variables[route.Clear].Expr == logic.False {
		return []logic.Reason{{Text: message.New("the signal is not equipped to show the aspects of {1}", e.Design().Routes[r].Label), Var: route.Clear}}
	}
	return nil
}

// WhyLocked lists what keeps points from being thrown. It is nil for free points.
func (e *Engine) WhyLocked(g station.GroupIndex) []logic.Reason {
	if guard := e.logic.Points[g].Throw[e.Sent(g).Opposite()].Guard; !e.machine.Holds(guard) {
		return e.machine.Explain(guard)
	}
	return nil
}

// Lacking lists what the signal of a route that is set lacks, which calling-on or a prescription sets aside.
func (e *Engine) Lacking(r derive.RouteIndex) (lacking []logic.Reason) {
	vars := &e.logic.Routes[r]
	if !e.Value(vars.IsSet) || e.Value(vars.Clear) {
		return nil
	}
	for _, reason := range e.whyNotClear(r) {
		v := e.logic.Variables[reason.Var]
		isHeld := func(hold logic.Hold) bool { return e.logic.Points[hold.Group].Detected[hold.Position] == reason.Var }
		if v.Role == logic.RouteArmed || v.Role == logic.PointsDetected && !slices.ContainsFunc(vars.Holds, isHeld) {
			continue
		}
		if v.Role == logic.SectionOccupied && station.SectionIndex(v.Subject) == e.Design().Routes[r].Berth() {
			reason.Text = message.New("berth {1} is occupied", e.logic.SubjectName(reason.Var))
		}
		lacking = append(lacking, reason)
	}
	return lacking
}

// WhyOccupied says that a section is occupied, if it is.
func (e *Engine) WhyOccupied(s station.SectionIndex) []logic.Reason {
	return e.machine.Explain(e.logic.Occupied[s].Now())
}

// WhyUndetected lists the faults that keep points from being detected.
func (e *Engine) WhyUndetected(g station.GroupIndex) []logic.Reason {
	return slices.Concat(e.machine.Explain(e.logic.Points[g].Lost.Now()), e.machine.Explain(e.logic.Points[g].Stuck.Now()))
}

// WhyImmobilised lists the occupied sections that keep points from moving.
func (e *Engine) WhyImmobilised(g station.GroupIndex) []logic.Reason {
	return slices.DeleteFunc(e.machine.Explain(e.logic.Points[g].Immobilised.Now()), func(r logic.Reason) bool {
		return e.logic.Variables[r.Var].Role != logic.SectionOccupied
	})
}

// WhyUnproved says that a level crossing is not proved closed, if it is not.
func (e *Engine) WhyUnproved(x station.LevelCrossingIndex) []logic.Reason {
	return e.machine.Explain(e.logic.LevelCrossings[x].Closed.Now())
}

// WhyNotNormal lists the terms of nMD-LB that fail. It is nil while nMD-LB holds.
func (e *Engine) WhyNotNormal(s derive.StationIndex) []logic.Reason {
	if normal := e.logic.Stations[s].Normal; !e.Value(normal) {
		// The regime in force and the lack of an exclusion choose the terms, and are none themselves.
		return slices.DeleteFunc(e.machine.Explain(e.logic.Variables[normal].Expr), func(r logic.Reason) bool {
			role := e.logic.Variables[r.Var].Role
			return role == logic.StationMode || role == logic.KeyPointsExcluded
		})
	}
	return nil
}
