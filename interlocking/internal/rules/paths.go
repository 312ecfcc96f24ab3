package rules

import (
	"slices"

	"itinera/interlocking/station"
)

// search walks every path onward from a signal.
type search struct {
	*Layout
	origin   station.SignalIndex
	shunting bool
	// arrive is told of each step, and reports whether the path ends with it.
	arrive func(step station.Step) bool
	path   []station.Step
	onPath []bool // by track
	needs  []int  // by Lie.Index: how often the path needs the lie
	spent  int
}

func (d *Layout) newSearch() *search {
	return &search{Layout: d, onPath: make([]bool, len(d.Project.Tracks)), needs: make([]int, 2*len(d.Groups))}
}

func (d *Layout) findRoutes() error {
	s := d.newSearch()
	s.arrive = func(step station.Step) bool {
		route, ends := s.endAt(step)
		if ends {
			s.keep(route)
		}
		return ends
	}
	for _, s.shunting = range []bool{false, true} {
		for i, signal := range d.Project.Signals {
			if s.shunting && signal.Role != station.Shunt || !s.shunting && !signal.Role.StartsTrainRoutes() {
				continue
			}
			origin := station.SignalIndex(i)
			if err := s.from(origin, d.SignalStep(origin)); err != nil {
				return err
			}
		}
	}
	return nil
}

// from walks all paths that begin with a step.
func (s *search) from(origin station.SignalIndex, first station.Step) error {
	s.origin = origin
	s.enter(first)
	if s.exhausted() {
		return PastLimit{OnPaths, origin}
	}
	return nil
}

func (s *search) exhausted() bool {
	return max(len(s.Routes), len(s.Trolleys)) > MaxRoutes || s.spent > MaxSearchSteps
}

func (s *search) enter(step station.Step) {
	track := step.Track()
	s.spent++
	if s.exhausted() || s.onPath[track] || !s.shunting && s.Project.Tracks[track].Shunting {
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
	case s.needs[turn.Lie.Opposite().Index()] == 0 && s.IsWorkable(turn.Lie):
		s.needs[turn.Lie.Index()]++
		s.enter(turn.Onto)
		s.needs[turn.Lie.Index()]--
	}
}

// endAt reports whether the path ends with a step, and how.
func (s *search) endAt(step station.Step) (route Route, ends bool) {
	route = Route{From: s.origin, To: station.None, onward: station.None}
	ahead, behind := s.Ahead(step), s.Behind(step)
	switch {
	case s.shunting && ahead.Shunt != station.None:
		route.To, route.onward = ahead.Shunt, s.SignalStep(ahead.Shunt)
	case ahead.Main != station.None:
		route.To, route.onward = ahead.Main, s.SignalStep(ahead.Main)
		if s.HasRole(ahead.Main, station.Block) {
			route.Ending = OnLine
		}
	case s.HasRole(behind.Main, station.Home):
		route.To, route.Ending = behind.Main, OnLine
	case s.Nodes[s.End(step)].Line != station.None:
		route.Ending = OnLine
	case len(s.Turns(step)) == 0:
		route.Ending = AtBufferStop
	default:
		return route, false
	}
	return route, true
}

func (s *search) keep(route Route) {
	s.spent += len(s.path)
	if s.shunting {
		if back := s.lastBack(func(at station.Spot) station.SignalIndex { return at.Shunt }); back != station.None {
			route.To = back
		}
		if !s.HasRole(route.To, station.Shunt) {
			return
		}
	}
	if !s.shunting && route.Ending == OnLine && s.leadsTheWrongWay() {
		return
	}
	route.Stretch, route.Speed = s.measure(slices.Clone(s.path))
	route.Kind, route.endPlace, route.berth = s.kindOf(route), s.endPlaceOf(route), station.None
	if route.Ending != OnLine {
		route.berth = s.lastSection(&route)
	}
	if s.shunting {
		route.Speed = station.Unrestricted
	}
	if s.shunting || route.Ending != AtSignal {
		s.Routes = append(s.Routes, route)
		return
	}
	for _, route.Exit = range s.exitZones(&route) {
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
