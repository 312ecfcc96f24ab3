package traffic

import (
	"math"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

const (
	// stopShort is how far before a signal, a buffer stop or another train a driver stops, in metres.
	stopShort = 5.0
	// acceleration is in m/s², cautiousSpeed in m/s.
	acceleration  = 0.6
	cautiousSpeed = 30 * kilometresPerHour
	// mostPiecesAhead bounds a look along a ring, or along tracks of no length.
	mostPiecesAhead = 400
)

// onward returns the piece that follows another as the points lie, with the lie
// that it takes. It reports false at a buffer stop, or where the line runs out.
func (t *Traffic) onward(p piece, train *Train) (next piece, lie station.Lie, ok bool) {
	lie.Group = station.None
	if p.step == station.None {
		n, _ := t.design.FindNode(t.design.Project.Lines[p.entry].Node) // The design is sound.
		return t.track(t.design.Nodes[n].Out[0]), lie, p.inbound
	}
	turns := t.design.Turns(p.step)
	if len(turns) == 0 {
		entry := t.design.Nodes[t.design.End(p.step)].Line
		return beyond(entry, train, false), lie, entry != station.None
	}
	turn := turns[0]
	if turn.Facing {
		turn = turns[t.engine.Sent(turn.Lie.Group)]
	}
	return t.track(turn.Onto), turn.Lie, true
}

// authority is what the signals at the start of a piece tell a train.
type authority struct {
	// signal is None where none speaks to the train.
	signal             station.SignalIndex
	stop               bool
	limit              float64
	shunting, cautious bool
}

func (t *Traffic) authorityInto(p piece, train *Train, shunting bool) authority {
	if p.step == station.None {
		return authority{signal: station.None}
	}
	spot := t.design.Governing(p.step)
	shuntClear := spot.Shunt != station.None && t.engine.Signal(spot.Shunt).Aspect == derive.ShuntProceed
	if spot.Main != station.None {
		switch shown := t.engine.Signal(spot.Main); {
		case shown.Aspect != derive.Red && shown.Aspect != derive.Dark:
			limit := train.Speed
			if shown.Speed() != station.Unrestricted {
				limit = float64(shown.Speed())
			}
			return authority{signal: spot.Main, limit: limit * kilometresPerHour, cautious: shown.Announcement() == derive.DoubleYellow}
		case t.engine.CalledOn(spot.Main) != station.None, t.isPrescribed(spot.Main):
			return authority{signal: spot.Main, limit: cautiousSpeed, cautious: true}
		case !shuntClear:
			return authority{signal: spot.Main, stop: true}
		}
	}
	if shuntClear || spot.Shunt != station.None && shunting {
		return authority{signal: spot.Shunt, stop: !shuntClear, limit: cautiousSpeed, shunting: true, cautious: true}
	}
	return authority{signal: station.None}
}

// isPrescribed reports whether a signal is a block post of a line worked by dispatch, which trains pass on sight.
func (t *Traffic) isPrescribed(s station.SignalIndex) bool {
	return t.design.HasRole(s, station.Block) && t.engine.Service(t.design.SignalWay(s).Block.Line) == engine.Dispatched
}

// leavesStation reports whether a piece ends at the back of a home signal.
func (t *Traffic) leavesStation(p piece) bool {
	return p.step != station.None && t.design.HasRole(t.design.Behind(p.step).Main, station.Home)
}

// targetSpeed is the most that the driver allows now: slow enough to brake for
// every stop and limit ahead, as the signals stand.
func (t *Traffic) targetSpeed(train *Train) float64 {
	if train.hold == byCommand || train.hold == untilSignal && !t.firstSignalClear(train) {
		return 0
	}
	target := min(train.limit, train.Speed*kilometresPerHour)
	// The driver plans on less than the full brake, and so has some in hand.
	braking := 0.8 * train.Braking
	mustBe := func(speed, distance float64) { target = min(target, math.Sqrt(speed*speed+2*braking*max(0, distance))) }
	horizon := target*target/(2*braking) + 4*stopShort
	at, shunting, cautious := train.body[len(train.body)-1], train.shunting, train.cautious
	start := -train.head
	for range mostPiecesAhead {
		if gap, found := t.gapToOther(train, at, max(0, -start)); found && cautious {
			mustBe(0, start+gap-2*stopShort)
		}
		if start += at.length; start > horizon {
			break
		}
		next, _, ok := t.onward(at, train)
		if !ok && at.step == station.None {
			break
		}
		if !ok || shunting && (t.leavesStation(at) || next.step == station.None) {
			mustBe(0, start-stopShort)
			break
		}
		if a := t.authorityInto(next, train, shunting); a.stop {
			mustBe(0, start-stopShort)
			break
		} else if a.signal != station.None {
			mustBe(a.limit, start-stopShort)
			shunting, cautious = a.shunting, a.cautious
		}
		at = next
	}
	const crawl = 0.3
	if target < crawl {
		return 0
	}
	return target
}

// firstSignalClear reports whether a standing train has a clear signal ahead, with no points before it.
func (t *Traffic) firstSignalClear(train *Train) bool {
	at := train.body[len(train.body)-1]
	for range mostPiecesAhead {
		next, lie, ok := t.onward(at, train)
		if !ok || lie.Group != station.None {
			return false
		}
		if a := t.authorityInto(next, train, train.shunting); a.signal != station.None {
			return !a.stop
		}
		at = next
	}
	return false
}

func (t *Traffic) drive(train *Train) {
	target, wasMoving := t.targetSpeed(train), train.speed > 0
	train.speed = min(train.speed+acceleration*tick.Seconds(), max(target, train.speed-train.Braking*tick.Seconds()))
	if train.speed == 0 {
		if wasMoving {
			t.report(message.New("train {1} stops", train.Name))
		}
		return
	}
	if train.hold == untilSignal {
		train.hold = free
	}
	moved := train.speed * tick.Seconds()
	if train.liftIn > 0 {
		if train.liftIn = max(0, train.liftIn-moved); train.liftIn == 0 {
			train.limit, train.cautious = train.Speed*kilometresPerHour, false
		}
	}
	train.head += moved
	for crossed := 0; train.head > train.body[len(train.body)-1].length && t.accident.IsZero() && !train.gone && crossed < mostPiecesAhead; crossed++ {
		t.cross(train)
	}
	train.trim()
}

// cross takes a train's head from its piece onto the next.
func (t *Traffic) cross(train *Train) {
	at := train.body[len(train.body)-1]
	next, lie, ok := t.onward(at, train)
	switch {
	case !ok && at.step == station.None:
		t.finished++
		t.retire(train)
		t.report(message.New("train {1} leaves by line {2}", train.Name, string(t.design.Project.Lines[at.entry].ID)))
		return
	case !ok:
		train.head = at.length
		t.halt(message.New("train {1} runs into a buffer stop", train.Name))
		return
	case lie.Group != station.None && !t.engine.Lies(lie):
		t.halt(message.New("train {1} runs through points {2}", train.Name, string(t.design.Groups[lie.Group].ID)))
	case t.leavesStation(at):
		train.liftIn = float64(train.Length)
	}
	if a := t.authorityInto(next, train, train.shunting); a.stop {
		t.halt(message.New("train {1} passes signal {2} at stop", train.Name, string(t.design.Signal(a.signal).ID)))
	} else if a.signal != station.None {
		train.limit, train.shunting, train.cautious, train.liftIn = a.limit, a.shunting, a.cautious, 0
		t.passed(train, a.signal)
	}
	train.head, train.body = train.head-at.length, append(train.body, next)
	// Each section is occupied in its turn, however short it is.
	t.detect()
}

// gapToOther measures along a piece to the first other train on it, from some metres in.
func (t *Traffic) gapToOther(train *Train, p piece, from float64) (gap float64, found bool) {
	gap = math.Inf(1)
	for _, other := range t.trains {
		if other == train || p.step == station.None || !slices.ContainsFunc(other.body, func(q piece) bool { return q.step != station.None && q.step.Track() == p.step.Track() }) {
			continue
		}
		for _, span := range other.Spans() {
			if near, far, same := span.along(p.step); same && far*p.length >= from {
				gap, found = min(gap, near*p.length), true
			}
		}
	}
	return gap, found
}

// along gives a span in the direction of a step, if it lies on that step's track.
func (s Span) along(step station.Step) (from, to float64, same bool) {
	if s.Step == step.Back() {
		return 1 - s.To, 1 - s.From, true
	}
	return s.From, s.To, s.Step == step
}
