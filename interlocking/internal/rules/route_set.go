package rules

import (
	"iter"
	"math/bits"
	"slices"
)

// routeSet is a set of routes as bits. It keeps only the words that have any, so
// that a long line of stations costs no more than each of them alone.
type routeSet []routeWord

type routeWord struct {
	index int32
	bits  uint64
}

// newRouteSet takes routes in ascending order.
func newRouteSet(routes []RouteIndex) (set routeSet) {
	for _, r := range routes {
		if len(set) == 0 || set[len(set)-1].index != int32(r/64) {
			set = append(set, routeWord{index: int32(r / 64)})
		}
		set[len(set)-1].bits |= 1 << (r % 64)
	}
	return set
}

// routeSets holds the routes over each section, and those that hold each lie.
type routeSets struct{ bySection, byLie []routeSet }

func (d *Layout) newRouteSets() *routeSets {
	sets := &routeSets{}
	for _, routes := range d.sectionUsers {
		sets.bySection = append(sets.bySection, newRouteSet(routes))
	}
	for _, routes := range d.lieUsers {
		sets.byLie = append(sets.byLie, newRouteSet(routes))
	}
	return sets
}

// routeMarks gathers routes. Reading and clearing it touch only the words that were marked.
type routeMarks struct {
	words   []uint64
	touched []int32
}

func newRouteMarks(routes int) *routeMarks { return &routeMarks{words: make([]uint64, routes/64+1)} }

func (m *routeMarks) mark(word routeWord) {
	if m.words[word.index] == 0 {
		m.touched = append(m.touched, word.index)
	}
	m.words[word.index] |= word.bits
}

func (m *routeMarks) add(r RouteIndex) { m.mark(routeWord{int32(r / 64), 1 << (r % 64)}) }

func (m *routeMarks) addAll(set routeSet) {
	for _, word := range set {
		m.mark(word)
	}
}

// removeAll must come after the last addition.
func (m *routeMarks) removeAll(set routeSet) {
	for _, word := range set {
		m.words[word.index] &^= word.bits
	}
}

func (m *routeMarks) has(r RouteIndex) bool { return m.words[r/64]&(1<<(r%64)) != 0 }

// all visits the routes in ascending order.
func (m *routeMarks) all() iter.Seq[RouteIndex] {
	slices.Sort(m.touched)
	return func(yield func(RouteIndex) bool) {
		for _, i := range m.touched {
			for word := m.words[i]; word != 0; word &= word - 1 {
				if !yield(RouteIndex(int(i)*64 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

func (m *routeMarks) clear() {
	for _, i := range m.touched {
		m.words[i] = 0
	}
	m.touched = m.touched[:0]
}

// undifferentiated lists the routes that share a section with a route and hold no points against it.
func (d *Layout) undifferentiated(r RouteIndex) []RouteIndex {
	marks, ok := d.scratch.Get().(*routeMarks)
	if !ok {
		marks = newRouteMarks(len(d.Routes))
	}
	defer d.scratch.Put(marks)
	defer marks.clear()
	route, sets := &d.Routes[r], d.users()
	for _, s := range slices.Concat(route.Sections, route.Exit.Sections) {
		marks.addAll(sets.bySection[s])
	}
	for lie := range route.Holds() {
		marks.removeAll(sets.byLie[lie.Opposite().Index()])
	}
	return slices.Collect(marks.all())
}
