package scenario_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/projects/projecttest"
)

func TestCallOnLogsEachThingThatItSetsAside(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	script, err := scenario.Parse(d, "occupy II\nfail section 11\nfail blades 03\nset 01-04\nwait 10\ncall-on 01-04")
	if err != nil {
		t.Fatal(err)
	}
	j := scenario.NewJournal(logic.Compile(d), script)
	j.Seek(j.Length())
	var log []string
	for _, event := range j.Events {
		log = append(log, event.Text.Error())
	}
	want := []string{
		"emergency command no. 1: Tz no. 1", "set aside: points 03 are not detected R", "set aside: points 03 are obstructed",
		"set aside: section 11 is occupied", "set aside: berth II is occupied",
	}
	if !slices.Equal(log[len(log)-len(want):], want) || log[0] != "instructor: occupy II" || !slices.Contains(log, "> set 01-04") {
		t.Errorf("the log is %q", log)
	}
}

func TestEachKeyHasItsOwnCounter(t *testing.T) {
	run := scenario.NewRun(logic.Compile(projecttest.Design(t, projecttest.Example(t))))
	play(t, run, "fail points 03\nthrow 03 R\nwait 5\nTcD 03 N\nforce 05 R\nTl 01-03 # refused: is not set\nthrow 07 R")
	for _, key := range engine.EmergencyKeys() {
		if want := map[engine.EmergencyKey]int{engine.TcD: 2, engine.TbD: 1}[key]; run.Engine.Uses(key) != want {
			t.Errorf("%s counts %d, not %d", key, run.Engine.Uses(key), want)
		}
	}
}

func TestTclClearsEveryRouteOverLostFlankPoints(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	l, tried := logic.Compile(d), 0
	for r, route := range d.AllRoutes() {
		for _, held := range d.PointsToHold(r) {
			if held.Part != derive.FlankPart {
				continue
			}
			tried++
			play(t, scenario.NewRun(l), strings.NewReplacer("$r", route.Label, "$p", string(d.Groups[held.Group].ID), "$s", string(d.Signal(route.From).ID)).Replace(`
				fail points $p
				set $r
				wait 10
				expect proceed $s no
				Tcl $p
				expect proceed $s yes
				repair points $p
				expect proceed $s yes
				fail points $p
				expect proceed $s no`))
		}
	}
	if tried == 0 {
		t.Error("no route has flank points")
	}
}

func TestEveryVerbHasItsItalian(t *testing.T) {
	seen := map[string]bool{}
	for _, verb := range scenario.Verbs() {
		english, italian := strings.Fields(verb.Form)[0], strings.Fields(verb.Italian)[0]
		isItalianAlready := english == "md" || english == "regime" || slices.Contains(engine.EmergencyKeys(), engine.EmergencyKey(english))
		if seen[verb.Italian] || (english == italian) != isItalianAlready {
			t.Errorf("%q is %q in Italian", verb.Form, verb.Italian)
		}
		seen[verb.Italian] = true
	}
}

// Each line of the scripts that the example can read must come back from its Italian as the same command.
func TestItalianReadsBack(t *testing.T) {
	d, read := projecttest.Design(t, projecttest.Example(t)), 0
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		text, _ := os.ReadFile(path)
		for line := range strings.Lines(string(text)) {
			command, err := scenario.ParseCommand(d, line)
			if err != nil {
				continue
			}
			read++
			if again, err := scenario.ParseCommand(d, command.Italian); err != nil || again.Text != command.Text {
				t.Errorf("%q is %q in Italian, which reads as %q: %v", command.Text, command.Italian, again.Text, err)
			}
		}
	}
	if read < 500 {
		t.Errorf("only %d lines were read", read)
	}
}
