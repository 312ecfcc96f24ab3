package logic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// This file holds what other routes can refuse a route for: its points, its incompatibilities and its sections.

func (c *compiler) pointsAvailable(i int) []Expr {
	var terms []Expr
	for _, hold := range c.Routes[i].Holds {
		terms = append(terms, c.cite(c.available(hold.Lie), Citation{Cell: hold.Cell}))
	}
	return terms
}

// exclusions gives, for each route, a term for each cell of its own row.
// Inibizione stands in one row and binds both ways.
func (c *compiler) exclusions() [][]Expr {
	terms := make([][]Expr, len(c.Routes))
	var cell []Expr
	for i := range c.Routes {
		entries := c.Design.Exclusions(derive.RouteIndex(i))
		for n, entry := range entries {
			citation := Citation{entry.Cell, entry.Relation}
			cell = append(cell, c.sectionLatch(entry.Route, entry.Until).Before().Not())
			if n+1 == len(entries) || entries[n+1].Cell != entry.Cell {
				terms[i], cell = append(terms[i], c.cite(c.and(cell...), citation)), cell[:0]
			}
			if entry.Relation == derive.InibizioneLiberoTransito {
				terms[entry.Route] = append(terms[entry.Route], c.cite(c.Routes[i].Active.Before().Not(), citation))
			}
		}
	}
	c.excludeFouling(terms)
	return terms
}

// sectionLatch returns the latch by which a route holds a section. For None, or a
// section of its exit zone, that is the latch that lasts until it is at rest.
func (l *Logic) sectionLatch(r derive.RouteIndex, s station.SectionIndex) Var {
	if !slices.Contains(l.Design.Routes[r].Exit.Sections, s) {
		for _, passage := range slices.Backward(l.Routes[r].Passages) {
			if passage.Section == s {
				return passage.Held
			}
		}
	}
	return l.Routes[r].Active
}

// needMarks says which sections, lies and routes concern the route or trolley path being compiled. An entry counts
// while it equals that one's index plus one, so nothing needs clearing.
type needMarks struct{ sections, lies, routes []int }

func newNeedMarks(d *derive.Design) needMarks {
	return needMarks{make([]int, len(d.Sections)), make([]int, 2*len(d.Groups)), make([]int, len(d.Routes))}
}

// lastLatchOver returns the latch by which a route holds the last of the sections that bear a
// mark. Sections are released in order, so that one speaks for all.
func (c *compiler) lastLatchOver(r derive.RouteIndex, marks []int, mark int) Var {
	passages := c.Routes[r].Passages
	if !slices.ContainsFunc(c.Design.Routes[r].Exit.Sections, func(s station.SectionIndex) bool { return marks[s] == mark }) {
		for p := len(passages) - 1; p >= 0; p-- {
			if marks[passages[p].Section] == mark {
				return passages[p].Held
			}
		}
	}
	return c.Routes[r].Active
}

// sectionsReleased adds a term for each route that shares a section with route i, and that points keep apart from it.
// Such a pair stands in no table. But a train frees the points as it passes, and its route may then still hold the
// shared section.
func (c *compiler) sectionsReleased(i int, differentiated []derive.RouteIndex, marks needMarks, terms []Expr) []Expr {
	route, mark := &c.Design.Routes[i], i+1
	for _, s := range slices.Concat(route.Sections, route.Exit.Sections) {
		marks.sections[s] = mark
	}
	for _, hold := range c.Routes[i].Holds {
		marks.lies[hold.Index()] = mark
	}
	for _, o := range differentiated {
		last := c.lastLatchOver(o, marks.sections, mark)
		covered := slices.ContainsFunc(c.heldBy[last], func(lie station.Lie) bool { return marks.lies[lie.Opposite().Index()] == mark })
		if !covered {
			terms = append(terms, last.Before().Not())
		}
	}
	return terms
}
