package plan

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/station"
)

// stacker finds levels where the side of each branch is known. The two tracks that leave a
// junction together face each other until they meet or end, and so one lies above the other.
type stacker struct {
	*arranger
	sides        Sides
	below, above map[*strand][]*strand
}

// heads reports whether a step runs the given way along the drawing.
func (a *arranger) heads(s station.Step, right bool) bool {
	return right && a.runsRight(s) || !right && a.runsRight(s.Back())
}

// fork returns the upper and the lower of the steps that leave a node one way. They are the same on plain track.
func (k stacker) fork(n station.NodeIndex, right bool) (upper, lower station.Step) {
	steps := slices.DeleteFunc(slices.Clone(k.Nodes[n].Out), func(s station.Step) bool { return !k.heads(s, right) })
	switch {
	case len(steps) == 0:
		return station.None, station.None
	case k.sides[n] == right:
		return steps[len(steps)-1], steps[0]
	default:
		return steps[0], steps[len(steps)-1]
	}
}

// wall is one side of the space between two tracks, as it is walked from their fork.
type wall struct {
	at   station.NodeIndex
	next station.Step
	// before is the strand that the wall last left.
	before *strand
}

// reach is how far a node lies along the drawing, going one way.
func (a *arranger) reach(n station.NodeIndex, right bool) float64 {
	if right {
		return a.places[n].X
	}
	return -a.places[n].X
}

// walk returns two walls, the upper first, at each stage from their fork. It goes on for a margin beyond the tip of a dead end.
func (k stacker) walk(n station.NodeIndex, right bool, margin float64) (stages [][2]wall) {
	const farthest = 400
	var walls [2]wall
	advance := func(side int, step station.Step) {
		upper, lower := k.fork(k.End(step), right)
		before := cmp.Or(walls[side].before, k.strand[k.End(step)])
		if left := k.strand[k.Start(step)]; left != k.strand[k.End(step)] && !left.between && k.Start(step) != n {
			before = left
		}
		walls[side] = wall{k.End(step), [2]station.Step{lower, upper}[side], before}
	}
	up, down := k.fork(n, right)
	advance(0, up)
	advance(1, down)
	for len(stages) < farthest && walls[0].at != walls[1].at {
		stages = append(stages, walls)
		lagging := 0
		if k.reach(walls[1].at, right) < k.reach(walls[0].at, right) {
			lagging = 1
		}
		if tip := walls[lagging]; tip.next == station.None {
			if lagging = 1 - lagging; walls[lagging].next == station.None || k.reach(walls[lagging].at, right) >= k.reach(tip.at, right)+margin {
				break
			}
		}
		advance(lagging, walls[lagging].next)
	}
	return stages
}

// face stacks the strands of a fork's two walls, and any sidings between them.
func (k stacker) face(n station.NodeIndex, right bool, margin float64) {
	stages, passed := k.walk(n, right, margin), map[station.NodeIndex]bool{n: true}
	for _, walls := range stages {
		passed[walls[0].at], passed[walls[1].at] = true, true
	}
	for _, walls := range stages {
		k.stack(k.strand[walls[0].at], k.strand[walls[1].at])
		if margin > 0 {
			k.stack(k.strand[walls[0].at], walls[1].before)
			k.stack(walls[0].before, k.strand[walls[1].at])
		}
		for side, w := range walls {
			other := walls[1-side]
			if other.next == station.None && k.reach(w.at, right) > k.reach(other.at, right)+margin {
				continue
			}
			for _, inside := range k.joining(w, side == 1, !right, passed) {
				pair := [2]*strand{inside, k.strand[other.at]}
				k.stack(pair[side], pair[1-side])
			}
		}
	}
}

// joining returns the outer edge of any sidings that join a wall from behind, above it or below.
func (k stacker) joining(w wall, above, right bool, walls map[station.NodeIndex]bool) (edge []*strand) {
	const farthest = 30
	for at := w.at; len(edge) < farthest; {
		step, lower := k.fork(at, right)
		if !above {
			step = lower
		}
		if step == station.None {
			return edge
		}
		if at = k.End(step); walls[at] {
			break
		}
		edge = append(edge, k.strand[at])
	}
	return nil
}

