package logic

import "math/bits"

// Machine evaluates a Logic. A scan gives the same result as evaluating every equation, but touches only those that a
// change reaches: an equation is woken by the variables that it read last time, and by no others.
//
// The program of a long line of stations does not fit in the processor's cache, and most of it seldom runs. So an
// instruction is copied into tests when a scan first reaches it. The tests that one command uses then lie side by side
// in memory.
type Machine struct {
	logic *Logic
	// values holds each variable's value now, at twice its index, then before.
	values    []bool
	readers   []readers // by variable
	program   []instruction
	tests     []test
	equations []compiled // in scan order
	// A long "or" of plain variables is not evaluated: it keeps a count of its true terms. tallies lists, variable after
	// variable, the equations that count each.
	tallies []int32
	// awake marks equations, and summary the words of awake that are not zero.
	awake, summary []uint64
	changed, spare []Var
	// fetched is never read. Writing it keeps the Go compiler from optimising the loads of fetch away.
	fetched int32
}

// readers says which equations a variable's change reaches.
type readers struct {
	// watchers heads, for its value now and before, a list of the tests that have read it.
	watchers [2]int32
	// firstTally is where its part of Machine.tallies begins. The next variable's firstTally ends it.
	firstTally int32
	pulse      bool
}

// NewMachine starts a logic with all inputs false, and lets it settle.
func NewMachine(l *Logic) *Machine {
	const instructionsEach = 10
	m := &Machine{
		logic:     l,
		values:    make([]bool, 2*len(l.Variables)),
		readers:   make([]readers, len(l.Variables)+1),
		program:   make([]instruction, 0, instructionsEach*len(l.order)),
		equations: make([]compiled, len(l.order)),
		awake:     make([]uint64, len(l.order)/64+1),
		summary:   make([]uint64, len(l.order)/64/64+1),
	}
	tallies := make([][]int32, len(l.Variables))
	for i, v := range l.order {
		m.equations[i] = compiled{target: v, entry: counted}
		if e := l.Variables[v].Expr; l.Variables[v].Role == Accepted {
			m.equations[i].entry = m.compile(Var(l.Variables[v].Subject).Now(), guarded, resultFalse)
		} else if !m.tally(e, int32(i), tallies) {
			m.equations[i].entry = m.compile(e, resultTrue, resultFalse)
		}
		m.wake(int32(i))
	}
	// The room that no scan comes to need is never touched.
	m.tests = make([]test, 1, len(m.program)+1)
	for v, equations := range tallies {
		m.readers[v] = readers{[2]int32{lastWatcher, lastWatcher}, int32(len(m.tallies)), l.Variables[v].Kind == Pulse}
		m.tallies = append(m.tallies, equations...)
	}
	m.readers[len(tallies)].firstTally = int32(len(m.tallies))
	for len(m.Scan()) > 0 {
	}
	return m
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
	r := &m.readers[v]
	if at := r.watchers[FormNow]; value && r.pulse && at != lastWatcher {
		m.fetch(jump(at))
		m.fetch(m.tests[at].ifTrue)
	}
	m.wakeWatchers(&r.watchers[FormNow])
	for _, equation := range m.tallies[r.firstTally:m.readers[v+1].firstTally] {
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

// fetch prefetches the tests that a command is about to run, so that their cache misses overlap. It changes no result.
func (m *Machine) fetch(first jump) {
	const ahead, perLine = 96, 3
	sum := int32(0)
	for at := max(0, int(first)); at < min(len(m.tests), int(first)+ahead); at += perLine {
		sum += m.tests[at].value
	}
	m.fetched = sum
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
				m.evaluate(int32(word*64 + bit))
			}
			m.summary[s] &^= 1 << (word % 64)
		}
	}
	changed := m.changed
	m.changed, m.spare = m.spare[:0], changed
	for _, v := range changed {
		m.remember(v)
	}
	for _, v := range changed {
		if m.readers[v].pulse {
			m.Set(v, false)
		}
	}
	return changed
}

// remember makes a variable's present value the one that it had before.
func (m *Machine) remember(v Var) {
	m.values[2*v+1] = m.values[2*v]
	m.wakeWatchers(&m.readers[v].watchers[FormBefore])
}

func (m *Machine) evaluate(index int32) {
	equation := &m.equations[index]
	if equation.entry <= firstInstruction {
		equation.entry = m.load(equation.entry, index)
	}
	at, watching := equation.entry, true
	for at >= 0 {
		t := &m.tests[at]
		value, next := m.values[t.value], t.ifFalse
		if watching && t.nextWatcher == notWatching {
			head := &m.readers[t.value>>1].watchers[t.value&1]
			t.nextWatcher, *head = *head, int32(at)
		}
		if value {
			// A pulse falls in the next scan, which wakes the equation whatever else it read.
			next, watching = t.ifTrue, watching && !m.readers[t.value>>1].pulse
		}
		if next <= firstInstruction {
			if next = m.load(next, index); value {
				m.tests[at].ifTrue = next
			} else {
				m.tests[at].ifFalse = next
			}
		}
		at = next
	}
	m.Set(equation.target, at == resultTrue || at == counted && equation.count > 0 || at == guarded && m.Holds(m.logic.Variables[equation.target].Expr))
}

func (m *Machine) wakeWatchers(head *int32) {
	for at := *head; at != lastWatcher; {
		t := &m.tests[at]
		at, t.nextWatcher = t.nextWatcher, notWatching
		m.wake(t.equation)
	}
	*head = lastWatcher
}

func (m *Machine) wake(equation int32) {
	m.awake[equation>>6] |= 1 << (equation & 63)
	m.summary[equation>>12] |= 1 << (equation >> 6 & 63)
}

// Toggle puts a settled machine into another settled state, given the variables that differ.
func (m *Machine) Toggle(vars []Var) {
	for _, v := range vars {
		m.Set(v, !m.Value(v))
		m.remember(v)
	}
	m.changed = m.changed[:0]
}
