package sheets

import (
	"strconv"

	"itinera/projects/plan"
)

// This file holds what tells how the tiles of a plan go together.

const (
	keyTitle = "Quadro d'unione del piano schematico e legenda"
	// keyHeight is that of the key map under a tile.
	keyHeight = 16.0
	// The gutters, beside a tile and above and below it, name its neighbours.
	sideGutter, endGutter = 8.0, 3.5
)

var keyStyle = style{size: 6.5}

// keySheet prints the whole plan in small, in bands, with the sheet of each tile; then the legend.
func (p *planPrint) keySheet(t *tiling) {
	const widestBand, gap = 11, 3.0
	p.newPage()
	p.heading(keyTitle, false)
	bands := (t.columns + widestBand - 1) / widestBand
	columns := (t.columns + bands - 1) / bands
	deepest := (p.bottom - p.y) / 2
	scale := min(p.width/t.span(0, 0, columns, 1).Size().X, deepest/t.span(0, 0, 1, min(t.rows, widestBand)).Size().Y)
	for column := 0; column < t.columns; column += columns {
		for row := 0; row < t.rows; row += widestBand {
			window := t.span(column, row, min(columns, t.columns-column), min(widestBand, t.rows-row))
			if len(p.drawn.Within(window)) == 0 {
				continue
			}
			size := window.Size().Times(scale)
			p.needRoom(size.Y)
			b := box{p.left, p.y, size.X, size.Y}
			p.later(func() { p.keyMap(t, window, nil, b) })
			p.y += size.Y + gap
		}
	}
	p.printBlocks(keyTitle, p.planBlocks(nil, p.symbols))
}

// keyAround draws a tile among as many of its neighbours as fit a box with legible numbers.
func (p *planPrint) keyAround(t *tiling, own *tile, b box) {
	const mostRows, mostColumns = 3, 9
	rows := min(t.rows, mostRows)
	scale := min(b.height/t.span(0, 0, 1, rows).Size().Y, b.width/t.span(0, 0, min(t.columns, mostRows), 1).Size().X)
	columns := max(1, min(t.columns, mostColumns, 1+int((b.width/scale-t.size.X)/t.step.X+1e-6)))
	window := t.span(max(0, min(own.column-columns/2, t.columns-columns)), max(0, min(own.row-rows/2, t.rows-rows)), columns, rows)
	b.width, b.height = window.Size().X*scale, window.Size().Y*scale
	p.keyMap(t, window, own, b)
}

// keyMap draws the track of a window into a box, and over it the tiles with their sheets' numbers. own, if any, is shaded.
func (p *planPrint) keyMap(t *tiling, window plan.Rect, own *tile, b box) {
	scale := b.width / window.Size().X
	onPaper := func(of *tile) box {
		core := t.core(of)
		return box{b.x + (core.Min.X-window.Min.X)*scale, b.y + (window.Max.Y-core.Max.Y)*scale, core.Size().X * scale, core.Size().Y * scale}
	}
	if own != nil {
		p.fill(onPaper(own), plan.InkPlatform)
	}
	var track []plan.Shape
	for _, shape := range t.track.Within(window) {
		track = append(track, plan.Line(plan.InkFaint, thinRule/2/scale, shape.Points...))
	}
	p.clipped(track, window.Centre(), scale, b)
	for _, other := range t.within(window) {
		cell, number, s, rule := onPaper(other), strconv.Itoa(other.printed.sheet+1), keyStyle, thinRule
		if other == own {
			s.bold, rule = true, thickRule
		}
		width := p.measured(number, s) + padding/2
		p.fill(box{cell.x + (cell.width-width)/2, cell.y + (cell.height-s.leading())/2, width, s.leading()}, plan.InkPaper)
		p.write([]string{number}, s, cell)
		p.frame(cell, rule)
		p.link(cell, other.printed)
	}
}

// overlapMarks draws a dashed line along the middle of each overlap, where the two sheets
// are joined, and names the sheet that goes on from it.
func (p *planPrint) overlapMarks(t *tiling, own *tile, frame box) {
	const arrow = 1.2
	inset, r := t.size.Sub(t.step).Times(p.scale/2), frame.rect()
	joins := plan.Rect{Min: r.Min.Add(inset), Max: r.Max.Sub(inset)}
	point := func(x, y float64) plan.Point { return plan.Point{X: x, Y: y} }
	for _, side := range []struct {
		// The neighbour lies so many columns right, and so many rows down.
		columns, rows int
		from, to      plan.Point
		gutter        box
	}{
		{-1, 0, point(joins.Min.X, r.Min.Y), point(joins.Min.X, r.Max.Y), box{frame.x - sideGutter, frame.y, sideGutter, frame.height}},
		{1, 0, point(joins.Max.X, r.Min.Y), point(joins.Max.X, r.Max.Y), box{r.Max.X, frame.y, sideGutter, frame.height}},
		{0, -1, point(r.Min.X, joins.Max.Y), point(r.Max.X, joins.Max.Y), box{frame.x, frame.y - endGutter, frame.width, endGutter}},
		{0, 1, point(r.Min.X, joins.Min.Y), point(r.Max.X, joins.Min.Y), box{frame.x, -r.Min.Y, frame.width, endGutter}},
	} {
		next := t.at[[2]int{own.column + side.columns, own.row + side.rows}]
		if next == nil {
			continue
		}
		along := side.to.Sub(side.from).Unit().Times(2 * arrow)
		across := along.Left().Times(0.5)
		p.drawShapes(
			plan.Shape{Form: plan.Dashes, Ink: plan.InkOther, Size: thinRule, Points: []plan.Point{side.from, side.to}},
			plan.Polygon(plan.InkOther, side.from, side.from.Sub(along).Add(across), side.from.Sub(along).Sub(across)),
			plan.Polygon(plan.InkOther, side.to, side.to.Add(along).Add(across), side.to.Add(along).Sub(across)),
		)
		number := strconv.Itoa(next.printed.sheet + 1)
		lines := []string{"segue al foglio " + number}
		if side.columns != 0 {
			lines = []string{"segue", "al", "foglio", number}
		}
		p.write(lines, keyStyle, side.gutter)
		p.link(side.gutter, next.printed)
	}
}
