package traffic

import (
	"math"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

const (
	// stopShort is how far before a signal, a buffer stop or an open level crossing a driver stops, in metres.
	stopShort = 5.0
	// cautiousSpeed and crawl, the least that a train moves at, are in m/s.
	cautiousSpeed = 30 * kilometresPerHour
	crawl         = 0.3
	// lastTick is more than a crawling train runs in the tick that stops it, in metres.
	lastTick = 0.1
	// brakeInUse is the part of the full brake that a driver plans on, so as to have some in hand.
	brakeInUse = 0.8
)

// plan is the most that a driver allows now: slow enough to brake for every stop and limit that he knows of.
type plan struct {
	speed, braking float64
	// clear lists the steps ahead whose signals let the train pass.
	clear []station.Step
}

func (p *plan) slowTo(speed, distance float64) {
	p.speed = min(p.speed, math.Sqrt(speed*speed+2*p.braking*max(0, distance)))
}

func (t *Traffic) sighting() float64 { return float64(t.design.Parameters.Sighting) }

// sightSpeed lets a train stop within half of what its driver can see.
func (t *Traffic) sightSpeed(train *Train) float64 {
	return math.Sqrt(2 * brakeInUse * train.Braking * t.sighting() / 2)
}

func (t *Traffic) plan(train *Train) plan {
	switch {
	case train.authority == runningAway:
		return plan{speed: runawaySpeed}
	case train.authority == stranded, train.hasOverrun, train.authority == unauthorised && !t.mayStart(train):
		return plan{}
	case train.hold == byCommand && train.speed == 0, train.run == 0 && t.awaitsBarriers(train):
		return plan{}
	}
	p := plan{speed: min(train.limit, train.Speed*kilometresPerHour), braking: brakeInUse * train.Braking}
	for _, under := range train.body {
		t.keepToLineSpeed(under, 0, &p)
	}
	fastest := max(p.speed, train.speed)
	horizon := fastest*fastest/(2*p.braking) + t.sighting() + 4*stopShort
	p.slowTo(0, t.distanceToMark(train, horizon)-lastTick)
	if train.authority != full {
		p.slowTo(t.sightSpeed(train), 0)
	} else if left, running := t.berthTimeLeft(train); running {
		p.slowTo(t.sightSpeed(train)+p.braking*left.Seconds(), 0)
	}
	if train.trolley != nil {
		t.lookAlongPath(train, horizon, &p)
	} else {
		t.lookAhead(train, horizon, &p)
	}
	if p.speed < crawl || train.hold == byCommand {
		p.speed = 0
	}
	return p
}

// awaitsBarriers reports whether an automatic level crossing on a train's line is still closing. A train
// that has just been put down there would have closed it long before it started, had it come by itself.
func (t *Traffic) awaitsBarriers(train *Train) bool {
	line := t.lineOf(t.stepOf(train.front()).Track())
	if line == station.None || train.speed > 0 {
		return false
	}
	return slices.ContainsFunc(t.design.Lines[line].Steps, func(step station.Step) bool {
		x := t.ground.CrossingAfter(step)
		if x == station.None {
			x = t.ground.CrossingAfter(step.Back())
		}
		return x != station.None && t.design.Project.LevelCrossings[x].Automatic && t.engine.Value(t.engine.Logic().LevelCrossings[x].Closing)
	})
}

// lookAhead goes by the signals in sight, and beyond those by what has been announced.
func (t *Traffic) lookAhead(train *Train, horizon float64, p *plan) {
	held, announced, checksPoints := train.authority, train.announced, train.checksPoints
	if held == unauthorised {
		held = shunting
	}
	for start, at := range t.ahead(train) {
		if held != full {
			t.keepOff(train, at, start, p)
		}
		t.keepToLineSpeed(at, start, p)
		end := start + at.length
		next, ok := t.onward(at, train)
		if end > horizon || !ok && at.step == station.None {
			return
		}
		// A signal that comes into sight before the next tick counts as seen.
		inSight := end <= t.sighting()+train.speed*tick.Seconds()
		r := reading{stop: true}
		if ok {
			r = t.readFromAfar(next, train, held, announced, inSight, p)
		}
		if r.signal != station.None && !r.stop {
			held, announced, checksPoints = r.authority, r.announces, r.checksPoints
			if p.slowTo(r.limit, end-stopShort); held != full {
				p.slowTo(t.sightSpeed(train), end-stopShort)
			}
		}
		atShuntingLimit := held == shunting && r.signal == station.None && (t.ground.EndsShunting(t.stepOf(at)) || next.step == station.None)
		if r.stop || atShuntingLimit || checksPoints && !t.isPassable(t.turnBetween(at, next)) || held != full && t.openCrossingAfter(at) != station.None {
			p.slowTo(0, end-stopShort)
			return
		}
		announced = t.announcedAt(next, announced, inSight)
	}
}

// keepToLineSpeed slows for the line speed of a piece that begins some way ahead, if the project gives one.
func (t *Traffic) keepToLineSpeed(at piece, start float64, p *plan) {
	if at.step == station.None {
		return
	}
	if speed, given := t.design.LineSpeed(at.step.Track()); given {
		p.slowTo(speed*kilometresPerHour, start)
	}
}

// keepOff has a movement on sight stop within half the gap to the next vehicle, which may be coming the other way.
func (t *Traffic) keepOff(train *Train, at piece, start float64, p *plan) {
	p.slowTo(0, t.gapToOthers(train, at, start)/2-stopShort)
}

// mayStart reports whether a train with no authority draws up now.
func (t *Traffic) mayStart(train *Train) bool {
	step := t.stepOf(train.front())
	if train.hold == byCommand || !t.ground.MayDrawUp(step) || train.hold == untilSignal && !t.firstSignalClear(train) {
		return false
	}
	return !slices.ContainsFunc(t.trains, func(other *Train) bool { return slices.Contains(t.authorityOf(other), step.Track()) })
}

// firstSignalClear reports whether the first signal ahead of a standing train lets it pass.
func (t *Traffic) firstSignalClear(train *Train) bool {
	for _, at := range t.ahead(train) {
		if next, ok := t.onward(at, train); ok {
			if r := t.read(next, train, shunting); r.signal != station.None {
				return !r.stop
			}
		}
	}
	return false
}

// readFromAfar returns what a driver takes the signals before a piece to show: what they do show if he can see them,
// and otherwise what was announced. A driver who has passed no signal yet is taken to have had a true announcement
// beyond the drawing.
func (t *Traffic) readFromAfar(next piece, train *Train, held authority, announced derive.Aspect, inSight bool, p *plan) reading {
	r := t.read(next, train, held)
	if r.signal != station.None && !r.stop {
		p.clear = append(p.clear, next.step)
	}
	if main := t.ground.Governing(t.stepOf(next)).Main; main != station.None && !inSight && announced != unannounced {
		return expected(main, announced)
	}
	return r
}
