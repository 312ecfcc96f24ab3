package rules

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/station"
)

// cost orders the paths of one speed. It counts in whole numbers, so that equal paths tie exactly.
type cost struct{ reversed, millimetres int64 }

// wholeGroup is the cost of reversing a group. Every number up to 8 divides it, so each points' share is a whole
// number.
const wholeGroup = 840

func (c cost) plus(other cost) cost {
	return cost{c.reversed + other.reversed, c.millimetres + other.millimetres}
}

func (c cost) compare(other cost) int {
	if c.reversed != other.reversed {
		return cmp.Compare(c.reversed, other.reversed)
	}
	return cmp.Compare(c.millimetres, other.millimetres)
}

// leastCost is what a turn and the track beyond it cost at least. Each points bears an equal
// share of its group, so the sum is exact for a path that takes all of them, as over a crossover.
func (g *Ground) leastCost(turn station.Turn) cost {
	const longest = 1e9 // metres; keeps any sum within range
	c := cost{millimetres: int64(math.Round(1000 * float64(min(g.Length(turn.Onto.Track()), longest))))}
	if turn.Lie.Group != station.None && turn.Lie.Position == station.Reverse {
		c.reversed = wholeGroup / int64(len(g.Groups[turn.Lie.Group].Nodes))
	}
	return c
}

// estimate holds each step that may lead to a goal, with the least cost from its end to there.
type estimate struct {
	waypoints []waypoint
	// starts finds the waypoints that begin at a signal.
	starts map[station.Step]int32
	// rests is made only for the few searches that must look beyond the cheapest way.
	rests map[station.Step]cost
}

// waypoint is a step from which the goal can be reached. Its rest is the least cost from its end to there.
type waypoint struct {
	step station.Step
	// next is the place of the waypoint that follows on the cheapest way, normal before reverse. At the goal it is None.
	next int32
	rest cost
}

func (e *estimate) restFrom(step station.Step) (rest cost, leads bool) {
	if e.rests == nil {
		e.rests = make(map[station.Step]cost, len(e.waypoints))
		for _, w := range e.waypoints {
			e.rests[w.step] = w.rest
		}
	}
	rest, leads = e.rests[step]
	return rest, leads
}

type estimateKey struct {
	pathKind pathKind
	speed    station.Speed
	last     station.Step
}

// estimateFor returns the estimate for paths of a speed or faster. All origins share it.
func (s *search) estimateFor(to goal, speed station.Speed) *estimate {
	if len(to.lasts) > 1 {
		return s.newEstimate(to.lasts, speed)
	}
	key := estimateKey{s.pathKind, speed, to.lasts[0]}
	if s.estimates[key] == nil {
		s.estimates[key] = s.newEstimate(to.lasts, speed)
	}
	return s.estimates[key]
}

// newEstimate runs Dijkstra's search backward from a goal.
func (s *search) newEstimate(lasts []station.Step, speed station.Speed) *estimate {
	usable := func(turn station.Turn) bool { return s.canWork(turn) && s.speedOver(turn).Lower(speed) == speed }
	settled, open := s.settled[:0], &queue[waypoint]{before: func(a, b waypoint) bool { return a.rest.compare(b.rest) < 0 }}
	for _, last := range lasts {
		open.add(waypoint{step: last, next: station.None})
	}
	for s.seen.clear(); !open.isEmpty(); {
		at := open.take()
		if s.seen.has(at.step) {
			continue
		}
		s.seen.add(at.step)
		s.places[at.step], settled = int32(len(settled)), append(settled, at)
		s.spent++
		for _, back := range s.Turns(at.step.Back()) {
			before := back.Onto.Back()
			if s.seen.has(before) || s.isBarred(before) {
				continue
			}
			if _, stops := s.stopsAt(before); !stops && usable(s.turnBetween(before, at.step)) {
				open.add(waypoint{before, s.places[at.step], at.rest.plus(s.leastCost(s.turnBetween(before, at.step)))})
			}
		}
	}
	e := &estimate{waypoints: slices.Clone(settled), starts: map[station.Step]int32{}}
	for i, w := range settled {
		if s.hasSignal[s.Start(w.step)] {
			e.starts[w.step] = int32(i)
		}
		if w.next == station.None {
			continue
		}
		if normal := s.Turns(w.step)[0]; s.seen.has(normal.Onto) && usable(normal) && settled[s.places[normal.Onto]].rest.plus(s.leastCost(normal)) == w.rest {
			e.waypoints[i].next = s.places[normal.Onto]
		}
	}
	s.settled = settled
	return e
}

// speedOver is the limit that counts in choosing a path. Shunting is no faster one way than another.
func (s *search) speedOver(turn station.Turn) station.Speed {
	if s.pathKind == shuntingRoute || turn.Lie.Group == station.None {
		return station.Unrestricted
	}
	return turn.Speed
}
