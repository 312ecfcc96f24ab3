package panel

import (
	"image"
	"testing"
	"time"

	"itinera/interlocking/logic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/internal/target"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
	"itinera/projects/render"
)

// BenchmarkAnimation holds a 1920×1080 frame of a running panel against painting its whole plan with gg.
func BenchmarkAnimation(b *testing.B) {
	d, size := projecttest.Design(b, projecttest.LadderOf("1280")), image.Pt(1920, 1080)
	commands, err := scenario.Parse(d, "timetable 200 300 1\nwait 900")
	if err != nil {
		b.Fatal(err)
	}
	journal, m := scenario.NewJournal(logic.Compile(d), commands), mimic{plan: plan.Draw(d.Graph, plan.Panel), origin: station.None}
	journal.Seek(journal.Length())
	painter, tiles := render.Painter{Palette: render.Panel()}, new(render.Tiles)
	full, _ := projecttest.Median(9, func() { painter.Picture(m.plan.Shapes, render.Fitting(m.plan.Bounds, size), size) })
	station := render.Fitting(plan.Enclose(plan.Point{}, plan.Point{X: 320, Y: 130}), size)
	for i := 0; b.Loop(); i++ {
		journal.Advance(100 * time.Millisecond)
		overlay, _ := m.overlay(journal.Run, i/5%2 == 0)
		tiles.Frame(render.Scene{Palette: render.Panel(), Still: &m.plan.List, Overlay: overlay}, station, size)
	}
	target.AtMost(b, 0.1, float64(b.Elapsed())/float64(b.N)/float64(full), "×redraw")
}
