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

// argument is the plan of the proof. Its cases are what the properties ask. All else in it is a
// lemma: a hint that may come from the routes, since it is proved before anything leans on it.
type argument struct {
	*system
	*induction.Plan
	cases []propertyCase
	// hazards holds those that cases refer to by index.
	hazards []railway.Hazard

	passages []*passage
	// over holds, for trains and for shunting, the passages over each step.
	over [classes][][]*passage
	// aparts lists the pairs of parties that are never true together.
	aparts [][2]*party
	// locks holds the routes over each section.
	locks  map[*area]*party
	barred []barredRun
	ways   map[station.SignalIndex][]way
	// oneRoute holds, for each main signal, the sum whose halves are never both true.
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
	// failure says what it is for a case to be broken, given what its a and b index.
	failure func(a *argument, c propertyCase) message.Message
}

// propertyCase is one clause of a property.
type propertyCase struct {
	fact induction.Fact
	kind *caseKind
	// route is None unless the case is about one. What subject indexes is up to its kind.
	route   derive.RouteIndex
	subject int32
}

// argue is the argument of a logic, for when nothing is to be proved with it.
func argue(l *logic.Logic) *argument {
	plan := induction.NewPlan(circuit.New())
	return newArgument(newSystem(l, plan.Circuit()), plan)
}

// newArgument lays the slices out so that each needs, of the step itself, only facts that come before it.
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
