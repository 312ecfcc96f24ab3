package layout_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects/osm"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
	"itinera/projects/railml"
)

const levelGap = 4

// slopes lists a drawing's sloping strokes, and fails for any that is not at 45°.
func slopes(t *testing.T, drawn *plan.Plan) (strokes [][2]plan.Point) {
	t.Helper()
	for track := range station.TrackIndex(len(drawn.Graph.Project.Tracks)) {
		course := drawn.Course(station.Forward(track))
		for i, to := range course[1:] {
			if span := to.Sub(course[i]); span.Y != 0 {
				if strokes = append(strokes, [2]plan.Point{course[i], to}); math.Abs(math.Abs(span.X)-math.Abs(span.Y)) > 1e-6 {
					t.Errorf("%s: a track spans %v", drawn.Graph.Project.Name, span)
				}
			}
		}
	}
	return strokes
}

// expectClean fails for tracks that are askew or that cross or touch, and for labels that overlap.
func expectClean(t *testing.T, drawn *plan.Plan) {
	t.Helper()
	name := drawn.Graph.Project.Name
	if crossings, overlaps := drawn.Clashes(drawn.Graph); crossings+overlaps > 0 {
		t.Errorf("%s has %d crossings and %d overlaps", name, crossings, overlaps)
	}
	slopes(t, drawn)
	for i, l := range drawn.Labels {
		if slices.ContainsFunc(drawn.Labels[:i], func(other plan.PlacedLabel) bool { return other.Box.Overlaps(l.Box) }) {
			t.Errorf("%s: label %s lies on another", name, l.Name)
		}
	}
}

// expectNoIdleRow fails if connections span a row on which no track lies, and so more rows than they must.
func expectNoIdleRow(t *testing.T, drawn *plan.Plan) {
	t.Helper()
	var rows []float64
	for track := range station.TrackIndex(len(drawn.Graph.Project.Tracks)) {
		course := drawn.Course(station.Forward(track))
		for i, to := range course[1:] {
			if to.Y == course[i].Y {
				rows = append(rows, to.Y)
			}
		}
	}
	slices.Sort(rows)
	rows = slices.Compact(rows)
	strokes := slopes(t, drawn)
	for i, high := range rows[1:] {
		if high-rows[i] > levelGap && slices.ContainsFunc(strokes, func(s [2]plan.Point) bool { return min(s[0].Y, s[1].Y) < high && max(s[0].Y, s[1].Y) > rows[i] }) {
			t.Errorf("%s: no track lies between heights %v and %v", drawn.Graph.Project.Name, rows[i], high)
		}
	}
}

func public(t *testing.T, path string, cut osm.Cut) station.Project {
	t.Helper()
	data := projecttest.Bytes(t, projecttest.Shared(t, "public/"+path)[0])
	if strings.HasPrefix(path, "railml") {
		imported, err := railml.Import(t.Context(), data, path)
		if err != nil {
			t.Fatal(err)
		}
		return imported.Project
	}
	m, err := osm.Read(data)
	if err != nil {
		t.Fatal(err)
	}
	imported, err := m.Import(t.Context(), cut, path)
	if err != nil {
		t.Fatal(err)
	}
	equipped, err := editor.Propose(imported.Project)
	if err != nil {
		t.Fatal(err)
	}
	return equipped
}

func TestPublicStationsAreDrawnCleanAndCompact(t *testing.T) {
	for _, c := range []struct {
		path string
		cut  osm.Cut
		rows float64
	}{
		{"osm/aachen.osm", osm.Cut{}, 21},
		{"osm/ventimiglia-albenga.geojson", osm.Cut{Station: "Albenga"}, 21},
		{"railml/asker.railml", osm.Cut{}, 9},
		{"railml/eidsvoll.railml", osm.Cut{}, 6},
	} {
		drawn := plan.DrawDesign(projecttest.Design(t, public(t, c.path, c.cut)), plan.Schematic)
		expectClean(t, drawn)
		expectNoIdleRow(t, drawn)
		if rows := plan.Enclose(drawn.Nodes...).Size().Y/levelGap + 1; rows > c.rows {
			t.Errorf("%s takes %v rows", c.path, rows)
		}
	}
}

func unplaced(p station.Project) *plan.Plan {
	p.Nodes = nil
	g, _ := station.NewGraph(p)
	return plan.Draw(g, plan.Schematic)
}

func TestSlipsDiamondsLoopsAndRingsComeOut(t *testing.T) {
	for _, path := range slices.Concat(projecttest.Shared(t, "cases/*.toml"), projecttest.Shared(t, "public/swtbahn/*.toml"), projecttest.Shared(t, "large/throat-44.toml")) {
		expectClean(t, unplaced(projecttest.Load(t, path)))
	}
}

func TestGeneratedStationsFindTheirSides(t *testing.T) {
	for seed := range uint64(20) {
		expectClean(t, unplaced(projecttest.Random(seed)))
	}
}

func TestALadderIsOneSlopeWithEvenBerths(t *testing.T) {
	const berths = 9
	drawn := unplaced(projecttest.Ladder(1, berths))
	expectClean(t, drawn)
	if height := plan.Enclose(drawn.Nodes...).Size().Y; height != (berths-1)*levelGap {
		t.Errorf("the berths take a height of %v", height)
	}
	rise := 0.0
	for _, stroke := range slopes(t, drawn) {
		rise += math.Abs(stroke[1].Y - stroke[0].Y)
	}
	if rise != 2*(berths-1)*levelGap {
		t.Errorf("the two throats rise by %v in all", rise)
	}
}

// joined makes a project of tracks, each spelt by its two nodes, and of points, each by its node, toe, normal and reverse.
func joined(name, tracks, points string) station.Project {
	p := station.Project{Name: name}
	for t := range strings.FieldsSeq(tracks) {
		p.Tracks = append(p.Tracks, station.Track{From: station.NodeID(t[:1]), To: station.NodeID(t[1:])})
	}
	for n := range strings.FieldsSeq(points) {
		p.Points = append(p.Points, station.Points{
			ID: station.PointsID(n[:1]), Node: station.NodeID(n[:1]), Toe: station.NodeID(n[1:2]), Normal: station.NodeID(n[2:3]), Reverse: station.NodeID(n[3:]),
		})
	}
	return p
}

func TestOddShapesComeOut(t *testing.T) {
	expectClean(t, unplaced(joined("wye", "aA AB Bb AC BC Cc", "AaBC BbAC CcAB")))
	expectClean(t, unplaced(joined("ring", "ab bc cd da", "")))
	expectClean(t, unplaced(joined("two pieces", "ab bc xy", "")))
}

func TestALineThatLeavesFromInsideALoopFliesOver(t *testing.T) {
	p := joined("flyover", "aA AB BC Cc Ax xC Bb", "AaBx BACb CcBx")
	p.Lines = []station.Line{{ID: "1", Node: "a"}, {ID: "2", Node: "b"}, {ID: "3", Node: "c"}}
	g, _ := station.NewGraph(p)
	sides := plan.Sides{}
	for id, toLeft := range map[station.NodeID]bool{"A": true, "B": true, "C": false} {
		n, _ := g.FindNode(id)
		sides[n] = toLeft
	}
	if crossings, overlaps := plan.Arrange(g, sides).Clashes(g); crossings != 1 || overlaps > 0 {
		t.Errorf("it has %d crossings and %d overlaps", crossings, overlaps)
	}
}
