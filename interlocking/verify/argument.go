package verify

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/internal/bulk"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/induction"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// argument is the plan of the proof. Its cases are the clauses that the properties ask for, and are added by require.
// Every other clause is a lemma, added by Claim. A lemma may be taken from the derived routes without trusting them,
// since it is proved before anything assumes it.
type argument struct {
	*system
	*induction.Plan
	cases []propertyCase
	// hazards holds those that cases refer to by index.
	hazards []railway.Hazard

	passages []*passage
	// over holds, for trains and for shunting, the passages over each step.
	over [classes][][]*passage
	// exclusivePairs lists the pairs of parties that are never true together.
	exclusivePairs [][2]*party
	// locks holds the routes over each section.
	locks map[*area]*party
	// barred lists the places where a train may not be signalled through.
	barred []barredRun
	// ways caches waysOf.
	ways map[station.SignalIndex][]way
	// oneRoute holds, for each main signal, the "or" of its routes' Clear, which argueOneRoute builds as a tree.
	oneRoute map[station.SignalIndex]circuit.Var
	// alone holds, by kind and step, what is true while a movement there needs no route any more.
	alone    [railway.Kinds][]circuit.Var
	overruns []*overrun
	berths   []trolleyBerth
	// trolleysBeside holds the trolley paths over each section that a train passes foul of.
	trolleysBeside map[station.SectionIndex]*party
	// trolleysOut holds, by track, what is true while a trolley may be on it.
	trolleysOut []circuit.Var
}

// caseKind is a family of cases of one property.
type caseKind struct {
	property Property
	// failure words what is wrong if a case is broken.
	failure func(a *argument, c propertyCase) message.Message
}

// propertyCase is one clause of a property.
type propertyCase struct {
	fact induction.Fact
	kind *caseKind
	// route is the route that the case is about, aboutHazard, or None. What subject indexes is up to its kind.
	route   derive.RouteIndex
	subject int32
}

// argue builds the argument of a logic without proving it.
func argue(l *logic.Logic) *argument {
	plan := induction.NewPlan(circuit.New())
	return newArgument(newSystem(l, plan.Circuit()), plan)
}

// newArgument runs the stages in order. Of the step being proved, a slice may assume only the facts of earlier slices,
// so a stage must follow those whose lemmas it needs.
func newArgument(s *system, plan *induction.Plan) *argument {
	a, expected := &argument{system: s, Plan: plan}, 0
	a.findPassages()
	const casesASection = 7
	for _, p := range a.passages {
		expected += casesASection * len(p.members)
	}
	a.cases = bulk.Reserve(a.cases, expected)
	a.findParties()
	for _, stage := range []func(){
		a.argueHolders, a.argueLines, a.argueCrossings, a.argueRoutes, a.argueTrolleyCommands, a.argueConditions, a.argueFreedom, a.arguePoints,
		a.argueAspects, a.argueCodes, a.argueNormality,
		a.argueSections, a.argueParties, a.arguePassages, a.argueSignals, a.argueTrolleys,
		a.argueAuthorities, a.argueHazards, a.argueOverruns, a.argueTrolleyBerths,
	} {
		stage()
	}
	return a
}

// require claims a clause, and records it as a case of a property unless it is trivially true.
func (a *argument) require(kind *caseKind, route derive.RouteIndex, subject int32, clause circuit.Clause) {
	if fact := a.Claim(clause); fact != induction.NoFact {
		a.cases = bulk.Append(a.cases, propertyCase{fact, kind, route, subject})
	}
}

func never(terms ...circuit.Expr) circuit.Clause { return circuit.Never(terms...) }

func lieAt(index int32) station.Lie {
	return station.Lie{Group: station.GroupIndex(index / 2), Position: station.Position(index % 2)}
}

func bothLies(g station.GroupIndex) [2]station.Lie {
	return [2]station.Lie{{Group: g, Position: station.Normal}, {Group: g, Position: station.Reverse}}
}

// newVariable gives an expression a variable of its own, even where Circuit.Let would reuse one.
func (a *argument) newVariable(owner circuit.Owner, e circuit.Expr) circuit.Var {
	v := a.c.Declare(owner, nil)
	a.c.Define(v, e)
	return v
}
