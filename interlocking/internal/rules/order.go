package rules

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
)

// orderBy lists the routes by some name of theirs, and gives each its place in that list.
func (d *Layout) orderBy(name func(*Route) string) (routes, ranks []RouteIndex) {
	routes, ranks = make([]RouteIndex, len(d.Routes)), make([]RouteIndex, len(d.Routes))
	names := make([]string, len(d.Routes))
	for r, route := range d.AllRoutes() {
		routes[r], names[r] = r, name(route)
	}
	sortByName(routes, func(r RouteIndex) string { return names[r] })
	for rank, r := range routes {
		ranks[r] = RouteIndex(rank)
	}
	return routes, ranks
}

// InRowOrder lists the routes of a kind by line point ascending, then by berth
// descending. Shunting routes, which have no line point, go by name.
func (d *Layout) InRowOrder(kind Kind) []RouteIndex {
	routes := []RouteIndex{}
	for i := range d.Routes {
		if d.Routes[i].Kind == kind {
			routes = append(routes, RouteIndex(i))
		}
	}
	ends := func(r *Route) (linePoint, berth string) {
		if kind == Departure {
			return r.endPlace, d.Signal(r.From).PlaceName()
		}
		return d.Signal(r.From).PlaceName(), r.endPlace
	}
	slices.SortFunc(routes, func(i, j RouteIndex) int {
		a, b := &d.Routes[i], &d.Routes[j]
		lineA, berthA := ends(a)
		lineB, berthB := ends(b)
		order := 0
		if kind != Shunting {
			order = cmp.Or(station.CompareNames(lineA, lineB), station.CompareNames(berthB, berthA))
		}
		if order != 0 {
			return order
		}
		return station.CompareNames(a.ruleName, b.ruleName)
	})
	return routes
}

func (d *Layout) sortedByName(routes []RouteIndex) []RouteIndex {
	ranks := d.nameRanks()
	slices.SortFunc(routes, func(a, b RouteIndex) int { return int(ranks[a] - ranks[b]) })
	return routes
}

func sortByName[Item any, Name ~string](items []Item, name func(Item) Name) {
	slices.SortFunc(items, func(a, b Item) int { return station.CompareNames(name(a), name(b)) })
}

func (g *Ground) inNameOrder(guards []Guard) []Guard {
	sortByName(guards, func(guard Guard) station.SectionID { return g.Sections[guard.Section].ID })
	return guards
}
