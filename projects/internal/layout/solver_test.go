package layout

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestSolverFindsTheLeastCost(t *testing.T) {
	const size, values = 4, 13
	for seed := range uint64(40) {
		random := rand.New(rand.NewPCG(seed, 0))
		var s system
		for range size {
			s.variable(random.IntN(9))
		}
		type wish struct{ low, high, gap, price int }
		wishes := make([]wish, 7)
		for i := range wishes {
			w := wish{random.IntN(size), random.IntN(size), random.IntN(5) - 2, 1 + random.IntN(9)}
			wishes[i] = w
			s.prefer(w.low, w.high, w.gap, w.price)
		}
		cost := func(x []int) (total int) {
			for _, w := range wishes {
				total += w.price * max(0, x[w.low]+w.gap-x[w.high])
			}
			return total
		}
		least := math.MaxInt
		for i := range values * values * values {
			least = min(least, cost([]int{values / 2, i % values, i / values % values, i / values / values}))
		}
		if got := cost(s.solve()); got != least {
			t.Errorf("seed %d costs %d, and could cost %d", seed, got, least)
		}
	}
}
