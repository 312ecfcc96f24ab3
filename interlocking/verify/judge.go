package verify

import (
	"context"

	"itinera/interlocking/internal/induction"
)

type judge struct {
	*argument
	proof *induction.Proof
}

func (j *judge) judge(ctx context.Context) Result { return Result{} }
