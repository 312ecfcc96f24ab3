package rules

import (
	"cmp"
	"container/heap"
	"math"

	"itinera/interlocking/station"
)

// cost orders the paths of one speed. It counts in whole numbers, so that equal paths tie exactly.
type cost struct{ reversed, millimetres int64 }

// wholeGroup is the cost of reversing a group. The usual numbers of points in a group divide it.
const wholeGroup = 840

func (c cost) plus(other cost) cost {
	return cost{c.reversed + other.reversed, c.millimetres + other.millimetres}
}

func (c cost) compare(other cost) int {
	return cmp.Or(cmp.Compare(c.reversed, other.reversed), cmp.Compare(c.millimetres, other.millimetres))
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

// estimate holds, for each step that may lead to a goal, the least cost from its end to there.
type estimate map[station.Step]cost

type estimateKey struct {
	reach reach
	speed station.Speed
	last  station.Step
}

// estimateFor returns the estimate for paths of a speed or faster. All origins share it.
func (s *search) estimateFor(to goal, speed station.Speed) estimate {
	if len(to.lasts) > 1 {
		return s.newEstimate(to.lasts, speed)
	}
	key := estimateKey{s.reach, speed, to.lasts[0]}
	if s.estimates[key] == nil {
		s.estimates[key] = s.newEstimate(to.lasts, speed)
	}
	return s.estimates[key]
}

// newEstimate runs Dijkstra's search backward from a goal.
func (s *search) newEstimate(lasts []station.Step, speed station.Speed) estimate {
	type reached struct {
		step station.Step
		cost cost
	}
	least, open := estimate{}, &queue[reached]{before: func(a, b reached) bool { return a.cost.compare(b.cost) < 0 }}
	for _, last := range lasts {
		open.add(reached{step: last})
	}
	for open.Len() > 0 {
		at := open.take()
		if _, settled := least[at.step]; settled {
			continue
		}
		least[at.step] = at.cost
		s.spent++
		for _, back := range s.Turns(at.step.Back()) {
			before := back.Onto.Back()
			if _, stops := s.stopsAt(before); stops || s.isBarred(before) {
				continue
			}
			if turn := s.turnBetween(before, at.step); s.canWork(turn) && s.speedOver(turn).Lower(speed) == speed {
				open.add(reached{before, at.cost.plus(s.leastCost(turn))})
			}
		}
	}
	return least
}

// speedOver is the limit that counts in choosing a path. Shunting is no faster one way than another.
func (s *search) speedOver(turn station.Turn) station.Speed {
	if s.reach == shuntingRoute || turn.Lie.Group == station.None {
		return station.Unrestricted
	}
	return turn.Speed
}

// queue gives back the first of its items by an order.
type queue[Item any] struct {
	items  []Item
	before func(a, b Item) bool
}

func (q *queue[Item]) add(item Item) {
	q.items = append(q.items, item)
	heap.Fix(q, len(q.items)-1)
}

func (q *queue[Item]) take() Item {
	first := q.items[0]
	heap.Pop(q)
	return first
}

func (q *queue[Item]) Len() int           { return len(q.items) }
func (q *queue[Item]) Less(i, j int) bool { return q.before(q.items[i], q.items[j]) }
func (q *queue[Item]) Swap(i, j int)      { q.items[i], q.items[j] = q.items[j], q.items[i] }
func (q *queue[Item]) Push(item any)      { q.items = append(q.items, item.(Item)) }

// Pop returns nothing, since take has the item already.
func (q *queue[Item]) Pop() any {
	q.items = q.items[:len(q.items)-1]
	return nil
}
