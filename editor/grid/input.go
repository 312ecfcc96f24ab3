package grid

import (
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/widget"

	"itinera/projects/plan"
)

type pointerState struct {
	// lastTap finds double clicks: Fyne's own way would delay every single one.
	lastTap time.Time
	// pace is how far the table moves for each unit that the present drag does.
	pace plan.Point
	drag drag
	// extends is set while Shift was held at the last press.
	extends bool
}

// drag is what the drag under way does.
type drag uint8

const (
	noDrag drag = iota
	ignored
	scrolling
	selectingCells
	selectingColumns
)

var (
	_ desktop.Mouseable      = (*Grid)(nil)
	_ fyne.SecondaryTappable = (*Grid)(nil)
	_ fyne.Draggable         = (*Grid)(nil)
	_ fyne.Scrollable        = (*Grid)(nil)
)

func (g *Grid) canvas() fyne.Canvas { return fyne.CurrentApp().Driver().CanvasForObject(g) }

// focus finds the canvas by the grid, since the cell's entry has none until it is first drawn.
func (g *Grid) focus(object fyne.Focusable) {
	if c := g.canvas(); c != nil {
		c.Focus(object)
	}
}

// Focus gives the grid the keyboard.
func (g *Grid) Focus() { g.focus(g) }

// cellAt returns the cell under a point, with row -1 among the headings, and whether the table has it.
func (g *Grid) cellAt(p fyne.Position) (Position, bool) {
	x, y := float64(p.X), float64(p.Y)-g.header
	if x >= g.xs[min(g.model.Frozen, len(g.model.Columns))] {
		x += g.offset.X
	}
	at := Position{indexAt(g.ys, y+g.offset.Y), indexAt(g.xs, x)}
	if y < 0 {
		at.Row = -1
	}
	return at, at.Row < g.model.Rows && at.Column < len(g.model.Columns) && float64(p.X) < g.room().X && float64(p.Y) < g.room().Y
}

// MouseDown is called by Fyne, whose clicks and drags do not say which keys are held.
func (g *Grid) MouseDown(e *desktop.MouseEvent) {
	g.pointer.extends = e.Modifier&fyne.KeyModifierShift != 0
}

// MouseUp is called by Fyne.
func (g *Grid) MouseUp(*desktop.MouseEvent) {}

// Tapped selects a cell or, with Shift, all up to it. A double click edits it.
func (g *Grid) Tapped(e *fyne.PointEvent) {
	const doubleClick = 400 * time.Millisecond
	if !g.editor.leave() {
		return
	}
	g.Focus()
	switch at, ok := g.cellAt(e.Position); {
	case !ok:
	case at.Row < 0:
		if g.OnHeading != nil {
			g.OnHeading(at.Column)
		}
	case g.pointer.extends:
		g.extend(at)
	case at == g.cursor && time.Since(g.pointer.lastTap) < doubleClick:
		g.Edit()
	default:
		g.pointer.lastTap = time.Now()
		g.Select(at)
	}
}

// TappedSecondary opens the menu of a heading, of the selection, or of another cell.
func (g *Grid) TappedSecondary(e *fyne.PointEvent) {
	at, ok := g.cellAt(e.Position)
	if !ok || g.OnMenu == nil || !g.editor.leave() {
		return
	}
	if selection, selected := g.Selection(); at.Row >= 0 && (!selected || !selection.Has(at)) {
		g.Select(at)
	}
	g.Focus()
	widget.ShowPopUpMenuAtPosition(g.OnMenu(at), g.canvas(), e.AbsolutePosition)
}

// Scrolled is called by Fyne.
func (g *Grid) Scrolled(e *fyne.ScrollEvent) {
	if g.editor.leave() {
		g.ScrollBy(plan.Point{X: -float64(e.Scrolled.DX), Y: -float64(e.Scrolled.DY)}.Times(2))
	}
}

// Dragged works a scroll bar, or selects a range. From a heading it selects whole columns.
func (g *Grid) Dragged(e *fyne.DragEvent) {
	if g.pointer.drag == noDrag {
		g.startDrag(e.Position.Subtract(e.Dragged))
	}
	switch to, _ := g.cellAt(e.Position); g.pointer.drag {
	case scrolling:
		g.ScrollBy(plan.Point{X: g.pointer.pace.X * float64(e.Dragged.DX), Y: g.pointer.pace.Y * float64(e.Dragged.DY)})
	case selectingColumns:
		g.SelectRange(Range{g.cursor, Position{g.model.Rows, to.Column}})
	case selectingCells:
		if to.Row < 0 {
			to.Row = indexAt(g.ys, g.offset.Y) - 1
		}
		g.extend(to)
	default:
	}
}

func (g *Grid) startDrag(from fyne.Position) {
	room, travel := g.room(), g.travel()
	pace := func(travel, room float64) float64 {
		_, length := thumb(0, max(1, travel), room)
		return travel / max(1, room-length)
	}
	switch at, ok := g.cellAt(from); {
	case !g.editor.leave():
		g.pointer.drag = ignored
		return
	case float64(from.X) >= room.X:
		g.pointer.drag, g.pointer.pace = scrolling, plan.Point{Y: pace(travel.Y, room.Y)}
	case float64(from.Y) >= room.Y:
		g.pointer.drag, g.pointer.pace = scrolling, plan.Point{X: pace(travel.X, room.X)}
	case !ok:
		g.pointer.drag = ignored
	case at.Row < 0:
		g.pointer.drag = selectingColumns
		g.Select(at)
	default:
		if g.pointer.drag = selectingCells; !g.pointer.extends {
			g.Select(at)
		}
	}
	g.Focus()
}

// DragEnd is called by Fyne.
func (g *Grid) DragEnd() { g.pointer.drag = noDrag }
