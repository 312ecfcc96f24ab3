package traffic

import (
	"slices"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Train is a train, a shunting movement or a trolley.
type Train struct {
	Name string
	Stock
	// body runs from the piece under the tail to that under the head, which is head metres along it.
	body []piece
	head float64
	// speed and limit are in m/s.
	speed, limit float64
	// limitEndsIn is how far the head has to go before the limit ends; 0 if only a signal ends it.
	limitEndsIn float64
	authority   authority
	hold        hold
	// hasOverrun is true from passing a signal that went to stop too late, until the train stands.
	hasOverrun     bool
	hasMoved, gone bool
	// covers is the track under the train. claims adds what it needs to stop in.
	covers, claims footprint

	// announced is what the last signal told the driver of the next main signal.
	announced derive.Aspect
	// checksPoints is true from a flashing calling-on signal, or one passed on a prescription, to the next signal.
	checksPoints bool
	// foundClear lists the steps ahead whose signals have been clear as the train approached.
	foundClear []station.Step
	// waitsAt is the permissive signal at which it has waited, or None.
	waitsAt station.SignalIndex
	waited  time.Duration

	// run counts the metres that it has moved, and passedAt holds that count as its head passed each node.
	run      float64
	passedAt map[station.NodeIndex]float64
	// mark is nil unless the driver has been told where to stop; trolley, unless this is one.
	mark *mark

	trolley *trolley
	// entry and due say where and when it comes onto the drawing. service is nil unless the timetable sets its routes.
	entry   station.LineIndex
	due     time.Duration
	service *service
}

// authority is what lets a train move.
type authority uint8

const (
	// unauthorised trains may only draw up, as shunting movements.
	unauthorised authority = iota
	// Under full authority a driver does not look out for what is in the way.
	full
	// cautious trains run on sight. So do shunting movements, which obey shunting signals too.
	cautious
	shunting
	// runningAway vehicles have no driver, and are stranded for good by what stops them.
	runningAway
	stranded
)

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

// Distance is how far the train has moved.
func (train *Train) Distance() station.Metres { return station.Metres(train.run) }

// IsOn reports whether any part of the train is on a track.
func (train *Train) IsOn(track station.TrackIndex) bool {
	return slices.ContainsFunc(train.body, func(p piece) bool { return p.step != station.None && p.step.Track() == track })
}

// front is the piece under the head.
func (train *Train) front() piece { return train.body[len(train.body)-1] }

// goOnSight puts a lesser authority in the place of a full one.
func (train *Train) goOnSight(lesser authority) {
	train.authority = lesser
	for i := range train.body {
		train.body[i].signalled = false
	}
}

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

func (t *Traffic) newTrain(name string) (*Train, error) {
	if slices.ContainsFunc(slices.Concat(t.trains, t.waiting), func(other *Train) bool { return other.Name == name }) {
		return nil, message.New("there is a train {1} already", name)
	}
	stock := t.Stock
	if t.design.Project.Rules.LineSpeed != nil {
		stock.Speed = min(stock.Speed, t.design.Parameters.LineSpeed)
	}
	return &Train{Name: name, Stock: stock, limit: stock.Speed * kilometresPerHour, entry: station.None, waitsAt: station.None}, nil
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
