package verify_test

import (
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

// mutant is one wrong cell. Harmless is why it can do no harm, if it cannot.
type mutant struct {
	station.Override
	harmless string
}

func mutantsOf(d *derive.Design, at table.Address) (mutants []mutant) {
	t := d.Table(at.Table)
	column, entries := t.Columns[at.Column], d.Cell(at).Entries
	for i, entry := range entries {
		m := mutant{Override: station.Override{Table: string(t.Name), Row: t.Rows[at.Row].Key, Column: column.Key, Remove: []string{entry.Name}}}
		switch column.Content {
		case table.Fixed, table.RouteNames, table.SignalNames, table.GroupName, table.CodedSections:
			continue
		case table.Aspects, table.Rappels:
			if m.Add = weaker(d.Showings(at)[i], d, column.Content); m.Add == nil {
				continue
			}
		case table.Sections:
			if route := &d.Routes[d.RowRoutes(at.Table, at.Row)[0]]; !route.IsTrain() && i == len(entries)-1 {
				m.harmless = "a shunting route may end on an occupied section"
			}
		case table.TrolleyPaths, table.TrolleyRivals:
			m.harmless = whyNeedless(d, at, i)
		case table.Functions:
			if entry.Name != string(station.FunctionMD) {
				m.harmless = "only an emergency command starts this function"
			}
		case table.Codes:
			if m.Remove, m.Add = nil, []string{"270**"}; !strings.HasSuffix(column.Key, ": codice") || strings.ContainsAny(entry.Name, ";o") {
				continue
			}
		default:
			if column.Key == "Ordine libero transito" {
				m.harmless = "the routes follow each other, and may be set in either order"
			}
		}
		mutants = append(mutants, m)
	}
	return mutants
}

// whyNeedless says what else keeps the route and the trolley path of an entry apart, if anything does.
func whyNeedless(d *derive.Design, at table.Address, place int) string {
	name := d.Cell(at).Entries[place].Name
	if at.Table == table.Carrelli {
		name = d.Table(at.Table).Rows[at.Row].Key
	}
	t, _ := d.ResolveTrolley(name, nil)
	route := &d.Routes[d.Why(at, place).Routes[0]]
	for lie := range route.Holds() {
		if slices.Contains(d.Trolleys[t].Points, lie.Opposite()) {
			return "the route holds points against the path"
		}
	}
	if slices.ContainsFunc(slices.Concat(route.Sections, route.Exit.Sections), func(s station.SectionIndex) bool { return slices.Contains(d.Trolleys[t].Sections, s) }) {
		return "they share a section"
	}
	return ""
}

// weaker returns the next less restrictive aspect or rappel, or nil if there is none.
func weaker(showing derive.Showing, d *derive.Design, content table.Content) []string {
	if content == table.Rappels {
		return map[station.Speed][]string{station.Speed30: {"60"}, station.Speed60: {"100"}}[showing.Rule.Speed()]
	}
	legal := derive.LegalAspects(d.Signal(showing.Signal).Role)
	for _, aspect := range legal[slices.Index(legal, showing.Rule.Aspect)+1:] {
		if (derive.Indication{Aspect: aspect, Rappel: showing.Rule.Rappel}).Exceeds(showing.Rule) {
			return []string{string(aspect)}
		}
	}
	return nil
}

func TestEveryWrongCellIsBrokenOrHarmless(t *testing.T) {
	mutate(t, projecttest.Example(t), 540, func(*table.Table, int, int) bool { return true })
}

func TestWrongCodesAndLevelCrossingsAreBroken(t *testing.T) {
	mutate(t, projecttest.Named(t, "doppio-binario"), 10, func(tab *table.Table, row, column int) bool {
		content, key := tab.Columns[column].Content, tab.Rows[row].Key
		return content == table.LevelCrossings && key < "A2" || content == table.Codes && row < 3 ||
			content == table.DegradedCodes && key == "A2-A02"
	})
}

// mutate tries each wrong entry of the cells that a test picks, of which at least so many must be broken.
func mutate(t *testing.T, p station.Project, least int, picks func(tab *table.Table, row, column int) bool) {
	d, broken, harmless := projecttest.Design(t, p), 0, 0
	for _, tab := range d.AllTables() {
		for row := range tab.Rows {
			for column := range tab.Columns {
				if !picks(tab, row, column) {
					continue
				}
				for _, m := range mutantsOf(d, table.Address{Table: tab.Name, Row: row, Column: column}) {
					l := compile(t, p, m.Override)
					switch result := prove(t, l); {
					case m.harmless != "" && result.Verdict() == verify.Proved:
						harmless++
						t.Logf("harmless: %s, %s, %s without %v: %s", m.Table, m.Row, m.Column, m.Remove, m.harmless)
					case m.harmless == "" && result.Verdict() == verify.Broken && replays(l, result):
						broken++
					default:
						t.Errorf("%+v: %s: %s", m, result.Verdict().Word(), summary(result))
					}
				}
			}
		}
	}
	if t.Logf("%d broken, %d harmless", broken, harmless); broken < least {
		t.Errorf("only %d mutants were broken", broken)
	}
}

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
