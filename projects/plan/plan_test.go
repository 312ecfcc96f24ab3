package plan_test

import (
	"slices"
	"testing"

	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

func draw(p station.Project, look plan.Look) *plan.Plan {
	g, _ := station.NewGraph(p)
	return plan.Draw(g, look)
}

func TestLayoutGivesEachNodeItsOwnPlace(t *testing.T) {
	for _, path := range slices.Concat(projecttest.Shared(t, "cases/*.toml"), projecttest.Shared(t, "public/swtbahn/*.toml")) {
		drawn := draw(projecttest.Load(t, path), plan.Schematic)
		for n, at := range drawn.Nodes {
			if other := slices.Index(drawn.Nodes, at); other != n {
				t.Errorf("%s: node %s lies on another", path, drawn.Graph.Nodes[n].ID)
			}
		}
	}
}

func TestSymbolsWinOverTrack(t *testing.T) {
	p := projecttest.Example(t)
	drawn := draw(p, plan.Schematic)
	for at, want := range map[plan.Point]string{
		{X: 32.1, Y: 16}: "points 03", {X: 11.5, Y: 17.2}: "signal S01", {X: 52, Y: 16.2}: "track s03s–s03d", {X: 20, Y: 16}: "node j11",
	} {
		if got := p.Describe(drawn.ObjectAt(at, 0.5)).Error(); got != want {
			t.Errorf("at %v: got %s, want %s", at, got, want)
		}
	}
}
