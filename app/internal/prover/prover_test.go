package prover_test

import (
	"context"
	"errors"
	"testing"

	"itinera/app/internal/prover"
	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

func TestCancellingStopsAProof(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	d := projecttest.Design(t, projecttest.Example(t))
	result, err := prover.Prove(ctx, d, verify.Options{Progress: func(int, int) { cancel() }})
	if !errors.Is(err, context.Canceled) || result.Verdict() != verify.Undecided {
		t.Errorf("got %s, %v", result.Verdict().Word(), err)
	}
}
