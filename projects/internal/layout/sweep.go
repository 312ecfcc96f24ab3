package layout

import (
	"math"
	"math/big"
	"slices"
)

// The prices by which a sweep judges a choice of sides.
const (
	perCrossing  = 10_000
	perWrongSide = 6_000
	// A siding that must end before the tracks round it meet costs what it is short of its length, up to this.
	perSqueeze = 100
)

// sweep passes over the junctions from left to right, and keeps the wires in order from top to bottom.
// Each end on the left begins a bundle of its own, which finds its place when it first meets another.
type sweep struct {
	*piece
	// outlets holds, by junction, the set of ends on the right that it leads to.
	outlets []*big.Int
	// given marks the junctions whose sides are known.
	given []bool

	passed []bool
	// waiting holds the outlets of the junctions that wait for sidings to end.
	waiting []*big.Int
	// slots holds, by the wire's rank before the sweep, where it lies.
	slots []slot
	order []*junction
	// above holds the side that each branch was given, which may not be the one that it wished for.
	above     []bool
	cost      int
	crossings int
}

// bundle is wires from top to bottom, those that have ended too.
type bundle struct {
	slots    []*slot
	hasLines bool
}

// slot is a wire's place in a bundle. It is live until the sweep has passed the wire's right end.
type slot struct {
	*wire
	bundle *bundle
	live   bool
	// closed is the place, in the sweep's order, of the last junction that spanned the gap under the wire.
	closed int
}

func (p *piece) newSweep() *sweep {
	n := len(p.junctions)
	s := &sweep{piece: p, outlets: make([]*big.Int, n), given: make([]bool, n), passed: make([]bool, n), above: make([]bool, n), slots: make([]slot, len(p.wires))}
	for i, w := range p.wires {
		w.rank = i
	}
	for i, j := range slices.Backward(p.junctions) {
		if s.outlets[i] = new(big.Int); len(j.wires[right]) == 0 {
			s.outlets[i].SetBit(s.outlets[i], i, 1)
		}
		for _, w := range j.wires[right] {
			s.outlets[i].Or(s.outlets[i], s.outlets[w.ends[right].index])
		}
	}
	return s
}

// run sweeps with the sides that the junctions wish for, and returns the cost.
func (s *sweep) run() int {
	clear(s.passed)
	s.order, s.cost, s.crossings = s.order[:0], 0, 0
	for _, j := range s.junctions {
		s.pass(j)
	}
	return s.cost + perCrossing*s.crossings
}

// pair returns the upper and the lower of the two wires on one side of a junction.
func (j *junction) pair(side int, branchAbove bool) (upper, lower *wire) {
	branch, other := j.legs[len(j.legs)-1], j.wires[side][0]
	if j.sideOf(branch) != side {
		// The second path of a diamond comes from the other side of the first.
		branch, branchAbove = j.legs[2], !branchAbove
	}
	if other == branch {
		other = j.wires[side][1]
	}
	if branchAbove {
		return branch, other
	}
	return other, branch
}

func (s *sweep) pass(j *junction) {
	for _, w := range j.wires[left] {
		if !s.passed[w.ends[left].index] {
			s.pass(w.ends[left])
		}
	}
	if s.passed[j.index] {
		return
	}
	s.above[j.index] = j.branchAbove
	var through *slot
	switch in := j.wires[left]; len(in) {
	case 1:
		through = &s.slots[in[0].rank]
	case 2:
		through = s.merge(j)
	}
	s.passed[j.index], s.order = true, append(s.order, j)
	b, at := &bundle{hasLines: j.isLine}, 0
	if through != nil {
		b, at = through.bundle, slices.Index(through.bundle.slots, through)
	}
	switch out := j.wires[right]; len(out) {
	case 1:
		s.insert(b, at, out[0])
	case 2:
		upper, lower := j.pair(right, s.above[j.index])
		s.insert(b, min(at+1, len(b.slots)), lower)
		s.insert(b, at, upper)
	}
	for _, w := range j.wires[left] {
		s.slots[w.rank].live = false
	}
	s.close(j, b)
}

func (s *sweep) insert(b *bundle, at int, w *wire) {
	added := &s.slots[w.rank]
	if *added = (slot{wire: w, bundle: b, live: true}); at > 0 {
		added.closed = b.slots[at-1].closed
	}
	b.slots = slices.Insert(b.slots, at, added)
}

// close notes the gaps that a junction spans, and counts the wires that it crosses.
func (s *sweep) close(j *junction, b *bundle) {
	first, last := len(b.slots), 0
	for _, w := range j.legs {
		at := slices.Index(b.slots, &s.slots[w.rank])
		first, last = min(first, at), max(last, at)
	}
	for i := first; i < last; i++ {
		if b.slots[i].closed = len(s.order); b.slots[i].live && b.slots[i].ends[left] != j {
			s.crossings++
		}
	}
}

