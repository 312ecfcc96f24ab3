package circuit

import "slices"

// State is the value of every variable, before and after the last step.
type State struct {
	circuit     *Circuit
	now, before []bool
	known       []bool
}

// Start returns the first state: everything false, and then steps with no event until nothing changes.
func (c *Circuit) Start() *State {
	const mostSteps = 100
	s := &State{c, make([]bool, c.Size()), make([]bool, c.Size()), make([]bool, c.Size())}
	for range mostSteps {
		if s.Step(0); slices.Equal(s.now, s.before) {
			break
		}
	}
	return s
}

// Clone returns a state that goes on by itself.
func (s *State) Clone() *State {
	return &State{s.circuit, slices.Clone(s.now), slices.Clone(s.before), slices.Clone(s.known)}
}

// Step lets an event happen, or none for 0.
func (s *State) Step(event Var) {
	s.now, s.before = s.before, s.now
	clear(s.known)
	clear(s.now)
	s.now[event], s.known[event] = event != 0, true
	for v := range s.now {
		s.value(Var(v))
	}
}

func (s *State) value(v Var) bool {
	if !s.known[v] {
		s.known[v] = true
		s.now[v] = s.Holds(s.circuit.variables[v].expr)
	}
	return s.now[v]
}

// Holds evaluates an expression.
func (s *State) Holds(e Expr) bool {
	switch {
	case e.IsGate():
		for _, term := range s.circuit.Operands(e) {
			// Most terms are earlier values, in long lists, and are worth reading without a call.
			if term.IsBefore() && s.before[term.Var()] == term.Negated() || !term.IsBefore() && !s.Holds(term) {
				return e.Negated()
			}
		}
		return !e.Negated()
	case e.IsBefore():
		return s.before[e.Var()] != e.Negated()
	default:
		return s.value(e.Var()) != e.Negated()
	}
}

// Satisfies reports whether a clause holds.
func (s *State) Satisfies(clause Clause) bool { return slices.ContainsFunc(clause, s.Holds) }

// StepOnly is Step for when no variable but these can change. They must include the event.
func (s *State) StepOnly(event Var, varying []Var) {
	for _, v := range varying {
		s.before[v], s.known[v] = s.now[v], false
	}
	s.now[event], s.known[event] = event != 0, true
	for _, v := range varying {
		s.value(v)
	}
}

// Restore gives some variables the values that they have in another state.
func (s *State) Restore(from *State, vars []Var) {
	for _, v := range vars {
		s.now[v], s.before[v] = from.now[v], from.before[v]
	}
}
