package verify_test

import (
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

func TestTheJunctionHasNothingToWarnOfOrReserve(t *testing.T) {
	p := projecttest.Named(t, "roccalvena")
	if found := projecttest.Findings(derive.OnDemand(t.Context(), p)); found != nil {
		t.Errorf("check finds %q", found)
	}
	if result := prove(t, compile(t, p)); result.Standing() != verify.StandsProved {
		t.Errorf("%s: %s", result.Standing(), summary(result))
	}
}
