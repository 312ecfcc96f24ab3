package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// requirement states a case of a property. What it asks comes from the layout.
func (m *model) requirement(f fact) []clause {
	switch f.kind {
	case pointsProtect:
		lie, clear := m.routes[f.a].lies[f.b], m.Routes[f.a].Clear.Now()
		return []clause{implies(m.Points[lie.Group].Detected[lie.Position].Now(), clear), implies(m.held(lie).Now(), clear)}
	case sectionClear:
		return m.sectionIsClear(f.a, station.SectionIndex(f.b))
	case blockClear:
		return m.blockIsClear(m.Routes[f.a].Clear, m.routes[f.a].way.Block)
	case signalJustified:
		return m.signalIsJustified(station.SignalIndex(f.a))
	case exclusive:
		return []clause{never(m.Routes[f.a].Clear.Now(), m.Routes[f.b].Clear.Now())}
	case startsFree:
		return m.pointsStartFree(f.a)
	case keptAhead:
		route := &m.routes[f.a]
		return []clause{implies(m.held(route.lies[f.b]).Now(), route.ghost[route.leaves[f.b]].Now())}
	case aloneAhead:
		ghost := m.routes[f.a].ghost
		return []clause{never(ghost[min(m.sharedWith(f.a, f.b), len(ghost)-1)].Now(), m.Routes[f.b].Clear.Now())}
	case aspectAllowed:
		return m.aspectIsAllowed(station.SignalIndex(f.a), derive.RouteIndex(f.b))
	case routeWithDirection:
		return m.goesWithDirection(m.Routes[f.a].Clear, m.routes[f.a].way.Block)
	case blockWithDirection:
		return m.goesWithDirection(m.Signals[f.a].Proceed, m.Design.SignalWay(station.SignalIndex(f.a)).Block)
	default:
		return m.lineTurnsFreely(derive.LineIndex(f.a))
	}
}

// guardsOf lists the sections that must be clear for a route, by the rules.
func (m *model) guardsOf(r int32) []derive.Guard {
	route := &m.Design.Routes[r]
	guards := slices.DeleteFunc(m.Design.Fouling(route), func(g derive.Guard) bool { return g.When.Group == station.None })
	for _, s := range m.Design.MustBeClear(route) {
		guards = append(guards, derive.Guard{Section: s, When: station.Lie{Group: station.None}})
	}
	return guards
}

// unguarded is true while a guard's points are proved to lie the other way, so that its section does not count.
func (m *model) unguarded(guard derive.Guard, when func(logic.Var) logic.Expr) logic.Expr {
	if guard.When.Group == station.None {
		return logic.False
	}
	return when(m.Points[guard.When.Group].Detected[guard.When.Position.Opposite()])
}

func (m *model) sectionIsClear(r int32, s station.SectionIndex) (clauses []clause) {
	route, vars := &m.Design.Routes[r], &m.Routes[r]
	for _, guard := range m.routes[r].guards {
		if guard.Section != s {
			continue
		}
		c := append(never(vars.Clear.Now(), m.Occupied[s].Now()), m.unguarded(guard, logic.Var.Now))
		if s == route.Berth() && m.Design.AllowsOccupiedArrival(route) {
			c = append(c, vars.OnOccupied.Now())
		}
		if !route.IsTrain() && slices.Contains(route.Sections, s) {
			// A shunting signal stays clear while its own movement passes.
			c = append(c, vars.Entered.Now())
		}
		clauses = append(clauses, c)
	}
	return clauses
}

func (m *model) blockIsClear(clear logic.Var, block derive.Block) (clauses []clause) {
	for _, s := range block.Sections {
		clauses = append(clauses, never(clear.Now(), m.Occupied[s].Now()))
	}
	if block.Undetected {
		clauses = append(clauses, never(clear.Now(), m.Lines[block.Line].Occupied.Now()))
	}
	return append(clauses, never(clear.Now(), m.Lines[block.Line].Failed.Now()))
}

// signalIsJustified ties a signal to its routes, of which the other cases speak.
func (m *model) signalIsJustified(s station.SignalIndex) []clause {
	proceed := m.Signals[s].Proceed
	if m.Design.HasRole(s, station.Block) {
		return m.blockIsClear(proceed, m.Design.SignalWay(s).Block)
	}
	c := clause{proceed.Now().Not()}
	for _, r := range m.Design.RoutesFrom(s) {
		c = append(c, m.Routes[r].Clear.Now())
	}
	return []clause{c}
}

func (m *model) pointsStartFree(g int32) (clauses []clause) {
	containing, nearToe, fouling := m.Design.Immobilising(station.GroupIndex(g))
	for _, from := range bothLies(g) {
		stays := clause{m.lies(from, logic.Var.Before).Not(), m.lies(from, logic.Var.Now)}
		clauses = append(clauses, append(slices.Clone(stays), m.held(from).Before().Not()))
		for _, guard := range slices.Concat(containing, nearToe, fouling) {
			clauses = append(clauses, append(slices.Clone(stays), m.Occupied[guard.Section].Now().Not(), m.unguarded(guard, logic.Var.Before)))
		}
	}
	return clauses
}

func (m *model) goesWithDirection(clear logic.Var, block derive.Block) []clause {
	return []clause{implies(m.Lines[block.Line].Direction[block.Heading].Now(), clear.Now())}
}

// lineTurnsFreely: a line has one direction, and loses it only while it is clear and no departure holds it.
func (m *model) lineTurnsFreely(l derive.LineIndex) []clause {
	line := &m.Lines[l]
	clauses := []clause{m.oneDirection(l)}
	for heading, direction := range line.Direction {
		blockers := []logic.Var{line.Occupied, line.Neighbour[heading]}
		for _, s := range m.Design.Lines[l].Sections {
			blockers = append(blockers, m.Occupied[s])
		}
		for r := range m.routes {
			if block := m.routes[r].way.Block; block.Line == l && block.Heading == derive.Heading(heading) {
				blockers = append(blockers, m.Routes[r].IsSet)
			}
		}
		for _, blocker := range blockers {
			clauses = append(clauses, implies(direction.Now(), direction.Before(), blocker.Now()))
		}
	}
	return clauses
}

func (m *model) oneDirection(l derive.LineIndex) clause {
	return never(m.Lines[l].Direction[0].Now(), m.Lines[l].Direction[1].Now())
}
