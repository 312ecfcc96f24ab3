package induction

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"maps"
	"slices"
	"time"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/sat"
)

// worker tries one slice after another.
type worker struct {
	*problem
	solver   sat.Solver
	loaded   bool
	other    Solver
	progress func(facts int)

	failures       []Failure
	solved, reused int
	bytes          []byte
}

func (w *worker) try(ctx context.Context, s slice) {
	w.encode(s)
	w.loaded = false
	whole := w.checksum(checksum{}, w.clauses)
	if !s.Guarded {
		w.tryRun(ctx, whole, nil, 0, len(w.tried))
		return
	}
	var given []sat.Literal
	for first, end := 0, 0; first < len(w.tried) && ctx.Err() == nil; first = end {
		guard := w.guardOf(w.tried[first])
		for end < len(w.tried) && w.guardOf(w.tried[end]) == guard {
			end++
		}
		given = given[:0]
		w.conjuncts(w.circuit.Definition(guard), func(l sat.Literal) { given = append(given, l) })
		w.tryRun(ctx, whole, given, first, end)
	}
}

func (w *worker) checksum(earlier checksum, lists ...[]sat.Literal) checksum {
	w.bytes = append(w.bytes[:0], earlier[:]...)
	for _, list := range lists {
		w.bytes = binary.LittleEndian.AppendUint32(w.bytes, uint32(len(list)))
		for _, l := range list {
			w.bytes = binary.LittleEndian.AppendUint32(w.bytes, uint32(l))
		}
	}
	return sha256.Sum256(w.bytes)
}

// tryRun tries some of the slice's facts, with more literals given.
func (w *worker) tryRun(ctx context.Context, formula checksum, given []sat.Literal, first, end int) {
	defer w.progress(end - first)
	key, before := w.checksum(w.checksum(formula, given), w.denials[first:end]...), len(w.failures)
	if _, known := w.options.Cache.refuted.Load(key); known {
		w.reused++
		return
	}
	w.solved++
	if w.other != nil {
		w.askOther(ctx, given, first, end)
	} else {
		w.ask(ctx, given, first, end)
	}
	if len(w.failures) == before {
		w.options.Cache.refuted.Store(key, true)
	}
}

func (w *worker) ask(ctx context.Context, given []sat.Literal, first, end int) {
	if !w.loaded {
		w.solver.Reset()
		new(feed).into(&w.solver, &w.formula)
		w.loaded = true
	}
	var deadline time.Time
	w.solver.Interrupt = func() bool {
		if deadline.IsZero() {
			deadline = time.Now().Add(w.options.Patience)
		}
		return ctx.Err() != nil || time.Now().After(deadline)
	}
	w.solver.Supposing(given, func() {
		for i := first; i < end; i++ {
			answer := sat.Unknown
			if deadline = (time.Time{}); w.options.Patience > 0 && ctx.Err() == nil {
				w.focus(&w.solver, w.denials[i])
				answer = w.solver.Solve(w.denials[i]...)
			}
			switch answer {
			case sat.Satisfiable:
				w.fail(i, w.solver.Holds)
			case sat.Unknown:
				w.failures = append(w.failures, Failure{Fact: w.tried[i]})
			case sat.Unsatisfiable:
			}
		}
	})
}

// Only so many failures of a round keep their witness, which can be as large as the slice.
const mostWitnesses = 64

func (w *worker) fail(i int, holds func(sat.Literal) bool) {
	failure := Failure{Fact: w.tried[i], Witness: []circuit.Var{}}
	for _, v := range w.taken {
		now, before := w.values[2*v], w.values[2*v+1]
		if len(w.failures) < mostWitnesses && (now != 0 && holds(now-1) || before != 0 && holds(before-1)) {
			failure.Witness = append(failure.Witness, v)
		}
	}
	w.failures = append(w.failures, failure)
}

// askOther asks whether any of the facts can be broken, and again without those that can, until none can.
func (w *worker) askOther(ctx context.Context, given []sat.Literal, first, end int) {
	clauses, variables := len(w.clauses), len(w.inputs)
	defer func() { w.clauses, w.inputs = w.clauses[:clauses], w.inputs[:variables] }()
	for _, l := range given {
		w.add(l)
	}
	standing := map[int]sat.Literal{}
	for i := first; i < end; i++ {
		standing[i] = w.fresh()
		for _, l := range w.denials[i] {
			w.add(standing[i].Not(), l)
		}
	}
	for base := len(w.clauses); len(standing) > 0; w.clauses = w.clauses[:base] {
		w.add(slices.Sorted(maps.Values(standing))...)
		model, err := w.other(ctx, len(w.inputs), w.each(0))
		if err == nil && model == nil {
			return
		}
		holds := func(l sat.Literal) bool { return model[l/2] == (l&1 == 0) }
		// An answer that breaks nothing is no model, and then nothing here is trusted.
		trusted := err == nil && len(model) >= len(w.inputs) && slices.ContainsFunc(slices.Collect(maps.Values(standing)), holds)
		for i, broken := range standing {
			if !trusted {
				w.failures = append(w.failures, Failure{Fact: w.tried[i]})
			} else if holds(broken) {
				w.fail(i, holds)
			} else {
				continue
			}
			delete(standing, i)
		}
	}
}
