package plan

import (
	"maps"
	"math"
	"slices"

	"itinera/interlocking/station"
)

// The spacing of an automatic layout, in grid units.
const (
	levelGap = 4
	leastGap = 4
)

// arranger lays out a graph that has no positions. It turns every track to run
// from left to right, gives each straight run a level, and spaces the nodes so
// that connections between levels lie at 45°.
type arranger struct {
	*station.Graph
	// rightward holds, by track, the step that runs to the right.
	rightward []station.Step
	// wraps marks the tracks that close a ring, and so must run back round the rest.
	wraps   []bool
	strands []*strand
	strand  []*strand // by node
	places  []Point
}

// Sides says, for points, whether the reverse leg leaves to the left as seen from the toe. For a
// diamond it says whether the second path leaves to the left of the first.
type Sides map[station.NodeIndex]bool

// attempt is a drawing, with the sides that it has and how bad it looks.
type attempt struct {
	Layout
	sides  Sides
	faults int
}

// Arrange lays a graph out anew. It tries each choice of sides, then sides of its own. Where
// tracks still cross, it moves one branch after another to the other side if that helps.
func Arrange(g *station.Graph, choices ...Sides) Layout {
	best := attempt{faults: math.MaxInt}
	for _, sides := range append(slices.Clip(choices), nil) {
		if best.faults > 0 {
			best = better(best, try(g, sides))
		}
	}
	// The search is for stations. It shrinks as they grow, so that the time stays bounded.
	const work = 60_000
	tries := work / (len(g.Nodes) + 1)
	for before := math.MaxInt; best.faults < before; {
		before = best.faults
		for n, node := range g.Nodes {
			if len(node.Out) > 2 && best.faults > 0 && tries > 0 {
				tries--
				best = better(best, try(g, flipped(g, best.sides, station.NodeIndex(n))))
			}
		}
	}
	return best.Layout
}

func better(kept, other attempt) attempt {
	if other.faults < kept.faults {
		return other
	}
	return kept
}

// flipped moves a branch to the other side, and with it the far end of its plain track.
func flipped(g *station.Graph, sides Sides, n station.NodeIndex) Sides {
	sides, step := maps.Clone(sides), g.Nodes[n].Out[2]
	for len(g.Nodes[g.End(step)].Out) == 2 {
		step = g.Turns(step)[0].Onto
	}
	far := g.End(step)
	sides[n], sides[far] = !sides[n], !sides[far]
	return sides
}

func try(g *station.Graph, sides Sides) attempt {
	a := &arranger{Graph: g, places: make([]Point, len(g.Nodes))}
	a.orient()
	a.cutRings()
	a.findStrands()
	a.space(nil)
	if sides == nil {
		a.assignLevels()
	} else {
		a.stackLevels(sides)
	}
	a.raise()
	follows := a.levelNeighbours()
	if !a.space(follows) {
		a.space(nil)
	} else if wider := maps.Clone(follows); a.clearDeadEnds(wider) && !a.space(wider) {
		a.space(follows)
	}
	drawn := attempt{Layout: Layout{Nodes: a.places, Bends: a.bends()}, sides: sides}
	if sides == nil {
		drawn.sides = a.sides()
	}
	const perCrossing, perOverlap = 12, 30
	crossings, overlaps := drawn.Clashes(g)
	if drawn.faults = perCrossing*crossings + perOverlap*overlaps; drawn.faults > 0 {
		// So that a crossing is not cured by pulling the whole station apart.
		drawn.faults += a.climb()
	}
	return drawn
}

// climb counts the levels that all connections rise through.
func (a *arranger) climb() int {
	rise := 0.0
	for _, step := range a.rightward {
		if step != station.None {
			rise += math.Abs(a.places[a.End(step)].Y - a.places[a.Start(step)].Y)
		}
	}
	return int(rise / levelGap)
}

