package cad_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/cad"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
	"itinera/projects/render"
)

func imported(t *testing.T, data []byte, o cad.Options) projects.Imported {
	t.Helper()
	d, err := cad.Read(data)
	if err != nil {
		t.Fatal(err)
	}
	result, err := d.Import(t.Context(), o, "Prova")
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func onTrackLayer() cad.Options { return cad.Options{Layers: []string{"binari"}} }

// track says, for each leg of each points, which leg of which points it leads to, over any diamonds.
func track(p station.Project) (lines []string) {
	g, _ := station.NewGraph(p)
	for _, start := range g.Nodes {
		if start.Points == station.None {
			continue
		}
		for leg, step := range start.Out {
			diamonds, node := 0, g.Nodes[g.End(step)]
			for ; len(node.Out)%2 == 0; node = g.Nodes[g.End(step)] {
				step, diamonds = node.Out[slices.Index(node.Out, step.Back())^1], diamonds+len(node.Out)/4
			}
			to := "an end"
			if node.Points != station.None {
				to = fmt.Sprint(p.Points[node.Points].ID, " leg ", slices.Index(node.Out, step.Back()))
			}
			lines = append(lines, fmt.Sprintln(p.Points[start.Points].ID, "leg", leg, "over", diamonds, "to", to))
		}
	}
	slices.Sort(lines)
	return lines
}

func sameTrack(t *testing.T, got, want station.Project) {
	t.Helper()
	without := func(a, b []string) []string {
		return slices.DeleteFunc(a, func(line string) bool { return slices.Contains(b, line) })
	}
	if !slices.Equal(track(got), track(want)) {
		t.Errorf("%s gained\n%v\nand lost\n%v", want.Name, without(track(got), track(want)), without(track(want), track(got)))
	}
}

func TestLongLinesThatMeetInTsGiveTheStation(t *testing.T) {
	got, want := imported(t, projecttest.Bytes(t, "testdata/cad-plan.dxf"), onTrackLayer()).Project, projecttest.Example(t)
	sameTrack(t, got, want)
	for _, p := range want.Points {
		if !slices.ContainsFunc(got.Points, func(q station.Points) bool { return q.ID == p.ID && q.GroupID() == p.GroupID() }) {
			t.Errorf("points %s are not in group %s", p.ID, p.GroupID())
		}
	}
	if slices.ContainsFunc(got.Tracks, func(track station.Track) bool { return !track.Assumed }) {
		t.Error("a schematic gave a measured length")
	}
}

func TestEachExampleComesBackFromItsDXF(t *testing.T) {
	for _, p := range projecttest.Examples(t) {
		var out bytes.Buffer
		if err := render.DXF(&out, &plan.DrawDesign(projecttest.Design(t, p), plan.Schematic).List); err != nil {
			t.Fatal(err)
		}
		sameTrack(t, imported(t, out.Bytes(), onTrackLayer()).Project, p)
	}
}

// The loop is the same station in each file: testdata/drawings.py says how they differ.
func TestALoopHoweverItIsDrawn(t *testing.T) {
	for _, name := range []string{"r12", "r12-binary", "r2018-binary", "mirrored", "surveyed"} {
		t.Run(name, func(t *testing.T) {
			o := onTrackLayer()
			if o.Blocks = (map[string]cad.Meaning{"segnale": cad.MainSignal, "giunto": cad.Joint}); name == "surveyed" {
				o.Scale = 1
			}
			result := imported(t, projecttest.Bytes(t, "testdata/"+name+".dxf"), o)
			p := result.Project
			want := "1 leg 0 over 0 to an end\n1 leg 1 over 0 to 2 leg 1\n1 leg 2 over 0 to 2 leg 2\n2 leg 0 over 0 to an end\n2 leg 1 over 0 to 1 leg 1\n2 leg 2 over 0 to 1 leg 2\n"
			if got := strings.Join(track(p), ""); got != want {
				t.Errorf("the track is\n%s", got)
			}
			var signals []string
			for _, s := range p.Signals {
				signals = append(signals, string(s.ID)+" "+string(s.Role))
			}
			if slices.Sort(signals); strings.Join(signals, ", ") != "Pà starter, S1 home, S2 home" {
				t.Errorf("the signals are %v", signals)
			}
			length := station.Metres(0)
			for _, track := range p.Tracks {
				if length += *track.Length; track.Assumed != (o.Scale == 0) {
					t.Fatalf("assumed is %v at scale %v", track.Assumed, o.Scale)
				}
			}
			if o.Scale == 1 && (length < 1395 || length > 1405) {
				t.Errorf("%v m of track, want 1400", length)
			}
			report := message.Join("\n", result.Report...).Error()
			for _, part := range []string{"VECCHIO", "paper space", "POINT"} {
				if !strings.Contains(report, part) {
					t.Errorf("the report lacks %s:\n%s", part, report)
				}
			}
		})
	}
}

func TestAWrongNameListsTheRightOnes(t *testing.T) {
	d, err := cad.Read(projecttest.Bytes(t, "testdata/r12.dxf"))
	if err != nil {
		t.Fatal(err)
	}
	for want, o := range map[string]cad.Options{
		"BINARI (":    {},
		"VECCHIO (":   {Layers: []string{"rotaie"}},
		"SEGNALE (3)": {Layers: []string{"BINARI"}, Blocks: map[string]cad.Meaning{"palo": cad.Joint}},
		"starter":     {Layers: []string{"BINARI"}, Blocks: map[string]cad.Meaning{"SEGNALE": "tree"}},
	} {
		if _, err := d.Import(t.Context(), o, ""); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// sketch is a drawing of lines on layer 0, each as x, y, x, y.
func sketch(lines ...[4]float64) []byte {
	text := []byte("0\nSECTION\n2\nENTITIES\n")
	for _, l := range lines {
		text = fmt.Appendf(text, "0\nLINE\n10\n%v\n20\n%v\n11\n%v\n21\n%v\n", l[0], l[1], l[2], l[3])
	}
	return append(text, "0\nENDSEC\n0\nEOF\n"...)
}

func TestWhichEndsAreJoined(t *testing.T) {
	for name, c := range map[string]struct {
		other [4]float64
		ends  int
	}{
		"overlapping at a bend": {[4]float64{498, 42, 540, 0}, 2},
		"a small gap":           {[4]float64{510, 40, 900, 40}, 3},
		"two stubs that face":   {[4]float64{530, 40, 900, 40}, 5},
	} {
		data := sketch([4]float64{0, 0, 1000, 0}, [4]float64{100, 0, 140, 40}, [4]float64{140, 40, 500, 40}, c.other)
		g, _ := station.NewGraph(imported(t, data, cad.Options{Layers: []string{"0"}}).Project)
		ends := 0
		for _, node := range g.Nodes {
			if len(node.Out) == 1 {
				ends++
			}
		}
		if ends != c.ends {
			t.Errorf("%s: %d ends, want %d", name, ends, c.ends)
		}
	}
}

func TestTooMuchTrackIsRefused(t *testing.T) {
	var lines [][4]float64
	for i := range 150 {
		lines = append(lines, [4]float64{0, float64(i), 150, float64(i)}, [4]float64{float64(i), 0, float64(i), 150})
	}
	d, err := cad.Read(sketch(lines...))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := d.Import(t.Context(), cad.Options{Layers: []string{"0"}}, ""); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("got %v", err)
	}
}

func FuzzImport(f *testing.F) {
	f.Add([]byte{0, 0, 100, 0, 20, 0, 24, 4, 24, 4, 60, 4, 60, 4, 64, 0})
	f.Add([]byte{0, 0, 40, 0, 20, 9, 20, 0, 10, 9, 30, 9, 5, 5, 5, 5, 0, 9, 40, 0})
	f.Fuzz(func(t *testing.T, ends []byte) {
		var lines [][4]float64
		for ends = ends[:min(len(ends), 80)]; len(ends) >= 4; ends = ends[4:] {
			lines = append(lines, [4]float64{float64(ends[0]), float64(ends[1]), float64(ends[2]), float64(ends[3])})
		}
		d, err := cad.Read(sketch(lines...))
		if err != nil {
			return
		}
		if result, err := d.Import(t.Context(), cad.Options{Layers: []string{"0"}}, "Prova"); err == nil {
			projecttest.Design(t, result.Project)
		}
	})
}
