package sheets

import (
	"math"
	"slices"

	"itinera/projects/plan"
)

// arrangement shares the body of one sheet between a whole plan and its blocks.
type arrangement struct {
	// room is the plan's, at the top left, and scale how large it can be drawn there.
	room  plan.Point
	scale float64
	// The blocks start so far right of the top left corner, and so far below it.
	corner plan.Point
	column column
	strips []placedStrip
}

// lowestFlow flows blocks into columns that are as low as can be, and no higher than a limit. It returns their height, or infinity.
func lowestFlow(blocks []block, columns int, limit float64) (strips []placedStrip, height float64) {
	const step = 2
	total := 0.0
	for _, b := range blocks {
		total += b.height()
	}
	for height = total / float64(columns); height <= limit; height += max(step, height/50) {
		if strips, fit := flowWithin(blocks, columns, height); fit {
			// A quarter more is worth it, if no block is then split.
			if whole, used := flow(blocks, min(limit, 1.25*height), true); used <= columns && len(whole) < len(strips) {
				strips = whole
			}
			return strips, bottomOf(strips)
		}
	}
	return nil, math.Inf(1)
}

// arrange puts the blocks under a plan of a size or to its right, whichever leaves it larger. Their
// type is the largest that costs the plan little. The scale is 0 if they leave it no room.
func arrange(body, size plan.Point, least float64, blocksFor func(column) []block) arrangement {
	var options []arrangement
	offer := func(a arrangement) {
		if a.scale = min(largestScale, a.room.X/size.X, a.room.Y/size.Y); a.scale >= least {
			options = append(options, a)
		}
	}
	for _, points := range []float64{9, 8, 7, 6} {
		// Few columns split the blocks least, and take up the height that the plan does not need.
		most, c := columnsIn(body.X, points)
		for columns := min(most, 2); ; columns = min(most, columns+1+columns/3) {
			c.width = min((body.X+blockGap)/float64(columns)-blockGap, 2*leastColumn(points))
			strips, height := lowestFlow(blocksFor(c), columns, body.Y-size.Y*least)
			offer(arrangement{room: body.Sub(plan.Point{Y: height + blockGap}), corner: plan.Point{Y: body.Y - height}, column: c, strips: strips})
			if columns == most {
				break
			}
		}
		c.width = leastColumn(points)
		blocks := blocksFor(c)
		_, columns := flow(blocks, body.Y, false)
		if strips, fit := flowWithin(blocks, columns, body.Y); fit {
			width := float64(columns) * (c.width + blockGap)
			offer(arrangement{room: body.Sub(plan.Point{X: width}), corner: plan.Point{X: body.X - width + blockGap}, column: c, strips: strips})
		}
	}
	largest := 0.0
	for _, a := range options {
		largest = max(largest, a.scale)
	}
	if i := slices.IndexFunc(options, func(a arrangement) bool { return a.scale >= 0.97*largest }); i >= 0 {
		return options[i]
	}
	return arrangement{}
}

func bottomOf(strips []placedStrip) (bottom float64) {
	for _, s := range strips {
		bottom = max(bottom, s.y+s.height)
	}
	return bottom
}
