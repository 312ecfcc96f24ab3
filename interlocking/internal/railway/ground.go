package railway

import (
	"iter"
	"slices"

	"itinera/interlocking/station"
)

// Step is a track taken in one direction.
type Step = station.Step

// BothWays returns the two steps of a track, the forward one first.
func BothWays(track station.TrackIndex) [2]Step {
	return [2]Step{station.Forward(track), station.Forward(track).Back()}
}

// Kind is a kind of authority to move.
type Kind uint8

// The kinds, and their number.
const (
	// Full authority is a train's. Its driver does not look out for what is in the way.
	Full Kind = iota
	// Cautious trains run on sight: into an occupied berth, past a permissive signal, or on after stopping.
	Cautious
	// Shunt movements run on sight too, and obey shunting signals.
	Shunt
	Kinds
)

func (k Kind) String() string { return [...]string{"full", "cautious", "shunt"}[k] }

// Ground is the track graph, with one more track for the undrawn line beyond each line end.
type Ground struct {
	*station.Graph
	turns [][]station.Turn
	// fouls holds, by track, the others that come within the same clearance point.
	fouls [][]station.TrackIndex
}

var plain = station.Lie{Group: station.None}

// NewGround takes a graph that has no errors.
func NewGround(graph *station.Graph) *Ground {
	g := &Ground{Graph: graph, turns: make([][]station.Turn, graph.Steps()+2*len(graph.Project.Lines))}
	for step := range Step(graph.Steps()) {
		g.turns[step] = graph.Turns(step)
		if end := graph.Nodes[graph.End(step)].Line; end != station.None {
			g.turns[step] = []station.Turn{{Onto: g.Outward(end), Lie: plain}}
			g.turns[g.Outward(end).Back()] = []station.Turn{{Onto: step.Back(), Lie: plain}}
		}
	}
	g.findFouling()
	return g
}

// Outward is the step onto the undrawn line at a line end.
func (g *Ground) Outward(end station.LineIndex) Step { return Step(g.Graph.Steps()) + 2*Step(end) }

// LineEnd returns the line end of an undrawn track, or None for a drawn one.
func (g *Ground) LineEnd(track station.TrackIndex) station.LineIndex {
	return station.LineIndex(max(station.None, int(track)-len(g.Project.Tracks)))
}

// IsDrawn is false for a step on the undrawn line.
func (g *Ground) IsDrawn(step Step) bool { return g.LineEnd(step.Track()) == station.None }

// Steps is the number of steps, drawn or not.
func (g *Ground) Steps() int { return len(g.turns) }

// Turns lists the ways on from the end of a step.
func (g *Ground) Turns(step Step) []station.Turn { return g.turns[step] }

// Approaches visits the steps that lead onto a step, each with the turn that it takes.
func (g *Ground) Approaches(onto Step) iter.Seq2[Step, station.Turn] {
	return func(yield func(Step, station.Turn) bool) {
		for _, back := range g.turns[onto.Back()] {
			for _, turn := range g.turns[back.Onto.Back()] {
				if turn.Onto == onto && !yield(back.Onto.Back(), turn) {
					return
				}
			}
		}
	}
}

// SectionOf returns a track's section, or None.
func (g *Ground) SectionOf(track station.TrackIndex) station.SectionIndex {
	if g.LineEnd(track) != station.None {
		return station.None
	}
	return g.Graph.SectionOf(track)
}

// Governing returns the signals that face a movement as it starts a step.
func (g *Ground) Governing(step Step) station.Spot {
	if !g.IsDrawn(step) {
		return station.Spot{Main: station.None, Shunt: station.None, Distant: station.None}
	}
	return g.Graph.Governing(step)
}

// CrossingAfter returns the level crossing at the end of a step, or None.
func (g *Ground) CrossingAfter(step Step) station.LevelCrossingIndex {
	if !g.IsDrawn(step) {
		return station.None
	}
	return g.LevelCrossingAt(g.End(step))
}

