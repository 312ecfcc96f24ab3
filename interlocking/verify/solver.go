package verify

import (
	"context"
	"encoding/binary"
	"iter"
	"slices"
	"sync"

	"itinera/interlocking/internal/sat"

	"github.com/crillab/gophersat/solver"
)

// Literal is a variable of a CNF, from 1, or its negative.
type Literal = int32

// CNF is a problem for a Solver: its clauses one after another, each ended by 0.
type CNF struct {
	// Size is the number of variables.
	Size     int32
	Literals []Literal
}

// Solver returns a model of a CNF, a value for each variable from the first, or
// nil if there is none. On an error, the goals in hand are left undecided.
type Solver func(ctx context.Context, cnf CNF) (model []bool, err error)

// gophersat's solvers share a buffer, and two at once give false proofs.
var oneSolverAtATime sync.Mutex

// SolveHere is gophersat as a Solver: slower than the built-in one, and a second opinion
// on it. It cannot be stopped halfway, and runs one problem at a time.
func SolveHere(_ context.Context, cnf CNF) ([]bool, error) {
	oneSolverAtATime.Lock()
	defer oneSolverAtATime.Unlock()
	var clauses [][]int
	literals, start := make([]int, len(cnf.Literals)), 0
	for i, l := range cnf.Literals {
		if literals[i] = int(l); l == 0 {
			clauses, start = append(clauses, literals[start:i]), i+1
		}
	}
	s := solver.New(solver.ParseSliceNb(clauses, int(cnf.Size)))
	if s.Solve() == solver.Unsat {
		return nil, nil
	}
	return s.Model(), nil
}

// Bytes spells a CNF as little-endian numbers: its variables, its length, its literals.
func (c CNF) Bytes() []byte {
	data := make([]byte, 0, 4*(len(c.Literals)+2))
	data = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(data, uint32(c.Size)), uint32(len(c.Literals)))
	for _, l := range c.Literals {
		data = binary.LittleEndian.AppendUint32(data, uint32(l))
	}
	return data
}

func (solve Solver) forInduction(ctx context.Context, variables int, clauses iter.Seq[[]sat.Literal]) ([]bool, error) {
	cnf := CNF{Size: int32(variables)}
	for clause := range clauses {
		// A solver need not expect a clause that names a variable twice.
		distinct := slices.Compact(slices.Sorted(slices.Values(clause)))
		if slices.ContainsFunc(distinct, func(l sat.Literal) bool { return slices.Contains(distinct, l.Not()) }) {
			continue
		}
		for _, l := range distinct {
			cnf.Literals = append(cnf.Literals, (Literal(l/2)+1)*(1-2*Literal(l%2)))
		}
		cnf.Literals = append(cnf.Literals, 0)
	}
	return solve(ctx, cnf)
}
