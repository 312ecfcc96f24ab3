package induction

import (
	"context"
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/sat"
)

// Search asks the solver for steps from the start that break a clause: bounded model checking.
type Search struct {
	Circuit *circuit.Circuit
	Start   *circuit.State
	// Events are the only ones that may happen.
	Events []circuit.Var
	// Rules must hold at every step.
	Rules []circuit.Clause
	// Targets are the clauses, any one of which is to be broken.
	Targets []circuit.Clause
	// Depths are the numbers of steps to try, in rising order; Allowance is the solver's work for each.
	Depths    []int
	Allowance int
}

// Trace is a run of events, the last of which breaks a target. Zero stands for a step with no event.
type Trace struct {
	Events []circuit.Var
	Target int
}

// Unrolling is a search under way. What it has learnt serves for one trace after another.
type Unrolling struct {
	*Search
	formula
	solver sat.Solver
	fed    feed
	// varies marks the variables that the events can change. All others keep their first value.
	varies []bool
	frames []frame
	// live lists the targets that the events can bear on, and dropped marks those that are no longer wanted.
	live    []int
	dropped []bool
	// depth indexes the first of the Depths that may still have a trace.
	depth int
}

type frame struct {
	values map[circuit.Expr]sat.Literal
	// broken holds, for each live target, what is true if this step breaks it.
	broken []sat.Literal
}

// Unroll starts a search.
func (s *Search) Unroll() *Unrolling {
	u := &Unrolling{Search: s, dropped: make([]bool, len(s.Targets))}
	u.reset()
	u.findWhatVaries()
	for i, target := range s.Targets {
		if !slices.ContainsFunc(target, func(e circuit.Expr) bool { return !u.varies[e.Var()] && s.Start.Holds(e) }) {
			u.live = append(u.live, i)
		}
	}
	return u
}

// Work is a measure of the time taken so far that does not depend on the machine.
func (u *Unrolling) Work() int { return u.solver.Work + len(u.clauses) }

// Drop gives up some of the targets.
func (u *Unrolling) Drop(unwanted func(target int) bool) {
	for _, i := range u.live {
		u.dropped[i] = u.dropped[i] || unwanted(i)
	}
}

// Next returns a trace from which no event can be left out, if the solver finds one.
func (u *Unrolling) Next(ctx context.Context) (Trace, bool) {
	wanted := slices.DeleteFunc(slices.Clone(u.live), func(i int) bool { return u.dropped[i] })
	for ; len(wanted) > 0 && u.depth < len(u.Depths) && ctx.Err() == nil; u.depth++ {
		for len(u.frames) < u.Depths[u.depth] {
			u.addFrame()
		}
		if u.solve(ctx) {
			return u.shortTrace(wanted), true
		}
	}
	return Trace{}, false
}

func (u *Unrolling) findWhatVaries() {
	u.varies = make([]bool, u.Circuit.Size())
	for _, event := range u.Events {
		u.varies[event] = true
	}
	for grown := true; grown; {
		grown = false
		for v := range circuit.Var(len(u.varies)) {
			if !u.varies[v] && u.canChange(u.Circuit.Definition(v)) {
				u.varies[v], grown = true, true
			}
		}
	}
}

// canChange is false for a conjunction with a term that is false for good.
func (u *Unrolling) canChange(e circuit.Expr) bool {
	if !e.IsGate() {
		return u.varies[e.Var()]
	}
	changes := false
	for _, term := range u.Circuit.Operands(e) {
		if u.canChange(term) {
			changes = true
		} else if !u.Start.Holds(term) {
			return false
		}
	}
	return changes
}

func (u *Unrolling) addFrame() {
	at, f, soFar := len(u.frames), frame{values: map[circuit.Expr]sat.Literal{}}, no
	for _, event := range u.Events {
		f.values[event.Now()], soFar = u.event(soFar)
	}
	u.frames = append(u.frames, f)
	for _, rule := range u.Rules {
		u.add(u.breaks(rule, at).Not())
	}
	for _, i := range u.live {
		u.frames[at].broken = append(u.frames[at].broken, u.breaks(u.Targets[i], at))
	}
}

func (u *Unrolling) breaks(clause circuit.Clause, at int) sat.Literal {
	base := len(u.pending)
	for _, e := range clause {
		if !u.push(u.literal(e.Not(), at)) {
			break
		}
	}
	return u.conjoin(base)
}

func (u *Unrolling) literal(e circuit.Expr, at int) sat.Literal {
	switch {
	case e.Negated():
		return u.literal(e.Not(), at).Not()
	case !e.IsGate() && (at < 0 || !u.varies[e.Var()]):
		if u.Start.Holds(e.Var().Now()) {
			return yes
		}
		return no
	case !e.IsGate() && e.IsBefore():
		return u.literal(e.Var().Now(), at-1)
	}
	l, made := u.frames[at].values[e]
	switch {
	case made:
		return l
	case e.IsGate():
		base := len(u.pending)
		for _, term := range u.Circuit.Operands(e) {
			if !u.push(u.literal(term, at)) {
				break
			}
		}
		l = u.conjoin(base)
	default:
		l = u.literal(u.Circuit.Definition(e.Var()), at)
	}
	u.frames[at].values[e] = l
	return l
}

// solve asks for a target broken in any step so far.
func (u *Unrolling) solve(ctx context.Context) bool {
	asked := u.fresh()
	anywhere := []sat.Literal{asked.Not()}
	for _, f := range u.frames {
		for place, broken := range f.broken {
			if !u.dropped[u.live[place]] {
				anywhere = append(anywhere, broken)
			}
		}
	}
	u.add(anywhere...)
	u.fed.into(&u.solver, &u.formula)
	limit := u.solver.Work + u.Allowance
	u.solver.Interrupt = func() bool { return ctx.Err() != nil || u.solver.Work > limit }
	return u.solver.Solve(asked) == sat.Satisfiable
}
