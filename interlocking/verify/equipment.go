package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// This file states and slices the properties of trolleys, zones, keys, fuori servizio,
// level crossings, codes and nMD-LB.

// equipmentGoals lists the cases that follow from a route's own equations.
func (m *model) equipmentGoals(r int32) []fact {
	goals, needs := []fact{{kind: offTrolleys, a: r}}, m.Design.DependenciesOf(derive.RouteIndex(r))
	if m.linesOf(r) != nil {
		goals = append(goals, fact{kind: lineInService, a: r})
	}
	for _, z := range needs.Zones {
		goals = append(goals, fact{zoneIncluded, r, int32(z)})
	}
	for _, k := range needs.Keys {
		goals = append(goals, fact{keyInPlace, r, int32(k)})
	}
	for _, x := range needs.Crossings {
		goals = append(goals, fact{crossingClosed, r, int32(x)})
	}
	for _, t := range m.routes[r].trolleys {
		goals = append(goals, fact{yieldsToTrolley, r, int32(t)})
	}
	return goals
}

// linesOf lists the lines that a route leads onto and comes from.
func (m *model) linesOf(r int32) (lines []derive.LineIndex) {
	for _, l := range []derive.LineIndex{m.routes[r].way.Block.Line, m.Design.LineBehind(m.Design.Routes[r].From).Line} {
		if l != station.None {
			lines = append(lines, l)
		}
	}
	return lines
}

func (m *model) equipmentRequirement(f fact) (clauses []clause) {
	d := m.Design
	switch f.kind {
	case trolleyMarked:
		for _, t := range d.TrolleysOver(station.SectionIndex(f.a)) {
			clauses = append(clauses, implies(m.TrolleyOn[f.a].Now(), m.Trolleys[t].IsSet.Now()))
		}
	case offTrolleys:
		for _, s := range slices.Concat(d.Routes[f.a].Sections, d.Routes[f.a].Exit.Sections) {
			clauses = append(clauses, never(m.Routes[f.a].Clear.Now(), m.TrolleyOn[s].Now()))
		}
	case besideTrolley:
		return []clause{never(m.Trolleys[f.a].IsSet.Now(), m.Routes[f.b].Clear.Now())}
	case zoneIncluded:
		return []clause{never(m.Routes[f.a].Clear.Now(), m.Zones[f.b].Excluded.State.Now())}
	case keyInPlace:
		return []clause{never(m.Routes[f.a].Clear.Now(), m.Keys[f.b].Out.State.Now()), never(m.Routes[f.a].Clear.Now(), m.Keys[f.b].PointsExcluded.State.Now())}
	case lineInService:
		for _, l := range m.linesOf(f.a) {
			clauses = append(clauses, never(m.Routes[f.a].Clear.Now(), m.Lines[l].Inhibited.State.Now()))
		}
		if l := m.routes[f.a].way.Block.Line; l != station.None {
			clauses = append(clauses, m.isInService(m.Routes[f.a].Clear, l)...)
		}
	case blockInService:
		return m.isInService(m.Signals[f.a].Proceed, d.SignalWay(station.SignalIndex(f.a)).Block.Line)
	case crossingClosed:
		return []clause{implies(m.LevelCrossings[f.b].Closed.Now(), m.Routes[f.a].Clear.Now())}
	case blockCrossingClosed:
		return []clause{implies(m.LevelCrossings[f.b].Closed.Now(), m.Signals[f.a].Proceed.Now())}
	case closedIsDown:
		vars := &m.LevelCrossings[f.a]
		return []clause{implies(vars.Down.Now(), vars.Closed.Now()), never(vars.Closed.Now(), vars.Failed.Now())}
	case codeAllowed:
		return m.codeIsAllowed(f.a, f.b)
	default:
		return m.normalityIsHonest(derive.StationIndex(f.a))
	}
	return clauses
}

func (m *model) isInService(clear logic.Var, l derive.LineIndex) []clause {
	return []clause{never(clear.Now(), m.Lines[l].OutOfService.Now()), never(clear.Now(), m.Lines[l].Dispatched.Now())}
}

func (m *model) codeIsAllowed(i, degrader int32) (clauses []clause) {
	d, feed := m.Design, m.Design.Feeds[i]
	limit := func(code station.Code, when logic.Expr) {
		clauses = append(clauses, implies(m.Codes[feed.Section].AtMost[code.Rank()].Now(), m.Feeding[i].Now(), when))
	}
	if degrader != station.None {
		g := d.DegradersByRule(feed)[degrader]
		for _, cause := range m.CausesOf(g) {
			limit(g.Code, cause)
		}
		return clauses
	}
	if feed.Way.Route != station.None {
		feed.Way = m.routes[feed.Way.Route].way
	}
	for _, next := range m.Sightings(feed.Way) {
		limit(d.CodeByRule(feed.Way, next.Indication), next.When)
	}
	return clauses
}

// normalityIsHonest leaves out the two functions that only an emergency command can start.
func (m *model) normalityIsHonest(s derive.StationIndex) (clauses []clause) {
	place, vars := m.Design.Stations[s], &m.Stations[s]
	for _, regime := range place.Regimes {
		for _, mode := range regime.Modes {
			shown := []logic.Expr{vars.Normal.Now(), vars.Modes[slices.Index(place.Modes(), mode)].InForce.Now()}
			if slices.Contains(regime.Functions, station.FunctionMD) {
				clauses = append(clauses, never(append(shown, vars.HandWorking.Now())...))
			}
			for k, key := range m.Design.Keys {
				if key.Station != s || !key.CountsForNormality() {
					continue
				}
				excused := append(never(append(shown, m.Keys[k].Out.State.Now())...), m.Keys[k].PointsExcluded.State.Now())
				if len(key.Zones) == 0 {
					clauses = append(clauses, excused)
				}
				for _, z := range key.Zones {
					clauses = append(clauses, append(slices.Clone(excused), m.Zones[z].Stabilised.State.Now()))
				}
			}
		}
	}
	return clauses
}

