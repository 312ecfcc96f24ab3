// Package grid is the widget that shows a table, and edits its cells in place.
// It draws only the cells in view, so its cost does not depend on the table's size.
package grid

import (
	"image"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/projects/plan"
	"itinera/projects/render"
)

// Column is a column's headings.
type Column struct{ Heading, Group string }

// Cell is what a cell shows.
type Cell struct {
	Text string
	// Marked cells were edited.
	Marked bool
	// Commented cells have a comment pinned to them.
	Commented bool
	// Tint colours the cell; InkPaper leaves it plain.
	Tint plan.Ink
}

// Model is a table to show.
type Model struct {
	Columns []Column
	Rows    int
	// Frozen is the number of leading columns that stay in view, as the headings do.
	Frozen int
	// Compact models have cells of one sign after the frozen columns, and are never read in full.
	Compact bool
	Cell    func(row, column int) Cell
	// Sorting and Filtered are shown in the headings. The rows come already sorted and filtered.
	Sorting  Sorting
	Filtered map[int]bool
}

// Sorting is the column that rows are sorted by. The zero value leaves them in the table's order.
type Sorting struct {
	Column    int
	Direction Direction
}

// Direction is the way in which a column is sorted.
type Direction int

// The directions, as factors of a comparison.
const (
	Unsorted   Direction = 0
	Ascending  Direction = 1
	Descending Direction = -1
)

// After returns the sorting that a click on a heading leads to: ascending, descending, and then none.
func (s Sorting) After(column int) Sorting {
	switch {
	case s.Column != column || s.Direction == Unsorted:
		return Sorting{column, Ascending}
	case s.Direction == Ascending:
		return Sorting{column, Descending}
	default:
		return Sorting{}
	}
}

// Position is a cell's place in the model.
type Position struct{ Row, Column int }

// Grid shows a Model.
type Grid struct {
	widget.BaseWidget
	// OnSelect is called as the cursor moves.
	OnSelect func(Position)
	// OnEdit says how a cell is edited, or returns nil if it cannot be.
	OnEdit func(Position) *Editing
	// OnExtend is called as the selection is stretched, and OnDelete when it is to be emptied.
	OnExtend, OnDelete func()
	// OnHeading is called for a click on a column's heading.
	OnHeading func(column int)
	// OnMenu returns the menu of a right click. On a heading, the row is -1.
	OnMenu func(Position) *fyne.Menu

	model Model
	measures
	// offset is how far the scrolling part has moved.
	offset plan.Point
	// The selection runs from the cursor to the corner.
	cursor, corner Position
	stale          bool
	painter        render.Painter
	picture        *image.RGBA
	raster         *canvas.Raster
	editor         *cellEditor
	pointer        pointerState
	held           fyne.KeyModifier
}

// New returns a grid with no table.
func New() *Grid {
	g := &Grid{cursor: Position{Row: -1}, measures: measure(Model{}, 0)}
	g.raster = canvas.NewRaster(g.Frame)
	g.raster.ScaleMode = canvas.ImageScalePixels
	g.raster.SetMinSize(fyne.NewSize(300, 150))
	g.editor = newCellEditor(g)
	g.ExtendBaseWidget(g)
	return g
}

// CreateRenderer is called by Fyne.
func (g *Grid) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.NewStack(container.New(wholePixels{g}, g.raster), g.editor.layer))
}

// wholePixels gives the picture a whole number of pixels each way. Fyne rounds a picture's size and
// its edges apart, and where they then differ it drops a row of pixels, which may be all of a hyphen.
type wholePixels struct{ grid *Grid }

func (wholePixels) MinSize(objects []fyne.CanvasObject) fyne.Size { return objects[0].MinSize() }

func (l wholePixels) Layout(objects []fyne.CanvasObject, size fyne.Size) {
	scale := float32(1)
	if c := l.grid.canvas(); c != nil {
		scale = c.Scale()
	}
	whole := func(length float32) float32 { return float32(int(length*scale)) / scale }
	objects[0].Resize(fyne.NewSize(whole(size.Width), whole(size.Height)))
}

// SetPalette chooses the colours.
func (g *Grid) SetPalette(palette render.Palette) {
	g.painter.Palette = palette
	g.raster.Refresh()
}

// Measured is a model with its columns and rows worked out for a width.
type Measured struct {
	model Model
	width float32
	measures
}

// Measure reads enough of a model to lay it out. Any goroutine may call it.
func Measure(model Model, width float32) Measured {
	return Measured{model, width, measure(model, float64(width))}
}

