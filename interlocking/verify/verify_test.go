package verify_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/acceptance"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

// cache is shared, since most slices of a mutant are those of the original.
var cache verify.Cache

func prove(t *testing.T, l *logic.Logic) verify.Result {
	t.Helper()
	result, err := verify.Prove(t.Context(), l, verify.Options{Cache: &cache})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func compile(t *testing.T, p station.Project, overrides ...station.Override) *logic.Logic {
	t.Helper()
	for _, o := range overrides {
		o.Reason = "test"
		p.Overrides = append(slices.Clone(p.Overrides), o)
	}
	return logic.Compile(projecttest.Design(t, p))
}

func summary(result verify.Result) (text string) {
	for _, o := range result.Outcomes {
		if o.Verdict != verify.Proved {
			text += fmt.Sprintf("%d %s %s; ", o.Property, o.Verdict.Word(), o.Open)
		}
		for _, breach := range o.Breaches {
			text += breach.What.Error() + ":\n" + breach.Script
		}
	}
	return text
}

func expectProved(t *testing.T, stations []station.Project) {
	for _, p := range stations {
		if result := prove(t, compile(t, p)); result.Verdict() != verify.Proved {
			t.Errorf("%s: %s", p.Name, summary(result))
		}
	}
}

func TestOwnStationsAreProved(t *testing.T) {
	special := projecttest.Example(t)
	special.Berths = []station.Berth{{Section: "II", OccupiedArrival: true}, {Section: "III", Short: true}}
	special.Rules.Clearance = new(station.Metres(95))
	stations := append(projecttest.Examples(t), special)
	for seed := range uint64(25) {
		stations = append(stations, projecttest.Random(seed))
	}
	expectProved(t, stations)
}

func TestReferenceLayoutsAreProved(t *testing.T) {
	expectProved(t, append(projecttest.References(t), projecttest.LoadShared(t, "large/ladder-1280.toml")))
}

var headOn = station.Override{Table: "arrivi-treno", Row: "01-03", Column: "Opposto", Remove: []string{"02-03"}}

func TestTheWrongCellIsFound(t *testing.T) {
	harmless := station.Override{Table: "arrivi-treno", Row: "01-06", Column: "Convergenti", Add: []string{"02-04"}}
	outcome := prove(t, compile(t, projecttest.Example(t), harmless, headOn)).Outcomes[verify.ConflictsExcluded-1]
	want := "set 02-03\nset 01-03\nexpect signal S01 G\nexpect signal S02 G\n"
	if len(outcome.Breaches) != 1 || outcome.Breaches[0].Script != want || !slices.Equal(outcome.Breaches[0].Overrides, []int{1}) {
		t.Errorf("got %+v", outcome)
	}
}

func TestAnEditIsProvedAgainOnlyWhereItTouches(t *testing.T) {
	options := verify.Options{Cache: &verify.Cache{}}
	whole, _ := verify.Prove(t.Context(), compile(t, projecttest.Example(t)), options)
	needless := station.Override{Table: "arrivi-treno", Row: "01-06", Column: "Convergenti", Add: []string{"02-04"}}
	again, _ := verify.Prove(t.Context(), compile(t, projecttest.Example(t), needless), options)
	if again.Verdict() != verify.Proved || again.Solved != 1 || whole.Solved < 50 {
		t.Errorf("%d problems after the edit, %d before: %s", again.Solved, whole.Solved, summary(again))
	}
}

func TestAFailingSolverProvesNothing(t *testing.T) {
	gaveUp := func(context.Context, verify.CNF) ([]bool, error) { return nil, errors.New("gave up") }
	result, err := verify.Prove(t.Context(), compile(t, projecttest.Random(1)), verify.Options{Solvers: []verify.Solver{gaveUp}})
	if err != nil || result.Verdict() != verify.Undecided || result.Outcomes[0].Verdict != verify.Undecided {
		t.Errorf("%v: %s", err, summary(result))
	}
}

// replays reports whether each scenario of a result runs as it says, and each blames an override.
func replays(l *logic.Logic, result verify.Result) bool {
	blamed := false
	for _, o := range result.Outcomes {
		for _, breach := range o.Breaches {
			blamed = blamed || len(breach.Overrides) > 0
			if acceptance.NewBench(l).Play(breach.Script).IsZero() == (o.Property == verify.RoutesUsable) {
				return false
			}
		}
	}
	return blamed
}

func TestABCAgrees(t *testing.T) {
	example := projecttest.Example(t)
	for name, l := range map[string]*logic.Logic{
		"example":     compile(t, example),
		"generated":   compile(t, projecttest.Random(17)),
		"head-on":     compile(t, example, headOn),
		"flank":       compile(t, example, station.Override{Table: "itinerari", Row: "01-06", Column: "Deviatoi laterali", Remove: []string{"07 N"}}),
		"immobilised": compile(t, example, station.Override{Table: "immobilizzazione", Row: "04", Column: "C.d.B. contenente il deviatoio", Remove: []string{"23"}}),
		"aspect":      compile(t, example, station.Override{Table: "aspetti", Row: "01-03 > 03-02 = Gx, G", Column: "Protezione: aspetto", Add: []string{"V"}}),
		"bracket":     compile(t, example, station.Override{Table: "arrivi-treno", Row: "01-03", Column: "Opposto", Add: []string{"02-03 (20)"}}),
		"zone":        compile(t, example, station.Override{Table: "itinerari", Row: "01-06", Column: "Dipendenze: zone", Remove: []string{"Z03"}}),
		"trolley":     compile(t, example, station.Override{Table: "carrelli", Row: "01-04", Column: "Convergenti", Remove: []string{"03d-02"}}),
		"crossing":    compile(t, projecttest.Named(t, "semplice-binario")),
		"order":       compile(t, example, station.Override{Table: "arrivi-treno", Row: "01-03", Column: "Ordine libero transito", Remove: []string{"03-02"}}),
	} {
		path := filepath.Join(t.TempDir(), "model.aig")
		if err := os.WriteFile(path, verify.AIGER(l), 0o600); err != nil {
			t.Fatal(err)
		}
		want := map[verify.Verdict]string{verify.Proved: "Property proved", verify.Broken: "was asserted in frame", verify.Undecided: "?"}[prove(t, l).Verdict()]
		if said := projecttest.Tool(t, "berkeley-abc", "-c", "read_aiger "+path+"; scleanup; pdr -T 200"); !strings.Contains(said, want) {
			t.Errorf("%s: want %q, ABC says:\n%s", name, want, said)
		}
	}
}
