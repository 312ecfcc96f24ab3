package sat_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"itinera/interlocking/internal/sat"
	"itinera/internal/property"
)

// hasModel tries every assignment.
func hasModel(variables int, clauses [][]sat.Literal) bool {
	for bits := range 1 << variables {
		holds := func(l sat.Literal) bool { return bits>>(l/2)&1 != int(l&1) }
		if !slices.ContainsFunc(clauses, func(c []sat.Literal) bool { return !slices.ContainsFunc(c, holds) }) {
			return true
		}
	}
	return false
}

func TestAgreesWithTryingEverything(t *testing.T) {
	var s sat.Solver
	property.Check(t, 700, func(t *rapid.T) {
		const variables = 11
		random := property.Roll(t)
		some := func(count int) (literals []sat.Literal) {
			for range count {
				literals = append(literals, sat.Literal(random.IntN(2*variables)))
			}
			return literals
		}
		s.Reset()
		for range variables {
			s.NewVariable()
		}
		var clauses [][]sat.Literal
		ask := func(given []sat.Literal) {
			assumed, all := some(random.IntN(3)), slices.Clone(clauses)
			for _, l := range slices.Concat(given, assumed) {
				all = append(all, []sat.Literal{l})
			}
			found := s.Solve(assumed...) == sat.Satisfiable
			if found != hasModel(variables, all) {
				t.Fatalf("%v: the solver says %v", all, found)
			}
			if found && slices.ContainsFunc(all, func(c []sat.Literal) bool { return !slices.ContainsFunc(c, s.Holds) }) {
				t.Fatalf("%v: that is no model", all)
			}
		}
		for range 6 {
			for range 9 {
				clauses = append(clauses, some(2+random.IntN(4)))
				s.Add(clauses[len(clauses)-1]...)
			}
			given := some(2)
			s.Supposing(given, func() { ask(given); ask(given) })
			ask(nil)
		}
	})
}

// pigeons asks for one more pigeon than there are holes, which takes many conflicts to refute.
func pigeons(s *sat.Solver, holes int) {
	var placed [][]sat.Literal
	for range holes + 1 {
		var pigeon []sat.Literal
		for hole := range holes {
			pigeon = append(pigeon, s.NewVariable())
			for _, other := range placed {
				s.Add(pigeon[hole].Not(), other[hole].Not())
			}
		}
		s.Add(pigeon...)
		placed = append(placed, pigeon)
	}
}

func TestAHardProblemIsRefutedOrInterrupted(t *testing.T) {
	var s sat.Solver
	pigeons(&s, 7)
	if answer := s.Solve(); answer != sat.Unsatisfiable {
		t.Errorf("got %v", answer)
	}
	s.Reset()
	s.Interrupt = func() bool { return true }
	pigeons(&s, 12)
	if answer := s.Solve(); answer != sat.Unknown {
		t.Errorf("got %v", answer)
	}
}
