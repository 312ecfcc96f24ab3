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

type cell struct{ x, y int }

const (
	cellSize  = 8
	mostCells = 2048
)

// cellsOf returns false for a rectangle of too many cells.
func cellsOf(r Rect) (iter.Seq[cell], bool) {
	at := func(p Point) cell { return cell{int(math.Floor(p.X / cellSize)), int(math.Floor(p.Y / cellSize))} }
	low, high := at(r.Min), at(r.Max)
	return func(yield func(cell) bool) {
		for x := low.x; x <= high.x; x++ {
			for y := low.y; y <= high.y; y++ {
				if !yield(cell{x, y}) {
					return
				}
			}
		}
	}, (high.x-low.x+1)*(high.y-low.y+1) <= mostCells
}

// Add appends shapes to the list.
func (l *List) Add(shapes ...Shape) {
	for _, shape := range shapes {
		bounds, i := shape.Bounds(), int32(len(l.Shapes))
		if i == 0 {
			l.Bounds, l.cells = bounds, map[cell][]int32{}
		}
		l.Shapes, l.Bounds = append(l.Shapes, shape), l.Bounds.Union(bounds)
		l.boxes = append(l.boxes, bounds)
		cells, few := cellsOf(bounds)
		if !few {
			l.large = append(l.large, i)
			continue
		}
		for c := range cells {
			l.cells[c] = append(l.cells[c], i)
		}
	}
}

// touching visits the shapes that reach into a rectangle, some more than once.
func (l *List) touching(r Rect) iter.Seq[int32] {
	return func(yield func(int32) bool) {
		visit := func(i int32) bool { return !l.boxes[i].Overlaps(r) || !l.Shapes[i].Touches(r) || yield(i) }
		cells, few := cellsOf(r)
		if !few {
			for i := 0; i < len(l.Shapes) && visit(int32(i)); i++ {
			}
			return
		}
		for c := range cells {
			for _, i := range l.cells[c] {
				if !visit(i) {
					return
				}
			}
		}
		for i := 0; i < len(l.large) && visit(l.large[i]); i++ {
		}
	}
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
