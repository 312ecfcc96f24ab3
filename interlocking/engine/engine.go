package engine

import (
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
)

// Engine is an interlocking at work. At the start all sections and lines are
// clear, all points lie N and no route is set.
type Engine struct {
	logic   *logic.Logic
	machine *logic.Machine
	now     time.Duration
	timers  timers
	// causes holds, by section, all that bears on its detection.
	causes      []Cause
	lineCauses  []Cause
	emergencies int
	uses        map[EmergencyKey]int
	lastKey     EmergencyKey
	alarms      alarms
	observer    func(changed []logic.Var)
}

// New starts an interlocking.
func New(l *logic.Logic) *Engine {
	return &Engine{
		logic: l, machine: logic.NewMachine(l), timers: newTimers(l), alarms: newAlarms(l), uses: map[EmergencyKey]int{},
		causes: make([]Cause, len(l.Occupied)), lineCauses: make([]Cause, len(l.Lines)),
	}
}

// Logic returns the equations that the engine runs.
func (e *Engine) Logic() *logic.Logic { return e.logic }

// Design returns the station that the engine runs.
func (e *Engine) Design() *derive.Design { return e.logic.Design }

// Now is the time since the start.
func (e *Engine) Now() time.Duration { return e.now }

// Value returns a variable's present value.
func (e *Engine) Value(v logic.Var) bool { return e.machine.Value(v) }

// Emergencies counts the emergency commands accepted so far.
func (e *Engine) Emergencies() int { return e.emergencies }

// Observe has a function called after each scan with the variables that changed.
// It may read the engine, but not command it.
func (e *Engine) Observe(observer func(changed []logic.Var)) { e.observer = observer }

// Wait lets time pass, and the timers that fall due in it expire one by one.
func (e *Engine) Wait(span time.Duration) {
	until := e.now + span
	for {
		timer, due, ok := e.timers.popDue(until)
		if !ok {
			break
		}
		e.now = due
		e.machine.Set(timer.Due, true)
		e.settle(e.machine.Scan())
	}
	e.now = until
}

// settle handles the changes of a scan, and scans on until nothing changes.
func (e *Engine) settle(changed []logic.Var) {
	for ; len(changed) > 0; changed = e.machine.Scan() {
		for _, v := range changed {
			e.timers.notice(v, e.machine.Value(v), e.now)
			if e.alarms.watched.has(v) {
				e.noticeFailure(v)
			}
		}
		if e.observer != nil {
			e.observer(changed)
		}
	}
}

func (e *Engine) setInput(v logic.Var, value bool) {
	e.machine.Set(v, value)
	e.settle(e.machine.Scan())
	e.Wait(0)
}
