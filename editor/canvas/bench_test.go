package canvas

import (
	"image"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/internal/target"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
	"itinera/projects/render"
)

type stillHost struct {
	plan      *plan.Plan
	selection []station.Ref
}

func (h *stillHost) Plan() *plan.Plan             { return h.plan }
func (h *stillHost) Selection() []station.Ref     { return h.selection }
func (h *stillHost) Select(objects []station.Ref) { h.selection = objects }
func (h *stillHost) Apply(editor.Edit) bool       { return true }
func (h *stillHost) AskText(func(string))         {}
func (h *stillHost) ToolChanged(Tool)             {}

// BenchmarkFrame reports a 1920×1080 frame of panning, and of dragging points, as
// a share of painting the whole plan with gg into a picture of that size.
func BenchmarkFrame(b *testing.B) {
	test.NewTempApp(b)
	g, _ := station.NewGraph(projecttest.Ladder(10, 32))
	drawn, size := plan.Draw(g, plan.Schematic), image.Pt(1920, 1080)
	painter, start := render.Painter{Palette: render.Light()}, time.Now()
	const redraws = 10
	for range redraws {
		painter.Picture(drawn.Shapes, render.Fitting(drawn.Bounds, size), size)
	}
	full := time.Since(start) / redraws
	for _, gesture := range []string{"pan", "drag"} {
		b.Run(gesture, func(b *testing.B) {
			d := NewDrawing(&stillHost{plan: drawn})
			d.SetScene(render.Scene{Palette: render.Light(), Still: &drawn.List, Backdrop: render.Backdrop{Grid: true}})
			d.Resize(fyne.NewSize(float32(size.X), float32(size.Y)))
			points := Pointer{At: plan.Point{X: 78, Y: 64}, Tolerance: 0.5}
			d.look(points.At, 8)
			d.frame(size.X, size.Y)
			for i := 0; b.Loop(); i++ {
				if gesture == "pan" {
					// To and fro over the whole line, so that new track keeps coming into view.
					d.Pan(fyne.NewDelta(float32(i/2500%2*16-8), 0))
				} else {
					d.drag(points, Pointer{At: points.At.Add(plan.Point{X: float64(i % 9), Y: float64(i % 5)})}, false)
				}
				d.frame(size.X, size.Y)
			}
			b.ReportMetric(float64(full.Microseconds())/1000, "ms/redraw")
			target.AtMost(b, 0.1, float64(b.Elapsed())/float64(b.N)/float64(full), "×redraw")
		})
	}
}
