package audit

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
)

// survey finds the tables of a document.
type survey struct {
	*reader
	Options
	forms []form
	// stems holds those of all our headings, and mapped the columns that were named by hand.
	stems  map[string]bool
	mapped map[string]string
	// identities counts our rows of each identity, and met those of the document so far.
	identities, met map[*table.Table]map[string]int

	pieces []*piece
	report Report
}

// piece is the rows of a table that stand together on one page or sheet.
type piece struct {
	*grid
	layout
	// first and end bound the rows under the headings.
	first, end int
	title      string
	theirs     []theirRow
	// passed lists the rows that are not the table's.
	passed []int
}

func (p *piece) place() Place { return p.stretch(min(p.row, p.first), max(p.first, p.end)-1) }

// complements reports whether two pieces hold different columns of a table that is too wide for one page.
func (p *piece) complements(other *piece) bool {
	for column := p.table.Frozen; column < len(p.places); column++ {
		if p.places[column] >= 0 && other.places[column] >= 0 {
			return false
		}
	}
	return true
}

func newSurvey(d *derive.Design, options Options) *survey {
	s := &survey{
		reader: newReader(d), Options: options, stems: map[string]bool{}, mapped: map[string]string{},
		identities: map[*table.Table]map[string]int{}, met: map[*table.Table]map[string]int{},
	}
	for theirs, ours := range options.Headings {
		s.mapped[stem(theirs)], s.stems[stem(theirs[strings.LastIndex(theirs, ":")+1:])], s.stems[stem(theirs)] = ours, true, true
	}
	for _, t := range d.AllTables() {
		f := form{Table: t}
		for _, column := range t.Columns {
			f.spellings = append(f.spellings, spell(column))
			s.stems[stem(column.Key)], s.stems[stem(column.Heading)] = true, true
		}
		s.forms, s.met[t] = append(s.forms, f), map[string]int{}
	}
	delete(s.stems, "")
	return s
}

func (s *survey) ourRows(t *table.Table) map[string]int {
	if s.identities[t] == nil {
		s.identities[t] = map[string]int{}
		for row := range t.Rows {
			s.identities[t][ourIdentity(t, row)]++
		}
	}
	return s.identities[t]
}

// head is a row of headings, as each table would read it, the best first.
type head []layout

func (s *survey) isHeading(text string) bool {
	return len(text) > 2 && (text[0] < '0' || text[0] > '9') && s.stems[stem(text)]
}

// headAt returns nil for a row that is not headings.
func (s *survey) headAt(g *grid, row int) (h head) {
	if slices.Contains(g.rows[row], table.Empty) || !slices.ContainsFunc(g.rows[row], s.isHeading) || beginsNotes(texts(g.rows[row])) {
		return nil
	}
	above := row - 1
	for above >= 0 && isBlank(g.rows[above]) {
		above--
	}
	var groups []string
	if above >= 0 {
		groups = g.rows[above]
	}
	headings := readHeadings(groups, g.rows[row])
	for _, f := range s.forms {
		l := f.match(headings, s.mapped)
		if l.row = row; l.hasIdentity() || l.matched >= 3 {
			h = append(h, l)
		}
	}
	slices.SortStableFunc(h, func(a, b layout) int { return b.matched - a.matched })
	return h
}

// heads finds a grid's headings. Of rows that follow each other, the one that names the most columns counts.
func (s *survey) heads(g *grid) (heads []head) {
	const mostRows = 3
	for row := range g.rows {
		h, last := s.headAt(g, row), len(heads)-1
		switch {
		case h == nil:
		case last < 0 || row-heads[last][0].row >= mostRows || !g.isHeadingsBetween(heads[last][0].row, row):
			heads = append(heads, h)
		case h[0].matched > heads[last][0].matched, h[0].matched == heads[last][0].matched && h[0].fills(g.rows[row]):
			heads[last] = h
		}
	}
	return heads
}

// fills reports whether a row has the headings itself, and not just above it.
func (l layout) fills(row []string) bool {
	return !slices.ContainsFunc(l.places, func(place int) bool { return place >= 0 && at(row, l.headings[place].first) == "" })
}

