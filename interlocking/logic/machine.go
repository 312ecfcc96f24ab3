package logic

import "math/bits"

// Machine evaluates a Logic. A scan gives what evaluating every equation would,
// but touches only those that a change reaches: an equation is woken by the
// variables that it read last time, and by no others.
type Machine struct {
	logic *Logic
	// values holds each variable's value now, at twice its index, then before.
	values []bool
	// watchers heads, for each value, a list of the tests that have read it.
	watchers  []int32
	tests     []test
	equations []compiled // in scan order
	// A plain "or" of many variables counts its true terms, and never reads them.
	// tallies lists those equations, from tallyStart on for each variable.
	tallies, tallyStart []int32
	pulses              []bool
	// awake marks equations, and summary the words of awake that are not zero.
	awake, summary []uint64
	changed, spare []Var
}

// test is a step of an equation, compiled to a chain of jumps.
type test struct {
	value           int32
	ifTrue, ifFalse int32
	equation        int32
	nextWatcher     int32
}

// The jumps that end an equation, and the ends of a list of watchers.
const (
	resultFalse = -1
	resultTrue  = -2
	counted     = -3

	lastWatcher = -1
	notWatching = -2
)

type compiled struct {
	target       Var
	entry, count int32
}

// NewMachine starts a logic with all inputs false, and lets it settle.
func NewMachine(l *Logic) *Machine {
	m := &Machine{
		logic:     l,
		values:    make([]bool, 2*len(l.Variables)),
		watchers:  make([]int32, 2*len(l.Variables)),
		pulses:    make([]bool, len(l.Variables)),
		equations: make([]compiled, len(l.order)),
		awake:     make([]uint64, len(l.order)/64+1),
		summary:   make([]uint64, len(l.order)/64/64+1),
	}
	for i := range m.watchers {
		m.watchers[i] = lastWatcher
	}
	tallies := make([][]int32, len(l.Variables))
	for i, v := range l.order {
		m.equations[i] = compiled{target: v, entry: counted}
		if e := l.Variables[v].Expr; !m.tally(e, int32(i), tallies) {
			m.equations[i].entry = m.compile(e, int32(i), resultTrue, resultFalse)
		}
		m.wake(int32(i))
	}
	for v, equations := range tallies {
		m.tallyStart, m.tallies = append(m.tallyStart, int32(len(m.tallies))), append(m.tallies, equations...)
		m.pulses[v] = l.Variables[v].Kind == Pulse
	}
	m.tallyStart = append(m.tallyStart, int32(len(m.tallies)))
	for len(m.Scan()) > 0 {
	}
	return m
}

// tally sets an equation up for counting, if it is a long "or" of variables.
func (m *Machine) tally(e Expr, equation int32, tallies [][]int32) bool {
	const fewestTerms = 4
	if e.Form() != FormAnd || !e.Negated() || len(m.logic.Operands(e)) < fewestTerms {
		return false
	}
	for _, term := range m.logic.Operands(e) {
		if term.Form() != FormNow || !term.Negated() {
			return false
		}
	}
	for _, term := range m.logic.Operands(e) {
		tallies[term.Var()] = append(tallies[term.Var()], equation)
	}
	return true
}

// compile emits the tests of an expression, and returns the first.
func (m *Machine) compile(e Expr, equation, ifTrue, ifFalse int32) int32 {
	if e.Negated() {
		ifTrue, ifFalse = ifFalse, ifTrue
	}
	if e.Form() != FormAnd {
		m.tests = append(m.tests, test{2*int32(e.Var()) + int32(e.Form()), ifTrue, ifFalse, equation, notWatching})
		return int32(len(m.tests) - 1)
	}
	terms := m.logic.Operands(e)
	for i := len(terms) - 1; i >= 0; i-- {
		ifTrue = m.compile(terms[i], equation, ifTrue, ifFalse)
	}
	return ifTrue
}

// Value returns a variable's present value.
func (m *Machine) Value(v Var) bool { return m.values[2*v] }

// Holds evaluates any expression in the present state.
func (m *Machine) Holds(e Expr) bool {
	if e.Form() != FormAnd {
		return m.values[2*int32(e.Var())+int32(e.Form())] != e.Negated()
	}
	for _, term := range m.logic.Operands(e) {
		if !m.Holds(term) {
			return e.Negated()
		}
	}
	return !e.Negated()
}

// Set gives an input a value for the next scan. A pulse falls by itself after it.
func (m *Machine) Set(v Var, value bool) {
	if m.values[2*v] == value {
		return
	}
	m.values[2*v] = value
	m.changed = append(m.changed, v)
	m.wakeWatchers(2 * int32(v))
	for _, equation := range m.tallies[m.tallyStart[v]:m.tallyStart[v+1]] {
		count := &m.equations[equation].count
		if value {
			*count++
		} else {
			*count--
		}
		if *count <= 1 {
			m.wake(equation)
		}
	}
}

// Scan runs one scan, and returns the variables that changed in it. The slice
// holds until the next scan. The logic has settled once it comes back empty.
func (m *Machine) Scan() []Var {
	for s := range m.summary {
		for m.summary[s] != 0 {
			word := s*64 + bits.TrailingZeros64(m.summary[s])
			for m.awake[word] != 0 {
				bit := bits.TrailingZeros64(m.awake[word])
				m.awake[word] &^= 1 << bit
				m.evaluate(&m.equations[word*64+bit])
			}
			m.summary[s] &^= 1 << (word % 64)
		}
	}
	changed := m.changed
	m.changed, m.spare = m.spare[:0], changed
	for _, v := range changed {
		m.values[2*v+1] = m.values[2*v]
		m.wakeWatchers(2*int32(v) + 1)
	}
	for _, v := range changed {
		if m.pulses[v] {
			m.Set(v, false)
		}
	}
	return changed
}

func (m *Machine) evaluate(equation *compiled) {
	at, watching := equation.entry, true
	for at >= 0 {
		t := &m.tests[at]
		if watching && t.nextWatcher == notWatching {
			t.nextWatcher, m.watchers[t.value] = m.watchers[t.value], at
		}
		if m.values[t.value] {
			// A pulse falls in the next scan, which wakes the equation whatever else it read.
			at, watching = t.ifTrue, watching && !m.pulses[t.value>>1]
		} else {
			at = t.ifFalse
		}
	}
	if value := at == resultTrue || at == counted && equation.count > 0; value != m.values[2*equation.target] {
		m.Set(equation.target, value)
	}
}

func (m *Machine) wakeWatchers(value int32) {
	for at := m.watchers[value]; at != lastWatcher; {
		t := &m.tests[at]
		at, t.nextWatcher = t.nextWatcher, notWatching
		m.wake(t.equation)
	}
	m.watchers[value] = lastWatcher
}

func (m *Machine) wake(equation int32) {
	m.awake[equation>>6] |= 1 << (equation & 63)
	m.summary[equation>>12] |= 1 << (equation >> 6 & 63)
}

// Toggle puts a settled machine into another settled state, given the variables that differ.
func (m *Machine) Toggle(vars []Var) {
	for _, v := range vars {
		m.Set(v, !m.Value(v))
		m.values[2*v+1] = m.values[2*v]
		m.wakeWatchers(2*int32(v) + 1)
	}
	m.changed = m.changed[:0]
}
