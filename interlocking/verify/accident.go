package verify

import (
	"slices"

	"itinera/interlocking/internal/railway"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// A breach is an unsafe state. This file goes on from there, with trains, to the accident that it leads to.

// mover is a train that can be set going from the unsafe state: one that is there, or one to be put before a clear signal.
type mover struct {
	name   string
	signal station.SignalIndex
	// first is the step that it takes next.
	first station.Step
}

// accident returns the first of a few endings in which a train comes to harm, or nil.
func (r *replayer) accident(f *focus, c propertyCase) *script {
	const mostEndings = 24
	if r.run.Halted() {
		return r.script
	}
	endings := r.endings(r.movers(f), c)
	for _, ending := range endings[:min(len(endings), mostEndings)] {
		s := r.again()
		if ending(s); !s.refused && s.runOut() {
			return s
		}
	}
	return nil
}

func (r *replayer) movers(f *focus) (movers []mover) {
	for _, name := range r.vehicles {
		movers = append(movers, mover{name, station.None, r.heads[name]})
	}
	for _, s := range f.signals {
		if step := r.SignalStep(s); r.run.Engine.Value(r.logic.Signals[s].Proceed) && r.trainOn(step.Track()) == "" {
			movers = append(movers, mover{"", s, step})
		}
	}
	for end, admits := range r.Admits {
		if step := r.Outward(station.LineIndex(end)).Back(); f.tracks[step.Track()] && r.state.Holds(admits.Now()) {
			movers = append(movers, mover{"", station.None, step})
		}
	}
	return movers
}

func (r *replayer) endings(movers []mover, c propertyCase) []func(*script) {
	var endings []func(*script)
	if c.kind == flankPoints {
		route := &r.routes[c.route]
		// An exit zone's flank has no such ending, since it takes an overrun as well as a runaway.
		if i := slices.IndexFunc(route.flank.Guards, func(guard railway.Guard) bool { return guard.Lie == lieAt(c.subject) }); i >= 0 {
			endings = append(endings, func(s *script) { s.runAwayInto(route, route.flank.Guards[i]) })
		}
	}
	for _, m := range movers {
		endings = append(endings, func(s *script) { s.do("train", s.enter(m), "start") })
		if c.kind == pathPoints {
			endings = append(endings, func(s *script) { s.throwBefore(m, lieAt(c.subject)) })
		}
	}
	for _, order := range []string{"start", "runaway"} {
		if order == "runaway" && c.kind.property != OverrunsContained {
			break
		}
		for _, one := range movers {
			for _, other := range movers {
				if meeting, meet := r.meeting(one, other, order == "runaway"); meet && one != other {
					endings = append(endings, func(s *script) { s.collide(one, other, meeting, order) })
				}
			}
		}
		for _, m := range movers {
			if order == "runaway" {
				endings = append(endings, func(s *script) { s.overrun(m) })
			}
		}
	}
	return endings
}

// enter takes a mover past its signal, after which that may go to stop.
func (s *script) enter(m mover) string {
	if m.name != "" {
		return m.name
	}
	name := s.bring(m.first, m.signal)
	s.refused = s.refused || name == "" || s.IsDrawn(m.first) && !s.drive(name, m.first, nose)
	return name
}

// ahead lists the steps from one on as the points lie, up to a main signal at stop, or up to the one after that.
func (s *script) ahead(step station.Step, pastSignal bool) (steps []station.Step) {
	for !slices.Contains(steps, step) {
		steps = append(steps, step)
		turns := s.Turns(step)
		i := slices.IndexFunc(turns, func(turn station.Turn) bool {
			return !turn.Facing || s.run.Engine.Sent(turn.Lie.Group) == turn.Lie.Position
		})
		if i < 0 {
			break
		}
		step = turns[i].Onto
		if signal := s.Governing(step).Main; signal != station.None && !s.run.Engine.Value(s.logic.Signals[signal].Proceed) {
			if !pastSignal {
				break
			}
			pastSignal = false
		}
	}
	return steps
}

// meeting returns the step of one mover's way that the other's comes to first.
func (s *script) meeting(one, other mover, overruns bool) (station.Step, bool) {
	way := s.ahead(one.first, false)
	for _, their := range s.ahead(other.first, overruns) {
		meets := func(step station.Step) bool {
			return s.IsDrawn(step) && s.IsDrawn(their) && s.End(their) == s.Start(step)
		}
		if i := slices.IndexFunc(way, meets); i >= 0 {
			return way[i], true
		}
	}
	return 0, false
}

// collide lets both trains past their signals, stops one where their ways meet, and sends the other on.
func (s *script) collide(one, other mover, meeting station.Step, order string) {
	second := s.enter(other)
	first := s.enter(one)
	if !s.refused && !s.run.Halted() {
		metres := nose
		if len(s.Nodes[s.Start(meeting)].Out) == 2 {
			// The other may have a signal to stop at there.
			metres = max(nose, s.Length(meeting.Track())/2)
		}
		s.drive(first, meeting, metres)
		s.try("train", second, order)
	}
}

func (s *script) overrun(m mover) {
	if name := s.enter(m); !s.refused {
		s.do("train", name, "runaway")
	}
}

// throwBefore moves points that should have been locked as a train comes onto them.
func (s *script) throwBefore(m mover, lie station.Lie) {
	s.do("train", s.enter(m), "start")
	s.throwLate(lie.Group)
}

func (s *script) throw(lie station.Lie) {
	s.do("throw", scenario.Quote(s.Groups[lie.Group].ID), lie.Position.String())
}

// runAwayInto turns points that should protect a flank toward the route, and lets a vehicle roll over them into a train.
func (s *script) runAwayInto(r *route, guard railway.Guard) {
	if s.run.Engine.Sent(guard.Group) == guard.Position {
		s.throw(guard.Opposite())
	}
	s.waitUntil(func() bool { return s.run.Engine.Lies(guard.Opposite()) })
	train := s.enter(mover{"", r.signal, r.path.Steps[0]})
	i := slices.IndexFunc(r.path.Steps, func(step station.Step) bool { return s.IsDrawn(step) && s.Start(step) == s.Start(guard.Leg) })
	if s.refused = s.refused || !s.drive(train, r.path.Steps[i], nose); !s.refused {
		s.do("train", s.stand(guard.From, s.End(guard.From)), "runaway")
	}
}
