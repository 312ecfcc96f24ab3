package derive_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/projecttest"
)

func wantFindings(t *testing.T, p station.Project, want ...string) {
	t.Helper()
	found := projecttest.Findings(derive.OnDemand(t.Context(), p))
	for _, text := range want {
		if !slices.ContainsFunc(found, func(f string) bool { return strings.Contains(f, text) }) {
			t.Errorf("no %q among:\n%s", text, strings.Join(found, "\n"))
		}
	}
	if len(want) == 0 && len(found) > 0 {
		t.Errorf("%s: %v", p.Name, found)
	}
}

func TestSitingFaults(t *testing.T) {
	for file, want := range map[string][]string{
		"near-distant": {
			"signal AS01: it stands 150 m before signal S01, which it announces, and needs 800 m",
			"signal S01: it stands 30 m before the toe or clearance point of 01a, and needs 100 m",
		},
		"no-distant": {"signal S01: no signal announces it, and it needs a distant 800 m before it"},
		"starter-inside-clearance": {
			"signal S03s: it stands 90 m from 03, inside the clearance point, and needs 200 m",
			"signal S04s: it stands 90 m from 03, inside the clearance point, and needs 200 m",
		},
		"gx-at-400":          {"signal AS01: it shows Gx with 400 m from S01 to S03d, and a Gx needs 600 m"},
		"inverted-crossover": {"points 01b: their normal leg meets the reverse leg of 01a"},
	} {
		t.Run(file, func(t *testing.T) { wantFindings(t, projecttest.LoadShared(t, "faults/siting/"+file+".toml"), want...) })
	}
}

func TestExamplesAreSited(t *testing.T) {
	for _, p := range projecttest.Examples(t) {
		wantFindings(t, p)
		g, _ := station.NewGraph(p)
		for site := range p.Sites() {
			if at, known := g.LocationOf(site.Object); site.Object.Kind != station.KindNode && (!known || at.Assumed != (p.Name == "Fiera Sampolo")) {
				t.Errorf("%s: %s is at %v", p.Name, p.Describe(site.Object), at)
			}
		}
		if p.Rules.LineSpeed == nil {
			t.Errorf("%s has no line speed", p.Name)
		}
	}
}

const halt = `format = 1
name = "x"
tracks = [
  { from = "w", to = "av", length = 200 },
  { from = "av", to = "bend" },
  { from = "bend", to = "home" },
  { from = "home", to = "p", section = "1" },
  { from = "p", to = "j", section = "1" },
  { from = "p", to = "stub", section = "1", length = 80, shunting = true },
  { from = "j", to = "out", section = "I" },
  { from = "out", to = "end", section = "2", length = 60, shunting = true },
]
points = [{ id = "01", node = "p", toe = "home", normal = "j", reverse = "stub", chainage = "12+300" }]
signals = [
  { id = "AS", role = "distant", node = "av", toward = "bend", chainage = "11+000" },
  { id = "S", role = "home", node = "home", toward = "p", chainage = "km 12+000,0" },
  { id = "D", role = "starter", node = "out", toward = "end", chainage = "13+000" },
]
nodes = [{ id = "j", chainage = "12+350" }]
lines = [{ id = "W", node = "w" }]
[rules]
line_speed = 120
`

func TestLengthsFollowChainages(t *testing.T) {
	const approach = `{ from = "av", to = "bend" }`
	for _, c := range []struct{ old, replacement, want string }{
		{approach, `{ from = "av", to = "bend", length = 7, assumed = true }`, ""},
		{approach, `{ from = "av", to = "bend", length = 1100 }`, "1000 m from signal"},
		{approach, `{ from = "av", to = "bend", line_speed = 130 }`, "needs 1200 m at 130 km/h"},
		{approach, `{ from = "av", to = "bend", gradient = -30 }`, "needs 1170 m at 120 km/h"},
		{approach, `{ from = "av", to = "bend", gradient = 30 }`, ""},
		{`"11+000"`, `"11+100", assumed = true`, "it stands 900 m (assumed) before signal S"},
		{`"11+000"`, `"11+000", visible_from = 180`, "it is seen from 180 m, and needs 200 m"},
		{`"12+300"`, `"21+300"`, "points 01: its chainage 21+300 is not between"},
		{`"12+300"`, `"12+30"`, `"chainage" cannot be "12+30"`},
		{`, chainage = "12+300"`, "", "tracks whose length is assumed: 2 of 8"},
		{`, length = 200`, "", "with no figure at all, and counted as 100 m: 1"},
		{`{ id = "j",`, `{ id = "p", chainage = "12+301" }, { id = "j",`, "points 01 on the same spot is at 12+300"},
		{"length = 60", "length = 40", "signal D: it stands 40 m from the buffer stop at end, and needs 50 m"},
		{"[rules]", "[siting]\ntrain_length = 700\n[rules]", "berth I behind it has a useful length of 650 m, and needs 700 m"},
	} {
		p := projecttest.Parse(t, strings.Replace(halt, c.old, c.replacement, 1))
		if c.want == "" {
			wantFindings(t, p)
		} else {
			wantFindings(t, p, c.want)
		}
	}
}

func TestDistanze(t *testing.T) {
	var got []string
	for _, row := range projecttest.Design(t, projecttest.Parse(t, strings.Replace(halt, `"13+000"`, `"13+000", assumed = true`, 1))).Table(table.Distanze).Rows {
		var cells []string
		for _, cell := range row.Cells[1:] {
			cells = append(cells, cell.String())
		}
		got = append(got, strings.Join(cells, "|"))
	}
	if diff := cmp.Diff([]string{
		"AS|Distanza di avviso|11+000|S|120|1000|1000|Sufficiente",
		"S|Protezione - primo deviatoio o T.L.|12+000|01|-|300|100|Sufficiente",
		"S|Distanza dopo Gx|12+000|D|-|~1000|600|Da misurare",
		"D|Lunghezza utile|~13+000|I|-|~650|-|-",
		"D|Partenza - paraurti|~13+000|end|-|60|50|Sufficiente",
		"D|Zona di uscita|~13+000|2|-|60|50|Sufficiente",
	}, got); diff != "" {
		t.Error(diff)
	}
}
