package traffic

import (
	"slices"
	"time"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// piece is a track in a train's direction or, with step None, the line beyond an entry.
type piece struct {
	step    station.Step
	length  float64
	entry   station.LineIndex
	inbound bool
}

func (p piece) reversed() piece {
	if p.inbound = !p.inbound; p.step != station.None {
		p.step = p.step.Back()
	}
	return p
}

// Train is a train or a shunting movement.
type Train struct {
	Name string
	Stock
	// body runs from the piece under the tail to that under the head, which is head metres along it.
	body []piece
	head float64
	// speed and limit are in m/s.
	speed, limit float64
	// liftIn is how far the head has to go before the limit ends; 0 if only a signal ends it.
	liftIn float64
	// shunting movements obey shunting signals; cautious ones stop short of what they see.
	shunting, cautious bool
	hold               hold
	gone               bool

	entry   station.LineIndex
	due     time.Duration
	service *service
}

// hold is why a train stays where it is, though no signal stops it.
type hold uint8

const (
	free hold = iota
	// untilSignal trains start once the first signal ahead clears.
	untilSignal
	byCommand
)

const kilometresPerHour = 1 / 3.6

// SpeedNow is the train's present speed in km/h.
func (train *Train) SpeedNow() float64 { return train.speed / kilometresPerHour }

// Span is the part of a step that a train covers, in fractions of the step.
type Span struct {
	Step     station.Step
	From, To float64
}

// Spans lists what the train covers of the drawing, from its tail to its head.
func (train *Train) Spans() []Span {
	var spans []Span
	for i, p := range train.body {
		span := Span{p.step, 0, 1}
		if i == 0 && p.length > 0 {
			span.From = train.tail() / p.length
		}
		if i == len(train.body)-1 && p.length > 0 {
			span.To = train.head / p.length
		}
		if p.step != station.None {
			spans = append(spans, span)
		}
	}
	return spans
}

// tail is how far along its first piece the train ends.
func (train *Train) tail() float64 {
	tail := train.head - float64(train.Length)
	for _, p := range train.body[:len(train.body)-1] {
		tail += p.length
	}
	return max(0, tail)
}

func (t *Traffic) track(step station.Step) piece {
	return piece{step: step, length: float64(t.design.Length(step.Track())), entry: station.None}
}

// beyond is the undrawn line at an entry. It is long enough to hold a train, and to stop in.
func beyond(entry station.LineIndex, train *Train, inbound bool) piece {
	const spare = 100
	return piece{step: station.None, length: float64(train.Length) + spare, entry: entry, inbound: inbound}
}

func (t *Traffic) newTrain(name string) (*Train, error) {
	if slices.ContainsFunc(slices.Concat(t.trains, t.waiting), func(other *Train) bool { return other.Name == name }) {
		return nil, message.New("there is a train {1} already", name)
	}
	return &Train{Name: name, Stock: t.Stock, limit: t.Stock.Speed * kilometresPerHour, entry: station.None}, nil
}

// Send has a train come in from a line end, as soon as the line is set its way and clear.
func (t *Traffic) Send(name string, entry station.LineIndex) error {
	train, err := t.newTrain(name)
	if err == nil {
		t.expect(train, entry, t.engine.Now())
	}
	return err
}

func (t *Traffic) expect(train *Train, entry station.LineIndex, due time.Duration) {
	train.entry, train.due = entry, due
	after, _ := slices.BinarySearchFunc(t.waiting, due+1, func(other *Train, at time.Duration) int { return int(min(1, max(-1, other.due-at))) })
	t.waiting = slices.Insert(t.waiting, after, train)
}

// Place stands a train before a signal.
func (t *Traffic) Place(name string, signal station.SignalIndex) error {
	train, err := t.newTrain(name)
	if err != nil {
		return err
	}
	// The train is laid out backward from the signal, and then turned round.
	at, needed := t.track(t.design.SignalStep(signal).Back()), float64(train.Length)+stopShort
	for needed > 0 {
		next, _, ok := t.onward(at, train)
		if !ok || len(train.body) > t.design.Steps() {
			return message.New("there is no room for a train before signal {1}", string(t.design.Signal(signal).ID))
		}
		train.body, train.head = append(train.body, next), min(needed, next.length)
		at, needed = next, needed-next.length
	}
	train.trim()
	train.turnRound()
	train.shunting, train.hold = t.design.HasRole(signal, station.Shunt), untilSignal
	if other := t.inTheWay(train); other != nil {
		return message.New("train {1} stands there", other.Name)
	}
	t.trains = append(t.trains, train)
	t.detect()
	return nil
}

// trim drops the pieces that the tail has left.
func (train *Train) trim() {
	for len(train.body) > 1 && train.tail() >= train.body[0].length {
		train.body = train.body[1:]
	}
}

func (train *Train) turnRound() {
	train.head = train.body[0].length - train.tail()
	slices.Reverse(train.body)
	for i, p := range train.body {
		train.body[i] = p.reversed()
	}
}

// Order is something that a driver is told.
type Order string

// The orders.
const (
	Stop    Order = "stop"
	Start   Order = "start"
	Reverse Order = "reverse"
	Remove  Order = "remove"
)

// Find returns the train of a name that is on the drawing, or nil.
func (t *Traffic) Find(name string) *Train {
	if i := slices.IndexFunc(t.trains, func(train *Train) bool { return train.Name == name }); i >= 0 {
		return t.trains[i]
	}
	return nil
}

// Tell gives a train an order.
func (t *Traffic) Tell(name string, order Order) error {
	train := t.Find(name)
	switch {
	case train == nil:
		return message.New("there is no train {1} on the drawing", name)
	case order == Stop:
		train.hold = byCommand
	case order == Start:
		train.hold = free
	case order == Remove:
		t.retire(train)
		t.trains = slices.DeleteFunc(t.trains, func(other *Train) bool { return other == train })
		t.detect()
	case train.speed > 0:
		return message.New("train {1} is moving", name)
	default:
		t.unreserve(train)
		train.turnRound()
		train.hold, train.service, train.limit, train.liftIn = untilSignal, nil, cautiousSpeed, 0
	}
	return nil
}

func (t *Traffic) retire(train *Train) {
	t.unreserve(train)
	train.gone = true
}
