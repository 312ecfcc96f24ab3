package sheets

import "slices"

// This file flows the small tables that go with a plan into columns.

// column is the width, and the type in points, that blocks are set in.
type column struct{ width, size float64 }

// strip is a part of a block that is never split.
type strip struct {
	height float64
	draw   func(x, y float64)
}

// block is a small table. Its head is repeated in each column that it runs into.
type block struct {
	head strip
	rows []strip
}

// blockGap parts two blocks, two columns, and them from the plan.
const blockGap = 2.5

// columnsIn divides a width into as many columns as a size of type allows.
func columnsIn(width, size float64) (count int, c column) {
	count = max(1, int((width+blockGap)/(leastColumn(size)+blockGap)))
	return count, column{(width+blockGap)/float64(count) - blockGap, size}
}

func leastColumn(size float64) float64 { return 15 * size }

type placedStrip struct {
	strip
	column int
	y      float64
}

// flow fills columns of a height, as many as it takes. With whole set, a block that would fit a column of its own is not split.
func flow(blocks []block, height float64, whole bool) (strips []placedStrip, columns int) {
	column, y := 0, 0.0
	put := func(s strip) { strips, y = append(strips, placedStrip{s, column, y}), y+s.height }
	for _, b := range blocks {
		if total := b.height(); whole && y > 0 && y+total > height && total <= height {
			column, y = column+1, 0
		}
		for i, row := range b.rows {
			needed := row.height
			if i == 0 {
				needed += b.head.height
			}
			if y > 0 && y+needed > height {
				column, y = column+1, 0
			}
			if i == 0 || y == 0 {
				put(b.head)
			}
			put(row)
		}
		if len(b.rows) > 0 {
			y += blockGap
		}
	}
	return strips, column + 1
}

func (b block) height() float64 {
	total := b.head.height
	for _, row := range b.rows {
		total += row.height
	}
	return total
}

// flowWithin flows blocks into so many columns, unsplit if that can be done. It reports whether they fit.
func flowWithin(blocks []block, columns int, height float64) ([]placedStrip, bool) {
	for _, whole := range []bool{true, false} {
		strips, used := flow(blocks, height, whole)
		if used <= columns && !slices.ContainsFunc(strips, func(s placedStrip) bool { return s.y+s.height > height }) {
			return strips, true
		}
	}
	return nil, false
}

func drawStrips(strips []placedStrip, c column, x, y float64) {
	for _, s := range strips {
		s.draw(x+float64(s.column)*(c.width+blockGap), y+s.y)
	}
}

// printBlocks flows blocks over what is left of the sheet if that holds them, and else over new ones.
func (doc *document) printBlocks(title string, blocksFor func(column) []block) {
	columns, c := columnsIn(doc.width, 7)
	blocks := blocksFor(c)
	if strips, fit := flowWithin(blocks, columns, doc.bottom-doc.y); fit {
		drawStrips(strips, c, doc.left, doc.y)
		doc.y = doc.bottom
		return
	}
	strips, used := flow(blocks, doc.bottom-margin-titleStyle.height(1), false)
	for first := 0; first < used; first += columns {
		if doc.y > margin+titleStyle.height(1) || first > 0 {
			doc.newPage()
			doc.heading(title, true)
		}
		own := slices.DeleteFunc(slices.Clone(strips), func(s placedStrip) bool { return s.column < first || s.column >= first+columns })
		drawStrips(own, c, doc.left-float64(first)*(c.width+blockGap), doc.y)
		doc.y = doc.bottom
	}
}

func (doc *document) blockTitle(title string, c column) strip {
	return doc.blockRow([]string{title}, []float64{1}, style{size: c.size + 0.5, bold: true, shaded: true, tight: true}, c)
}

// blockRow is a row of ruled cells that share the column's width in proportion.
func (doc *document) blockRow(texts []string, shares []float64, s style, c column) strip {
	cells, widths, height := make([][]string, len(texts)), make([]float64, len(texts)), 0.0
	for i, text := range texts {
		widths[i] = c.width * shares[i] / sum(shares)
		cells[i] = doc.wrap(text, s, widths[i])
		height = max(height, s.height(len(cells[i])))
	}
	return strip{height, func(x, y float64) {
		for i, lines := range cells {
			doc.cell(lines, s, box{x, y, widths[i], height})
			x += widths[i]
		}
	}}
}

// smallTable is a table as a block holds it.
type smallTable struct {
	title    string
	headings []string
	shares   []float64
	rows     [][]string
}

func (doc *document) blockOf(t smallTable, c column) block {
	title, headings := doc.blockTitle(t.title, c), doc.blockRow(t.headings, t.shares, style{size: c.size, bold: true, tight: true}, c)
	b := block{head: strip{title.height + headings.height, func(x, y float64) {
		title.draw(x, y)
		headings.draw(x, y+title.height)
	}}}
	for _, row := range t.rows {
		b.rows = append(b.rows, doc.blockRow(row, t.shares, style{size: c.size, tight: true}, c))
	}
	return b
}
