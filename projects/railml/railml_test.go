package railml_test

import (
	"bytes"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"itinera/interlocking/acceptance"
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects"
	"itinera/projects/projecttest"
	"itinera/projects/railml"
)

func imported(t *testing.T, data []byte) (*derive.Design, string) {
	t.Helper()
	result, err := railml.Import(t.Context(), data, "test")
	if err != nil {
		t.Fatal(err)
	}
	return projecttest.Design(t, projecttest.Parse(t, string(projects.Write(result.Project)))), message.Join("\n", result.Report...).Error()
}

func public(t *testing.T, name string) (*derive.Design, string) {
	t.Helper()
	return imported(t, projecttest.Bytes(t, projecttest.Shared(t, filepath.Join("public/railml", name))[0]))
}

func TestPublicFilesAreAccountedFor(t *testing.T) {
	for name, want := range map[string]struct {
		points, signals int
		report          []string
	}{
		"asker.railml":     {19, 17, []string{"guessed to be home signals: Hs. (sig0), Hs. (sig4), Hs. (sig12)"}},
		"eidsvoll.railml":  {11, 14, nil},
		"simple-2.4.xml":   {4, 12, []string{"(id65), KO-SKT-005443 (id66), V1 (id136), V2 (id137)", "16 (id63), 06 (id64), 71 (id118), 73 (id119)", "9 of the file's 11", "as far as the line: 2"}},
		"simple-3.2.xml":   {4, 11, []string{"(sig54), KO-SKT-005444 (sig65), KO-SKT-005443 (sig66), V1 (sig136)", "9 of the file's 11", "69P1---B02 of the file is derived as 69P1-69A"}},
		"simplest-2.4.xml": {3, 3, []string{"out of use: signals KO-SKT-800934 (id14)", "1 of the file's 2"}},
		"simplest-3.2.xml": {3, 3, []string{"out of use: signals KO-SKT-800934 (sig14)", "2 sections", "kept though out of use", "1 of the file's 2"}},
	} {
		d, report := public(t, name)
		if len(d.Project.Points) != want.points || len(d.Project.Signals) != want.signals || slices.ContainsFunc(want.report, func(s string) bool { return !strings.Contains(report, s) }) {
			t.Errorf("%s:\n%s", name, report)
		}
		projecttest.ExpectSchematic(t, d.Graph)
	}
}

// trackGraph spells where each leg of each points leads, and how far, whatever plain nodes lie between.
func trackGraph(d *derive.Design) (lines []string) {
	// Which half of a slip is numbered second means nothing.
	name := func(v station.Vertex) string { return strings.TrimSuffix(string(d.Project.Points[v.Points].ID), ".2") }
	for _, node := range d.Nodes {
		for leg := 0; node.Points != station.None && leg < 3; leg++ {
			step := node.Out[leg]
			length := d.Length(step.Track())
			for ; len(d.Nodes[d.End(step)].Out) == 2; length += d.Length(step.Track()) {
				step = d.Turns(step)[0].Onto
			}
			far := d.Nodes[d.End(step)]
			end := fmt.Sprint("line ", far.Line != station.None)
			if far.Points != station.None {
				end = fmt.Sprint(name(far), " ", slices.Index(far.Out, step.Back()))
			}
			lines = append(lines, fmt.Sprint(name(node), " leg ", leg, " to ", end, " ", int(length+5)/10*10))
		}
	}
	slices.Sort(lines)
	return lines
}

func TestBothVersionsGiveOneTrackGraph(t *testing.T) {
	for _, name := range []string{"simple", "simplest"} {
		old, _ := public(t, name+"-2.4.xml")
		if now, _ := public(t, name+"-3.2.xml"); !slices.Equal(trackGraph(old), trackGraph(now)) {
			t.Errorf("%s:\n%q\n%q", name, trackGraph(old), trackGraph(now))
		}
	}
}

func TestRealStationsRunAndAreJudged(t *testing.T) {
	// Asker's file has a signal in mid-section, and a line with no home signal.
	for name, want := range map[string]verify.Verdict{"asker.railml": verify.Broken, "eidsvoll.railml": verify.Proved} {
		d, _ := public(t, name)
		// A train that runs through Eidsvoll outlasts the default delay.
		p := d.Project
		p.Timers.CancelDeparture = new(station.Seconds(120))
		l := logic.Compile(projecttest.Design(t, p))
		if result, err := verify.Prove(t.Context(), l, verify.Options{}); err != nil || result.Verdict() != want {
			t.Errorf("%s is %s: %v", name, result.Verdict().Word(), err)
		}
		if report, err := acceptance.Run(t.Context(), l, func(int, int) {}); err != nil || report.Failures() > 0 || len(d.Routes) == 0 {
			t.Errorf("%s fails its acceptance test: %v", name, err)
		}
	}
}

func routesOf(d *derive.Design) map[string]string {
	routes := map[string]string{}
	for r, conflicts := range d.Conflicts() {
		route := &d.Routes[r]
		facts := []string{fmt.Sprint(route.Kind, route.Speed)}
		for i, s := range slices.Concat(route.Sections, route.Exit.Sections) {
			facts = append(facts, fmt.Sprint(i, d.Sections[s].ID))
		}
		for lie := range route.Holds() {
			facts = append(facts, string(d.Setting(lie)))
		}
		for _, other := range conflicts {
			facts = append(facts, d.Routes[other].Label)
		}
		routes[route.Label] = strings.Join(slices.Sorted(slices.Values(facts)), "; ")
	}
	return routes
}

