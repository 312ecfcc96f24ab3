package grid

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"

	"pgregory.net/rapid"

	"itinera/internal/property"
	"itinera/projects/plan"
)

func TestRowsInSightHaveTheirTrueHeightAndDoNotJump(t *testing.T) {
	test.NewTempApp(t)
	g := New()
	g.Resize(fyne.NewSize(400, 300))
	g.SetModel(Model{Columns: make([]Column, 2), Rows: 1000, Cell: func(row, _ int) Cell {
		return Cell{Text: strings.Repeat("01-02; ", row*row%41)}
	}})
	property.Check(t, 200, func(t *rapid.T) {
		at := Position{Row: 20 + property.Roll(t).IntN(980)}
		g.Select(at)
		before := g.CellArea(at)
		if before.Min.Y < g.header || before.Max.Y > g.room().Y {
			t.Fatalf("row %d is at %v", at.Row, before)
		}
		if g.ScrollBy(plan.Point{Y: -100}); g.CellArea(at).Min.Y != before.Min.Y+100 {
			t.Fatalf("row %d jumped from %v to %v", at.Row, before, g.CellArea(at))
		}
		moved := g.CellArea(Position{Row: indexAt(g.ys, g.offset.Y)})
		if g.SetModel(g.model); g.CellArea(Position{Row: indexAt(g.ys, g.offset.Y)}) != moved {
			t.Fatalf("showing the table again moved its top row from %v", moved)
		}
		for row := indexAt(g.ys, g.offset.Y); row <= min(at.Row, indexAt(g.ys, g.offset.Y+g.room().Y-1)); row++ {
			if got := g.CellArea(Position{Row: row}).Size().Y; got != g.rowHeight(g.model, row) {
				t.Fatalf("row %d is %v high", row, got)
			}
		}
	})
}

func TestWrappingLosesNothingAndFits(t *testing.T) {
	for _, text := range []string{"", "01-02; 01-03 (22); 01-04", "a few plain words è à", strings.Repeat("x", 90)} {
		lines := wrap(text, textSize, 80)
		if strings.Join(lines, "") != text {
			t.Errorf("%q became %q", text, lines)
		}
		for _, line := range lines {
			if plan.TextWidth(strings.TrimSpace(line))*textSize > 80-2*padding {
				t.Errorf("%q is too wide", line)
			}
		}
	}
}

func TestRangesByPointerAndKeys(t *testing.T) {
	test.NewTempApp(t)
	g := New()
	g.Resize(fyne.NewSize(400, 300))
	g.SetModel(Model{Columns: make([]Column, 4), Rows: 50, Frozen: 1, Cell: func(int, int) Cell { return Cell{Text: "x"} }})
	on := func(row, column int) fyne.Position {
		centre := g.CellArea(Position{row, column}).Centre()
		return fyne.NewPos(float32(centre.X), float32(centre.Y))
	}
	expect := func(first, last Position) {
		t.Helper()
		if got, _ := g.Selection(); got != (Range{first, last}) {
			t.Errorf("%v is selected, and not %v to %v", got, first, last)
		}
	}
	from, to := on(3, 2), on(1, 1)
	g.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: to}, Dragged: fyne.NewDelta(to.X-from.X, to.Y-from.Y)})
	g.DragEnd()
	expect(Position{1, 1}, Position{3, 2})
	g.MouseDown(&desktop.MouseEvent{Modifier: fyne.KeyModifierShift})
	g.Tapped(&fyne.PointEvent{Position: on(5, 3)})
	expect(Position{3, 2}, Position{5, 3})
	g.KeyDown(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	g.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	expect(Position{3, 2}, Position{6, 3})
	g.KeyUp(&fyne.KeyEvent{Name: desktop.KeyShiftLeft})
	g.TypedKey(&fyne.KeyEvent{Name: fyne.KeyLeft})
	expect(Position{3, 1}, Position{3, 1})
}

func TestThePictureHasWholePixels(t *testing.T) {
	test.NewTempApp(t)
	g := New()
	if g.Resize(fyne.NewSize(400.3, 300.6)); g.raster.Size() != fyne.NewSize(400, 300) {
		t.Errorf("it is %v", g.raster.Size())
	}
}