// isHeadingsBetween reports whether all rows between two are groups of headings, which share a cell with one of them.
func (g *grid) isHeadingsBetween(first, last int) bool {
	return !slices.ContainsFunc(g.rows[first+1:last], func(row []string) bool {
		return !slices.ContainsFunc(texts(row), func(text string) bool { return slices.Contains(g.rows[first], text) })
	})
}

// readLeaf takes the reading in which the most headings are found.
func (s *survey) readLeaf(l leaf) {
	var best reading
	var bestHeads [][]head
	most := -1
	for _, r := range l.readings {
		heads, score := make([][]head, len(r.grids)), 0
		for i, g := range r.grids {
			heads[i] = s.heads(g)
			for _, h := range heads[i] {
				if slices.ContainsFunc(h, layout.hasIdentity) {
					score += h[0].matched
				}
			}
		}
		if score > most {
			best, bestHeads, most = r, heads, score
		}
	}
	pieces, unread := len(s.pieces), len(s.report.Unread)
	for i, g := range best.grids {
		s.readGrid(g, bestHeads[i])
	}
	if why := l.unreadable; !why.IsZero() {
		s.report.Unread = append(s.report.Unread, Part{Place: l.Place, Why: why})
	} else if s.looksLikeTable(best.lines) {
		s.report.Unread = append(s.report.Unread, Part{Place: l.Place, Why: message.New("a table with no rules between its columns, so they cannot be told apart")})
	}
	if !l.skipped.IsZero() {
		s.report.Skipped = append(s.report.Skipped, Part{Place: l.Place, Why: l.skipped})
	}
	if l.readings != nil && len(s.pieces) == pieces && len(s.report.Unread) == unread {
		s.report.Skipped = append(s.report.Skipped, Part{Place: l.Place, Why: message.New("no table of conditions")})
	}
}

func (s *survey) readGrid(g *grid, heads []head) {
	// top is where the next head's groups begin.
	top := func(i int) int {
		if i == len(heads) {
			return len(g.rows)
		}
		h := heads[i][0]
		row := h.row
		for row > 0 && (i == 0 || row-1 > heads[i-1][0].row) && s.isOverHeadings(g.rows[row-1], h) {
			row--
		}
		return row
	}
	if end := top(0); end > 0 && !s.carryOn(g, end) {
		s.suspect(g, 0, end)
	}
	for i, h := range heads {
		above := slices.Clone(g.caption)
		if i > 0 {
			above = nil
		}
		const mostTitleRows = 8
		for row := max(0, h[0].row-mostTitleRows); row < h[0].row; row++ {
			if i == 0 || row > heads[i-1][0].row {
				above = append(above, strings.Join(texts(g.rows[row]), " "))
			}
		}
		s.readHead(g, h, above, top(i+1))
	}
}

// isOverHeadings reports whether a row holds the groups of some headings.
func (s *survey) isOverHeadings(row []string, l layout) bool {
	return slices.ContainsFunc(texts(row), func(text string) bool {
		return s.isHeading(text) || slices.ContainsFunc(l.table.Columns, func(c table.Column) bool { return c.Group != "" && stem(c.Group) == stem(text) })
	})
}

func (s *survey) readHead(g *grid, h head, above []string, end int) {
	p := s.identify(g, h, above, end)
	if p != nil && s.hasUnruledRows(p) {
		s.report.Unread = append(s.report.Unread, Part{Place: p.place(), Table: p.table.Name, Why: message.New("a table with no rules between its rows, so they cannot be told apart")})
		return
	}
	if p != nil && s.isOutOfStep(p) {
		s.report.Unread = append(s.report.Unread, Part{Place: p.place(), Table: p.table.Name, Why: message.New("cannot read this table: its headings do not fit its columns")})
		s.noteStrange(p)
		return
	}
	if p != nil {
		s.accept(p)
		return
	}
	best := h[0]
	if i := slices.IndexFunc(h, func(l layout) bool { return l.table.Name == s.Table && l.matched == best.matched }); i >= 0 {
		best = h[i]
	}
	if best.hasIdentity() || best.matched < 3 || isAside(above) {
		s.suspect(g, best.row, end)
		return
	}
	missing := identityColumns(best.table)[slices.IndexFunc(identityColumns(best.table), func(column int) bool { return best.places[column] < 0 })]
	p = &piece{grid: g, layout: best, first: best.row + 1, end: end}
	s.report.Unread = append(s.report.Unread, Part{Place: p.place(), Table: best.table.Name, Why: message.New(`cannot read this table: no heading is surely "{1}"`, best.table.Columns[missing].Key)})
	s.noteStrange(p)
}

