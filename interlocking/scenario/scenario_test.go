package scenario_test

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/projecttest"
)

// play runs a script. Every expectation must hold, and a line with the comment
// "# refused: TEXT" must be refused with that text; no other may be.
func play(t *testing.T, run *scenario.Run, script string) {
	t.Helper()
	commands, err := scenario.Parse(run.Engine.Design(), script)
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.Split(script, "\n")
	for _, command := range commands {
		outcome := run.Do(command)
		_, want, refuses := strings.Cut(lines[command.Line-1], "# refused: ")
		got := outcome.Refused.Message().Error()
		if !outcome.Failed.IsZero() || refuses != (outcome.Refused != nil) || !strings.Contains(got, want) {
			t.Fatalf("line %d: %s: failed %q, refused %q", command.Line, lines[command.Line-1], outcome.Failed, got)
		}
	}
}

// TestScripts runs each file of the archives in testdata from rest. The station
// is the last station.toml, or else the last example named, with any more.toml before
// its first [table], or with any replace.txt applied: pairs of lines, old and new.
func TestScripts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive := txtar.Parse(projecttest.Bytes(t, path))
		example, _ := projects.Example(projects.DefaultExample)
		text := string(example)
		for _, file := range archive.Files {
			switch file.Name {
			case "station.toml":
				text = string(file.Data)
			case "example":
				example, _ = projects.Example(strings.TrimSpace(string(file.Data)))
				text = string(example)
			case "replace.txt":
				text = strings.NewReplacer(strings.Split(strings.TrimSpace(string(file.Data)), "\n")...).Replace(string(example))
			case "more.toml":
				text = strings.Replace(string(example), "\n[", "\n"+string(file.Data)+"\n[", 1)
			default:
				t.Run(filepath.Base(path)+"/"+file.Name, func(t *testing.T) {
					play(t, scenario.NewRun(logic.Compile(projecttest.Design(t, projecttest.Parse(t, text)))), string(file.Data))
				})
			}
		}
	}
}

// aspectOf reads from the aspect table what a route's signal shows with nothing else set.
func aspectOf(d *derive.Design, r derive.RouteIndex) derive.Aspect {
	shown := derive.ShuntProceed
	for row := range d.Table(table.Aspetti).Rows {
		for _, link := range d.AspectChain(row) {
			if link.Route == r && link.Signal == d.Routes[r].From && (link.Next == derive.AtStop() || link.Next == derive.Indication{}) {
				shown = link.Rule.Aspect
			}
		}
	}
	return shown
}

func TestEveryRouteSetsExcludesAndReleases(t *testing.T) {
	p := projecttest.Example(t)
	p.Rules.AllDepartures = true
	d := projecttest.Design(t, p)
	l, conflicts := logic.Compile(d), d.Conflicts()
	for r, route := range d.AllRoutes() {
		signal := d.Signal(route.From).ID
		script := fmt.Sprintf("set %s\nwait 10\nexpect signal %s %s\n", route.Label, signal, aspectOf(d, r))
		refusals := ""
		for _, other := range conflicts[r] {
			refusals += fmt.Sprintf("set %s # refused: %s\n", d.Routes[other].Label, route.Label)
		}
		var ids []station.SectionID
		for _, s := range route.Sections {
			ids = append(ids, d.Sections[s].ID)
		}
		script += fmt.Sprintf("%soccupy %s\n%s", refusals, ids[0], refusals)
		for i := range ids[1:] {
			script += fmt.Sprintf("expect route %s locked\noccupy %s\nclear %s\n", route.Label, ids[i+1], ids[i])
		}
		if route.Ending == derive.OnLine {
			script += fmt.Sprintf("expect route %s locked\nclear %s\n", route.Label, ids[len(ids)-1])
		}
		script += fmt.Sprintf("wait 60\nexpect route %s rest\nexpect signal %s %s\n",
			route.Label, signal, map[bool]string{true: "R", false: "stop"}[route.IsTrain()])
		t.Run(route.Label, func(t *testing.T) { play(t, scenario.NewRun(l), script) })
	}
}

func TestRoutesThatDoNotConflictSetTogether(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	l, conflicts := logic.Compile(d), d.Conflicts()
	for a := range d.AllRoutes() {
		for b := range d.AllRoutes() {
			if !slices.Contains(conflicts[a], b) && !d.Relate(b, a).IsOrder() {
				play(t, scenario.NewRun(l), fmt.Sprintf("set %s\nset %s\n", d.Routes[a].Label, d.Routes[b].Label))
			}
		}
	}
}

func TestMistakesNameTheirLine(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	for script, want := range map[string]string{
		"\n# note\nsett 01-04":   `line 3: unknown verb "sett" (did you mean "set"?)`,
		"set 01-05":              `there is no route 01-05 (did you mean "01-03"?)`,
		"set shunting 01-04":     "there is no shunting route 01-04",
		"wait -1":                `"-1" is not a number`,
		"wait NaN":               `"NaN" is not a number`,
		"throw 03":               "write throw POINTS N|R",
		"throw 03 X":             `"X" is not one of: N, R`,
		"occupy line 07":         `there is no line "07"`,
		"expect signal S01 blue": `"blue" is not one of: R, `,
		"fail":                   "write one of: fail points POINTS; ",
	} {
		if _, err := scenario.Parse(d, script); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", script, err, want)
		}
	}
}

func FuzzScenario(f *testing.F) {
	l := logic.Compile(projecttest.Design(f, projecttest.Example(f)))
	f.Add("set \"01-04\" # note\nstock 900 400 0.1\nsend A 01\nplace B 17\nwait 90\ntrain A reverse\ntrain B start\nwait 50")
	f.Add("timetable 3 10 1\nservice C 02 01 5 0\nwait 200\ntrain 1001 remove\nexpect signal S01 Gx/Vx alt")
	f.Fuzz(func(t *testing.T, script string) {
		commands, err := scenario.Parse(l.Design, script)
		j := scenario.NewJournal(l, commands)
		if err != nil || j.Length() > time.Hour {
			return
		}
		j.Seek(j.Length())
		if _, err := scenario.Parse(l.Design, j.Script()); err != nil {
			t.Errorf("the saved run does not read back: %v", err)
		}
	})
}
