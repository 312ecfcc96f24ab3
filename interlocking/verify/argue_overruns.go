package verify

import (
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/station"
)

// overrun is a signal at which trains are received, with the ways in which one could run past it.
type overrun struct {
	signal station.SignalIndex
	last   station.Step
	owner  circuit.Owner
	// possible is true while a train could.
	possible circuit.Var
	zones    []*exitZone
}

// exitZone is one of those ways, with the routes that keep it.
type exitZone struct {
	railway.ExitZone
	routes []*route
	keeps  *party
	// held is true while its points are held.
	held circuit.Expr
}

func (a *argument) findOverruns() {
	bySignal := map[station.SignalIndex]*overrun{}
	for i := range a.routes {
		r := &a.routes[i]
		if r.zone.Steps == nil || len(r.passages) == 0 {
			continue
		}
		o := bySignal[r.path.Next]
		if o == nil {
			o = &overrun{signal: r.path.Next, last: r.path.Last(), owner: a.c.NewOwner()}
			o.possible = a.MayOverrun(o.signal, o.last, o.owner)
			bySignal[o.signal], a.overruns = o, append(a.overruns, o)
		}
		z := slices.IndexFunc(o.zones, func(z *exitZone) bool { return slices.Equal(z.Steps, r.zone.Steps) })
		if z < 0 {
			z, o.zones = len(o.zones), append(o.zones, &exitZone{ExitZone: r.zone})
		}
		o.zones[z].routes = append(o.zones[z].routes, r)
	}
	for _, o := range a.overruns {
		for _, z := range o.zones {
			var held []circuit.Expr
			for _, lie := range z.Lies {
				held = append(held, a.held(lie).Now())
			}
			z.keeps = a.partyOf(z.routes, func(r *route) circuit.Expr { return a.now(r.Active) })
			z.held = a.newVariable(o.owner, a.c.And(held...)).Now()
			for _, p := range a.crossingZone(o, z) {
				a.keepApart(z.keeps, a.coming(p))
			}
		}
	}
	a.forEachSharedZone(func(_, _ *overrun, one, other *exitZone) { a.keepApart(one.keeps, other.keeps) })
}

// crossingZone lists the passages over an exit zone's sections, but for those of trains that go on from its signal,
// and those of movements that are heading into its berth, which the proof against collisions keeps out.
func (a *argument) crossingZone(o *overrun, z *exitZone) (crossing []*passage) {
	for _, section := range a.SectionsOf(z.Steps) {
		for _, p := range a.passagesOf(a.areaOfSection(section)) {
			goesOn := p.isTrain && len(p.steps) > 0 && slices.Contains(z.Steps, p.steps[0])
			related := func(m member) bool {
				return slices.Contains(m.path.Steps, o.last.Back()) || slices.Contains(m.path.Steps, o.last)
			}
			if !goesOn && !slices.ContainsFunc(p.members, related) {
				crossing = append(crossing, p)
			}
		}
	}
	return crossing
}

func (a *argument) coming(p *passage) *party {
	if p.coming == nil {
		var latches []circuit.Expr
		for _, m := range p.members {
			latches = append(latches, a.now(m.Passages[max(0, m.place-1)].Held))
		}
		p.coming = a.newParty(p.claimants(), latches)
	}
	return p.coming
}

// forEachSharedZone visits the exit zones of two signals that have a section in common, unless one signal follows the other.
func (a *argument) forEachSharedZone(visit func(o, p *overrun, one, other *exitZone)) {
	type entry struct {
		*overrun
		*exitZone
	}
	bySection := map[station.SectionIndex][]entry{}
	for _, o := range a.overruns {
		for _, z := range o.zones {
			var met []entry
			for _, section := range a.SectionsOf(z.Steps) {
				for _, e := range bySection[section] {
					follows := slices.Contains(z.Steps, e.last) || slices.Contains(e.Steps, o.last)
					if e.overrun != o && !follows && !slices.Contains(met, e) {
						met = append(met, e)
						visit(o, e.overrun, z, e.exitZone)
					}
				}
				bySection[section] = append(bySection[section], entry{o, z})
			}
		}
	}
}