func exported(t testing.TB, p station.Project) []byte {
	var out bytes.Buffer
	if _, err := railml.Export(&out, projecttest.Design(t, p)); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func TestExportThenImportKeepsRoutesAndConflicts(t *testing.T) {
	stations := []station.Project{projecttest.Example(t), projecttest.Ladder(2, 3)}
	for seed := range uint64(20) {
		stations = append(stations, projecttest.Random(seed))
	}
	for _, p := range stations {
		again, report := imported(t, exported(t, p))
		if want, got := routesOf(projecttest.Design(t, p)), routesOf(again); !maps.Equal(want, got) || again.Project.Name != p.Name {
			t.Errorf("%s:\n%v\n%v\n%s", p.Name, want, got, report)
		}
	}
}

const crossing = `<infrastructure><tracks>
<track id="a"><trackTopology><trackBegin pos="0"><openEnd id="W"/></trackBegin><trackEnd pos="900"><openEnd id="E"/></trackEnd><connections>
<crossing id="x" pos="500" type="simpleCrossing"><connection id="x1" ref="b2" orientation="incoming" course="left"/><connection id="x2" ref="c1" orientation="outgoing" course="left"/></crossing>
</connections></trackTopology><signal id="s" name="Cefalù" pos="100" dir="up" type="main"/><trainDetector id="d" pos="100"/></track>
<track id="b"><trackTopology><trackBegin pos="0"><bufferStop id="B"/></trackBegin><trackEnd pos="90"><connection id="b2" ref="x1"/></trackEnd></trackTopology></track>
<track id="c"><trackTopology><trackBegin pos="0"><connection id="c1" ref="x2"/></trackBegin><trackEnd pos="90"><bufferStop id="C"/></trackEnd></trackTopology></track>
</tracks></infrastructure>`

func TestFilesAsTheyCome(t *testing.T) {
	const declaration = `<?xml version="1.0" encoding="ISO-8859-1"?>`
	clean, _ := imported(t, []byte(crossing))
	utf16, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(declaration + crossing)
	for name, text := range map[string]string{
		"BOM and blanks": "\uFEFF \r\n" + declaration + crossing, "UTF-16": utf16, "Latin-1": declaration + strings.Replace(crossing, "ù", "\xf9", 1),
		"namespace": `<railml xmlns="urn:any">` + crossing + "</railml>", "prefix": strings.NewReplacer("</", "</r:", "<", "<r:").Replace(crossing),
		"repeated id": strings.Replace(crossing, `id="d"`, `id="s"`, 1),
	} {
		if got, _ := imported(t, []byte(text)); !bytes.Equal(projects.Write(got.Project), projects.Write(clean.Project)) {
			t.Errorf("%s reads as:\n%s", name, projects.Write(got.Project))
		}
	}
}

func TestCrossingsAndSlipsLeadWhereTheyShould(t *testing.T) {
	for kind, want := range map[string]string{"simpleCrossing": "0 1 [Cefalù-E]", "simpleSwitchCrossing": "2 1 [Cefalù-C Cefalù-E]", "doubleSwitchCrossing": "2 0 [Cefalù-C Cefalù-E]"} {
		text := strings.NewReplacer("simpleCrossing", kind, `"x1" ref="b2" orientation="incoming"`, `"x2" ref="c1" orientation="outgoing"`,
			`"x2" ref="c1" orientation="outgoing"`, `"x1" ref="b2" orientation="incoming"`).Replace(crossing)
		d, _ := imported(t, []byte(text))
		if got := fmt.Sprint(len(d.Project.Points), len(d.Project.Crossings), slices.Sorted(maps.Keys(routesOf(d)))); got != want {
			t.Errorf("%s gives %s", kind, got)
		}
	}
}

func TestRefusalsNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		crossing[:300]: "line 3: the XML is damaged", "<html/>": "not railML", strings.Repeat("<a>", 200): "nested more than 100 deep",
		"<a>" + strings.Repeat("<b/>", 4_000_000): "more than 3000000 tags",
	} {
		projecttest.Capped(t, func() {
			if _, err := railml.Import(t.Context(), []byte(text), ""); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		})
	}
}

func FuzzImport(f *testing.F) {
	f.Add([]byte(crossing))
	f.Add(exported(f, projecttest.Ladder(1, 2)))
	f.Add([]byte(strings.NewReplacer(`type="main"`, `function="group" virtual="1"`, `ref="c1"`, `ref="c1" passable="0"`,
		"<signal ", `<speedChange pos="9" vMax="40"/><levelCrossings><levelCrossing id="l" pos="0"/></levelCrossings><signal `).Replace(crossing)))
	f.Add(bytes.ReplaceAll(private.ReplaceAll(exported(f, projecttest.Random(1)), nil), []byte(`"Both"`), []byte(`"AB"`)))
	f.Fuzz(func(t *testing.T, data []byte) {
		if result, err := railml.Import(t.Context(), data, "test"); err == nil {
			projecttest.Design(t, projecttest.Parse(t, string(projects.Write(result.Project))))
		}
	})
}

// BenchmarkImport imports and lays out ladders whose drawing was taken out of the file.
func BenchmarkImport(b *testing.B) {
	projecttest.ScalingWithin(b, 15, 1, func(p station.Project) func() {
		data := bytes.ReplaceAll(exported(b, p), []byte("spotElementProjection"), []byte("x"))
		return func() {
			if _, err := railml.Import(b.Context(), data, ""); err != nil {
				b.Fatal(err)
			}
		}
	})
}
