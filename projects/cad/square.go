package cad

import (
	"math"
	"slices"

	"itinera/interlocking/station"
)

// square moves a schematic onto the grid, with its connections at 45°. It reports false, and places nothing, if the drawing is no schematic.
func (w *web) square() bool {
	const steepest = 4
	isLevel := func(r *rail) bool { return math.Abs(r.segment().span().Y) < 2*touching }
	var slopes []float64
	for _, r := range w.rails {
		if span := r.segment().span(); !isLevel(r) {
			slopes = append(slopes, math.Abs(span.Y/span.X))
		}
	}
	stretch := 1.0
	if slices.Sort(slopes); slopes != nil {
		if stretch = slopes[len(slopes)/2]; slopes[len(slopes)-1] > steepest || slopes[0] < stretch/steepest {
			return false
		}
	}
	if math.Abs(stretch-1) < 0.05 {
		stretch = 1
	}
	places := map[*vertex]station.Point{}
	var place func(v *vertex, at station.Point)
	place = func(v *vertex, at station.Point) {
		places[v] = at
		for _, r := range v.rails {
			far := r.far(v)
			if _, placed := places[far]; !placed && !isLevel(r) {
				y := whole(far.at.Y)
				place(far, station.Point{X: at.X + math.Copysign(y-at.Y, far.at.X-v.at.X), Y: y})
			}
		}
	}
	taken, left := map[station.Point]bool{}, math.Inf(1)
	for _, v := range w.vertices {
		left = min(left, v.at.X)
	}
	for _, v := range w.vertices {
		if _, placed := places[v]; !placed {
			place(v, station.Point{X: whole((v.at.X - left) * stretch), Y: whole(v.at.Y)})
		}
		taken[places[v]] = true
	}
	isSpoilt := func(r *rail) bool {
		from, to := places[r.ends[0]], places[r.ends[1]]
		run, rise := to.X-from.X, math.Abs(to.Y-from.Y)
		return run*r.segment().span().X <= 0 || rise != 0 && rise != math.Abs(run)
	}
	if len(taken) < len(w.vertices) || slices.ContainsFunc(w.rails, isSpoilt) {
		return false
	}
	for v, at := range places {
		v.grid = &at
	}
	return true
}

// whole rounds, and never to minus zero.
func whole(v float64) float64 { return math.Floor(v + 0.5) }
