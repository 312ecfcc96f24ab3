package station

import (
	"slices"

	"itinera/interlocking/message"
)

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

// HoldsVehicles reports whether any of a spot's signals really stands there to keep a movement back.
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

func (b *builder) checkCommonStarters() {
	for i, signal := range b.Project.Signals {
		ref, names := Ref{KindSignal, i}, func(other Signal) bool { return other.Common == signal.ID }
		switch {
		case signal.Role != Starter && (signal.Common != "" || signal.Unsignalled):
			b.report(MistypedField, ref, "role", message.New("only a starter can be unsignalled, or have a common starter"),
				message.New("change its role, or clear that setting"))
		case signal.Common != "" && b.CommonStarterOf(SignalIndex(i)) == None:
			b.report(UnknownReference, ref, "common", message.New(`there is no common starter "{1}"`, string(signal.Common)),
				message.New("name a signal whose role is common"))
		case signal.Role == Common && !slices.ContainsFunc(b.Project.Signals, names):
			b.report(IdleSignal, ref, "role", message.New("no berth's starter names it as common, so it never clears and no train passes it"),
				message.New("put a starter at the end of each berth, and name this one as its common starter"))
		}
	}
}

// HasColouredLights is false of a low signal, a post, and a starter that is only a place.
func (s Signal) HasColouredLights() bool {
	return s.Role != Shunt && s.Role != Limit && s.Common == "" && !s.Unsignalled
}
