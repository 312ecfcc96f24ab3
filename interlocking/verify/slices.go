package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// A slice is some facts with the equations that bear on them; all other variables
// are left free, which can only make a proof harder. A slice may assume any fact
// of the state before the step. Of the step itself it assumes only facts of
// slices that come earlier in this file, so that nothing is proved by itself.
type slice struct {
	goals []fact
	// expands says whose equations count.
	expands func(logic.Owner) bool
	assume  func(p *problem)
}

// slicers returns a maker for each slice, since all of them would not fit in memory.
func (m *model) slicers() []func() slice {
	var all []func() slice
	each := func(count int, makers ...func(int32) slice) {
		for _, makeSlice := range makers {
			for i := range int32(count) {
				all = append(all, func() slice { return makeSlice(i) })
			}
		}
	}
	each(len(m.Points), m.holdersSlice)
	each(min(1, len(m.Trolleys)), m.countsSlice)
	each(len(m.Routes), m.routeSlice, m.rivalsSlice)
	each(len(m.Trolleys), m.trolleySlice, m.convergentSlice)
	each(len(m.LevelCrossings), m.crossingSlice)
	each(len(m.Feeding), m.feedSlice)
	each(len(m.Stations), m.stationSlice)
	each(len(m.Points), m.pointsSlice)
	each(len(m.Lines), m.lineSlice)
	for _, signals := range m.signalBatches() {
		all = append(all, func() slice { return m.signalSlice(signals) })
	}
	return all
}

func only(noun logic.Noun, subject int32) func(logic.Owner) bool {
	return func(o logic.Owner) bool { return o.Subject == subject && o.Noun == noun }
}

func (m *model) holdersSlice(g int32) slice {
	return slice{[]fact{{kind: holdersCount, a: g}}, only(logic.AboutPoints, g), func(*problem) {}}
}

// routeSlice proves all that follows from one route's own equations.
func (m *model) routeSlice(r int32) slice {
	route, vars := &m.routes[r], &m.Routes[r]
	goals := []fact{{kind: latchesInOrder, a: r}, {kind: takenWhole, a: r}, {kind: ghostBehindLatches, a: r}}
	for i := range int32(len(vars.Holds)) {
		goals = append(goals, fact{takesFreePoints, r, i})
	}
	for i := range int32(len(route.lies)) {
		if goals = append(goals, fact{pointsProtect, r, i}); route.ghost != nil {
			goals = append(goals, fact{keptAhead, r, i})
		}
	}
	for _, guard := range route.guards {
		goals = append(goals, fact{sectionClear, r, int32(guard.Section)})
	}
	if route.way.Block.Line != station.None {
		goals = append(goals, fact{kind: blockClear, a: r}, fact{kind: routeWithDirection, a: r})
	}
	for _, rival := range route.rivals {
		goals = append(goals, fact{yields, r, int32(rival.route)})
	}
	return slice{append(goals, m.equipmentGoals(r)...), only(logic.AboutRoute, r), func(p *problem) {
		p.givenBefore(fact{kind: latchesInOrder, a: r})
		p.givenBefore(fact{kind: ghostBehindLatches, a: r})
		opposed := map[station.Lie]bool{}
		for _, hold := range vars.Holds {
			opposed[hold.Opposite()] = true
			p.given(fact{kind: holdersCount, a: int32(hold.Group)}, implies(m.held(hold.Lie).Now(), hold.Latch.Now()))
		}
		for _, rival := range route.rivals {
			m.assumeRivalHolds(p, int32(rival.route), m.lastLatch(int32(rival.route), r), opposed)
		}
		for _, t := range route.trolleys {
			m.assumeTrolleyHolds(p, t, opposed)
		}
	}}
}

// assumeRivalHolds says what else a route holds while one of its latches is up:
// any later latch that the slice reads, and points that the slice needs the other way.
func (m *model) assumeRivalHolds(p *problem, r int32, latch logic.Var, opposed map[station.Lie]bool) {
	order, latches := fact{kind: latchesInOrder, a: r}, m.routes[r].latches
	later := latches[slices.Index(latches, latch):]
	for _, hold := range m.Routes[r].Holds {
		if opposed[hold.Lie] && slices.Contains(later, hold.Latch) {
			p.given(fact{kind: holdersCount, a: int32(hold.Group)}, implies(m.held(hold.Lie).Before(), hold.Latch.Before()))
			break
		}
	}
	for _, other := range later[1:] {
		if p.reads(other.Before()) {
			p.given(order, implies(other.Before(), latch.Before()))
		}
	}
}