func (s *survey) accept(p *piece) {
	s.pieces = append(s.pieces, p)
	for _, row := range p.theirs {
		s.met[p.table][row.key]++
	}
	if len(p.passed) > 0 {
		s.suspect(p.grid, p.passed[0], p.passed[len(p.passed)-1]+1, p.passed...)
	}
}

// carryOn reads rows that have no headings over them as the rest of the table before, if their columns are ruled alike.
func (s *survey) carryOn(g *grid, end int) bool {
	if len(s.pieces) == 0 || !g.isRuled() || isAside(g.caption) {
		return false
	}
	last := s.pieces[len(s.pieces)-1]
	if last.leaf.Page < g.leaf.Page-1 || len(last.edges) != len(g.edges) {
		return false
	}
	p := &piece{grid: g, layout: last.layout, end: end, title: last.title}
	p.row = 0
	s.readRows(p)
	if !slices.ContainsFunc(p.theirs, s.isOfTable) {
		return false
	}
	// A table of as many columns, ruled otherwise, must show that its rows are the same table's.
	if !slices.EqualFunc(last.edges, g.edges, func(a, b float64) bool { return math.Abs(a-b) < 3 }) && 2*s.newRows(p) <= len(p.theirs) {
		return false
	}
	s.accept(p)
	return true
}

// newRows counts the rows of a piece that are ours, and that the document has not had yet.
func (s *survey) newRows(p *piece) (count int) {
	for _, row := range p.theirs {
		if key := row.key; s.met[p.table][key] < s.ourRows(p.table)[key] {
			count++
		}
	}
	return count
}

// hasUnruledRows reports whether the names of several rows stand in one cell.
func (s *survey) hasUnruledRows(p *piece) bool {
	column, most := identityColumns(p.table)[0], 1
	if !hasNameColumn(p.table) {
		most = 4 // A chain of aspects may pass several home signals.
	}
	return p.isRuled() && p.table.Columns[column].Content.NamesObject() && slices.ContainsFunc(p.theirs, func(row theirRow) bool {
		names := row.entries(column)
		return len(names) > most && !slices.ContainsFunc(names, func(e table.Entry) bool { return !s.isKnown(e.String(), p.table, column) })
	})
}

// isOutOfStep reports whether a heading of ours is left over, and the names under those that were matched are mostly not ours.
func (s *survey) isOutOfStep(p *piece) bool {
	return s.hasLeftOver(p) && 2*s.knownRows(p) < len(p.theirs)
}

func (s *survey) hasLeftOver(p *piece) bool {
	for place, h := range p.headings {
		if !slices.Contains(p.places, place) && slices.ContainsFunc(p.table.Columns, func(c table.Column) bool { return stem(c.Heading) == h.heading }) {
			return true
		}
	}
	return false
}

// knownRows counts the rows of a piece that have the name of one of ours.
func (s *survey) knownRows(p *piece) (count int) {
	for _, row := range p.theirs {
		count += min(1, s.ourRows(p.table)[row.key])
	}
	return count
}

// noteStrange records the headings of a piece that are none of ours, and reports whether any has entries under it.
func (s *survey) noteStrange(p *piece) (filled bool) {
	for place, h := range p.headings {
		if slices.Contains(p.places, place) || h.text == "" {
			continue
		}
		filled = filled || slices.ContainsFunc(p.rows[p.first:max(p.first, p.end)], func(row []string) bool {
			return !isEmptyMark(at(row, h.first)) && !isFurniture(texts(row))
		})
		strange := Heading{Text: cmp.Or(p.name(place), h.text), Table: p.table.Name, Place: p.cell(p.row, h.first)}
		for column, c := range p.table.Columns {
			if p.places[column] < 0 {
				strange.Candidates = append(strange.Candidates, c.Key)
			}
		}
		if !slices.ContainsFunc(s.report.Strange, func(other Heading) bool { return other.Text == strange.Text && other.Table == strange.Table }) {
			s.report.Strange = append(s.report.Strange, strange)
		}
	}
	return filled
}
