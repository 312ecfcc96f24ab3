package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// sight is a state of what a signal announces, as a driver would find it.
type sight struct {
	when    []logic.Expr
	outlook derive.Outlook
}

// waysOf lists a signal's ways, each with what is true while it is clear for it.
func (m *model) waysOf(s station.SignalIndex) (ways []derive.Way, taken []logic.Expr) {
	switch {
	case m.Design.HasRole(s, station.Distant):
		return []derive.Way{m.Design.SignalWay(s)}, []logic.Expr{logic.True}
	case m.Design.HasRole(s, station.Block):
		return []derive.Way{m.Design.SignalWay(s)}, []logic.Expr{m.Signals[s].Proceed.Now()}
	}
	for _, r := range m.Design.RoutesFrom(s) {
		ways, taken = append(ways, m.routes[r].way), append(taken, m.Routes[r].Clear.Now())
	}
	return ways, taken
}

// sights lists the states of a way's target. A drawn signal counts for what it shows, edits and all.
func (m *model) sights(way derive.Way) []sight {
	switch way.Target {
	case derive.Nothing:
		return []sight{{outlook: derive.Free}}
	case derive.FixedStop:
		return []sight{{outlook: derive.Stop}}
	case derive.UndrawnSignal:
		atStop := m.Lines[way.Line].NextAtStop.Now()
		return []sight{{[]logic.Expr{atStop}, derive.Stop}, {[]logic.Expr{atStop.Not()}, derive.Free}}
	default:
	}
	sights := []sight{{[]logic.Expr{m.Signals[way.Next].LampOut.Now(), m.Signals[way.Next].Proceed.Now().Not()}, derive.Stop}}
	for _, shown := range m.Signals[way.Next].Shows {
		limits := map[station.Speed]derive.Outlook{station.Speed30: derive.Clear30, station.Speed60: derive.Clear60, station.Speed100: derive.Clear100}
		switch shows, aspect := shown.Var.Now(), shown.Indication.Aspect; {
		case aspect == derive.Red:
			sights = append(sights, sight{[]logic.Expr{shows}, derive.Stop})
		case shown.Indication.Speed() != station.Unrestricted:
			sights = append(sights, sight{[]logic.Expr{shows}, limits[shown.Indication.Speed()]})
		default:
			sights = append(sights, sight{[]logic.Expr{shows}, derive.Free})
			beyond, taken := m.waysOf(way.Next)
			for i := 0; aspect != derive.Green && aspect != derive.FlashingYellow && i < len(beyond); i++ {
				if beyond[i].Distance < m.Design.Parameters.ShortWarning {
					sights = append(sights, sight{[]logic.Expr{shows, taken[i]}, derive.Warning})
				}
			}
		}
	}
	return sights
}

// aspectIsAllowed covers a signal while it is clear for a route or, with None,
// while it is at stop and for the one way of a block or distant signal.
func (m *model) aspectIsAllowed(s station.SignalIndex, r derive.RouteIndex) (clauses []clause) {
	shows := m.Signals[s].Shows
	for _, shown := range shows {
		if r == station.None && shown.Indication.Aspect != derive.Red && !m.Design.HasRole(s, station.Distant) {
			clauses = append(clauses, implies(m.Signals[s].Proceed.Now(), shown.Var.Now()))
		}
	}
	forbid := func(way derive.Way, when ...logic.Expr) {
		for _, ahead := range m.sights(way) {
			allowed, _ := m.Design.Indicate(way, ahead.outlook)
			for _, shown := range shows {
				if shown.Indication.Exceeds(allowed) {
					clauses = append(clauses, never(slices.Concat(when, ahead.when, []logic.Expr{shown.Var.Now()})...))
				}
			}
		}
	}
	ways, taken := m.waysOf(s)
	for i, way := range ways {
		if way.Route != r {
			continue
		}
		if forbid(way, taken[i]); r != station.None && m.Routes[r].OnOccupied != 0 {
			way.Cautious = true
			forbid(way, taken[i], m.Routes[r].OnOccupied.Now())
		}
	}
	return clauses
}
