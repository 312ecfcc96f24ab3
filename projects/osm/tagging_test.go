package osm_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/osm"
	"itinera/projects/projecttest"
)

// sample imports a file of testdata, after replacing texts in it two by two.
func sample(t *testing.T, name string, replacements ...string) projects.Imported {
	t.Helper()
	text := string(projecttest.Bytes(t, "testdata/osm-"+name+".osm"))
	for i := 0; i < len(replacements); i += 2 {
		if !strings.Contains(text, replacements[i]) {
			t.Fatalf("%s has no %s", name, replacements[i])
		}
		text = strings.Replace(text, replacements[i], replacements[i+1], 1)
	}
	result, err := imported(t, []byte(text), osm.Cut{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// tag spells "key=value key=value" as XML.
func tag(pairs string) (xml string) {
	for pair := range strings.FieldsSeq(pairs) {
		key, value, _ := strings.Cut(pair, "=")
		xml += fmt.Sprintf(`<tag k=%q v=%q/>`, key, value)
	}
	return xml
}

func roles(p station.Project) string {
	var all []string
	for _, s := range p.Signals {
		all = append(all, string(s.Role))
	}
	slices.Sort(all)
	return strings.Join(all, " ")
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func expectReported(t *testing.T, result projects.Imported, want string) {
	t.Helper()
	if report := message.Join("\n", result.Report...).Error(); !strings.Contains(report, want) {
		t.Errorf("no %q in:\n%s", want, report)
	}
}

func TestBoardsAreNoSignals(t *testing.T) {
	result := sample(t, "it-boards")
	expect(t, "roles", roles(result.Project), "distant home limit")
	expectReported(t, result, "boards and not signals: node/11, node/12, node/13")
}

func TestASignalOutOfUseIsNoSignal(t *testing.T) {
	for _, how := range []string{"railway:signal:distant:deactivated=yes", "disused=yes"} {
		result := sample(t, "it-boards", tag("ref=Avv"), tag("ref=Avv "+how))
		expect(t, how, roles(result.Project), "home limit")
		expectReported(t, result, "out of use: Avv")
	}
}

func TestABufferStopMayStandMidway(t *testing.T) {
	result := sample(t, "buffer-midway")
	expect(t, "lines", len(result.Project.Lines), 1)
	expectReported(t, result, "beyond buffer stops node/4")
	// Track beyond that has something on it stays, and is not joined.
	result = sample(t, "buffer-midway", `lon="9.0368831" lat="45.0000000">`, `lon="9.0368831" lat="45.0000000">`+tag("railway=buffer_stop"))
	d := projecttest.Design(t, result.Project)
	expect(t, "ends", len(slices.DeleteFunc(slices.Clone(d.Nodes), func(n station.Vertex) bool { return len(n.Out) != 1 })), 5)
}

func TestAnUnfinishedQueryIsReported(t *testing.T) {
	expectReported(t, sample(t, "remark"), `incomplete, as Overpass did not finish: runtime error: Query timed out in "print"`)
	result, err := imported(t, []byte(`{"remark":"runtime error: out of memory",`+forms[1][1:]), osm.Cut{})
	expect(t, "error", err, nil)
	expectReported(t, result, "did not finish: runtime error: out of memory")
}

func TestDetectorsAreJoints(t *testing.T) {
	d := projecttest.Design(t, sample(t, "joints").Project)
	expect(t, "sections", len(d.Sections), 3)
}

func TestSpeedsOfPointsErrTowardSlow(t *testing.T) {
	for pairs, want := range map[string][2]station.Speed{
		"railway:maxspeed:diverging=60":                              {0, 60},
		"railway:maxspeed:diverging=90;100":                          {0, 60},
		"railway:maxspeed:diverging=40mph":                           {0, 60},
		"railway:maxspeed:diverging=fast":                            {0, 30},
		"railway:maxspeed:diverging=50 railway:maxspeed:straight=80": {60, 30},
		"railway:maxspeed:diverging=60 railway:switch=wye":           {60, 60},
	} {
		points := sample(t, "speed", tag("railway:maxspeed:diverging=60"), tag(pairs)).Project.Points[0]
		got := [2]station.Speed{0, 30}
		for i, speed := range []*station.Speed{points.NormalSpeed, points.Speed} {
			if speed != nil {
				got[i] = *speed
			}
		}
		expect(t, pairs, got, want)
	}
}

func TestTheTurnoutSideNamesTheReverseLeg(t *testing.T) {
	reverseIsSiding := func(side string) bool {
		p := sample(t, "speed", `v="left"`, `v="`+side+`"`, `v="siding"`, `v="yard"`).Project
		return slices.ContainsFunc(p.Tracks, func(track station.Track) bool {
			return track.Shunting && (track.From == p.Points[0].Reverse || track.To == p.Points[0].Reverse)
		})
	}
	expect(t, "left", reverseIsSiding("left"), true)
	expect(t, "right", reverseIsSiding("right"), false)
}

func TestTheLineSpeedIsTheHighestGiven(t *testing.T) {
	p := sample(t, "speed", tag("usage=main"), tag("usage=main maxspeed=140;150 maxspeed:backward=160")).Project
	if !slices.ContainsFunc(p.Tracks, func(track station.Track) bool { return track.LineSpeed != nil && *track.LineSpeed == 160 }) {
		t.Error("no track is for 160 km/h")
	}
}

func TestOneRoadIsOneLevelCrossing(t *testing.T) {
	apart := []string{`lon="9.0127183" lat="45.0000360"`, `lon="9.0127183" lat="45.0003600"`}
	noRoad := []string{tag("highway=residential"), ""}
	for name, c := range map[string]struct {
		changes []string
		want    int
	}{"as mapped": {nil, 1}, "without the road": {noRoad, 1}, "40 m apart": {apart, 1}, "40 m apart without the road": {slices.Concat(apart, noRoad), 2}} {
		crossings := sample(t, "pl-double", c.changes...).Project.LevelCrossings
		expect(t, name, [2]int{len(crossings), len(crossings[0].Also)}, [2]int{c.want, 2 - c.want})
	}
}

func TestAStationMayBeAnArea(t *testing.T) {
	result, err := imported(t, projecttest.Bytes(t, "testdata/osm-station-area.osm"), osm.Cut{Station: "Prova"})
	expect(t, "error", err, nil)
	expect(t, "points", len(result.Project.Points), 1)
}

func TestAPostMayCarryTwoSignals(t *testing.T) {
	expect(t, "roles", roles(sample(t, "shared-post").Project), "home home shunt shunt starter starter starter starter")
}

func TestASignalKeepsItsSideAndEquipment(t *testing.T) {
	s := sample(t, "speed", tag("ref=H"), tag("ref=H railway:signal:position=right railway:signal:speed_limit=IT:TRI railway:signal:speed_limit:speed=60 railway:signal:main:ava=yes")).Project.Signals[0]
	expect(t, "signal", fmt.Sprintf("%v %s %s", s.Right, s.SpeedSign, s.CallingOn), "true triangle-60 avanzamento")
	expect(t, "both ways", len(sample(t, "speed", `v="forward"`, `v="both"`).Project.Signals), 2)
}

func TestWhatIsNotUsedIsReported(t *testing.T) {
	for _, c := range []struct{ beside, pairs, want string }{
		{"ref=1", "railway:local_operated=yes", "worked on the spot: points 1"},
		{"ref=H", "railway:signal:crossing=IT:PL", "protect level crossings: signals H"},
		{"ref=H", "railway:signal:train_protection=IT:ETCS:SM railway:signal:train_protection:function=stop_marker", "stop at them: boards H"},
		{"ref=H", "railway:signal:speed_limit=IT:3R", "speed signs H"},
		{"usage=main", "railway:preferred_direction=forward", "direction of running on way/100"},
		{"usage=main", "incline=1.2%", "gradients of way/100"},
		{"usage=main", "maxspeed=signals", "speeds of way/100"},
		{"usage=main", "gauge=950", "gauge"},
		{"service=siding", "disused=yes", "out of use: way/101"},
	} {
		expectReported(t, sample(t, "speed", tag(c.beside), tag(c.beside+" "+c.pairs)), c.want)
	}
}

func TestProposeCompletesASignalledStation(t *testing.T) {
	const signal = `<tag k="railway" v="signal"/><tag k="ref" v="%s"/>`
	for lacking, want := range map[string]string{
		"":    "home home starter starter starter starter",
		"P2d": "home home starter starter starter starter",
		"H1":  "distant home home starter starter starter starter",
	} {
		var changes []string
		if lacking != "" {
			changes = []string{fmt.Sprintf(signal, lacking), ""}
		}
		before := sample(t, "signalled", changes...).Project
		p, err := editor.Propose(before)
		expect(t, "error", err, nil)
		expect(t, "roles without "+lacking, roles(p), want)
		d := projecttest.Design(t, p)
		expect(t, "routes without "+lacking, len(d.Routes), 8)
		for _, s := range before.Signals {
			var sections []station.SectionID
			for _, track := range p.Tracks {
				if track.From == s.Node || track.To == s.Node {
					sections = append(sections, track.Section)
				}
			}
			if _, kept := d.FindSignal(s.ID); !kept || sections[0] == sections[1] {
				t.Errorf("%s is gone, or stands at no joint", s.ID)
			}
		}
	}
}
