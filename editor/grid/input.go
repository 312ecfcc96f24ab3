package grid

import (
	"time"

	"fyne.io/fyne/v2"

	"itinera/projects/plan"
)

type pointerState struct {
	// lastTap finds double clicks: Fyne's own way would delay every single one.
	lastTap time.Time
	// pace is how far the table moves for each unit that the present drag does.
	pace     plan.Point
	dragging bool
}

var (
	_ fyne.Focusable  = (*Grid)(nil)
	_ fyne.Draggable  = (*Grid)(nil)
	_ fyne.Scrollable = (*Grid)(nil)
)

// focus finds the canvas by the grid, since the cell's entry has none until it is first drawn.
func (g *Grid) focus(object fyne.Focusable) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(g); c != nil {
		c.Focus(object)
	}
}

// Focus gives the grid the keyboard.
func (g *Grid) Focus() { g.focus(g) }

// Tapped selects a cell; a double click edits it.
func (g *Grid) Tapped(e *fyne.PointEvent) {
	const doubleClick = 400 * time.Millisecond
	g.Focus()
	x, y := float64(e.Position.X), float64(e.Position.Y)-g.header
	if x >= g.xs[min(g.model.Frozen, len(g.model.Columns))] {
		x += g.offset.X
	}
	at := Position{indexAt(g.ys, y+g.offset.Y), indexAt(g.xs, x)}
	if y < 0 || at.Row >= g.model.Rows || at.Column >= len(g.model.Columns) {
		return
	}
	if at == g.cursor && time.Since(g.pointer.lastTap) < doubleClick {
		g.Edit()
		return
	}
	g.pointer.lastTap = time.Now()
	g.Select(at)
}

// Scrolled is called by Fyne.
func (g *Grid) Scrolled(e *fyne.ScrollEvent) {
	g.editor.close()
	g.ScrollBy(plan.Point{X: -float64(e.Scrolled.DX), Y: -float64(e.Scrolled.DY)}.Times(2))
}

// Dragged works a scroll bar or, from anywhere else, pulls the table along.
func (g *Grid) Dragged(e *fyne.DragEvent) {
	if !g.pointer.dragging {
		g.editor.close()
		from, room, travel := e.Position.Subtract(e.Dragged), g.room(), g.travel()
		pace := func(travel, room float64) float64 {
			_, length := thumb(0, max(1, travel), room)
			return travel / max(1, room-length)
		}
		switch g.pointer.dragging = true; {
		case float64(from.X) >= room.X:
			g.pointer.pace = plan.Point{Y: pace(travel.Y, room.Y)}
		case float64(from.Y) >= room.Y:
			g.pointer.pace = plan.Point{X: pace(travel.X, room.X)}
		default:
			g.pointer.pace = plan.Point{X: -1, Y: -1}
		}
	}
	g.ScrollBy(plan.Point{X: g.pointer.pace.X * float64(e.Dragged.DX), Y: g.pointer.pace.Y * float64(e.Dragged.DY)})
}

// DragEnd is called by Fyne.
func (g *Grid) DragEnd() { g.pointer.dragging = false }

// FocusGained is called by Fyne.
func (g *Grid) FocusGained() {}

// FocusLost is called by Fyne.
func (g *Grid) FocusLost() {}

// TypedRune starts to type the cell anew.
func (g *Grid) TypedRune(r rune) {
	if g.Edit() {
		g.editor.setText(string(r))
	}
}

// TypedKey moves the cursor, or edits its cell.
func (g *Grid) TypedKey(e *fyne.KeyEvent) {
	page := max(1, int((g.room().Y-g.header)/(leading+padding))-1)
	moves := map[fyne.KeyName]Position{
		fyne.KeyUp: {Row: -1}, fyne.KeyDown: {Row: 1}, fyne.KeyLeft: {Column: -1}, fyne.KeyRight: {Column: 1},
		fyne.KeyPageUp: {Row: -page}, fyne.KeyPageDown: {Row: page}, fyne.KeyHome: {Row: -g.model.Rows}, fyne.KeyEnd: {Row: g.model.Rows},
	}
	switch by, moved := moves[e.Name]; {
	case moved:
		g.Select(Position{g.cursor.Row + by.Row, g.cursor.Column + by.Column})
	case e.Name == fyne.KeyReturn || e.Name == fyne.KeyEnter || e.Name == fyne.KeyF2:
		g.Edit()
	case e.Name == fyne.KeyDelete && g.Edit():
		g.editor.setText("")
		g.editor.commit()
	}
}
