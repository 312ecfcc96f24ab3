package layout

import (
	"cmp"
	"slices"
)

// This file gives each junction its x.

// tension is the price of each unit by which a wire is longer than it must be.
func (w *wire) tension() int {
	switch {
	case w.clearance < levelGap, w.run.metres < slipMetres:
		return 60
	case w.ends[left].isRung(w), w.ends[right].isRung(w):
		return 30
	case w.run.isShort():
		return 4
	default:
		return 1
	}
}

func (w *wire) isSiding() bool {
	return slices.ContainsFunc(w.ends[:], func(j *junction) bool { return len(j.legs) == 1 && !j.isLine })
}

// schedule sorts the junctions by a rough x. Given an order from a sweep, those that span the same ranks keep to it.
func (p *piece) schedule(swept []*junction) {
	var s system
	if swept != nil {
		p.setOrder(swept)
	}
	last := make([]*junction, len(p.wires))
	for _, j := range p.junctions {
		s.variable(0)
		for _, w := range j.wires[left] {
			length := max(w.width(), levelGap+1)
			if swept != nil && w.isSiding() {
				// Sidings get their length later, wherever it costs no height.
				length = levelGap
			}
			if w.run.isShort() && len(j.wires[left]) == 2 && len(w.ends[left].wires[right]) == 2 && (w == j.legs[len(j.legs)-1] || j.isDiamond()) {
				length = levelGap
			}
			s.require(w.ends[left].index, j.index, length)
			s.pull(w.ends[left].index, j.index, w.tension())
		}
		if swept == nil || len(j.legs) == 0 {
			continue
		}
		var before *junction
		for rank, end := slices.MinFunc(j.legs, byRank).rank, slices.MaxFunc(j.legs, byRank).rank; rank <= end; rank++ {
			if last[rank] != nil && last[rank] != before {
				before = last[rank]
				s.require(before.index, j.index, 1)
			}
			last[rank] = j
		}
	}
	for _, j := range p.junctions {
		j.tuck(&s)
	}
	for i, x := range s.solve() {
		p.junctions[i].x = x
	}
	p.setOrder(slices.SortedStableFunc(slices.Values(p.junctions), func(a, b *junction) int { return cmp.Compare(a.x, b.x) }))
}

// tuck asks that the sidings off one leg of points end before the other leg does.
func (j *junction) tuck(s *system) {
	const price = 200
	for i := 2; j.tucked && i > 0; i-- {
		ends, limit := j.legs[i].sidings(j), j.legs[3-i].far(j)
		for _, end := range ends {
			if j.sideOf(j.legs[i]) == right {
				s.prefer(end.index, limit.index, 1, price)
			} else {
				s.prefer(limit.index, end.index, 1, price)
			}
		}
		if ends != nil {
			return
		}
	}
}

// width is the least length of the wire's level part.
func (w *wire) width() int {
	if w != w.run.wires[0] {
		return levelGap
	}
	return w.run.width
}

// reach is how far from a junction a wire goes on level before it slopes, and how far it then is to its own level.
func (j *junction) reach(w *wire) (lead, rise int) {
	rise = max(w.y-j.y, j.y-w.y)
	continues := j.isRung(w) && (j.y-w.y)*w.far(j).slope(w) > 0
	if rise > 0 && j.slope(w) == 0 && !continues {
		lead = levelGap
	}
	return lead, rise
}

// isSlope reports whether a wire is best drawn as one slope, with no level part.
func (w *wire) isSlope() bool {
	from, to := w.ends[left], w.ends[right]
	return w.clearance < levelGap || w.run.signals == 0 && (from.isRung(w) || to.isRung(w))
}

// span is the least distance between a wire's ends.
func (w *wire) span() int {
	leadIn, riseIn := w.ends[left].reach(w)
	leadOut, riseOut := w.ends[right].reach(w)
	width := w.width()
	switch from, to := w.ends[left], w.ends[right]; {
	case w.isSlope():
		return max(leadIn+riseIn+leadOut+riseOut, (len(w.run.steps)+1)/2)
	case w.run.isShort() && from.isPoints() && to.isPoints() && from.legs[2].far(from) == to.legs[2].far(to) && from.legs[2].far(from).level == nil:
		// The side of a scissors is no longer than its diamond is wide.
		width = max(levelGap, len(w.run.steps))
	}
	return leadIn + riseIn + leadOut + riseOut + width
}

// mark is where a junction's tracks last touched a row, from its own x.
type mark struct {
	*junction
	offset int
}

// assignColumns gives each wire its length, and keeps all that touches one row in order and apart.
func (p *piece) assignColumns() {
	var s system
	rows := map[int]mark{}
	for _, j := range p.junctions {
		s.variable(0)
		for _, w := range j.wires[left] {
			s.require(w.ends[left].index, j.index, w.span())
			s.pull(w.ends[left].index, j.index, w.tension())
		}
		var asked mark
		touched := j.rows()
		for _, t := range touched {
			before, taken := rows[t.y]
			joined := slices.ContainsFunc(j.wires[left], func(w *wire) bool { return w.ends[left] == before.junction && w.y == t.y })
			if !taken || joined {
				continue
			}
			gap := levelGap - 1
			if len(j.legs) == 1 || len(before.legs) == 1 {
				gap = levelGap + 1
			}
			if need := (mark{before.junction, before.offset - t.from + gap}); need != asked {
				asked = need
				s.require(before.index, j.index, need.offset)
			}
		}
		for _, t := range touched {
			rows[t.y] = mark{j, t.to}
		}
	}
	for i, x := range s.solve() {
		p.junctions[i].x = x
	}
}

// stretch is the part of a row that a junction's slopes take, from its own x.
type stretch struct{ y, from, to int }

func (j *junction) rows() []stretch {
	low, high := j.y, j.y
	for _, w := range j.legs {
		low, high = min(low, w.y), max(high, w.y)
	}
	rows, used := make([]stretch, high-low+1), make([]bool, high-low+1)
	touch := func(y, x int) {
		if row := &rows[y-low]; used[y-low] {
			row.from, row.to = min(row.from, x), max(row.to, x)
		} else {
			*row, used[y-low] = stretch{y, x, x}, true
		}
	}
	touch(j.y, 0)
	for _, w := range j.legs {
		lead, rise := j.reach(w)
		for i := 0; i <= rise; i++ {
			touch(j.y+i*cmp.Compare(w.y, j.y), (lead+i)*(2*j.sideOf(w)-1))
		}
	}
	return rows
}

// alignLines takes each line out to the margin, if that is near and nothing is in the way.
func (p *piece) alignLines() {
	const farthest = 80
	for _, way := range []int{-1, 1} {
		edge, outermost := p.junctions[0].x*way, map[int]int{}
		for _, j := range p.junctions {
			edge = max(edge, j.x*way)
			for _, row := range j.rows() {
				if x, seen := outermost[row.y]; !seen || j.x*way > x {
					outermost[row.y] = j.x * way
				}
			}
		}
		for _, j := range p.junctions {
			if j.isLine && len(j.wires[max(way, 0)]) == 0 && outermost[j.y] == j.x*way && edge-j.x*way <= farthest {
				j.x = edge * way
			}
		}
	}
}
