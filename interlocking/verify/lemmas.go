package verify

import (
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// lies is true while points were last sent to a position, now or before the step.
func (m *model) lies(lie station.Lie, when func(logic.Var) logic.Expr) logic.Expr {
	reverse := when(m.Points[lie.Group].Reverse)
	if lie.Position == station.Normal {
		return reverse.Not()
	}
	return reverse
}

func (m *model) held(lie station.Lie) logic.Var { return m.Points[lie.Group].Held[lie.Position] }

func bothLies(g int32) [2]station.Lie {
	return [2]station.Lie{{Group: station.GroupIndex(g), Position: station.Normal}, {Group: station.GroupIndex(g), Position: station.Reverse}}
}

// whenTaken is the clause "if route r is taken in this step, then any of these".
func (m *model) whenTaken(r int32, anyOf ...logic.Expr) clause {
	first := m.routes[r].latches[0]
	return append(clause{first.Now().Not(), first.Before()}, anyOf...)
}

// risesWithRoute says that one of a route's latches rises only as the route is taken.
func (m *model) risesWithRoute(r int32, latch logic.Var) []clause {
	first := m.routes[r].latches[0]
	return []clause{implies(first.Now(), latch.Now(), latch.Before().Not()), implies(first.Before().Not(), latch.Now(), latch.Before().Not())}
}

func (m *model) takenOnCommand(r int32) clause {
	return m.whenTaken(r, m.Routes[r].Set.Pulse.Now(), m.Routes[r].Receive.Pulse.Now())
}

func (m *model) lemma(f fact) (clauses []clause) {
	switch f.kind {
	case holdersCount:
		for _, h := range m.holders[f.a] {
			hold := m.Routes[h.route].Holds[h.number]
			clauses = append(clauses, implies(m.held(hold.Lie).Now(), hold.Latch.Now()))
		}
		for _, h := range m.trolleyHolders[f.a] {
			clauses = append(clauses, implies(m.held(m.Design.Trolleys[h.route].Points[h.number]).Now(), m.Trolleys[h.route].IsSet.Now()))
		}
	case latchesInOrder:
		return m.routeInvariants(f.a)
	case takenWhole:
		clauses = append(clauses, m.takenOnCommand(f.a))
		for _, latch := range m.routes[f.a].latches[1:] {
			clauses = append(clauses, m.risesWithRoute(f.a, latch)...)
		}
	case takesFreePoints:
		lie := m.Routes[f.a].Holds[f.b].Lie
		return []clause{
			m.whenTaken(f.a, m.held(lie.Opposite()).Before().Not()),
			m.whenTaken(f.a, m.lies(lie, logic.Var.Before), m.Points[lie.Group].Immobilised.Now().Not()),
		}
	case yields:
		return []clause{m.whenTaken(f.a, m.lastLatch(f.b, f.a).Before().Not())}
	case apart:
		return []clause{never(m.lastLatch(f.a, f.b).Now(), m.routes[f.b].latches[0].Now())}
	case liesAsHeld:
		for _, lie := range bothLies(f.a) {
			clauses = append(clauses, implies(m.lies(lie, logic.Var.Now), m.held(lie).Now()))
		}
	default:
		for p, ghost := range m.routes[f.a].ghost {
			clauses = append(clauses, implies(m.Routes[f.a].Passages[p].Held.Now(), ghost.Now()), implies(m.Routes[f.a].Entered.Now(), ghost.Now()))
		}
	}
	return clauses
}

func (m *model) routeInvariants(r int32) []clause {
	vars, latches := &m.Routes[r], m.routes[r].latches
	set, entered, whole := vars.IsSet.Now(), vars.Entered.Now(), latches[0].Now()
	clauses := []clause{
		implies(whole, set, entered.Not()),
		implies(whole, vars.Clear.Now()),
		implies(vars.Shown.Now(), vars.Clear.Now()),
		implies(set, vars.Shown.Now()),
		implies(vars.Active.Now(), entered),
		never(vars.Cancelling.Now(), entered),
	}
	for i, latch := range latches[1:] {
		clauses = append(clauses, implies(latch.Now(), latches[i].Now()))
	}
	return clauses
}