func (k stacker) stack(upper, lower *strand) {
	if upper != lower && !upper.between && !lower.between && !slices.Contains(k.below[upper], lower) && !k.isOver(lower, upper) {
		k.below[upper], k.above[lower] = append(k.below[upper], lower), append(k.above[lower], upper)
	}
}

// isOver reports whether one strand is already bound to lie above another, as far as a short search shows.
func (k stacker) isOver(upper, lower *strand) bool {
	const mostSearched = 100
	found := []*strand{upper}
	for i := 0; i < len(found) && len(found) < mostSearched; i++ {
		for _, s := range k.below[found[i]] {
			if s == lower {
				return true
			}
			if !slices.Contains(found, s) {
				found = append(found, s)
			}
		}
	}
	return false
}

// beyond returns the first strand with a level of its own that a link leads to.
func (a *arranger) beyond(link station.Step) *strand {
	for range a.Nodes {
		turns := a.Turns(link)
		if !a.strand[a.End(link)].between || len(turns) == 0 {
			break
		}
		link = turns[0].Onto
	}
	return a.strand[a.End(link)]
}

func (a *arranger) stackLevels(sides Sides) {
	k := stacker{a, sides, map[*strand][]*strand{}, map[*strand][]*strand{}}
	// The surest first: what contradicts it is dropped. Dead ends have no final length yet, and so come last.
	for _, order := range []func(n station.NodeIndex, right bool, up, down station.Step){
		func(_ station.NodeIndex, _ bool, up, down station.Step) { k.stack(a.beyond(up), a.beyond(down)) },
		func(n station.NodeIndex, right bool, _, _ station.Step) { k.face(n, right, 0) },
		func(n station.NodeIndex, right bool, _, _ station.Step) { k.face(n, right, 3*leastGap) },
	} {
		for n := range station.NodeIndex(len(a.Nodes)) {
			for _, right := range []bool{true, false} {
				if up, down := k.fork(n, right); up != down {
					order(n, right, up, down)
				}
			}
		}
	}
	var lift func(s *strand)
	lift = func(s *strand) {
		s.placed = true
		for _, lower := range k.below[s] {
			if !lower.placed {
				lift(lower)
			}
			s.level = max(s.level, lower.level+1)
		}
	}
	for _, s := range a.strands {
		if !s.placed {
			lift(s)
		}
	}
	const rounds = 12
	for range rounds {
		for _, s := range a.strands {
			k.drawIn(s)
		}
	}
	a.separatePieces()
}

// drawIn moves a strand toward those that it is linked to, as far as its neighbours allow.
func (k stacker) drawIn(s *strand) {
	var linked []int
	for _, link := range s.links {
		linked = append(linked, k.beyond(link).level)
	}
	if len(linked) == 0 || s.between {
		return
	}
	slices.Sort(linked)
	least, most := math.MinInt, math.MaxInt
	for _, lower := range k.below[s] {
		least = max(least, lower.level+1)
	}
	for _, upper := range k.above[s] {
		most = min(most, upper.level-1)
	}
	if least <= most {
		s.level = min(max(linked[len(linked)/2], least), most)
	}
}

// separatePieces puts each part that no track joins to the others under them.
func (a *arranger) separatePieces() {
	seen, floor := map[*strand]bool{}, 2
	for _, first := range a.strands {
		if seen[first] {
			continue
		}
		piece, top := []*strand{first}, math.MinInt
		seen[first] = true
		for i := 0; i < len(piece); i++ {
			top = max(top, piece[i].level)
			for _, link := range piece[i].links {
				if next := a.strand[a.End(link)]; !seen[next] {
					seen[next], piece = true, append(piece, next)
				}
			}
		}
		shift := floor - 2 - top
		for _, s := range piece {
			s.level += shift
			floor = min(floor, s.level)
		}
	}
}
