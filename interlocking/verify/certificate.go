package verify

import (
	"context"
	"iter"
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/induction"
	"itinera/interlocking/logic"
)

// Certify is Prove, and for a station that it proves also returns evidence as binary AIGER: the model of
// AIGER, with its output strengthened by every lemma until one step of induction confirms it.
func Certify(ctx context.Context, l *logic.Logic, options Options) (Result, []byte, error) {
	result, j, err := prove(ctx, l, options)
	if err != nil || result.Verdict() != Proved {
		return result, nil, err
	}
	return result, j.certificate(j.proof.Holds), nil
}

// certificate leaves out the lemmas about a step, which follow from the others.
func (a *argument) certificate(holds func(induction.Fact) bool) []byte {
	return a.c.AIGER(func(yield func(circuit.Clause) bool) {
		for clause := range a.requirements() {
			yield(clause)
		}
		for f := range a.Facts() {
			if holds(f) && a.IsAboutState(f) {
				// The output is judged in a step, so it must speak of the state before that as well as of the one after.
				earlier := slices.Clone(a.Clause(f))
				for i, e := range earlier {
					earlier[i] = e.Earlier()
				}
				yield(earlier)
			}
		}
	})
}

func (a *argument) requirements() iter.Seq[circuit.Clause] {
	return func(yield func(circuit.Clause) bool) {
		for _, c := range a.cases {
			if !yield(a.Clause(c.fact)) {
				return
			}
		}
	}
}

// AIGER returns the model that Prove reasons over as binary AIGER, without the
// lemmas. Its inputs spell the number of the step's event, and a number that no
// event has is a step without one. Its one output is true if the step breaks any
// property but RoutesUsable and RoomAndTime, which are not matters of logic alone.
func AIGER(l *logic.Logic) []byte {
	a := argue(l)
	return a.c.AIGER(a.requirements())
}
