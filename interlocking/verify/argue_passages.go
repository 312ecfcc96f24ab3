package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

var oneRouteASection = about(ConflictsExcluded, "two routes hold section {1} at once", sectionName)

// argueSections proves that no two routes hold one section. The routes of a passage are halved
// again and again, and the two halves kept apart, which needs no fact about any pair of them.
func (a *argument) argueSections() {
	for _, area := range a.inOrder {
		passages := a.passagesOf(area)
		if passages == nil {
			continue
		}
		halves := a.c.NewOwner()
		s := expanding(halves, a.locks[area].owner).mention(a.locks[area].gate)
		for _, p := range passages {
			s.expand(p.owner)
			for _, m := range p.members {
				s.mention(m.mentions()...)
			}
		}
		a.begin(s)
		for i, p := range passages {
			whole := a.halve(p.members, halves, area.section)
			a.Claim(never(p.waiting.Now(), p.running.Now()))
			a.claimCancelling(p, halves, whole)
			for _, other := range passages[:i] {
				// A route that comes back into a section holds both its passages.
				if !slices.ContainsFunc(p.members, func(m member) bool { return slices.Contains(m.passages, other) }) {
					a.require(oneRouteASection, station.None, int32(area.section), never(p.locked.Now(), other.locked.Now()))
				}
			}
			a.Claim(never(p.locked.Now()).Unless(a.locks[area].gate.Now()))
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

// half is some of a passage's routes. Whether any is clear, or being cancelled, is summed up only next to their signal.
type half struct{ latch, clear, cancelling circuit.Var }

func (a *argument) halve(members []member, owner circuit.Owner, section station.SectionIndex) half {
	if m := members[0]; len(members) == 1 && m.place == 0 {
		return half{a.of(m.latch()), a.of(m.Clear), a.of(m.Cancelling)}
	} else if len(members) == 1 {
		return half{latch: a.of(m.latch())}
	}
	some, others := a.halve(members[:len(members)/2], owner, section), a.halve(members[len(members)/2:], owner, section)
	a.require(oneRouteASection, station.None, int32(section), never(some.latch.Now(), others.latch.Now()))
	either := func(one, other circuit.Var) circuit.Var { return a.c.Let(owner, nil, a.c.Any(one, other)) }
	both := half{either(some.latch, others.latch), either(some.clear, others.clear), either(some.cancelling, others.cancelling)}
	a.Claim(never(both.clear.Now()).Unless(both.latch.Now()))
	a.Claim(never(both.cancelling.Now()).Unless(both.latch.Now()))
	a.Claim(never(both.clear.Now(), both.cancelling.Now()))
	return both
}

func (a *argument) claimCancelling(p *passage, owner circuit.Owner, whole half) {
	p.halves, p.cancelling = owner, whole.cancelling
	a.Claim(never(p.cancelling.Now(), p.clear.Now()))
	a.Claim(never(p.cancelling.Now()).Unless(p.locked.Now()))
}

// arguePassages says of each passage what its routes have in common.
func (a *argument) arguePassages() {
	for _, p := range a.passages {
		s := expanding(p.owner)
		for _, next := range p.next {
			s.expand(next.owner)
		}
		for _, lie := range p.lies {
			s.mention(a.detected(lie), a.Points[lie.Group].Starts)
		}
		crossings, block := a.crossingsAhead(p), derive.Block{Line: station.None}
		for _, x := range crossings {
			s.mention(a.of(a.logic.LevelCrossings[x].Closed))
		}
		for _, m := range p.members {
			if crossings != nil || p.next == nil {
				s.mention(m.isSet)
			}
		}
		if a.leadsOnto(p) != nil {
			block = a.lineOnto(p.members[0].path)
		}
		a.begin(s)
		a.claimOfPassage(p)
		for _, lie := range p.lies {
			a.claimKept(p, a.held(lie), a.home(lie))
		}
		for _, x := range crossings {
			a.claimKept(p, a.Crossings[x].Called, a.Crossings[x].Down)
		}
		if block.Line != station.None {
			line := &a.logic.Lines[block.Line]
			a.claimKept(p, a.of(line.Asked[block.Heading]), a.of(line.Direction[block.Heading]))
		}
		a.claimClearTrack(p)
		if p.isFirst {
			a.argueEntering(p)
		}
	}
	a.argueBerths()
}

// stepsAhead lists a passage's steps, and those on the line that its trains go on over before they meet a signal.
func (a *argument) stepsAhead(p *passage) []station.Step {
	path := p.members[0].path.Steps
	if a.leadsOnto(p) == nil || len(p.steps) == 0 {
		return p.steps
	}
	return path[slices.Index(path, p.steps[0]):]
}

func (a *argument) crossingsAhead(p *passage) []station.LevelCrossingIndex {
	return a.ProtectedCrossings(a.stepsAhead(p))
}

func (a *argument) claimOfPassage(p *passage) {
	a.Claim(never(p.waiting.Now()).Unless(p.locked.Now()))
	a.Claim(never(p.running.Now()).Unless(p.locked.Now()))
	a.Claim(never(p.clear.Now()).Unless(p.waiting.Now(), p.running.Now()))
	sums := []func(*passage) circuit.Var{waiting, running, cleared}
	for kind, gives := range p.gives {
		if gives != 0 {
			a.Claim(never(gives.Now()).Unless(p.waiting.Now()))
			sums = append(sums, giving(railway.Kind(kind)))
		}
	}
	for _, sum := range sums {
		if p.next != nil {
			a.Claim(never(sum(p).Now()).Unless(anyOf(p.next, sum)...))
		}
	}
	if !p.isFinal {
		a.Claim(never(p.running.Before(), a.occupied(p.section).Now()).Unless(p.running.Now()))
	}
	for _, lie := range p.flank {
		a.Claim(never(p.locked.Now()).Unless(a.held(lie).Now()))
	}
}

// claimKept says that something which the signal waited for lasts until the section is released, because the route goes on asking for it.
func (a *argument) claimKept(p *passage, asked, there circuit.Var) {
	a.Claim(never(p.locked.Now()).Unless(asked.Now()))
	a.Claim(never(p.waiting.Now()).Unless(there.Now()))
	a.Claim(never(p.running.Now()).Unless(there.Now()))
}

func (a *argument) claimClearTrack(p *passage) {
	own := a.logic.Occupied[p.section]
	detectors := []logic.Var{own}
	for _, step := range a.stepsAhead(p) {
		detectors = append(detectors, a.detector(step.Track()))
		for _, foul := range a.Fouls(step.Track()) {
			section := a.SectionOf(foul)
			needsClear := func(m member) bool {
				return slices.Contains(a.FoulingSections(m.path), section) || slices.Contains(a.SectionsOf(m.path.Steps), section)
			}
			if section != station.None && section != p.section && !slices.ContainsFunc(p.members, func(m member) bool { return !needsClear(m) }) {
				detectors = append(detectors, a.detector(foul))
			}
		}
	}
	slices.Sort(detectors)
	for _, detector := range slices.Compact(detectors) {
		for kind, gives := range p.gives {
			clause := never(gives.Now(), a.now(detector))
			if detector == own && p.next == nil && railway.Kind(kind) != railway.Full && (p.isFinal || !p.isTrain) {
				clause = clause.Unless(a.now(a.logic.Berths[p.section].Stopping).Not())
			}
			a.Claim(clause)
		}
	}
}

// argueEntering says that a route which has been signalled is either entered by the next vehicle, or outlasts it.
func (a *argument) argueEntering(p *passage) {
	signal, first := p.members[0].signal, a.occupied(p.section)
	s := expanding(p.owner, a.areaOfSection(p.section).owner, a.c.Owner(a.Lapses[signal]))
	for _, m := range p.members {
		s.mention(a.of(m.Cancel.Pulse), a.timer(m.Cancelling).Due)
	}
	a.begin(s)
	a.Claim(never(p.clear.Now()).Unless(p.waiting.Now(), first.Now()))
	a.Claim(never(p.waiting.Before(), first.Before().Not(), first.Now()).Unless(p.running.Now()))
	a.Claim(never(p.waiting.Before()).Unless(p.waiting.Now(), first.Now(), a.Lapses[signal].Now()))
}

// argueBerths ties a berth's delay to the trains that run into it.
func (a *argument) argueBerths() {
	for section, berth := range a.logic.Berths {
		if berth.Arriving == 0 {
			continue
		}
		s, area := expanding(a.owner(aboutBerth, section)), a.areaOfSection(station.SectionIndex(section))
		trains := slices.DeleteFunc(a.passagesOf(area), func(p *passage) bool { return !p.isTrain })
		for _, p := range trains {
			s.expand(p.owner)
		}
		a.begin(s)
		arriving, stopping, occupied := a.of(berth.Arriving), a.timer(berth.Stopping), a.occupied(station.SectionIndex(section))
		for _, p := range trains {
			a.Claim(never(p.running.Now()).Unless(arriving.Now()))
			a.Claim(never(p.running.Now(), stopping.Running.Now()))
		}
		for _, otherwise := range []circuit.Expr{stopping.Running.Now(), arriving.Before(), occupied.Now()} {
			a.Claim(never(arriving.Now()).Unless(otherwise).Unless(anyOf(trains, running)...))
		}
		a.Claim(never(stopping.Running.Now()).Unless(arriving.Now()))
		for _, expiry := range []circuit.Expr{stopping.Due.Now(), stopping.Running.Before()} {
			a.Claim(never(arriving.Before(), occupied.Now()).Unless(arriving.Now(), expiry))
		}
	}
}
