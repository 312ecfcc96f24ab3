package station

// This file holds the signals that start no route: common starters and limit posts.

// post is the place of one of them.
type post struct {
	role Role
	step Step
}

func (g *Graph) postOn(role Role, step Step) SignalIndex {
	if s, ok := g.posts[post{role, step}]; ok {
		return s
	}
	return None
}

// CommonStarterOn returns the common starter that faces a movement as it starts a step, or None.
func (g *Graph) CommonStarterOn(step Step) SignalIndex { return g.postOn(Common, step) }

// LimitAhead returns the limit post that faces a movement as it ends a step, or None.
func (g *Graph) LimitAhead(step Step) SignalIndex {
	if turns := g.turns[step]; len(turns) == 1 {
		return g.postOn(Limit, turns[0].Onto)
	}
	return None
}

// CommonStarterOf returns the common starter that a signal is subsidiary to, or None.
func (g *Graph) CommonStarterOf(s SignalIndex) SignalIndex {
	if common, ok := g.FindSignal(g.Signal(s).Common); ok && g.HasRole(s, Starter) && g.HasRole(common, Common) {
		return common
	}
	return None
}

// Subsidiaries lists the starters that share a common one.
func (g *Graph) Subsidiaries(common SignalIndex) (starters []SignalIndex) {
	for s := range SignalIndex(len(g.Project.Signals)) {
		if g.CommonStarterOf(s) == common {
			starters = append(starters, s)
		}
	}
	return starters
}

// HoldsVehicles reports whether a spot has a physical signal that keeps a movement back. An unsignalled starter is
// only a place, and does not.
func (g *Graph) HoldsVehicles(spot Spot) bool {
	return spot.Shunt != None || spot.Main != None && !g.Signal(spot.Main).Unsignalled
}

// ExitZoneBeyond is the least length of the exit zone past a signal.
func (g *Graph) ExitZoneBeyond(s SignalIndex) Metres {
	if g.CommonStarterOf(s) != None {
		return Or(g.Signal(s).ExitZone, g.Parameters.CommonExitZone)
	}
	return Or(g.Signal(s).ExitZone, g.Parameters.ExitZone)
}

// HasColouredLights is false for a shunting signal, a limit post, a starter that is subsidiary to a common one, and an
// unsignalled starter.
func (s Signal) HasColouredLights() bool {
	return s.Role != Shunt && s.Role != Limit && s.Common == "" && !s.Unsignalled
}
