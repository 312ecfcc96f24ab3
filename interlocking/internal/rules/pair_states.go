package rules

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/station"
)

// PairState is a pair with its routes and what the designer chose for it.
type PairState struct {
	Pair
	// Name is that of its routes by the rule, without a suffix.
	Name string
	Kind Kind
	// Routes is empty if the pair is suppressed, or if overrides removed each of its routes.
	Routes []RouteIndex
	// Alternatives counts the paths that were added.
	Alternatives int
	// OwnPreferred is set if the designer chose the preferred path.
	OwnPreferred bool
	Suppressed   bool
}

// Pairs lists every origin and end that a path joins: those of train routes first, origins in file order.
func (d *Layout) Pairs() (states []PairState) {
	places := map[Pair]int{}
	stateOf := func(route *Route) *PairState {
		pair := d.PairOf(route)
		if _, known := places[pair]; !known {
			places[pair], states = len(states), append(states, PairState{Pair: pair, Name: d.PairName(route), Kind: route.Kind})
		}
		return &states[places[pair]]
	}
	for r, route := range d.AllRoutes() {
		state := stateOf(route)
		if state.Routes = append(state.Routes, r); IsAlternative(route) && route.option == 0 {
			state.Alternatives++
		}
	}
	for i := range d.Choices.Dropped {
		stateOf(&d.Choices.Dropped[i]).Suppressed = true
	}
	for i := range d.Removed {
		stateOf(&d.Removed[i])
	}
	for _, chosen := range d.Choices.Preferred {
		if place, known := places[chosen.Pair]; known && chosen.Lapse == Holds {
			states[place].OwnPreferred = true
		}
	}
	const firstShunting = 1 << 32
	order := func(state PairState) int64 {
		if state.Kind == Shunting {
			return firstShunting + int64(state.From)
		}
		return int64(state.From)
	}
	slices.SortFunc(states, func(a, b PairState) int {
		return cmp.Or(cmp.Compare(order(a), order(b)), cmp.Compare(a.To, b.To), cmp.Compare(a.Node, b.Node))
	})
	return states
}

// RouteAlong finds the first route that takes a path.
func (d *Layout) RouteAlong(path Path) (RouteIndex, bool) {
	for _, r := range d.RoutesFrom(path.Pair.From) {
		if slices.Equal(d.Routes[r].Path, path.Path) {
			return r, true
		}
	}
	return station.None, false
}

// PinPath records a path as the variant of its pair with a number, for the project's lists of choices.
func (d *Layout) PinPath(path Path, number int) station.RoutePath {
	route := d.routeOver(path)
	route.variant = number
	from, to := d.PairIDs(path.Pair)
	return station.RoutePath{Route: d.PairName(&route) + route.variantSuffix(), From: from, To: to, Via: d.via(path.Path)}
}

// routeOver holds as much of a path's route as its name needs.
func (d *Layout) routeOver(path Path) Route {
	route := Route{From: path.Pair.From, To: path.Pair.To, Stretch: path.Stretch}
	route.endPlace = (&search{Layout: d, path: path.Path}).endPlaceOf(route)
	return route
}

// NextVariant returns the lowest number for a new alternative of a path's pair: one that
// no route, no recorded alternative and no issued name has.
func (d *Layout) NextVariant(path Path) int {
	pin := d.PinPath(path, 1)
	taken := map[int]bool{}
	note := func(name string) {
		if base, _ := splitSuffix(strings.TrimPrefix(name, ShuntingPrefix)); base == pin.Route {
			taken[VariantNumber(name)] = true
		}
	}
	for _, route := range d.AllRoutes() {
		note(route.ruleName)
	}
	for _, recorded := range slices.Concat(d.Project.Alternatives, d.Project.RouteNames) {
		note(recorded.Route)
	}
	number := 2
	for taken[number] {
		number++
	}
	return number
}
