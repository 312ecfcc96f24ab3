package verify

import (
	"cmp"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// ghostRole is that of the latches that follow a train along its route.
const ghostRole logic.Role = "route train-before"

// model is the transition system that is proved: the logic with a ghost train
// for each route, and with the emergency commands never given.
type model struct {
	*logic.Logic
	// start is the machine in its first state. It is only read.
	start *logic.Machine
	// never marks the variables that cannot become true.
	never  []bool
	owners []logic.Owner
	routes []routeModel
	// holders lists, by group, the holds that the logic has on it.
	holders [][]holder
	// trolleyHolders lists the same for trolley paths; convergent, by path, its Convergenti by the rule.
	trolleyHolders [][]holder
	convergent     [][]derive.RouteIndex
}

// holder is a hold, by its number among those of its route or trolley path.
type holder struct{ route, number int32 }

type routeModel struct {
	// latches lists the route's, in the order in which they are released.
	latches []logic.Var
	// ghost has a latch for each passage, true until the train's tail has left it.
	ghost []logic.Var
	// lies are the layout's; leaves gives the ghost latch that each must outlast.
	lies   []station.Lie
	leaves []int
	guards []derive.Guard
	rivals []rival
	way    derive.Way
	// trolleys lists the paths that have the route among their Convergenti.
	trolleys []derive.TrolleyIndex
}

// rival is a route that conflicts with another.
type rival struct {
	route derive.RouteIndex
	// shared is the other's last passage that the rival's path needs, or -1.
	shared int
}

func newModel(l *logic.Logic) *model {
	x := l.Extend()
	m := &model{routes: make([]routeModel, len(l.Routes))}
	conflicts, needs := l.Design.Conflicts(), make([]int, len(l.Design.Sections))
	for r, route := range l.Design.AllRoutes() {
		m.routes[r] = modelRoute(x, r, route)
		passages, _ := l.Design.Passages(route)
		for p, s := range passages {
			needs[s] = p + 1
		}
		slices.Sort(conflicts[r])
		for _, other := range conflicts[r] {
			last := 0
			for _, s := range l.Design.Routes[other].Sections {
				last = max(last, needs[s])
			}
			m.routes[r].rivals = append(m.routes[r].rivals, rival{other, last - 1})
		}
		for _, s := range passages {
			needs[s] = 0
		}
	}
	m.Logic = x.Logic()
	m.start = logic.NewMachine(m.Logic)
	m.holders = make([][]holder, len(l.Points))
	for r := range int32(len(l.Routes)) {
		m.routes[r].guards = m.guardsOf(r)
		for i, hold := range l.Routes[r].Holds {
			m.holders[hold.Group] = append(m.holders[hold.Group], holder{r, int32(i)})
		}
	}
	m.modelTrolleys()
	m.findOwners()
	m.findNeverTrue()
	return m
}

func (m *model) modelTrolleys() {
	m.trolleyHolders = make([][]holder, len(m.Points))
	survey := m.Design.NewTrolleySurvey()
	for t, path := range m.Design.Trolleys {
		for i, lie := range path.Points {
			m.trolleyHolders[lie.Group] = append(m.trolleyHolders[lie.Group], holder{int32(t), int32(i)})
		}
		survey.Look(derive.TrolleyIndex(t))
		m.convergent = append(m.convergent, slices.Sorted(slices.Values(survey.Convergent)))
		for _, r := range survey.Convergent {
			m.routes[r].trolleys = append(m.routes[r].trolleys, derive.TrolleyIndex(t))
		}
	}
}

func modelRoute(x *logic.Extension, r derive.RouteIndex, route *derive.Route) routeModel {
	l := x.Logic()
	rm, vars := routeModel{way: derive.Way{Block: derive.Block{Line: station.None}}}, &l.Routes[r]
	for _, passage := range vars.Passages {
		rm.latches = append(rm.latches, passage.Held)
	}
	rm.latches = slices.Compact(append(rm.latches, vars.IsSet, vars.Active))
	if route.IsTrain() {
		// The speed is the layout's, whatever the table says.
		rm.way = l.Design.RouteWay(r)
		rm.way.Speed = route.Speed
	}
	passages, frees := l.Design.Passages(route)
	rm.ghost = addGhost(x, r, passages, route.Ending == derive.OnLine)
	for lie := range route.Holds() {
		if slices.Contains(rm.lies, lie) {
			continue
		}
		leaves, onPath := frees[lie.Group]
		if !onPath || leaves >= len(rm.ghost) || slices.Contains(route.Exit.Points, lie) {
			leaves = len(rm.ghost) - 1
		}
		rm.lies, rm.leaves = append(rm.lies, lie), append(rm.leaves, leaves)
	}
	return rm
}

// addGhost follows a train from the moment it passes its clear signal. It leaves a
// section as that clears with the next occupied. Once wholly in its berth it is
// protected by occupying it, and is followed no further.
func addGhost(x *logic.Extension, r derive.RouteIndex, passages []station.SectionIndex, ontoLine bool) []logic.Var {
	l, followed := x.Logic(), len(passages)
	if !ontoLine {
		followed--
	}
	var ghost []logic.Var
	for p := range followed {
		first, here := l.Occupied[passages[0]], l.Occupied[passages[p]]
		leaves := []logic.Expr{here.Before(), here.Now().Not()}
		if p > 0 {
			leaves = append(leaves, ghost[p-1].Before().Not())
		}
		if p+1 < len(passages) {
			leaves = append(leaves, l.Occupied[passages[p+1]].Now())
		}
		latch := x.Declare(ghostRole, int(r))
		x.Define(latch, x.Or(x.And(l.Routes[r].Clear.Before(), first.Now(), first.Before().Not()), x.And(latch.Before(), x.And(leaves...).Not())))
		ghost = append(ghost, latch)
	}
	return ghost
}

func (m *model) findOwners() {
	m.owners = make([]logic.Owner, len(m.Variables))
	for v := range m.Variables {
		m.owners[v] = m.OwnerOf(logic.Var(v))
	}
}

var emergencyRoles = []logic.Role{logic.RouteReleaseAsked, logic.RouteRearAsked, logic.RouteCallOnAsked, logic.PointsForceAsked, logic.TrolleyReleaseAsked}

// findNeverTrue finds what only an emergency command could bring about.
func (m *model) findNeverTrue() {
	m.never = make([]bool, len(m.Variables))
	for v, variable := range m.Variables {
		m.never[v] = v == 0 || variable.Kind == logic.Equation || slices.Contains(emergencyRoles, variable.Role)
	}
	var canBe func(e logic.Expr) bool
	canBe = func(e logic.Expr) bool {
		switch {
		case e.Form() != logic.FormAnd:
			return e.Negated() || !m.never[e.Var()]
		case e.Negated():
			return slices.ContainsFunc(m.Operands(e), func(term logic.Expr) bool { return canBe(term.Not()) })
		default:
			return !slices.ContainsFunc(m.Operands(e), func(term logic.Expr) bool { return !canBe(term) })
		}
	}
	for grown := true; grown; {
		grown = false
		for _, v := range m.Order() {
			if m.never[v] && canBe(m.Variables[v].Expr) {
				m.never[v], grown = false, true
			}
		}
	}
}

// sharedWith returns a's last passage that the path of its rival b needs, or -1.
func (m *model) sharedWith(a, b int32) int {
	rivals := m.routes[a].rivals
	i, _ := slices.BinarySearchFunc(rivals, derive.RouteIndex(b), func(r rival, b derive.RouteIndex) int { return cmp.Compare(r.route, b) })
	return rivals[i].shared
}

// lastLatch returns the latch by which a holds the last of its path that b needs; its first, if b needs none.
func (m *model) lastLatch(a, b int32) logic.Var {
	if shared := m.sharedWith(a, b); shared >= 0 {
		return m.Routes[a].Passages[shared].Held
	}
	return m.routes[a].latches[0]
}