// SetModel measures a table, and shows it.
func (g *Grid) SetModel(model Model) { g.SetMeasured(Measure(model, g.Size().Width)) }

// SetMeasured shows a table. The cursor and the scrolling stay, as far as they can.
func (g *Grid) SetMeasured(m Measured) {
	g.editor.close()
	if m.width != g.Size().Width {
		m = Measure(m.model, g.Size().Width)
	}
	top := indexAt(g.ys, g.offset.Y)
	hidden := g.offset.Y - g.ys[top]
	g.model, g.measures = m.model, m.measures
	if g.cursor.Row >= g.model.Rows || g.cursor.Column >= len(g.model.Columns) {
		g.cursor = Position{Row: -1}
	}
	g.corner = g.nearest(g.corner)
	// Heights are partly guessed, so it is the top row that stays, and not the distance.
	if g.offset.Y = 0; top < g.model.Rows {
		g.fit(top)
		g.offset.Y = g.ys[top] + hidden
	}
	g.ScrollBy(plan.Point{})
}

// Resize is called by Fyne.
func (g *Grid) Resize(size fyne.Size) {
	widened := size.Width != g.Size().Width
	if g.BaseWidget.Resize(size); widened {
		g.SetModel(g.model)
	}
	g.ScrollBy(plan.Point{})
}

// SetStale fades the cells, for a table that is behind its project.
func (g *Grid) SetStale(stale bool) {
	g.stale = stale
	g.raster.Refresh()
}

// Model returns the table that is shown.
func (g *Grid) Model() Model { return g.model }

// Deselect takes the cursor off the table, and scrolls to the first row. The columns in sight stay.
func (g *Grid) Deselect() {
	g.editor.close()
	g.cursor, g.offset.Y = Position{Row: -1}, 0
	g.raster.Refresh()
}

// Reset takes the cursor off the table, and scrolls to its start.
func (g *Grid) Reset() {
	g.cursor, g.offset = Position{Row: -1}, plan.Point{}
	g.raster.Refresh()
}

// room is the size of the grid inside its scroll bars.
func (g *Grid) room() plan.Point {
	return plan.Point{X: float64(g.Size().Width) - barWidth, Y: float64(g.Size().Height) - barWidth}
}

// travel is how far the table can scroll.
func (g *Grid) travel() plan.Point {
	return plan.Point{X: max(0, g.xs[len(g.xs)-1]-g.room().X), Y: max(0, g.header+g.ys[len(g.ys)-1]-g.room().Y)}
}

// ScrollBy moves the table under its headings.
func (g *Grid) ScrollBy(by plan.Point) {
	// A short way up, each row is measured before it shows, so that those in sight do not jump.
	for row := indexAt(g.ys, g.offset.Y); -by.Y < g.room().Y && row > 0 && g.ys[row] > g.offset.Y+by.Y; row-- {
		g.fit(row - 1)
	}
	g.offset = g.offset.Add(by)
	g.settle()
}

// settle keeps the table within its travel, and measures the rows in sight.
func (g *Grid) settle() {
	for settled := false; !settled; {
		most := g.travel()
		g.offset, settled = plan.Point{X: max(0, min(g.offset.X, most.X)), Y: max(0, min(g.offset.Y, most.Y))}, true
		for row := indexAt(g.ys, g.offset.Y); row < g.model.Rows && g.ys[row] < g.offset.Y+g.room().Y; row++ {
			settled = settled && g.exact[row]
			g.fit(row)
		}
	}
	g.raster.Refresh()
}

// fit gives a row its true height in place of the guessed one. What is in sight below it stays where it is.
func (g *Grid) fit(row int) {
	if g.exact[row] {
		return
	}
	growth := g.rowHeight(g.model, row) - (g.ys[row+1] - g.ys[row])
	if g.exact[row] = true; g.ys[row+1] <= g.offset.Y {
		g.offset.Y += growth
	}
	for below := row + 1; below < len(g.ys); below++ {
		g.ys[below] += growth
	}
}

// left is where a column starts in the widget.
func (g *Grid) left(column int) float64 {
	if column < g.model.Frozen {
		return g.xs[column]
	}
	return g.xs[column] - g.offset.X
}

// CellArea returns a cell's rectangle in the widget, y downward.
func (g *Grid) CellArea(at Position) plan.Rect {
	corner := plan.Point{X: g.left(at.Column), Y: g.header + g.ys[at.Row] - g.offset.Y}
	return plan.Rect{Min: corner, Max: corner.Add(plan.Point{X: g.width(at.Column), Y: g.ys[at.Row+1] - g.ys[at.Row]})}
}
