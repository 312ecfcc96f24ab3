package rules

import (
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

// undifferentiated lists the routes that share a section with a route and hold no points against it.
func (d *Layout) undifferentiated(r RouteIndex) (found []RouteIndex) {
	scratch, ok := d.scratch.Get().(*[]uint64)
	if !ok {
		scratch = new(make([]uint64, len(d.Routes)/64+1))
	}
	defer d.scratch.Put(scratch)
	route, sets, words := &d.Routes[r], d.users(), *scratch
	var touched []int32
	for _, s := range slices.Concat(route.Sections, route.Exit.Sections) {
		for _, word := range sets.bySection[s] {
			if words[word.index] == 0 {
				touched = append(touched, word.index)
			}
			words[word.index] |= word.bits
		}
	}
	for lie := range route.Holds() {
		for _, word := range sets.byLie[lie.Opposite().Index()] {
			words[word.index] &^= word.bits
		}
	}
	for _, i := range touched {
		for ; words[i] != 0; words[i] &= words[i] - 1 {
			found = append(found, RouteIndex(int(i)*64+bits.TrailingZeros64(words[i])))
		}
	}
	return found
}
