package engine

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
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
