package verify

import (
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/station"
)

// party is some routes or trolley paths, with a variable that is true while any of them holds something.
type party struct {
	owner   circuit.Owner
	gate    circuit.Var
	members []*claimant
	// through lists the owners of any sums that stand between the gate and the members' own variables.
	through []circuit.Owner
}

func (a *argument) newParty(members []*claimant, holding []circuit.Expr) *party {
	p := &party{owner: a.c.NewOwner(), members: members}
	p.gate = a.newVariable(p.owner, a.c.Or(holding...))
	return p
}

func (a *argument) partyOf(routes []*route, holding func(*route) circuit.Expr) *party {
	members, terms := make([]*claimant, len(routes)), make([]circuit.Expr, len(routes))
	for i, r := range routes {
		members[i], terms[i] = &r.claimant, holding(r)
	}
	return a.newParty(members, terms)
}

// unentered is true from a route's command until a movement passes its signal.
func (a *argument) unentered(r *route) circuit.Expr {
	return a.c.And(a.now(r.IsSet), a.now(r.Entered).Not())
}

func (p *passage) claimants() []*claimant {
	claimants := make([]*claimant, len(p.members))
	for i, m := range p.members {
		claimants[i] = &m.claimant
	}
	return claimants
}

func (p *passage) routes() []*route {
	routes := make([]*route, len(p.members))
	for i, m := range p.members {
		routes[i] = m.route
	}
	return routes
}

// avoid asks argueFreedom for the lemma that no member of p is free while the other party's gate is true.
func (p *party) avoid(other *party) {
	for _, m := range p.members {
		if !slices.Contains(m.avoids, other.gate) {
			m.avoids = append(m.avoids, other.gate)
		}
	}
}

// keepApart asks for the lemmas that two parties' gates are never true together.
func (a *argument) keepApart(one, other *party) {
	one.avoid(other)
	other.avoid(one)
	a.exclusivePairs = append(a.exclusivePairs, [2]*party{one, other})
}

// findParties asks for every lemma that keeps two sets of routes apart. They are by section and by signal, never by pair of routes.
func (a *argument) findParties() {
	a.locks = map[*area]*party{}
	for _, area := range a.inOrder {
		var members []*claimant
		var locked []circuit.Expr
		for _, p := range a.passagesOf(area) {
			members, locked = append(members, p.claimants()...), append(locked, p.locked.Now())
		}
		a.locks[area] = a.newParty(members, locked)
		for _, p := range a.passagesOf(area) {
			a.locks[area].through = append(a.locks[area].through, p.owner)
		}
		a.locks[area].avoid(a.locks[area])
	}
	a.findThroughParties()
	a.findFoulingParties()
	a.findOverruns()
	a.findTrolleyParties()
}

// sectionsFouled lists the sections that a passage's tracks foul, and that its routes therefore need clear.
func (a *argument) sectionsFouled(p *passage) []station.SectionIndex {
	return slices.DeleteFunc(a.FoulingSections(p.members[0].path), func(section station.SectionIndex) bool {
		return !slices.ContainsFunc(p.steps, func(step station.Step) bool { return slices.Contains(a.sectionsNear(step.Track()), section) })
	})
}

// findFoulingParties keeps a passage from the movements that end foul of it, which share neither a section nor points with it.
func (a *argument) findFoulingParties() {
	a.trolleysBeside = map[station.SectionIndex]*party{}
	holding := func(p *passage) *party { return &party{owner: p.owner, gate: p.locked, members: p.claimants()} }
	for _, p := range a.passages {
		for _, section := range a.sectionsFouled(p) {
			for _, q := range a.passagesOf(a.areaOfSection(section)) {
				if q.isFinal && (p.isTrain || q.isTrain) {
					a.keepApart(holding(p), holding(q))
				}
			}
			var paths []int
			for _, t := range a.design.TrolleysOver(section) {
				paths = append(paths, int(t))
			}
			if paths != nil && p.isTrain {
				if a.trolleysBeside[section] == nil {
					a.trolleysBeside[section] = a.partyOfTrolleys(paths)
				}
				a.keepApart(holding(p), a.trolleysBeside[section])
			}
		}
	}
}

func (a *argument) argueParties() {
	for _, pair := range a.exclusivePairs {
		s := expanding()
		for _, p := range pair {
			s.expand(p.owner)
			s.expand(p.through...)
			for _, m := range p.members {
				s.mention(m.commandVars...)
			}
		}
		a.begin(s)
		a.Claim(never(pair[0].gate.Now(), pair[1].gate.Now()))
	}
	for _, barred := range a.barred {
		a.argueBarred(barred)
	}
}
