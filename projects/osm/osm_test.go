package osm_test

import (
	"compress/gzip"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/osm"
	"itinera/projects/projecttest"
)

// One railway in three forms: untagged points with a siding to the north, a signal, and a tramway.
var forms = []string{
	`<osm><node id="1" lat="44" lon="8"/><node id="2" lat="44" lon="8.01"><tag k="railway" v="signal"/><tag k="ref" v="S1"/><tag k="railway:signal:direction" v="forward"/></node>
<node id="3" lat="44" lon="8.02"/><node id="4" lat="44" lon="8.03"/><node id="5" lat="44.0003" lon="8.022"><tag k="railway" v="buffer_stop"/></node>
<way id="1"><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="4"/><tag k="railway" v="rail"/><tag k="usage" v="main"/></way>
<way id="2"><nd ref="5"/><nd ref="3"/><tag k="railway" v="rail"/><tag k="service" v="siding"/></way><way id="3"><nd ref="1"/><nd ref="5"/><tag k="railway" v="tram"/></way></osm>`,
	`{"elements":[{"type":"way","id":1,"nodes":[1,2,3,4],"tags":{"railway":"rail","usage":"main"}},{"type":"way","id":2,"nodes":[5,3],"tags":{"railway":"rail","service":"siding"}},
{"type":"way","id":3,"nodes":[1,5],"tags":{"railway":"tram"}},{"type":"node","id":1,"lat":44,"lon":8},{"type":"node","id":3,"lat":44,"lon":8.02},{"type":"node","id":4,"lat":44,"lon":8.03},
{"type":"node","id":2,"lat":44,"lon":8.01,"tags":{"railway":"signal","ref":"S1","railway:signal:direction":"forward"}},{"type":"node","id":5,"lat":44.0003,"lon":8.022,"tags":{"railway":"buffer_stop"}}]}`,
	`{"features":[{"properties":{"railway":"rail","usage":"main"},"geometry":{"type":"LineString","coordinates":[[8,44],[8.01,44],["8.02","44"],[8.03,44]]}},
{"properties":{"railway":"rail","service":"siding"},"geometry":{"type":"MultiLineString","coordinates":[[[8.022,44.0003],[8.02,44]]]}},{"properties":{"railway":"tram"},"geometry":null},
{"properties":{"railway":"signal","ref":"S1","railway:signal:direction":"forward"},"geometry":{"type":"Point","coordinates":[8.01,44]}},
{"properties":{"railway":"buffer_stop","layer":1},"geometry":{"type":"Point","coordinates":[8.022,44.0003]}}]}`,
}

func imported(t *testing.T, data []byte, cut osm.Cut) (projects.Imported, error) {
	m, err := osm.Read(data)
	if err != nil {
		return projects.Imported{}, err
	}
	return m.Import(t.Context(), cut, "test")
}

func TestAllThreeFormsReadAlike(t *testing.T) {
	for _, text := range forms {
		result, err := imported(t, []byte("\uFEFF"+text), osm.Cut{})
		if err != nil {
			t.Fatal(err)
		}
		d, total := projecttest.Design(t, result.Project), station.Metres(0)
		for _, track := range d.Project.Tracks {
			total += *track.Length
		}
		var routes []string
		for _, r := range d.Routes {
			routes = append(routes, r.Name+" "+string(d.Setting(r.Points[0])))
		}
		if got := fmt.Sprintf("%q %.0f %s", routes, total, d.Project.Signals[0].Role); got != `["S1-L02 01 N" "S1-T01 01 R"] 2563 home` {
			t.Errorf("%.20s gives %s", text, got)
		}
		if report := message.Join("\n", result.Report...).Error(); !strings.Contains(report, "not rail ways: tram") || !strings.Contains(report, "with no tag") {
			t.Errorf("the report is:\n%s", report)
		}
	}
}

func TestAStationIsCutFromALine(t *testing.T) {
	data := projecttest.Bytes(t, projecttest.Shared(t, "public/osm/*.geojson")[0])
	for cut, points := range map[osm.Cut]int{{}: 98, {Station: "albenga"}: 40, {Area: "8.2,44.03,8.24,44.07"}: 40} {
		result, err := imported(t, data, cut)
		if err != nil || len(result.Project.Points) != points {
			t.Fatalf("%v has %d points: %v", cut, len(result.Project.Points), err)
		}
		projecttest.ExpectSchematic(t, projecttest.Design(t, result.Project).Graph)
		if cut.Station != "" {
			equipped, err := editor.Propose(result.Project)
			if err != nil || len(projecttest.Design(t, equipped).Routes) < 50 {
				t.Errorf("the equipped station has few routes: %v", err)
			}
		}
	}
	if _, err := imported(t, data, osm.Cut{Station: "Albega"}); err == nil || !strings.Contains(err.Error(), `did you mean "Albenga"`) {
		t.Errorf("got %v", err)
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		forms[1][:200]: "line 2: the JSON is damaged", "{}": "no railway track", `{"a":` + strings.Repeat("[", 20_000): "nested more than",
		`{"features":[` + strings.Repeat("{},", 20_000_000): "which is the limit",
	} {
		projecttest.Capped(t, func() {
			if _, err := imported(t, []byte(text), osm.Cut{}); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		})
	}
}

func FuzzImport(f *testing.F) {
	for _, text := range forms {
		f.Add([]byte(text))
	}
	f.Add(packed(gzip.NewWriter, []byte(forms[0])))
	samples, _ := filepath.Glob("testdata/osm-*")
	for _, path := range samples {
		f.Add(projecttest.Bytes(f, path))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if result, err := imported(t, data, osm.Cut{}); err == nil {
			projecttest.Design(t, projecttest.Parse(t, string(projects.Write(result.Project))))
		}
	})
}

// Any tangle of ways must give a project without errors.
func TestTangles(t *testing.T) {
	for seed := range 300 {
		text := "<osm>"
		pick := func(n int) int { seed = (seed*1103515245 + 12345) % (1 << 31); return seed / 65536 % n }
		for n := range 9 {
			text += fmt.Sprintf(`<node id="%d" lat="44.00%d" lon="8.0%d"><tag k="railway" v="%s"/></node>`, n, pick(9), pick(99), []string{"", "switch", "signal", "derail", "buffer_stop", "level_crossing", "vacancy_detection"}[pick(7)])
		}
		for range 1 + pick(7) {
			text += fmt.Sprintf(`<way><nd ref="%d"/><nd ref="%d"/><nd ref="%d"/><nd ref="8"/><tag k="railway" v="rail"/></way>`, pick(8), pick(10), pick(8))
		}
		if _, err := imported(t, []byte(text+"</osm>"), osm.Cut{}); err != nil {
			t.Fatalf("%v\n%s", err, text)
		}
	}
}
