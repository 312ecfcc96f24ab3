package tables

import (
	"cmp"
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

func (b *Book) routeName(r RouteIndex) string { return b.Routes[r].Name }

func (b *Book) routeLabel(r RouteIndex) string { return b.Routes[r].Label }

// sidedNames are the train routes' names as the carrelli table spells them: "02-04s".
type sidedNames struct {
	byRoute []string
	routes  map[string]RouteIndex
}

func (b *Book) newSidedNames() sidedNames {
	names := sidedNames{routes: make(map[string]RouteIndex, len(b.Routes))}
	for r, route := range b.AllRoutes() {
		names.byRoute = append(names.byRoute, b.SidedName(route))
		if route.IsTrain() {
			names.routes[names.byRoute[r]] = r
		}
	}
	return names
}

func (b *Book) sidedName(r RouteIndex) string { return b.sided().byRoute[r] }

// cutPrefix takes a word off the start of a name, in any letter case.
func cutPrefix(name, prefix string) (string, bool) {
	if len(name) > len(prefix) && strings.EqualFold(name[:len(prefix)], prefix) {
		return strings.TrimSpace(name[len(prefix):]), true
	}
	return name, false
}

// Resolve finds the route that a name stands for among train routes, shunting
// routes or, for any other content, both. A name that paths pins is found by its
// path alone.
func (b *Book) Resolve(name string, among table.Content, paths []station.RoutePath) (RouteIndex, error) {
	name = strings.TrimSpace(name)
	if among == table.TrolleyRivals {
		r, err := b.Resolve(name, table.TrainRoutes, paths)
		sided, isSided := b.sided().routes[rules.TidyName(name)]
		if err != nil && isSided {
			return sided, nil
		}
		return r, err
	}
	if bare, prefixed := cutPrefix(name, rules.ShuntingPrefix); prefixed && among != table.TrainRoutes {
		name, among = bare, table.ShuntingRoutes
	}
	fits := func(shunting bool) bool { return !among.HoldsRoutes() || shunting == (among == table.ShuntingRoutes) }
	for _, path := range paths {
		from, known := b.FindSignal(path.From)
		if path.Route != name || known && !fits(b.HasRole(from, station.Shunt)) {
			continue
		}
		if known {
			if r, ok := rules.Along(path, b.RoutesFrom(from), b.Pin); ok {
				return r, nil
			}
		}
		return station.None, message.New("the path that was named {1} is gone", name)
	}
	for traffic := range conditions.Traffics {
		r, ok := b.Named(name, traffic)
		if !ok {
			r, ok = b.Named(rules.TidyName(name), traffic)
		}
		if ok && fits(traffic == conditions.Shunting) {
			return r, nil
		}
	}
	missing := map[table.Content]message.Template{
		table.TrainRoutes: "there is no train route {1}", table.ShuntingRoutes: "there is no shunting route {1}",
	}
	return station.None, message.New(cmp.Or(missing[among], "there is no route {1}"), name)
}

// ResolveTrolley finds a trolley path by name, with or without its prefix. A name
// that paths pins is found by its path alone.
func (b *Book) ResolveTrolley(name string, paths []station.RoutePath) (TrolleyIndex, error) {
	name, _ = cutPrefix(strings.TrimSpace(name), rules.TrolleyPrefix)
	for _, path := range paths {
		if path.Route != rules.TrolleyPrefix+name {
			continue
		}
		var candidates []TrolleyIndex
		for i := range b.Trolleys {
			if b.Signal(b.Trolleys[i].From).ID == path.From {
				candidates = append(candidates, TrolleyIndex(i))
			}
		}
		if t, ok := rules.Along(path, candidates, b.PinTrolley); ok {
			return t, nil
		}
		return station.None, message.New("the path that was named {1} is gone", name)
	}
	for _, spelling := range []string{name, rules.TidyName(name)} {
		if t, ok := b.TrolleyNamed(spelling); ok {
			return t, nil
		}
	}
	return station.None, message.New("there is no trolley path {1}", name)
}

// ResolveChain finds train routes by name, each of which must follow the one before.
func (b *Book) ResolveChain(names []string, paths []station.RoutePath) ([]RouteIndex, error) {
	var chain []RouteIndex
	for i, name := range names {
		r, err := b.Resolve(name, table.TrainRoutes, paths)
		if err != nil {
			return nil, err
		}
		if i > 0 && !rules.Follows(&b.Routes[r], &b.Routes[chain[i-1]]) {
			return nil, message.New("{1} does not start where {2} ends", name, names[i-1])
		}
		chain = append(chain, r)
	}
	return chain, nil
}
