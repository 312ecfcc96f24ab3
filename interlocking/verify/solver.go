package verify

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"sync"

	"github.com/crillab/gophersat/solver"
)

// Solver returns a model of a CNF, a value for each variable from the first, or
// nil if there is none. On an error, the goals in hand are left undecided.
type Solver func(ctx context.Context, cnf CNF) (model []bool, err error)

// gophersat's solvers share a buffer, and two at once give false proofs.
var oneSolverAtATime sync.Mutex

// SolveHere is the Solver of this process. It cannot be stopped halfway, and runs
// one problem at a time; other processes give speed and cancelling.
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

// Cache remembers the problems that have no model, by checksum. An edit changes
// only the problems of the slices that it touches. The zero Cache is empty.
type Cache struct{ unsatisfiable sync.Map }

type checksum [sha256.Size]byte
