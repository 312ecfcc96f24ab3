package dxf

import (
	"math"
	"slices"

	"itinera/projects/plan"
)

// transformation takes a point to origin + X·x + Y·y.
type transformation struct{ x, y, origin plan.Point }

func identity() transformation { return transformation{x: plan.Point{X: 1}, y: plan.Point{Y: 1}} }

func (t transformation) turn(p plan.Point) plan.Point { return t.x.Times(p.X).Add(t.y.Times(p.Y)) }

func (t transformation) apply(p plan.Point) plan.Point { return t.origin.Add(t.turn(p)) }

func (t transformation) after(inner transformation) transformation {
	return transformation{t.turn(inner.x), t.turn(inner.y), t.apply(inner.origin)}
}

func (t transformation) applyAll(points []plan.Point) []plan.Point {
	moved := make([]plan.Point, len(points))
	for i, p := range points {
		moved[i] = t.apply(p)
	}
	return moved
}

// planeOf gives an entity's own axes, by the format's "arbitrary axis" rule. An extrusion downward mirrors it.
func planeOf(e entity) transformation {
	const nearlyUpright = 1.0 / 64
	lean, z := e.point(210), e.number(230, 1)
	if length := math.Hypot(lean.Len(), z); length > 0 {
		lean, z = lean.Times(1/length), z/length
	}
	if max(math.Abs(lean.X), math.Abs(lean.Y)) < nearlyUpright {
		return transformation{x: plan.Point{X: math.Copysign(1, z)}, y: plan.Point{Y: 1}}
	}
	return transformation{x: lean.Unit().Left(), y: lean.Unit().Times(-z)}
}

func radians(degrees float64) float64 { return degrees * math.Pi / 180 }

func direction(angle float64) plan.Point { return plan.Point{X: math.Cos(angle), Y: math.Sin(angle)} }

// detail is how many chords stand for each 5° of an arc.
type detail int

// coarse will do for a symbol. At fine, chords stray from a curve of 3,000 m radius by less than a centimetre.
const coarse, fine detail = 1, 20

// course returns the line that an entity draws, and false if it is of a kind that draws none.
func (d detail) course(e entity) ([]plan.Point, bool) {
	const closed, spatial, mesh, splineFrame = 1, 8, 16 | 64, 16
	var corners []corner
	switch e.kind {
	case "LINE":
		return []plan.Point{e.point(10), e.point(11)}, true
	case "ARC", "CIRCLE":
		radius, from := e.number(40, 0), radians(e.number(50, 0))
		return planeOf(e).applyAll(d.arc(circle(e.point(10), radius), from, sweep(from, radians(e.number(51, 0))))), true
	case "ELLIPSE":
		major, from := e.point(11), e.number(41, 0)
		minor := major.Left().Times(math.Copysign(e.number(40, 1), e.number(230, 1)))
		return d.arc(transformation{major, minor, e.point(10)}, from, sweep(from, e.number(42, 0))), true
	case "SOLID", "TRACE":
		fourth := e.point(12)
		if _, found := e.find(13); found {
			fourth = e.point(13)
		}
		return planeOf(e).applyAll([]plan.Point{e.point(10), e.point(11), fourth, e.point(12), e.point(10)}), true
	case "SPLINE":
		return d.spline(e), true
	case "LWPOLYLINE":
		corners = lightCorners(e)
	case "POLYLINE":
		if e.flagged(mesh) {
			return nil, false
		}
		for _, vertex := range e.parts {
			if !vertex.flagged(splineFrame) {
				corners = append(corners, corner{vertex.point(10), vertex.number(42, 0)})
			}
		}
	default:
		return nil, false
	}
	if e.flagged(closed) && len(corners) > 0 {
		corners = append(corners, corners[0])
	}
	if e.kind == "POLYLINE" && e.flagged(spatial) {
		return d.bulged(corners), true
	}
	return planeOf(e).applyAll(d.bulged(corners)), true
}

