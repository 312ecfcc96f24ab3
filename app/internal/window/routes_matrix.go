package window

import (
	"cmp"
	"slices"

	"itinera/app/internal/locale"
	"itinera/editor/grid"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// ends names a pair as the project file does, so that it is known again after an edit.
type ends struct {
	from station.SignalID
	to   string
}

// pairMatrix holds the origins of one kind of route against their ends.
type pairMatrix struct {
	design  *derive.Design
	origins []station.SignalID
	ends    []string
	pairs   map[ends]derive.PairState
}

func endsOf(d *derive.Design, pair derive.Pair) ends {
	from, to := d.PairIDs(pair)
	return ends{from, to}
}

func newPairMatrix(d *derive.Design, kind derive.Kind, stationName string) pairMatrix {
	m := pairMatrix{design: d, pairs: map[ends]derive.PairState{}}
	if d == nil {
		return m
	}
	for _, p := range d.Pairs() {
		if e := endsOf(d, p.Pair); p.Kind == kind && isOf(d, d.StationOfSignal(p.From), stationName) {
			m.pairs[e], m.origins, m.ends = p, append(m.origins, e.from), append(m.ends, e.to)
		}
	}
	m.origins, m.ends = inCountingOrder(m.origins), inCountingOrder(m.ends)
	m.gather()
	return m
}

// gather brings together the origins that have the same first end, and their ends. The two
// directions through a station then make two blocks, and not a chequerboard.
func (m pairMatrix) gather() {
	originBlock, endBlock := map[station.SignalID]int{}, map[string]int{}
	for _, from := range m.origins {
		originBlock[from] = slices.IndexFunc(m.ends, func(to string) bool { return m.joins(ends{from, to}) })
	}
	slices.SortStableFunc(m.origins, func(a, b station.SignalID) int { return originBlock[a] - originBlock[b] })
	for _, to := range m.ends {
		endBlock[to] = originBlock[m.origins[slices.IndexFunc(m.origins, func(from station.SignalID) bool { return m.joins(ends{from, to}) })]]
	}
	slices.SortStableFunc(m.ends, func(a, b string) int { return endBlock[a] - endBlock[b] })
}

func (m pairMatrix) joins(e ends) bool {
	_, joined := m.pairs[e]
	return joined
}

// inCountingOrder sorts names, each once, so that S9 comes before S10.
func inCountingOrder[Name ~string](names []Name) []Name {
	slices.SortFunc(names, func(a, b Name) int { return cmp.Or(len(a)-len(b), cmp.Compare(a, b)) })
	return slices.Compact(names)
}

// at returns the ends of a cell. Those of the column of origins have no end.
func (m pairMatrix) at(cell grid.Position) ends {
	e := ends{from: m.origins[cell.Row]}
	if cell.Column > 0 {
		e.to = m.ends[cell.Column-1]
	}
	return e
}

func (m pairMatrix) cellOf(e ends) (grid.Position, bool) {
	cell := grid.Position{Row: slices.Index(m.origins, e.from), Column: 1 + slices.Index(m.ends, e.to)}
	return cell, cell.Row >= 0
}

// allSuppressed reports whether a suppression would take nothing more from the matrix.
func (m pairMatrix) allSuppressed(s station.Suppression) bool {
	for e, p := range m.pairs {
		if s.Covers(e.from, e.to) && !p.Suppressed {
			return false
		}
	}
	return true
}

func (m pairMatrix) model() grid.Model {
	model := grid.Model{Rows: len(m.origins), Frozen: 1, Compact: true, Columns: []grid.Column{{Heading: locale.T("Origin")}}}
	for _, end := range m.ends {
		model.Columns = append(model.Columns, grid.Column{Heading: end})
	}
	model.Cell = func(row, column int) grid.Cell {
		switch p, joined := m.pairs[m.at(grid.Position{Row: row, Column: column})]; {
		case column == 0:
			return grid.Cell{Text: string(m.origins[row])}
		case !joined:
			return grid.Cell{}
		case len(p.Routes) == 0:
			return grid.Cell{Text: "×", Marked: true}
		default:
			return grid.Cell{Text: message.Number(len(p.Routes)), Tint: plan.InkRoute, Marked: p.OwnPreferred || p.Alternatives > 0}
		}
	}
	return model
}
