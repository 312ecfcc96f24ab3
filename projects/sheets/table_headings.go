package sheets

import (
	"strconv"
)

// headings returns the height of the grouped and numbered headings, and prints them if told to.
func (doc *document) headings(g grid, draw bool) float64 {
	type span struct {
		lines    []string
		x, width float64
	}
	var groups, columns []span
	var groupHeight, columnHeight float64
	x := doc.left
	for i, column := range g.Columns {
		columns = append(columns, span{doc.wrap(column.Heading, g.heading, g.widths[i]), x, g.widths[i]})
		columnHeight = max(columnHeight, g.heading.height(len(columns[i].lines)))
		if column.Group != "" && (i == 0 || g.Columns[i-1].Group != column.Group) {
			width := 0.0
			for j := i; j < len(g.Columns) && g.Columns[j].Group == column.Group; j++ {
				width += g.widths[j]
			}
			groups = append(groups, span{doc.wrap(column.Group, g.heading, width), x, width})
			groupHeight = max(groupHeight, g.heading.height(len(groups[len(groups)-1].lines)))
		}
		x += g.widths[i]
	}
	numbers := style{size: max(smallestType, g.heading.size-1), shaded: true}
	total := groupHeight + columnHeight + numbers.height(1) - padding
	if !draw {
		return total
	}
	for _, group := range groups {
		doc.cell(group.lines, g.heading, box{group.x, doc.y, group.width, groupHeight})
	}
	for i, column := range columns {
		b := box{column.x, doc.y, column.width, groupHeight + columnHeight}
		if g.Columns[i].Group != "" {
			b.y, b.height = b.y+groupHeight, columnHeight
		}
		doc.cell(column.lines, g.heading, b)
		doc.cell([]string{strconv.Itoa(i + 1)}, numbers, box{b.x, b.y + b.height, b.width, numbers.height(1) - padding})
	}
	doc.y += total
	return total
}
