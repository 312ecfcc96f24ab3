package rules

import "itinera/interlocking/station"

// Target is what a signal announces.
type Target uint8

// The things that a signal can announce.
const (
	// Nothing is an undrawn line with no next_signal.
	Nothing Target = iota
	// FixedStop is a buffer stop, or track whose next signal cannot be known.
	FixedStop
	DrawnSignal
	// UndrawnSignal is a line's next_signal.
	UndrawnSignal
)

// Way is what decides a signal's aspect for one route, or for the one way on
// that a block or distant signal has.
type Way struct {
	Signal station.SignalIndex
	// Route is None for a block or distant signal.
	Route RouteIndex
	Speed station.Speed
	// Cautious arrivals are into a short, dead-ended or occupied berth.
	Cautious bool
	// Coded is true if any section up to the target carries a code.
	Coded  bool
	Target Target
	// Next is the DrawnSignal; Line, the line of the UndrawnSignal.
	Next     station.SignalIndex
	Line     LineIndex
	Distance station.Metres
	Block    Block
	// Crossings are the level crossings in its block.
	Crossings []station.LevelCrossingIndex
}

// AllowsOccupiedArrival reports whether a route may receive a train on an occupied berth.
func (g *Ground) AllowsOccupiedArrival(r *Route) bool {
	return r.IsTrain() && r.berth != station.None && g.Sections[r.berth].Berth.OccupiedArrival
}

// travel adds a track to a way, and looks on from its end.
func (g *Ground) travel(way *Way, step station.Step, seen map[station.Step]bool) {
	if seen[step] {
		way.Target = FixedStop
		return
	}
	seen[step] = true
	way.Distance += g.Length(step.Track())
	if c := g.LevelCrossingAt(g.Start(step)); c != station.None {
		way.Crossings = appendNew(way.Crossings, c)
	}
	if s := g.SectionOf(step.Track()); s == station.None {
		way.Block.Undetected = true
	} else {
		way.Block.Sections = appendNew(way.Block.Sections, s)
		way.Coded = way.Coded || g.Sections[s].Coded
	}
	g.lookAhead(way, step, seen)
}

// lookAhead finds the next main signal from the end of a step.
func (g *Ground) lookAhead(way *Way, step station.Step, seen map[station.Step]bool) {
	way.Next = g.Ahead(step).Main
	turns, entry := g.Turns(step), g.Nodes[g.End(step)].Line
	switch {
	case way.Next != station.None:
		way.Target = DrawnSignal
	case entry != station.None:
		way.Target, way.Line, way.Block.Undetected = Nothing, g.LineAt(entry).Line, true
		if beyond := g.Project.Lines[entry].NextSignal; beyond != nil {
			way.Target, way.Distance = UndrawnSignal, max(0, way.Distance+*beyond-g.distanceToHome(step.Back()))
		}
	case len(turns) == 1:
		g.travel(way, turns[0].Onto, seen)
	default:
		// A buffer stop, or facing points that no route locks: every branch must
		// be clear, and nothing can be promised beyond them.
		distance := way.Distance
		for _, turn := range turns {
			g.travel(way, turn.Onto, seen)
		}
		way.Target, way.Next, way.Distance = FixedStop, station.None, distance
	}
}

// distanceToHome measures from a line end to its home signal, and is 0 without one.
func (g *Ground) distanceToHome(inward station.Step) station.Metres {
	var distance station.Metres
	for !g.HasRole(g.Governing(inward).Main, station.Home) {
		turns := g.Turns(inward)
		if len(turns) != 1 || turns[0].Lie.Group != station.None || g.HasRole(g.Behind(inward).Main, station.Starter) {
			return 0
		}
		distance += g.Length(inward.Track())
		inward = turns[0].Onto
	}
	return distance
}
