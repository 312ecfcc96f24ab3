// Package sat is a small conflict-driven SAT solver, made for asking very many easy
// questions of one set of clauses.
//
//	var s sat.Solver
//	a, b := s.NewVariable(), s.NewVariable()
//	s.Add(a.Not(), b)
//	answer := s.Solve(a, b.Not()) // sat.Unsatisfiable
//
// It keeps what it has learnt from one question to the next, can be stopped at any time,
// and shares nothing with other solvers. The libraries at hand do none of the three.
package sat

import "slices"

// Literal is twice a variable, plus one if it is negated.
type Literal int32

// Not negates a literal.
func (l Literal) Not() Literal { return l ^ 1 }

func (l Literal) variable() int32 { return int32(l >> 1) }

// Answer is what Solve found.
type Answer uint8

// The answers. The zero value is that of a solver that was stopped.
const (
	Unknown Answer = iota
	Satisfiable
	Unsatisfiable
)

type value int8

const (
	unset value = iota
	isTrue
	isFalse
)

// clauseRef is where a clause begins in the arena. Negative ones stand for no clause.
type clauseRef int32

const noClause clauseRef = -1

// A clause is laid out as its length, the place at which the search for a watch goes on, and its literals.
const (
	lengthField = iota
	resumeField
	header
	// deleted is written into the resumeField.
	deleted = -1
)

type watch struct {
	clause clauseRef
	// blocker is another literal of the clause. While it is true, the clause need not be read.
	blocker Literal
}

// Solver holds clauses. Its zero value is empty.
type Solver struct {
	// Interrupt, if set, is asked now and then whether to give up.
	Interrupt func() bool
	// SplitsFrom, if set, is the length from which a clause is taken case by case, once its first literal is false.
	SplitsFrom int
	// Conflicts counts those met since the last Reset.
	Conflicts int
	// Work counts the literals propagated since then.
	Work int

	arena   []Literal
	learnts []clauseRef
	watches [][]watch // by literal: the clauses to visit when it becomes false
	values  []value   // by literal
	level   []int32   // by variable
	reason  []clauseRef
	phase   []bool
	seen    []bool

	trail []Literal
	// levels holds where each decision level begins in the trail.
	levels     []int32
	propagated int
	queue      queue
	// contradiction is set once the clauses have no model at all.
	contradiction bool

	wide []wideClause
	// assumed holds the assumptions of the last question.
	assumed []Literal

	scratch, analysed []Literal
}

// Reset empties the solver, and keeps its memory.
func (s *Solver) Reset() {
	*s = Solver{
		Interrupt: s.Interrupt, SplitsFrom: s.SplitsFrom, arena: s.arena[:0], learnts: s.learnts[:0], watches: s.watches[:0], values: s.values[:0],
		level: s.level[:0], reason: s.reason[:0], phase: s.phase[:0], seen: s.seen[:0], trail: s.trail[:0], levels: s.levels[:0],
		queue: queue{links: s.queue.links[:0]}, scratch: s.scratch, analysed: s.analysed,
	}
}

// NewVariable returns the positive literal of a new variable.
func (s *Solver) NewVariable() Literal {
	l := Literal(len(s.values))
	s.values = append(s.values, unset, unset)
	s.watches = slices.Grow(s.watches, 2)[:l+2]
	s.watches[l], s.watches[l+1] = s.watches[l][:0], s.watches[l+1][:0]
	s.level, s.reason = append(s.level, 0), append(s.reason, noClause)
	s.phase, s.seen = append(s.phase, false), append(s.seen, false)
	s.queue.add()
	return l
}

// Add adds a clause.
func (s *Solver) Add(clause ...Literal) {
	s.backtrack(0)
	kept := s.scratch[:0]
	for _, l := range clause {
		if s.values[l] == isTrue {
			return
		}
		if s.values[l] == unset && (len(kept) == 0 || l != kept[0]) {
			kept = append(kept, l)
		}
	}
	s.scratch = kept
	switch len(kept) {
	case 0:
		s.contradiction = true
	case 1:
		s.assign(kept[0], noClause)
	default:
		s.attach(kept)
	}
	if s.SplitsFrom > 0 && len(kept) >= s.SplitsFrom {
		s.wide = append(s.wide, wideClause{condition: kept[0], cases: slices.Clone(kept[1:])})
	}
}

func (s *Solver) attach(literals []Literal) clauseRef {
	ref := clauseRef(len(s.arena))
	s.arena = append(append(s.arena, Literal(len(literals)), 2), literals...)
	s.watches[literals[0]] = append(s.watches[literals[0]], watch{ref, literals[1]})
	s.watches[literals[1]] = append(s.watches[literals[1]], watch{ref, literals[0]})
	return ref
}

func (s *Solver) literals(ref clauseRef) []Literal {
	return s.arena[ref+header : ref+header+clauseRef(s.arena[ref+lengthField])]
}

// Holds reports whether a literal is true in the model that Solve has just found.
func (s *Solver) Holds(l Literal) bool { return s.values[l] == isTrue }

// Prefer has a literal's variable decided before all others.
func (s *Solver) Prefer(l Literal) { s.queue.toFront(l.variable()) }

func (s *Solver) assign(l Literal, reason clauseRef) {
	s.values[l], s.values[l.Not()] = isTrue, isFalse
	s.level[l.variable()], s.reason[l.variable()] = int32(len(s.levels)), reason
	s.trail = append(s.trail, l)
}

func (s *Solver) backtrack(level int) {
	if len(s.levels) > level {
		s.unassignFrom(int(s.levels[level]))
		s.levels = s.levels[:level]
	}
}

func (s *Solver) unassignFrom(start int) {
	for _, l := range s.trail[start:] {
		s.values[l], s.values[l.Not()] = unset, unset
		s.queue.release(l.variable())
	}
	s.trail, s.propagated = s.trail[:start], min(s.propagated, start)
}

// Supposing runs some questions as if more literals were true, and then forgets those and all that it
// learnt from them. It is far cheaper than assuming them for each question. ask must add no clause.
func (s *Solver) Supposing(given []Literal, ask func()) {
	s.backtrack(0)
	s.contradiction = s.contradiction || s.propagate() != noClause
	start, learnt, contradiction := len(s.trail), clauseRef(len(s.arena)), s.contradiction
	for _, l := range given {
		if s.values[l] == unset {
			s.assign(l, noClause)
		}
		s.contradiction = s.contradiction || s.values[l] == isFalse
	}
	ask()
	s.backtrack(0)
	s.unassignFrom(start)
	s.forget(func(ref clauseRef) bool { return ref >= learnt })
	s.contradiction = contradiction
}

// forget deletes some learnt clauses. Their watches are dropped as propagation meets them.
func (s *Solver) forget(unwanted func(clauseRef) bool) {
	s.learnts = slices.DeleteFunc(s.learnts, func(ref clauseRef) bool {
		if !unwanted(ref) {
			return false
		}
		s.arena[ref+resumeField] = deleted
		return true
	})
}
