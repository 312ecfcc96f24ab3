package sheets

import (
	"math"
	"slices"
	"strings"
)

// measure picks the largest type in which no entry or word of a heading has to
// break, and shares the width out among the columns.
func (doc *document) measure(t sheet) grid {
	// A table of more than longTable rows is set smaller and closer, to save sheets.
	const longTable = 100
	sizes, long := []float64{8, 7.5, 7, 6.5, 6, smallestType}, len(t.Rows) > longTable
	if long {
		sizes = sizes[2:]
	}
	g, needs := grid{sheet: t, flushLeft: make([]bool, len(t.Columns))}, doc.columnNeeds(t)
	var least, wanted []float64
	for _, size := range sizes {
		g.body, g.heading = style{size: size, tight: long}, style{size: max(smallestType, size-0.5), bold: true, shaded: true}
		least, wanted = doc.columnRange(g, needs)
		if sum(least) <= doc.width {
			break
		}
	}
	for i, column := range t.Columns {
		g.flushLeft[i] = column.Content.IsOneText() && wanted[i] > doc.width/8
	}
	g.widths = share(doc.width, least, wanted)
	if long && sum(least) < doc.width && doc.width < sum(wanted) {
		g.widths = shareForFewestLines(doc.width, least, needs, g.body.size)
	}
	return g
}

// need holds the widths of a column's texts, for a size of one point.
type need struct {
	// word is the widest of the heading; piece, the widest that a cell should not break; cell, the widest cell.
	word, piece, cell float64
	cells             []float64
}

func (doc *document) columnNeeds(t sheet) []need {
	needs, body := make([]need, len(t.Columns)), style{size: 1}
	for i, column := range t.Columns {
		n := need{cells: make([]float64, len(t.Rows))}
		for word := range strings.FieldsSeq(doc.printable(column.Heading)) {
			n.word = max(n.word, doc.measured(word, style{size: 1, bold: true}))
		}
		for row := range t.Rows {
			for _, text := range t.parts(row, i) {
				text = doc.printable(text)
				width := doc.measured(text, body)
				n.cell, n.cells[row] = max(n.cell, width), n.cells[row]+width
				if width <= n.piece {
					continue
				}
				unbroken := strings.SplitAfterSeq(text, "; ")
				if column.Content.IsOneText() {
					unbroken = strings.FieldsSeq(text)
				}
				for piece := range unbroken {
					n.piece = max(n.piece, doc.measured(strings.TrimRight(piece, " "), body))
				}
			}
		}
		needs[i] = n
	}
	return needs
}

// columnRange gives the least width of each column, with every piece on a line of its own, and that at which nothing wraps.
func (doc *document) columnRange(g grid, needs []need) (least, wanted []float64) {
	widestPiece := doc.width / 4
	for _, n := range needs {
		narrow := min(widestPiece, max(n.word*g.heading.size, n.piece*g.body.size))
		least, wanted = append(least, narrow+2*padding), append(wanted, max(narrow, n.cell*g.body.size)+2*padding)
	}
	return least, wanted
}

// shareForFewestLines gives each column its least, and the rest bit by bit to
// whichever column then shortens the table most. One long cell so widens no column.
func shareForFewestLines(width float64, least []float64, needs []need, size float64) []float64 {
	const bits = 60
	widths, bit := slices.Clone(least), (width-sum(least))/bits
	// A row is as high as its fullest cell. The fourth root of a sum of fourth powers is
	// close to that, and also rewards widening one of two cells that are equally full.
	power := func(column, row int, width float64) float64 {
		// On average half a piece is left empty at the end of a line.
		n := &needs[column]
		lines := n.cells[row] * size / (width - 2*padding - min(n.piece*size, least[column]-2*padding)/2)
		return lines * lines * lines * lines
	}
	sums := slices.Repeat([]float64{1}, len(needs[0].cells))
	for row := range sums {
		for column, width := range widths {
			sums[row] += power(column, row, width)
		}
	}
	widened := func(column, row int) float64 {
		return max(1, sums[row]-power(column, row, widths[column])+power(column, row, widths[column]+bit))
	}
	for range bits {
		best, shortest := 0, math.Inf(1)
		for column, width := range widths {
			if needs[column].cell*size+2*padding <= width {
				continue
			}
			length := 0.0
			for row := range sums {
				length += math.Sqrt(math.Sqrt(widened(column, row)))
			}
			if length < shortest {
				best, shortest = column, length
			}
		}
		for row := range sums {
			sums[row] = widened(best, row)
		}
		widths[best] += bit
	}
	return widths
}

// share gives each column what it wants and an equal part of the rest or, when
// the width is short, its least and a part of the rest in step with its want.
func share(width float64, least, wanted []float64) []float64 {
	widths := make([]float64, len(least))
	for i := range widths {
		switch {
		case sum(wanted) <= width:
			widths[i] = wanted[i] + (width-sum(wanted))/float64(len(widths))
		case sum(least) < width:
			widths[i] = least[i] + (width-sum(least))*(wanted[i]-least[i])/(sum(wanted)-sum(least))
		default:
			widths[i] = least[i] * width / sum(least)
		}
	}
	return widths
}

func sum(values []float64) float64 {
	total := 0.0
	for _, v := range values {
		total += v
	}
	return total
}
