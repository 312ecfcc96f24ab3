package rules

import (
	"slices"

	"itinera/interlocking/station"
)

// search finds the paths onward from a signal: all of them here, the best in preferred.go.
type search struct {
	*Layout
	origin   station.SignalIndex
	pathKind pathKind
	// arrive is told of each step, and reports whether the path ends with it.
	arrive func(step station.Step) bool
	path   []station.Step
	onPath []bool // by track
	needs  []int  // by Lie.Index: how often the path needs the lie
	// spent counts the work done, against MaxSearchSteps.
	spent     int
	estimates map[estimateKey]*estimate
	speeds    []station.Speed // fastest first
	hasSignal []bool          // by node
	// seen, places (both by step) and settled are scratch space, which each walk over the steps reuses.
	seen    marks[station.Step]
	places  []int32
	settled []waypoint
	// alternatives holds, by signal, the places of its items in Choices.Alternatives.
	alternatives [][]int
}

func (d *Layout) newSearch() *search {
	s := &search{
		Layout: d, speeds: d.fastestFirst(), onPath: make([]bool, len(d.Project.Tracks)), needs: make([]int, 2*len(d.Groups)), estimates: map[estimateKey]*estimate{},
		hasSignal: make([]bool, len(d.Nodes)), seen: newMarks[station.Step](d.Steps()), places: make([]int32, d.Steps()),
	}
	for signal := range station.SignalIndex(len(d.Project.Signals)) {
		s.hasSignal[d.Start(d.SignalStep(signal))] = true
	}
	return s
}

func (d *Layout) findRoutes() error {
	s := d.newSearch()
	s.retraceChoices()
	s.arrive = func(step station.Step) bool {
		_, stops := s.stopsAt(step)
		if stops {
			s.keep(0)
		}
		return stops
	}
	for _, wanted := range []pathKind{trainRoute, shuntingRoute} {
		for i := range d.Project.Signals {
			switch origin := station.SignalIndex(i); {
			case !s.startAt(origin) || s.pathKind != wanted:
			case d.keepsPreferredOnly():
				s.keepChosen()
			default:
				s.enter(d.SignalStep(origin))
			}
			if s.exhausted() {
				return PastLimit{Limit: OnPaths, Origin: s.origin}
			}
		}
	}
	return nil
}

// startAt prepares to look for a signal's routes, and reports whether it can have any.
func (s *search) startAt(origin station.SignalIndex) bool {
	role := s.Signal(origin).Role
	if s.origin, s.pathKind = origin, trainRoute; role == station.Shunt {
		s.pathKind = shuntingRoute
	}
	return role == station.Shunt || role.StartsTrainRoutes() && !s.Signal(origin).Unsignalled
}

func (s *search) exhausted() bool {
	return max(len(s.Routes), len(s.Trolleys)) > MaxRoutes || s.spent > MaxSearchSteps
}

// enter walks all paths that go on with a step.
func (s *search) enter(step station.Step) {
	track := step.Track()
	s.spent++
	if s.exhausted() || s.onPath[track] || s.isBarred(step) {
		return
	}
	s.onPath[track] = true
	s.path = append(s.path, step)
	if !s.arrive(step) {
		for _, turn := range s.Turns(step) {
			s.take(turn)
		}
	}
	s.path = s.path[:len(s.path)-1]
	s.onPath[track] = false
}

func (s *search) take(turn station.Turn) {
	switch {
	case turn.Lie.Group == station.None:
		s.enter(turn.Onto)
	case s.canTake(turn):
		s.needs[turn.Lie.Index()]++
		s.enter(turn.Onto)
		s.needs[turn.Lie.Index()]--
	}
}

func (s *search) isBarred(step station.Step) bool {
	return s.pathKind != shuntingRoute && s.Project.Tracks[step.Track()].Shunting
}

func (g *Ground) canWork(turn station.Turn) bool {
	return turn.Lie.Group == station.None || g.IsWorkable(turn.Lie)
}

// canTake reports whether the path in hand leaves a turn's points free to lie its way.
func (s *search) canTake(turn station.Turn) bool {
	return turn.Lie.Group == station.None || s.needs[turn.Lie.Opposite().Index()] == 0 && s.IsWorkable(turn.Lie)
}

