package derive

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// ShuntingPrefix tells a shunting route from a train route of the same name.
const ShuntingPrefix = "shunting "

// routeKey is a name among train routes or among shunting routes.
type routeKey struct {
	name     string
	shunting bool
}

func (r *Route) key() routeKey { return routeKey{r.Name, !r.IsTrain()} }

func (d *deriver) nameRoutes() {
	names := make([]string, len(d.Routes))
	for i, route := range d.AllRoutes() {
		route.Name = d.Signal(route.From).PlaceName() + "-" + route.endPlace
		names[i] = route.prefix() + route.Name
	}
	for i, suffix := range d.suffixes(names, func(r int32) station.RoutePath { return d.Pin(RouteIndex(r)) }, false) {
		route := &d.Routes[i]
		route.Name += suffix
		route.ruleName = route.Name
	}
	if slices.ContainsFunc(d.Project.Overrides, renamesRoute) {
		d.indexRoutes()
		d.renameAndSuppress()
	}
}

func (d *deriver) indexRoutes() {
	d.byOrigin = make([][]RouteIndex, len(d.Project.Signals))
	d.byName = make(map[routeKey]RouteIndex, len(d.Routes))
	for i := range d.Routes {
		route := &d.Routes[i]
		d.byOrigin[route.From] = append(d.byOrigin[route.From], RouteIndex(i))
		d.byName[route.key()] = RouteIndex(i)
		route.Label = route.Name
		if _, shared := d.byName[routeKey{name: route.Name}]; shared && !route.IsTrain() {
			route.Label = ShuntingPrefix + route.Name
		}
	}
}

// renamesRoute reports whether an override edits a route's name cell. With an
// entry to add it renames the route; with none it suppresses it.
func renamesRoute(o station.Override) bool {
	return table.Name(o.Table) == table.Itinerari && strings.EqualFold(o.Column, NameColumn)
}

func (d *deriver) renameAndSuppress() {
	suppressed := map[RouteIndex]bool{}
	renamed := map[RouteIndex]int{}
	d.renamedPaths = map[int]station.RoutePath{}
	for i, o := range d.Project.Overrides {
		if !renamesRoute(o) {
			continue
		}
		r, err := d.Resolve(o.Row, table.RouteNames, o.Paths)
		if err != nil {
			d.stale(i, message.From(err))
			continue
		}
		path := d.Pin(r)
		path.Route = d.Routes[r].ruleName
		d.renamedPaths[i] = path
		if len(o.Add) > 0 && o.Add[0] != "" {
			d.Routes[r].Name, renamed[r] = o.Add[0], i
		} else if len(o.Remove) > 0 {
			suppressed[r] = true
		}
	}
	d.refuseClashingNames(renamed, suppressed)
	kept := make([]Route, 0, len(d.Routes))
	for i, route := range d.Routes {
		if !suppressed[RouteIndex(i)] {
			kept = append(kept, route)
		}
	}
	d.Routes = kept
}

// refuseClashingNames gives routes their own names back until no two share one.
func (d *deriver) refuseClashingNames(renamed map[RouteIndex]int, suppressed map[RouteIndex]bool) {
	for clashed := true; clashed; {
		clashed = false
		sharers := map[routeKey]int{}
		for i := range d.Routes {
			if !suppressed[RouteIndex(i)] {
				sharers[d.Routes[i].key()]++
			}
		}
		for i := range d.Routes {
			if route := &d.Routes[i]; sharers[route.key()] > 1 && route.Name != route.ruleName {
				d.stale(renamed[RouteIndex(i)], message.New("another route is named {1}", route.Name))
				route.Name, clashed = route.ruleName, true
			}
		}
	}
}

var dashes = strings.NewReplacer("–", "-", "—", "-", "−", "-")

// tidyName reads "01 – 03" as "01-03".
func tidyName(name string) string {
	parts := strings.Split(dashes.Replace(name), "-")
	for i, part := range parts {
		parts[i] = strings.TrimSpace(part)
	}
	return strings.Join(parts, "-")
}

// cutPrefix takes a word off the start of a name, in any letter case.
func cutPrefix(name, prefix string) (string, bool) {
	if len(name) > len(prefix) && strings.EqualFold(name[:len(prefix)], prefix) {
		return strings.TrimSpace(name[len(prefix):]), true
	}
	return name, false
}

// FindRoute looks a route up by its label. A bare name means the train route if
// there is one, and the prefix "shunting" is always allowed.
func (d *Design) FindRoute(label string) (RouteIndex, error) {
	return d.Resolve(label, table.RouteNames, nil)
}

// Resolve finds the route that a name stands for among train routes, shunting
// routes or, for any other content, both. A name that paths pins is found by its
// path alone.
func (d *Design) Resolve(name string, among table.Content, paths []station.RoutePath) (RouteIndex, error) {
	name = strings.TrimSpace(name)
	if among == table.TrolleyRivals {
		r, err := d.Resolve(name, table.TrainRoutes, paths)
		if sided, ok := d.rivalByName()[tidyName(name)]; err != nil && ok && name != "" {
			return sided, nil
		}
		return r, err
	}
	if bare, prefixed := cutPrefix(name, ShuntingPrefix); prefixed && among != table.TrainRoutes {
		name, among = bare, table.ShuntingRoutes
	}
	fits := func(shunting bool) bool { return !among.HoldsRoutes() || shunting == (among == table.ShuntingRoutes) }
	for _, path := range paths {
		from, known := d.FindSignal(path.From)
		if path.Route != name || known && !fits(d.HasRole(from, station.Shunt)) {
			continue
		}
		if known {
			if r, ok := along(path, d.byOrigin[from], d.Pin); ok {
				return r, nil
			}
		}
		return station.None, message.New("the path that was named {1} is gone", name)
	}
	for _, shunting := range []bool{false, true} {
		r, ok := d.byName[routeKey{name, shunting}]
		if !ok {
			r, ok = d.byName[routeKey{tidyName(name), shunting}]
		}
		if ok && fits(shunting) {
			return r, nil
		}
	}
	switch among {
	case table.TrainRoutes:
		return station.None, message.New("there is no train route {1}", name)
	case table.ShuntingRoutes:
		return station.None, message.New("there is no shunting route {1}", name)
	default:
		return station.None, message.New("there is no route {1}", name)
	}
}

// inRowOrder lists the routes of a kind by line point ascending, then by berth
// descending. Shunting routes, which have no line point, go by name.
func (d *Design) inRowOrder(kind Kind) []RouteIndex {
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
