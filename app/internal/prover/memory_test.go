package prover

import (
	"context"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"

	"itinera/interlocking/verify"
)

func TestAProofThatCannotEndIsUndecided(t *testing.T) {
	const spare = 16 << 20
	runtime.GC()
	for name, c := range map[string]struct {
		budget uint64
		prove  func(context.Context) (verify.Result, error)
		doubt  string
	}{
		"outgrows its budget": {currentUsage().held + spare, func(ctx context.Context) (verify.Result, error) {
			hoard := make([]byte, 4*spare)
			<-ctx.Done()
			runtime.KeepAlive(hoard)
			return verify.Result{}, ctx.Err()
		}, "MB of memory"},
		"cannot afford its model": {spare / 2, func(context.Context) (verify.Result, error) { panic("started") }, "MB of memory"},
		"panics":                  {unlimited, func(context.Context) (verify.Result, error) { panic("a bug") }, "a bug"},
	} {
		result, err := within(t.Context(), c.budget, spare/2, c.prove)
		if err != nil || result.Standing() != verify.StandsUndecided || len(result.Doubts) != 1 || !strings.Contains(result.Doubts[0].Error(), c.doubt) {
			t.Errorf("a proof that %s: %s, %v, %v", name, result.Standing(), result.Doubts, err)
		}
	}
}

func TestProofsThatOverlapLeaveTheCollectorAsItWas(t *testing.T) {
	const usual = 150
	defer debug.SetGCPercent(debug.SetGCPercent(usual))
	endFirst, endSecond := collectEarly(), collectEarly()
	endFirst()
	endSecond()
	if percent := debug.SetGCPercent(usual); percent != usual {
		t.Errorf("the collector is left at %d%%", percent)
	}
}
