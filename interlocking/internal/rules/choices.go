package rules

import (
	"slices"

	"itinera/interlocking/station"
)

// Chosen is a path that the designer recorded, as it runs in today's layout.
type Chosen struct {
	Pair Pair
	// Path is nil if it is no longer there.
	Path  []station.Step
	Lapse Lapse
}

// Lapse says why a choice of a path has no effect.
type Lapse uint8

// The lapses.
const (
	Holds Lapse = iota
	PathGone
	AllAreRoutes
	// Repeated is a second preferred path of a pair, or an alternative that is listed twice.
	Repeated
	NowPreferred
)

// Choices is what came of the project's lists of the same names, item by item.
type Choices struct {
	Preferred, Alternatives []Chosen
	// Suppressed lists the routes that each suppression covers, by their place in Dropped.
	Suppressed [][]int
	Dropped    []Route
}

func (d *Layout) keepsPreferredOnly() bool {
	return d.Project.Rules.Variants == station.PreferredVariant
}

func (s *search) retraceChoices() {
	s.preferred = map[Pair][]station.Step{}
	for _, recorded := range s.Project.PreferredPaths {
		chosen := s.retrace(recorded)
		if chosen.Lapse == Holds && s.preferred[chosen.Pair] != nil {
			chosen.Lapse = Repeated
		}
		if chosen.Lapse == Holds {
			s.preferred[chosen.Pair] = chosen.Path
		}
		s.Choices.Preferred = append(s.Choices.Preferred, chosen)
	}
	s.alternatives = make([][]int, len(s.Project.Signals))
	for i, recorded := range s.Project.Alternatives {
		chosen := s.retrace(recorded)
		if chosen.Lapse == Holds {
			s.alternatives[chosen.Pair.From] = append(s.alternatives[chosen.Pair.From], i)
		}
		s.Choices.Alternatives = append(s.Choices.Alternatives, chosen)
	}
}

// retrace follows a recorded path, straight over any points laid since. The path
// must take every points that it had reversed, and come to the same end.
func (s *search) retrace(recorded station.RoutePath) Chosen {
	origin, ok := s.FindSignal(recorded.From)
	if !s.keepsPreferredOnly() {
		return Chosen{Lapse: AllAreRoutes}
	}
	if !ok || !s.startAt(origin) {
		return Chosen{Lapse: PathGone}
	}
	reversed := map[station.PointsID]bool{}
	for _, setting := range recorded.Via {
		name, position, readable := setting.Split()
		if !readable {
			return Chosen{Lapse: PathGone}
		}
		if position == station.Reverse {
			reversed[station.PointsID(name)] = true
		}
	}
	walk := &ranking{search: s}
	s.path = s.path[:0]
	defer walk.moveTo(nil)
	at := &pathPrefix{turn: plainTurn(s.SignalStep(origin))}
	for !s.isBarred(at.turn.Onto) && !s.onPath[at.turn.Onto.Track()] && s.canTake(at.turn) {
		walk.moveTo(at)
		step := at.turn.Onto
		if _, stops := s.stopsAt(step); stops {
			pair, isRoute := s.pairReached()
			if _, to := s.PairIDs(pair); !isRoute || to != recorded.To || len(reversed) > 0 {
				break
			}
			return Chosen{Pair: pair, Path: slices.Clone(s.path)}
		}
		turn := s.Turns(step)[0]
		if points := s.Nodes[s.End(step)].Points; points != station.None && reversed[s.Project.Points[points].ID] {
			if turn.Facing {
				turn = s.Turns(step)[1]
			}
			if turn.Lie.Position == station.Reverse {
				delete(reversed, s.Project.Points[points].ID)
			}
		}
		at = &pathPrefix{before: at, turn: turn, depth: at.depth + 1}
	}
	return Chosen{Lapse: PathGone}
}

// chosenPath returns the path that the designer prefers for a goal, or else the rule's. It is nil if there is none.
func (s *search) chosenPath(first station.Step, to goal) []station.Step {
	// A trolley path goes the way of the train route that it is named like.
	if path := s.preferred[to.Pair]; path != nil && path[0] == first && s.pathKind <= trolleyToBerth {
		return path
	}
	return s.preferredPath(first, to, nil)
}

// keepChosen makes routes of the origin's preferred paths and alternatives, in the order of compareNormalFirst.
func (s *search) keepChosen() {
	type variant struct {
		path   []station.Step
		number int
		// chosen is nil for a preferred path.
		chosen *Chosen
	}
	var variants []variant
	first := s.SignalStep(s.origin)
	for _, to := range s.goals(first) {
		if path := s.chosenPath(first, to); path != nil {
			variants = append(variants, variant{path: path, number: 1})
		}
	}
	for _, i := range s.alternatives[s.origin] {
		chosen := &s.Choices.Alternatives[i]
		variants = append(variants, variant{chosen.Path, max(2, VariantNumber(s.Project.Alternatives[i].Route)), chosen})
	}
	slices.SortStableFunc(variants, func(a, b variant) int { return s.compareNormalFirst(a.path, b.path) })
	var kept variant
	for _, v := range variants {
		switch {
		case !slices.Equal(v.path, kept.path):
			kept = v
			s.setPath(v.path)
			s.keep(v.number)
		case v.chosen == nil:
		case kept.chosen == nil:
			v.chosen.Lapse = NowPreferred
		default:
			v.chosen.Lapse = Repeated
		}
	}
}

// suppress comes after naming, so that the routes which stay keep their names.
func (d *Layout) suppress() {
	d.Choices.Suppressed = make([][]int, len(d.Project.Suppressed))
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
			d.Choices.Suppressed[i] = append(d.Choices.Suppressed[i], len(d.Choices.Dropped))
		}
		if len(covering) > 0 {
			d.Choices.Dropped = append(d.Choices.Dropped, route)
		}
		return len(covering) > 0
	})
}
