package plan

import (
	"math"
	"slices"

	"itinera/interlocking/station"
)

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
	const longTrack = 400
	isPlain := len(a.Nodes[from].Out) < 3 || len(a.Nodes[to].Out) < 3
	switch isLong := a.Length(step.Track()) >= longTrack; {
	case a.Length(step.Track()) >= longTrack/2 && a.isBare(step):
		// Signals and joints are yet to come.
		return rise + 7*leastGap
	case rise > 0 && isPlain && room == 0:
		return rise + leastGap/2
	case rise > 0:
		return rise + room
	case isLong:
		room += leastGap
	}
	return leastGap + room
}

func (a *arranger) isBare(step station.Step) bool {
	return len(a.Project.Signals) < len(a.Project.Points)/4+1 && a.SectionOf(step.Track()) == station.None
}

func (a *arranger) hasSignal(n station.NodeIndex) bool {
	none := station.Spot{Main: station.None, Shunt: station.None, Distant: station.None}
	return slices.ContainsFunc(a.Nodes[n].Out, func(s station.Step) bool { return a.Governing(s) != none })
}

// constraint keeps a node at least a gap to the right of another. The gap may be negative.
type constraint struct {
	to  station.NodeIndex
	gap float64
}

// spacer gives nodes their x, from left to right.
type spacer struct {
	*arranger
	after, ties [][]constraint
	settled     []bool
}

// space gives each node the least x that leaves every track its gap and keeps connections at
// 45°, then draws dead ends on the left up to what they lead to. follows names nodes that must
// come after others on their level; space reports false if they cannot.
func (a *arranger) space(follows followers) bool {
	s := spacer{a, make([][]constraint, len(a.Nodes)), make([][]constraint, len(a.Nodes)), make([]bool, len(a.Nodes))}
	before, waiting := make([][]constraint, len(a.Nodes)), make([]int, len(a.Nodes))
	for n, node := range a.Nodes {
		for _, step := range node.Out {
			if a.runsRight(step) {
				s.after[n] = append(s.after[n], constraint{a.End(step), a.gap(step)})
			}
		}
		s.after[n] = append(s.after[n], follows[station.NodeIndex(n)]...)
		for _, c := range s.after[n] {
			before[c.to] = append(before[c.to], constraint{station.NodeIndex(n), c.gap})
			waiting[c.to]++
		}
	}
	var order []station.NodeIndex
	for n := range a.Nodes {
		if a.places[n].X = 0; waiting[n] == 0 {
			order = append(order, station.NodeIndex(n))
		}
	}
	for i := 0; i < len(order); i++ {
		n := order[i]
		s.follow(n, before[n])
		s.settle(n)
		for _, c := range s.after[n] {
			if waiting[c.to]--; waiting[c.to] == 0 {
				order = append(order, c.to)
			}
		}
	}
	if len(order) == len(a.Nodes) {
		s.drawUp(order, before)
	}
	return len(order) == len(a.Nodes)
}

func (s spacer) follow(n station.NodeIndex, before []constraint) {
	for _, c := range before {
		s.places[n].X = max(s.places[n].X, s.places[c.to].X+c.gap)
	}
}

// anchors marks the nodes that track leads to from the start of the longest run.
func (s spacer) anchors(order []station.NodeIndex) []bool {
	reach, anchored := make([]float64, len(s.Nodes)), make([]bool, len(s.Nodes))
	for _, n := range slices.Backward(order) {
		for _, step := range s.Nodes[n].Out {
			if s.runsRight(step) {
				reach[n] = max(reach[n], reach[s.End(step)]+s.gap(step))
			}
		}
	}
	if len(order) > 0 {
		anchored[slices.Index(reach, slices.Max(reach))] = true
	}
	for _, n := range order {
		anchored[n] = anchored[n] || s.touches(n, false, anchored)
	}
	return anchored
}

// drawUp moves sidings that begin on the left up to the track that they lead to, and their own branches with them.
func (s spacer) drawUp(order []station.NodeIndex, before [][]constraint) {
	// Each round reaches the sidings that lead only to the last round's branches.
	const rounds = 4
	held := s.anchors(order)
	for range rounds {
		for _, n := range slices.Backward(order) {
			if !held[n] && s.touches(n, true, held) {
				s.places[n].X, held[n] = math.Inf(1), true
				for _, c := range s.after[n] {
					if held[c.to] {
						s.places[n].X = min(s.places[n].X, s.places[c.to].X-c.gap)
					}
				}
			}
		}
		for _, n := range order {
			s.follow(n, before[n])
			held[n] = held[n] || s.touches(n, false, held)
		}
	}
}

// touches reports whether a track leads from a node, the given way, to one that is marked.
func (s spacer) touches(n station.NodeIndex, right bool, marked []bool) bool {
	return slices.ContainsFunc(s.Nodes[n].Out, func(step station.Step) bool { return s.heads(step, right) && marked[s.End(step)] })
}

// settle fixes a node, and draws up to it the start of each connection that must keep its slope.
func (s spacer) settle(n station.NodeIndex) {
	s.settled[n] = true
	isTaut := func(n station.NodeIndex) bool { return len(s.Nodes[n].Out) > 2 || s.strand[n].between }
	for _, step := range s.Nodes[n].Out {
		from := s.End(step)
		if !s.runsRight(step.Back()) || !isTaut(n) || !isTaut(from) || s.places[from].Y == s.places[n].Y {
			continue
		}
		if tie := (constraint{from, -s.gap(step.Back())}); s.pull(n, tie) {
			s.ties[n] = append(s.ties[n], tie)
		}
	}
}

// pull moves nodes to the right until a constraint from n holds. If that would move n itself, or too many, it moves none.
func (s spacer) pull(n station.NodeIndex, tie constraint) bool {
	const mostMoves = 2000
	type move struct {
		node station.NodeIndex
		x    float64
	}
	var undo []move
	for queue := []move{{tie.to, s.places[n].X + tie.gap}}; len(queue) > 0; queue = queue[1:] {
		m := queue[0]
		if !s.settled[m.node] || s.places[m.node].X >= m.x {
			continue
		}
		if m.node == n || len(undo) == mostMoves {
			for _, back := range slices.Backward(undo) {
				s.places[back.node].X = back.x
			}
			return false
		}
		undo, s.places[m.node].X = append(undo, move{m.node, s.places[m.node].X}), m.x
		for _, c := range slices.Concat(s.after[m.node], s.ties[m.node]) {
			queue = append(queue, move{c.to, m.x + c.gap})
		}
	}
	return true
}
