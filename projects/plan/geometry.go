package plan

import (
	"math"

	"itinera/interlocking/station"
)

// Point is a place or a displacement on the grid, y upward.
type Point station.Point

// Add returns the sum of two displacements.
func (p Point) Add(q Point) Point { return Point{p.X + q.X, p.Y + q.Y} }

// Sub returns the displacement from q to p.
func (p Point) Sub(q Point) Point { return Point{p.X - q.X, p.Y - q.Y} }

// Times scales a displacement.
func (p Point) Times(k float64) Point { return Point{p.X * k, p.Y * k} }

// Dot is the scalar product.
func (p Point) Dot(q Point) float64 { return p.X*q.X + p.Y*q.Y }

// Len is a displacement's length.
func (p Point) Len() float64 { return math.Hypot(p.X, p.Y) }

// Left is the displacement turned a quarter anticlockwise.
func (p Point) Left() Point { return Point{-p.Y, p.X} }

// Unit is the direction of a displacement; that of none is to the right.
func (p Point) Unit() Point {
	if length := p.Len(); length > 0 {
		return p.Times(1 / length)
	}
	return Point{X: 1}
}

// Toward returns the point a fraction of the way to q.
func (p Point) Toward(q Point, fraction float64) Point { return p.Add(q.Sub(p).Times(fraction)) }

// Along returns how far along the segment from a to b, from 0 to 1, p is nearest.
func (p Point) Along(a, b Point) float64 {
	span := b.Sub(a)
	if span == (Point{}) {
		return 0
	}
	return min(1, max(0, p.Sub(a).Dot(span)/span.Dot(span)))
}

// DistanceTo is the distance to the segment from a to b.
func (p Point) DistanceTo(a, b Point) float64 { return p.Sub(a.Toward(b, p.Along(a, b))).Len() }

// Rect is an upright rectangle.
type Rect struct{ Min, Max Point }

// Enclose returns the least rectangle that holds the points.
func Enclose(points ...Point) Rect {
	if len(points) == 0 {
		return Rect{}
	}
	r := Rect{points[0], points[0]}
	for _, p := range points[1:] {
		r = r.Union(Rect{p, p})
	}
	return r
}

// Union returns the least rectangle that holds both.
func (r Rect) Union(s Rect) Rect {
	return Rect{Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)}, Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)}}
}

// Grow adds a margin all round.
func (r Rect) Grow(margin float64) Rect {
	return Rect{r.Min.Sub(Point{margin, margin}), r.Max.Add(Point{margin, margin})}
}

func (r Rect) shifted(by Point) Rect { return Rect{r.Min.Add(by), r.Max.Add(by)} }

// nearest returns the point of the rectangle that is closest to p.
func (r Rect) nearest(p Point) Point {
	return Point{min(r.Max.X, max(r.Min.X, p.X)), min(r.Max.Y, max(r.Min.Y, p.Y))}
}

// Size is the width and the height.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Centre is the middle.
func (r Rect) Centre() Point { return r.Min.Toward(r.Max, 0.5) }

// Corners lists the corners in turn.
func (r Rect) Corners() []Point {
	return []Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}}
}

// Overlaps reports whether two rectangles have a point in common.
func (r Rect) Overlaps(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

// Contains reports whether a point lies in the rectangle.
func (r Rect) Contains(p Point) bool { return r.Overlaps(Rect{p, p}) }

// Clip cuts a segment to the part inside the rectangle, if there is one.
func (r Rect) Clip(a, b Point) (from, to Point, inside bool) {
	enter, leave := 0.0, 1.0
	for _, axis := range [2][4]float64{{a.X, b.X - a.X, r.Min.X, r.Max.X}, {a.Y, b.Y - a.Y, r.Min.Y, r.Max.Y}} {
		start, span, low, high := axis[0], axis[1], axis[2], axis[3]
		if span == 0 {
			if start < low || start > high {
				return a, b, false
			}
			continue
		}
		t, u := (low-start)/span, (high-start)/span
		enter, leave = max(enter, min(t, u)), min(leave, max(t, u))
	}
	return a.Toward(b, enter), a.Toward(b, leave), enter <= leave
}
