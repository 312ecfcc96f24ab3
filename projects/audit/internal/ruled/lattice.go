package ruled

import (
	"slices"
	"sort"

	"itinera/internal/pdf"
)

// A page with more tables than this, or a web with more places, is a drawing. Its text stays outside any table.
const (
	mostTables = 400
	mostPlaces = 200_000
)

// lattice is a table while it is found: the places between its xs and ys, each with its cell.
type lattice struct {
	xs, ys []float64
	cells  []*Cell
}

// stops lists where some sorted rules lie. Where those across them run on past the last, the table has no outer rule.
func stops(rules, across []rule) (places []float64) {
	for _, r := range rules {
		places = append(places, r.at)
	}
	low, high := places[0], places[len(places)-1]
	for _, r := range across {
		low, high = min(low, r.from), max(high, r.to)
	}
	if high > places[len(places)-1]+2*touch {
		places = append(places, high)
	}
	if low < places[0]-2*touch {
		places = slices.Insert(places, 0, low)
	}
	return slices.Compact(places)
}

func divides(rules []rule, at, middle float64) bool {
	_, near := between(rules, at, at)
	return slices.ContainsFunc(near, func(r rule) bool { return r.from <= middle && middle <= r.to })
}

func newLattice(web rules) *lattice {
	if len(web.level) == 0 || len(web.upright) == 0 {
		return nil
	}
	l := &lattice{xs: stops(web.upright, web.level), ys: stops(web.level, web.upright)}
	width, height := len(l.xs)-1, len(l.ys)-1
	if width < 2 || height < 1 || width*height > mostPlaces {
		return nil
	}
	merged := newSets(width * height)
	for i := range merged {
		b := l.place(i)
		if i%width > 0 && !divides(web.upright, b.Left, b.Centre().Y) {
			merged.join(i-1, i)
		}
		if i >= width && !divides(web.level, b.Top, b.Centre().X) {
			merged.join(i-width, i)
		}
	}
	l.cells = make([]*Cell, len(merged))
	for i := range l.cells {
		root := merged.root(i)
		if l.cells[root] == nil {
			l.cells[root] = &Cell{Box: l.place(i)}
		}
		l.cells[i] = l.cells[root]
		l.cells[i].Box = l.cells[i].Box.Union(l.place(i))
	}
	return l
}

func (l *lattice) place(i int) pdf.Box {
	x, y := i%(len(l.xs)-1), i/(len(l.xs)-1)
	return pdf.Box{Left: l.xs[x], Top: l.ys[y], Right: l.xs[x+1], Bottom: l.ys[y+1]}
}

func (l *lattice) box() pdf.Box { return l.place(0).Union(l.place(len(l.cells) - 1)) }

// cellAt returns nil for a point outside.
func (l *lattice) cellAt(p pdf.Point) *Cell {
	x, y := sort.SearchFloat64s(l.xs, p.X), sort.SearchFloat64s(l.ys, p.Y)
	if x == 0 || y == 0 || x == len(l.xs) || y == len(l.ys) {
		return nil
	}
	return l.cells[(y-1)*(len(l.xs)-1)+x-1]
}

// rulesOff reports whether a box is within the table's rows, and not just within a frame round the sheet.
func (l *lattice) rulesOff(b pdf.Box) bool {
	cell := l.cellAt(b.Centre())
	return cell != nil && (cell.Box.Width() < 0.9*l.box().Width() || cell.Box.Height() < 0.5*l.box().Height())
}

// table reads the cells, and turns their boxes back to the page's.
func (l *lattice) table(turn pdf.Turn) Table {
	t := Table{Box: l.box().Turned(turn), Rows: slices.Collect(slices.Chunk(l.cells, len(l.xs)-1))}
	for _, x := range l.xs {
		t.Edges = append(t.Edges, x-l.xs[0])
	}
	done := map[*Cell]bool{}
	for _, cell := range l.cells {
		if !done[cell] {
			cell.Text, cell.Struck = cellText(cell.glyphs)
			cell.Box, cell.glyphs, done[cell] = cell.Box.Turned(turn), nil, true
		}
	}
	return t
}