// merge brings the two wires on the left of a junction together, and returns the one that the way on lies beside.
func (s *sweep) merge(j *junction) *slot {
	s.waiting = append(s.waiting, s.outlets[j.index])
	upperWire, lowerWire := j.pair(left, j.branchAbove)
	upper, lower := &s.slots[upperWire.rank], &s.slots[lowerWire.rank]
	if upper.bundle != lower.bundle {
		s.nest(j, upper, lower)
	}
	slots := upper.bundle.slots
	top, bottom := slices.Index(slots, upper), slices.Index(slots, lower)
	if top > bottom {
		top, bottom, s.above[j.index] = bottom, top, !j.branchAbove
	}
	s.finish(j, liveOf(slots[top+1:bottom]))
	s.waiting = s.waiting[:len(s.waiting)-1]
	through, _ := j.pair(left, j.isDiamond() && j.sideOf(j.legs[3]) == right)
	return &s.slots[through.rank]
}

func liveOf(slots []*slot) (live []*slot) {
	for _, s := range slots {
		if s.live {
			live = append(live, s)
		}
	}
	return live
}

// nest puts one of two bundles into the other, next to the wire that it meets.
func (s *sweep) nest(j *junction, upper, lower *slot) {
	under := func() []*slot { return liveOf(upper.bundle.slots[slices.Index(upper.bundle.slots, upper)+1:]) }
	over := func() []*slot { return liveOf(lower.bundle.slots[:slices.Index(lower.bundle.slots, lower)]) }
	// The guest must first end its wires that are in the way, and a line should not begin between two tracks.
	price := func(guest *bundle, own, hosts []*slot) (price int) {
		for _, w := range own {
			price += s.priceOfEnding(j, w)
		}
		if guest.hasLines && len(hosts) > 0 {
			price += 2 * perSqueeze
		}
		return price
	}
	below, above := under(), over()
	host, guest, way, inTheWay := upper, lower, 1, above
	if down, up := price(lower.bundle, above, below), price(upper.bundle, below, above); up < down || up == down && len(upper.bundle.slots) < len(lower.bundle.slots) {
		host, guest, way, inTheWay = lower, upper, -1, below
	}
	if s.finish(j, inTheWay); host.bundle == guest.bundle {
		return
	}
	b, moved := host.bundle, guest.bundle
	at, closed := b.longestOpen(slices.Index(b.slots, host), way)
	if b.hasLines = b.hasLines || moved.hasLines; moved.hasLines && closed > 0 {
		s.cost += 2 * perSqueeze
	}
	if closed > 0 {
		s.postpone(moved)
	}
	for _, w := range moved.slots {
		w.bundle, w.closed = b, max(w.closed, closed)
	}
	b.slots = slices.Insert(b.slots, at, moved.slots...)
}

// postpone puts a bundle's junctions after all others so far, since the gap that it goes into was not always there.
func (s *sweep) postpone(b *bundle) {
	var own []*junction
	s.order = slices.DeleteFunc(s.order, func(j *junction) bool {
		belongs := s.slots[j.legs[0].rank].bundle == b
		if belongs {
			own = append(own, j)
		}
		return belongs
	})
	s.order = append(s.order, own...)
}

// longestOpen returns the gap, between a wire and the next live one up or down, that has been free longest.
func (b *bundle) longestOpen(from, way int) (at, closed int) {
	closed = math.MaxInt
	for i := from; ; i += way {
		gap := i + max(way, 0)
		if gap == 0 || gap == len(b.slots) {
			return gap, 0
		}
		if since := b.slots[gap-1].closed; since < closed {
			at, closed = gap, since
		}
		if b.slots[i+way].live {
			return at, closed
		}
	}
}

// endsOf lists the ends that a wire leads to, if it can reach them all before the junctions that wait.
func (s *sweep) endsOf(w *slot) (ends []*junction, can bool) {
	outlets, shared := s.outlets[w.ends[right].index], new(big.Int)
	for _, waiting := range s.waiting {
		if shared.And(outlets, waiting).Sign() != 0 {
			return nil, false
		}
	}
	for i, last := w.ends[right].index, outlets.BitLen(); i < last; i++ {
		if outlets.Bit(i) == 1 {
			if ends = append(ends, s.junctions[i]); s.junctions[i].isLine {
				return nil, false
			}
		}
	}
	return ends, true
}

func (s *sweep) priceOfEnding(j *junction, w *slot) int {
	ends, can := s.endsOf(w)
	if !can {
		return perCrossing
	}
	return min(max(ends[len(ends)-1].x-j.x, 0), perSqueeze)
}

// finish takes to their ends those of some wires that lead only to sidings.
func (s *sweep) finish(j *junction, wires []*slot) {
	for _, w := range wires {
		if ends, can := s.endsOf(w); can && w.live {
			s.cost += s.priceOfEnding(j, w)
			for _, end := range ends {
				s.pass(end)
			}
		}
	}
}

// adopt gives the wires and junctions the order of the last sweep.
func (s *sweep) adopt() {
	if len(s.slots) > 0 {
		for rank, w := range s.slots[0].bundle.slots {
			w.rank, s.wires[rank] = rank, w.wire
		}
	}
	for _, j := range s.junctions {
		for _, side := range j.wires {
			slices.SortFunc(side, byRank)
		}
	}
}

func byRank(a, b *wire) int { return a.rank - b.rank }
