package engine

import (
	"iter"
	"math"
	"slices"
	"time"

	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// Duration converts a project's seconds.
func Duration(s station.Seconds) time.Duration {
	return time.Duration(math.Round(float64(s) * float64(time.Second)))
}

// timers keeps the running timers. Those of one length fall due in the order in
// which they started, so each length has a plain queue.
type timers struct {
	specs  []logic.Timer
	states []timerState // a state for each timer, then the head of each queue
	// byVar holds the index of the timer that a variable drives.
	byVar []int32
	// drives holds the variables for which byVar has a meaning.
	drives varSet
}

// timerState is a link of a circular list.
type timerState struct {
	previous, next, queue int32
	length, due           time.Duration
}

func newTimers(l *logic.Logic) timers {
	t := timers{specs: l.Timers, states: make([]timerState, len(l.Timers)), byVar: make([]int32, len(l.Variables)), drives: newVarSet(l)}
	var lengths []station.Seconds
	for i, spec := range l.Timers {
		queue := slices.Index(lengths, spec.Length)
		if queue < 0 {
			head := int32(len(t.states))
			queue, lengths = len(lengths), append(lengths, spec.Length)
			t.states = append(t.states, timerState{previous: head, next: head})
		}
		t.states[i] = timerState{previous: int32(i), next: int32(i), queue: int32(len(l.Timers) + queue), length: Duration(spec.Length)}
		for _, v := range []logic.Var{spec.Running, spec.Restart} {
			t.byVar[v] = int32(i)
			t.drives.add(v)
		}
	}
	return t
}

// notice starts or stops the timer that a variable drives, if it drives one.
func (t *timers) notice(v logic.Var, value bool, now time.Duration) {
	if !t.drives.has(v) {
		return
	}
	i := t.byVar[v]
	if !value && v != t.specs[i].Running {
		return
	}
	t.stop(i)
	if value {
		state := &t.states[i]
		state.due, state.next, state.previous = now+state.length, state.queue, t.states[state.queue].previous
		t.states[state.previous].next, t.states[state.next].previous = i, i
	}
}

func (t *timers) stop(i int32) {
	state := &t.states[i]
	t.states[state.previous].next, t.states[state.next].previous = state.next, state.previous
	state.previous, state.next = i, i
}

// first returns the timer that falls due next, or -1.
func (t *timers) first() int32 {
	first := int32(-1)
	for head := len(t.specs); head < len(t.states); head++ {
		if i := t.states[head].next; int(i) != head && (first < 0 || t.states[i].due < t.states[first].due) {
			first = i
		}
	}
	return first
}

func (t *timers) popDue(until time.Duration) (timer logic.Timer, due time.Duration, ok bool) {
	i := t.first()
	if i < 0 || t.states[i].due > until {
		return timer, 0, false
	}
	t.stop(i)
	return t.specs[i], t.states[i].due, true
}

// Timers visits the running timers: the variable that keeps each running, and the time it has left.
func (e *Engine) Timers() iter.Seq2[logic.Var, time.Duration] {
	return func(yield func(logic.Var, time.Duration) bool) {
		t := &e.timers
		for head := len(t.specs); head < len(t.states); head++ {
			for i := t.states[head].next; int(i) != head; i = t.states[i].next {
				if !yield(t.specs[i].Running, t.states[i].due-e.now) {
					return
				}
			}
		}
	}
}
