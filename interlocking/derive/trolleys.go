package derive

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// TrolleyPrefix tells a trolley path from a route of the same name.
const TrolleyPrefix = "trolley "

// TrolleyIndex is a path's place in Design.Trolleys.
type TrolleyIndex int32

// Movement is what a trolley path is for.
type Movement uint8

// The movements of Disposizione 40/2002. That along the line needs no path: the line is put out of service.
const (
	// EntryAndExit is the one path of V401 between a home signal and a berth.
	EntryAndExit Movement = iota
	// Through crosses a V401 station on its unrestricted track.
	Through
	// Junction crosses a station that has no starters.
	Junction
	// Entry and Exit are the two directions of V407.
	Entry
	Exit
	// PostToPost runs from one main signal of V350 to the next, whichever way that faces.
	PostToPost
)

// Trolley is a percorso carrelli.
type Trolley struct {
	Name string
	// Label is the name, with "trolley " before it if a route has it too.
	Label    string
	Movement Movement
	Station  StationIndex
	// To is None at a buffer stop or a line end.
	From, To station.SignalIndex
	Stretch
	// Lamps are the signals whose front C, repeater or telephone lamp the path lights.
	Lamps []station.SignalIndex
	// Lines are those at its ends.
	Lines []LineIndex
	// Berth is None for a path that ends in none.
	Berth station.SectionIndex

	fromPlace, toPlace string
	// beyond holds the sections just past the far ends of its berth.
	beyond []station.SectionIndex
	row    int
}

// TrolleysOver lists the paths that run over a section.
func (d *Design) TrolleysOver(s station.SectionIndex) []TrolleyIndex { return d.trolleyUsers[s] }

func (d *deriver) findTrolleys() {
	s := d.newSearch()
	for i, signal := range d.Project.Signals {
		origin := station.SignalIndex(i)
		if !signal.Role.StartsTrainRoutes() {
			continue
		}
		first, within := d.SignalStep(origin), true
		switch scheme := d.Stations[d.StationOfSignal(origin)].Trolleys; {
		case scheme == station.V350:
			s.arrive = s.arriveAtPost
			within = s.from(origin, first)
			for _, turn := range d.Turns(first.Back()) {
				within = within && (signal.Role == station.Home || s.from(origin, turn.Onto))
			}
		case signal.Role == station.Home:
			s.arrive = func(step station.Step) bool { return s.arriveFromHome(step, scheme) }
			within = s.from(origin, first)
		}
		if !within {
			return
		}
	}
	d.nameTrolleys()
}

// arriveFromHome passes intermediate signals, and a starter too on the way through a V401 station.
func (s *search) arriveFromHome(step station.Step, scheme station.Scheme) bool {
	end, ends := s.endAt(step)
	if !ends || s.HasRole(end.To, station.Intermediate) {
		return false
	}
	stretch, speed := s.measure(slices.Clone(s.path))
	passedStarter := slices.ContainsFunc(s.path[1:], func(step station.Step) bool { return s.HasRole(s.Governing(step).Main, station.Starter) })
	end.Stretch = stretch
	t := Trolley{From: s.origin, To: end.To, Stretch: stretch, Berth: station.None, toPlace: s.endPlaceOf(end)}
	switch {
	case end.Ending == OnLine:
		// The path between two home signals serves both ways, and is found from each.
		if t.Movement = Junction; passedStarter {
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

// arriveAtPost ends a path at the first main signal, whichever way it faces.
func (s *search) arriveAtPost(step station.Step) bool {
	to := s.Ahead(step).Main
	if behind := s.Behind(step).Main; behind != station.None {
		to = behind
	}
	if to == station.None && len(s.Turns(step)) > 0 {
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
	t := Trolley{Movement: PostToPost, From: s.origin, To: to, Stretch: stretch, Berth: station.None, toPlace: s.endID(to, s.path)}
	if to != station.None {
		t.toPlace = s.Signal(to).PlaceName()
	}
	if s.HasRole(s.origin, station.Starter) && s.path[0] != s.SignalStep(s.origin) {
		t.Berth, t.beyond = s.SectionOf(step.Track()), slices.Concat(s.sectionsBeyond(s.path[0].Back()), s.sectionsBeyond(step))
		if t.fromPlace = s.sidedPlace(s.origin); isPost {
			t.toPlace = s.sidedPlace(to)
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

// sidedPlace is a signal's place with what follows it in its id: "04s" for S04s.
func (d *Design) sidedPlace(s station.SignalIndex) string {
	signal := d.Signal(s)
	if i := strings.LastIndex(string(signal.ID), signal.PlaceName()); i >= 0 {
		return string(signal.ID[i:])
	}
	return signal.PlaceName()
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

func (d *deriver) nameTrolleys() {
	names := make([]string, len(d.Trolleys))
	for i := range d.Trolleys {
		t := &d.Trolleys[i]
		t.Name = t.fromPlace + "-" + t.toPlace
		names[i] = TrolleyPrefix + t.Name
	}
	d.trolleyByName, d.trolleyUsers = make(map[string]TrolleyIndex, len(d.Trolleys)), make([][]TrolleyIndex, len(d.Sections))
	for i, suffix := range d.suffixes(names, func(t int32) station.RoutePath { return d.pinTrolley(TrolleyIndex(t)) }, true) {
		t := &d.Trolleys[i]
		t.Name += suffix
		t.Label, d.trolleyByName[t.Name] = t.Name, TrolleyIndex(i)
		for _, shunting := range []bool{false, true} {
			if _, shared := d.byName[routeKey{t.Name, shunting}]; shared {
				t.Label = TrolleyPrefix + t.Name
			}
		}
		for _, s := range t.Sections {
			d.trolleyUsers[s] = append(d.trolleyUsers[s], TrolleyIndex(i))
		}
	}
}

// ResolveTrolley finds a trolley path by name, with or without its prefix. A name
// that paths pins is found by its path alone.
func (d *Design) ResolveTrolley(name string, paths []station.RoutePath) (TrolleyIndex, error) {
	name, _ = cutPrefix(strings.TrimSpace(name), TrolleyPrefix)
	for _, path := range paths {
		if path.Route != TrolleyPrefix+name {
			continue
		}
		var candidates []TrolleyIndex
		for i := range d.Trolleys {
			if d.Signal(d.Trolleys[i].From).ID == path.From {
				candidates = append(candidates, TrolleyIndex(i))
			}
		}
		if t, ok := along(path, candidates, d.pinTrolley); ok {
			return t, nil
		}
		return station.None, message.New("the path that was named {1} is gone", name)
	}
	for _, spelling := range []string{name, tidyName(name)} {
		if t, ok := d.trolleyByName[spelling]; ok {
			return t, nil
		}
	}
	return station.None, message.New("there is no trolley path {1}", name)
}

// TrolleyZones lists the zones that a path needs excluded, and those that it needs included.
func (d *Design) TrolleyZones(t TrolleyIndex) (excluded, included []station.ZoneIndex) {
	for _, z := range d.zonesOf(d.Trolleys[t].Sections) {
		if d.Project.Zones[z].ForTrolleys {
			excluded = append(excluded, z)
		} else {
			included = append(included, z)
		}
	}
	return excluded, included
}
