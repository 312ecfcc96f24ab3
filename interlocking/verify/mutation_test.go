package verify_test

import (
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

var everyMutant = flag.Bool("mutants.all", false, "try every wrong cell, not a sample")

// mutant is one wrong cell. Harmless is why it may do no harm; with none, it must be broken.
type mutant struct {
	station.Override
	harmless string
}

func mutantsOf(d *derive.Design, at table.Address) (mutants []mutant) {
	t := d.Table(at.Table)
	column, cell := t.Columns[at.Column], station.Override{Table: string(t.Name), Row: t.Rows[at.Row].Key, Column: t.Columns[at.Column].Key}
	put := func(entry, harmless string) {
		m := mutant{cell, harmless}
		m.Add = []string{entry}
		mutants = append(mutants, m)
	}
	for i, entry := range d.Cell(at).Entries {
		switch column.Content {
		case table.Fixed, table.RouteNames, table.SignalNames, table.GroupName, table.CodedSections, table.FreeText:
			continue
		case table.Aspects, table.Rappels:
			for _, more := range raised(d.Showings(at)[i], d, column.Content) {
				m := mutant{Override: cell}
				for _, e := range d.Cell(at).Entries {
					m.Add = append(m.Add, e.Name)
				}
				m.Add[i] = more
				mutants = append(mutants, m)
			}
			continue
		case table.Codes:
			codes := station.NoCode.Choices()
			if rank := slices.Index(codes, entry.Name); rank >= 0 && rank+1 < len(codes) {
				put(codes[rank+1], "")
			}
			continue
		case table.TrainRoutes, table.ShuntingRoutes:
			for _, section := range earlierBrackets(d, at, i) {
				put(table.Entry{Name: entry.Name, Bracket: section}.String(), sectionsStayLocked)
			}
		case table.Guards:
			for _, lie := range conditions(d, at, entry) {
				put(table.Entry{Name: entry.Name, Bracket: lie}.String(), "")
			}
		default:
		}
		m := mutant{cell, whyNeedless(d, at, i)}
		m.Remove = []string{entry.Name}
		mutants = append(mutants, m)
	}
	return mutants
}

const sectionsStayLocked = "the other route still holds the sections or the points that they share, until its train has left them"

// earlierBrackets lists the sections of a listed route that are released before the one in its bracket.
func earlierBrackets(d *derive.Design, at table.Address, place int) (sections []string) {
	routes := d.Why(at, place).Routes
	listed := &d.Routes[routes[len(routes)-1]]
	for _, s := range listed.Sections[:len(listed.Sections)-1] {
		if string(d.Sections[s].ID) == d.Cell(at).Entries[place].Bracket {
			break
		}
		sections = append(sections, string(d.Sections[s].ID))
	}
	return sections
}

// conditions makes an entry depend on the next group of points, lying each way.
func conditions(d *derive.Design, at table.Address, entry table.Entry) []string {
	groups := d.RowSubject(at.Table, at.Row).Groups
	if len(groups) == 0 || entry.Bracket != "" {
		return nil
	}
	other := (groups[0] + 1) % station.GroupIndex(len(d.Groups))
	return []string{string(d.Setting(station.Lie{Group: other, Position: station.Normal})), string(d.Setting(station.Lie{Group: other, Position: station.Reverse}))}
}

// whyNeedless says what makes up for an entry that is removed, if anything does.
func whyNeedless(d *derive.Design, at table.Address, place int) string {
	column, entries := d.Table(at.Table).Columns[at.Column], d.Cell(at).Entries
	switch content := column.Content; {
	case content == table.Sections && !d.Routes[d.RowRoutes(at.Table, at.Row)[0]].IsTrain() && place == len(entries)-1:
		return "a shunting route may end on an occupied section"
	case content == table.Functions && entries[place].Name != string(station.FunctionMD):
		return "only an emergency command starts this function"
	case content == table.DegradedCodes && strings.Fields(entries[place].Name)[0] == normalCode(d, at):
		return "the route's normal code is no higher"
	case content == table.DegradedCodes && leavesToward(d, d.RowRoutes(at.Table, at.Row)[0], entries[place].String()):
		return "a higher code needs the next signal clear toward that line, which the cause keeps at stop"
	case content == table.DegradedCodes && namedTwice(d, entries, place):
		return "the trolley path runs through the station, and is listed under its other end too"
	case strings.HasPrefix(column.Key, "Ordine"):
		return "the routes follow each other, and may be set in either order"
	case content == table.TrolleyPaths || content == table.TrolleyRivals:
		return whyApart(d, at, place)
	}
	return ""
}

func normalCode(d *derive.Design, at table.Address) string {
	at.Column = slices.IndexFunc(d.Table(at.Table).Columns, func(c table.Column) bool { return c.Key == "Normale" })
	return d.Cell(at).Entries[0].Name
}

// leavesToward reports whether the unrestricted route that follows one ends at the place in an entry's bracket.
func leavesToward(d *derive.Design, r derive.RouteIndex, entry string) bool {
	return d.Routes[r].Ending == derive.AtSignal && slices.ContainsFunc(d.RoutesFrom(d.Routes[r].To), func(next derive.RouteIndex) bool {
		_, place, _ := strings.Cut(d.Routes[next].Name, "-")
		return d.Routes[next].Speed == station.Unrestricted && strings.HasSuffix(entry, "("+place+")")
	})
}

func namedTwice(d *derive.Design, entries []table.Entry, place int) bool {
	names := func(end string) func(table.Entry) bool {
		return func(e table.Entry) bool { return strings.HasSuffix(e.String(), "("+end+")") }
	}
	return slices.ContainsFunc(d.Trolleys, func(path derive.Trolley) bool {
		from, to, _ := strings.Cut(path.Name, "-")
		both := slices.ContainsFunc(entries, names(from)) && slices.ContainsFunc(entries, names(to))
		return path.Movement == derive.Through && both && (names(from)(entries[place]) || names(to)(entries[place]))
	})
}

// whyApart says what else keeps the route and the trolley path of an entry apart, if anything does.
func whyApart(d *derive.Design, at table.Address, place int) string {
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

// raised returns the next less restrictive aspect or rappel, or nil if there is none.
func raised(showing derive.Showing, d *derive.Design, content table.Content) []string {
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

func shuffledMutants(d *derive.Design) (mutants []mutant) {
	for _, tab := range d.AllTables() {
		for row := range tab.Rows {
			for column := range tab.Columns {
				mutants = append(mutants, mutantsOf(d, table.Address{Table: tab.Name, Row: row, Column: column})...)
			}
		}
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(mutants), func(i, j int) { mutants[i], mutants[j] = mutants[j], mutants[i] })
	return mutants
}

// Each proof but the first has a precedent, which is as often broken as sound.
func TestAPrecedentChangesNoResult(t *testing.T) {
	t.Parallel()
	p, kept, unsound := projecttest.Named(t, "semplice-binario"), &verify.Cache{}, 0
	for i, m := range shuffledMutants(projecttest.Design(t, p))[:30] {
		l := compile(t, p, m.Override)
		if i%3 == 0 {
			l = compile(t, p)
		}
		got, _ := verify.FailedFacts(t.Context(), l, kept)
		if want, err := verify.FailedFacts(t.Context(), l, nil); err != nil || !slices.Equal(got, want) {
			t.Errorf("%+v: facts %v fail, and %v in a fresh proof (%v)", m.Override, got, want, err)
		}
		unsound += min(1, len(got))
	}
	if unsound < 10 {
		t.Errorf("only %d proofs had a failure", unsound)
	}
}

func TestEveryWrongCellIsBrokenOrHarmless(t *testing.T) {
	const sample = 40
	for _, name := range []string{"fiera-sampolo", "doppio-binario"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := projecttest.Named(t, name)
			mutants := shuffledMutants(projecttest.Design(t, p))
			t.Logf("%d mutants", len(mutants))
			if !*everyMutant {
				mutants = mutants[:sample]
			}
			tryMutants(t, p, mutants)
		})
	}
}

func tryMutants(t *testing.T, p station.Project, mutants []mutant) {
	broken, accidents, harmless := 0, 0, 0
	for _, m := range mutants {
		l := compile(t, p, m.Override)
		switch result := prove(t, l); {
		case result.Verdict() == verify.Proved && m.harmless != "":
			harmless++
			t.Logf("harmless: %s, %s, %s -%v +%v: %s", m.Table, m.Row, m.Column, m.Remove, m.Add, m.harmless)
		case result.Verdict() == verify.Broken && replays(l, result) && blames(result):
			if broken++; endsInAccident(result) {
				accidents++
			}
		default:
			t.Errorf("%s, %s, %s -%v +%v: %s: %s", m.Table, m.Row, m.Column, m.Remove, m.Add, result.Standing(), summary(result))
		}
	}
	if t.Logf("%d broken, %d of them with an accident; %d harmless", broken, accidents, harmless); broken < len(mutants)/3 {
		t.Errorf("only %d of %d mutants were broken", broken, len(mutants))
	}
}