func (a *arranger) sides() Sides {
	sides := Sides{}
	for n, node := range a.Nodes {
		if len(node.Out) > 2 {
			branch := node.Out[len(node.Out)-1]
			sides[station.NodeIndex(n)] = a.places[a.End(branch)].Y > a.places[n].Y == a.runsRight(branch)
		}
	}
	return sides
}

// runsRight reports whether a step is one of the left-to-right order.
func (a *arranger) runsRight(s station.Step) bool {
	return a.rightward[s.Track()] == s && !a.wraps[s.Track()]
}

func (a *arranger) orient() {
	a.rightward = slices.Repeat([]station.Step{station.None}, len(a.Project.Tracks))
	var pending, crossed []station.Step
	var turn func(step station.Step)
	// Points turn all their legs at once, so that a reversing loop turns back on plain track.
	spread := func(step station.Step, onPoints bool) {
		for flip, way := range [2]station.Step{step, step.Back()} {
			node := a.Nodes[a.End(way)]
			if (node.Points != station.None) != onPoints {
				continue
			}
			for _, next := range a.Turns(way) {
				turn(next.Onto ^ station.Step(flip))
			}
			if node.Crossing != station.None {
				crossed = append(crossed, node.Out[slices.Index(node.Out, way.Back())^2].Back()^station.Step(flip))
			}
		}
	}
	turn = func(step station.Step) {
		if a.rightward[step.Track()] == station.None && a.Start(step) != station.None {
			a.rightward[step.Track()], pending = step, append(pending, step)
			spread(step, true)
		}
	}
	for track := range a.rightward {
		for crossed = append(crossed, station.Forward(station.TrackIndex(track))); len(crossed) > 0; crossed = crossed[1:] {
			for turn(crossed[0]); len(pending) > 0; pending = pending[1:] {
				spread(pending[0], false)
			}
		}
	}
}

func (a *arranger) cutRings() {
	a.wraps = make([]bool, len(a.Project.Tracks))
	const open, done = 1, 2
	state := make([]uint8, len(a.Nodes))
	var visit func(n station.NodeIndex)
	visit = func(n station.NodeIndex) {
		state[n] = open
		for _, step := range a.Nodes[n].Out {
			switch next := a.End(step); {
			case !a.runsRight(step):
			case state[next] == open:
				a.wraps[step.Track()] = true
			case state[next] == 0:
				visit(next)
			}
		}
		state[n] = done
	}
	for n := range a.Nodes {
		if state[n] == 0 {
			visit(station.NodeIndex(n))
		}
	}
}

// bends gives each connection a 45° part at its points, and a level part for the rest.
func (a *arranger) bends() map[station.TrackIndex][]Point {
	bends := map[station.TrackIndex][]Point{}
	bounds, rings := Enclose(a.places...), 0.0
	for track, step := range a.rightward {
		if step == station.None {
			continue
		}
		from, to := a.places[a.Start(step)], a.places[a.End(step)]
		rise := math.Abs(to.Y - from.Y)
		var corners []Point
		switch startsPlain, endsPlain := len(a.Nodes[a.Start(step)].Out) < 3, len(a.Nodes[a.End(step)].Out) < 3; {
		case a.wraps[track]:
			rings++
			y, right, left := bounds.Min.Y-rings*levelGap, from.X+2*rings, to.X-2*rings
			corners = []Point{{right, from.Y}, {right + 2, from.Y - 2}, {right + 2, y + 2}, {right, y}, {left, y}, {left - 2, y + 2}, {left - 2, to.Y - 2}, {left, to.Y}}
		case rise == 0 || to.X-from.X <= rise:
		case startsPlain:
			corners = []Point{{to.X - rise, from.Y}}
		case endsPlain:
			corners = []Point{{from.X + rise, to.Y}}
		default:
			middle := (from.Y + to.Y) / 2
			corners = []Point{{from.X + rise/2, middle}, {to.X - rise/2, middle}}
		}
		if step != station.Forward(step.Track()) {
			slices.Reverse(corners)
		}
		if corners != nil {
			bends[step.Track()] = corners
		}
	}
	return bends
}
