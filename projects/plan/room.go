package plan

import "math"

// spot is a place for a label: it starts at a point, and extends away from it.
type spot struct{ at, away Point }

func (s spot) box(size Point) Rect {
	half := size.Times(0.5)
	centre := s.at.Add(s.away.Times(math.Abs(s.away.X)*half.X + math.Abs(s.away.Y)*half.Y))
	return Rect{centre.Sub(half), centre.Add(half)}
}

// around lists spots at a distance from a point, those on the preferred side first.
func around(centre, preferred Point, distance float64) []spot {
	var spots []spot
	for _, away := range []Point{preferred, preferred.Times(-1)} {
		for _, slide := range []float64{0, -0.7, 0.7, -1.4, 1.4} {
			spots = append(spots, spot{centre.Add(away.Times(distance)).Add(away.Left().Times(slide)), away})
		}
	}
	return spots
}

// findRoom returns the first spot where a box touches nothing drawn so far. If
// none is free it looks in widening circles about the first.
func (p *Plan) findRoom(size Point, spots []spot) Rect {
	for _, s := range spots {
		if box := s.box(size); p.isFree(box) {
			return box
		}
	}
	const directions, step, farthest = 12, 0.6, 40
	for distance := step; distance < farthest; distance += step + distance/8 {
		for i := range directions {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / directions)
			if box := (spot{spots[0].at.Add(Point{sin, cos}.Times(distance)), spots[0].away}).box(size); p.isFree(box) {
				return box
			}
		}
	}
	return spots[0].box(size)
}

func (p *Plan) isFree(box Rect) bool {
	const gap = 0.08
	for i := range p.touching(box.Grow(gap)) {
		if ink := p.Shapes[i].Ink; ink != InkPlatform && ink != InkZone {
			return false
		}
	}
	return true
}
