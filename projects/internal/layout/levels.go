package layout

import (
	"slices"
)

// This file gives each wire and each junction its y.

// slope is 1 if a wire leaves a junction upward, -1 if downward, and 0 if it is the level one or alone on its side.
func (j *junction) slope(w *wire) int {
	switch side := j.wires[j.sideOf(w)]; {
	case len(side) == 1, w == j.level, j.isDiamond() && j.level != nil && w == j.legs[slices.Index(j.legs, j.level)+1]:
		return 0
	case w == side[0]:
		return 1
	default:
		return -1
	}
}

// chooseLevelLegs draws normal legs level, but for those of a ladder, which carry its slope on.
func (p *piece) chooseLevelLegs() {
	for _, j := range p.junctions {
		switch {
		case j.isPoints():
			j.level = j.legs[1]
		case j.isScissors():
		case len(j.legs) == 1, j.isDiamond(), len(j.legs) == 2 && len(j.wires[left]) == 1:
			j.level = j.legs[0]
		}
	}
	for _, j := range p.junctions {
		if j.isPoints() && j.level == j.legs[1] {
			j.raiseLadder(j.legs[2])
		}
	}
}

// setClearances lets a bare connection pass between two neighbouring tracks.
func (p *piece) setClearances() {
	for _, w := range p.wires {
		switch from, to := w.ends[left], w.ends[right]; {
		case !w.run.isShort() || from.slope(w)*to.slope(w) >= 0:
			w.clearance = levelGap
		case from.level == nil || to.level == nil:
			w.clearance = levelGap / 4
		default:
			w.clearance = levelGap / 2
		}
	}
}

func (j *junction) isScissors() bool {
	return j.isDiamond() && !slices.ContainsFunc(j.legs, func(w *wire) bool {
		far := w.far(j)
		return !w.run.isShort() || !far.isPoints() || far.legs[2] != w
	})
}

// raiseLadder follows a sloping leg through the points that it meets by the toe. Each sends on its outer leg, and lays the inner one level.
func (j *junction) raiseLadder(w *wire) {
	next := w.far(j)
	if !w.run.isShort() || !next.isPoints() || next.legs[0] != w {
		return
	}
	legs := next.wires[j.sideOf(w)]
	outer, inner := legs[0], legs[1]
	if j.slope(w) < 0 {
		outer, inner = inner, outer
	}
	if outer == next.legs[1] && outer.run.isThrough {
		return
	}
	if far := inner.far(next); inner == next.legs[2] && inner.run.isShort() && len(far.legs) > 2 && far.legs[0] != inner {
		return
	}
	next.level = inner
	next.raiseLadder(outer)
}

// isRung reports whether a wire carries a slope on through the toe of points.
func (j *junction) isRung(w *wire) bool {
	if !j.isPoints() || w != j.legs[0] || !w.run.isShort() {
		return false
	}
	return w.far(j).slope(w)*(j.slope(j.legs[1])+j.slope(j.legs[2])) > 0
}

// The prices of a unit of height.
const (
	perGap         = 1
	perGapOfBerths = 120
	perRise        = 3
	perKink        = 14
	// A diamond has no room for a kink.
	perKinkAtADiamond = 1000
)

// assignLevels keeps apart the wires that are ever side by side, and within that keeps tracks straight and connections short.
func (p *piece) assignLevels() {
	var s system
	for _, w := range p.wires {
		s.variable(-levelGap * w.rank)
	}
	p.keepApart(&s)
	heights := make([]int, len(p.junctions))
	for i, j := range p.junctions {
		if j.level != nil {
			heights[i] = j.level.rank
		} else if heights[i] = s.variable(0); len(j.legs) > 0 {
			s.values[heights[i]] = s.values[j.legs[0].rank]
		}
		for _, w := range j.legs {
			j.tie(&s, heights[i], w)
		}
	}
	values := s.solve()
	for _, w := range p.wires {
		w.y = values[w.rank]
	}
	for i, j := range p.junctions {
		if j.y = values[heights[i]]; j.level == nil && len(j.legs) == 2 {
			j.y = (j.legs[0].y + j.legs[1].y) >> 1
		}
	}
}

// tie relates the level of a wire to the height of its junction.
func (j *junction) tie(s *system, height int, w *wire) {
	price := perKink
	switch slope := j.slope(w); {
	case w == j.level:
		return
	case slope > 0:
		s.prefer(height, w.rank, 1, binding)
		s.pull(height, w.rank, perRise)
		return
	case slope < 0:
		s.prefer(w.rank, height, 1, binding)
		s.pull(w.rank, height, perRise)
		return
	case j.isDiamond(), w.run.metres < slipMetres:
		price = perKinkAtADiamond
	case j.isRung(w):
		price = perRise + 1
	case w.run.isThrough:
		price *= 6
	}
	s.prefer(height, w.rank, 0, price)
	s.prefer(w.rank, height, 0, price)
}

func (p *piece) keepApart(s *system) {
	var live []*wire
	seen := map[[2]*wire]bool{}
	part := func(upper, lower *wire) {
		if pair := [2]*wire{upper, lower}; !seen[pair] {
			seen[pair] = true
			gap := min(upper.clearance, lower.clearance)
			if upper.clearance == lower.clearance {
				gap = max(gap, levelGap/2)
			}
			s.prefer(lower.rank, upper.rank, gap, binding)
			if s.pull(lower.rank, upper.rank, perGap); upper.isBerth() && lower.isBerth() {
				s.pull(lower.rank, upper.rank, perGapOfBerths)
			}
		}
	}
	for _, j := range p.junctions {
		live = slices.DeleteFunc(live, func(w *wire) bool { return w.ends[right] == j })
		for _, w := range j.wires[right] {
			at, _ := slices.BinarySearchFunc(live, w, byRank)
			live = slices.Insert(live, at, w)
		}
		var track *wire
		for i, w := range live {
			if i > 0 && isNear(j, live[i-1], w) {
				part(live[i-1], w)
			}
			if w.clearance == levelGap {
				if track != nil && track != live[i-1] {
					part(track, w)
				}
				track = w
			}
		}
	}
}

func (w *wire) isBerth() bool {
	return !w.run.isShort() && len(w.ends[left].legs) > 2 && len(w.ends[right].legs) > 2
}

// isNear reports whether a junction can have made two wires neighbours.
func isNear(j *junction, upper, lower *wire) bool {
	return slices.ContainsFunc(j.legs, func(w *wire) bool { return upper.rank <= w.rank && w.rank <= lower.rank })
}
