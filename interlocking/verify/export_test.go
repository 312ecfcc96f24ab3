package verify

import (
	"itinera/interlocking/internal/induction"
	"itinera/interlocking/logic"
)

// UncheckedCertificate is the certificate that a solver which passed every lemma would give.
func UncheckedCertificate(l *logic.Logic) []byte {
	return newArgument(newSystem(l)).certificate(func(induction.Fact) bool { return true })
}
