package verify

import (
	"cmp"
	"context"
	"runtime"
	"time"

	"itinera/interlocking/internal/induction"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// Options say how to prove. The zero value works, on every core and with no memory.
type Options struct {
	// Solvers, if there are any, take the place of the built-in one. They work side by side, each on one problem at a time.
	Solvers []Solver
	// Cache spares the slices that an earlier proof has shown, of this project or another.
	Cache    *Cache
	Progress func(done, total int)
	// Patience, if set, is the built-in solver's time for one case, past which that is undecided. It is a minute otherwise.
	Patience *time.Duration
}

// Cache remembers what has been proved, so that after an edit only the slices that
// it touches are solved again. The zero Cache is empty.
type Cache struct{ problems induction.Cache }

func (o Options) forInduction() induction.Options {
	options := induction.Options{
		Workers: runtime.GOMAXPROCS(0), Patience: station.Or(o.Patience, time.Minute), Cache: &cmp.Or(o.Cache, &Cache{}).problems, Progress: o.Progress,
	}
	if o.Progress == nil {
		options.Progress = func(int, int) {}
	}
	for _, solver := range o.Solvers {
		options.Workers, options.Others = len(o.Solvers), append(options.Others, solver.forInduction)
	}
	return options
}

// Prove proves a logic's properties. Its only error is that of the context.
func Prove(ctx context.Context, l *logic.Logic, options Options) (Result, error) {
	result, _, err := prove(ctx, l, options)
	return result, err
}

// manyRoutes is the size from which a station's trial engine is worth a garbage collection.
const manyRoutes = 1000

func prove(ctx context.Context, l *logic.Logic, options Options) (Result, *judge, error) {
	settings := options.forInduction()
	plan := settings.Cache.NewPlan()
	s := newSystem(l, plan.Circuit())
	// A large station's engine takes as much memory as its argument, so it is done with and collected first.
	tried := s.tryRoutes(ctx)
	if len(s.routes) > manyRoutes {
		runtime.GC()
	}
	a := newArgument(s, plan)
	proof, err := a.Prove(ctx, settings)
	if err != nil {
		return Result{}, nil, err
	}
	j := &judge{argument: a, proof: proof, usability: tried, reserved: map[reservationKey]bool{}, unedited: map[int]*logic.Logic{}}
	result := j.judge(ctx)
	if ctx.Err() != nil {
		return Result{}, nil, ctx.Err()
	}
	return result, j, nil
}