// endingAt reports whether a route ends with a step, how, and at which signal if any.
func (s *search) endingAt(step station.Step) (to station.SignalIndex, ending Ending, ends bool) {
	switch ahead, behind := s.Ahead(step), s.Behind(step); {
	case s.pathKind == shuntingRoute && ahead.Shunt != station.None:
		return ahead.Shunt, AtSignal, true
	case s.pathKind == shuntingRoute && s.LimitAhead(step) != station.None:
		return s.LimitAhead(step), AtSignal, true
	case s.HasRole(ahead.Main, station.Block):
		return ahead.Main, OnLine, true
	case ahead.Main != station.None:
		return ahead.Main, AtSignal, true
	case s.HasRole(behind.Main, station.Home):
		return behind.Main, OnLine, true
	case s.Nodes[s.End(step)].Line != station.None:
		return station.None, OnLine, true
	default:
		return station.None, AtBufferStop, len(s.Turns(step)) == 0
	}
}

// routeEnd says how the path in hand ends, and whether that makes it a route.
func (s *search) routeEnd() (route Route, isRoute bool) {
	last := s.path[len(s.path)-1]
	route = Route{From: s.origin, onward: station.None}
	route.To, route.Ending, _ = s.endingAt(last)
	if route.Ending == AtSignal || s.HasRole(route.To, station.Block) {
		route.onward = s.SignalStep(route.To)
	}
	if s.pathKind != shuntingRoute {
		return route, (route.Ending != OnLine || !s.leadsTheWrongWay()) && s.passesOwnCommonStarter()
	}
	if back := s.lastBack(func(at station.Spot) station.SignalIndex { return at.Shunt }); back != station.None {
		route.To = back
	}
	return route, s.HasRole(route.To, station.Shunt) || s.HasRole(route.To, station.Limit)
}

// passesOwnCommonStarter reports whether the path in hand meets its origin's common starter, if that has one, and no other.
func (s *search) passesOwnCommonStarter() bool {
	own, passed := s.CommonStarterOf(s.origin), station.SignalIndex(station.None)
	for _, step := range s.path {
		if common := s.CommonStarterOn(step); common != station.None && (passed == station.None || common != own) {
			passed = common
		}
	}
	return passed == own || s.pathKind != trainRoute
}

// keep makes a route of the path in hand, for each of its exit zones.
func (s *search) keep(variant int) {
	s.spent += len(s.path)
	route, isRoute := s.routeEnd()
	if !isRoute {
		return
	}
	route.Stretch, route.Speed = s.measure(slices.Clone(s.path))
	route.Kind, route.endPlace, route.berth, route.variant = s.kindOf(route), s.endPlaceOf(route), station.None, variant
	if route.Ending != OnLine {
		route.berth = s.lastSection(&route)
	}
	if !route.IsTrain() {
		route.Speed = station.Unrestricted
	}
	if !route.IsTrain() || route.Ending != AtSignal {
		s.Routes = append(s.Routes, route)
		return
	}
	for route.option, route.Exit = range s.exitZones(&route) {
		s.Routes = append(s.Routes, route)
	}
}

// leadsTheWrongWay reports whether the path goes onto a line that is never signalled in its direction.
func (s *search) leadsTheWrongWay() bool {
	onto := s.LineBeyond(s.path[len(s.path)-1])
	return onto.Line != station.None && !s.Lines[onto.Line].Allows(onto.Heading)
}

// lastBack returns the last signal of a sort whose back the path passed after its last points.
func (s *search) lastBack(pick func(station.Spot) station.SignalIndex) station.SignalIndex {
	for _, step := range slices.Backward(s.path) {
		if signal := pick(s.Behind(step)); signal != station.None {
			return signal
		}
		if s.Nodes[s.Start(step)].Points != station.None {
			break
		}
	}
	return station.None
}

func (s *search) kindOf(route Route) Kind {
	switch role := s.Signal(route.From).Role; {
	case role == station.Shunt:
		return Shunting
	case role == station.Starter, role == station.Intermediate && route.Ending == OnLine:
		return Departure
	default:
		return Arrival
	}
}

func (s *search) endPlaceOf(route Route) string {
	if route.To != station.None {
		return s.Signal(route.To).PlaceName()
	}
	end := s.Nodes[s.End(route.last())]
	if end.Line != station.None {
		return string(s.Project.Lines[end.Line].ID)
	}
	if back := s.lastBack(func(at station.Spot) station.SignalIndex { return at.Main }); back != station.None {
		return s.Signal(back).PlaceName()
	}
	return string(end.ID)
}
