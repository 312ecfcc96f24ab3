package verify

import (
	"cmp"
	"context"
	"crypto/sha256"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
)

// induction finds the facts that can be proved together.
type induction struct {
	*model
	Options
	failed         map[fact]bool
	solved, reused atomic.Int64
}

func newInduction(m *model, options Options) *induction {
	if len(options.Solvers) == 0 {
		options.Solvers = []Solver{SolveHere}
	}
	if options.Cache == nil {
		options.Cache = &Cache{}
	}
	if options.Progress == nil {
		options.Progress = func(int, int) {}
	}
	return &induction{model: m, Options: options, failed: map[fact]bool{}}
}

// run goes through all slices until a round drops no fact. Only such a round proves anything.
func (n *induction) run(ctx context.Context) error {
	slicers := n.slicers()
	for {
		var next atomic.Int64
		var workers sync.WaitGroup
		var mutex sync.Mutex
		dropped, done := maps.Clone(n.failed), 0
		for _, solve := range n.Solvers {
			workers.Go(func() {
				p := newProblem(n.model)
				p.failed = n.failed
				for i := next.Add(1) - 1; i < int64(len(slicers)) && ctx.Err() == nil; i = next.Add(1) - 1 {
					failures := n.check(ctx, p, slicers[i](), solve)
					mutex.Lock()
					for _, f := range failures {
						dropped[f] = true
					}
					done++
					n.Progress(done, len(slicers))
					mutex.Unlock()
				}
			})
		}
		if workers.Wait(); ctx.Err() != nil || len(dropped) == len(n.failed) {
			return ctx.Err()
		}
		n.failed = dropped
	}
}

// check returns the goals of a slice that are false at the start, or that a step can break.
func (n *induction) check(ctx context.Context, p *problem, s slice, solve Solver) (failures []fact) {
	var goals []fact
	for _, goal := range s.goals {
		switch {
		case n.failed[goal]:
		case n.holdsAtStart(goal):
			goals = append(goals, goal)
		default:
			failures = append(failures, goal)
		}
	}
	for len(goals) > 0 {
		breaks := p.encode(s, goals)
		sum := checksum(sha256.Sum256(p.Bytes()))
		if _, known := n.Cache.unsatisfiable.Load(sum); known {
			n.reused.Add(1)
			break
		}
		n.solved.Add(1)
		model, err := solve(ctx, p.CNF)
		if err == nil && model == nil {
			n.Cache.unsatisfiable.Store(sum, true)
			break
		}
		var standing []fact
		for i, goal := range goals {
			if err == nil && !model[breaks[i]-1] {
				standing = append(standing, goal)
			} else {
				failures = append(failures, goal)
			}
		}
		if len(standing) == len(goals) {
			// The solver's model is none: trust nothing here.
			return append(failures, goals...)
		}
		goals = standing
	}
	return failures
}

func (m *model) holdsAtStart(f fact) bool {
	return !slices.ContainsFunc(m.clauses(f), func(c clause) bool { return !slices.ContainsFunc(c, m.start.Holds) })
}

// failures lists the cases of a property that were not proved.
func (n *induction) failures(property Property) []fact {
	facts := slices.DeleteFunc(slices.Collect(maps.Keys(n.failed)), func(f fact) bool { return f.property() != property })
	slices.SortFunc(facts, func(f, g fact) int {
		return cmp.Or(cmp.Compare(f.kind, g.kind), cmp.Compare(f.a, g.a), cmp.Compare(f.b, g.b))
	})
	return facts
}
