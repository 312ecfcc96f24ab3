package canvas

import (
	"math"

	"itinera/projects/plan"
)

// onUnderlay returns the place on a CAD drawing's lines that a pointer means: a corner if one is close, else a point of the nearest line.
func onUnderlay(lines *plan.List, pointer plan.Point) (at plan.Point, found bool) {
	const reach = 0.9
	if lines == nil {
		return at, false
	}
	least := math.Inf(1)
	consider := func(p plan.Point, distance, handicap float64) {
		if distance <= reach && distance+handicap < least {
			at, least, found = p, distance+handicap, true
		}
	}
	for _, shape := range lines.Within(plan.Enclose(pointer).Grow(reach)) {
		for i := 1; i < len(shape.Points); i++ {
			from, to := shape.Points[i-1], shape.Points[i]
			consider(from, from.Sub(pointer).Len(), 0)
			consider(to, to.Sub(pointer).Len(), 0)
			consider(from.Toward(to, snapped(pointer, 1).Along(from, to)), pointer.DistanceTo(from, to), reach)
		}
	}
	// A drawing's ends are often a little off, and the track should not be.
	return snapped(at, 0.5), found
}
