package cad_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"itinera/interlocking/message"
	"itinera/projects"
	"itinera/projects/cad"
)

// twoCrossovers is a double line with crossovers from 100 to 140 and from 800 to 840, a gap at 500, and more entities.
func twoCrossovers(t *testing.T, more ...string) projects.Imported {
	t.Helper()
	data := sketch([4]float64{0, 0, 1000, 0}, [4]float64{0, 40, 495, 40}, [4]float64{505, 40, 1000, 40}, [4]float64{100, 0, 140, 40}, [4]float64{800, 40, 840, 0})
	data = bytes.Replace(data, []byte("0\nENDSEC"), []byte(strings.Join(more, "")+"0\nINSERT\n2\nSC\n10\n300\n20\n0\n0\nENDSEC"), 1)
	blocks := "0\nSECTION\n2\nBLOCKS\n" + block("SC") + "0\nENDSEC\n"
	return imported(t, append([]byte(blocks), data...), cad.Options{Layers: []string{"0"}, Blocks: map[string]cad.Meaning{"SC": cad.Derailer}})
}

func text(value string, x, y int) string {
	return fmt.Sprintf("0\nTEXT\n10\n%d\n20\n%d\n40\n5\n1\n%s\n", x, y, value)
}

// checkFirst returns the subjects of a grave topic, each of which must lead to the plan.
func checkFirst(t *testing.T, result projects.Imported, cause string) (subjects []string) {
	t.Helper()
	for _, topic := range result.Topics {
		if topic.Weight != projects.Grave || !strings.Contains(string(topic.Cause), cause) {
			continue
		}
		for _, s := range topic.Subjects {
			if subjects = append(subjects, s.Text.Literal); len(s.Places) == 0 {
				t.Errorf("%s: %s has no place on the plan", cause, s.Text.Literal)
			}
		}
	}
	return subjects
}

func TestNamesPairPointsAndDerailers(t *testing.T) {
	// The points that have no name must not take the number of the pair.
	p := twoCrossovers(t, text("01a", 100, -10), text("01b", 300, -10), text("2", 840, -10)).Project
	if len(p.Derailers) != 1 || p.Derailers[0].Group != "01" {
		t.Errorf("the derailers are %+v", p.Derailers)
	}
	var groups []string
	for _, points := range p.Points {
		groups = append(groups, string(points.GroupID()))
	}
	if slices.Sort(groups); !slices.Equal(groups, []string{"01", "03", "04", "2"}) {
		t.Errorf("the points move as %v", groups)
	}
}

func TestACrossoverThatIsNotPairedIsReported(t *testing.T) {
	result := twoCrossovers(t, text("1a", 100, -10), text("1b", 140, 45), text("5", 800, 45), text("7", 840, -10))
	if got := checkFirst(t, result, "ends of crossovers"); len(got) != 1 || got[0] != "5 + 7" && got[0] != "7 + 5" {
		t.Errorf("got %v", got)
	}
}

func TestTextsOfSpeedsAndLevelCrossingsAreReported(t *testing.T) {
	result := twoCrossovers(t, text("P.L. km 12+300", 600, -15), text("PLA 3", 700, -15), text("20 km/h", 400, -15), text("PLANIMETRIA", 200, -20))
	if got := checkFirst(t, result, "level crossings"); len(got) != 3 {
		t.Errorf("got %v", got)
	}
}

func TestGapsAndTicksLeadToThePlan(t *testing.T) {
	result := twoCrossovers(t, "0\nLINE\n10\n650\n20\n0\n11\n650\n21\n5\n")
	for _, cause := range []string{"closed gaps", "too short"} {
		if got := checkFirst(t, result, cause); len(got) != 1 {
			t.Errorf("%s: got %v", cause, got)
		}
	}
}

func TestAnUnlikelyScaleIsReported(t *testing.T) {
	for scale, want := range map[float64]bool{0: false, 0.001: true, 0.1: false, 1: true} {
		report := imported(t, sketch(loop()...), cad.Options{Layers: []string{"0"}, Scale: scale}).Report
		if got := message.Join("\n", report...).Error(); strings.Contains(got, "check the scale") != want {
			t.Errorf("at %v the report is\n%s", scale, got)
		}
	}
}
