package verify

import (
	"context"
	"slices"

	"itinera/interlocking/internal/induction"
	"itinera/interlocking/logic"
)

// UncheckedCertificate is the certificate that a solver which passed every lemma would give.
func UncheckedCertificate(l *logic.Logic) []byte {
	return argue(l).certificate(func(induction.Fact) bool { return true })
}

// HoldsEveryCase is the proof without its search for scenarios.
func HoldsEveryCase(ctx context.Context, l *logic.Logic) bool {
	a := argue(l)
	proof, err := a.Prove(ctx, Options{}.forInduction())
	return err == nil && !slices.ContainsFunc(a.cases, func(c propertyCase) bool { return !proof.Holds(c.fact) })
}

// FailedFacts lists the cases and lemmas that are not proved.
func FailedFacts(ctx context.Context, l *logic.Logic, cache *Cache) (failed []induction.Fact, err error) {
	proof, err := argue(l).Prove(ctx, Options{Cache: cache}.forInduction())
	for _, failure := range proof.Failures {
		failed = append(failed, failure.Fact)
	}
	slices.Sort(failed)
	return failed, err
}
