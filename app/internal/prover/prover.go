// Package prover runs proofs so that one which outgrows the machine ends undecided, and the program lives on.
package prover

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
)

// DefaultPatience is how long the solver gets for one case. Most cases take milliseconds.
const DefaultPatience = time.Minute

// Prove is verify.Prove within the memory that there is. Its only error is that of the context.
func Prove(ctx context.Context, d *derive.Design, options verify.Options) (verify.Result, error) {
	return within(
		ctx,
		memoryBudget(),
		outlay(d),
		func(ctx context.Context) (verify.Result, error) { return verify.Prove(ctx, logic.Compile(d), options) },
	)
}

// Certify is the same for verify.Certify. There is no certificate unless the station is proved.
func Certify(ctx context.Context, d *derive.Design, options verify.Options) (result verify.Result, certificate []byte, err error) {
	result, err = within(ctx, memoryBudget(), outlay(d), func(ctx context.Context) (result verify.Result, err error) {
		result, certificate, err = verify.Certify(ctx, logic.Compile(d), options)
		return result, err
	})
	return result, certificate, err
}

// AIGER is verify.AIGER, or nil if the model would not fit in memory.
func AIGER(d *derive.Design) []byte {
	if !affords(memoryBudget(), outlay(d)) {
		return nil
	}
	return verify.AIGER(logic.Compile(d))
}

// Undecided is the result of a proof that did not come to its end.
func Undecided(why message.Message) verify.Result {
	return verify.Result{Doubts: []message.Message{why}}
}

var errOutOfMemory = errors.New("out of memory")

// within stops a proof once the program holds more than a budget of bytes, and starts none whose outlay would pass that.
func within(ctx context.Context, budget, outlay uint64, prove func(context.Context) (verify.Result, error)) (result verify.Result, err error) {
	guarded, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	defer func() {
		// Sheets that wait for the verdict are still to be printed, as a draft.
		if cause := recover(); cause != nil {
			result, err = Undecided(message.New("The proof failed unexpectedly: {1}", fmt.Sprint(cause))), nil
		}
	}()
	if affords(budget, outlay) {
		defer collectEarly()()
		go watchMemory(guarded, budget, func() { stop(errOutOfMemory) })
		if result, err = prove(guarded); err == nil || ctx.Err() != nil {
			return result, err
		}
	}
	debug.FreeOSMemory()
	return Undecided(
		message.New("The proof was stopped, since it needs more than the {1} MB of memory that can be spared.", message.Number(int64(budget/1e6))),
	), nil
}
