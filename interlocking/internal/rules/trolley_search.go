package rules

import (
	"slices"

	"itinera/interlocking/station"
)

func (d *Layout) findTrolleys() error {
	s := d.newSearch()
	for i, signal := range d.Project.Signals {
		if !signal.Role.StartsTrainRoutes() {
			continue
		}
		origin := station.SignalIndex(i)
		s.origin, s.pathKind = origin, trolleyToBerth
		scheme := d.Stations[d.StationOfSignal(origin)].Trolleys
		s.arrive = func(step station.Step) bool { return s.arriveFromHome(step, scheme) }
		if scheme == station.V350 {
			s.arrive, s.pathKind = s.arriveAtPost, trolleyToPost
		}
		for _, first := range d.trolleyStarts(origin, scheme) {
			if d.keepsPreferredOnly() {
				s.keepPreferredTrolleys(first, scheme)
			} else {
				s.enter(first)
			}
		}
		if s.exhausted() {
			return PastLimit{Limit: OnPaths, Origin: origin}
		}
	}
	d.nameTrolleys()
	return nil
}

// keepPreferredTrolleys keeps only the best trolley path to each end.
func (s *search) keepPreferredTrolleys(first station.Step, scheme station.Scheme) {
	var paths [][]station.Step
	for _, to := range s.goals(first) {
		if path := s.chosenPath(first, to); path != nil {
			paths = append(paths, path)
		}
	}
	if scheme == station.V401 {
		s.pathKind = trolleyThrough
		for _, to := range s.goals(first) {
			if s.setPath(s.preferredPath(first, to, nil)); len(s.path) > 0 && s.passedStarter() {
				paths = append(paths, slices.Clone(s.path))
			}
		}
	}
	slices.SortFunc(paths, s.compareNormalFirst)
	for _, path := range paths {
		s.setPath(path)
		s.arrive(path[len(path)-1])
	}
}

// trolleyStarts lists the steps by which trolley paths leave a signal. In V350 they leave all but a home signal both ways.
func (g *Ground) trolleyStarts(origin station.SignalIndex, scheme station.Scheme) []station.Step {
	steps := []station.Step{g.SignalStep(origin)}
	switch {
	case g.HasRole(origin, station.Home):
	case scheme == station.V350:
		for _, turn := range g.Turns(steps[0].Back()) {
			steps = append(steps, turn.Onto)
		}
	default:
		return nil
	}
	return steps
}

// arriveFromHome is search.arrive for the schemes V401 and V407. Paths pass intermediate signals, and a starter too on
// the way through a V401 station.
func (s *search) arriveFromHome(step station.Step, scheme station.Scheme) bool {
	to, ending, ends := s.endingAt(step)
	end := Route{To: to, Ending: ending}
	if !ends || s.HasRole(end.To, station.Intermediate) {
		return false
	}
	stretch, speed := s.measure(slices.Clone(s.path))
	passedStarter := s.passedStarter()
	end.Stretch = stretch
	t := Trolley{From: s.origin, To: end.To, Stretch: stretch, Berth: station.None, toPlace: s.endPlaceOf(end)}
	switch {
	case end.Ending == OnLine:
		// The path between two home signals serves both ways, and is found from each.
		t.Movement = Junction
		if passedStarter {
			t.Movement = Through
		}
		if (!passedStarter || speed == station.Unrestricted) && (!s.HasRole(end.To, station.Home) || s.origin < end.To) {
			s.keepTrolley(t)
		}
		return true
	case !passedStarter:
		t.Berth, t.beyond = s.lastSection(&end), s.sectionsBeyond(step)
		s.keepBerthPath(t, scheme)
	}
	return scheme != station.V401 || speed != station.Unrestricted || !s.HasRole(end.To, station.Starter)
}

func (s *search) sectionsBeyond(step station.Step) (sections []station.SectionIndex) {
	for _, turn := range s.Turns(step) {
		if section := s.SectionOf(turn.Onto.Track()); section != station.None {
			sections = append(sections, section)
		}
	}
	return sections
}

