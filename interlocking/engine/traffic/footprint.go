package traffic

import (
	"math"
	"slices"

	"itinera/interlocking/internal/railway"
	"itinera/interlocking/station"
)

// extent is a part of a track, drawn or not, in metres along its forward step.
type extent struct {
	track     station.TrackIndex
	low, high float64
}

func (a extent) overlaps(b extent) bool {
	return a.track == b.track && a.low < b.high && b.low < a.high
}

// extentOf measures a part of a step of some length.
func extentOf(step station.Step, length, from, to float64) extent {
	if step != station.Forward(step.Track()) {
		from, to = length-to, length-from
	}
	return extent{step.Track(), from, to}
}

// footprint is the track that a train takes up.
type footprint struct {
	extents []extent
	// signalled are the extents that it covers under full authority, or with no driver: nobody looks out for other
	// vehicles there.
	signalled []extent
	nodes     []station.NodeIndex
}

func (f *footprint) reset() {
	f.extents, f.signalled, f.nodes = f.extents[:0], f.signalled[:0], f.nodes[:0]
}

// updateFootprint works out what a train covers, and what it claims: that, and the track that it needs to stop in.
func (t *Traffic) updateFootprint(train *Train) {
	covers, claims := &train.covers, &train.claims
	covers.reset()
	for i, p := range train.body {
		from, to := 0.0, p.length
		if i == 0 {
			from = train.tail()
		} else {
			covers.nodes = append(covers.nodes, t.startOf(p))
		}
		if i == len(train.body)-1 {
			to = train.head
		}
		covers.extents = append(covers.extents, extentOf(t.stepOf(p), p.length, from, to))
		if p.signalled || train.authority == runningAway {
			covers.signalled = append(covers.signalled, covers.extents[i])
		}
	}
	claims.extents, claims.nodes = append(claims.extents[:0], covers.extents...), append(claims.nodes[:0], covers.nodes...)
	needed := train.speed*train.speed/(2*train.Braking) + train.speed*tick.Seconds()
	for start, p := range t.ahead(train) {
		if start >= needed || needed == 0 {
			break
		}
		if start >= 0 {
			claims.nodes = append(claims.nodes, t.startOf(p))
		}
		claims.extents = append(claims.extents, extentOf(t.stepOf(p), p.length, max(0, -start), min(p.length, needed-start)))
	}
}

// meeting returns where two footprints share track, points or a diamond.
func (t *Traffic) meeting(a, b footprint) (station.Ref, bool) {
	for _, e := range a.extents {
		if slices.ContainsFunc(b.extents, e.overlaps) {
			return t.ground.TrackRef(e.track), true
		}
	}
	for _, n := range a.nodes {
		if slices.Contains(b.nodes, n) {
			return t.ground.NodeRef(n), true
		}
	}
	return station.Ref{}, false
}

// foulingZone is track inside a clearance point of a node, with the track on the other leg that a vehicle there can touch.
type foulingZone struct {
	extent
	node     station.NodeIndex
	opposite []extent
}

func (p foulingZone) isFouledBy(extents []extent) bool {
	return slices.ContainsFunc(extents, func(e extent) bool { return e.track != p.track && slices.ContainsFunc(p.opposite, e.overlaps) })
}

// findFoulingZones lists the fouling zones of each track.
func findFoulingZones(g *railway.Ground) [][]foulingZone {
	foulingZones := make([][]foulingZone, g.Steps()/2)
	for n := range station.NodeIndex(len(g.Nodes)) {
		for _, legs := range g.FoulingLegs(n) {
			var sides [2][]extent
			for side, leg := range legs {
				for _, reach := range g.Within(leg, g.Clearance(n)) {
					length := float64(g.Length(reach.Step.Track()))
					sides[side] = append(sides[side], extentOf(reach.Step, length, 0, min(length, float64(g.Clearance(n)-reach.Distance))))
				}
			}
			for side, extents := range sides {
				for _, e := range extents {
					foulingZones[e.track] = append(foulingZones[e.track], foulingZone{e, n, sides[1-side]})
				}
			}
		}
	}
	return foulingZones
}

// fouledAt returns the points or diamond inside whose clearance points two vehicles both are, or None.
func (t *Traffic) fouledAt(mine, theirs []extent) station.NodeIndex {
	for _, e := range mine {
		for _, p := range t.foulingZones[e.track] {
			if p.overlaps(e) && p.isFouledBy(theirs) {
				return p.node
			}
		}
	}
	return station.None
}

// gapToOthers measures from a train's head to the first place on a piece ahead that another claims or is foul of.
func (t *Traffic) gapToOthers(train *Train, p piece, start float64) float64 {
	step, gap := t.stepOf(p), math.Inf(1)
	for _, other := range t.trains {
		if other == train || other.gone {
			continue
		}
		if start >= 0 && slices.Contains(other.claims.nodes, t.startOf(p)) {
			return start
		}
		for _, e := range other.claims.extents {
			if along := extentOf(step, p.length, e.low, e.high); e.track == step.Track() && start+along.high > 0 {
				gap = min(gap, start+along.low)
			}
		}
		// A movement that is inside a clearance point already does best to get out of it.
		for _, zone := range t.foulingZones[step.Track()] {
			if entry := start + extentOf(step, p.length, zone.low, zone.high).low; entry >= 0 && zone.isFouledBy(other.claims.extents) {
				gap = min(gap, entry)
			}
		}
	}
	return gap
}
