package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// arguePassages lifts the facts about single routes to the passages that they share.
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
		a.begin(s.byCases())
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

// claimKept claims that something the signal waited for, such as points in position, lasts until the section is
// released. The route goes on asking for it (asked), and so it stays (there).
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
				return slices.Contains(a.FoulingSections(m.path), section) || slices.Contains(a.SectionsOf(slices.Concat(m.path.Steps, m.zone.Steps)), section)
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

// argueEntering proves that once a route has been signalled, a vehicle on its first section enters it, and that it is
// not freed while a train may still be approaching.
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