// keepBerthPath keeps a path into a berth. In V407 it is one-way, so the way back from the berth's starter is kept
// too.
func (s *search) keepBerthPath(t Trolley, scheme station.Scheme) {
	if scheme == station.V401 {
		s.keepTrolley(t)
		return
	}
	t.Movement = Entry
	s.keepTrolley(t)
	var back []station.Step
	for _, step := range slices.Backward(t.Path) {
		if back != nil || s.HasRole(s.Behind(step).Main, station.Starter) {
			back = append(back, step.Back())
		}
	}
	if back == nil {
		return
	}
	starter := s.Governing(back[0]).Main
	stretch, _ := s.measure(back)
	s.keepTrolley(Trolley{Movement: Exit, From: starter, To: s.origin, Stretch: stretch, Berth: station.None, toPlace: s.Signal(s.origin).PlaceName()})
}

// postAt ends a path at the first main signal, whichever way it faces, or at the end of the track.
func (g *Ground) postAt(step station.Step) (to station.SignalIndex, stops bool) {
	if to = g.Behind(step).Main; to == station.None {
		to = g.Ahead(step).Main
	}
	return to, to != station.None || len(g.Turns(step)) == 0
}

func (s *search) arriveAtPost(step station.Step) bool {
	to, stops := s.postAt(step)
	if !stops {
		return false
	}
	// A path between two posts is found from both. That from a home signal, or else from the first, is kept.
	rank := func(signal station.SignalIndex) int {
		if s.HasRole(signal, station.Home) {
			return int(signal) - len(s.Project.Signals)
		}
		return int(signal)
	}
	isPost := to != station.None && s.Signal(to).Role.StartsTrainRoutes()
	if isPost && rank(to) <= rank(s.origin) || s.sharesPost(s.path[0]) {
		return true
	}
	stretch, _ := s.measure(slices.Clone(s.path))
	t := Trolley{Movement: PostToPost, From: s.origin, To: to, Stretch: stretch, Berth: station.None, toPlace: s.EndID(to, s.path)}
	if to != station.None {
		t.toPlace = s.Signal(to).PlaceName()
	}
	if s.HasRole(s.origin, station.Starter) && s.path[0] != s.SignalStep(s.origin) {
		t.Berth, t.beyond = s.SectionOf(step.Track()), slices.Concat(s.sectionsBeyond(s.path[0].Back()), s.sectionsBeyond(step))
		t.fromPlace = s.SidedPlace(s.origin)
		if isPost {
			t.toPlace = s.SidedPlace(to)
		}
	}
	s.keepTrolley(t)
	return true
}

// sharesPost reports whether a search that starts behind its signal repeats that of a signal back to back with it.
func (s *search) sharesPost(first station.Step) bool {
	other := s.Governing(first).Main
	return other != station.None && other != s.origin
}

func (s *search) keepTrolley(t Trolley) {
	s.spent += len(t.Path)
	if t.fromPlace == "" {
		t.fromPlace = s.Signal(t.From).PlaceName()
	}
	t.Station = s.StationOfSignal(t.From)
	for _, end := range []station.SignalIndex{t.From, t.To} {
		if line := s.LineBehind(end).Line; line != station.None {
			t.Lines = appendNew(t.Lines, line)
		}
	}
	// Every signal on the way is lit, whichever way it faces, but not one that the path only runs up to.
	posts := []station.SignalIndex{t.From}
	for _, step := range t.Path {
		posts = append(posts, s.Governing(step).Main, s.Behind(step).Main)
	}
	if t.Movement == PostToPost {
		posts = append(posts, t.To)
	}
	for _, post := range posts {
		if post == station.None {
			continue
		}
		if fitted := s.FittingsOf(post); fitted.FrontC || fitted.Repeater || fitted.Telephone && t.Movement != Exit {
			t.Lamps = appendNew(t.Lamps, post)
		}
	}
	s.Trolleys = append(s.Trolleys, t)
}
