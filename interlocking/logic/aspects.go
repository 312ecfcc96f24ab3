package logic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// outlooks holds, for each outlook of a signal, when it has it.
type outlooks [derive.TightWarning + 1]Expr

// aspectCase is one case of the aspect rule, and when it applies.
type aspectCase struct {
	when Expr
	derive.Showing
}

type aspectCompiler struct {
	*compiler
	ways     [][]derive.Way // by signal
	outlooks []outlooks     // by signal
	byRule   [][]Shown      // by signal
}

// addAspects wires the aspect rule, then the edits on top. A signal's outlook is
// refined from that of the next a fixed number of times, so even a ring of
// signals needs no loop in the logic.
func (c *compiler) addAspects() {
	d := c.Design
	a := &aspectCompiler{c, make([][]derive.Way, len(c.Signals)), make([]outlooks, len(c.Signals)), make([][]Shown, len(c.Signals))}
	for i, signal := range d.Project.Signals {
		s, proceed := station.SignalIndex(i), c.Signals[i].Proceed.Now()
		a.outlooks[s] = outlooks{derive.Stop: proceed.Not(), derive.Free: proceed}
		if signal.Role == station.Distant {
			a.ways[s] = []derive.Way{d.SignalWay(s)}
		} else if signal.Role.IsMain() {
			a.ways[s] = d.Ways(s)
		}
	}
	for depth := range d.OutlookReach() {
		a.refineOutlooks(depth)
	}
	for i := range c.Signals {
		a.byRule[i] = a.group(SignalRule, i, a.cases(station.SignalIndex(i)), func(s derive.Showing) derive.Indication { return s.Rule })
	}
	for i := range c.Signals {
		c.Signals[i].Shows = a.byRule[i]
		if s := station.SignalIndex(i); d.HasAspectEdits(s) || d.HasRole(s, station.Distant) && d.Shortfalls(s) != nil {
			c.Signals[i].Shows = a.group(SignalShows, i, a.splitByNext(a.cases(s)), a.shownBy(s))
		}
	}
	a.addCommonStarters()
}

// shownBy applies the edits. A distant cannot stay at stop, so it shows G for what its lights cannot give.
func (a *aspectCompiler) shownBy(s station.SignalIndex) func(derive.Showing) derive.Indication {
	if !a.Design.HasRole(s, station.Distant) {
		return a.Design.Shown
	}
	equipment := a.Design.EquipmentOf(s)
	return func(showing derive.Showing) derive.Indication {
		if shown := a.Design.Shown(showing); equipment.CanShow(shown) {
			return shown
		}
		return derive.Indication{Aspect: derive.Yellow, Rappel: derive.RappelDark}
	}
}

// equipped is false if a main signal cannot show all that the tables ask for a route, which is None for a block signal.
func (c *compiler) equipped(s station.SignalIndex, r derive.RouteIndex) Expr {
	shortfalls, known := c.shortfalls[s]
	if !known {
		shortfalls = c.Design.Shortfalls(s)
		c.shortfalls[s] = shortfalls
	}
	if slices.ContainsFunc(shortfalls, func(shortfall derive.Shortfall) bool { return shortfall.Route == r }) {
		return False
	}
	return True
}

// taken is true while a signal is clear for a way.
func (a *aspectCompiler) taken(way derive.Way) Expr {
	switch {
	case a.Design.HasRole(way.Signal, station.Distant):
		return True
	case way.Route == station.None:
		return a.Signals[way.Signal].Proceed.Now()
	}
	r := &a.Routes[way.Route]
	switch {
	case r.OnOccupied == 0 || a.Design.RouteWay(way.Route).Cautious:
		return r.Clear.Now()
	case way.Cautious:
		return a.and(r.Clear.Now(), r.OnOccupied.Now())
	default:
		return a.and(r.Clear.Now(), r.OnOccupied.Now().Not())
	}
}

func (a *aspectCompiler) ahead(way derive.Way) outlooks {
	switch way.Target {
	case derive.DrawnSignal:
		return a.outlooks[way.Next]
	case derive.UndrawnSignal:
		atStop := a.Lines[way.Line].NextAtStop.Now()
		return outlooks{derive.Stop: atStop, derive.Free: atStop.Not()}
	case derive.FixedStop:
		return outlooks{derive.Stop: True}
	default:
		return outlooks{derive.Free: True}
	}
}

func (a *aspectCompiler) refineOutlooks(depth int) {
	refined := slices.Clone(a.outlooks)
	for s, ways := range a.ways {
		if a.Design.HasRole(station.SignalIndex(s), station.Distant) {
			continue
		}
		var terms [len(outlooks{})][]Expr
		for _, way := range ways {
			for next, when := range a.ahead(way) {
				if when != False {
					_, outlook := a.Design.Indicate(way, derive.Outlook(next))
					terms[outlook] = append(terms[outlook], a.and(a.taken(way), when))
				}
			}
		}
		for outlook := derive.Clear30; outlook <= derive.TightWarning; outlook++ {
			refined[s][outlook] = False
			if terms[outlook] != nil {
				v := equation(a.compiler, SignalOutlook, s, a.and(a.Signals[s].Proceed.Now(), a.or(terms[outlook]...)))
				refined[s][outlook] = a.detail(v, depth*len(terms)+int(outlook)).Now()
			}
		}
	}
	a.outlooks = refined
}

func (a *aspectCompiler) cases(s station.SignalIndex) []aspectCase {
	var cases []aspectCase
	if a.Design.Signal(s).Role.IsMain() {
		cases = append(cases, aspectCase{a.Signals[s].Proceed.Now().Not(), derive.Showing{Signal: s, Route: station.None, Rule: derive.AtStop()}})
	}
	for _, way := range a.ways[s] {
		for next, when := range a.ahead(way) {
			if when != False {
				rule, _ := a.Design.Indicate(way, derive.Outlook(next))
				cases = append(cases, aspectCase{a.and(a.taken(way), when), derive.Showing{Signal: s, Route: way.Route, Rule: rule}})
			}
		}
	}
	return cases
}

// splitByNext divides cases by what the next signal shows, as edits are keyed.
func (a *aspectCompiler) splitByNext(cases []aspectCase) []aspectCase {
	var split []aspectCase
	for _, whole := range cases {
		way := a.Design.SignalWay(whole.Signal)
		if whole.Route != station.None {
			way = a.Design.RouteWay(whole.Route)
		}
		if whole.Rule == derive.AtStop() || way.Target != derive.DrawnSignal {
			split = append(split, whole)
			continue
		}
		for _, next := range a.cases(way.Next) {
			part := aspectCase{a.and(whole.when, next.when), whole.Showing}
			part.Next = next.Rule
			if a.Design.HasRole(whole.Signal, station.Distant) {
				part.Route = next.Route
			}
			split = append(split, part)
		}
	}
	return split
}

// group makes one variable for each indication that the cases lead to.
func (a *aspectCompiler) group(role Role, signal int, cases []aspectCase, leadsTo func(derive.Showing) derive.Indication) []Shown {
	var shown []Shown
	var terms [][]Expr
	for _, c := range cases {
		indication := leadsTo(c.Showing)
		i := slices.IndexFunc(shown, func(s Shown) bool { return s.Indication == indication })
		if i < 0 {
			i, shown, terms = len(shown), append(shown, Shown{Indication: indication}), append(terms, nil)
		}
		terms[i] = append(terms[i], c.when)
	}
	for i := range shown {
		shown[i].Var = a.detail(equation(a.compiler, role, signal, a.or(terms[i]...)), i)
	}
	return shown
}
