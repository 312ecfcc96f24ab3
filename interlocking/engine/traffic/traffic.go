// Package traffic runs trains over an engine's station. Like the engine it has no
// clock: the same commands always give the same run.
package traffic

import (
	"slices"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// tick is the step in which trains move. Ticks fall on whole multiples of it, so
// a wait gives the same result however it is divided.
const tick = 250 * time.Millisecond

// Stock is what a train is like.
type Stock struct {
	Length station.Metres
	// Speed is the top speed in km/h, and Braking the deceleration in m/s².
	Speed, Braking float64
}

// Traffic is the trains of one run.
type Traffic struct {
	engine *engine.Engine
	design *derive.Design
	ground *railway.Ground
	// pinches go by track.
	foulingZones [][]foulingZone
	// Stock is that of the trains added from now on.
	Stock Stock
	// Report, if set, is told what the trains do.
	Report func(message.Message)

	trains []*Train
	// waiting holds the trains that have not come onto the drawing yet, by time due.
	waiting  []*Train
	finished int
	harm     Harm
	// usedShunts holds the shunting signals that a movement has passed since they cleared.
	usedShunts map[station.SignalIndex]bool
	written    map[writtenOrder]bool
	// barriersDown is how each level crossing was last seen.
	barriersDown []bool

	// sections and lines are those that trains occupy.
	sections []station.SectionIndex
	lines    []derive.LineIndex
	reserved map[station.SectionIndex]*Train
}

// New returns an engine's traffic, with no trains.
func New(e *engine.Engine) *Traffic {
	d := e.Design()
	t := &Traffic{
		engine: e, design: d, ground: railway.NewGround(d.Graph), Stock: Stock{Length: 200, Speed: 100, Braking: 0.7},
		written:  map[writtenOrder]bool{},
		reserved: map[station.SectionIndex]*Train{}, usedShunts: map[station.SignalIndex]bool{}, barriersDown: make([]bool, len(d.Project.LevelCrossings)),
	}
	t.foulingZones, t.Stock.Braking = findFoulingZones(t.ground), max(t.Stock.Braking, t.leastBraking())
	return t
}

// leastBraking is the rate that the project asks of every train, or 0.
func (t *Traffic) leastBraking() float64 {
	if t.design.Project.Rules.Braking == nil {
		return 0
	}
	return t.design.Parameters.Braking
}

// SetStock sets Stock, unless it brakes worse than the project allows.
func (t *Traffic) SetStock(stock Stock) error {
	if stock.Braking < t.leastBraking() {
		return message.Compose("the project asks for a braking rate of at least {1} m/s²", message.Figure(t.leastBraking()))
	}
	t.Stock = stock
	return nil
}

// Trains lists the trains on the drawing.
func (t *Traffic) Trains() []*Train { return t.trains }

// Waiting counts the trains still to come.
func (t *Traffic) Waiting() int { return len(t.waiting) }

// Finished counts the trains that have left the drawing.
func (t *Traffic) Finished() int { return t.finished }

// Busy reports whether time alone would change anything for the trains.
func (t *Traffic) Busy() bool {
	return len(t.waiting) > 0 || slices.ContainsFunc(t.trains, func(train *Train) bool {
		return train.speed > 0 || train.service != nil || t.plan(train).speed > 0 ||
			train.waited < permissiveWait && t.permissiveAhead(train) != station.None
	})
}

func (t *Traffic) report(m message.Message) {
	if t.Report != nil {
		t.Report(m)
	}
}

// Notice has the trains take in what a command has changed in the interlocking.
func (t *Traffic) Notice() {
	t.liftTrolleys()
	t.renewShuntingSignals()
	t.watchBarriers()
}

// Wait lets time pass for the trains and the interlocking, unless an accident halts it.
func (t *Traffic) Wait(span time.Duration) {
	until := t.engine.Now() + span
	for !t.isHalted() {
		next := t.engine.Now().Truncate(tick) + tick
		if len(t.trains) == 0 && len(t.waiting) > 0 {
			next = max(next, t.waiting[0].due.Truncate(tick))
		}
		if next > until || len(t.trains)+len(t.waiting) == 0 {
			t.engine.Wait(until - t.engine.Now())
			return
		}
		t.engine.Wait(next - t.engine.Now())
		t.Notice()
		t.admit()
		for _, train := range t.trains {
			t.dispatch(train)
			t.drive(train)
		}
		t.trains = slices.DeleteFunc(t.trains, func(train *Train) bool { return train.gone })
		t.detect()
		t.checkClearances()
	}
}

// detect tells the interlocking where the trains are. What a train reaches is
// occupied before what it leaves is cleared, as on the ground.
func (t *Traffic) detect() {
	var sections []station.SectionIndex
	var lines []derive.LineIndex
	for _, train := range t.trains {
		if train.trolley != nil {
			continue
		}
		for _, p := range train.body {
			if section, line := t.detection(p); section != station.None {
				sections = append(sections, section)
			} else if line != station.None {
				lines = append(lines, line)
			}
		}
	}
	setSection := func(s station.SectionIndex, on bool) { t.engine.SetCause(s, engine.ByTrain, on) }
	setLine := func(l derive.LineIndex, on bool) { t.engine.SetLineCause(l, engine.ByTrain, on) }
	turn(sections, t.sections, setSection, true)
	turn(lines, t.lines, setLine, true)
	turn(t.sections, sections, setSection, false)
	turn(t.lines, lines, setLine, false)
	t.sections, t.lines = sections, lines
	t.watchBarriers()
}

// turn switches the items that are in one list and not in the other.
func turn[T comparable](in, notIn []T, set func(T, bool), on bool) {
	for _, item := range in {
		if !slices.Contains(notIn, item) {
			set(item, on)
		}
	}
}

// detection returns the section of a piece of track or, if it has none, its line.
func (t *Traffic) detection(p piece) (station.SectionIndex, derive.LineIndex) {
	if p.step == station.None {
		return station.None, t.design.LineAt(p.entry).Line
	}
	return t.design.SectionOf(p.step.Track()), t.design.LineOf(p.step).Line
}
