package railway

import (
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/station"
)

// A trolley runs on sight, may not be detected, and can be anywhere on its path while it is out.

// TrolleysOut returns, by track, what is true while a trolley may be on it.
func (m *Model) TrolleysOut(owner circuit.Owner) []circuit.Var {
	over := make([][]circuit.Var, len(m.Body))
	for _, trolley := range m.Trolleys {
		for _, step := range trolley.Path {
			over[step.Track()] = append(over[step.Track()], trolley.Out)
		}
	}
	out := make([]circuit.Var, len(over))
	for track, paths := range over {
		out[track] = m.c.Let(owner, m.name("trolley", station.Forward(station.TrackIndex(track))), m.c.Any(paths...))
	}
	return out
}

// TrolleyCollisions visits the ways in which a train on a track can run into a trolley. Where the train is
// in another section than the points that they foul at, it is leaving them, and the trolley waits for it.
func (m *Model) TrolleyCollisions(track station.TrackIndex, out []circuit.Var, visit func(Hazard)) {
	for _, step := range BothWays(track) {
		for _, other := range append(slices.Clip(m.Fouls(track)), track) {
			if other == track || m.isJunction(step) || m.isJunction(step.Back()) {
				visit(Hazard{TrolleyCollision, circuit.Never(m.Layers[Full].Authority[step].Now(), out[other].Now()), step, station.Forward(other), station.None})
			}
		}
	}
}

// TrolleyDerailments visits the points that a trolley runs over.
func (m *Model) TrolleyDerailments(trolley Trolley, visit func(Hazard)) {
	for i, onto := range trolley.Path[1:] {
		for _, turn := range m.Turns(trolley.Path[i]) {
			if g := turn.Lie.Group; turn.Onto == onto && g != station.None {
				visit(Hazard{Derailment, circuit.Never(trolley.Out.Now()).Unless(m.Points[g].Home[turn.Lie.Position].Now()), trolley.Path[i], onto, g})
			}
		}
	}
}

// BeyondBerth lists the steps that a trolley would take if it ran past a starter at either end of its path.
func (g *Ground) BeyondBerth(path []Step) (beyond []Step) {
	for _, last := range []Step{path[len(path)-1], path[0].Back()} {
		for _, turn := range g.Turns(last) {
			if g.HasRole(g.Governing(turn.Onto).Main, station.Starter) && g.SectionOf(turn.Onto.Track()) != station.None {
				beyond = append(beyond, turn.Onto)
			}
		}
	}
	return beyond
}

// TrolleyOverruns visits the ways in which a train can be signalled across the section beyond a trolley's berth, other than out of that berth.
func (m *Model) TrolleyOverruns(beyond Step, out circuit.Var, visit func(Hazard)) {
	for kind, step := range m.Entries(m.SectionOf(beyond.Track())) {
		if kind != Shunt && step != beyond {
			visit(Hazard{TrolleyOverrun, circuit.Never(out.Now(), m.Layers[kind].Offered[step].Now()), step, beyond, station.None})
		}
	}
}
