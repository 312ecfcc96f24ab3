package traffic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// admit lets in the trains that are due, each once its line is set its way and
// clear. A timetabled train first books a berth in each station, so that no two
// ever wait for each other.
func (t *Traffic) admit() {
	var served []derive.LineIndex
	for i := 0; i < len(t.waiting) && t.waiting[i].due <= t.engine.Now(); i++ {
		train := t.waiting[i]
		block := t.design.LineAt(train.entry)
		if slices.Contains(served, block.Line) {
			continue
		}
		if served = append(served, block.Line); train.service != nil && !t.reserve(train) {
			continue
		}
		t.ask(block.Line, true)
		if t.admits(train.entry) {
			t.waiting, i = slices.Delete(t.waiting, i, i+1), i-1
			t.enter(train)
			t.ask(block.Line, false)
		}
	}
}

// admits reports whether the line at an entry is set inward, and clear.
func (t *Traffic) admits(entry station.LineIndex) bool {
	block := t.design.LineAt(entry)
	line := &t.engine.Logic().Lines[block.Line]
	return t.engine.Value(line.Direction[block.Heading.Opposite()]) && t.engine.Value(line.Clear)
}

func (t *Traffic) ask(l derive.LineIndex, asks bool) {
	_ = t.engine.SetNeighbourAsks(l, asks) // A line with an entry always has a neighbour.
}

func (t *Traffic) enter(train *Train) {
	train.body, train.head = []piece{beyond(train.entry, train, true)}, float64(train.Length)
	train.authority, train.body[0].signalled = full, true
	t.trains = append(t.trains, train)
	train.speed = t.plan(train).speed
	t.notePosition(train)
	t.report(message.New("train {1} comes in on line {2}", train.Name, string(t.design.Project.Lines[train.entry].ID)))
	t.detect()
}

func (t *Traffic) reserve(train *Train) bool {
	s := train.service
	if s.routes == nil {
		s.routes = t.findRoutes(train, func(section station.SectionIndex) bool {
			return t.reserved[section] == nil && !t.engine.Occupied(section)
		})
		for _, r := range s.routes {
			for _, section := range sectionsToBook(&t.design.Routes[r]) {
				t.reserved[section] = train
			}
		}
	}
	return s.routes != nil
}

func (t *Traffic) unreserve(train *Train) {
	for section, holder := range t.reserved {
		if holder == train {
			delete(t.reserved, section)
		}
	}
}

// passed moves a service on as its train passes a signal, and gives up the berth that it leaves.
func (t *Traffic) passed(train *Train, signal station.SignalIndex) {
	s := train.service
	if s == nil || len(s.routes) == 0 || t.design.Routes[s.routes[0]].From != signal {
		return
	}
	for _, r := range s.behind {
		for _, section := range sectionsToBook(&t.design.Routes[r]) {
			if t.reserved[section] == train {
				delete(t.reserved, section)
			}
		}
	}
	s.behind, s.routes, s.standing = []derive.RouteIndex{s.routes[0]}, s.routes[1:], 0
}

// dispatch sets a timetabled train's next route when it would clear at once, and
// the one after it too if the train does not stop.
func (t *Traffic) dispatch(train *Train) {
	s := train.service
	if s == nil || len(s.routes) == 0 {
		return
	}
	if train.speed == 0 {
		s.standing += tick
	}
	for i, r := range s.routes[:min(2, len(s.routes))] {
		route, vars := &t.design.Routes[r], &t.engine.Logic().Routes[r]
		if t.design.HasRole(route.From, station.Starter) && (s.standing < s.dwell || i > 0 && s.dwell > 0) || !t.isFirstInLine(train, r) {
			return
		}
		if !t.engine.Value(vars.Armed) && t.engine.CanSet(r) && t.wouldClear(r) && t.engine.Set(r) == nil {
			t.report(message.New("the timetable sets {2} for train {1}", train.Name, route.Label))
		}
		if !t.engine.Value(vars.Clear) || route.Ending == derive.OnLine {
			return
		}
	}
}

// isFirstInLine reports whether no train that came in earlier still has to pass a route's signal.
func (t *Traffic) isFirstInLine(train *Train, r derive.RouteIndex) bool {
	for _, other := range t.trains[:slices.Index(t.trains, train)] {
		if next, _ := t.nextOrigin(other.front(), other); next == t.design.Routes[r].From && other.trolley == nil {
			return false
		}
	}
	return true
}

// wouldClear keeps a route from being set only to wait, and to block others meanwhile.
func (t *Traffic) wouldClear(r derive.RouteIndex) bool {
	e, route := t.engine, &t.design.Routes[r]
	if slices.ContainsFunc(route.Sections, e.Occupied) || slices.ContainsFunc(route.Exit.Sections, e.Occupied) {
		return false
	}
	block := t.design.RouteWay(r).Block
	if block.Line == station.None {
		return true
	}
	line := e.Logic().Lines[block.Line]
	if e.Value(line.Direction[block.Heading]) {
		return !slices.ContainsFunc(block.Sections, e.Occupied) && (!block.Undetected || !e.Value(line.Occupied))
	}
	return e.Value(line.Clear) && !e.Value(line.Asked[block.Heading.Opposite()])
}
