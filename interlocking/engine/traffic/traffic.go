// Package traffic runs trains over an engine's station. Like the engine it has no
// clock: the same commands always give the same run.
package traffic

import (
	"slices"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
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
	// Stock is that of the trains added from now on.
	Stock Stock
	// Report, if set, is told what the trains do.
	Report func(message.Message)

	trains []*Train
	// waiting holds the trains that have not come onto the drawing yet, by time due.
	waiting  []*Train
	finished int
	accident message.Message

	// sections and lines are those that trains occupy.
	sections []station.SectionIndex
	lines    []derive.LineIndex
	reserved map[station.SectionIndex]*Train
}

// New returns an engine's traffic, with no trains.
func New(e *engine.Engine) *Traffic {
	return &Traffic{engine: e, design: e.Design(), Stock: Stock{Length: 200, Speed: 100, Braking: 0.7}, reserved: map[station.SectionIndex]*Train{}}
}

// Trains lists the trains on the drawing.
func (t *Traffic) Trains() []*Train { return t.trains }

// Waiting counts the trains still to come.
func (t *Traffic) Waiting() int { return len(t.waiting) }

// Finished counts the trains that have left the drawing.
func (t *Traffic) Finished() int { return t.finished }

// Accident says what halted the run. It is the zero message while nothing has.
func (t *Traffic) Accident() message.Message { return t.accident }

// Busy reports whether time alone would change anything for the trains.
func (t *Traffic) Busy() bool {
	return len(t.waiting) > 0 || slices.ContainsFunc(t.trains, func(train *Train) bool {
		return train.speed > 0 || train.service != nil || t.targetSpeed(train) > 0
	})
}

func (t *Traffic) report(m message.Message) {
	if t.Report != nil {
		t.Report(m)
	}
}

func (t *Traffic) halt(m message.Message) {
	if t.accident.IsZero() {
		t.accident = m
		t.report(message.Compose("The run is halted: {1}", m))
	}
}

// Wait lets time pass for the trains and the interlocking, unless an accident halts it.
func (t *Traffic) Wait(span time.Duration) {
	until := t.engine.Now() + span
	for t.accident.IsZero() {
		next := t.engine.Now().Truncate(tick) + tick
		if len(t.trains) == 0 && len(t.waiting) > 0 {
			next = max(next, t.waiting[0].due.Truncate(tick))
		}
		if next > until || len(t.trains)+len(t.waiting) == 0 {
			t.engine.Wait(until - t.engine.Now())
			return
		}
		t.engine.Wait(next - t.engine.Now())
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
