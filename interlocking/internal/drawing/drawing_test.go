package drawing_test

import (
	"fmt"
	"strings"
	"testing"

	"itinera/interlocking/internal/drawing"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

// drawn makes a track of each list of x and y, in sections A, B… in turn. No two lists share a node.
func drawn(tracks ...[]float64) (p station.Project) {
	for _, xy := range tracks {
		for i := 0; i < len(xy); i += 2 {
			id := station.NodeID(fmt.Sprint("n", len(p.Nodes)))
			if i > 0 {
				p.Tracks = append(p.Tracks, station.Track{From: p.Nodes[len(p.Nodes)-1].ID, To: id, Section: station.SectionID(rune('A' + len(p.Tracks)%26))})
			}
			p.Nodes = append(p.Nodes, station.Node{ID: id, At: &station.Point{X: xy[i], Y: xy[i+1]}})
		}
	}
	return p
}

func findings(p station.Project) (lines []string) {
	g, _ := station.NewGraph(p)
	for _, f := range drawing.Findings(g) {
		lines = append(lines, string(f.Fault)+": "+f.Problem.Error())
	}
	return lines
}

func TestEachSlipIsOneFinding(t *testing.T) {
	for want, p := range map[string]station.Project{
		"tracks-clash: it is drawn across section A":                       drawn([]float64{0, 0, 9, 0}, []float64{2, -2, 6, 2}),
		"tracks-clash: it is drawn touching or over section A, and":        drawn([]float64{0, 0, 9, 0}, []float64{4, 0, 8, 4}),
		"tracks-clash: it is drawn touching or over section A":             drawn([]float64{0, 0, 9, 0}, []float64{4, 0, 20, 0}),
		"out-of-order: it is drawn on one side of the joint between":       drawn([]float64{0, 0, 6, 0, 4, 0, 9, 0}),
		"out-of-order: it is drawn on the same spot as the joint between ": drawn([]float64{0, 0, 4, 0, 4, 0, 9, 0}),
		"out-of-order: the track doubles back":                             drawn([]float64{0, 0, 8, 0, 4, 4}),
	} {
		if got := findings(p); len(got) != 1 || !strings.HasPrefix(got[0], want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTheExamplesAreDrawnAsTheyAreDerived(t *testing.T) {
	for _, p := range append(projecttest.Examples(t), station.Project{}, drawn([]float64{0, 0, 4, 0, 4, 4, 0, 4})) {
		if got := findings(p); got != nil {
			t.Errorf("%s: %q", p.Name, got)
		}
	}
}

func parallel(count int, dx, dy float64) station.Project {
	var tracks [][]float64
	for i := range count {
		tracks = append(tracks, []float64{float64(i), 0, float64(i) + dx, dy})
	}
	return drawn(tracks...)
}

func TestATangleIsNeverPassedInSilence(t *testing.T) {
	if got := findings(parallel(5000, 9000, 9000)); got != nil {
		t.Errorf("long ladders side by side: %q", got)
	}
	for _, p := range []station.Project{parallel(5000, 9000, 0), parallel(5000, 27000, 9000)} {
		if got := findings(p); len(got) == 0 || len(got) > 101 || !strings.Contains(got[len(got)-1], "too tangled") {
			t.Errorf("%d findings", len(got))
		}
	}
}

func BenchmarkFindings(b *testing.B) {
	for _, stations := range []int{10, 100, 1000} {
		g, _ := station.NewGraph(projecttest.Ladder(stations, 4))
		b.Run(fmt.Sprint(len(g.Project.Tracks), "-tracks"), func(b *testing.B) {
			for b.Loop() {
				drawing.Findings(g)
			}
		})
	}
}
