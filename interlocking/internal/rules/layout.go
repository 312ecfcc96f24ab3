package rules

import (
	"iter"
	"slices"
	"sync"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// Layout is the ground with its routes, trolley paths and keys. Once complete, it does not change.
type Layout struct {
	Ground
	// Routes holds train routes, then shunting routes, origins in file order.
	Routes   []Route
	Trolleys []Trolley
	Keys     []Key
	Choices  Choices
	// Removed holds the routes that were dropped one by one before Complete.
	Removed []Route
	// OpenFlanks lists the first route for which each points or crossing has an open flank.
	OpenFlanks []OpenFlank

	// preferred holds the designer's preferred paths.
	preferred map[Pair][]station.Step

	byOrigin     [][]RouteIndex // by signal
	byName       [conditions.Traffics]map[string]RouteIndex
	sectionUsers [][]RouteIndex // by section: path or exit zone
	lieUsers     [][]RouteIndex // by Lie.Index: path, exit zone or flank
	// users holds those two lists again, as sets.
	users func() *routeSets
	// nameRanks holds each route's place among all by name.
	nameRanks           func() []RouteIndex
	scratch, footprints sync.Pool

	trolleyByName map[string]TrolleyIndex
	trolleyUsers  [][]TrolleyIndex // by section
}

// FindRoutes finds and names the routes. They may be renamed or dropped before Complete.
func FindRoutes(t *Territory) (*Layout, error) {
	d := &Layout{Ground: Ground{t}}
	if err := d.findRoutes(); err != nil {
		return nil, err
	}
	d.nameRoutes()
	d.suppress()
	d.IndexNames()
	return d, nil
}

// Complete finds all that follows from the routes as they now stand.
func (d *Layout) Complete() error {
	d.protectFlanks()
	if err := d.indexHolds(); err != nil {
		return err
	}
	if err := d.findTrolleys(); err != nil {
		return err
	}
	d.findKeys()
	return nil
}

// AllRoutes visits the routes with their indices.
func (d *Layout) AllRoutes() iter.Seq2[RouteIndex, *Route] {
	return func(yield func(RouteIndex, *Route) bool) {
		for i := range d.Routes {
			if !yield(RouteIndex(i), &d.Routes[i]) {
				return
			}
		}
	}
}

// RoutesFrom lists the routes that start at a signal.
func (d *Layout) RoutesFrom(s station.SignalIndex) []RouteIndex { return d.byOrigin[s] }

// RoutesOver lists the routes that have a section in their path or exit zone.
func (d *Layout) RoutesOver(s station.SectionIndex) []RouteIndex { return d.sectionUsers[s] }

// RoutesHolding lists the routes that hold a group of points in a position.
func (d *Layout) RoutesHolding(lie station.Lie) []RouteIndex { return d.lieUsers[lie.Index()] }

func (d *Layout) indexHolds() error {
	d.sectionUsers = make([][]RouteIndex, len(d.Sections))
	d.lieUsers = make([][]RouteIndex, 2*len(d.Groups))
	add := func(users *[]RouteIndex, r RouteIndex) {
		if n := len(*users); n == 0 || (*users)[n-1] != r {
			*users = append(*users, r)
		}
	}
	for i := range d.Routes {
		route := &d.Routes[i]
		for _, sections := range [...][]station.SectionIndex{route.Sections, route.Exit.Sections} {
			for _, s := range sections {
				add(&d.sectionUsers[s], RouteIndex(i))
			}
		}
		for lie := range route.Holds() {
			add(&d.lieUsers[lie.Index()], RouteIndex(i))
		}
	}
	work := 0
	for _, users := range slices.Concat(d.sectionUsers, d.lieUsers) {
		work += len(users) * len(users)
	}
	if work > MaxPairWork {
		return PastLimit{Limit: OnPairs}
	}
	d.users = sync.OnceValue(d.newRouteSets)
	d.nameRanks = sync.OnceValue(func() []RouteIndex {
		_, ranks := d.orderBy(func(r *Route) string { return r.Name })
		return ranks
	})
	return nil
}

// Needs reports whether a section is in a route's path or exit zone.
func (d *Layout) Needs(r RouteIndex, s station.SectionIndex) bool { return d.Routes[r].needs(s) }
