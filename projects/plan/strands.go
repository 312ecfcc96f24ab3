package plan

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/station"
)

// strand is a straight run of nodes, from left to right, that shares one level.
type strand struct {
	nodes []station.NodeIndex
	// links are the steps that leave the strand for another.
	links []station.Step
	// between marks the bare middle of a crossover, which has no level of its own.
	between bool
	placed  bool
	level   int
}

// straightAt reports whether a step leaves its node along the node's own level.
func (a *arranger) straightAt(s station.Step) bool {
	out := a.Nodes[a.Start(s)].Out
	i := slices.Index(out, s)
	return i == 0 || i == 1 && (a.rightward[s.Track()] == s) != (a.rightward[out[0].Track()] == out[0])
}

// levelStep returns the step that goes on along a node's level, to the right or the left.
func (a *arranger) levelStep(n station.NodeIndex, right bool) station.Step {
	for _, s := range a.Nodes[n].Out {
		if a.heads(s, right) && a.straightAt(s) && a.straightAt(s.Back()) {
			return s
		}
	}
	return station.None
}

func (a *arranger) findStrands() {
	a.strand = make([]*strand, len(a.Nodes))
	for n := range a.Nodes {
		if a.levelStep(station.NodeIndex(n), false) != station.None {
			continue
		}
		s := &strand{nodes: []station.NodeIndex{station.NodeIndex(n)}}
		for step := a.levelStep(s.nodes[0], true); step != station.None; step = a.levelStep(a.End(step), true) {
			s.nodes = append(s.nodes, a.End(step))
		}
		for _, member := range s.nodes {
			a.strand[member] = s
		}
		a.strands = append(a.strands, s)
	}
	for _, s := range a.strands {
		bare, length := true, station.Metres(0)
		for _, n := range s.nodes {
			node := a.Nodes[n]
			bare = bare && node.Points == station.None && len(node.Out) > 1 && !a.hasSignal(n)
			for _, step := range node.Out {
				if a.strand[a.End(step)] != s {
					s.links = append(s.links, step)
				} else if a.runsRight(step) {
					length += a.Length(step.Track())
				}
			}
		}
		const longestCrossover = 150
		s.between = bare && length < longestCrossover &&
			slices.ContainsFunc(s.links, func(l station.Step) bool { return a.strand[a.End(l)] != a.strand[a.End(s.links[0])] })
	}
}

func (a *arranger) extent(s *strand) (left, right float64) {
	left, right = a.places[s.first()].X, a.places[s.last()].X
	// A strand reaches as far as the connections at its ends.
	for _, link := range s.links {
		if n := a.Start(link); len(a.Nodes[n].Out) < 3 {
			left, right = min(left, a.places[a.End(link)].X+1), max(right, a.places[a.End(link)].X-1)
		}
	}
	return left, right
}

// assignLevels starts each separate piece from its longest strand, and puts each
// neighbour on the free level that crosses least.
func (a *arranger) assignLevels() {
	onLevel := map[int][]*strand{}
	lowest := 2
	for _, root := range slices.SortedStableFunc(slices.Values(a.strands), func(s, t *strand) int { return cmp.Compare(len(t.nodes), len(s.nodes)) }) {
		if root.placed {
			continue
		}
		root.level, root.placed, root.between = lowest-2, true, false
		onLevel[root.level] = append(onLevel[root.level], root)
		for queue := []*strand{root}; len(queue) > 0; queue = queue[1:] {
			lowest = min(lowest, queue[0].level)
			for _, link := range queue[0].links {
				next := a.strand[a.End(link)]
				if next.placed {
					continue
				}
				if next.level = queue[0].level; !next.between {
					next.level = a.bestLevel(next, queue[0].level, onLevel)
					onLevel[next.level] = append(onLevel[next.level], next)
				}
				next.placed, queue = true, append(queue, next)
			}
		}
	}
}

// raise puts each node at the height of its strand, or between its neighbours.
func (a *arranger) raise() {
	var between []station.NodeIndex
	for n, s := range a.strand {
		if a.places[n].Y = float64(s.level * levelGap); s.between {
			between = append(between, station.NodeIndex(n))
		}
	}
	relax(a.Graph, between, func(n station.NodeIndex, mean Point) { a.places[n].Y = mean.Y }, a.places)
	for _, n := range between {
		a.places[n].Y = math.Round(a.places[n].Y)
	}
}

