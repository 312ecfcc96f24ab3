package traffic

import (
	"math"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Order is something that a driver is told.
type Order string

// The orders. Runaway is none that a driver obeys: the train rolls on without him.
const (
	Stop    Order = "stop"
	Start   Order = "start"
	Reverse Order = "reverse"
	Remove  Order = "remove"
	Runaway Order = "runaway"
)

// Find returns the train of a name that is on the drawing, or nil.
func (t *Traffic) Find(name string) *Train { return named(t.trains, name) }

func named(trains []*Train, name string) *Train {
	if i := slices.IndexFunc(trains, func(train *Train) bool { return train.Name == name }); i >= 0 {
		return trains[i]
	}
	return nil
}

// Tell gives a train an order.
func (t *Traffic) Tell(name string, order Order) error {
	train := t.Find(name)
	switch {
	case train == nil:
		return message.New("there is no train {1} on the drawing", name)
	case order == Remove:
		t.remove(train)
	case train.authority == runningAway || train.authority == stranded:
		return message.New("train {1} has no driver", name)
	case order == Stop:
		train.hold = byCommand
	case order == Start && train.authority == unauthorised && !t.ground.MayDrawUp(t.stepOf(train.front())):
		return message.New("train {1} has no authority, and no plain track to a signal that it could draw up to", name)
	case order == Start:
		train.hold, train.mark = free, nil
	case order == Runaway:
		t.giveUpAuthority(train)
		train.authority = runningAway
	case train.speed > 0:
		return message.New("train {1} is moving", name)
	default:
		train.hold, train.mark = untilSignal, nil
		train.turnRound()
		t.giveUpAuthority(train)
		t.notePosition(train)
	}
	return nil
}

// giveUpAuthority leaves a train waiting for a signal. A trolley keeps its path.
func (t *Traffic) giveUpAuthority(train *Train) {
	t.unreserve(train)
	train.service, train.limit, train.limitEndsIn, train.announced, train.hasOverrun = nil, cautiousSpeed, 0, derive.Yellow, false
	if train.trolley != nil {
		train.hold = byCommand
		return
	}
	train.goOnSight(unauthorised)
	if train.hold == free {
		train.hold = untilSignal
	}
}

func (t *Traffic) retire(train *Train) {
	t.unreserve(train)
	train.gone = true
}

func (t *Traffic) remove(train *Train) {
	t.retire(train)
	t.trains = slices.DeleteFunc(t.trains, func(other *Train) bool { return other == train })
	t.detect()
}

// mark is where a driver has been told to stop his head: so far beyond a node.
type mark struct {
	node   station.NodeIndex
	beyond float64
}

// Drive starts a train, and has it stop with its head some metres beyond a node, or short of it if they
// are negative. It keeps its authority there. The train may be one that is still to come in.
func (t *Traffic) Drive(name string, node station.NodeIndex, beyond station.Metres) error {
	train := named(t.waiting, name)
	if train == nil {
		if err := t.Tell(name, Start); err != nil {
			return err
		}
		train = t.Find(name)
	}
	train.mark = &mark{node, float64(beyond)}
	return nil
}

// distanceToMark is infinite if the train has no mark, or the points lead it to none within the horizon.
func (t *Traffic) distanceToMark(train *Train, horizon float64) float64 {
	if train.mark == nil {
		return math.Inf(1)
	}
	if at, passed := train.passedAt[train.mark.node]; passed {
		return at + train.mark.beyond - train.run
	}
	for start, p := range t.ahead(train) {
		distance := start + p.length + train.mark.beyond
		if distance > horizon {
			break
		}
		if t.startOf(p.reversed()) == train.mark.node {
			return distance
		}
	}
	return math.Inf(1)
}

func (t *Traffic) isAtMark(train *Train) bool { return t.distanceToMark(train, stopShort) < 1 }

// notePosition notes the nodes that a train stands on, as if it had run there.
func (t *Traffic) notePosition(train *Train) {
	train.passedAt = map[station.NodeIndex]float64{}
	at := train.run - train.head + train.front().length
	for _, p := range slices.Backward(train.body) {
		at -= p.length
		train.passedAt[t.startOf(p)] = at
	}
	t.updateFootprint(train)
}
