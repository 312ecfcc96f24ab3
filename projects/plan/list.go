package plan

import (
	"iter"
	"math"
	"slices"
)

// List is a display list, in painting order, indexed by place.
type List struct {
	Shapes []Shape
	Bounds Rect
	cells  map[cell][]int32
	// boxes holds the bounds of each shape.
	boxes []Rect
	// large holds the shapes that span too many cells to be listed in each.
	large []int32
}

type cell struct{ x, y int32 }

const (
	cellSize  = 8
	mostCells = 2048
)

// cellsOf returns the first and the last cell of a rectangle, and how many it has.
func cellsOf(r Rect) (low, high cell, count int64) {
	const farthest = 1 << 29
	at := func(v float64) int32 { return int32(math.Floor(max(-farthest, min(farthest, v/cellSize)))) }
	low, high = cell{at(r.Min.X), at(r.Min.Y)}, cell{at(r.Max.X), at(r.Max.Y)}
	return low, high, (int64(high.x) - int64(low.x) + 1) * (int64(high.y) - int64(low.y) + 1)
}

// withRoom makes room for more items by doubling. Append grows a long slice by a quarter, and so copies a plan five times over.
func withRoom[T any](list []T, more int) []T {
	if len(list)+more <= cap(list) {
		return list
	}
	return slices.Grow(list, max(more, len(list)))
}

// Add appends shapes to the list.
func (l *List) Add(shapes ...Shape) {
	first := len(l.Shapes)
	l.Shapes = append(withRoom(l.Shapes, len(shapes)), shapes...)
	l.index(first)
}

// index lists each shape, from first on, in the cells that its bounds cover.
func (l *List) index(first int) {
	l.boxes = withRoom(l.boxes, len(l.Shapes)-first)
	for i := int32(first); int(i) < len(l.Shapes); i++ {
		bounds := l.Shapes[i].Bounds()
		if i == 0 {
			l.Bounds, l.cells = bounds, map[cell][]int32{}
		}
		l.Bounds, l.boxes = l.Bounds.Union(bounds), append(l.boxes, bounds)
		low, high, count := cellsOf(bounds)
		if count > mostCells {
			l.large = append(l.large, i)
			continue
		}
		for x := low.x; x <= high.x; x++ {
			for y := low.y; y <= high.y; y++ {
				const usual = 8
				in := l.cells[cell{x, y}]
				l.cells[cell{x, y}] = append(withRoom(in, max(1, usual-len(in))), i)
			}
		}
	}
}

// touching visits the shapes that reach into a rectangle, some more than once.
func (l *List) touching(r Rect) iter.Seq[int32] {
	return func(yield func(int32) bool) { l.allTouching(r, yield) }
}

// allTouching reports whether something holds for each shape that reaches into a rectangle.
func (l *List) allTouching(r Rect, holds func(int32) bool) bool {
	fails := func(i int32) bool { return l.boxes[i].Overlaps(r) && l.Shapes[i].Touches(r) && !holds(i) }
	low, high, count := cellsOf(r)
	// Whichever are fewer are gone through: the rectangle's cells, or all the shapes.
	if count > int64(len(l.Shapes)) {
		for i := range l.Shapes {
			if fails(int32(i)) {
				return false
			}
		}
		return true
	}
	for x := low.x; x <= high.x; x++ {
		for y := low.y; y <= high.y; y++ {
			if slices.ContainsFunc(l.cells[cell{x, y}], fails) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(l.large, fails)
}

// Within lists the shapes that reach into a rectangle, in painting order.
func (l *List) Within(r Rect) []Shape {
	found := slices.Compact(slices.Sorted(l.touching(r)))
	shapes := make([]Shape, len(found))
	for i, index := range found {
		shapes[i] = l.Shapes[index]
	}
	return shapes
}
