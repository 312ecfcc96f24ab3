package scenario_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/projecttest"
)

func journal(t *testing.T, p station.Project, script string) *scenario.Journal {
	t.Helper()
	d := projecttest.Design(t, p)
	commands, err := scenario.Parse(d, script)
	if err != nil {
		t.Fatal(err)
	}
	j := scenario.NewJournal(logic.Compile(d), commands)
	j.Seek(j.Length())
	return j
}

func logOf(j *scenario.Journal) string {
	var text strings.Builder
	for _, event := range j.Events {
		fmt.Fprintln(&text, event.Time, event.Text.Error())
	}
	return text.String()
}

func TestADayOfTrains(t *testing.T) {
	day := func(seed int) *scenario.Journal {
		return journal(t, projecttest.Example(t), fmt.Sprintf("timetable 200 86400 %d\nwait 90000", seed))
	}
	first := day(1)
	for _, j := range []*scenario.Journal{first, day(2), journal(t, projecttest.Example(t), "timetable 60 600 3\nwait 30000")} {
		if j.Halted() || j.Busy() || strings.Count(logOf(j), "comes in") != j.Traffic.Finished() || j.Traffic.Finished() < 60 {
			t.Errorf("%d trains left; accident: %v", j.Traffic.Finished(), j.Traffic.Accident())
		}
	}
	if log := logOf(first); first.Traffic.Finished() != 200 || log != logOf(day(1)) || !strings.Contains(log, "sets 02-04") {
		t.Error("the same seed gave another log, or no trains crossed")
	}
}

func TestTimetableThroughSeveralStations(t *testing.T) {
	j := journal(t, projecttest.LoadShared(t, "large/ladder-320.toml"), "timetable 12 1200 1\nwait 20000")
	if j.Traffic.Finished() != 12 {
		t.Errorf("%d trains left; accident: %v", j.Traffic.Finished(), j.Traffic.Accident())
	}
}

func TestAccidentsHaltTheRun(t *testing.T) {
	edited := func(o station.Override) station.Project {
		p := projecttest.Example(t)
		o.Reason = "test"
		p.Overrides = []station.Override{o}
		return p
	}
	for want, j := range map[string]*scenario.Journal{
		"collide": journal(t, projecttest.Example(t), "place B S03d\nfail detection I\nset 01-03\nsend A 01\nwait 300"),
		"runs through points 03": journal(t, edited(station.Override{Table: "itinerari", Row: "04-01", Column: "Deviatoi", Remove: []string{"03 R"}}),
			"place A S04s\nset 04-01\nwait 100"),
		"points 03 move under train A": journal(t, edited(station.Override{Table: "itinerari", Row: "03-01", Column: "Deviatoi", Remove: []string{"03 N"}}),
			"place A S03s\nset 03-01\nwait 22\nforce 03 R\nwait 10"),
	} {
		if got := j.Traffic.Accident().Error(); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestRewindAndReplay(t *testing.T) {
	j := journal(t, projecttest.Example(t), "set 01-04\nsend A 01\nwait 30\nfail points 03\nwait 100")
	whole := logOf(j)
	j.Seek(20 * time.Second)
	s01, _ := j.Engine.Design().FindSignal("S01")
	if j.Engine.Signal(s01).Aspect != "R/G" || !j.HasFuture() {
		t.Errorf("at 20 s, S01 shows %v", j.Engine.Signal(s01))
	}
	for range 110 * 7 {
		j.Advance(time.Second / 7)
	}
	if j.Seek(j.Length()); logOf(j) != whole {
		t.Errorf("in small steps the log is:\n%s\nnot:\n%s", logOf(j), whole)
	}
	j.StepBack()
	command, _ := scenario.ParseCommand(j.Engine.Design(), "occupy 24")
	j.Do(command)
	j.Advance(time.Second)
	j.Advance(199 * time.Second)
	if want := "set 01-04\nsend A 01\nwait 30\noccupy 24\nwait 200\n"; j.Script() != want || logOf(journal(t, projecttest.Example(t), want)) != logOf(j) {
		t.Errorf("the saved run is:\n%s", j.Script())
	}
}

func TestWhyASignalFell(t *testing.T) {
	j := journal(t, projecttest.Example(t), "set 01-03\nfail points 02")
	fell := j.Events[slices.IndexFunc(j.Events, func(e scenario.Event) bool { return e.Reasons != nil })]
	i := slices.IndexFunc(fell.Reasons, func(r logic.Reason) bool { return r.Text.Error() == "points 02 have lost detection" })
	if d := j.Engine.Design(); i < 0 || d.Table(table.Itinerari).Columns[fell.Reasons[i].Cell.Column].Key != "Zona di uscita: deviatoi" {
		t.Errorf("%v: %+v", fell.Text, fell.Reasons)
	}
}

// reproduces reports whether the engine shows a row of the aspect table, with
// the signals beyond the row in some state that can be tried.
func reproduces(t *testing.T, p station.Project, d *derive.Design, row int) bool {
	script := ""
	for _, r := range d.RowRoutes(table.Aspetti, row) {
		script += "set " + d.Routes[r].Label + "\n"
	}
	beyond := []string{""}
	for _, line := range d.Lines {
		beyond = append(beyond, "neighbour "+line.Names[0]+" stop\n")
		for _, s := range line.Sections {
			beyond = append(beyond, "occupy "+string(d.Sections[s].ID)+"\n")
		}
	}
	return slices.ContainsFunc(beyond, func(more string) bool {
		e := journal(t, p, script+more+"wait 10").Engine
		return !slices.ContainsFunc(d.AspectChain(row), func(link derive.Showing) bool { return e.Signal(link.Signal) != d.Shown(link) })
	})
}

func TestEngineReproducesEachAspectRow(t *testing.T) {
	all := projecttest.Example(t)
	all.Rules.AllDepartures = true
	for _, p := range append([]station.Project{projecttest.Example(t), all}, projecttest.References(t)...) {
		d := projecttest.Design(t, p)
		for row, r := range d.Table(table.Aspetti).Rows {
			if !reproduces(t, p, d, row) {
				t.Errorf("%s: row %s is not reproduced", p.Name, r.Key)
			}
		}
	}
}

func TestAWaitIsTheLastCommandInAJournalToo(t *testing.T) {
	const script = "cancel 01-03 # refused: not set\nexpect refused\nwait 1\nexpect accepted"
	j := journal(t, projecttest.Example(t), script)
	play(t, scenario.NewRun(j.Engine.Logic()), script)
	if log := logOf(j); j.HasFuture() || strings.Contains(log, "failed:") {
		t.Errorf("a plain run passes, but the journal has:\n%s", log)
	}
}
