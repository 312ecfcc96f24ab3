package logic

import "itinera/interlocking/internal/bulk"

// This file compiles each equation to a chain of conditional jumps, which a Machine runs.

// jump says where evaluation goes next. From zero up it indexes Machine.tests. From firstInstruction down it stands
// for an instruction that has no test yet. The values between end the equation.
type jump int32

const (
	resultFalse jump = -1 - iota
	resultTrue
	// counted stands for an "or" that is true while its count is above zero.
	counted
	// guarded is reached while a command's pulse is true. Its guard is long and seldom needed, so it is not compiled, but
	// evaluated by Holds.
	guarded
	firstInstruction
)

// instruction reads one entry of Machine.values, and jumps by what it finds.
type instruction struct {
	value           int32
	ifTrue, ifFalse jump
	// test is the copy, or 0 while there is none.
	test jump
}

// test is an instruction in use.
type test struct {
	value           int32
	ifTrue, ifFalse jump
	equation        int32
	nextWatcher     int32
}

// The ends of a list of watchers.
const (
	lastWatcher = -1
	notWatching = -2
)

type compiled struct {
	target Var
	entry  jump
	count  int32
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

// compile emits the instructions of an expression, and returns the first.
func (m *Machine) compile(e Expr, ifTrue, ifFalse jump) jump {
	if e.Negated() {
		ifTrue, ifFalse = ifFalse, ifTrue
	}
	if e.Form() != FormAnd {
		m.program = bulk.Append(m.program, instruction{value: 2*int32(e.Var()) + int32(e.Form()), ifTrue: ifTrue, ifFalse: ifFalse})
		return firstInstruction - jump(len(m.program)-1)
	}
	terms := m.logic.Operands(e)
	for i := len(terms) - 1; i >= 0; i-- {
		ifTrue = m.compile(terms[i], ifTrue, ifFalse)
	}
	return ifTrue
}

// load returns the test for an instruction, and makes it if there is none yet.
func (m *Machine) load(to jump, equation int32) jump {
	source := &m.program[firstInstruction-to]
	if source.test == 0 {
		source.test = jump(len(m.tests))
		m.tests = append(m.tests, test{source.value, source.ifTrue, source.ifFalse, equation, notWatching})
	}
	return source.test
}
