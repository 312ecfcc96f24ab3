package cad

import (
	"cmp"
	"math"
	"slices"

	"itinera/projects/plan"
)

// spacing is the distance between parallel tracks on the grid. Every other distance here is in the same units.
const spacing = 4

// frame takes a drawing, whatever its units and its bearing, to where its tracks run level and a spacing apart.
type frame struct {
	origin, axis plan.Point
	unit         float64
	// gap is the distance between parallel tracks in the drawing, or 0 if it has none.
	gap float64
}

func (f frame) turn(p plan.Point) plan.Point {
	return plan.Point{X: p.Dot(f.axis), Y: p.Dot(f.axis.Left())}
}

func (f frame) toGrid(p plan.Point) plan.Point { return f.turn(p.Sub(f.origin)).Times(1 / f.unit) }

func (f frame) toDrawing(p plan.Point) plan.Point {
	return f.origin.Add(f.axis.Times(p.X * f.unit)).Add(f.axis.Left().Times(p.Y * f.unit))
}

type segment struct{ from, to plan.Point }

func (s segment) span() plan.Point { return s.to.Sub(s.from) }

func cross(a, b plan.Point) float64 { return a.Left().Dot(b) }

// meeting returns how far along each of two segments their lines meet, in parts of its length.
func meeting(s, t segment) (alongS, alongT float64, meet bool) {
	turn, apart := cross(s.span(), t.span()), t.from.Sub(s.from)
	if math.Abs(turn) <= 1e-3*s.span().Len()*t.span().Len() {
		return 0, 0, false
	}
	return cross(apart, t.span()) / turn, cross(apart, s.span()) / turn, true
}

// vote is a bearing or a spacing that some line has. Its weight is the length of that line.
type vote struct{ value, weight float64 }

// support is the weight of the votes near a value.
func support(votes []vote, value, within float64) (weight float64) {
	for _, v := range votes {
		if math.Abs(v.value-value) <= within {
			weight += v.weight
		}
	}
	return weight
}

func frameOf(lines [][]plan.Point) frame {
	const sampled, parallel, negligible, lengthInSpacings = 1000, 0.02, 2e-5, 25
	var segments []segment
	extent := plan.Enclose(slices.Concat(lines...)...).Size().Len()
	for _, line := range lines {
		// The longest pieces of a densely surveyed line would be no fair sample.
		line = chords(line, extent*negligible)
		for i, to := range line[1:] {
			if to != line[i] {
				segments = append(segments, segment{line[i], to})
			}
		}
	}
	if segments == nil {
		return frame{axis: plan.Point{X: 1}, unit: 1}
	}
	slices.SortStableFunc(segments, func(s, t segment) int { return cmp.Compare(t.span().Dot(t.span()), s.span().Dot(s.span())) })
	segments = segments[:min(len(segments), sampled)]
	var bearings []vote
	var ends []plan.Point
	for _, s := range segments {
		bearings, ends = append(bearings, vote{math.Atan(s.span().Y / s.span().X), s.span().Len()}), append(ends, s.from, s.to)
	}
	main, most := 0, 0.0
	for i, b := range bearings {
		if weight := support(bearings, b.value, parallel); weight > most*1.001 {
			main, most = i, weight
		}
	}
	f := frame{origin: segments[main].from, axis: plan.Point{X: 1}}
	if bearing := bearings[main].value; math.Abs(bearing) > parallel/4 {
		f.axis = plan.Point{X: math.Cos(bearing), Y: math.Sin(bearing)}
	}
	size := plan.Enclose(ends...).Size().Len()
	f.gap = trackSpacing(segments, size)
	f.unit = max(cmp.Or(f.gap, size/lengthInSpacings)/spacing, 1e-9)
	return f
}

// trackSpacing is the least distance at which much of the track has a parallel neighbour, or 0.
func trackSpacing(segments []segment, extent float64) float64 {
	const parallel, alike = 0.05, 0.05
	var gaps []vote
	for _, s := range segments {
		along := s.span().Unit()
		for _, part := range []float64{0.1, 0.5, 0.9} {
			at, nearest := s.from.Toward(s.to, part), math.Inf(1)
			for _, t := range segments {
				across, on, meet := meeting(segment{at, at.Add(along.Left())}, t)
				// Lines closer than this are one line, drawn twice.
				if gap := math.Abs(across); meet && on >= 0 && on <= 1 && gap > extent/2500 && math.Abs(cross(along, t.span().Unit())) < parallel {
					nearest = min(nearest, gap)
				}
			}
			if nearest < extent {
				gaps = append(gaps, vote{nearest, s.span().Len()})
			}
		}
	}
	best, weights := 0.0, make([]float64, len(gaps))
	for i, gap := range gaps {
		weights[i] = support(gaps, gap.value, gap.value*alike)
		best = max(best, weights[i])
	}
	var least []float64
	for i, gap := range gaps {
		if weights[i] >= best/3 {
			least = append(least, gap.value)
		}
	}
	if least == nil {
		return 0
	}
	slices.Sort(least)
	count, _ := slices.BinarySearch(least, least[0]*(1+2*alike))
	return least[count/2]
}
