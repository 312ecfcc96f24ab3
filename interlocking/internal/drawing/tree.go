package drawing

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
)

// tree finds the strokes that lie near each other without trying every pair. It is a complete binary tree in
// an array: entry 1 is the root, the children of i are 2i and 2i+1, and the second half holds the leaves.
type tree struct {
	bounds []octagon
	// strokes holds the index of each leaf's stroke.
	strokes []int
	// budget is the comparisons that are left. No schematic drawing comes near using it up.
	budget int
}

const comparisonsPerStroke = 500

func newTree(strokes []stroke) *tree {
	leaves := 1 << bits.Len(uint(len(strokes)))
	t := &tree{bounds: make([]octagon, 2*leaves), strokes: inZOrder(strokes), budget: comparisonsPerStroke * leaves}
	far := math.Inf(1)
	for i := range leaves {
		if t.bounds[leaves+i] = (octagon{[4]float64{far, far, far, far}, [4]float64{-far, -far, -far, -far}}); i < len(strokes) {
			t.bounds[leaves+i] = strokes[t.strokes[i]].bounds()
		}
	}
	for i := leaves - 1; i > 0; i-- {
		t.bounds[i] = t.bounds[2*i].union(t.bounds[2*i+1])
	}
	return t
}

// inZOrder sorts the indices of strokes by the interleaved bits of their middles, which keeps neighbours together.
func inZOrder(strokes []stroke) []int {
	order, cells := make([]int, len(strokes)), make([][2]uint32, len(strokes))
	cell := func(a, b float64) uint32 { return uint32(int64(a+b) + math.MaxInt32) }
	for i, s := range strokes {
		order[i], cells[i] = i, [2]uint32{cell(s.from.X, s.to.X), cell(s.from.Y, s.to.Y)}
	}
	slices.SortFunc(order, func(i, j int) int {
		a, b, axis := cells[i], cells[j], 0
		if bits.Len32(a[1]^b[1]) > bits.Len32(a[0]^b[0]) {
			axis = 1
		}
		return cmp.Or(cmp.Compare(a[axis], b[axis]), i-j)
	})
	return order
}

// pairs visits each two strokes, under two entries of one level, whose bounds overlap. It reports false if visit or the budget stopped it.
func (t *tree) pairs(a, b int, visit func(i, j int) bool) bool {
	leaves := len(t.bounds) / 2
	switch t.budget--; {
	case t.budget < 0:
		return false
	case !t.bounds[a].overlaps(&t.bounds[b]):
		return true
	case a >= leaves:
		return a == b || visit(t.strokes[a-leaves], t.strokes[b-leaves])
	default:
		return t.pairs(2*a, 2*b, visit) && t.pairs(2*a, 2*b+1, visit) && t.pairs(2*a+1, 2*b+1, visit) && (a == b || t.pairs(2*a+1, 2*b, visit))
	}
}
