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
	given          []sat.Literal
	// counts holds, by literal, how many runs in a row are given it.
	counts []uint8
}

// run is some of a slice's facts, with the literals that are given for them and the checksum of it all.
type run struct {
	first, end int
	given      []sat.Literal
	key        checksum
}

// longDisjunction is the length from which a ByCases slice has a clause taken term by term.
const longDisjunction = 12

// batch is how many runs are put to the solver together.
const batch = 64

// support is what a slice's proof rests on.
type support struct {
	premises []Fact
	// readsFurther is true if it took more than the slice's own scope.
	readsFurther bool
}

func (f *support) add(premises []Fact) {
	all := slices.Concat(f.premises, premises)
	slices.Sort(all)
	f.premises = slices.Compact(all)
}

// do carries out a task. If only some facts are in doubt it tries those first, then the whole slice, and then its
// further scope.
func (w *worker) do(ctx context.Context, t task) support {
	s, before := w.slices[t.slice], len(w.failures)
	if t.only != nil {
		if w.try(ctx, s, t.only); len(w.failures) == before {
			known := w.supports[t.slice]
			known.add(w.assumed)
			return known
		}
		// The whole slice takes up more premises, and may succeed with them.
		w.failures = w.failures[:before]
	}
	w.try(ctx, s, nil)
	found := support{premises: slices.Clone(w.assumed)}
	if len(w.failures) > before && s.Further != nil && !t.undermined {
		w.tryFurther(ctx, s, before)
		found.add(w.assumed)
		found.readsFurther = true
	}
	return found
}

// tryFurther withdraws those of a slice's failures that a wider scope proves. The others keep their narrower witness.
func (w *worker) tryFurther(ctx context.Context, s slice, first int) {
	end, further := len(w.failures), s.Further()
	s.Expands, s.Mentions = slices.Concat(s.Expands, further.Expands), slices.Concat(s.Mentions, further.Mentions)
	var doubts []Fact
	for _, failure := range w.failures[first:] {
		doubts = append(doubts, failure.Fact)
	}
	slices.Sort(doubts)
	w.try(ctx, s, doubts)
	again := w.failures[end:]
	standing := slices.DeleteFunc(w.failures[first:end], func(f Failure) bool {
		return ctx.Err() == nil && !slices.ContainsFunc(again, func(g Failure) bool { return g.Fact == f.Fact })
	})
	w.failures = w.failures[:first+len(standing)]
}

func (w *worker) try(ctx context.Context, s slice, only []Fact) {
	w.encode(s, only)
	w.loaded, w.solver.SplitsFrom = false, 0
	if s.ByCases {
		w.solver.SplitsFrom = longDisjunction
	}
	whole := w.checksum(checksum{}, w.clauses)
	var runs []run
	for first := 0; first < len(w.tried) && ctx.Err() == nil; {
		r := run{first: first, end: len(w.tried)}
		if s.Guarded {
			r = w.guardedRun(first)
		}
		r.key, first = w.checksum(w.checksum(whole, r.given), w.denials[r.first:r.end]...), r.end
		if _, known := w.options.Cache.refuted.Load(r.key); known {
			w.reused++
			w.progress(r.end - r.first)
		} else {
			runs = append(runs, r)
		}
		if len(runs) == batch || len(runs) > 0 && r.end == len(w.tried) {
			w.solved += len(runs)
			w.tryRuns(ctx, runs)
			runs = runs[:0]
		}
	}
}

func (w *worker) guardedRun(first int) run {
	r, guard := run{first: first, end: first}, w.guardOf(w.tried[first])
	for r.end < len(w.tried) && w.guardOf(w.tried[r.end]) == guard {
		r.end++
	}
	w.given = w.given[:0]
	w.conjuncts(w.circuit.Definition(guard), func(l sat.Literal) { w.given = append(w.given, l) })
	r.given = slices.Clone(w.given)
	return r
}

func (w *worker) tryRuns(ctx context.Context, runs []run) {
	if w.other != nil {
		for _, r := range runs {
			w.settle(r, func() { w.askOther(ctx, r.given, r.first, r.end) })
		}
		return
	}
	if !w.loaded {
		w.solver.Reset()
		new(feed).into(&w.solver, &w.formula)
		w.loaded, w.counts = true, append(w.counts[:0], make([]uint8, 2*len(w.inputs))...)
	}
	w.solveSharing(ctx, runs)
}

// solveSharing solves some runs by halves. The literals that all of them are given are supposed once, which saves most
// of the propagation, since neighbouring runs are given nearly the same.
func (w *worker) solveSharing(ctx context.Context, runs []run) {
	if r := runs[0]; len(runs) == 1 {
		w.solver.Supposing(r.given, func() { w.settle(r, func() { w.ask(ctx, r) }) })
		return
	}
	w.solver.Supposing(w.takeCommon(runs), func() {
		w.solveSharing(ctx, runs[:len(runs)/2])
		w.solveSharing(ctx, runs[len(runs)/2:])
	})
}

// takeCommon takes the literals that all of some runs are given out of each.
func (w *worker) takeCommon(runs []run) (common []sat.Literal) {
	for i, r := range runs {
		for _, l := range r.given {
			if int(w.counts[l]) == i {
				w.counts[l]++
			}
		}
	}
	isCommon := func(l sat.Literal) bool { return int(w.counts[l]) == len(runs) }
	first := slices.Clone(runs[0].given)
	for i := range runs {
		runs[i].given = slices.DeleteFunc(runs[i].given, isCommon)
	}
	for _, l := range first {
		if isCommon(l) {
			common = append(common, l)
		}
		w.counts[l] = 0
	}
	return common
}

// settle asks about a run, and remembers it if none of its facts fails.
func (w *worker) settle(r run, ask func()) {
	before := len(w.failures)
	if ask(); len(w.failures) == before {
		w.options.Cache.refuted.Store(r.key, true)
	}
	w.progress(r.end - r.first)
}

func (w *worker) ask(ctx context.Context, r run) {
	var deadline time.Time
	w.solver.Interrupt = func() bool {
		if deadline.IsZero() {
			deadline = time.Now().Add(w.options.Patience)
		}
		return ctx.Err() != nil || time.Now().After(deadline)
	}
	for i := r.first; i < r.end; i++ {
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
