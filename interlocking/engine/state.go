package engine

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// RouteState is how far a route has come.
type RouteState string

// The states of a route. It stays Locked until wholly released, exit zone included.
const (
	AtRest    RouteState = "rest"
	Requested RouteState = "requested"
	Locked    RouteState = "locked"
)

// Route returns a route's state.
func (e *Engine) Route(r derive.RouteIndex) RouteState {
	switch vars := &e.logic.Routes[r]; {
	case !e.Value(vars.Active):
		return AtRest
	case e.Value(vars.IsSet) && !e.Value(vars.Locked):
		return Requested
	default:
		return Locked
	}
}

// HeldPassages lists the sections of its path that a route still holds.
func (e *Engine) HeldPassages(r derive.RouteIndex) []logic.Passage {
	passages := e.logic.Routes[r].Passages
	for len(passages) > 0 && !e.Value(passages[0].Held) {
		passages = passages[1:]
	}
	return passages
}

// PointsState is what the interlocking knows of a group of points.
type PointsState string

// The states of points.
const (
	LieNormal  PointsState = "N"
	LieReverse PointsState = "R"
	Moving     PointsState = "moving"
	Lost       PointsState = "lost"
)

// Points returns a group's state.
func (e *Engine) Points(g station.GroupIndex) PointsState {
	switch vars := &e.logic.Points[g]; {
	case e.Value(vars.Detected[station.Normal]):
		return LieNormal
	case e.Value(vars.Detected[station.Reverse]):
		return LieReverse
	case e.Value(vars.Moving) && !e.Value(vars.Lost):
		return Moving
	default:
		return Lost
	}
}

// Sent returns the position to which points were last sent, detected or not.
func (e *Engine) Sent(g station.GroupIndex) station.Position {
	if e.Value(e.logic.Points[g].Reverse) {
		return station.Reverse
	}
	return station.Normal
}

// Lies reports whether the blades are home in a position, detected or not.
func (e *Engine) Lies(lie station.Lie) bool {
	vars := &e.logic.Points[lie.Group]
	return e.Sent(lie.Group) == lie.Position && !e.Value(vars.Moving) && !e.Value(vars.Stuck)
}

// IsHeld reports whether any route holds a group of points.
func (e *Engine) IsHeld(g station.GroupIndex) bool { return e.Value(e.logic.Points[g].Held[e.Sent(g)]) }

// Occupied reports whether a section is detected as occupied.
func (e *Engine) Occupied(s station.SectionIndex) bool { return e.Value(e.logic.Occupied[s]) }

// Signal returns what a signal shows.
func (e *Engine) Signal(s station.SignalIndex) derive.Indication {
	vars, shown := &e.logic.Signals[s], derive.AtStop()
	switch {
	case e.Value(vars.LampOut) || e.Value(vars.Unlit):
		shown.Aspect = derive.Dark
	case e.Design().HasRole(s, station.Shunt) && e.Value(vars.Proceed):
		shown.Aspect = derive.ShuntProceed
	case e.Design().HasRole(s, station.Shunt):
		shown.Aspect = derive.ShuntStop
	default:
		// Edited tables can let two routes of one signal clear. Show the lesser.
		found := false
		for _, candidate := range vars.Shows {
			if e.Value(candidate.Var) && (!found || shown.Exceeds(candidate.Indication)) {
				shown, found = candidate.Indication, true
			}
		}
	}
	return shown
}

// CalledOn returns the route for which a signal's calling-on is lit, or None.
func (e *Engine) CalledOn(s station.SignalIndex) derive.RouteIndex {
	for _, r := range e.Design().RoutesFrom(s) {
		if e.Value(e.logic.Routes[r].CallingOn) {
			return r
		}
	}
	return station.None
}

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
