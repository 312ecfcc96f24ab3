package layout

import (
	"container/heap"
	"math"
)

// system finds whole numbers that keep some least differences, at the least cost. That is the
// dual of a minimum-cost flow, which it solves by shortest paths.
type system struct {
	// Both go by variable. excess is the flow that one has yet to pass on or, if it is negative, to receive.
	values, excess []int
	// arcs come in pairs: the reverse of arc a is a^1.
	arcs []arc
	out  [][]int
}

type arc struct{ to, gap, capacity int }

// binding is the price of breaking a constraint that must hold.
const binding = 1 << 30

// variable adds an unknown. A good first guess only saves time.
func (s *system) variable(guess int) int {
	s.values, s.excess, s.out = append(s.values, guess), append(s.excess, 0), append(s.out, nil)
	return len(s.values) - 1
}

// prefer charges a price for each unit by which high falls short of low + gap.
func (s *system) prefer(low, high, gap, price int) {
	s.out[low], s.out[high] = append(s.out[low], len(s.arcs)), append(s.out[high], len(s.arcs)+1)
	s.arcs = append(s.arcs, arc{high, gap, price}, arc{low, -gap, 0})
}

// require keeps high at least a gap above low.
func (s *system) require(low, high, gap int) {
	s.values[high] = max(s.values[high], s.values[low]+gap)
	s.prefer(low, high, gap, binding)
}

// pull charges a price for each unit by which high exceeds low. A constraint must keep them in that order.
func (s *system) pull(low, high, price int) {
	s.excess[low] += price
	s.excess[high] -= price
}

// slack is by how much an arc's two variables are further apart than its gap asks.
func (s *system) slack(a int) int {
	return s.values[s.arcs[a].to] - s.values[s.arcs[a^1].to] - s.arcs[a].gap
}

func (s *system) push(a, flow int) {
	s.arcs[a].capacity -= flow
	s.arcs[a^1].capacity += flow
	s.excess[s.arcs[a^1].to] -= flow
	s.excess[s.arcs[a].to] += flow
}

func (s *system) solve() []int {
	for a := 0; a < len(s.arcs); a += 2 {
		if s.slack(a) < 0 {
			s.push(a, s.arcs[a].capacity)
		}
	}
	paths := search{distance: make([]int, len(s.values)), via: make([]int, len(s.values)), round: make([]int, len(s.values))}
	for source := range s.values {
		for s.excess[source] > 0 {
			sink := paths.tighten(s, source)
			flow := min(s.excess[source], -s.excess[sink])
			for v := sink; v != source; v = s.arcs[paths.via[v]^1].to {
				flow = min(flow, s.arcs[paths.via[v]].capacity)
			}
			for v := sink; v != source; v = s.arcs[paths.via[v]^1].to {
				s.push(paths.via[v], flow)
			}
		}
	}
	return s.values
}

// search is Dijkstra's, with tables that serve from one round to the next.
type search struct {
	distance, via, round []int
	rounds               int
	queue                queue
	// near holds what is no farther than the variable in hand, and so need not queue.
	near, settled []int
}

// tighten finds the nearest variable that lacks flow, and moves the others until the way there has no slack.
func (f *search) tighten(s *system, source int) (sink int) {
	f.rounds++
	f.queue, f.near, f.settled = f.queue[:0], append(f.near[:0], source), f.settled[:0]
	f.distance[source], f.round[source] = 0, f.rounds
	for next := 0; ; next++ {
		for next == len(f.near) {
			if nearest := f.queue.take(); nearest.distance == f.distance[nearest.variable] {
				f.near = append(f.near, nearest.variable)
			}
		}
		if sink = f.near[next]; s.excess[sink] < 0 {
			break
		}
		f.settled = append(f.settled, sink)
		f.spread(s, sink)
	}
	for _, v := range f.settled {
		s.values[v] += f.distance[sink] - f.distance[v]
	}
	return sink
}

func (f *search) spread(s *system, from int) {
	for _, a := range s.out[from] {
		if s.arcs[a].capacity == 0 {
			continue
		}
		to, distance := s.arcs[a].to, f.distance[from]+s.slack(a)
		if f.round[to] != f.rounds {
			f.round[to], f.distance[to] = f.rounds, math.MaxInt
		}
		if distance >= f.distance[to] {
			continue
		}
		if f.distance[to], f.via[to] = distance, a; distance == f.distance[from] {
			f.near = append(f.near, to)
		} else {
			f.queue = append(f.queue, queued{to, distance})
			heap.Fix(&f.queue, len(f.queue)-1)
		}
	}
}

type queued struct{ variable, distance int }

// queue is a heap whose entries go in and out unboxed.
type queue []queued

func (q *queue) Len() int           { return len(*q) }
func (q *queue) Less(i, j int) bool { return (*q)[i].distance < (*q)[j].distance }
func (q *queue) Swap(i, j int)      { (*q)[i], (*q)[j] = (*q)[j], (*q)[i] }
func (q *queue) Push(any)           {}
func (q *queue) Pop() any           { *q = (*q)[:len(*q)-1]; return nil }

func (q *queue) take() queued {
	first := (*q)[0]
	heap.Pop(q)
	return first
}
