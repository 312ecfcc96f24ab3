// Package ruled finds the ruled tables on a page of a PDF. It knows nothing of what they mean.
//
// Lines that run through letters strike them out. The other lines are joined where they
// touch, and each web of them is a table. Its cells are the spaces that no line divides.
package ruled

import (
	"cmp"
	"slices"

	"itinera/internal/pdf"
)

// Cell is the space between rules.
type Cell struct {
	// Box is in the page's coordinates.
	Box pdf.Box
	// Text has a newline between lines. It lacks raised footnote marks, and what is Struck.
	Text, Struck string

	glyphs []glyph
}

// Table is a grid. A merged cell stands in each of the places that it covers.
type Table struct {
	Box pdf.Box
	// Edges are the distances of the columns' sides from the table's left.
	Edges []float64
	Rows  [][]*Cell
	// Caption holds the last lines of text above the table.
	Caption []string
}

// Layout is a page as it reads when held one way up.
type Layout struct {
	// Tables are in reading order.
	Tables []Table
	// Lines are the text that is in no table.
	Lines []string
}

// Turns lists the ways in which much of a page's text runs, the commonest first.
func Turns(page pdf.Page) []pdf.Turn {
	var counts [4]int
	for _, g := range page.Glyphs {
		counts[g.Turn]++
	}
	turns := []pdf.Turn{0, 1, 2, 3}
	slices.SortStableFunc(turns, func(a, b pdf.Turn) int { return counts[b] - counts[a] })
	commonest := turns[0]
	return slices.DeleteFunc(turns, func(t pdf.Turn) bool { return t != commonest && 20*counts[t] <= len(page.Glyphs) })
}

// Find reads a page so that text of the given turn runs from left to right.
func Find(page pdf.Page, turn pdf.Turn) (layout Layout) {
	back := 4 - turn
	glyphs, rules := upright(page.Glyphs, back), newRules(page.Rules, back)
	rules.strike(glyphs)
	lattices := rules.lattices()
	// Shading bounds cells only where lines do not: inside a ruled table it highlights words.
	shaded := false
	for _, fill := range page.Fills {
		if fill = fill.Turned(back); !slices.ContainsFunc(lattices, func(l *lattice) bool { return l.rulesOff(fill) }) {
			rules.addSides(fill)
			shaded = true
		}
	}
	if shaded {
		lattices = rules.lattices()
	}
	outside := lines(distribute(glyphs, lattices))
	for _, l := range outside {
		layout.Lines = append(layout.Lines, l.text)
	}
	slices.SortFunc(lattices, func(a, b *lattice) int { return cmp.Or(cmp.Compare(a.ys[0], b.ys[0]), cmp.Compare(a.xs[0], b.xs[0])) })
	for _, l := range inColumns(lattices) {
		t := l.table(turn)
		t.Caption = caption(l, lattices, outside)
		layout.Tables = append(layout.Tables, t)
	}
	return layout
}

// distribute gives each glyph to the smallest table that it is in, and returns those in none.
// A cell that holds a table is the sheet's frame, and takes no text.
func distribute(glyphs []glyph, lattices []*lattice) (outside []glyph) {
	area := func(l *lattice) float64 { return l.box().Width() * l.box().Height() }
	slices.SortFunc(lattices, func(a, b *lattice) int { return cmp.Compare(area(a), area(b)) })
	frames := map[*Cell]bool{}
	for i, inner := range lattices {
		for _, outer := range lattices[i+1:] {
			frames[outer.cellAt(inner.box().Centre())] = true
		}
	}
	for _, g := range glyphs {
		var cell *Cell
		for i := 0; i < len(lattices) && cell == nil; i++ {
			cell = lattices[i].cellAt(g.Centre())
		}
		if cell == nil || frames[cell] {
			outside = append(outside, g)
		} else {
			cell.glyphs = append(cell.glyphs, g)
		}
	}
	return outside
}

// inColumns reorders tables that are sorted from the top, so that one comes after all that are wholly to its left
// and beside it. That is how a long sheet is read.
func inColumns(lattices []*lattice) (ordered []*lattice) {
	for waiting := slices.Clone(lattices); len(waiting) > 0; {
		next := max(0, slices.IndexFunc(waiting, func(l *lattice) bool {
			return !slices.ContainsFunc(waiting, func(other *lattice) bool { return other.box().Right < l.box().Left })
		}))
		ordered, waiting = append(ordered, waiting[next]), slices.Delete(waiting, next, next+1)
	}
	return ordered
}

func caption(of *lattice, all []*lattice, outside []line) (texts []string) {
	const mostLines = 4
	box := of.box()
	isAbove := func(b pdf.Box) bool {
		return b.Centre().Y < box.Top && b.Bottom <= box.Top+touch && b.Left < box.Right && b.Right > box.Left
	}
	ceiling := -1e9
	for _, other := range all {
		if isAbove(other.box()) {
			ceiling = max(ceiling, other.box().Bottom)
		}
	}
	for _, l := range outside {
		// Two tables side by side have their titles on one line.
		over := slices.DeleteFunc(slices.Clone(l.phrases), func(p phrase) bool { return !isAbove(p.box) || p.box.Top < ceiling })
		if len(over) > 0 {
			texts = append(texts, joinPhrases(over))
		}
	}
	return texts[max(0, len(texts)-mostLines):]
}
