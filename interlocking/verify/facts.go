package verify

import (
	"itinera/interlocking/logic"
)

// clause is a disjunction of variables, each now or before the step, perhaps negated.
type clause []logic.Expr

// implies is the clause "if all of the premises, then the conclusion".
func implies(conclusion logic.Expr, premises ...logic.Expr) clause {
	c := clause{conclusion}
	for _, premise := range premises {
		c = append(c, premise.Not())
	}
	return c
}

func never(terms ...logic.Expr) clause { return implies(logic.False, terms...) }

// earlier says of the state before a step what a clause says of that after it.
func (c clause) earlier() clause {
	shifted := make(clause, len(c))
	for i, e := range c {
		if shifted[i] = e.Var().Before(); e.Negated() {
			shifted[i] = shifted[i].Not()
		}
	}
	return shifted
}

// factKind is a family of facts. What a and b of a fact index is noted with each.
type factKind uint8

// The lemmas come from the logic's own wiring. Being proved, they cannot mislead.
const (
	// holdersCount: whatever holds group a is counted in its Held.
	holdersCount factKind = iota
	// latchesInOrder: route a's latches are released in order, and its other state agrees with them.
	latchesInOrder
	// takenWhole: route a's latches rise only together, and on its command.
	takenWhole
	// takesFreePoints: route a is taken only if its hold number b is available.
	takesFreePoints
	// yields: route a is not taken while route b holds what it needs.
	yields
	// apart: route b is not wholly held while route a holds what b needs.
	apart
	// liesAsHeld: group a lies the way that it is held.
	liesAsHeld
	// ghostBehindLatches: route a holds all that its train has still to leave.
	ghostBehindLatches
	// trolleysCount: every trolley path that is set is counted in AnyTrolley.
	trolleysCount
	// setOnCommand: trolley path a is set only by its command.
	setOnCommand
	// setsFreePoints: trolley path a is set only if its lie number b is available.
	setsFreePoints
	// trolleyYields: trolley path a is not set while route b is wholly held.
	trolleyYields
	// yieldsToTrolley: route a is not taken while trolley path b is set.
	yieldsToTrolley
	// apartFromTrolley: trolley path a and route b are never both held.
	apartFromTrolley
)

// The cases of the properties come from the layout, never from the tables.
const (
	// pointsProtect: route a, its lie number b.
	pointsProtect factKind = apartFromTrolley + 1 + iota
	// sectionClear: route a, section b.
	sectionClear
	// blockClear: route a.
	blockClear
	// signalJustified: signal a.
	signalJustified
	// exclusive: routes a and b.
	exclusive
	// startsFree: group a.
	startsFree
	// keptAhead: route a, its lie number b.
	keptAhead
	// aloneAhead: route a's train, route b.
	aloneAhead
	// aspectAllowed: signal a, route b or None.
	aspectAllowed
	// routeWithDirection: route a.
	routeWithDirection
	// blockWithDirection: block signal a.
	blockWithDirection
	// turnsFreely: line a.
	turnsFreely
	// usable: route a. It is tried on the engine, and has no clauses.
	usable
	// trolleyMarked: section a shows every trolley path that is set over it.
	trolleyMarked
	// offTrolleys: route a, against those marks.
	offTrolleys
	// besideTrolley: trolley path a, and route b of its Convergenti.
	besideTrolley
	// zoneIncluded: route a, zone b.
	zoneIncluded
	// keyInPlace: route a, key b.
	keyInPlace
	// lineInService: route a.
	lineInService
	// blockInService: block signal a.
	blockInService
	// crossingClosed: route a, level crossing b.
	crossingClosed
	// blockCrossingClosed: block signal a, level crossing b.
	blockCrossingClosed
	// closedIsDown: level crossing a.
	closedIsDown
	// codeAllowed: feed a, against its degrader number b or, with None, against its signal.
	codeAllowed
	// normalityHonest: station a.
	normalityHonest
)

// fact is a lemma, or one case of a property. It stands or falls whole.
type fact struct {
	kind factKind
	a, b int32
}

// property returns the property that a fact is a case of, or 0 for a lemma.
func (f fact) property() Property {
	switch f.kind {
	case pointsProtect, sectionClear, blockClear, signalJustified:
		return SignalsProtected
	case exclusive:
		return ConflictsExcluded
	case startsFree:
		return PointsStill
	case keptAhead, aloneAhead:
		return TrainProtected
	case aspectAllowed:
		return AspectsHonest
	case routeWithDirection, blockWithDirection, turnsFreely:
		return DirectionKept
	case trolleyMarked, offTrolleys, besideTrolley, zoneIncluded, keyInPlace, lineInService, blockInService:
		return WorksProtected
	case crossingClosed, blockCrossingClosed, closedIsDown:
		return CrossingsClosed
	case codeAllowed, normalityHonest:
		return IndicationsHonest
	default:
		return 0
	}
}

func (m *model) clauses(f fact) []clause {
	switch {
	case f.kind < trolleysCount:
		return m.lemma(f)
	case f.kind < pointsProtect:
		return m.trolleyLemma(f)
	case f.kind < usable:
		return m.requirement(f)
	default:
		return m.equipmentRequirement(f)
	}
}
