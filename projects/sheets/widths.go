package sheets

import (
	"strings"

	"itinera/interlocking/table"
)

// measure picks the largest type in which no entry or word of a heading has to
// break, and shares the width out among the columns.
func (doc *document) measure(t *table.Table) grid {
	const largest, smallest = 8.0, 5.5
	g := grid{Table: t, flushLeft: make([]bool, len(t.Columns))}
	var least, wanted []float64
	for size := largest; size >= smallest; size -= 0.5 {
		g.body, g.heading = style{size: size}, style{size: size - 0.5, bold: true, shaded: true}
		if least, wanted = doc.columnNeeds(g); sum(least) <= bodyWidth {
			break
		}
	}
	for i, column := range t.Columns {
		g.flushLeft[i] = column.Content == table.FreeText && wanted[i] > bodyWidth/8
	}
	g.widths = share(bodyWidth, least, wanted)
	return g
}

// columnNeeds gives each column's width with every piece on its own line, and with none wrapped.
func (doc *document) columnNeeds(g grid) (least, wanted []float64) {
	const widestPiece = bodyWidth / 4
	for i, column := range g.Columns {
		narrow, wide := 0.0, 0.0
		doc.use(g.heading)
		for word := range strings.FieldsSeq(doc.printable(column.Heading)) {
			narrow = max(narrow, doc.pdf.GetStringWidth(word))
		}
		doc.use(g.body)
		for _, row := range g.Rows {
			text := doc.printable(printed(row.Cells[i]))
			wide = max(wide, doc.pdf.GetStringWidth(text))
			unbroken := strings.SplitAfter(text, "; ")
			if column.Content == table.FreeText {
				unbroken = strings.Fields(text)
			}
			for _, piece := range unbroken {
				narrow = max(narrow, doc.pdf.GetStringWidth(strings.TrimRight(piece, " ")))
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