// rivalsSlice proves from the lemmas alone that a route and its rivals keep apart.
func (m *model) rivalsSlice(a int32) slice {
	route := &m.routes[a]
	var goals []fact
	for _, rival := range route.rivals {
		b := int32(rival.route)
		if goals = append(goals, fact{apart, a, b}); a < b {
			goals = append(goals, fact{exclusive, a, b})
		}
		if rival.shared >= 0 && route.ghost != nil {
			goals = append(goals, fact{aloneAhead, a, b})
		}
	}
	return slice{goals, func(logic.Owner) bool { return false }, func(p *problem) {
		for _, kind := range []factKind{latchesInOrder, takenWhole, ghostBehindLatches} {
			p.givenNow(fact{kind: kind, a: a})
		}
		for _, rival := range route.rivals {
			b := int32(rival.route)
			first := m.routes[b].latches[0]
			p.givenBefore(fact{apart, a, b})
			p.givenNow(fact{yields, a, b})
			p.givenNow(fact{yields, b, a})
			p.given(fact{kind: takenWhole, a: b}, m.takenOnCommand(b))
			p.given(fact{kind: latchesInOrder, a: b}, implies(first.Now(), m.Routes[b].Clear.Now()), implies(m.lastLatch(b, a).Before(), first.Before()))
		}
	}}
}

func (m *model) pointsSlice(g int32) slice {
	return slice{[]fact{{kind: liesAsHeld, a: g}, {kind: startsFree, a: g}}, only(logic.AboutPoints, g), func(p *problem) {
		p.givenBefore(fact{kind: liesAsHeld, a: g})
		p.givenBefore(fact{kind: holdersCount, a: g})
		for _, h := range m.holders[g] {
			p.givenNow(fact{takesFreePoints, h.route, h.number})
			p.given(fact{kind: takenWhole, a: h.route}, append(m.risesWithRoute(h.route, m.Routes[h.route].Holds[h.number].Latch), m.takenOnCommand(h.route))...)
		}
		for _, h := range m.trolleyHolders[g] {
			p.givenNow(fact{setsFreePoints, h.route, h.number})
			p.givenNow(fact{kind: setOnCommand, a: h.route})
		}
	}}
}

func (m *model) lineSlice(l int32) slice {
	turns := fact{kind: turnsFreely, a: l}
	return slice{[]fact{turns}, only(logic.AboutLine, l), func(p *problem) { p.given(turns, m.oneDirection(derive.LineIndex(l)).earlier()) }}
}

// signalBatches groups the signals that announce the same one, whose equations they all need.
func (m *model) signalBatches() [][]station.SignalIndex {
	var batches [][]station.SignalIndex
	batchOf := map[station.SignalIndex]int{}
	for i, signal := range m.Design.Project.Signals {
		s, key := station.SignalIndex(i), station.SignalIndex(-1-i)
		if ways, _ := m.waysOf(s); signal.Role != station.Shunt && len(ways) == 1 && ways[0].Target == derive.DrawnSignal {
			key = ways[0].Next
		}
		if _, known := batchOf[key]; !known {
			batchOf[key], batches = len(batches), append(batches, nil)
		}
		batches[batchOf[key]] = append(batches[batchOf[key]], s)
	}
	return batches
}

func (m *model) signalSlice(signals []station.SignalIndex) slice {
	var goals []fact
	for _, s := range signals {
		role := m.Design.Signal(s).Role
		if role != station.Distant {
			goals = append(goals, fact{kind: signalJustified, a: int32(s)})
		}
		if role == station.Block {
			goals = append(goals, fact{kind: blockWithDirection, a: int32(s)}, fact{kind: blockInService, a: int32(s)})
			for _, x := range m.Design.Protected(m.Design.SignalWay(s).Crossings) {
				goals = append(goals, fact{blockCrossingClosed, int32(s), int32(x)})
			}
		}
		if role == station.Shunt {
			continue
		}
		goals = append(goals, fact{aspectAllowed, int32(s), station.None})
		ways, _ := m.waysOf(s)
		for _, way := range ways {
			if way.Route != station.None {
				goals = append(goals, fact{aspectAllowed, int32(s), int32(way.Route)})
			}
		}
	}
	return slice{goals, func(o logic.Owner) bool { return o.Noun == logic.AboutSignal }, func(p *problem) {
		// Each signal that the equations reach is clear for one route at most.
		for s := range m.Signals {
			routes := m.Design.RoutesFrom(station.SignalIndex(s))
			if len(routes) < 2 || !p.reads(m.Routes[routes[0]].Clear.Now()) {
				continue
			}
			for i, a := range routes {
				for _, b := range routes[i+1:] {
					if slices.ContainsFunc(m.routes[a].rivals, func(r rival) bool { return r.route == b }) {
						p.givenNow(fact{exclusive, int32(a), int32(b)})
					}
				}
			}
		}
	}}
}
