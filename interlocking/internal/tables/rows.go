package tables

import (
	"slices"

	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// rowKind is what a table's rows stand for.
type rowKind[Row any] struct {
	// key names a row in overrides, notes and comments.
	key func(b *Book, row Row) string
	// respell turns a key as it was written down into what it is now. With an error, it returns the key as it was.
	respell func(pins *pinner, key string) (string, error)
	// rename is needed only if keys hold ids.
	rename  func(rename Renamer, key string) string
	subject func(b *Book, row Row) Subject
	why     func(b *Book, row Row) Explanation
}

// Subject is what a row is about.
type Subject struct {
	// Station is None for the one row of an empty table.
	Station StationIndex
	Routes  []RouteIndex
	// Beside lists routes that have a share in the row without being its own.
	Beside   []RouteIndex
	Groups   []station.GroupIndex
	Sections []station.SectionIndex
	// Throughout rows concern every object of their station.
	Throughout bool
}

func keyAsWritten(_ *pinner, key string) (string, error) { return key, nil }

// routeRows stand for routes, named among those of a content.
func routeRows(among table.Content, key func(*Book, RouteIndex) string) rowKind[RouteIndex] {
	return rowKind[RouteIndex]{
		key: key,
		respell: func(pins *pinner, name string) (string, error) {
			r, err := pins.route(name, among)
			if err != nil {
				return name, err
			}
			return key(pins.Book, r), nil
		},
		subject: func(b *Book, r RouteIndex) Subject { return b.subjectOfRoutes(r) },
		why: func(b *Book, r RouteIndex) Explanation {
			route := &b.Routes[r]
			return b.aboutRoute(r, "{1} runs from signal {2} to {3}, over {4}.", b.signalID(route.From), b.endID(r), b.sectionNames(route.Sections))
		},
	}
}

func (b *Book) subjectOfRoutes(routes ...RouteIndex) Subject {
	return Subject{Station: b.StationOfSignal(b.Routes[routes[0]].From), Routes: routes}
}

func (b *Book) endID(r RouteIndex) string { return b.EndID(b.Routes[r].To, b.Routes[r].Path) }

// routeOrder is the order of the routes' rows.
type routeOrder struct {
	byKind map[rules.Kind][]RouteIndex
	// all holds the arrivals, then the departures, then the shunting routes.
	all []RouteIndex
	// inKind and inAll give each route's place in those lists.
	inKind, inAll []int
}

func (b *Book) newRouteOrder() routeOrder {
	order := routeOrder{byKind: map[rules.Kind][]RouteIndex{}, inKind: make([]int, len(b.Routes)), inAll: make([]int, len(b.Routes))}
	for _, kind := range []rules.Kind{rules.Arrival, rules.Departure, rules.Shunting} {
		order.byKind[kind] = b.InRowOrder(kind)
		for place, r := range order.byKind[kind] {
			order.inKind[r], order.inAll[r] = place, len(order.all)
			order.all = append(order.all, r)
		}
	}
	return order
}

// trolleyRows stand for trolley paths.
var trolleyRows = rowKind[TrolleyIndex]{
	key:     func(b *Book, t TrolleyIndex) string { return b.Trolleys[t].Name },
	respell: (*pinner).trolley,
	subject: func(b *Book, t TrolleyIndex) Subject {
		path := &b.Trolleys[t]
		beside := slices.DeleteFunc(slices.Clone(b.RoutesFrom(path.From)), func(r RouteIndex) bool {
			return b.Routes[r].Path[0] != path.Path[0] || b.Routes[r].To != path.To
		})
		return Subject{Station: path.Station, Beside: beside}
	},
	why: func(b *Book, t TrolleyIndex) Explanation {
		path := &b.Trolleys[t]
		return Explanation{Sections: path.Sections, Text: message.New("Trolley path {1} runs from signal {2} to {3}, over {4}.",
			path.Name, b.signalID(path.From), b.EndID(path.To, path.Path), b.sectionNames(path.Sections))}
	},
}
