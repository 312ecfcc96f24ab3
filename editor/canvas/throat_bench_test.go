//go:build linux

package canvas

import (
	"image"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"itinera/interlocking/station"
	"itinera/internal/target"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
	"itinera/projects/render"
)

// BenchmarkThroatFrame reports the CPU time of a 1920×1080 frame with its strip, on a station
// of 300 points, as a share of a 60 Hz frame.
func BenchmarkThroatFrame(b *testing.B) {
	test.NewTempApp(b)
	g, _ := station.NewGraph(projecttest.LoadShared(b, "large/throat-300.toml"))
	drawn, size := plan.Draw(g, plan.Schematic), image.Pt(1920, 1080)
	n, _ := g.FindNode(g.Project.Points[len(g.Project.Points)/4].Node)
	points := Pointer{At: drawn.Nodes[n], Tolerance: 0.5}
	for _, gesture := range []string{"pan", "drag"} {
		b.Run(gesture, func(b *testing.B) {
			d := NewDrawing(&stillHost{plan: drawn})
			strip := NewOverview(d.View)
			strip.Resize(fyne.NewSize(float32(size.X), stripHeight))
			d.SetScene(render.Scene{Palette: render.Light(), Still: &drawn.List, Backdrop: render.Backdrop{Grid: true}})
			d.Resize(fyne.NewSize(float32(size.X), float32(size.Y)))
			d.look(points.At, 16)
			d.frame(size.X, size.Y)
			start := projecttest.CPUTime()
			for i := 0; b.Loop(); i++ {
				if gesture == "pan" {
					d.Pan(fyne.NewDelta(float32(8-i/150%2*16), float32(4-i/150%2*8)))
				} else {
					d.drag(points, Pointer{At: points.At.Add(plan.Point{X: float64(i % 9), Y: float64(i % 5)})}, false)
					strip.frame(size.X, stripHeight)
				}
				d.frame(size.X, size.Y)
			}
			target.AtMost(b, 1, (projecttest.CPUTime()-start).Seconds()*60/float64(b.N), "frames")
		})
	}
}
