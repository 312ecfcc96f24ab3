package induction

import (
	"slices"

	"itinera/interlocking/internal/circuit"
)

// This file shortens the trace that a search has found.

// shortTrace reads the solver's model, and leaves out each event, or pair of events, that the breach does not need.
func (u *Unrolling) shortTrace(live []int) Trace {
	var events []circuit.Var
	for _, f := range u.frames {
		events = append(events, 0)
		for _, event := range u.Events {
			if u.solver.Holds(f.values[event.Now()]) {
				events[len(events)-1] = event
			}
		}
	}
	player := u.newPlayer(live)
	trace, _ := player.play(events) // The solver has shown that it breaks one.
	for shortened := true; shortened; {
		shortened = false
		for i := len(trace.Events) - 1; i >= 0; i-- {
			for j := i; j < len(trace.Events) && j < i+mostApart; j++ {
				fewer := slices.Delete(slices.Clone(trace.Events), j, j+1)
				if j > i {
					fewer = slices.Delete(fewer, i, i+1)
				}
				if shorter, breaks := player.play(fewer); breaks {
					trace, shortened = shorter, true
					break
				}
			}
		}
	}
	return trace
}

// mostApart is how far apart two events may stand and still be left out together, as one that undoes the other.
const mostApart = 12

// player runs events on only those variables that they can change.
type player struct {
	*Search
	live    []int
	state   *circuit.State
	varying []circuit.Var
}

func (u *Unrolling) newPlayer(live []int) *player {
	p := &player{Search: u.Search, live: live, state: u.Start.Clone()}
	for v, varies := range u.varies {
		if varies {
			p.varying = append(p.varying, circuit.Var(v))
		}
	}
	return p
}

func (p *player) play(events []circuit.Var) (Trace, bool) {
	p.state.Restore(p.Start, p.varying)
	for step, event := range events {
		p.state.StepOnly(event, p.varying)
		if slices.ContainsFunc(p.Rules, func(rule circuit.Clause) bool { return !p.state.Satisfies(rule) }) {
			break
		}
		for _, i := range p.live {
			if !p.state.Satisfies(p.Targets[i]) {
				return Trace{events[:step+1], i}, true
			}
		}
	}
	return Trace{}, false
}
