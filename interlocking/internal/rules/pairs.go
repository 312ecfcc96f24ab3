package rules

import (
	"slices"

	"itinera/interlocking/station"
)

// Pair is an origin and an end, between which there may be many paths.
type Pair struct {
	From station.SignalIndex
	// To is the signal that the paths end at or are named after. If that is None, Node is where they end.
	To   station.SignalIndex
	Node station.NodeIndex
}

func (g *Ground) newPair(from, to station.SignalIndex, last station.Step) Pair {
	if to != station.None {
		return Pair{from, to, station.None}
	}
	return Pair{from, station.None, g.End(last)}
}

// PairOf returns the pair that a route joins.
func (g *Ground) PairOf(r *Route) Pair { return g.newPair(r.From, r.To, r.last()) }

// PairIDs names a pair's origin and end as the project file does.
func (g *Ground) PairIDs(pair Pair) (from station.SignalID, to string) {
	if pair.To == station.None {
		return g.Signal(pair.From).ID, string(g.Nodes[pair.Node].ID)
	}
	return g.Signal(pair.From).ID, string(g.Signal(pair.To).ID)
}

// pathKind is what a search looks for, and so where its paths stop. The order matters: those from trolleyToBerth on
// are all for trolleys.
type pathKind uint8

const (
	trainRoute pathKind = iota
	shuntingRoute
	// trolleyToBerth passes intermediate signals, and trolleyThrough starters too.
	trolleyToBerth
	trolleyThrough
	trolleyToPost
)

// stopsAt reports whether every path ends with a step, and at which signal if any.
func (s *search) stopsAt(step station.Step) (to station.SignalIndex, stops bool) {
	if s.pathKind == trolleyToPost {
		return s.postAt(step)
	}
	to, _, stops = s.endingAt(step)
	switch {
	case s.pathKind >= trolleyToBerth && s.HasRole(to, station.Intermediate), s.pathKind == trolleyThrough && s.HasRole(to, station.Starter):
		return station.None, false
	default:
		return to, stops
	}
}

// goal is a pair with the steps that its paths may end with. There are several where
// a signal can be reached from both sides.
type goal struct {
	Pair
	lasts []station.Step
}

// goals lists the pairs of the origin, visiting each step once. It does not mind
// which tracks and points a path has used, so a goal may prove to have no path.
func (s *search) goals(first station.Step) (goals []goal) {
	places := map[Pair]int{}
	var visit func(step station.Step)
	visit = func(step station.Step) {
		if s.seen.has(step) || s.isBarred(step) {
			return
		}
		s.seen.add(step)
		s.path = append(s.path, step)
		s.spent++
		if _, stops := s.stopsAt(step); !stops {
			for _, turn := range s.Turns(step) {
				if s.canWork(turn) {
					visit(turn.Onto)
				}
			}
		} else if pair, counts := s.pairReached(); counts {
			if _, known := places[pair]; !known {
				places[pair], goals = len(goals), append(goals, goal{Pair: pair})
			}
			goals[places[pair]].lasts = append(goals[places[pair]].lasts, step)
		}
		s.path = s.path[:len(s.path)-1]
	}
	s.path = s.path[:0]
	s.seen.clear()
	visit(first)
	return goals
}

// pairReached returns the pair of the path in hand, which has stopped, and whether such a path is kept.
func (s *search) pairReached() (Pair, bool) {
	last := s.path[len(s.path)-1]
	if s.pathKind > shuntingRoute {
		to, _ := s.stopsAt(last)
		return s.newPair(s.origin, to, last), true
	}
	route, isRoute := s.routeEnd()
	return s.newPair(s.origin, route.To, last), isRoute
}

// compareNormalFirst orders paths that begin with the same step as the search for all paths finds them: where two
// part, the one over the normal leg is first.
func (g *Ground) compareNormalFirst(a, b []station.Step) int {
	for i := 1; i < min(len(a), len(b)); i++ {
		if a[i] != b[i] {
			if g.Turns(a[i-1])[0].Onto == a[i] {
				return -1
			}
			return 1
		}
	}
	return len(a) - len(b)
}

func (s *search) setPath(path []station.Step) { s.path = append(s.path[:0], path...) }

func (s *search) passedStarter() bool {
	return slices.ContainsFunc(s.path[1:], func(step station.Step) bool { return s.HasRole(s.Governing(step).Main, station.Starter) })
}