func (a *argument) argueOverruns() {
	for _, p := range a.passages {
		if p.coming != nil {
			a.argueComing(p)
		}
	}
	for _, o := range a.overruns {
		a.argueKeepers(o)
	}
	for _, o := range a.overruns {
		for _, z := range o.zones {
			a.argueZone(o, z)
		}
	}
	a.forEachSharedZone(func(o, p *overrun, one, other *exitZone) {
		s := expanding()
		a.takeUpZones(o, s)
		a.takeUpZones(p, s)
		a.begin(s)
		a.requireSafety(railway.Hazard{
			Harm: railway.Overrun, Step: o.last, Other: other.Steps[0], Group: station.None,
			Safe: never(o.possible.Now(), one.held, p.possible.Now(), other.held),
		})
	})
}

func (a *argument) argueComing(p *passage) {
	s, before := expanding(p.owner, p.coming.owner), a.passagesBefore(p)
	for _, q := range before {
		s.expand(q.owner)
		for _, next := range q.next {
			s.expand(next.owner)
			if next.coming != nil {
				s.expand(next.coming.owner)
			}
		}
	}
	a.begin(s)
	a.Claim(never(p.waiting.Now()).Unless(p.coming.gate.Now()))
	a.Claim(never(p.clear.Now()).Unless(p.coming.gate.Now()))
	for _, q := range before {
		a.Claim(never(q.running.Now()).Unless(anyOf(q.next, func(next *passage) circuit.Var {
			if next.coming == nil {
				return next.running
			}
			return next.coming.gate
		})...))
	}
}

func (a *argument) passagesBefore(p *passage) (before []*passage) {
	for _, m := range p.members {
		if m.place > 0 && !slices.Contains(before, m.passages[m.place-1]) {
			before = append(before, m.passages[m.place-1])
		}
	}
	return before
}

// argueKeepers proves that while a train can overrun, a route keeps one of the exit zones.
func (a *argument) argueKeepers(o *overrun) {
	s := a.surroundings(a.areas[o.last.Track()]).expand(o.owner)
	var keepers, held []circuit.Expr
	for _, p := range a.over[trainClass][o.last] {
		s.expand(p.owner)
	}
	for _, z := range o.zones {
		s.expand(z.keeps.owner)
		keepers, held = append(keepers, z.keeps.gate.Now()), append(held, z.held)
	}
	a.begin(s)
	a.Claim(never(o.possible.Now()).Unless(keepers...))
	for _, z := range o.zones {
		for _, lie := range z.Lies {
			a.Claim(never(z.keeps.gate.Now()).Unless(a.held(lie).Now()))
		}
	}
	loose := never(o.possible.Now()).Unless(held...)
	a.requireSafety(railway.Hazard{Harm: railway.Overrun, Safe: loose, Step: o.last, Other: o.zones[0].Steps[0], Group: station.None})
}

func (a *argument) takeUpZones(o *overrun, s *scope) {
	s.expand(o.owner)
	for _, z := range o.zones {
		s.mention(z.keeps.gate)
		for _, lie := range z.Lies {
			s.mention(a.held(lie), a.Points[lie.Group].Reverse)
		}
	}
}

func (a *argument) argueZone(o *overrun, z *exitZone) {
	areas := []*area{a.areas[o.last.Track()]}
	for _, section := range a.SectionsOf(z.Steps) {
		areas = append(areas, a.areaOfSection(section))
	}
	s := a.surroundings(areas...)
	a.takeUpZones(o, s)
	for _, p := range a.crossingZone(o, z) {
		s.mention(p.coming.gate)
	}
	a.begin(s)
	for _, section := range a.SectionsOf(z.Steps) {
		for kind, step := range a.Entries(section) {
			if kind != railway.Shunt && slices.Contains(z.Steps, step) || a.comesBack(step, o.last) || step == o.last {
				continue
			}
			meets := func(other circuit.Expr) {
				a.requireSafety(railway.Hazard{Harm: railway.Overrun, Safe: never(o.possible.Now(), z.held, other), Step: o.last, Other: step, Group: station.None})
			}
			meets(a.Layers[kind].Offered[step].Now())
			for from, turn := range a.Approaches(step) {
				if !turn.Facing && !a.Stops(kind, from) && !a.mayGoOnAlone(kind, from, step) {
					meets(a.Layers[kind].Moving[from].Now())
				}
			}
		}
	}
}
