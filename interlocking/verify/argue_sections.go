package verify

import (
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/station"
)

var oneRouteASection = about(ConflictsExcluded, "two routes hold section {1} at once", sectionName)

// argueSections proves that no two routes hold one section. A fact for each pair of routes would be too many. So the
// routes of a passage are split in halves, and those again, and one fact at each split says that the two halves never
// both hold it.
func (a *argument) argueSections() {
	for _, area := range a.inOrder {
		if passages := a.passagesOf(area); passages != nil {
			a.argueSection(area, passages)
		}
	}
}

// passagesOf leaves out those that only cross an area's undetected track, or only lead onto it.
func (a *argument) passagesOf(area *area) (own []*passage) {
	for _, p := range area.passages {
		if p.section == area.section {
			own = append(own, p)
		}
	}
	return own
}

// half is some of a passage's routes, with what is true while any of them is in each state.
type half struct {
	latch, waiting, running circuit.Expr
	// clear and cancelling are summed up only next to the routes' signal.
	clear, cancelling circuit.Expr
	taken, commanded  circuit.Expr
	// parts are nil for one route.
	parts [2]*half
}

func (a *argument) single(m member) *half {
	h := &half{latch: a.now(m.latch()), waiting: m.waiting, running: m.running, taken: m.taken.Now(), commanded: m.commanded}
	if m.place == 0 {
		h.clear, h.cancelling = a.now(m.Clear), a.now(m.Cancelling)
	}
	return h
}

func (h *half) sums() [7]*circuit.Expr {
	return [...]*circuit.Expr{&h.latch, &h.waiting, &h.running, &h.clear, &h.cancelling, &h.taken, &h.commanded}
}

// join builds a balanced tree over some halves and returns its root. It appends the new nodes to made, children first.
func (a *argument) join(parts []*half, owner circuit.Owner, made *[]*half) *half {
	if len(parts) == 1 {
		return parts[0]
	}
	both := &half{parts: [...]*half{a.join(parts[:len(parts)/2], owner, made), a.join(parts[len(parts)/2:], owner, made)}}
	some, others := both.parts[0].sums(), both.parts[1].sums()
	for i, sum := range both.sums() {
		*sum = a.c.Let(owner, nil, a.c.Or(*some[i], *others[i])).Now()
	}
	*made = append(*made, both)
	return both
}

func (a *argument) claimHalf(h *half, section station.SectionIndex) {
	if h.parts[0] != nil {
		a.require(oneRouteASection, station.None, int32(section), never(h.parts[0].latch, h.parts[1].latch))
	}
	for _, state := range []circuit.Expr{h.waiting, h.running, h.clear, h.cancelling} {
		a.Claim(never(state).Unless(h.latch))
	}
	a.Claim(never(h.waiting, h.running))
	a.Claim(never(h.clear, h.cancelling))
}

// bundle is how many routes are halved in a slice of their own, since each fact costs as much as its slice is large.
const bundle = 16

// argueBundle returns the sums of a few routes, with all that the rest of the section needs to know of them.
func (a *argument) argueBundle(members []member, owner circuit.Owner, section station.SectionIndex, gate circuit.Var) *half {
	s, singles, made := expanding(owner).mention(gate), make([]*half, len(members)), make([]*half, 0, len(members))
	s.Mentions = slices.Grow(s.Mentions, len(members)*len(members[0].commandVars))
	for i, m := range members {
		singles[i] = a.single(m)
		s.mention(m.commandVars...)
	}
	whole := a.join(singles, owner, &made)
	if len(made) == 0 {
		for _, sum := range whole.sums() {
			*sum = a.c.Let(owner, nil, *sum).Now()
		}
		made = []*half{whole}
	}
	a.begin(s)
	for _, h := range made {
		a.claimHalf(h, section)
	}
	a.Claim(never(whole.latch).Unless(gate.Now()))
	a.Claim(never(whole.latch).Unless(whole.latch.Earlier(), whole.taken))
	a.Claim(never(whole.taken, gate.Before()))
	a.Claim(never(whole.taken).Unless(whole.commanded))
	return whole
}

func (a *argument) argueSection(area *area, passages []*passage) {
	lock, lower, upper := a.locks[area], a.c.NewOwner(), a.c.NewOwner()
	a.begin(expanding(lock.owner).expand(lock.through...))
	for _, p := range passages {
		a.Claim(never(p.locked.Now()).Unless(lock.gate.Now()))
		for _, m := range p.members {
			a.Claim(never(a.now(m.latch())).Unless(lock.gate.Now()))
		}
	}
	tops, made, overBundles := make([]*half, len(passages)), []*half{}, expanding(upper).mention(lock.gate)
	var rivals [][2]int
	for i, p := range passages {
		var bundles []*half
		for members := range slices.Chunk(p.members, bundle) {
			bundles = append(bundles, a.argueBundle(members, lower, area.section, lock.gate))
		}
		tops[i] = a.join(bundles, upper, &made)
		p.halves, p.cancelling = []circuit.Owner{lower, upper}, tops[i].cancelling.Var()
		overBundles.mention(tops[i].taken.Var(), tops[i].commanded.Var())
		for j, other := range passages[:i] {
			// A route that comes back into a section holds both its passages.
			if !slices.ContainsFunc(p.members, func(m member) bool { return slices.Contains(m.passages, other) }) {
				rivals = append(rivals, [2]int{i, j})
			}
		}
	}

	a.begin(expanding(lower, upper))
	for _, h := range made {
		a.Claim(never(h.parts[0].commanded, h.parts[1].commanded))
	}
	for _, pair := range rivals {
		a.Claim(never(tops[pair[0]].commanded, tops[pair[1]].commanded))
	}

	a.begin(overBundles)
	for _, h := range made {
		a.claimHalf(h, area.section)
	}
	for _, pair := range rivals {
		a.require(oneRouteASection, station.None, int32(area.section), never(tops[pair[0]].latch, tops[pair[1]].latch))
	}

	a.linkSums(passages, tops, expanding(lower, upper).expand(lock.through...))
	for _, pair := range rivals {
		a.Claim(never(passages[pair[0]].locked.Now(), passages[pair[1]].locked.Now()))
	}
}

// linkSums proves that the roots of the trees agree with the passages' own variables. It leaves open a slice that can
// read both, for the caller to add to.
func (a *argument) linkSums(passages []*passage, tops []*half, whole *scope) {
	whole.Bare = true
	a.begin(whole)
	s := expanding()
	for i, p := range passages {
		top := tops[i]
		// The wider sum comes first, so that each follows from denying it by propagation alone.
		a.Claim(circuit.Clause{p.locked.Now(), top.latch.Not()})
		a.Claim(circuit.Clause{top.latch, p.locked.Now().Not()})
		a.Claim(circuit.Clause{top.waiting, p.waiting.Now().Not()})
		a.Claim(circuit.Clause{top.running, p.running.Now().Not()})
		if p.isFirst {
			a.Claim(circuit.Clause{top.clear, p.clear.Now().Not()})
		}
		s.mention(top.latch.Var(), top.waiting.Var(), top.running.Var(), top.clear.Var())
	}
	a.begin(s)
	for _, p := range passages {
		a.Claim(never(p.waiting.Now(), p.running.Now()))
		a.Claim(never(p.cancelling.Now(), p.clear.Now()))
		a.Claim(never(p.cancelling.Now()).Unless(p.locked.Now()))
	}
}
