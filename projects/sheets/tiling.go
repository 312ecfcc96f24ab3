package sheets

import (
	"cmp"
	"math"
	"slices"

	"itinera/projects/plan"
)

// legibleScale is the least scale, in millimetres for each grid unit, at which no text is under smallestText.
func legibleScale(shapes []plan.Shape) float64 {
	smallest := plan.SmallSize
	for _, shape := range shapes {
		if shape.Form == plan.Text && shape.Size > 0 {
			smallest = min(smallest, shape.Size)
		}
	}
	return smallestText / smallest
}

// tiling is an area of a plan cut into equal tiles that overlap. Its lengths are in grid units.
type tiling struct {
	columns, rows int
	// corner is the top left one of the first tile; step leads from a tile to the next.
	corner, size, step plan.Point
	// tiles holds those that are printed, row by row within each column.
	tiles []*tile
	at    map[[2]int]*tile
	// track is all that the key maps show of the plan.
	track plan.List
}

type tile struct {
	column, row int
	area        plan.Rect
	printed     spot
}

// leastOverlap is what two neighbouring tiles share at the least, in millimetres.
const leastOverlap = 15.0

// overlapFor is wide enough for a label that one tile cuts to be whole on the next, unless it takes a third of a tile.
func overlapFor(shapes []plan.Shape, scale float64, size plan.Point) plan.Point {
	overlap := plan.Point{X: leastOverlap / scale, Y: leastOverlap / scale}
	for _, shape := range shapes {
		if shape.Form == plan.Text {
			overlap.X = max(overlap.X, min(size.X/3, shape.Bounds().Size().X))
		}
	}
	return overlap
}

// tilesAlong is how many tiles of a size cover a length.
func tilesAlong(length, size, overlap float64) int {
	return max(1, int(math.Ceil((length-overlap)/(size-overlap))))
}

// newTiling centres the tiles on an area, and leaves out those that would be empty.
func newTiling(drawn *plan.List, area plan.Rect, size, overlap plan.Point) *tiling {
	t := &tiling{
		columns: tilesAlong(area.Size().X, size.X, overlap.X), rows: tilesAlong(area.Size().Y, size.Y, overlap.Y),
		size: size, step: size.Sub(overlap), at: map[[2]int]*tile{},
	}
	t.track.Add(plan.Unbroken(drawn.Shapes)...)
	whole := plan.Point{X: float64(t.columns)*t.step.X + overlap.X, Y: float64(t.rows)*t.step.Y + overlap.Y}
	t.corner = area.Centre().Add(plan.Point{X: -whole.X / 2, Y: whole.Y / 2})
	for column := range t.columns {
		for row := range t.rows {
			if r := t.span(column, row, 1, 1); t.columns*t.rows == 1 || len(drawn.Within(r)) > 0 {
				t.at[[2]int{column, row}] = &tile{column: column, row: row, area: r}
				t.tiles = append(t.tiles, t.at[[2]int{column, row}])
			}
		}
	}
	return t
}

// within lists the tiles whose middles are in a window.
func (t *tiling) within(window plan.Rect) []*tile {
	first, _ := slices.BinarySearchFunc(t.tiles, window.Min.X, func(of *tile, x float64) int { return cmp.Compare(of.area.Centre().X, x) })
	var found []*tile
	for _, of := range t.tiles[first:] {
		if of.area.Centre().X > window.Max.X {
			break
		}
		if window.Contains(of.area.Centre()) {
			found = append(found, of)
		}
	}
	return found
}

// span is the area of so many columns and rows, from a tile on.
func (t *tiling) span(column, row, columns, rows int) plan.Rect {
	corner := t.corner.Add(plan.Point{X: float64(column) * t.step.X, Y: -float64(row) * t.step.Y})
	return plan.Enclose(corner, corner.Add(plan.Point{X: t.size.X + float64(columns-1)*t.step.X, Y: -t.size.Y - float64(rows-1)*t.step.Y}))
}

// core is a tile without its half of each overlap. The cores meet edge to edge.
func (t *tiling) core(of *tile) plan.Rect {
	half := t.step.Times(0.5)
	return plan.Enclose(of.area.Centre().Sub(half), of.area.Centre().Add(half))
}

// holding returns the tile in whose core a point lies, or nil.
func (t *tiling) holding(p plan.Point) *tile {
	half := t.size.Sub(t.step).Times(0.5)
	column, row := int((p.X-t.corner.X-half.X)/t.step.X), int((t.corner.Y-half.Y-p.Y)/t.step.Y)
	return t.at[[2]int{max(0, min(column, t.columns-1)), max(0, min(row, t.rows-1))}]
}
