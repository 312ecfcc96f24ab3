package verify

import (
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/induction"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// This file holds the lemmas that tie the railway's authorities to the routes. Each step has its
// own slice, after those of the steps that lead onto it.

// surroundings is a scope with an area and the track that bears on it. Where sections
// are very short or oddly cut, a movement can come from further off.
func (a *argument) surroundings(centres ...*area) *scope {
	near := a.areasAround(centres)
	s := a.scopeOf(near)
	s.Further = func() induction.Scope { return a.scopeOf(a.areasAround(a.areasAround(near))[len(near):]).Scope }
	return s
}

// areasAround lists some areas, and then those next to them.
func (a *argument) areasAround(centres []*area) []*area {
	areas := slices.Clone(centres)
	add := func(track station.TrackIndex) {
		if !slices.Contains(areas, a.areas[track]) {
			areas = append(areas, a.areas[track])
		}
	}
	for _, centre := range centres {
		for _, track := range centre.tracks {
			for _, foul := range a.Fouls(track) {
				add(foul)
			}
			for _, step := range railway.BothWays(track) {
				a.walkPlainTrack(step, add)
			}
		}
	}
	return areas
}

func (a *argument) scopeOf(areas []*area) *scope {
	s := expanding()
	for _, area := range areas {
		a.takeUp(area, s)
	}
	return s
}

// walkPlainTrack visits the tracks next to a step's end, and goes on for as long as a vehicle could draw up either way.
func (a *argument) walkPlainTrack(step station.Step, visit func(station.TrackIndex)) {
	for range a.Steps() {
		turns := a.Turns(step)
		for _, turn := range turns {
			visit(turn.Onto.Track())
		}
		if len(turns) != 1 || a.Stops(railway.Shunt, step) || !a.MayDrawUp(step) && !a.MayDrawUp(turns[0].Onto.Back()) {
			return
		}
		step = turns[0].Onto
	}
}

// takeUp adds an area to a scope: the equations of its movements, and the interlocking's variables about it.
func (a *argument) takeUp(area *area, s *scope) {
	s.expand(area.owner)
	for _, p := range area.passages {
		s.mention(p.vars()...)
		for _, lie := range slices.Concat(p.lies, p.flank) {
			points := a.Points[lie.Group]
			s.mention(a.held(lie), a.home(lie), points.Starts, points.Reverse)
		}
		if p.isFirst {
			s.mention(a.Lapses[p.members[0].signal])
		}
		berth := a.logic.Berths[p.section]
		s.mention(a.occupied(p.section), a.of(berth.Arriving), a.of(berth.Stopping), a.timer(berth.Stopping).Due)
	}
	for _, track := range area.tracks {
		s.mention(a.of(a.detector(track)))
		for _, step := range railway.BothWays(track) {
			for _, alone := range a.alone {
				s.mention(alone[step])
			}
			if x := a.CrossingAfter(step); x != station.None {
				s.expand(a.owner(logic.AboutCrossing, int(x))).mention(a.of(a.logic.LevelCrossings[x].Closed))
			}
		}
	}
}

func (a *argument) argueAuthorities() {
	scopes := map[*area]*scope{}
	for kind := range railway.Kinds {
		a.findWhatRunsAlone(kind)
	}
	for kind := range railway.Kinds {
		layer := &a.Layers[kind]
		for _, step := range layer.Order {
			area := a.areas[step.Track()]
			if area.line != station.None {
				continue
			}
			if scopes[area] == nil {
				scopes[area] = a.surroundings(area)
			}
			a.begin(scopes[area])
			a.claimAuthority(kind, step)
		}
	}
}

func (a *argument) claimAuthority(kind railway.Kind, step station.Step) {
	layer, over := &a.Layers[kind], a.over[classOf(kind)][step]
	moving, offered := layer.Moving[step], layer.Offered[step]
	a.Claim(never(layer.Mover[step].Now()).Unless(a.Body[step.Track()].Now()))
	a.Claim(never(moving.Now()).Unless(anyOf(over, running)...).Unless(a.alone[kind][step].Now()))
	signalled := never(offered.Now()).Unless(anyOf(over, waiting)...)
	if kind == railway.Shunt {
		signalled = signalled.Unless(anyOf(over, cleared)...)
	}
	a.Claim(signalled)
	if signal := a.SignalAt(kind, step); signal != station.None {
		a.Claim(never(layer.Permitted[step].Now(), a.now(a.detector(step.Track()))).Unless(a.Signals[signal].Proceed.Now()))
		if kind == railway.Shunt {
			a.Claim(never(a.Signals[signal].Proceed.Now()).Unless(layer.Permitted[step].Now()))
		}
	}
	// An authority grows only as a signal gives it, as a movement takes it, or as a vehicle draws up.
	a.Claim(never(offered.Now()).Unless(offered.Before()).Unless(anyOf(over, giving(kind))...))
	grows := never(moving.Now()).Unless(moving.Before(), offered.Before())
	switch {
	case kind == railway.Cautious:
		a.Claim(grows.Unless(a.Layers[railway.Full].Moving[step].Before()))
	case kind == railway.Full || !a.MayDrawUp(step):
		a.Claim(grows)
	}
}

// findWhatRunsAlone defines when a movement is safe with no route: the rest of its way lies in the section that it
// occupies, where no points can move, or on plain track that nothing can be signalled onto while it is there.
func (a *argument) findWhatRunsAlone(kind railway.Kind) {
	layer := &a.Layers[kind]
	ends, reached := make([]circuit.Var, a.Steps()), make([]circuit.Var, a.Steps())
	isEnd := make([]bool, a.Steps())
	a.alone[kind] = make([]circuit.Var, a.Steps())
	endsAfter := func(step station.Step) circuit.Expr {
		if isEnd[step] {
			return circuit.True
		}
		return ends[step].Now()
	}
	for _, step := range slices.Backward(layer.Order) {
		ways := []circuit.Expr{circuit.False}
		if a.Stops(kind, step) {
			ways[0] = circuit.True
		}
		for _, turn := range a.Onward(kind, step) {
			if !a.mayGoOnAlone(kind, step, turn.Onto) {
				continue
			}
			way := endsAfter(turn.Onto)
			if turn.Lie.Group != station.None {
				way = a.c.And(way, a.home(turn.Lie).Now())
			}
			ways = append(ways, way)
		}
		if anyWay := a.c.Or(ways...); anyWay == circuit.True {
			isEnd[step] = true
		} else {
			ends[step] = a.c.Let(a.areas[step.Track()].owner, nil, anyWay)
		}
	}
	for _, step := range layer.Order {
		owner, sources := a.areas[step.Track()].owner, []circuit.Expr{layer.Mover[step].Now()}
		for from, turn := range a.Approaches(step) {
			if !a.Stops(kind, from) && a.mayGoOnAlone(kind, from, step) {
				sources = append(sources, a.c.And(reached[from].Now(), a.Leads(turn)))
			}
		}
		reached[step] = a.c.Let(owner, nil, a.c.And(endsAfter(step), a.c.Or(sources...)))
		alone := reached[step].Now()
		if section := a.SectionOf(step.Track()); kind == railway.Full && section == station.None {
			alone = circuit.False
		} else if kind == railway.Full {
			alone = a.c.And(alone, a.now(a.logic.Berths[section].Arriving))
		}
		a.alone[kind][step] = a.c.Let(owner, nil, alone)
	}
}

func (a *argument) mayGoOnAlone(kind railway.Kind, from, onto station.Step) bool {
	section := a.SectionOf(onto.Track())
	if section != station.None && section == a.SectionOf(from.Track()) {
		return true
	}
	return kind != railway.Full && a.MayDrawUp(onto) && (a.MayDrawUp(from) || section == station.None)
}
