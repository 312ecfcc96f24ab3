package induction

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/sat"
)

// Options say how to prove.
type Options struct {
	// Workers is how many slices are tried side by side.
	Workers int
	// Patience is the time for one fact.
	Patience time.Duration
	Cache    *Cache
	Progress func(done, total int)
	// Others, if there are any, take the solver's place, one for each worker.
	Others []Solver
}

// Solver returns a model of some clauses, a value for each variable, or nil if there is none.
type Solver func(ctx context.Context, variables int, clauses iter.Seq[[]sat.Literal]) ([]bool, error)

// Failure is a fact that a step can break, given all that was assumed when it was tried.
type Failure struct {
	Fact Fact
	// Round is 0 for a fact that fails by itself, and higher for one that leaned on another failure.
	Round int
	// Witness lists variables that are true before or after such a step. It is nil if time ran out.
	Witness []circuit.Var
}

// Proof is what became of a plan.
type Proof struct {
	*Plan
	Start *circuit.State
	// Failures are in the order of their rounds, and then of the plan.
	Failures []Failure
	// Solved counts the slices given to the solver; Reused, those that the cache had.
	Solved, Reused int

	options Options
	catalogue
	failed []bool
	// supports holds, by slice, what it assumed when it was last tried.
	supports []support
}

// Holds reports whether a fact was proved.
func (p *Proof) Holds(f Fact) bool { return f == NoFact || !p.failed[f] }

// task is a slice that is to be tried.
type task struct {
	slice int
	// only, if set, lists the facts that are in doubt. The others stand by precedent.
	only []Fact
	// undermined is true if it is tried again because a premise has failed.
	undermined bool
}

// Prove finds all the facts of a plan that can be proved together. Its only error is that of the context.
func (p *Plan) Prove(ctx context.Context, options Options) (*Proof, error) {
	proof := &Proof{
		Plan: p, Start: p.circuit.Start(), options: options,
		failed: make([]bool, p.Facts()), supports: make([]support, len(p.slices)),
	}
	pending := proof.firstTasks(options.Cache.last.Load())
	for f := range p.Facts() {
		if proof.aboutState[f] && !proof.Start.Satisfies(p.Clause(f)) {
			proof.failed[f], proof.Failures = true, append(proof.Failures, Failure{Fact: f, Witness: []circuit.Var{}})
		}
	}
	workers := make([]*worker, max(1, options.Workers, len(options.Others)))
	for i := range workers {
		workers[i] = &worker{}
		if len(options.Others) > 0 {
			workers[i].other = options.Others[i%len(options.Others)]
		}
	}
	for round := 0; ctx.Err() == nil; round++ {
		for _, failure := range proof.round(ctx, workers, pending) {
			failure.Round, proof.failed[failure.Fact] = round, true
			proof.Failures = append(proof.Failures, failure)
		}
		if pending = proof.undermined(); pending == nil {
			break
		}
	}
	for _, w := range workers {
		proof.Solved, proof.Reused = proof.Solved+w.solved, proof.Reused+w.reused
	}
	if ctx.Err() == nil {
		options.Cache.last.Store(proof.asPrecedent())
	}
	return proof, ctx.Err()
}

// undermined lists the slices that assumed a fact which has since failed.
func (p *Proof) undermined() (tasks []task) {
	for i := 0; i < len(p.slices) && p.Failures != nil; i++ {
		if slices.ContainsFunc(p.supports[i].premises, func(f Fact) bool { return p.failed[f] }) {
			tasks = append(tasks, task{slice: i, undermined: true})
		}
	}
	return tasks
}

// round tries some slices, all against the same facts, and records what each assumed.
func (p *Proof) round(ctx context.Context, workers []*worker, pending []task) (failures []Failure) {
	var group sync.WaitGroup
	var mutex sync.Mutex
	var next atomic.Int64
	done, total := 0, 0
	for _, t := range pending {
		total += cmp.Or(len(t.only), int(p.slices[t.slice].end-p.slices[t.slice].first))
	}
	for _, w := range workers {
		w.progress = func(facts int) {
			mutex.Lock()
			defer mutex.Unlock()
			done = min(done+facts, total)
			p.options.Progress(done, total)
		}
		group.Go(func() {
			for i := next.Add(1) - 1; i < int64(len(pending)) && ctx.Err() == nil; i = next.Add(1) - 1 {
				if w.problem == nil {
					w.problem = newProblem(p)
				}
				p.supports[pending[i].slice] = w.do(ctx, pending[i])
			}
		})
	}
	group.Wait()
	for _, w := range workers {
		failures, w.failures = append(failures, w.failures...), nil
	}
	slices.SortFunc(failures, func(a, b Failure) int { return cmp.Compare(a.Fact, b.Fact) })
	return failures
}
