package grid

import (
	"cmp"
	"math"
	"sort"
	"strings"

	"itinera/projects/plan"
)

// Sizes on the screen.
const (
	textSize, headingSize = 13.0, 12.0
	leading, padding      = 17.0, 5.0
	barWidth              = 10.0
	widestColumn          = 340.0
	compactColumn         = 26.0
)

// sampledRows is how many rows are measured at first. The others are guessed to be like them.
const sampledRows = 16

// measures holds where columns and rows begin. Each list ends with the total.
type measures struct {
	xs, ys []float64
	// exact tells the rows that are measured from those whose height is a guess until they come into view.
	exact []bool
	// header is the height of all headings; groups, that of their top band.
	header, groups float64
}

func (m measures) width(column int) float64 { return m.xs[column+1] - m.xs[column] }

// indexAt returns the column or row in which a distance falls.
func indexAt(starts []float64, at float64) int {
	return max(0, sort.Search(len(starts), func(i int) bool { return starts[i] > at })-1)
}

func measure(model Model, available float64) measures {
	m := measures{xs: []float64{0}, ys: []float64{0}}
	widths, total := columnWidths(model)
	for _, width := range widths {
		if !model.Compact {
			width += max(0, available-barWidth-total) / float64(len(widths))
		}
		m.xs = append(m.xs, m.xs[len(m.xs)-1]+width)
	}
	for i, column := range model.Columns {
		m.header = max(m.header, height(wrap(column.Heading, headingSize, m.width(i))))
		if first, last := groupOf(model.Columns, i); column.Group != "" && first == i {
			m.groups = max(m.groups, height(wrap(column.Group, headingSize, m.xs[last+1]-m.xs[first])))
		}
	}
	m.header += m.groups
	heights, sum, sampled := make([]float64, model.Rows), 0.0, 0.0
	m.exact = make([]bool, model.Rows)
	for row := 0; row < model.Rows; row += 1 + model.Rows/sampledRows {
		heights[row], m.exact[row] = m.rowHeight(model, row), true
		sum, sampled = sum+heights[row], sampled+1
	}
	for row, height := range heights {
		m.ys = append(m.ys, m.ys[row]+cmp.Or(height, math.Round(sum/sampled)))
	}
	return m
}

func (m measures) rowHeight(model Model, row int) float64 {
	tallest := leading + padding
	for column := 0; !model.Compact && column < len(model.Columns); column++ {
		tallest = max(tallest, height(wrap(model.Cell(row, column).Text, textSize, m.width(column))))
	}
	return tallest
}

func columnWidths(model Model) (widths []float64, total float64) {
	for i, column := range model.Columns {
		width := compactColumn - 2*padding
		for _, word := range pieces(column.Heading, true) {
			width = max(width, plan.TextWidth(strings.TrimSpace(word))*headingSize)
		}
		for row := 0; (!model.Compact || i < model.Frozen) && row < model.Rows && width < widestColumn; row++ {
			width = max(width, plan.TextWidth(model.Cell(row, i).Text)*textSize)
		}
		widths = append(widths, min(width, widestColumn)+2*padding+1)
		total += widths[i]
	}
	return widths, total
}

// groupOf returns the first and last columns under the same group heading as one.
func groupOf(columns []Column, i int) (first, last int) {
	for first = i; columns[i].Group != "" && first > 0 && columns[first-1].Group == columns[i].Group; {
		first--
	}
	for last = i; columns[i].Group != "" && last+1 < len(columns) && columns[last+1].Group == columns[i].Group; {
		last++
	}
	return first, last
}

func height(lines []string) float64 { return float64(len(lines))*leading + padding }

// pieces cuts a list after each entry, and other text after each word.
func pieces(text string, atHyphens bool) []string {
	switch {
	case strings.Contains(text, "; "):
		return strings.SplitAfter(text, "; ")
	case atHyphens && !strings.Contains(text, " "):
		return strings.SplitAfter(text, "-")
	default:
		return strings.SplitAfter(text, " ")
	}
}

func wrap(text string, size, width float64) []string {
	room := (width - 2*padding) / size
	if plan.TextWidth(strings.TrimSpace(text)) <= room {
		return []string{text}
	}
	var lines []string
	start, end, used := 0, 0, 0.0
	add := func(part string, inked float64) {
		if end > start && used+inked > room {
			lines, start, used = append(lines, text[start:end]), end, 0
		}
		end, used = end+len(part), used+inked+plan.TextWidth(part[len(strings.TrimRight(part, " ")):])
	}
	for _, piece := range pieces(text, size == headingSize) {
		if inked := plan.TextWidth(strings.TrimRight(piece, " ")); inked <= room {
			add(piece, inked)
			continue
		}
		for letter := range strings.SplitSeq(piece, "") {
			add(letter, plan.TextWidth(strings.TrimRight(letter, " ")))
		}
	}
	return append(lines, text[start:])
}
