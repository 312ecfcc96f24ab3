package grid_test

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"itinera/editor/grid"
	"itinera/interlocking/table"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
	"itinera/projects/render"
)

// BenchmarkScroll reports a frame of scrolling through the itinerari table.
func BenchmarkScroll(b *testing.B) {
	test.NewTempApp(b)
	for _, routes := range []string{"128", "1280"} {
		b.Run(routes, func(b *testing.B) {
			t := projecttest.Design(b, projecttest.LadderOf(routes)).Table(table.Itinerari)
			g := grid.New()
			g.SetPalette(render.Light())
			g.Resize(fyne.NewSize(1340, 400))
			g.SetModel(grid.Model{Columns: make([]grid.Column, len(t.Columns)), Rows: len(t.Rows), Frozen: t.Frozen, Cell: func(row, column int) grid.Cell {
				return grid.Cell{Text: t.Rows[row].Cells[column].String()}
			}})
			for i := 0; b.Loop(); i++ {
				g.Select(grid.Position{Row: i * 37 % len(t.Rows)})
				g.ScrollBy(plan.Point{Y: 7})
				g.Frame(1340, 400)
			}
		})
	}
}
