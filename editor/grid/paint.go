package grid

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math"
	"strings"

	"itinera/projects/plan"
	"itinera/projects/render"
)

// frame is one picture of the grid being painted. Its rectangles have y downward.
type frame struct {
	*Grid
	density float64
	shapes  []plan.Shape
}

// Frame paints the part of the table that is in view.
func (g *Grid) Frame(width, height int) image.Image {
	if size := image.Pt(max(1, width), max(1, height)); g.picture == nil || g.picture.Rect.Size() != size {
		g.picture = image.NewRGBA(image.Rectangle{Max: size})
	}
	f := &frame{Grid: g, density: float64(width) / float64(max(1, cmp.Or(g.raster.Size().Width, g.Size().Width)))}
	room := g.room()
	f.fill(plan.Rect{Max: room}, f.blend(plan.InkPaper, 0))
	frozen := min(g.model.Frozen, len(g.model.Columns))
	first, last := max(frozen, indexAt(g.xs, g.xs[frozen]+g.offset.X)), min(len(g.model.Columns)-1, indexAt(g.xs, room.X+g.offset.X))
	// What stays in view is painted last, over what scrolls under it.
	for _, columns := range [][2]int{{first, last}, {0, frozen - 1}} {
		for row := indexAt(g.ys, g.offset.Y); row < g.model.Rows && g.header+g.ys[row]-g.offset.Y < room.Y; row++ {
			for column := columns[0]; column <= columns[1]; column++ {
				f.cell(Position{row, column})
			}
		}
		f.flush()
		for column := columns[0]; column <= columns[1]; column++ {
			f.heading(column, columns[0])
		}
		f.flush()
	}
	f.scrollBars()
	return g.picture
}

// blend mixes an ink into the paper.
func (f *frame) blend(ink plan.Ink, share float64) color.RGBA {
	return mix(f.painter.Palette[plan.InkPaper], f.painter.Palette[ink], share)
}

func mix(a, b color.RGBA, share float64) color.RGBA {
	part := func(x, y uint8) uint8 { return uint8(float64(x) + (float64(y)-float64(x))*share) }
	return color.RGBA{R: part(a.R, b.R), G: part(a.G, b.G), B: part(a.B, b.B), A: 0xff}
}

func (f *frame) fill(r plan.Rect, c color.RGBA) {
	pixel := func(v float64) int { return int(math.Round(v * f.density)) }
	draw.Draw(f.picture, image.Rect(pixel(r.Min.X), pixel(r.Min.Y), pixel(r.Max.X), pixel(r.Max.Y)), image.NewUniform(c), image.Point{}, draw.Src)
}

// box fills a ruled cell, and queues its text for the middle of the part that shows.
func (f *frame) box(r plan.Rect, background color.RGBA, text string, size float64) {
	f.fill(r, f.blend(plan.InkFaint, 0.45))
	f.fill(plan.Rect{Min: r.Min, Max: r.Max.Sub(plan.Point{X: 1, Y: 1})}, background)
	lines, centre, ink := wrap(text, size, r.Size().X), r.Centre(), plan.InkLabel
	if f.stale {
		ink = plan.InkFaint
	}
	// A row can be taller than the grid, and its name must still be in sight.
	if top, bottom := max(r.Min.Y, f.header), min(r.Max.Y, f.room().Y); size == textSize && height(lines) < r.Size().Y {
		centre.Y = min(max((top+bottom)/2, r.Min.Y+height(lines)/2), r.Max.Y-height(lines)/2)
	}
	for i, line := range lines {
		if y := centre.Y + (float64(i)-float64(len(lines)-1)/2)*leading; y > -leading && y < f.room().Y+leading {
			f.shapes = append(f.shapes, plan.Label(ink, plan.Point{X: centre.X, Y: -y}, size, strings.TrimSpace(line)))
		}
	}
}

func (f *frame) flush() {
	f.painter.Paint(f.picture, f.shapes, render.View{Scale: f.density})
	f.shapes = f.shapes[:0]
}

func (f *frame) cell(at Position) {
	cell, area := f.model.Cell(at.Row, at.Column), f.CellArea(at)
	selection, selected := f.Selection()
	background := f.blend(cell.Tint, 0.3)
	switch {
	case cell.Marked:
		background = f.blend(plan.InkExit, 0.2)
	case cell.Tint != plan.InkPaper:
	case at.Column >= f.model.Frozen:
	case selected && selection.Has(Position{at.Row, selection.First.Column}):
		background = f.blend(plan.InkSelected, 0.14)
	default:
		background = f.blend(plan.InkPlatform, 0.4)
	}
	inRange := selected && selection.First != selection.Last && selection.Has(at)
	if inRange {
		background = mix(background, f.painter.Palette[plan.InkSelected], 0.2)
	}
	f.box(area, background, cell.Text, textSize)
	if inRange {
		f.rangeEdges(selection, at, area)
	}
	if cell.Marked {
		const corner = 9
		x, y := area.Max.X-1, -area.Min.Y
		f.shapes = append(f.shapes, plan.Polygon(plan.InkExit, plan.Point{X: x, Y: y}, plan.Point{X: x - corner, Y: y}, plan.Point{X: x, Y: y - corner}))
	}
	if cell.Commented {
		f.shapes = append(f.shapes, plan.Circle(plan.Disc, plan.InkFlank, plan.Point{X: area.Min.X + 6, Y: -area.Min.Y - 6}, 3))
	}
	if at == f.cursor {
		inside := area.Grow(-1.5)
		inside.Min.Y, inside.Max.Y = -inside.Max.Y+0.5, -inside.Min.Y+0.5
		f.shapes = append(f.shapes, plan.Outline(plan.InkSelected, 2, inside.Corners()...))
	}
}

