// Package layout draws a track graph as a schematic: level tracks, joined at 45°.
//
// The plain track between two junctions is a run, and each run is turned into wires that go
// from left to right (wires.go). A sweep puts the wires in order from top to bottom, by the
// side on which each branch leaves (sweep.go), and finds the sides that nobody gave (sides.go).
// Each wire then gets a level (levels.go) and each junction an x (columns.go), as the least
// that some constraints allow (solver.go), while a search tries which leg of each points to
// draw level (refine.go). Last, joints and signals go along their runs (courses.go).
package layout

import (
	"itinera/interlocking/station"
)

// levelGap is the distance between neighbouring tracks, in grid units.
const levelGap = 4

// Sides says, for points, whether the reverse leg leaves to the left as seen from the toe. For a
// diamond it says whether the second path leaves to the left of the first.
type Sides map[station.NodeIndex]bool

// Drawing is where a graph's nodes and tracks lie.
type Drawing struct {
	Nodes []station.Point
	// Bends holds the corners, from From to To, that fall on no node.
	Bends map[station.TrackIndex][]station.Point
}

// Draw lays a graph out, with the best of some choices of sides. Pieces that no track joins lie one under another.
func Draw(g *station.Graph, choices ...Sides) Drawing {
	d := Drawing{make([]station.Point, len(g.Nodes)), map[station.TrackIndex][]station.Point{}}
	rooms, top := newRooms(g), 0
	for _, p := range pieces(g) {
		for _, r := range p.runs {
			rooms.measure(r)
		}
		p.markThroughTracks()
		p.schedule(nil)
		p.refine(p.chooseSides(choices, len(g.Nodes)), len(g.Nodes))
		p.alignLines()
		top = p.moveUnder(top) - 3*levelGap
		for _, j := range p.junctions {
			if j.node != station.None {
				d.Nodes[j.node] = j.place()
			}
		}
		for _, r := range p.runs {
			d.lay(g, r)
		}
	}
	return d
}

// moveUnder puts a piece against the left margin with its top at a height, and returns that of its bottom.
func (p *piece) moveUnder(top int) (bottom int) {
	left, high, low := p.junctions[0].x, p.junctions[0].y, p.junctions[0].y
	for _, w := range p.wires {
		left, high, low = min(left, w.ends[0].x), max(high, w.y), min(low, w.y)
	}
	for _, j := range p.junctions {
		j.x, j.y = j.x-left, j.y+top-high
	}
	for _, w := range p.wires {
		w.y += top - high
	}
	return low + top - high
}
