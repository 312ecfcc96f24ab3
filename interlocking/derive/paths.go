package derive

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Paths double with each loop in a row, so the search has limits.
const (
	// MaxRoutes is the most routes that a project may have.
	MaxRoutes = 100_000
	// maxSearchSteps bounds the tracks visited plus the tracks of all routes found.
	maxSearchSteps = 30_000_000
)

// search walks every path onward from a signal.
type search struct {
	*deriver
	origin   station.SignalIndex
	shunting bool
	// arrive is told of each step, and reports whether the path ends with it.
	arrive func(step station.Step) bool
	path   []station.Step
	onPath []bool // by track
	needs  []int  // by Lie.Index: how often the path needs the lie
	spent  int
}

func (d *deriver) newSearch() *search {
	return &search{deriver: d, onPath: make([]bool, len(d.Project.Tracks)), needs: make([]int, 2*len(d.Groups))}
}

func (d *deriver) findRoutes() {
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
			if origin := station.SignalIndex(i); !s.from(origin, d.SignalStep(origin)) {
				return
			}
		}
	}
}

// from walks all paths that begin with a step, and reports whether the limits still hold.
func (s *search) from(origin station.SignalIndex, first station.Step) bool {
	s.origin = origin
	if s.enter(first); s.exhausted() {
		s.report(station.PastLimit, signalRef(origin),
			message.New("the paths from here pass the limit of {1} routes, or of {2} tracks searched",
				message.Number(MaxRoutes), message.Number(maxSearchSteps)),
			message.New("put signals between the loops"))
	}
	return !s.exhausted()
}

func (s *search) exhausted() bool {
	return max(len(s.Routes), len(s.Trolleys)) > MaxRoutes || s.spent > maxSearchSteps
}

func (s *search) enter(step station.Step) {
	track := step.Track()
	if s.spent++; s.exhausted() || s.onPath[track] || !s.shunting && s.Project.Tracks[track].Shunting {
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
	if onto := s.LineBeyond(s.path[len(s.path)-1]); !s.shunting && route.Ending == OnLine && onto.Line != station.None && !s.Lines[onto.Line].Allows(onto.Heading) {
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

// measure collects what lies along a path, and the lowest speed limit on it.
func (d *Design) measure(path []station.Step) (Stretch, station.Speed) {
	room := len(path)/2 + 1
	stretch := Stretch{Path: path, Sections: make([]station.SectionIndex, 0, room), Points: make([]station.Lie, 0, room)}
	speed, previous := station.Unrestricted, station.SectionIndex(station.None)
	for i, step := range path {
		stretch.Length += d.Length(step.Track())
		if s := d.SectionOf(step.Track()); s != station.None && s != previous {
			stretch.Sections, previous = appendNew(stretch.Sections, s), s
		}
		if i == 0 {
			continue
		}
		if turn := d.turnBetween(path[i-1], step); turn.Lie.Group != station.None {
			stretch.Points, speed = appendNew(stretch.Points, turn.Lie), speed.Lower(turn.Speed)
		}
	}
	return stretch, speed
}

// lastSection returns the last section that a route runs over, or None.
func (d *Design) lastSection(r *Route) station.SectionIndex {
	for _, step := range slices.Backward(r.Path) {
		if s := d.SectionOf(step.Track()); s != station.None {
			return s
		}
	}
	return station.None
}
