package rules

import (
	"cmp"
	"iter"
	"slices"

	"itinera/interlocking/station"
)

// The preferred path is the fastest; then that with the fewest groups reversed; then the shortest;
// then that which lies normal where they part. It is found by an A* search for each speed in turn.
// The search is skipped where the estimate's own cheapest way will do.
// The estimate forgets that a path may use no track twice and no group both ways. The search does not.

// fastestFirst lists the speeds that a path can have. Each costs a search, so one that no leg has is left out.
func (g *Ground) fastestFirst() []station.Speed {
	inUse := map[station.Speed]bool{station.Unrestricted: true}
	for step := range station.Step(g.Steps()) {
		for _, turn := range g.Turns(step) {
			inUse[turn.Speed] = true
		}
	}
	all := []station.Speed{station.Unrestricted, station.Speed130, station.Speed100, station.Speed60, station.Speed30}
	return slices.DeleteFunc(all, func(speed station.Speed) bool { return !inUse[speed] })
}

// pathPrefix is the beginning of a path, as a list linked backward from its last turn. It is a node of the A* search.
type pathPrefix struct {
	before *pathPrefix
	turn   station.Turn
	depth  int
	speed  station.Speed
	// cost is exact, and counts a reversed group once. least counts each points' share of its group, as the estimate does.
	// bound is least plus the estimate for the rest: no whole path that begins so costs less.
	cost, least, bound cost
	// choices spells the way taken at each facing points, so that N sorts before R.
	choices string
}

// ranking finds the paths to one goal, best first.
type ranking struct {
	*search
	first station.Step
	goal  goal
	// through holds lies that a path must take.
	through []station.Lie
	// bestOnly lets the search drop a prefix that another is sure to beat.
	bestOnly bool

	held     []*pathPrefix // those of search.path
	estimate *estimate
}

// preferredPath returns the best path to a goal that takes some lies, or nil.
func (s *search) preferredPath(first station.Step, to goal, through []station.Lie) []station.Step {
	for path := range (&ranking{search: s, first: first, goal: to, through: through, bestOnly: true}).paths() {
		return path
	}
	return nil
}

func (r *ranking) paths() iter.Seq[[]station.Step] {
	return func(yield func([]station.Step) bool) {
		r.path = r.path[:0]
		defer r.moveTo(nil)
		speeds := r.speeds
		if r.pathKind == shuntingRoute || r.pathKind == trolleyThrough {
			speeds = speeds[:1]
		}
		for _, speed := range speeds {
			if !r.pathsAt(speed, yield) {
				return
			}
		}
	}
}

// pathsAt yields the paths of just one speed, and reports whether more are wanted.
func (r *ranking) pathsAt(speed station.Speed, yield func([]station.Step) bool) bool {
	r.estimate = r.estimateFor(r.goal, speed)
	start, leads := r.estimate.starts[r.first]
	if !leads {
		return true
	}
	if r.bestOnly && r.through == nil {
		if path := r.cheapestWay(start, speed); path != nil {
			return yield(path)
		}
	}
	open := &queue[*pathPrefix]{before: func(a, b *pathPrefix) bool {
		return cmp.Or(a.bound.compare(b.bound), cmp.Compare(a.choices, b.choices)) < 0
	}}
	open.add(&pathPrefix{turn: plainTurn(r.first)})
	var dominance dominance
	for !open.isEmpty() && !r.exhausted() {
		l := open.take()
		r.moveTo(l)
		switch {
		case slices.Contains(r.goal.lasts, l.turn.Onto):
			if l.speed == speed && !slices.ContainsFunc(r.through, r.lacks) && !yield(slices.Clone(r.path)) {
				return false
			}
		case !r.bestOnly || !dominance.isDominated(r, l):
			for _, turn := range r.Turns(l.turn.Onto) {
				if next := r.extend(l, turn); next != nil && next.speed.Lower(speed) == speed {
					open.add(next)
				}
			}
		}
	}
	return !r.exhausted()
}

