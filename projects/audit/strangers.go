package audit

import (
	"regexp"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/table"
)

// This file tells a table of conditions that could not be read from what is no such table.

// asides begin the titles of lists that name routes, but set no conditions.
var asides = regexp.MustCompile(`(^|-)(indice|elenco|registro|riserve|legenda|tabella-dei-segnali|tabella-dei-deviatoi)(-|$)`)

func isAside(above []string) bool {
	return slices.ContainsFunc(above, func(line string) bool { return asides.MatchString(loose(line)) })
}

var dashed = regexp.MustCompile(`[\pL\d]+ ?[-–—] ?[\pL\d]+`)

func (s *survey) namesRoute(text string) bool {
	return slices.ContainsFunc(dashed.FindAllString(text, 1), func(name string) bool {
		return s.lookUp(name, table.TrainRoutes) != "" || s.lookUp(name, table.ShuntingRoutes) != ""
	})
}

// looksLikeTable reports whether some lines of plain text have a table's headings, or its rows.
func (s *survey) looksLikeTable(lines []string) bool {
	const enough = 3
	rows := 0
	for _, line := range lines {
		words := strings.Fields(line)
		if len(words) >= enough && s.namesRoute(strings.Join(words[:min(len(words), 4)], " ")) {
			rows++
		}
		spelt := strings.ReplaceAll(loose(line), "-", "")
		for _, f := range s.forms {
			headings, rest := 0, spelt
			for _, column := range f.spellings {
				if len(column.heading) > 4 && strings.Contains(rest, column.heading) {
					headings, rest = headings+1, strings.Replace(rest, column.heading, "", 1)
				}
			}
			if headings >= enough && 2*len(rest) < len(spelt) {
				return true
			}
		}
	}
	return rows >= enough
}

// nameCells returns the texts of a row among which its route is named. A chain of aspects names it in the middle.
func nameCells(g *grid, said []string) []string {
	const shortestChain = 6
	if g.isRuled() && len(said) >= shortestChain {
		return said
	}
	return said[:2]
}

// suspect looks at rows that were not read: those given, or else all from first to end. If they stand under one
// of our titles, or each name a route, they are a table of conditions with headings that mean nothing to us.
func (s *survey) suspect(g *grid, first, end int, rows ...int) {
	if rows == nil {
		for row := first; row < end; row++ {
			rows = append(rows, row)
		}
	}
	above := slices.Concat(g.caption, []string{g.leaf.Sheet})
	headingRow, filled, routes := -1, 0, 0
	for _, row := range rows {
		said := texts(g.rows[row])
		if len(said) < 3 {
			if filled == 0 {
				above = append(above, said...)
			}
			continue
		}
		if filled++; slices.ContainsFunc(nameCells(g, said), func(text string) bool { return len(text) < 24 && s.namesRoute(text) }) {
			routes++
		} else if routes == 0 && !isFurniture(said) && (headingRow < 0 || len(said) > len(texts(g.rows[headingRow]))) {
			headingRow = row
		}
	}
	title, _ := s.titleIn(above)
	isIndex := headingRow >= 0 && slices.ContainsFunc(g.rows[headingRow], func(text string) bool { return strings.HasPrefix(loose(text), "foglio") })
	underTitle := title != nil && first <= 1 && filled > 2 && g.isRuled()
	if isAside(above) || isIndex || !underTitle && (routes == 0 || 2*routes < filled-1) {
		return
	}
	part := Part{Place: g.stretch(first, end-1), Why: message.New("cannot read this table: its headings are not known")}
	if title == nil && s.Table != "" {
		title = s.design.Table(s.Table)
	} else if title != nil {
		part.Table = title.Name
	}
	s.report.Unread = append(s.report.Unread, part)
	if title != nil && headingRow >= 0 {
		l := s.forms[slices.IndexFunc(s.forms, func(f form) bool { return f.Table == title })].match(readHeadings(nil, g.rows[headingRow]), s.mapped)
		l.row = headingRow
		s.noteStrange(&piece{grid: g, layout: l, first: headingRow + 1, end: end})
	}
}
