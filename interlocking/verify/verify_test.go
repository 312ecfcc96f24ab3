package verify_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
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

var headOn = station.Override{Table: "arrivi-treno", Row: "01-03", Column: "Opposto", Remove: []string{"02-03"}}

func TestAFailingSolverProvesNothing(t *testing.T) {
	gaveUp := func(context.Context, verify.CNF) ([]bool, error) { return nil, errors.New("gave up") }
	result, err := verify.Prove(t.Context(), compile(t, projecttest.Random(1)), verify.Options{Solvers: []verify.Solver{gaveUp}})
	if err != nil || result.Verdict() != verify.Undecided || result.Outcomes[0].Verdict != verify.Undecided {
		t.Errorf("%v: %s", err, summary(result))
	}
}

func breaches(result verify.Result) (all []verify.Breach) {
	for _, o := range result.Outcomes {
		all = append(all, o.Breaches...)
	}
	return all
}

func blames(result verify.Result) bool {
	return slices.ContainsFunc(breaches(result), func(b verify.Breach) bool { return len(b.Overrides) > 0 })
}

func endsInAccident(result verify.Result) bool {
	return slices.ContainsFunc(breaches(result), func(b verify.Breach) bool { return !b.Accident.IsZero() })
}

// replays reports whether each scenario of a result runs as it says: to its accident if it has one, and to a failed expectation only if a route cannot be used.
func replays(l *logic.Logic, result verify.Result) bool {
	for _, o := range result.Outcomes {
		for _, breach := range o.Breaches {
			commands, err := scenario.Parse(l.Design, breach.Script)
			run, unmet := scenario.NewRun(l), false
			for _, command := range commands {
				outcome := run.Do(command)
				unmet = unmet || outcome.Refused != nil || command.IsExpectation() && !outcome.Failed.IsZero()
			}
			if err != nil || unmet != (o.Property == verify.RoutesUsable) || run.Traffic.Accident().Error() != breach.Accident.Error() {
				return false
			}
		}
	}
	return true
}

func TestOwnStationsAreProved(t *testing.T) {
	special := projecttest.Example(t)
	special.Berths = []station.Berth{{Section: "II", OccupiedArrival: true}, {Section: "III", Short: true}}
	expectProved(t, append(projecttest.SmallExamples(t), special))
}

func TestReferenceLayouts(t *testing.T) {
	for _, p := range append(projecttest.References(t), projecttest.LoadShared(t, "large/throat-30.toml"), projecttest.LoadShared(t, "large/ladder-128.toml")) {
		// A line that has no home signal lets the neighbour's trains run in unchecked.
		want, l := verify.StandsReserved, compile(t, p)
		if homes := slices.DeleteFunc(slices.Clone(p.Signals), func(s station.Signal) bool { return s.Role != station.Home }); len(homes) < len(p.Lines) {
			want = verify.StandsBroken
		}
		if result := prove(t, l); result.Standing() != want || !replays(l, result) {
			t.Errorf("%s: %s: %s", p.Name, result.Standing(), summary(result))
		}
	}
}

func TestGeneratedStationsAreDecided(t *testing.T) {
	var undecided []uint64
	for seed := range uint64(12) {
		l := compile(t, projecttest.Random(seed))
		if result := prove(t, l); !replays(l, result) {
			t.Errorf("seed %d: %s: %s", seed, result.Standing(), summary(result))
		} else if result.Verdict() == verify.Undecided {
			undecided = append(undecided, seed)
		}
	}
	if len(undecided) > 0 {
		t.Errorf("undecided: seeds %v", undecided)
	}
}

