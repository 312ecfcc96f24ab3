package editor

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// LostRoute is a route that an override names, and whose path is gone.
type LostRoute struct {
	// Name is what it was called, and Heirs lists the routes that could take its place: first those with both its ends, then those with one.
	Name  string
	Heirs []derive.RouteIndex
	// path is its place in the override's paths.
	path int
}

// LostRoutes lists the routes for want of which an override has lapsed.
func LostRoutes(d *derive.Design, override int) (lost []LostRoute) {
	for i, path := range d.Project.Overrides[override].Paths {
		if _, err := d.Resolve(path.Route, table.RouteNames, []station.RoutePath{path}); err == nil || strings.HasPrefix(path.Route, derive.TrolleyPrefix) {
			continue
		}
		var both, one []derive.RouteIndex
		origin, hasOrigin := d.FindSignal(path.From)
		for r, route := range d.AllRoutes() {
			if hasOrigin && route.IsTrain() == d.HasRole(origin, station.Shunt) {
				continue
			}
			switch now := d.Pin(r); {
			case now.From == path.From && now.To == path.To || now.Route == path.Route:
				both = append(both, r)
			case now.From == path.From || now.To == path.To:
				one = append(one, r)
			}
		}
		lost = append(lost, LostRoute{Name: path.Route, Heirs: append(both, one...), path: i})
	}
	return lost
}

// Reattach returns the project with an override moved from each of its lost routes to the heir chosen for it.
// Nothing is moved unasked: the designer vouches that the reason holds for the new path too.
func Reattach(d *derive.Design, override int, lost []LostRoute, heirs []derive.RouteIndex) station.Project {
	p := d.Pinned()
	o := p.Overrides[override]
	o.Paths = slices.Clone(o.Paths)
	for i, route := range lost {
		// The override still spells the route the old way, and that name now stands for the heir's path.
		o.Paths[route.path] = d.Pin(heirs[i])
		o.Paths[route.path].Route = route.Name
	}
	p.Overrides[override] = d.PinOverride(o)
	return p
}