// corner is a polyline's vertex. bulge is the tangent of a quarter of the arc to the next.
type corner struct {
	plan.Point
	bulge float64
}

func lightCorners(e entity) (corners []corner) {
	for _, p := range e.pairs {
		switch last := len(corners) - 1; {
		case p.code == 10:
			corners = append(corners, corner{Point: plan.Point{X: p.number}})
		case p.code == 20 && last >= 0:
			corners[last].Y = p.number
		case p.code == 42 && last >= 0:
			corners[last].bulge = p.number
		}
	}
	return corners
}

func (d detail) bulged(corners []corner) (points []plan.Point) {
	const straight = 1e-6
	for i, c := range corners {
		if points = append(points, c.Point); len(points) > MaxCorners {
			break
		}
		if i+1 < len(corners) && math.Abs(c.bulge) > straight {
			chord := corners[i+1].Sub(c.Point)
			centre := c.Add(chord.Times(0.5)).Add(chord.Left().Times((1/c.bulge - c.bulge) / 4))
			spoke := c.Sub(centre)
			curve := d.arc(circle(centre, spoke.Len()), math.Atan2(spoke.Y, spoke.X), 4*math.Atan(c.bulge))
			points = append(points, curve[1:len(curve)-1]...)
		}
	}
	return points
}

func circle(centre plan.Point, radius float64) transformation {
	return transformation{plan.Point{X: radius}, plan.Point{Y: radius}, centre}
}

// sweep is the anticlockwise turn between two angles: a whole one if they are the same.
func sweep(from, to float64) float64 {
	if turn := math.Mod(math.Mod(to-from, 2*math.Pi)+2*math.Pi, 2*math.Pi); turn > 1e-9 {
		return turn
	}
	return 2 * math.Pi
}

func (d detail) arc(shape transformation, from, turn float64) []plan.Point {
	step, chords := radians(5)/float64(d), 1.0
	if math.Abs(turn) > step {
		chords = math.Ceil(math.Abs(turn) / step)
	}
	points := make([]plan.Point, int(chords)+1)
	for i := range points {
		points[i] = shape.apply(direction(from + turn*float64(i)/chords))
	}
	return points
}

// spline follows the control points by de Boor's algorithm. Without sound ones, it joins the points that the curve passes.
func (d detail) spline(e entity) []plan.Point {
	const highestDegree = 11
	chordsPerSpan := 8 * int(d)
	controls, knots, weights, degree := e.points(10), e.numbers(40), e.numbers(41), int(e.number(71, 3))
	if degree < 1 || degree > highestDegree || len(controls) <= degree || len(knots) != len(controls)+degree+1 || !slices.IsSorted(knots) {
		if passed := e.points(11); len(passed) > 1 {
			return passed
		}
		return controls
	}
	if len(weights) != len(controls) {
		weights = slices.Repeat([]float64{1}, len(controls))
	}
	var points []plan.Point
	for span := degree; span < len(controls) && len(points) <= MaxCorners; span++ {
		for chord := min(len(points), 1); chord <= chordsPerSpan && knots[span] < knots[span+1]; chord++ {
			t := knots[span] + (knots[span+1]-knots[span])*float64(chord)/float64(chordsPerSpan)
			var p [highestDegree + 1]plan.Point
			var w [highestDegree + 1]float64
			for j := range degree + 1 {
				w[j] = weights[span-degree+j]
				p[j] = controls[span-degree+j].Times(w[j])
			}
			for round := 1; round <= degree; round++ {
				for j := degree; j >= round; j-- {
					low := knots[span-degree+j]
					part := (t - low) / (knots[span+j+1-round] - low)
					p[j], w[j] = p[j-1].Toward(p[j], part), w[j-1]+(w[j]-w[j-1])*part
				}
			}
			points = append(points, p[degree].Times(1/w[degree]))
		}
	}
	return points
}