// rangeEdges draws the sides of a cell that are also those of its range.
func (f *frame) rangeEdges(r Range, at Position, area plan.Rect) {
	edge := func(drawn bool, from, to plan.Point) {
		if drawn {
			f.fill(plan.Rect{Min: from, Max: to}, f.painter.Palette[plan.InkSelected])
		}
	}
	edge(at.Row == r.First.Row, area.Min, plan.Point{X: area.Max.X, Y: area.Min.Y + 1})
	edge(at.Column == r.First.Column, area.Min, plan.Point{X: area.Min.X + 1, Y: area.Max.Y})
	edge(at.Row == r.Last.Row, plan.Point{X: area.Min.X, Y: area.Max.Y - 1}, area.Max)
	edge(at.Column == r.Last.Column, plan.Point{X: area.Max.X - 1, Y: area.Min.Y}, area.Max)
}

// headingMarks puts an arrow in the bottom right corner of a sorted column's heading, and a funnel in the left of a filtered one's.
func (f *frame) headingMarks(column int, area plan.Rect) {
	mark := func(x, up float64, corners ...plan.Point) {
		for i, c := range corners {
			corners[i] = plan.Point{X: x + c.X, Y: -area.Max.Y + 7 + c.Y*up}
		}
		f.shapes = append(f.shapes, plan.Polygon(plan.InkSelected, corners...))
	}
	if s := f.model.Sorting; s.Column == column && s.Direction != Unsorted {
		mark(area.Max.X-7, float64(s.Direction), plan.Point{Y: 3.5}, plan.Point{X: -4, Y: -3.5}, plan.Point{X: 4, Y: -3.5})
	}
	if f.model.Filtered[column] {
		mark(area.Min.X+7, 1, plan.Point{X: -5, Y: 5}, plan.Point{X: 5, Y: 5}, plan.Point{X: 1}, plan.Point{X: 1, Y: -5}, plan.Point{X: -1, Y: -4}, plan.Point{X: -1})
	}
}

func (f *frame) heading(column, firstShown int) {
	background, heading := f.blend(plan.InkPlatform, 1), f.model.Columns[column]
	area := plan.Enclose(plan.Point{X: f.left(column)}, plan.Point{X: f.left(column) + f.width(column), Y: f.header})
	if heading.Group != "" {
		area.Min.Y = f.groups
		if first, last := groupOf(f.model.Columns, column); column == max(first, firstShown) {
			f.box(plan.Enclose(plan.Point{X: f.left(first)}, plan.Point{X: f.left(last) + f.width(last), Y: f.groups}), background, heading.Group, headingSize)
		}
	}
	if r, selected := f.Selection(); selected && r.Has(Position{r.First.Row, column}) {
		background = mix(background, f.painter.Palette[plan.InkSelected], 0.14)
	}
	f.box(area, background, heading.Heading, headingSize)
	f.headingMarks(column, area)
}

// thumb returns where a scroll bar's thumb starts, and its length.
func thumb(offset, travel, room float64) (start, length float64) {
	const shortest = 30
	length = max(shortest, room*room/(room+travel))
	return (room - length) * offset / travel, length
}

func (f *frame) scrollBars() {
	room, travel := f.room(), f.travel()
	whole := room.Add(plan.Point{X: barWidth + 1, Y: barWidth + 1})
	f.fill(plan.Rect{Min: plan.Point{X: room.X}, Max: whole}, f.blend(plan.InkPaper, 0))
	f.fill(plan.Rect{Min: plan.Point{Y: room.Y}, Max: whole}, f.blend(plan.InkPaper, 0))
	if travel.Y > 0.5 {
		start, length := thumb(f.offset.Y, travel.Y, room.Y)
		f.fill(plan.Enclose(plan.Point{X: room.X + 2, Y: start}, plan.Point{X: room.X + barWidth - 1, Y: start + length}), f.blend(plan.InkFaint, 0.8))
	}
	if travel.X > 0.5 {
		start, length := thumb(f.offset.X, travel.X, room.X)
		f.fill(plan.Enclose(plan.Point{X: start, Y: room.Y + 2}, plan.Point{X: start + length, Y: room.Y + barWidth - 1}), f.blend(plan.InkFaint, 0.8))
	}
}