// cheapestWay follows the estimate to the goal. If that gives a legal path which costs no more than estimated, it is
// the best one. This is the usual case; otherwise the result is nil.
func (r *ranking) cheapestWay(start int32, speed station.Speed) []station.Step {
	r.moveTo(nil)
	waypoints := r.estimate.waypoints
	turn, slowest, reversed := plainTurn(r.first), station.Unrestricted, int64(0)
	at := waypoints[start]
	for !r.onPath[turn.Onto.Track()] && r.canTake(turn) {
		if r.reverses(turn) {
			reversed += wholeGroup
		}
		r.mark(turn, 1)
		r.path, slowest = append(r.path, turn.Onto), slowest.Lower(r.speedOver(turn))
		if at.next == station.None {
			break
		}
		turn, at = r.turnBetween(at.step, waypoints[at.next].step), waypoints[at.next]
	}
	path := slices.Clone(r.path)
	r.onPath[r.first.Track()], r.path, r.spent = false, r.path[:0], r.spent+len(path)
	for i, step := range path[1:] {
		r.mark(r.turnBetween(path[i], step), -1)
	}
	if !slices.Contains(r.goal.lasts, path[len(path)-1]) || slowest != speed || reversed != waypoints[start].rest.reversed {
		return nil
	}
	return path
}

// reverses reports whether a turn reverses a group that the path in hand has not.
func (r *ranking) reverses(turn station.Turn) bool {
	return turn.Lie.Group != station.None && turn.Lie.Position == station.Reverse && r.lacks(turn.Lie)
}

func (r *ranking) lacks(lie station.Lie) bool { return r.needs[lie.Index()] == 0 }

// extend returns the prefix in hand with one more turn, or nil if that cannot reach the goal.
func (r *ranking) extend(l *pathPrefix, turn station.Turn) *pathPrefix {
	rest, leads := r.estimate.restFrom(turn.Onto)
	if !leads || r.onPath[turn.Onto.Track()] || !r.canTake(turn) || slices.Contains(r.through, turn.Lie.Opposite()) {
		return nil
	}
	step := r.leastCost(turn)
	next := &pathPrefix{before: l, turn: turn, depth: l.depth + 1, speed: l.speed.Lower(r.speedOver(turn)), cost: l.cost, least: l.least.plus(step), choices: l.choices}
	next.cost.millimetres = next.least.millimetres
	if r.reverses(turn) {
		next.cost.reversed += wholeGroup
	}
	if turn.Facing {
		next.choices += turn.Lie.Position.String()
	}
	if next.bound = next.least.plus(rest); slices.Contains(r.goal.lasts, turn.Onto) {
		next.bound = next.cost
	}
	return next
}

// moveTo makes a prefix the path in hand, keeping what it shares with the last.
func (r *ranking) moveTo(l *pathPrefix) {
	r.spent++
	if l != nil && (l.depth >= len(r.held) || r.held[l.depth] != l) {
		r.moveTo(l.before)
		r.held, r.path = append(r.held, l), append(r.path, l.turn.Onto)
		r.mark(l.turn, 1)
		return
	}
	for n := len(r.held) - 1; n >= 0 && r.held[n] != l; n-- {
		r.mark(r.held[n].turn, -1)
		r.held, r.path = r.held[:n], r.path[:n]
	}
}

// mark records that the path in hand takes a turn, for uses 1, or no longer does, for -1.
func (r *ranking) mark(turn station.Turn, uses int) {
	r.onPath[turn.Onto.Track()] = uses > 0
	if turn.Lie.Group != station.None {
		r.needs[turn.Lie.Index()] += uses
	}
}

// plainTurn is a turn onto a step over no points. Every path begins with one.
func plainTurn(onto station.Step) station.Turn {
	return station.Turn{Onto: onto, Lie: station.Lie{Group: station.None}}
}
