package cad

import (
	"slices"

	"itinera/projects/plan"
)

// chords returns a line with few corners, none of those dropped being further from it than a tolerance.
// The chords at both ends of a curve are as long as may be, so that a branch clears its track at its first corner.
func chords(line []plan.Point, tolerance float64) []plan.Point {
	first, last := 0, len(line)-1
	front, back := []plan.Point{line[first]}, []plan.Point{line[last]}
	for {
		if first = chordEnd(line, first, last, tolerance); first == last {
			break
		}
		front = append(front, line[first])
		if last = chordEnd(line, last, first, tolerance); first == last {
			break
		}
		back = append(back, line[last])
	}
	slices.Reverse(back)
	return append(front, back...)
}

// chordEnd returns the furthest corner, from one toward another, that a single chord can reach.
func chordEnd(line []plan.Point, from, toward int, tolerance float64) int {
	const mostDropped, unlike = 128, 4
	step := 1
	if toward < from {
		step = -1
	}
	end := from + step
	for ; end != toward && (end-from)*step <= mostDropped; end += step {
		// Where a straight gives way to a curve, points may have their toe.
		before, after := line[end].Sub(line[end-step]).Len(), line[end].Sub(line[end+step]).Len()
		if max(before, after) > unlike*min(before, after) {
			break
		}
		if strays(line[min(from, end):max(from, end)+1], line[from], line[end+step], tolerance) {
			break
		}
	}
	return end
}

// strays reports whether any of some points is further from a segment than a tolerance.
func strays(points []plan.Point, from, to plan.Point, tolerance float64) bool {
	return slices.ContainsFunc(points, func(p plan.Point) bool { return p.DistanceTo(from, to) > tolerance })
}
