package scenario

import (
	"strings"
	"time"

	"itinera/interlocking/engine"
	"itinera/interlocking/engine/traffic"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
)

// Run is an interlocking and its trains, being worked by commands.
type Run struct {
	Engine  *engine.Engine
	Traffic *traffic.Traffic
	// Forms holds the prescriptions given so far.
	Forms       []Form
	faults      []Fault
	lastRefused bool
}

// Outcome is what became of a command.
type Outcome struct {
	Refused engine.Refusal
	// Failed says how an expectation was not met, or what accident halted the run.
	Failed message.Message
	// Prescriptions are those that the command gave to a train.
	Prescriptions []string
	// Counted says how an emergency command was counted, and SetAside lists each condition that it overrode.
	Counted  message.Message
	SetAside []logic.Reason
}

// NewRun starts an interlocking at rest.
func NewRun(l *logic.Logic) *Run {
	e := engine.New(l)
	return &Run{Engine: e, Traffic: traffic.New(e)}
}

// Halted reports whether an accident has ended the run.
func (r *Run) Halted() bool { return !r.Traffic.Accident().IsZero() }

// Do carries a command out, and lets the logic settle.
func (r *Run) Do(c Command) Outcome {
	if c.IsExpectation() {
		return c.verb.act(r, c.args)
	}
	if r.Halted() {
		return Outcome{Refused: engine.Refuse(message.Compose("The run is halted: {1}", r.Traffic.Accident()))}
	}
	outcome := r.act(c)
	if r.Traffic.Notice(); r.Halted() {
		outcome.Failed = r.Traffic.Accident()
	}
	r.lastRefused = outcome.Refused != nil
	return outcome
}

func (r *Run) act(c Command) Outcome {
	if c.suppressed() {
		return Outcome{Refused: engine.Refuse(message.New("route {1} is suppressed", c.args.suppressed))}
	}
	counted, setAside := r.Engine.Emergencies(), r.SetsAside(c)
	outcome := c.verb.act(r, c.args)
	if outcome.Refused == nil {
		r.noteFault(c)
	}
	if r.Engine.Emergencies() > counted {
		outcome.Counted, outcome.SetAside = lastCount(r.Engine), setAside
	}
	return outcome
}

// IsExpectation reports whether the command only looks at the state.
func (c Command) IsExpectation() bool { return strings.HasPrefix(c.verb.words, "expect") }

func (c Command) suppressed() bool { return c.args.suppressed != "" }

func (r *Run) wait(span time.Duration) Outcome {
	const mostYears = 100
	// A journal waits without going through Do.
	r.lastRefused = false
	if r.Engine.Now()+span > mostYears*365*24*time.Hour {
		return Outcome{Failed: message.New("a run cannot last more than {1} years", message.Number(mostYears))}
	}
	r.Traffic.Wait(span)
	return Outcome{Failed: r.Traffic.Accident()}
}

// Busy reports whether time alone would change anything.
func (r *Run) Busy() bool {
	for range r.Engine.Timers() {
		return !r.Halted()
	}
	return !r.Halted() && r.Traffic.Busy()
}