func TestTheWrongCellIsFound(t *testing.T) {
	harmless := station.Override{Table: "arrivi-treno", Row: "01-06", Column: "Convergenti", Add: []string{"02-04"}}
	l := compile(t, projecttest.Example(t), harmless, headOn)
	result := prove(t, l)
	found := result.Outcomes[verify.NoCollision-1].Breaches
	if len(found) == 0 || !replays(l, result) {
		t.Fatal(summary(result))
	}
	if b := found[0]; !slices.Equal(b.Overrides, []int{1}) || !strings.Contains(b.Accident.Error(), "collide") || len(b.Place) == 0 {
		t.Errorf("got %+v", b)
	}
}

func TestAnEditIsProvedAgainOnlyWhereItTouches(t *testing.T) {
	options := verify.Options{Cache: &verify.Cache{}}
	whole, _ := verify.Prove(t.Context(), compile(t, projecttest.Example(t)), options)
	needless := station.Override{Table: "arrivi-treno", Row: "01-06", Column: "Convergenti", Add: []string{"02-04"}}
	again, _ := verify.Prove(t.Context(), compile(t, projecttest.Example(t), needless), options)
	if again.Verdict() != verify.Proved || again.Solved == 0 || again.Solved > whole.Solved/10 {
		t.Errorf("%d problems after the edit, %d before: %s", again.Solved, whole.Solved, summary(again))
	}
}

func TestASecondSolverAgrees(t *testing.T) {
	example, options := projecttest.Named(t, "semplice-binario"), verify.Options{Solvers: []verify.Solver{verify.SolveHere}}
	if result, err := verify.Prove(t.Context(), compile(t, example), options); err != nil || result.Verdict() != verify.Proved {
		t.Errorf("%v: %s", err, summary(result))
	}
}

func TestStatedFiguresLeaveNothingToReserve(t *testing.T) {
	p := projecttest.Example(t)
	for site := range p.Sites() {
		*site.Assumed = false
	}
	for i := range p.Tracks {
		p.Tracks[i].Assumed = false
	}
	p.Rules.LineSpeed, p.Rules.Braking, p.Timers.CancelDeparture = new(100.0), new(0.7), new(station.Seconds(120))
	p.Rules.FlankSpace, p.Timers.Release = true, new(station.Seconds(2))
	if result := prove(t, compile(t, p)); result.Standing() != verify.StandsProved {
		t.Errorf("%s: %v", result.Standing(), result.Reservations)
	}
}

func TestAnAcceptedReservationKeepsItsReason(t *testing.T) {
	p := projecttest.Example(t)
	p.Acceptances = []station.Acceptance{{Kind: string(verify.AssumedBraking), Object: "braking", Reason: "freight only"}}
	result := prove(t, compile(t, p))
	for _, r := range result.Reservations {
		if (r.Accepted == "freight only") != (r.Kind == verify.AssumedBraking) {
			t.Errorf("%+v", r)
		}
	}
	if result.Standing() != verify.StandsReserved || !strings.Contains(result.Summary().Error(), "accepted: 1") {
		t.Error(result.Summary())
	}
}

func TestACancelDelayThatATrainOutlastsIsBroken(t *testing.T) {
	p := projecttest.Named(t, "diramazione")
	p.Timers.CancelArrival = new(station.Seconds(30))
	l := compile(t, p)
	if result := prove(t, l); result.Outcomes[verify.RoomAndTime-1].Verdict != verify.Broken || !endsInAccident(result) || !replays(l, result) {
		t.Error(result.Standing(), summary(result))
	}
}

func TestPointsThatAWaitingTrainImmobilisesAreReserved(t *testing.T) {
	p := projecttest.Example(t)
	p.Overrides = []station.Override{{Table: "immobilizzazione", Row: "03", Column: "C.d.B. contenente il deviatoio", Add: []string{"II"}, Reason: "test"}}
	result := prove(t, compile(t, p))
	if !slices.ContainsFunc(result.Reservations, func(r verify.Reservation) bool { return r.Kind == verify.ImmobilisedPoints && r.Object == "S04s" }) {
		t.Error(result.Standing(), summary(result), result.Reservations)
	}
}
