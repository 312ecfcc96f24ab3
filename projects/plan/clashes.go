package plan

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
)

// Clashes counts the places where two tracks meet in the drawing, and not on the ground: those
// where they cross, and those where they touch or lie on one another.
func (l Layout) Clashes(g *station.Graph) (crossings, overlaps int) {
	type segment struct{ left, right Point }
	var segments, open []segment
	for track := range station.TrackIndex(len(g.Project.Tracks)) {
		step := station.Forward(track)
		if g.Start(step) == station.None {
			continue
		}
		corners := slices.Concat([]Point{l.Nodes[g.Start(step)]}, l.Bends[track], []Point{l.Nodes[g.End(step)]})
		for i, to := range corners[1:] {
			if s := (segment{corners[i], to}); s.left.X <= s.right.X {
				segments = append(segments, s)
			} else {
				segments = append(segments, segment{s.right, s.left})
			}
		}
	}
	places := map[Point]bool{}
	for _, at := range l.Nodes {
		places[at] = true
	}
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.left.X, b.left.X) })
	// The sweep goes from left to right. Open segments are those that it has begun and not yet passed.
	const mostOpen, touching = 500, 1e-6
	side := func(s segment, p Point) float64 { return s.right.Sub(s.left).Left().Dot(p.Sub(s.left)) }
	within := func(s segment, p Point) bool {
		return p != s.left && p != s.right && p.DistanceTo(s.left, s.right) < touching
	}
	for _, s := range segments {
		open = slices.DeleteFunc(open[max(0, len(open)-mostOpen):], func(t segment) bool { return t.right.X < s.left.X })
		for _, t := range open {
			if s == t || within(s, t.left) || within(s, t.right) || within(t, s.left) || within(t, s.right) {
				overlaps++
			} else if side(s, t.left)*side(s, t.right) < 0 && side(t, s.left)*side(t, s.right) < 0 {
				crossings++
			}
		}
		open = append(open, s)
	}
	return crossings, overlaps + len(l.Nodes) - len(places)
}
