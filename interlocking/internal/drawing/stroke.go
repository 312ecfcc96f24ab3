package drawing

import (
	"math"

	"itinera/interlocking/station"
)

// touching is how near, in grid units, two things are drawn when they look like one.
const touching = 0.01

// stroke is a track as it is drawn.
type stroke struct {
	step     station.Step
	from, to station.Point
}

func between(a, b station.Point) station.Point { return station.Point{X: b.X - a.X, Y: b.Y - a.Y} }

func dot(a, b station.Point) float64 { return a.X*b.X + a.Y*b.Y }

func (s stroke) span() station.Point { return between(s.from, s.to) }

func (s stroke) length() float64 { return math.Sqrt(dot(s.span(), s.span())) }

// side is positive for a point on the left of the stroke, and negative on its right.
func (s stroke) side(p station.Point) float64 {
	span, offset := s.span(), between(s.from, p)
	return span.X*offset.Y - span.Y*offset.X
}

func (s stroke) passesOver(p station.Point) bool {
	span, offset, along := s.span(), between(s.from, p), 0.0
	if span != (station.Point{}) {
		along = min(1, max(0, dot(offset, span)/dot(span, span)))
	}
	miss := station.Point{X: offset.X - along*span.X, Y: offset.Y - along*span.Y}
	return dot(miss, miss) < touching*touching
}

func (s stroke) crosses(t stroke) bool {
	return s.side(t.from)*s.side(t.to) < 0 && t.side(s.from)*t.side(s.to) < 0
}

// octagon bounds strokes across, upward and along both diagonals, so that it fits tracks at 45° as tightly as level ones.
type octagon struct{ low, high [4]float64 }

func (s stroke) bounds() (o octagon) {
	project := func(p station.Point) [4]float64 { return [4]float64{p.X, p.Y, p.X + p.Y, p.X - p.Y} }
	from, to := project(s.from), project(s.to)
	for axis := range from {
		o.low[axis], o.high[axis] = min(from[axis], to[axis])-touching, max(from[axis], to[axis])+touching
	}
	return o
}

func (o octagon) union(other octagon) octagon {
	for axis := range o.low {
		o.low[axis], o.high[axis] = min(o.low[axis], other.low[axis]), max(o.high[axis], other.high[axis])
	}
	return o
}

func (o *octagon) overlaps(other *octagon) bool {
	for axis := range o.low {
		if o.low[axis] > other.high[axis] || other.low[axis] > o.high[axis] {
			return false
		}
	}
	return true
}
