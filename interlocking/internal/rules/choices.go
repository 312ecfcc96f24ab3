package rules

import (
	"iter"
	"slices"

	"itinera/interlocking/station"
)

// Chosen is a path that the designer recorded, as it runs in today's layout.
type Chosen struct {
	Pair Pair
	// Path is nil if the choice has lapsed.
	Path []station.Step
}

// Choices is what came of the project's lists of the same names, item by item.
type Choices struct {
	Preferred, Alternatives []Chosen
	// Suppressed counts the routes that each suppression covers.
	Suppressed []int
	// Dropped holds those routes.
	Dropped []Route
}

func (d *Layout) keepsPreferredOnly() bool {
	return d.Project.Rules.Variants == station.PreferredVariant
}

func (s *search) retraceChoices() {
	for _, recorded := range s.Project.PreferredPaths {
		s.Choices.Preferred = append(s.Choices.Preferred, s.retrace(recorded))
	}
	for _, recorded := range s.Project.Alternatives {
		s.Choices.Alternatives = append(s.Choices.Alternatives, s.retrace(recorded))
	}
}

// retrace follows a recorded path, straight over any points laid since. The path
// must take every points that it had reversed, and come to the same end.
func (s *search) retrace(recorded station.RoutePath) Chosen {
	origin, ok := s.FindSignal(recorded.From)
	if !ok || !s.startAt(origin) {
		return Chosen{}
	}
	reversed := map[station.PointsID]bool{}
	for _, setting := range recorded.Via {
		name, position, readable := setting.Split()
		if !readable {
			return Chosen{}
		}
		if position == station.Reverse {
			reversed[station.PointsID(name)] = true
		}
	}
	walk := &ranking{search: s}
	s.path = s.path[:0]
	defer walk.moveTo(nil)
	at := &lead{turn: station.Turn{Onto: s.SignalStep(origin), Lie: station.Lie{Group: station.None}}}
	for !s.isBarred(at.turn.Onto) && !s.onPath[at.turn.Onto.Track()] && s.canTake(at.turn) {
		walk.moveTo(at)
		step := at.turn.Onto
		if _, stops := s.stopsAt(step); stops {
			pair, isRoute := s.pairReached()
			if _, to := s.PairIDs(pair); !isRoute || to != recorded.To || len(reversed) > 0 {
				break
			}
			return Chosen{pair, slices.Clone(s.path)}
		}
		turn := s.Turns(step)[0]
		if turn.Facing {
			if id := s.Project.Points[s.Nodes[s.End(step)].Points].ID; reversed[id] {
				turn = s.Turns(step)[1]
				delete(reversed, id)
			}
		}
		at = &lead{before: at, turn: turn, depth: at.depth + 1}
	}
	return Chosen{}
}

// chosenPath returns the path that the designer prefers for a goal, or else the rule's. It is nil if there is none.
func (s *search) chosenPath(first station.Step, to goal) []station.Step {
	for _, chosen := range s.Choices.Preferred {
		// A trolley path goes the way of the train route that it is named like.
		if chosen.Path != nil && chosen.Pair == to.Pair && chosen.Path[0] == first && (s.reach <= trolleyToBerth) {
			return chosen.Path
		}
	}
	return s.preferredPath(first, to, nil)
}

// keepChosen keeps the origin's preferred paths and alternatives, in the order of the plain search.
func (s *search) keepChosen() {
	type variant struct {
		path   []station.Step
		number int
	}
	var variants []variant
	first := s.SignalStep(s.origin)
	for _, to := range s.goals(first) {
		if path := s.chosenPath(first, to); path != nil {
			variants = append(variants, variant{path, 1})
		}
	}
	for i, chosen := range s.Choices.Alternatives {
		if chosen.Path != nil && chosen.Pair.From == s.origin {
			variants = append(variants, variant{chosen.Path, max(2, VariantNumber(s.Project.Alternatives[i].Route))})
		}
	}
	slices.SortStableFunc(variants, func(a, b variant) int { return s.comparePlainly(a.path, b.path) })
	for _, v := range slices.CompactFunc(variants, func(a, b variant) bool { return slices.Equal(a.path, b.path) }) {
		s.hold(v.path)
		s.keep(v.number)
	}
}

// suppress comes after naming, so that the routes which stay keep their names.
func (d *Layout) suppress() {
	d.Choices.Suppressed = make([]int, len(d.Project.Suppressed))
	if len(d.Project.Suppressed) == 0 {
		return
	}
	places := map[[2]string][]int{}
	for i, s := range d.Project.Suppressed {
		ends := [2]string{string(s.From), s.To}
		places[ends] = append(places[ends], i)
	}
	d.Routes = slices.DeleteFunc(d.Routes, func(route Route) bool {
		from, to := d.PairIDs(d.PairOf(&route))
		covering := slices.Concat(places[[2]string{string(from), to}], places[[2]string{string(from), ""}], places[[2]string{"", to}])
		for _, i := range covering {
			d.Choices.Suppressed[i]++
		}
		if len(covering) > 0 {
			d.Choices.Dropped = append(d.Choices.Dropped, route)
		}
		return len(covering) > 0
	})
}

// Path is one way of joining a pair, whether or not it is a route.
type Path struct {
	Pair Pair
	Stretch
	// Speed is Unrestricted for shunting.
	Speed station.Speed
}

// Paths visits the paths of a pair in the rule's order of preference. It gives up where the search passes MaxSearchSteps.
func (d *Layout) Paths(pair Pair) iter.Seq[Path] { return d.ranked(pair, nil, false) }

// BestPath returns the first of those paths that runs over some groups of points, each in a given position.
func (d *Layout) BestPath(pair Pair, through []station.Lie) (Path, bool) {
	for path := range d.ranked(pair, through, true) {
		return path, true
	}
	return Path{}, false
}

func (d *Layout) ranked(pair Pair, through []station.Lie, bestOnly bool) iter.Seq[Path] {
	return func(yield func(Path) bool) {
		s := d.newSearch()
		if !s.startAt(pair.From) {
			return
		}
		first := d.SignalStep(pair.From)
		goals := s.goals(first)
		i := slices.IndexFunc(goals, func(g goal) bool { return g.Pair == pair })
		if i < 0 {
			return
		}
		for steps := range (&ranking{search: s, first: first, goal: goals[i], through: through, bestOnly: bestOnly}).paths() {
			if !yield(d.NewPath(pair, steps)) {
				return
			}
		}
	}
}

// NewPath measures the steps that join a pair.
func (g *Ground) NewPath(pair Pair, steps []station.Step) Path {
	stretch, speed := g.measure(steps)
	if g.HasRole(pair.From, station.Shunt) {
		speed = station.Unrestricted
	}
	return Path{pair, stretch, speed}
}

// PinPath records a path under a name, for the project's lists of choices.
func (d *Layout) PinPath(path Path, name string) station.RoutePath {
	from, to := d.PairIDs(path.Pair)
	return station.RoutePath{Route: name, From: from, To: to, Via: d.via(path.Path)}
}
