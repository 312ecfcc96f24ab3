package verify

import (
	"maps"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

var trolleyKept = about(WorksProtected, "trolley path {1} is freed before its escort has given it back", func(a *argument, t int32) string {
	return a.design.Trolleys[t].Name
})

// trolleyBerth is the trolley paths that could run on past one starter.
type trolleyBerth struct {
	beyond station.Step
	paths  []int
	set    *party
	// rivals are the unentered train routes over each passage of the section beyond.
	rivals map[*passage]*party
}

func (a *argument) partyOfTrolleys(paths []int) *party {
	members, set := make([]*claimant, len(paths)), make([]circuit.Expr, len(paths))
	for i, t := range paths {
		members[i], set[i] = &a.trolleys[t], a.trolleys[t].isSet.Now()
	}
	return a.newParty(members, set)
}

func (a *argument) findTrolleyParties() {
	over, byBerth := make([][]*claimant, len(a.logic.Occupied)), map[station.Step][]int{}
	for t, trolley := range a.Trolleys {
		for _, section := range a.logic.TrolleyTakes[t] {
			over[section] = append(over[section], &a.trolleys[t])
		}
		for _, beyond := range a.BeyondBerth(trolley.Path) {
			byBerth[beyond] = append(byBerth[beyond], t)
		}
	}
	for section, members := range over {
		if members == nil {
			continue
		}
		on := &party{owner: a.owner(aboutTrolleys, 0), gate: a.of(a.logic.TrolleyOn[section]), members: members}
		a.keepApart(on, a.locks[a.areaOfSection(station.SectionIndex(section))])
		if stopping := a.of(a.logic.Berths[section].Stopping); stopping != 0 {
			on.avoid(&party{gate: stopping})
		}
	}
	for _, beyond := range slices.Sorted(maps.Keys(byBerth)) {
		berth := trolleyBerth{beyond, byBerth[beyond], a.partyOfTrolleys(byBerth[beyond]), map[*passage]*party{}}
		for _, p := range a.passagesOf(a.areas[beyond.Track()]) {
			if p.isTrain && !slices.Contains(p.steps, beyond) {
				berth.rivals[p] = a.partyOf(p.routes(), a.unentered)
				a.keepApart(berth.set, berth.rivals[p])
			}
		}
		a.berths = append(a.berths, berth)
	}
}

func (a *argument) argueTrolleyCommands() {
	for t := range a.trolleys {
		a.begin(expanding(a.owner(logic.AboutTrolley, t)))
		a.claimCommand(&a.trolleys[t])
		a.Claim(never(a.Trolleys[t].Out.Now()).Unless(a.trolleys[t].isSet.Now()))
		stabilised := a.before(a.logic.Trolleys[t].Stabilised.State)
		a.require(trolleyKept, station.None, int32(t), never(stabilised).Unless(a.trolleys[t].isSet.Now()))
	}
	var parties []*party
	for _, berth := range a.berths {
		parties = append(parties, berth.set)
	}
	for _, section := range slices.Sorted(maps.Keys(a.trolleysBeside)) {
		parties = append(parties, a.trolleysBeside[section])
	}
	for _, p := range parties {
		a.begin(expanding(p.owner))
		a.Claim(never(p.gate.Now()).Unless(a.now(a.logic.AnyTrolley)))
	}
	a.argueTrolleyZones()
}

// argueTrolleyZones is for the routes that a zone keeps from a path: the path needs it excluded, and they need it included.
func (a *argument) argueTrolleyZones() {
	for z, zone := range a.Project.Zones {
		if !zone.ForTrolleys {
			continue
		}
		excluded := a.of(a.logic.Zones[z].Excluded.State)
		needs := func(c *claimant, holding circuit.Var, state circuit.Expr, owner circuit.Owner) {
			a.begin(expanding(a.owner(logic.AboutZone, z), owner, a.c.Owner(c.free)).mention(c.commandVars...))
			a.Claim(never(holding.Now()).Unless(state))
		}
		for t := range a.trolleys {
			if zones, _ := a.design.TrolleyZones(derive.TrolleyIndex(t)); slices.Contains(zones, station.ZoneIndex(z)) {
				needs(&a.trolleys[t], a.trolleys[t].isSet, excluded.Now(), a.owner(logic.AboutTrolley, t))
			}
		}
		for i := range a.routes {
			if r := &a.routes[i]; slices.Contains(a.design.ListedDependencies(r.index).Zones, station.ZoneIndex(z)) {
				needs(&r.claimant, a.of(r.Active), excluded.Now().Not(), a.owner(logic.AboutRoute, i))
			}
		}
	}
}

// argueTrolleys proves that a trolley's points stay as they are, and sums the paths up by track.
func (a *argument) argueTrolleys() {
	for t, trolley := range a.Trolleys {
		s := expanding(a.owner(logic.AboutTrolley, t))
		for _, lie := range a.design.Trolleys[t].Points {
			s.mention(a.held(lie), a.Points[lie.Group].Starts)
		}
		a.begin(s)
		a.TrolleyDerailments(trolley, a.requireSafety)
	}
	sums := a.c.NewOwner()
	a.trolleysOut = a.TrolleysOut(sums)
	over := make([][]int, len(a.trolleysOut))
	for t, trolley := range a.Trolleys {
		for _, step := range trolley.Path {
			over[step.Track()] = append(over[step.Track()], t)
		}
	}
	for track, out := range a.trolleysOut {
		s := expanding(sums)
		for _, t := range over[track] {
			s.mention(a.trolleys[t].isSet)
		}
		a.begin(s)
		if beside := a.trolleysBeside[a.SectionOf(station.TrackIndex(track))]; beside != nil {
			a.begin(s.expand(beside.owner))
			a.Claim(never(out.Now()).Unless(beside.gate.Now()))
		}
		for _, section := range a.sectionsNear(station.TrackIndex(track)) {
			if !slices.ContainsFunc(over[track], func(t int) bool { return !slices.Contains(a.logic.TrolleyTakes[t], section) }) {
				a.Claim(never(out.Now()).Unless(a.now(a.logic.TrolleyOn[section])))
			}
		}
	}
	for section, berth := range a.logic.Berths {
		if on := a.of(a.logic.TrolleyOn[section]); berth.Arriving != 0 && on != 0 {
			a.argueTrolleyInBerth(station.SectionIndex(section), on)
		}
	}
}

// sectionsNear lists a track's section, and those of the tracks that it fouls.
func (a *argument) sectionsNear(track station.TrackIndex) []station.SectionIndex {
	steps := []station.Step{station.Forward(track)}
	for _, foul := range a.Fouls(track) {
		steps = append(steps, station.Forward(foul))
	}
	return a.SectionsOf(steps)
}

func (a *argument) argueTrolleyInBerth(section station.SectionIndex, on circuit.Var) {
	area, berth := a.areaOfSection(section), a.logic.Berths[section]
	s := expanding(a.owner(aboutTrolleys, 0)).mention(a.locks[area].gate, a.of(berth.Stopping))
	for _, p := range area.passages {
		s.mention(p.locked, p.running)
	}
	for t, takes := range a.logic.TrolleyTakes {
		if slices.Contains(takes, section) {
			s.mention(a.trolleys[t].commandVars...)
		}
	}
	a.begin(s)
	a.Claim(never(on.Now(), a.now(berth.Arriving)))
}

func (a *argument) takeUpTrolleys(area *area, s *scope) {
	if area.section != station.None {
		s.mention(a.of(a.logic.TrolleyOn[area.section]), a.locks[area].gate)
	}
	for _, p := range area.passages {
		for _, section := range a.sectionsFouled(p) {
			if beside := a.trolleysBeside[section]; beside != nil {
				s.mention(beside.gate)
			}
		}
	}
}

// argueTrolleyBerths proves that a trolley which overruns its berth meets no train.
func (a *argument) argueTrolleyBerths() {
	for _, berth := range a.berths {
		a.argueTrolleyBerth(berth)
	}
}

func (a *argument) argueTrolleyBerth(berth trolleyBerth) {
	area := a.areas[berth.beyond.Track()]
	s, anyOut := expanding(berth.set.owner).mention(berth.set.gate), a.c.NewOwner()
	var out []circuit.Var
	for _, t := range berth.paths {
		out = append(out, a.Trolleys[t].Out)
	}
	for _, p := range area.passages {
		if rivals := berth.rivals[p]; rivals != nil {
			s.expand(p.owner, rivals.owner).mention(rivals.gate)
		}
		s.mention(p.waiting)
	}
	a.begin(s.expand(anyOut))
	a.TrolleyOverruns(berth.beyond, a.c.Let(anyOut, nil, a.c.Any(out...)), a.requireSafety)
}
