package audit

import (
	"slices"
	"strings"

	"itinera/interlocking/table"
)

// identify tells which table some headings begin: by its title, its headings, its rows' names, and last by its cells.
func (s *survey) identify(g *grid, h head, above []string, end int) *piece {
	type evidence struct {
		*piece
		weights []int
	}
	var found []evidence
	title, line := s.titleIn(append([]string{g.leaf.Sheet}, above...))
	for _, l := range h {
		titled, asked := l.table == title, l.table.Name == s.Table
		if !l.hasIdentity() || 2*l.matched <= h[0].matched || !titled && l.matched < h[0].matched-1 {
			continue
		}
		// A few of a table's headings, as in the list of signals beside a plan, do not make it that table.
		// A table of routes may have few of our columns, or be cut into pages of a few.
		cut := l.matched > 2 && 2*l.matched > len(l.headings) && l.table.Columns[identityColumns(l.table)[0]].Content == table.RouteNames
		if few := 2*l.matched < len(l.table.Columns); few && !titled && (!asked && !cut || isAside(above)) {
			continue
		}
		p := &piece{grid: g, layout: l, first: l.row + 1, end: end}
		if titled {
			p.title = line
		}
		s.readRows(p)
		ours := s.knownRows(p)
		follows := len(s.pieces) > 0 && s.pieces[len(s.pieces)-1].table == l.table
		// A text is one table, unless it has several rows of headings.
		alone := asked && g.leaf.Sheet == "" && !g.isRuled() && len(s.pieces) == 0 && (ours > 0 || len(p.theirs) == 0)
		found = append(found, evidence{p, []int{
			weigh(titled), l.matched, ours, weigh(alone), s.newRows(p), l.matched - len(l.table.Columns),
			weigh(follows), agreement(p), weigh(asked), weigh(len(l.table.Rows) == len(p.theirs)),
		}})
	}
	if found == nil {
		return nil
	}
	return slices.MaxFunc(found, func(a, b evidence) int { return slices.Compare(a.weights, b.weights) }).piece
}

// weigh is 1 for true and 0 for false, to be compared or summed.
func weigh(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// agreement is minus the number of cells, in a piece's first rows, that differ from ours.
func agreement(p *piece) (score int) {
	const sample = 20
	theirs := p.theirs[:min(sample, len(p.theirs))]
	for i, row := range theirs {
		names := identityColumns(p.table)
		ours := slices.IndexFunc(p.table.Rows, func(r table.Row) bool {
			return !slices.ContainsFunc(names, func(column int) bool { return !slices.Equal(r.Cells[column].Entries, row.entries(column)) })
		})
		if ours >= 0 {
			_, differences := closest(p.table, ours, theirs, []int{i})
			score -= differences
		}
	}
	return score
}

// titleIn finds the last of some lines that has a table's title or name.
func (s *survey) titleIn(lines []string) (found *table.Table, line string) {
	for _, line := range slices.Backward(lines) {
		words := "-" + loose(line) + "-"
		whole := strings.TrimSuffix(loose(line[strings.LastIndex(line, ":")+1:]), "-segue")
		for _, f := range s.forms {
			title := loose(f.Title)
			has := whole == title || whole == string(f.Name) || strings.Contains(title, "-") && strings.Contains(words, "-"+title+"-")
			if has && (found == nil || len(f.Title) > len(found.Title)) {
				found = f.Table
			}
		}
		if found != nil {
			return found, line
		}
	}
	return nil, ""
}
