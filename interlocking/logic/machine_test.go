package logic_test

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"itinera/interlocking/logic"
	"itinera/internal/property"
	"itinera/projects/projecttest"
)

// scanAll is what a scan means: every equation, once, in order.
func scanAll(l *logic.Logic, before, now []bool) {
	var value func(e logic.Expr) bool
	value = func(e logic.Expr) bool {
		switch e.Form() {
		case logic.FormNow:
			return now[e.Var()] != e.Negated()
		case logic.FormBefore:
			return before[e.Var()] != e.Negated()
		default:
			return slices.ContainsFunc(l.Operands(e), func(term logic.Expr) bool { return !value(term) }) == e.Negated()
		}
	}
	for _, v := range l.Order() {
		now[v] = value(l.Variables[v].Expr)
	}
}

// logics compiles the examples, and some generated stations.
func logics(t *testing.T, generated uint64) (all []*logic.Logic) {
	stations := projecttest.SmallExamples(t)
	for seed := range generated {
		stations = append(stations, projecttest.Random(seed))
	}
	for _, p := range stations {
		all = append(all, logic.Compile(projecttest.Design(t, p)))
	}
	return all
}

func TestMachineMatchesAFullScan(t *testing.T) {
	all := logics(t, 12)
	property.Check(t, 30, func(t *rapid.T) {
		random := property.Roll(t)
		l := property.OneOf(random, all...)
		m := logic.NewMachine(l)
		var inputs []logic.Var
		for v, variable := range l.Variables {
			if v > 0 && variable.Kind != logic.Equation {
				inputs = append(inputs, logic.Var(v))
			}
		}
		now := make([]bool, len(l.Variables))
		scanAll(l, slices.Clone(now), now)
		for step := range 600 {
			before := slices.Clone(now)
			for v, variable := range l.Variables {
				now[v] = now[v] && variable.Kind != logic.Pulse
			}
			input := property.OneOf(random, inputs...)
			now[input] = l.Variables[input].Kind == logic.Pulse || random.IntN(5) == 0
			m.Set(input, now[input])
			m.Scan()
			scanAll(l, before, now)
			for _, v := range l.Order() {
				if m.Value(v) != now[v] {
					t.Fatalf("%s, step %d, after %s: %s is %v", l.Design.Project.Name, step, l.Name(input), l.Name(v), m.Value(v))
				}
			}
		}
	})
}

func TestEquationsAreNamedAndReadOnlyEarlierOnes(t *testing.T) {
	for seed, l := range logics(t, 30) {
		defined := make([]bool, len(l.Variables))
		var check func(v logic.Var, e logic.Expr)
		check = func(v logic.Var, e logic.Expr) {
			if e.Form() == logic.FormAnd {
				for _, term := range l.Operands(e) {
					check(v, term)
				}
			} else if read := e.Var(); e.Form() == logic.FormNow && l.Variables[read].Kind == logic.Equation && !defined[read] {
				t.Fatalf("seed %d: %s reads %s too early", seed, l.Name(v), l.Name(read))
			}
		}
		for _, v := range l.Order() {
			check(v, l.Variables[v].Expr)
			defined[v] = true
		}
		for v, variable := range l.Variables {
			if variable.Kind == logic.Equation && !defined[v] {
				t.Fatalf("seed %d: %s has no equation", seed, l.Name(logic.Var(v)))
			}
		}
	}
}
