package railml_test

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

// edited returns a small shared file, with texts replaced by pairs.
func edited(t *testing.T, name string, edits ...string) []byte {
	t.Helper()
	text := string(projecttest.Bytes(t, projecttest.Shared(t, "faults/import/"+name+".xml")[0]))
	for i := 0; i < len(edits); i += 2 {
		if !strings.Contains(text, edits[i]) {
			t.Fatalf("%s has no %s", name, edits[i])
		}
		text = strings.Replace(text, edits[i], edits[i+1], 1)
	}
	return []byte(text)
}

// summary spells each route with its speed, points and length.
func summary(d *derive.Design) string {
	var routes []string
	for _, r := range d.AllRoutes() {
		var lies []station.Setting
		for _, lie := range r.Points {
			lies = append(lies, d.Setting(lie))
		}
		routes = append(routes, fmt.Sprintf("%s %d %v %.0f", r.Label, r.Speed, lies, r.Length))
	}
	slices.Sort(routes)
	return strings.Join(routes, ", ")
}

func TestWhatAFileStatesIsKept(t *testing.T) {
	const (
		both3, straight3 = "H-B 0 [P1 N] 800, H-C 60 [P1 R] 800", "H-B 0 [P1 N] 800"
		both2, straight2 = "68A-B 0 [68W02 N] 800, 68A-C 30 [68W02 R] 800", "68A-B 0 [68W02 N] 800"
		toC              = `id="ac" positionOnA="1" positionOnB="0" navigability=`
	)
	for name, c := range map[string]struct {
		file           string
		edits          []string
		routes, report string
	}{
		"untyped signals":       {"r3-untyped", nil, "A-B 0 [] 800, B-t1.2 0 [] 600", "1 of the file's 1"},
		"length from the track": {"r3-untyped", []string{` length="2000"`, "", "</signalsIS>", `</signalsIS><tracks><track><length value="1000"/><associatedNetElement netElementRef="t1"/></track></tracks>`}, "A-B 0 [] 400, B-t1.2 0 [] 300", ""},
		"function main":         {"r3-function-main", nil, both3, ""},
		"straight leg's speed":  {"r3-straight-speed", nil, "H-B 30 [P1 N] 800, H-C 30 [P1 R] 800", ""},
		"measure":               {"r3-measure", nil, both3, ""},
		"open end":              {"r3-openend-1", nil, both3, "guessed to be home signals: H"},
		"preferred position":    {"r3-preferred", nil, "H-B 0 [P1 R] 800, H-C 60 [P1 N] 800", ""},
		"normal position":       {"r2-normalposition", nil, "68A-B 0 [68W02 R] 800, 68A-C 30 [68W02 N] 800", ""},
		"code":                  {"r2-code", nil, both2, ""},
		"impassable":            {"r2-impassable", nil, straight2, "impassable"},
		"virtual":               {"r2-virtual", nil, both2, "virtual"},
		"only disabled":         {"r2-impassable", []string{` passable="false"`, ""}, straight2, "out of use"},
		"only impassable":       {"r2-impassable", []string{`disabled="true"`, ""}, straight2, "impassable"},
		"closed to shunting":    {"r2-impassable", []string{`type="main" function="home"`, `type="shunting"`, `<trackCircuitBorder id="j3" pos="60"/>`, `<signal id="M" pos="60" dir="up" type="shunting"/>`}, "", "68A-M"},
		"block before points":   {"r2-code", []string{`"home"`, `"blocking"`}, both2, "as they protect points"},
		"long name":             {"r2-code", []string{`code="68A"`, `name="Einfahrsignal 68A Arnau"`}, both2, "Einfahrsignal 68A Arnau → 68A"},
		"designator":            {"r3-function-main", []string{`<signalIS id="H">`, `<signalIS id="H"><designator register="RFI" entry="S1"/>`}, strings.ReplaceAll(both3, "H", "S1"), ""},
		"one way, against":      {"r3-function-main", []string{toC + `"Both"`, toC + `"BA"`}, straight3, "the wrong way"},
		"one way, along":        {"r3-function-main", []string{toC + `"Both"`, toC + `"AB"`}, both3, ""},
		"disabled element":      {"r3-function-main", []string{"</infrastructure>", `<infrastructureState><elementState refersToElement="c" value="disabled"/></infrastructureState></infrastructure>`}, straight3, "out of use"},
		"slower than any":       {"r3-function-main", []string{`branchingSpeed="60"`, `branchingSpeed="20"`}, "H-B 0 [P1 N] 800, H-C 30 [P1 R] 800", "allows less"},
		"what cannot be stated": {"r3-preferred", []string{`maxThrowTime="PT10S"`, `isKeyLocked="true"`}, "H-B 0 [P1 R] 800, H-C 60 [P1 N] 800", "switchIL/isKeyLocked"},
	} {
		t.Run(name, func(t *testing.T) {
			d, report := imported(t, edited(t, c.file, c.edits...))
			if got := summary(d); got != c.routes || !strings.Contains(report, c.report) {
				t.Errorf("got %s, want %s, and %q in:\n%s", got, c.routes, c.report, report)
			}
			if name == "long name" && (len(d.Project.Remarks) != 1 || d.Project.Remarks[0].Text != "Einfahrsignal 68A Arnau") {
				t.Errorf("the name is not kept: %v", d.Project.Remarks)
			}
		})
	}
}

func TestLineSpeedIsTheHighestOfEitherDirection(t *testing.T) {
	d, _ := imported(t, edited(t, "r2-code", "<ocsElements>", `<trackElements><speedChanges><speedChange pos="0" dir="up" vMax="160"/>
		<speedChange pos="1700" dir="up" vMax="60"/><speedChange pos="2000" dir="down" vMax="80"/></speedChanges></trackElements><ocsElements>`))
	metres := map[float64]station.Metres{}
	for _, track := range d.Project.Tracks {
		metres[station.Or(track.LineSpeed, 0)] += *track.Length
	}
	if want := (map[float64]station.Metres{160: 1700, 80: 300, 60: 500, 0: 500}); !maps.Equal(metres, want) {
		t.Errorf("got %v, want %v", metres, want)
	}
}

func TestCrossoversAreGrouped(t *testing.T) {
	const track = `<track id="%[1]s"><trackTopology><trackBegin pos="0"><openEnd id="W%[1]s"/></trackBegin><trackEnd pos="900"><openEnd id="E%[1]s"/></trackEnd>
		<switch id="01%[1]s" pos="500"><connection id="c%[1]s" ref="c%s" orientation="%s" course="left"/></switch></trackTopology></track>`
	d, _ := imported(t, fmt.Appendf(nil, "<tracks>%s%s</tracks>", fmt.Sprintf(track, "a", "b", "outgoing"), fmt.Sprintf(track, "b", "a", "incoming")))
	if len(d.Groups) != 1 || d.Groups[0].ID != "01" {
		t.Errorf("got %v", d.Groups)
	}
}