func (a *arranger) bestLevel(s *strand, near int, onLevel map[int][]*strand) int {
	occupies := func(level int, left, right float64) bool {
		return slices.ContainsFunc(onLevel[level], func(other *strand) bool {
			l, r := a.extent(other)
			return l <= right && left <= r
		})
	}
	best, least := 0, math.MaxInt
	for distance := 1; distance < least; distance++ {
		for _, level := range []int{near - distance, near + distance} {
			if left, right := a.extent(s); occupies(level, left, right) {
				continue
			}
			if cost := distance + a.crossingCost(s, level, occupies); cost < least {
				best, least = level, cost
			}
		}
	}
	return best
}

// crossingCost counts against a level the tracks that the strand's connections would cut.
func (a *arranger) crossingCost(s *strand, level int, occupies func(level int, left, right float64) bool) int {
	const perCrossing = 4
	cost := 0
	for _, link := range s.links {
		far := a.End(link)
		other := a.strand[far]
		if !other.placed {
			continue
		}
		if other.level == level {
			cost += perCrossing
		}
		for between := min(level, other.level) + 1; between < max(level, other.level); between++ {
			if occupies(between, a.places[far].X, a.places[far].X) {
				cost += perCrossing
			}
		}
		// The two ends of a diamond's path belong on opposite sides.
		if node := a.Nodes[far]; node.Crossing != station.None {
			opposite := a.strand[a.End(node.Out[slices.Index(node.Out, link.Back())^1])]
			if opposite.placed && (opposite.level-other.level)*(level-other.level) > 0 {
				cost += perCrossing
			}
		}
	}
	return cost
}

// followers lists, by node, others that must come after it.
type followers map[station.NodeIndex][]constraint

// byLevel lists each level's strands from left to right.
func (a *arranger) byLevel() map[int][]*strand {
	levels := map[int][]*strand{}
	middle := func(s *strand) float64 { return a.places[s.first()].X + a.places[s.last()].X }
	for _, s := range slices.SortedStableFunc(slices.Values(a.strands), func(s, t *strand) int { return cmp.Compare(middle(s), middle(t)) }) {
		if !s.between {
			levels[s.level] = append(levels[s.level], s)
		}
	}
	return levels
}

func (s *strand) first() station.NodeIndex { return s.nodes[0] }
func (s *strand) last() station.NodeIndex  { return s.nodes[len(s.nodes)-1] }

// levelNeighbours pairs the end of each strand with the start of the next on its level.
func (a *arranger) levelNeighbours() followers {
	follows := followers{}
	for _, strands := range a.byLevel() {
		for i, right := range strands[1:] {
			follows[strands[i].last()] = []constraint{{right.first(), 2 * leastGap}}
		}
	}
	return follows
}

// clearDeadEnds adds what keeps dead ends short of the connections that pass their level, and reports whether any is needed.
func (a *arranger) clearDeadEnds(follows followers) (needed bool) {
	levels := a.byLevel()
	for _, step := range a.rightward {
		if step == station.None || !a.runsRight(step) {
			continue
		}
		left, right := a.Start(step), a.End(step)
		from, to := a.places[left], a.places[right]
		for level := int(math.Floor(min(from.Y, to.Y)/levelGap)) + 1; float64(level*levelGap) < max(from.Y, to.Y); level++ {
			strands, y := levels[level], float64(level*levelGap)
			i, _ := slices.BinarySearchFunc(strands, from.X, func(s *strand, x float64) int { return cmp.Compare(a.places[s.last()].X, x) })
			if i == len(strands) || a.places[strands[i].first()].X > to.X || len(strands[i].links) == 0 {
				continue
			}
			s, passes := strands[i], from.X+math.Abs(y-from.Y)
			if len(a.Nodes[s.first()].Out) == 1 && a.places[a.Start(s.links[0])].X > passes {
				follows[left], needed = append(follows[left], constraint{s.first(), math.Abs(y-from.Y) + leastGap}), true
			} else if len(a.Nodes[s.last()].Out) == 1 && a.places[a.Start(s.links[len(s.links)-1])].X < passes {
				follows[s.last()], needed = append(follows[s.last()], constraint{right, math.Abs(y-to.Y) + leastGap}), true
			}
		}
	}
	return needed
}
