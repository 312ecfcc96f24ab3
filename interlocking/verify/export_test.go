package verify

import (
	"context"
	"slices"

	"itinera/interlocking/internal/induction"
	"itinera/interlocking/logic"
)

// UncheckedCertificate is the certificate that a solver which passed every lemma would give.
func UncheckedCertificate(l *logic.Logic) []byte {
	return newArgument(newSystem(l)).certificate(func(induction.Fact) bool { return true })
}

// HoldsEveryCase is the proof without its search for scenarios.
func HoldsEveryCase(ctx context.Context, l *logic.Logic) bool {
	a := newArgument(newSystem(l))
	proof, err := a.Prove(ctx, Options{}.forInduction())
	return err == nil && !slices.ContainsFunc(a.cases, func(c propertyCase) bool { return !proof.Holds(c.fact) })
}
