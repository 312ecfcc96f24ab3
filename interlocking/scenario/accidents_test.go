package scenario_test

import (
	"os"
	"strings"
	"testing"

	"itinera/interlocking/engine/traffic"
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

// ending is how a run ends: the kind of accident, and its place as a message names it.
type ending struct {
	kind  traffic.HarmKind
	place string
}

func expectEnding(t *testing.T, p station.Project, script string, want ending) {
	t.Helper()
	j := journal(t, p, script)
	harm := j.Traffic.Harm()
	got := ending{kind: harm.Kind}
	for _, ref := range harm.Place {
		got.place += p.Describe(ref).Error()
	}
	if log := logOf(j); got != want || strings.Contains(log, "refused") || strings.Contains(log, "failed: expected") {
		t.Errorf("got %v, want %v, after:\n%s", got, want, log)
	}
}

// accidentStation returns the station of a script in testdata/accidents: its own, or else the example.
func accidentStation(t *testing.T, name string) station.Project {
	t.Helper()
	path := "testdata/accidents/" + name + ".toml"
	if _, err := os.Stat(path); err != nil {
		return projecttest.Example(t)
	}
	return projecttest.Load(t, path)
}

func TestKnownAccidents(t *testing.T) {
	for name, want := range map[string]ending{
		"crossing-closing":   {traffic.OpenCrossing, "level crossing PL1"},
		"fouling":            {traffic.Fouling, "points 01"},
		"line-diamond":       {traffic.Fouling, "crossing X1"},
		"near-distant":       {traffic.SignalPassed, "signal S01"},
		"no-home":            {traffic.Collision, "track j–s"},
		"points-on-line":     {traffic.Derailment, "points 01"},
		"short-approach":     {traffic.Collision, "track b1–b2"},
		"undetected-diamond": {traffic.Fouling, "crossing X1"},
		// The barriers stay down while the berth is occupied, and a train that has stopped in one goes on only on sight.
		"crossing-in-berth": {}, "draws-up": {}, "occupied-berth": {}, "trolley-in-berth": {},
		// These reach a state that is unsafe or useless, with no train in harm's way.
		"conditional-immobilisation": {}, "never-departs": {}, "shared-exit-zone": {},
	} {
		t.Run(name, func(t *testing.T) {
			expectEnding(t, accidentStation(t, name), string(projecttest.Bytes(t, "testdata/accidents/"+name+".txt")), want)
		})
	}
}

func TestHarms(t *testing.T) {
	for name, c := range map[string]struct {
		station, script string
		want            ending
	}{
		"too fast for points that were freed": {"short-approach", "stock 200 160 0.7\nset 01-03\nset 03-02\nsend T 01\nwait 29\ncancel 01-03\nthrow 01 R\nwait 60", ending{traffic.Overspeed, "points 01"}},
		"a signal put back too late":          {"short-approach", "set 01-03\nsend T 01\nwait 44\ncancel 01-03\nwait 200\nexpect section I occupied\nexpect train T standing", ending{}},
		"barriers rise under an unseen train": {"crossing-in-berth", "stock 100 100 0.7\nset 01-03\nsend T 01\ndrive T pl 50\nwait 300\nfail detection I\nwait 1", ending{traffic.OpenCrossing, "level crossing PL1"}},
		"a runaway meets a standing train":    {"short-approach", "place A S03d\nplace B S01\ntrain B runaway\nwait 300", ending{traffic.Collision, "track a1–a2"}},
		"a runaway fouls one":                 {"fouling", "place M 13\nplace B S01\ntrain B runaway\nwait 300", ending{traffic.Fouling, "points 01"}},
		"a runaway hits a trolley":            {"", "set trolley 02-03\nwait 5\nstabilise trolley 02-03\ntrolley C 02-03\nwait 400\nplace B S01\ntrain B runaway\nwait 400", ending{traffic.Collision, "track s03s–s03d"}},
		"a trolley and a train stop short":    {"trolley-in-berth", string(projecttest.Bytes(t, "testdata/accidents/trolley-in-berth.txt")) + "trolley C 02-03\nwait 400\nexpect train C standing\nexpect train T standing", ending{}},
	} {
		t.Run(name, func(t *testing.T) { expectEnding(t, accidentStation(t, c.station), c.script, c.want) })
	}
}

func TestDriveStopsAtItsMark(t *testing.T) {
	p := accidentStation(t, "short-approach")
	run := scenario.NewRun(logic.Compile(projecttest.Design(t, p)))
	play(t, run, "stock 100 100 0.7\nstand T w ap 1000\nset 01-03")
	train := run.Traffic.Find("T")
	for _, leg := range []struct {
		order  string
		metres station.Metres
		track  station.TrackIndex
	}{{"drive T j1 -20", 480, 2}, {"drive T h1 260", 510, 3}, {"drive T p1 100", 640, 6}, {"drive T p1 50", 640, 6}} {
		play(t, run, leg.order+"\nwait 200\nexpect train T standing")
		if short := leg.metres - train.Distance(); short < 0 || short > 0.5 || !train.IsOn(leg.track) || train.IsOn(0) {
			t.Errorf("%s: ran %v m, want %v, and to be on track %d", leg.order, train.Distance(), leg.metres, leg.track)
		}
	}
}

func TestOnlyARunawayIsAnEmergencyAmongOrders(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	for line, want := range map[string]bool{"train T runaway": true, "train runaway start": false} {
		if command, err := scenario.ParseCommand(d, line); err != nil || command.IsEmergency() != want {
			t.Errorf("%s: %v, or an emergency is not %v", line, err, want)
		}
	}
}
