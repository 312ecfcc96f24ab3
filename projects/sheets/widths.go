package sheets

import (
	"strings"
)

// measure picks the largest type in which no entry or word of a heading has to
// break, and shares the width out among the columns.
func (doc *document) measure(t sheet) grid {
	const largest, smallest = 8.0, 5.5
	g := grid{sheet: t, flushLeft: make([]bool, len(t.Columns))}
	var least, wanted []float64
	for size := largest; size >= smallest; size -= 0.5 {
		g.body, g.heading = style{size: size}, style{size: size - 0.5, bold: true, shaded: true}
		if least, wanted = doc.columnNeeds(g); sum(least) <= doc.width {
			break
		}
	}
	for i, column := range t.Columns {
		g.flushLeft[i] = column.Content.IsOneText() && wanted[i] > doc.width/8
	}
	g.widths = share(doc.width, least, wanted)
	return g
}

// columnNeeds gives each column's width with every piece on its own line, and with none wrapped.
func (doc *document) columnNeeds(g grid) (least, wanted []float64) {
	widestPiece := doc.width / 4
	for i, column := range g.Columns {
		narrow, wide := 0.0, 0.0
		for word := range strings.FieldsSeq(doc.printable(column.Heading)) {
			narrow = max(narrow, doc.measured(word, g.heading))
		}
		for row := range g.Rows {
			for _, text := range g.parts(row, i) {
				text = doc.printable(text)
				wide = max(wide, doc.measured(text, g.body))
				unbroken := strings.SplitAfterSeq(text, "; ")
				if column.Content.IsOneText() {
					unbroken = strings.FieldsSeq(text)
				}
				for piece := range unbroken {
					narrow = max(narrow, doc.measured(strings.TrimRight(piece, " "), g.body))
				}
			}
		}
		narrow = min(narrow, widestPiece)
		least, wanted = append(least, narrow+2*padding), append(wanted, max(narrow, wide)+2*padding)
	}
	return least, wanted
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
