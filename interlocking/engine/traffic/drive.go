package traffic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

const (
	// acceleration is in m/s², runawaySpeed in m/s.
	acceleration = 0.6
	runawaySpeed = 20 * kilometresPerHour
)

// drive moves a train for one tick.
func (t *Traffic) drive(train *Train) {
	t.watchBerths(train)
	plan, wasMoving := t.plan(train), train.speed > 0
	for _, step := range plan.clear {
		if !slices.Contains(train.foundClear, step) {
			train.foundClear = append(train.foundClear, step)
		}
	}
	train.speed = min(train.speed+acceleration*tick.Seconds(), max(plan.speed, train.speed-train.Braking*tick.Seconds()))
	ordered := train.hold == byCommand || train.mark != nil && plan.speed <= train.speed
	if ordered && train.speed*train.speed <= 2*train.Braking*t.sighting() {
		// Once he has slowed so far that he can stop within sight, a driver no longer relies on what was announced.
		train.announced = derive.Yellow
	}
	if train.hasMoved = train.speed > 0; !train.hasMoved {
		if t.countWait(train); wasMoving {
			t.comeToRest(train)
		}
		return
	}
	if train.authority == unauthorised {
		train.authority, train.hold = shunting, free
	}
	moved := train.speed * tick.Seconds()
	if train.limitEndsIn > 0 {
		if train.limitEndsIn = max(0, train.limitEndsIn-moved); train.limitEndsIn == 0 {
			train.limit = train.Speed * kilometresPerHour
		}
	}
	train.head, train.run = train.head+moved, train.run+moved
	for crossed := 0; train.head > train.front().length && !t.isHalted() && !train.gone && crossed < mostPiecesAhead; crossed++ {
		t.cross(train)
	}
	train.trim()
	t.updateFootprint(train)
}

func (t *Traffic) comeToRest(train *Train) {
	train.announced, train.foundClear = derive.Yellow, nil
	switch {
	case train.hasOverrun:
		t.giveUpAuthority(train)
	case train.authority == full && t.berthOf(train.front()) != nil && !t.isAtMark(train):
		train.goOnSight(cautious)
	}
	t.updateFootprint(train)
	t.report(message.New("train {1} stops", train.Name))
}

// cross takes a train's head from its piece onto the next.
func (t *Traffic) cross(train *Train) {
	at := train.front()
	next, ok := t.onward(at, train)
	switch {
	case !ok && at.step == station.None:
		t.finished++
		t.retire(train)
		t.report(message.New("train {1} leaves by line {2}", train.Name, string(t.design.Project.Lines[at.entry].ID)))
		return
	case train.authority == runningAway && (!ok || !t.isPassable(t.turnBetween(at, next))):
		train.head, train.speed, train.authority = at.length, 0, stranded
		t.report(message.New("train {1} stops", train.Name))
		return
	case !ok:
		train.head = at.length
		t.halt(BufferStop, t.ground.TrackRef(at.step.Track()), message.New("train {1} runs into a buffer stop", train.Name))
		return
	case t.ground.LeavesStation(t.stepOf(at)):
		train.limitEndsIn = float64(train.Length)
	}
	if t.checkPoints(train, t.turnBetween(at, next)); train.trolley == nil && train.authority != runningAway {
		t.passSignals(train, next)
	}
	if x := t.openCrossingAfter(at); x != station.None && train.authority == full {
		t.haltAtCrossing(x, train, "train {1} runs onto level crossing {2} while it is open")
	}
	next.signalled, next.timed = train.authority == full, at.timed && t.berthOf(at) == t.berthOf(next)
	train.head, train.body = train.head-at.length, append(train.body, next)
	train.passedAt[t.startOf(next)] = train.run - train.head
	// Each section is occupied in its turn, however short it is.
	t.detect()
}

func (t *Traffic) isPassable(turn station.Turn) bool {
	return turn.Lie.Group == station.None || t.engine.Lies(turn.Lie)
}

// passSignals has a driver take what the signals before a piece give him. If one went to stop too
// late for him, he stops as soon as he can, and only what he meets meanwhile is an accident.
func (t *Traffic) passSignals(train *Train, next piece) {
	switch r := t.read(next, train, train.authority); {
	case r.stop && (train.hasOverrun || slices.Contains(train.foundClear, next.step) || !expected(r.signal, train.announced).stop):
		train.hasOverrun = true
		t.report(message.New("train {1} cannot stop in time for signal {2}", train.Name, string(t.design.Signal(r.signal).ID)))
	case r.stop:
		t.halt(SignalPassed, station.Ref{Kind: station.KindSignal, Index: int(r.signal)},
			message.New("train {1} passes signal {2} at stop", train.Name, string(t.design.Signal(r.signal).ID)))
	case r.signal != station.None:
		train.authority, train.limit, train.announced, train.limitEndsIn, train.waitsAt = r.authority, r.limit, r.announces, 0, station.None
		train.checksPoints = r.checksPoints
		delete(t.written, writtenOrder{train.Name, r.signal})
		train.foundClear = slices.DeleteFunc(train.foundClear, func(step station.Step) bool { return step == next.step })
		if r.authority != full {
			train.goOnSight(r.authority)
		}
		if r.authority == shunting {
			t.usedShunts[r.signal] = true
		}
		t.passed(train, r.signal)
	}
	train.announced = t.announcedAt(next, train.announced, true)
}
