package verify_test

import (
	"slices"
	"testing"

	"itinera/interlocking/logic"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

// without returns an expression in which a variable is taken to have a value.
func without(x *logic.Extension, e logic.Expr, fixed func(logic.Variable) bool, value logic.Expr) logic.Expr {
	l := x.Logic()
	switch {
	case e.Negated():
		return without(x, e.Not(), fixed, value).Not()
	case e.Form() == logic.FormAnd:
		var terms []logic.Expr
		for _, term := range slices.Clone(l.Operands(e)) {
			terms = append(terms, without(x, term, fixed, value))
		}
		return x.And(terms...)
	case fixed(l.Variables[e.Var()]):
		return value
	default:
		return e
	}
}

func TestFaultsOnTheLineAreCaught(t *testing.T) {
	for _, fault := range []struct {
		in, forgets logic.Role
		as          logic.Expr
		breaks      verify.Property
	}{
		{logic.SignalProceed, logic.CrossingClosed, logic.True, verify.CrossingsClosed},
		{logic.SignalProceed, logic.LineOutOfService, logic.False, verify.WorksProtected},
		{logic.SignalProceed, logic.LineDirection, logic.True, verify.DirectionKept},
	} {
		x := compile(t, projecttest.Named(t, "doppio-binario")).Extend()
		forget(x, fault.in, fault.forgets, fault.as)
		if result := prove(t, x.Logic()); result.Outcomes[fault.breaks-1].Verdict != verify.Broken {
			t.Errorf("%s without %s: %s", fault.in, fault.forgets, summary(result))
		}
	}
}

func forget(x *logic.Extension, in, forgotten logic.Role, as logic.Expr) {
	l := x.Logic()
	for v, variable := range l.Variables {
		if variable.Role == in {
			l.Variables[v].Expr = without(x, variable.Expr, func(read logic.Variable) bool { return read.Role == forgotten }, as)
		}
	}
}

// TestFaultsOfTheCompilerAreCaught wires each equation of one role as if the compiler had forgotten a term.
func TestFaultsOfTheCompilerAreCaught(t *testing.T) {
	for _, fault := range []struct {
		in, forgets logic.Role
		as          logic.Expr
		breaks      verify.Property
	}{
		{logic.RouteClear, logic.PointsDetected, logic.True, verify.SignalsProtected},
		{logic.RouteClear, logic.SectionOccupied, logic.False, verify.SignalsProtected},
		{logic.RouteClear, logic.LineDirection, logic.True, verify.DirectionKept},
		{logic.Accepted, logic.RouteSet, logic.False, verify.ConflictsExcluded},
		{logic.Accepted, logic.PointsImmobilised, logic.False, verify.PointsStill},
		{logic.Accepted, logic.PointsHeld, logic.False, verify.PointsStill},
		{logic.RouteDropped, logic.RouteEntered, logic.False, verify.TrainProtected},
		{logic.RouteEntered, logic.RouteShown, logic.False, verify.TrainProtected},
		{logic.SignalRule, logic.LineNextAtStop, logic.False, verify.AspectsHonest},
		{logic.LineDirection, logic.LineClear, logic.True, verify.DirectionKept},
		{logic.RouteClear, logic.RouteWanted, logic.False, verify.RoutesUsable},
		{logic.SectionTrolley, logic.TrolleySet, logic.False, verify.WorksProtected},
		{logic.StationNormal, logic.KeyOut, logic.False, verify.IndicationsHonest},
	} {
		p := projecttest.Example(t)
		// With an approach section that is clear, a cancel frees a route at once.
		p.Signals[2].Approach = []station.SectionID{"IV"}
		x := compile(t, p).Extend()
		l := x.Logic()
		forget(x, fault.in, fault.forgets, fault.as)
		for r := range l.Routes {
			if guard := &l.Routes[r].Set.Guard; fault.in == logic.Accepted {
				*guard = without(x, *guard, func(read logic.Variable) bool { return read.Role == fault.forgets }, fault.as)
			}
		}
		if result := prove(t, l); result.Outcomes[fault.breaks-1].Verdict != verify.Broken {
			t.Errorf("%s without %s: %s", fault.in, fault.forgets, summary(result))
		}
	}
}
