package plan

import (
	"iter"
	"math"

	"itinera/interlocking/station"
)

// spot is a place for a label: it starts at a point, and extends away from it.
type spot struct{ at, away Point }

func (s spot) box(size Point) Rect {
	return boxAbout(s.at.Add(s.away.Times(math.Abs(s.away.X)*size.X/2+math.Abs(s.away.Y)*size.Y/2)), size)
}

// around lists spots at a distance from a point, those on the preferred side first.
func around(centre, preferred Point, distance float64) []spot {
	slides := [...]float64{0, -0.7, 0.7, -1.4, 1.4}
	spots := make([]spot, 0, 2*len(slides))
	for _, away := range []Point{preferred, preferred.Times(-1)} {
		for _, slide := range slides {
			spots = append(spots, spot{centre.Add(away.Times(distance)).Add(away.Left().Times(slide)), away})
		}
	}
	return spots
}

// room records what is drawn so far, so that signals and labels can be put where nothing is.
type room struct {
	// rails holds each track whole, as wide as the strip that it keeps for itself. All else is in taken.
	rails, taken List
}

// breathing is the least space between a label and anything else.
const breathing = 0.08

func (r *room) take(box Rect) { r.taken.Add(Polygon(InkPaper, box.Min, box.Max)) }

func (r *room) isFree(box Rect) bool { return r.isFreeOn(station.Ref{}, box) }

// isFreeOn is isFree for a box that may lie on one track.
func (r *room) isFreeOn(track station.Ref, box Rect) bool {
	box = box.Grow(breathing)
	return r.rails.allTouching(box, func(i int32) bool { return r.rails.Shapes[i].Owner == track }) &&
		r.taken.allTouching(box, func(int32) bool { return false })
}

// nearby visits boxes in widening circles about a point, as far as it is worth looking.
func nearby(centre, size Point) iter.Seq[Rect] {
	const step, farthest = 0.35, 40
	return func(yield func(Rect) bool) {
		for distance := step; distance < farthest; distance += step + distance/10 {
			for _, way := range compass {
				if !yield(spot{centre.Add(way.Times(distance)), way}.box(size)) {
					return
				}
			}
		}
	}
}

var compass = func() (ways [16]Point) {
	for i := range ways {
		ways[i].X, ways[i].Y = math.Sincos(2 * math.Pi * float64(i) / float64(len(ways)))
	}
	return ways
}()

// search always finds a free box, and near a point if it can. It goes a little farther for one
// whose leader would cross no other label.
func (r *room) search(near, size Point) Rect {
	const mostTries = 12
	var free []Rect
	for box := range nearby(near, size) {
		if !r.isFree(box) {
			continue
		}
		if r.isInSight(near, box.nearest(near)) {
			return box
		}
		if free = append(free, box); len(free) == mostTries {
			break
		}
	}
	if len(free) > 0 {
		return free[0]
	}
	return spot{Point{near.X, r.bounds().Max.Y + 2*breathing}, Point{Y: 1}}.box(size)
}

// isInSight reports whether a line crosses no label or signal, but for that in which it starts.
func (r *room) isInSight(from, to Point) bool {
	for i := range r.taken.touching(Enclose(from, to)) {
		box := r.taken.boxes[i]
		if _, _, crosses := box.Clip(from, to); crosses && r.taken.Shapes[i].Ink == InkPaper && !box.Contains(from) {
			return false
		}
	}
	return true
}

func (r *room) bounds() Rect {
	if len(r.taken.Shapes) == 0 {
		return r.rails.Bounds
	}
	return r.rails.Bounds.Union(r.taken.Bounds)
}