// whenSet is the clause "if trolley path t is set in this step, then any of these".
func (m *model) whenSet(t int32, anyOf ...logic.Expr) clause {
	return append(clause{m.Trolleys[t].IsSet.Now().Not(), m.Trolleys[t].IsSet.Before()}, anyOf...)
}

func (m *model) trolleyLemma(f fact) (clauses []clause) {
	switch f.kind {
	case trolleysCount:
		for _, t := range m.Trolleys {
			clauses = append(clauses, implies(m.AnyTrolley.Now(), t.IsSet.Now()))
		}
		return clauses
	case setOnCommand:
		return []clause{m.whenSet(f.a, m.Trolleys[f.a].Set.Pulse.Now())}
	case setsFreePoints:
		lie := m.Design.Trolleys[f.a].Points[f.b]
		return []clause{
			m.whenSet(f.a, m.held(lie.Opposite()).Before().Not()),
			m.whenSet(f.a, m.lies(lie, logic.Var.Before), m.Points[lie.Group].Immobilised.Now().Not()),
		}
	case trolleyYields:
		return []clause{m.whenSet(f.a, m.routes[f.b].latches[0].Before().Not())}
	case yieldsToTrolley:
		return []clause{m.whenTaken(f.a, m.Trolleys[f.b].IsSet.Before().Not())}
	default:
		return []clause{never(m.Trolleys[f.a].IsSet.Now(), m.routes[f.b].latches[0].Now())}
	}
}

// countsSlice proves what the variables that sum the trolley paths up say of each.
func (m *model) countsSlice(int32) slice {
	goals := []fact{{kind: trolleysCount}}
	for s, on := range m.TrolleyOn {
		if on != 0 {
			goals = append(goals, fact{kind: trolleyMarked, a: int32(s)})
		}
	}
	return slice{goals, func(o logic.Owner) bool { return o.Noun == logic.AboutSection || o == m.owners[m.AnyTrolley] }, func(*problem) {}}
}

// assumeTrolleyHolds says what shows, before the step, that a path is set: the sum of all, and its points that a route needs the other way.
func (m *model) assumeTrolleyHolds(p *problem, t derive.TrolleyIndex, opposed map[station.Lie]bool) {
	set := m.Trolleys[t].IsSet.Before()
	p.given(fact{kind: trolleysCount}, implies(m.AnyTrolley.Before(), set))
	for _, lie := range m.Design.Trolleys[t].Points {
		if opposed[lie] {
			p.given(fact{kind: holdersCount, a: int32(lie.Group)}, implies(m.held(lie).Before(), set))
			break
		}
	}
}

// trolleySlice proves all that follows from one path's own equations.
func (m *model) trolleySlice(t int32) slice {
	goals, opposed := []fact{{kind: setOnCommand, a: t}}, map[station.Lie]bool{}
	for i, lie := range m.Design.Trolleys[t].Points {
		goals, opposed[lie.Opposite()] = append(goals, fact{setsFreePoints, t, int32(i)}), true
	}
	for _, r := range m.convergent[t] {
		goals = append(goals, fact{trolleyYields, t, int32(r)})
	}
	return slice{goals, only(logic.AboutTrolley, t), func(p *problem) {
		for _, r := range m.convergent[t] {
			m.assumeRivalHolds(p, int32(r), m.routes[r].latches[0], opposed)
		}
	}}
}

// convergentSlice proves from the lemmas alone that a path and its Convergenti keep apart.
func (m *model) convergentSlice(t int32) slice {
	var goals []fact
	for _, r := range m.convergent[t] {
		goals = append(goals, fact{apartFromTrolley, t, int32(r)}, fact{besideTrolley, t, int32(r)})
	}
	return slice{goals, func(logic.Owner) bool { return false }, func(p *problem) {
		p.givenNow(fact{kind: setOnCommand, a: t})
		for _, route := range m.convergent[t] {
			r := int32(route)
			p.givenBefore(fact{apartFromTrolley, t, r})
			p.givenNow(fact{trolleyYields, t, r})
			p.givenNow(fact{yieldsToTrolley, r, t})
			p.given(fact{kind: takenWhole, a: r}, m.takenOnCommand(r))
			p.given(fact{kind: latchesInOrder, a: r}, implies(m.routes[r].latches[0].Now(), m.Routes[r].Clear.Now()))
		}
	}}
}

func (m *model) crossingSlice(x int32) slice {
	return slice{[]fact{{kind: closedIsDown, a: x}}, only(logic.AboutCrossing, x), func(*problem) {}}
}

func (m *model) feedSlice(i int32) slice {
	goals := []fact{{codeAllowed, i, station.None}}
	for degrader := range m.Design.DegradersByRule(m.Design.Feeds[i]) {
		goals = append(goals, fact{codeAllowed, i, int32(degrader)})
	}
	return slice{goals, only(logic.AboutSection, int32(m.Design.Feeds[i].Section)), func(*problem) {}}
}

func (m *model) stationSlice(s int32) slice {
	return slice{[]fact{{kind: normalityHonest, a: s}}, only(logic.AboutStation, s), func(*problem) {}}
}
