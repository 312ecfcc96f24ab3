package plan

import (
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

func arrange(g *station.Graph) ([]Point, map[station.TrackIndex][]Point) {
	a := &arranger{Graph: g, places: make([]Point, len(g.Nodes))}
	a.orient()
	a.cutRings()
	a.findStrands()
	a.space(nil)
	a.assignLevels()
	a.space(a.levelNeighbours())
	return a.places, a.bends()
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

// gap is the room that a track needs along the drawing.
func (a *arranger) gap(step station.Step) float64 {
	from, to := a.Start(step), a.End(step)
	rise := math.Abs(a.places[from].Y - a.places[to].Y)
	if a.strand[from].between || a.strand[to].between {
		return max(rise, 1)
	}
	room := 0.0
	if a.hasSignal(from) || a.hasSignal(to) {
		room = leastGap
	}
	if rise > 0 {
		return rise + room
	}
	const longTrack = 400
	if a.Length(step.Track()) >= longTrack {
		room += leastGap
	}
	return leastGap + room
}

func (a *arranger) hasSignal(n station.NodeIndex) bool {
	none := station.Spot{Main: station.None, Shunt: station.None, Distant: station.None}
	return slices.ContainsFunc(a.Nodes[n].Out, func(s station.Step) bool { return a.Governing(s) != none })
}

type constraint struct {
	to  station.NodeIndex
	gap float64
}

// space gives each node the least x that leaves every track its gap, then draws
// dead ends on the left up to what they lead to. follows names nodes that must
// come after others on their level.
func (a *arranger) space(follows map[station.NodeIndex]station.NodeIndex) {
	after, before := make([][]constraint, len(a.Nodes)), make([]int, len(a.Nodes))
	for n, node := range a.Nodes {
		for _, step := range node.Out {
			if a.runsRight(step) {
				after[n] = append(after[n], constraint{a.End(step), a.gap(step)})
			}
		}
		if next, ok := follows[station.NodeIndex(n)]; ok {
			after[n] = append(after[n], constraint{next, 2 * leastGap})
		}
		for _, c := range after[n] {
			before[c.to]++
		}
	}
	var order []station.NodeIndex
	for n := range a.Nodes {
		if a.places[n].X = 0; before[n] == 0 {
			order = append(order, station.NodeIndex(n))
		}
	}
	anchored := make([]bool, len(a.Nodes))
	for i := 0; i < len(order); i++ {
		n := order[i]
		anchored[n] = anchored[n] || len(a.Nodes[n].Out) > 2
		for _, c := range after[n] {
			a.places[c.to].X = max(a.places[c.to].X, math.Ceil(a.places[n].X+c.gap-1e-6))
			anchored[c.to] = anchored[c.to] || anchored[n]
			if before[c.to]--; before[c.to] == 0 {
				order = append(order, c.to)
			}
		}
	}
	for _, n := range slices.Backward(order) {
		if len(after[n]) > 0 && (!anchored[n] || a.opensCrossover(n)) {
			a.places[n].X = math.Inf(1)
			for _, c := range after[n] {
				a.places[n].X = min(a.places[n].X, a.places[c.to].X-c.gap)
			}
		}
	}
}

// opensCrossover reports whether a node is best drawn up to those on its right,
// so that the connection which it starts keeps its slope.
func (a *arranger) opensCrossover(n station.NodeIndex) bool {
	node := a.Nodes[n]
	if node.Points == station.None {
		return a.strand[n].between
	}
	far := a.End(node.Out[2])
	return a.runsRight(node.Out[2]) && (a.strand[far].between || len(a.Nodes[far].Out) > 2)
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
