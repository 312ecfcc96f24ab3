package cad_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"testing"

	"itinera/interlocking/station"
	"itinera/projects/cad"
)

func drawingOf(entities []byte) []byte {
	return fmt.Appendf(nil, "0\nSECTION\n2\nENTITIES\n%s0\nENDSEC\n0\nEOF\n", entities)
}

func toScale() cad.Options { return cad.Options{Layers: []string{"0"}, Scale: 1} }

func totalLength(p station.Project) (total float64) {
	for _, track := range p.Tracks {
		total += float64(*track.Length)
	}
	return total
}

// shape is a project's track, without the numbers of its points.
func shape(p station.Project) (lines []string) {
	number := regexp.MustCompile(`\d\d`)
	for _, line := range track(p) {
		lines = append(lines, number.ReplaceAllString(line, ""))
	}
	slices.Sort(lines)
	return lines
}

// onCurve bends lines round a radius. Level ones are arcs, or else all have a corner every so many metres.
func onCurve(lines [][4]float64, radius, every float64) []byte {
	var text []byte
	for _, l := range lines {
		chords := 1.0
		if every > 0 {
			chords = math.Ceil((l[2] - l[0]) / every)
		} else if l[1] == l[3] {
			degrees := func(x float64) float64 { return 270 + x/radius*180/math.Pi }
			text = fmt.Appendf(text, "0\nARC\n10\n0\n20\n0\n40\n%v\n50\n%v\n51\n%v\n", radius-l[1], degrees(l[0]), degrees(l[2]))
			continue
		}
		text = append(text, "0\nLWPOLYLINE\n"...)
		for i := 0.0; i <= chords; i++ {
			x, y := l[0]+(l[2]-l[0])*i/chords, l[1]+(l[3]-l[1])*i/chords
			text = fmt.Appendf(text, "10\n%v\n20\n%v\n", (radius-y)*math.Sin(x/radius), (y-radius)*math.Cos(x/radius))
		}
	}
	return drawingOf(text)
}

func TestAStationOnACurveIsThatOnTheStraight(t *testing.T) {
	lines := [][4]float64{{-600, 0, 600, 0}, {-600, -4, 600, -4}, {-450, -4, -410, 0}, {-300, 0, -260, 4.6}, {-260, 4.6, 260, 4.6}, {260, 4.6, 300, 0}, {400, 0, 440, -4}}
	want := imported(t, sketch(lines...), toScale()).Project
	for _, radius := range []float64{900, 3000} {
		for _, every := range []float64{0, 1, 10} {
			t.Run(fmt.Sprint(radius, " by ", every), func(t *testing.T) {
				got := imported(t, onCurve(lines, radius, every), toScale()).Project
				if !slices.Equal(shape(got), shape(want)) || math.Abs(totalLength(got)-totalLength(want)) > 4 {
					t.Errorf("%v m of track %q, want %v m", totalLength(got), shape(got), totalLength(want))
				}
			})
		}
	}
}

func TestPointsStandWhereTheirCurveBegins(t *testing.T) {
	for _, radius := range []float64{170, 400, 1200} {
		turn := math.Acos(1 - 2/radius)
		run, bulge := radius*math.Sin(turn), math.Tan(turn/4)
		text := fmt.Appendf(nil, "0\nLINE\n10\n0\n20\n0\n11\n1000\n21\n0\n0\nLWPOLYLINE\n10\n200\n20\n0\n42\n%v\n10\n%v\n20\n2\n42\n%v\n10\n%v\n20\n4\n10\n900\n20\n4\n",
			bulge, 200+run, -bulge, 200+2*run)
		p := imported(t, drawingOf(text), toScale()).Project
		if len(p.Points) != 1 || !slices.ContainsFunc(p.Tracks, func(track station.Track) bool { return *track.Length == 200 && !track.Assumed }) {
			t.Errorf("radius %v: %d points, and no track of 200 m before them", radius, len(p.Points))
		}
	}
}

func TestPointsOnACurveAreAGuess(t *testing.T) {
	// An arc, and a straight that leaves it at a tangent.
	result := imported(t, drawingOf([]byte("0\nARC\n10\n0\n20\n900\n40\n900\n50\n250\n51\n290\n0\nLINE\n10\n0\n20\n0\n11\n200\n21\n0\n"+
		"0\nARC\n10\n0\n20\n900\n40\n896\n50\n250\n51\n290\n")), toScale())
	if got := checkFirst(t, result, "lie on a curve"); len(got) != 1 {
		t.Errorf("got %v", got)
	}
	p := result.Project
	for _, track := range p.Tracks {
		if node := p.Points[0].Node; (track.From == node || track.To == node) && !track.Assumed {
			t.Errorf("%s to %s is measured", track.From, track.To)
		}
	}
}
