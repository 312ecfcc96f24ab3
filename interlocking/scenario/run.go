package scenario

import (
	"strings"
	"time"

	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
)

// Run is an interlocking being worked by commands.
type Run struct {
	Engine      *engine.Engine
	lastRefused bool
}

// Outcome is what became of a command.
type Outcome struct {
	Refused engine.Refusal
	// Failed says how an expectation was not met.
	Failed message.Message
}

// NewRun starts an interlocking at rest.
func NewRun(l *logic.Logic) *Run { return &Run{Engine: engine.New(l)} }

// Do carries a command out, and lets the logic settle.
func (r *Run) Do(c Command) Outcome {
	outcome := c.verb.act(r, c.args)
	if !c.IsExpectation() {
		r.lastRefused = outcome.Refused != nil
	}
	return outcome
}

// IsExpectation reports whether the command only looks at the state.
func (c Command) IsExpectation() bool { return strings.HasPrefix(c.verb.words, "expect") }

func (r *Run) wait(span time.Duration) Outcome {
	r.Engine.Wait(span)
	return Outcome{}
}