// LeavesStation reports whether a step ends at the back of a home signal.
func (g *Ground) LeavesStation(step Step) bool {
	return g.HasRole(g.Governing(step.Back()).Main, station.Home)
}

// EndsShunting reports whether a step ends at a limit post, or where there is none before it, at the back of a home signal.
func (g *Ground) EndsShunting(step Step) bool {
	return g.LeavesStation(step) || g.IsDrawn(step) && g.LimitAhead(step) != station.None
}

// Stops reports whether an authority of a kind ends with a step.
func (g *Ground) Stops(kind Kind, step Step) bool {
	if len(g.turns[step]) == 0 {
		return true
	}
	// Signals never stand on points, so where there is one there is one way on.
	onto := g.turns[step][0].Onto
	ahead := g.Governing(onto)
	return ahead.Main != station.None || kind == Shunt && (ahead.Shunt != station.None || g.EndsShunting(step) || !g.IsDrawn(onto))
}

// MayDrawUp reports whether a driver with no authority may move on along a step. He may, on sight, if plain
// track leads to a signal that faces him or to a buffer stop, and no main signal stands the other way before that.
func (g *Ground) MayDrawUp(step Step) bool {
	for range g.Steps() {
		turns := g.turns[step]
		if len(turns) == 0 {
			return g.IsDrawn(step)
		}
		if ahead := g.Governing(turns[0].Onto); ahead.Main != station.None || ahead.Shunt != station.None {
			return true
		}
		if g.isJunction(step) || g.Governing(step.Back()).Main != station.None || g.EndsShunting(step) {
			return false
		}
		step = turns[0].Onto
	}
	return false
}

// isJunction reports whether a step ends at points, a diamond or a derailer.
func (g *Ground) isJunction(step Step) bool {
	return g.IsDrawn(step) && (len(g.Nodes[g.End(step)].Out) > 2 || g.Nodes[g.End(step)].Derailer != station.None)
}

// Reach is a track that begins so far from a node, taken away from it.
type Reach struct {
	Step     Step
	Distance station.Metres
}

// Within lists a leg of points or a diamond, and the tracks beyond it that begin within a distance of them.
// It stops at trailing points, which put the track beyond them on another line.
func (g *Ground) Within(leg Step, distance station.Metres) []Reach {
	found := []Reach{{leg, 0}}
	for i := 0; i < len(found); i++ {
		further := found[i].Distance + g.Length(found[i].Step.Track())
		for _, turn := range g.Graph.Turns(found[i].Step) {
			trailing := g.Nodes[g.End(found[i].Step)].Points != station.None && !turn.Facing
			if further < distance && !trailing && !slices.ContainsFunc(found, func(r Reach) bool { return r.Step == turn.Onto }) {
				found = append(found, Reach{turn.Onto, further})
			}
		}
	}
	return found
}

// FoulingLegs lists the pairs of a node's legs on which two vehicles can touch.
func (g *Ground) FoulingLegs(n station.NodeIndex) [][2]Step {
	switch out := g.Nodes[n].Out; len(out) {
	case 3:
		return [][2]Step{{out[1], out[2]}}
	case 4:
		return [][2]Step{{out[0], out[2]}, {out[0], out[3]}, {out[1], out[2]}, {out[1], out[3]}}
	default:
		return nil
	}
}

func (g *Ground) findFouling() {
	g.fouls = make([][]station.TrackIndex, g.Steps()/2)
	for n := range station.NodeIndex(len(g.Nodes)) {
		for _, legs := range g.FoulingLegs(n) {
			for _, a := range g.Within(legs[0], g.Clearance(n)) {
				for _, b := range g.Within(legs[1], g.Clearance(n)) {
					if x, y := a.Step.Track(), b.Step.Track(); x != y && !slices.Contains(g.fouls[x], y) {
						g.fouls[x], g.fouls[y] = append(g.fouls[x], y), append(g.fouls[y], x)
					}
				}
			}
		}
	}
}

// Fouls lists the tracks on which a vehicle can touch one on a track.
func (g *Ground) Fouls(track station.TrackIndex) []station.TrackIndex { return g.fouls[track] }
