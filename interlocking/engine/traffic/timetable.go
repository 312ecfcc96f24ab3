package traffic

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// service is a train's place in the timetable. Its routes are set for it.
type service struct {
	to    station.LineIndex
	dwell time.Duration
	// routes are those still ahead; behind, those that the train has entered.
	routes, behind []derive.RouteIndex
	// standing is how long it has waited at its next starter.
	standing time.Duration
}

// Schedule has a train come in from one line end at a time, stop for a while at
// each station, and leave by another.
func (t *Traffic) Schedule(name string, from, to station.LineIndex, at, dwell time.Duration) error {
	train, err := t.newTrain(name)
	if err != nil {
		return err
	}
	train.entry, train.service = from, &service{to: to, dwell: dwell}
	if t.findRoutes(train, func(station.SectionIndex) bool { return true }) == nil {
		lines := t.design.Project.Lines
		return message.New("no routes take a train of this length from line {1} to line {2}", string(lines[from].ID), string(lines[to].ID))
	}
	t.expect(train, from, at)
	return nil
}

// ScheduleRandom spreads trains over a span from now, between all line ends that routes join.
func (t *Traffic) ScheduleRandom(count int, span time.Duration, seed uint64) error {
	var journeys [][2]station.LineIndex
	for from := range t.design.Project.Lines {
		for to := range t.design.Project.Lines {
			probe := &Train{Stock: t.Stock, entry: station.LineIndex(from), service: &service{to: station.LineIndex(to)}}
			if t.findRoutes(probe, func(station.SectionIndex) bool { return true }) != nil {
				journeys = append(journeys, [2]station.LineIndex{probe.entry, probe.service.to})
			}
		}
	}
	if journeys == nil {
		return message.New("no routes lead from one line end to another")
	}
	random, first := rand.New(rand.NewPCG(seed, 0)), 1001+t.finished+len(t.trains)+len(t.waiting)
	for i := range count {
		journey, dwell := journeys[random.IntN(len(journeys))], time.Duration(random.IntN(3))*time.Minute
		at := t.engine.Now() + time.Duration(random.Float64()*float64(span)).Truncate(time.Second)
		if err := t.Schedule(strconv.Itoa(first+i), journey[0], journey[1], at, dwell); err != nil {
			return err
		}
	}
	return nil
}

// sectionsToBook lists the sections that a train must have to itself to take a route: its berth or, through a junction
// without one, all of it.
func sectionsToBook(r *derive.Route) []station.SectionIndex {
	switch {
	case r.Berth() != station.None:
		return []station.SectionIndex{r.Berth()}
	case r.Kind == derive.Arrival:
		return r.Sections
	default:
		return nil
	}
}

// findRoutes chains routes from a train's entry to its exit, through usable sections.
func (t *Traffic) findRoutes(train *Train, usable func(station.SectionIndex) bool) []derive.RouteIndex {
	d, tried := t.design, map[station.SignalIndex]bool{}
	var from func(signal station.SignalIndex) []derive.RouteIndex
	from = func(signal station.SignalIndex) []derive.RouteIndex {
		if tried[signal] {
			return nil
		}
		tried[signal] = true
		for _, r := range d.RoutesFrom(signal) {
			route := &d.Routes[r]
			if slices.ContainsFunc(sectionsToBook(route), func(s station.SectionIndex) bool { return !usable(s) }) || !t.fitsBerth(train, route) {
				continue
			}
			next, exit := t.nextOrigin(t.track(route.Path[len(route.Path)-1]), train)
			if exit == train.service.to {
				return []derive.RouteIndex{r}
			}
			if next == station.None {
				continue
			}
			if rest := from(next); rest != nil {
				return append([]derive.RouteIndex{r}, rest...)
			}
		}
		return nil
	}
	if first, _ := t.nextOrigin(beyond(train.entry, train, true), train); first != station.None {
		return from(first)
	}
	return nil
}

func (t *Traffic) fitsBerth(train *Train, r *derive.Route) bool {
	room := station.Metres(0)
	for _, step := range r.Path {
		if t.design.SectionOf(step.Track()) == r.Berth() {
			room += t.design.Length(step.Track())
		}
	}
	return r.Berth() == station.None || !t.design.HasRole(r.To, station.Starter) || room >= train.Length+2*stopShort
}

// nextOrigin looks on from a piece for the first signal that needs a route, or else the line end.
func (t *Traffic) nextOrigin(at piece, train *Train) (station.SignalIndex, station.LineIndex) {
	for range mostPiecesAhead {
		next, ok := t.onward(at, train)
		if !ok || next.step == station.None {
			return station.None, next.entry
		}
		if signal := t.design.Governing(next.step).Main; signal != station.None && !t.design.HasRole(signal, station.Block) {
			return signal, station.None
		}
		at = next
	}
	return station.None, station.None
}
