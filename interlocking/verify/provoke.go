package verify

import (
	"slices"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/station"
)

// This file brings a train at full speed to where the arithmetic says that room or time is short.

// sendOver sets the routes that lead to some steps, the fastest there are, and starts a train as far back as it can.
func (s *script) sendOver(steps []station.Step, last *route) {
	const mostRoutes = 4
	var chain []*route
	step := steps[0]
	if last != nil {
		chain, step = append(chain, last), last.path.Steps[0]
	}
	for len(chain) < mostRoutes {
		if end := s.openLineBehind(step); end != station.None {
			s.setAll(chain)
			s.refused = s.refused || s.bring(s.Outward(end).Back(), station.None) == ""
			return
		}
		before := s.fastestOnto(step)
		if before == nil || slices.Contains(chain, before) {
			break
		}
		chain, step = append(chain, before), before.path.Steps[0]
	}
	s.setAll(chain)
	name := s.bring(step, s.Governing(step).Main)
	s.do("train", name, "start")
}

// openLineBehind returns the line end from which plain open line leads to a step, or None.
func (s *script) openLineBehind(step station.Step) station.LineIndex {
	for range s.Steps() {
		if !s.IsDrawn(step) {
			return s.LineEnd(step.Track())
		}
		turns := s.Turns(step.Back())
		if len(turns) != 1 || s.areas[turns[0].Onto.Track()].line == station.None {
			break
		}
		step = turns[0].Onto.Back()
	}
	return station.None
}

// fastestOnto returns the least restricted train route that runs over a step or up to it, or nil.
func (s *script) fastestOnto(step station.Step) (fastest *route) {
	for i := range s.routes {
		r := &s.routes[i]
		leads := slices.Contains(r.path.Steps[1:], step) || r.path.Next != station.None && s.SignalStep(r.path.Next) == step
		if r.isTrain() && leads && (fastest == nil || r.path.Speed.Lower(fastest.path.Speed) != r.path.Speed) {
			fastest = r
		}
	}
	return fastest
}

// setAll sets what it can of some routes. One that is refused only has the train stop before it.
func (s *script) setAll(routes []*route) {
	for _, r := range slices.Backward(routes) {
		if s.try("set", s.routeName(r)) {
			s.wait(engine.Duration(s.design.SettingTime(r.index)))
		}
	}
}

// cancelBefore cancels a route just before a train reaches a track.
func (s *script) cancelBefore(signal station.SignalIndex, track station.TrackIndex) {
	s.cancelAndThrow(signal, func(ahead *script) bool { return ahead.trainOn(track) != "" }, 0)
}

// cancelPastAnnouncement cancels a route as soon as a driver has been told that its signal is clear.
func (s *script) cancelPastAnnouncement(signal station.SignalIndex, up runUp) {
	if s.refused = up.from == station.None || len(up.path.Steps) == 0; !s.refused {
		s.cancelAndThrow(signal, func(ahead *script) bool { return ahead.trainOn(up.path.Steps[0].Track()) != "" }, 2*time.Second)
	}
}

// cancelAndThrow cancels a signal's fastest route at about some moment, and throws its first points so late that the train finds them moving.
func (s *script) cancelAndThrow(signal station.SignalIndex, moment func(*script) bool, later time.Duration) {
	routes := s.design.RoutesFrom(signal)
	r := &s.routes[routes[max(0, slices.IndexFunc(routes, func(i derive.RouteIndex) bool { return s.routes[i].path.Speed == station.Unrestricted }))]]
	if s.refused = len(r.path.Lies) == 0; s.refused {
		return
	}
	s.sendOver(r.path.Steps, r)
	s.waitUntilJustBefore(moment)
	s.wait(later)
	s.do("cancel", s.routeName(r))
	s.throwLate(r.path.Lies[0].Group)
}

// throwLate moves points at the last moment before a train immobilises them.
func (s *script) throwLate(g station.GroupIndex) {
	s.waitUntilJustBefore(func(ahead *script) bool { return ahead.run.Engine.Value(s.logic.Points[g].Immobilised) })
	s.throw(station.Lie{Group: g, Position: s.run.Engine.Sent(g).Opposite()})
}

// shortfall reports a distance or a time that is too short. It is a breach if provoke brings a train to harm over
// track whose lengths are known, and otherwise a reservation.
func (j *judge) shortfall(r Reservation, steps []station.Step, provoke func(*script)) {
	key := reservationKey{r.Kind, r.Object}
	if j.reserved[key] {
		return
	}
	guessed := slices.ContainsFunc(steps, func(step station.Step) bool { return j.IsDrawn(step) && !j.HasLength(step.Track()) })
	if j.provoked < j.mostProvocations() && !guessed && j.wants(RoomAndTime, r.Text) {
		j.provoked++
		s := j.newScript()
		s.setStock(shortTrain)
		if provoke(s); !s.refused && s.runOut() {
			harm := s.run.Traffic.Harm()
			j.breach(RoomAndTime, Breach{What: r.Text, Script: s.text(), Accident: harm.Text, Place: append(r.Place, harm.Place...)})
			j.reserved[key] = true
			return
		}
	}
	j.reserve(r.Kind, r.Object, r.Text, r.Place...)
}

// mostProvocations bounds the shortfalls that are tried. Each starts three engines, which grow with the square of the routes over a section.
func (j *judge) mostProvocations() int {
	const most, busiest = 16, 200
	size := 1
	for s := range j.Graph.Sections {
		size = max(size, len(j.design.RoutesOver(station.SectionIndex(s))))
	}
	return min(most, busiest*busiest/(size*size))
}
