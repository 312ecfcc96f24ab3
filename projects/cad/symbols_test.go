package cad_test

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/cad"
)

// block defines a symbol that lies to the right of its insertion point.
func block(name string) string {
	return "0\nBLOCK\n2\n" + name + "\n0\nLINE\n10\n0\n20\n0\n11\n3\n21\n0\n0\nENDBLK\n"
}

// withBlocks imports lines, with a block of one meaning at each of some places.
func withBlocks(t *testing.T, lines [][4]float64, meaning cad.Meaning, places ...[2]float64) projects.Imported {
	t.Helper()
	var inserts []byte
	for _, at := range places {
		inserts = fmt.Appendf(inserts, "0\nINSERT\n2\nB\n10\n%v\n20\n%v\n", at[0], at[1])
	}
	data := bytes.Replace(sketch(lines...), []byte("0\nENDSEC"), append(inserts, "0\nENDSEC"...), 1)
	data = append([]byte("0\nSECTION\n2\nBLOCKS\n"+block("B")+"0\nENDSEC\n"), data...)
	return imported(t, data, cad.Options{Layers: []string{"0"}, Blocks: map[string]cad.Meaning{"B": meaning}})
}

func loop() [][4]float64 {
	return [][4]float64{{0, 0, 1000, 0}, {100, 0, 140, 40}, {140, 40, 860, 40}, {860, 40, 900, 0}}
}

func TestABufferStopKeepsAGapOpen(t *testing.T) {
	for name, stub := range map[string][][4]float64{
		"before another stub": {{140, 40, 500, 40}, {510, 40, 860, 40}, {860, 40, 900, 0}},
		"before a connection": {{140, 40, 500, 40}, {470, 0, 550, 80}, {550, 80, 700, 80}},
	} {
		p := withBlocks(t, append(loop()[:2], stub...), cad.BufferStop, [2]float64{500, 40}).Project
		if got := track(p); len(got) != 6 || got[2] != "01 leg 2 over 0 to an end\n" {
			t.Errorf("%s: the track is %q", name, got)
		}
	}
}

func TestASignalBetweenTracksTakesThatWhichHasItOnTheLeft(t *testing.T) {
	result := withBlocks(t, loop(), cad.MainSignal, [2]float64{500, 21}, [2]float64{700, 45})
	var rows []float64
	for _, s := range result.Project.Signals {
		nodes := result.Project.Nodes
		rows = append(rows, nodes[slices.IndexFunc(nodes, func(n station.Node) bool { return n.ID == s.Node })].At.Y)
	}
	if slices.Sort(rows); !slices.Equal(rows, []float64{0, 4}) {
		t.Errorf("the signals are on rows %v", rows)
	}
	if got := checkFirst(t, result, "which track"); !slices.Equal(got, []string{"[500 / 21]"}) {
		t.Errorf("the doubtful ones are %v", got)
	}
}

func TestJointsThatPartNothingAreKeptAndReported(t *testing.T) {
	result := withBlocks(t, loop(), cad.Joint, [2]float64{50, 0}, [2]float64{500, 40}, [2]float64{300, 78})
	kept := slices.DeleteFunc(slices.Clone(result.Project.Nodes), func(n station.Node) bool { return !n.Joint })
	if len(kept) != 2 {
		t.Errorf("the joints are %v", kept)
	}
	for cause, want := range map[string]int{"parting no sections": 2, "left undetected": 2, "stand by no track": 1} {
		if got := checkFirst(t, result, cause); len(got) != want {
			t.Errorf("%s: got %v", cause, got)
		}
	}
}
