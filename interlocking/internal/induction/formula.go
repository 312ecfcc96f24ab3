package induction

import (
	"iter"
	"slices"

	"itinera/interlocking/internal/sat"
)

// formula is a set of clauses as it is built: a list that can be hashed, and given to any solver.
type formula struct {
	// clauses holds each clause's length, then its literals.
	clauses []sat.Literal
	// inputs holds, by variable, where the terms of its conjunction stand in terms.
	inputs  [][2]int32
	terms   []sat.Literal
	pending []sat.Literal
}

// The first variable of every formula is held true.
const (
	yes sat.Literal = 0
	no  sat.Literal = 1
)

func (f *formula) reset() {
	f.clauses, f.inputs, f.terms = append(f.clauses[:0], 1, yes), f.inputs[:0], f.terms[:0]
	f.fresh()
}

func (f *formula) fresh() sat.Literal {
	f.inputs = append(f.inputs, [2]int32{})
	return sat.Literal(2 * (len(f.inputs) - 1))
}

func (f *formula) add(clause ...sat.Literal) {
	f.clauses = append(append(f.clauses, sat.Literal(len(clause))), clause...)
}

// push keeps a term for conjoin, and reports whether the conjunction can still be true.
func (f *formula) push(term sat.Literal) bool {
	if term != yes {
		f.pending = append(f.pending, term)
	}
	return term != no
}

// conjoin pops the terms pushed since pending had the length base, and returns a literal for their conjunction.
func (f *formula) conjoin(base int) sat.Literal {
	terms := f.pending[base:]
	f.pending = f.pending[:base]
	switch {
	case len(terms) == 0:
		return yes
	case len(terms) == 1, terms[len(terms)-1] == no:
		return terms[len(terms)-1]
	}
	all := f.fresh()
	f.inputs[all/2] = [2]int32{int32(len(f.terms)), int32(len(f.terms) + len(terms))}
	f.terms = append(f.terms, terms...)
	for _, term := range terms {
		f.clauses = append(f.clauses, 2, all.Not(), term)
	}
	f.clauses = append(f.clauses, sat.Literal(len(terms)+1), all)
	for _, term := range terms {
		f.clauses = append(f.clauses, term.Not())
	}
	return all
}

// event adds an event to a series of which at most one may happen. earlier is true if any before it does, and soFar
// takes its place for the next.
func (f *formula) event(earlier sat.Literal) (happens, soFar sat.Literal) {
	happens, soFar = f.fresh(), f.fresh()
	f.add(happens.Not(), earlier.Not())
	f.add(happens.Not(), soFar)
	f.add(earlier.Not(), soFar)
	return happens, soFar
}

// each visits the clauses from an offset on.
func (f *formula) each(from int) iter.Seq[[]sat.Literal] {
	return func(yield func([]sat.Literal) bool) {
		for rest := f.clauses[from:]; len(rest) > 0 && yield(rest[1:1+rest[0]]); {
			rest = rest[1+rest[0]:]
		}
	}
}

// feed gives a solver what it does not have yet, and keeps count of that.
type feed struct{ variables, offset int }

func (fed *feed) into(solver *sat.Solver, f *formula) {
	for ; fed.variables < len(f.inputs); fed.variables++ {
		solver.NewVariable()
	}
	for clause := range f.each(fed.offset) {
		solver.Add(clause...)
	}
	fed.offset = len(f.clauses)
}

// focus has a solver begin with what lies nearest to some literals, since the rest seldom bears on them.
func (f *formula) focus(solver *sat.Solver, literals []sat.Literal) {
	const most = 48
	near := append(f.pending[:0], literals...)
	for i := 0; i < len(near) && len(near) < most; i++ {
		inputs := f.inputs[near[i]/2]
		near = append(near, f.terms[inputs[0]:min(inputs[1], inputs[0]+most)]...)
	}
	for _, l := range slices.Backward(near) {
		solver.Prefer(l)
	}
	f.pending = near[:0]
}
