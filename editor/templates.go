package editor

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// Template is a station to start from.
type Template struct {
	Name message.Message
	// tracks lists the x and y of each track's corners; lines, those of each line end.
	tracks [][]float64
	lines  []float64
}

// Templates lists what New offers. The first is empty.
func Templates() []Template {
	return []Template{
		{Name: message.New("Empty plan")},
		{
			message.New("Single-line passing station"),
			[][]float64{{0, 4, 80, 4}, {20, 4, 24, 0, 56, 0, 60, 4}},
			[]float64{0, 4, 80, 4},
		},
		{
			message.New("Double-line station with four berths"),
			[][]float64{
				{0, 8, 108, 8},
				{0, 4, 108, 4},
				{20, 8, 24, 4},
				{28, 4, 32, 8},
				{76, 8, 80, 4},
				{84, 4, 88, 8},
				{36, 8, 40, 12, 68, 12, 72, 8},
				{36, 4, 40, 0, 68, 0, 72, 4},
			},
			[]float64{0, 8, 0, 4, 108, 8, 108, 4},
		},
		{
			message.New("Junction"),
			[][]float64{{0, 6, 52, 6}, {22, 6, 28, 0, 52, 0}},
			[]float64{0, 6, 52, 6, 52, 0},
		},
		{
			message.New("Terminus"),
			[][]float64{{0, 8, 60, 8}, {20, 8, 28, 0, 60, 0}, {24, 4, 60, 4}},
			[]float64{0, 8},
		},
	}
}

// Project draws the template under a name, and equips it.
func (t Template) Project(name string) station.Project {
	d := newDraft(station.NewProject(name))
	for _, track := range t.tracks {
		d.lay(pairs(track)...)
	}
	for _, end := range pairs(t.lines) {
		d.addLine(d.nodeAt(end))
	}
	equipped, _ := Propose(d.finish()) // With nothing to equip, it stays as it is.
	return equipped
}

func pairs(numbers []float64) (points []plan.Point) {
	for i := 0; i+1 < len(numbers); i += 2 {
		points = append(points, plan.Point{X: numbers[i], Y: numbers[i+1]})
	}
	return points
}
