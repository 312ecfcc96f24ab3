package derive_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/projecttest"
)

func cell(t *testing.T, d *derive.Design, name table.Name, row, column string) string {
	t.Helper()
	at, err := d.Locate(station.Override{Table: string(name), Row: row, Column: column})
	if err != nil {
		t.Fatal(err)
	}
	return d.Cell(at).String()
}

func setLength(p *station.Project, from, to station.NodeID, length station.Metres) {
	p.Tracks[slices.IndexFunc(p.Tracks, func(t station.Track) bool { return t.From == from && t.To == to })].Length = &length
}

func signalOf(p *station.Project, id station.SignalID) *station.Signal {
	return &p.Signals[slices.IndexFunc(p.Signals, func(s station.Signal) bool { return s.ID == id })]
}

func pointsOf(p *station.Project, id station.PointsID) *station.Points {
	return &p.Points[slices.IndexFunc(p.Points, func(s station.Points) bool { return s.ID == id })]
}

func override(name table.Name, row, column string, add, remove []string) func(*station.Project) {
	return func(p *station.Project) {
		p.Overrides = append(p.Overrides, station.Override{Table: string(name), Row: row, Column: column, Add: add, Remove: remove, Reason: "test"})
	}
}

func TestRulesOnVariantsOfTheExample(t *testing.T) {
	const nearToe, fouling = "C.d.B. aggiuntivo per distanza ridotta dalle punte", "C.d.B. aggiuntivo per giunto entro T.L."
	for _, c := range []struct {
		name              string
		change            func(*station.Project)
		table             table.Name
		row, column, want string
	}{
		{"joint near a toe", func(p *station.Project) { setLength(p, "j12", "p03", 14) }, table.Immobilizzazione, "03", nearToe, "12"},
		{"joint at the least distance", func(p *station.Project) { setLength(p, "j12", "p03", 15) }, table.Immobilizzazione, "03", nearToe, "-"},
		{"joint short of the clearance point", func(p *station.Project) { setLength(p, "p03", "s03s", 34) }, table.Immobilizzazione, "03", fouling, "I"},
		{"that section fouls the other leg", func(p *station.Project) { setLength(p, "p03", "s03s", 34) }, table.Itinerari, "01-04", "C.d.B. entro T.L.", "I"},
		{"clearance set for one points", func(p *station.Project) { pointsOf(p, "05").Clearance = new(station.Metres(85)) }, table.Immobilizzazione, "05", fouling, "16 (07 R)"},
		{"points that protect nothing", func(p *station.Project) { pointsOf(p, "07").Protects = station.ProtectsNone }, table.Itinerari, "01-06", "Deviatoi laterali", "-"},
		{"flank off", func(p *station.Project) { p.Rules.Flank = new(false) }, table.Itinerari, "01-06", "Deviatoi laterali", "-"},
		{"longer exit zone", func(p *station.Project) { signalOf(p, "S03d").ExitZone = new(station.Metres(141)) }, table.Itinerari, "01-03", "Zona di uscita: C.d.B.", "22; 21"},
		{"exit option", func(p *station.Project) { signalOf(p, "S04d").ExitOptions = [][]station.Setting{{"04 R"}} }, table.Itinerari, "01-04/2", "Zona di uscita: deviatoi", "04 R"},
		{"through allowed", func(p *station.Project) { signalOf(p, "S04d").Through = new(true) }, table.ArriviTreno, "01-04", "Ordine libero transito", "04-02"},
		{"through barred", func(p *station.Project) { signalOf(p, "S03d").Through = new(false) }, table.ArriviTreno, "01-03", "Inibizione libero transito", "03-02"},
		{"100 to a stop is 60", func(p *station.Project) { pointsOf(p, "03").Speed = new(station.Speed100) }, table.Aspetti, "01-04 = R/G, R", "Protezione: rappel", "60(-)"},
		{"short berth", func(p *station.Project) { p.Berths = []station.Berth{{Section: "II", Short: true}} }, table.Aspetti, "01-04 = R/G/G, R", "Avviso: aspetto", "G/V"},
		{"close stop", func(p *station.Project) { setLength(p, "s03s", "s03d", 50) }, table.Aspetti, "01-03 = G/G, R", "Protezione: aspetto", "G/G"},
		{"all departures", func(p *station.Project) { p.Rules.AllDepartures = true }, table.Aspetti, "04-02 = R/V", "Partenza: rappel", "60(-)"},
		{"removal by bare name", override(table.ArriviTreno, "01-03", "Opposto", nil, []string{"02-03"}), table.ArriviTreno, "01-03", "Opposto", "-"},
		{"removal with a bracket", override(table.ArriviTreno, "01-03", "Opposto", nil, []string{"02-03 (22)"}), table.ArriviTreno, "01-03", "Opposto", "-"},
		{"addition sorts", override(table.ArriviTreno, "01-04", "Opposto", []string{"02 – 03(22)"}, nil), table.ArriviTreno, "01-04", "Opposto", "02-03 (22); 02-04 (22)"},
		{"bracket changes", override(table.ArriviTreno, "01-04", "Opposto", []string{"02-04 (p.f.)"}, nil), table.ArriviTreno, "01-04", "Opposto", "02-04 (P.f.)"},
		{"speed reaches the aspects", override(table.Itinerari, "01-04", "Velocità", []string{"30"}, nil), table.Aspetti, "01-04 = R/G, R", "Avviso: aspetto", "G/V"},
		{"rename reaches other rows", override(table.Itinerari, "02-03", "Itinerario", []string{"Est"}, nil), table.ArriviTreno, "01-03", "Opposto", "Est (22)"},
		{"suppression reaches other rows", override(table.Itinerari, "02-03", "Itinerario", nil, []string{"02-03"}), table.ArriviTreno, "01-03", "Opposto", "-"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := projecttest.Example(t)
			c.change(&p)
			if got := cell(t, projecttest.Design(t, p), c.table, c.row, c.column); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestWarnings(t *testing.T) {
	for want, change := range map[string]func(*station.Project){
		"route 01-06 has an open flank": func(p *station.Project) {
			p.Signals = slices.DeleteFunc(p.Signals, func(s station.Signal) bool { return s.ID == "S08s" || s.ID == "13" || s.ID == "17" })
			pointsOf(p, "07").Protects, pointsOf(p, "11").Protects = station.ProtectsNone, station.ProtectsNone
		},
		"exit zone of route 01-03 is short: 540 m (assumed) of 900 m": func(p *station.Project) { signalOf(p, "S03d").ExitZone = new(station.Metres(900)) },
		"route 01-03 runs over this undetected track":                 func(p *station.Project) { p.Tracks[3].Section = "" },
		"leaves section 10 and enters it again": func(p *station.Project) {
			for i, track := range p.Tracks {
				if track.Section == "12" {
					p.Tracks[i].Section = "10"
				}
			}
		},
		"signal 10: there is no joint":     func(p *station.Project) { p.Tracks[3].Section = "10" },
		"there is no train route 09-09":    override(table.ArriviTreno, "01-03", "Opposto", []string{"09-09"}, nil),
		"the cell does not hold 02-04":     override(table.ArriviTreno, "01-03", "Opposto", nil, []string{"02-04"}),
		`route 02-03 has no section "10"`:  override(table.ArriviTreno, "01-03", "Opposto", []string{"02-03 (10)"}, nil),
		"a route cannot exclude itself":    override(table.ArriviTreno, "01-03", "Opposto", []string{"01-03"}, nil),
		`the table has no column "Oposto"`: override(table.ArriviTreno, "01-03", "Oposto", nil, nil),
		"the route already needs 03 N":     override(table.Itinerari, "01-03", "Deviatoi laterali", []string{"03 R"}, nil),
		"another route is named 01-04":     override(table.Itinerari, "01-03", "Itinerario", []string{"01-04"}, nil),
		"signal AS01 cannot show R":        override(table.Aspetti, "S01", "Avviso: aspetto", []string{"R"}, nil),
	} {
		p := projecttest.Example(t)
		p.Zones, p.Keys = nil, nil
		change(&p)
		result := derive.Derive(t.Context(), p)
		if got := strings.Join(projecttest.Findings(result), "\n"); result.Design == nil || !strings.Contains(got, want) {
			t.Errorf("want a warning with %q, got:\n%s", want, got)
		}
	}
}

func TestEveryEntrySaysWhy(t *testing.T) {
	for _, p := range []station.Project{projecttest.Example(t), projecttest.Random(3), projecttest.Random(11), projecttest.Random(12)} {
		d := projecttest.Design(t, p)
		for _, tab := range d.Tables {
			for i, row := range tab.Rows {
				for j, c := range row.Cells {
					for place := range c.Entries {
						if why := d.Why(table.Address{Table: tab.Name, Row: i, Column: j}, place); why.Text.IsZero() {
							t.Errorf("%s: %s, row %s, %s has no reason", p.Name, tab.Name, row.Key, tab.Columns[j].Key)
						}
					}
				}
			}
		}
	}
	d := projecttest.Design(t, projecttest.Example(t))
	got := d.WhyPair(projecttest.Route(t, d, "01-03"), projecttest.Route(t, d, "02-03")).Text.Error()
	if want := "02-03 meets 01-03 head-on inside its berth. They share 13, I, 22."; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// chainOfLoops has a signal before each run of loops, and the paths double with each loop.
func chainOfLoops(runs, loops int) station.Project {
	p := station.Project{Name: "loops"}
	for i := range runs * loops {
		n := func(prefix string, i int) station.NodeID { return station.NodeID(fmt.Sprint(prefix, i)) }
		j, s, a, b, q, next := n("j", i), n("p", i), n("a", i), n("b", i), n("q", i), n("j", i+1)
		for _, ends := range [][2]station.NodeID{{j, s}, {s, a}, {s, b}, {a, q}, {b, q}, {q, next}} {
			p.Tracks = append(p.Tracks, station.Track{From: ends[0], To: ends[1], Section: station.SectionID(fmt.Sprint(i / loops))})
		}
		p.Points = append(p.Points,
			station.Points{ID: station.PointsID(s), Node: s, Toe: j, Normal: a, Reverse: b},
			station.Points{ID: station.PointsID(q), Node: q, Toe: next, Normal: a, Reverse: b})
		if i%loops == 0 {
			role := []station.Role{station.Home, station.Starter}[min(i, 1)]
			p.Signals = append(p.Signals, station.Signal{ID: station.SignalID(n("S", i)), Role: role, Node: j, Toward: s, Through: new(true)})
		}
	}
	return p
}

func TestDoublingPathsAreRefused(t *testing.T) {
	everyChain := chainOfLoops(2, 10)
	everyChain.Rules.ExitZone = new(station.Metres(0))
	for limit, p := range map[string]station.Project{"100000": chainOfLoops(1, 40), "2000000000": chainOfLoops(1, 16), "400000": everyChain} {
		var result derive.Result
		projecttest.Capped(t, func() { result = derive.Derive(t.Context(), p) })
		if result.Design != nil || !slices.ContainsFunc(result.Findings, func(f station.Finding) bool {
			return f.Fault == station.PastLimit && strings.Contains(f.Problem.Error(), limit)
		}) {
			t.Errorf("past %s: got %.600v", limit, strings.Join(projecttest.Findings(result), "; "))
		}
	}
}
