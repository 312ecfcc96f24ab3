package logic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// This file holds what a route asks of zones, keys, lines, level crossings and trolleys.

// equipmentAllows lists what both the command and the signal need.
func (c *compiler) equipmentAllows(i int, when func(Var) Expr) (terms []Expr) {
	d, r, needs := c.Design, derive.RouteIndex(i), c.needs[i]
	for _, z := range needs.Zones {
		terms = append(terms, c.cite(when(c.Zones[z].Excluded.State).Not(), Citation{Cell: d.DependencyCell(r, table.Zones)}))
	}
	for _, k := range needs.Keys {
		terms = append(terms, c.cite(c.keyAllows(k, when), Citation{Cell: d.DependencyCell(r, table.Keys)}))
	}
	for _, l := range []derive.LineIndex{d.LineOnto(r).Line, d.LineBehind(d.Routes[i].From).Line} {
		if l != station.None {
			terms = append(terms, when(c.Lines[l].Inhibited.State).Not())
		}
	}
	return terms
}

// trolleysClearOf is true while no trolley path is set over a route's path or exit zone, or foul of it.
func (c *compiler) trolleysClearOf(i int, when func(Var) Expr) Expr {
	route := &c.Design.Routes[i]
	var terms []Expr
	for _, s := range slices.Concat(route.Sections, route.Exit.Sections) {
		terms = append(terms, when(c.TrolleyOn[s]).Not())
	}
	for _, s := range c.fouling[i] {
		for _, t := range c.Design.TrolleysOver(s) {
			terms = append(terms, when(c.Trolleys[t].IsSet).Not())
		}
	}
	return c.and(terms...)
}

// dependenciesFree is true while zones, keys, trolleys and the line let a route be commanded.
func (c *compiler) dependenciesFree(i int) Expr {
	trolleys := []Expr{c.trolleysClearOf(i, Var.Before)}
	for _, listed := range c.Design.TrolleysListed(derive.RouteIndex(i)) {
		trolleys = append(trolleys, c.cite(c.Trolleys[listed.Trolley].IsSet.Before().Not(), Citation{Cell: listed.Cell}))
	}
	// AnyTrolley is usually false, and then the machine skips the long list of trolley terms.
	terms := append(c.equipmentAllows(i, Var.Before), c.or(c.AnyTrolley.Before().Not(), c.and(trolleys...)))
	if block := c.blocks[i]; block.Line != station.None {
		terms = append(terms, c.Lines[block.Line].OutOfService.Before().Not(), c.mayRun(block.Line, block.Heading))
	}
	return c.and(terms...)
}

// dependenciesMet is true while zones, keys, trolleys and level crossings let a route's signal clear.
func (c *compiler) dependenciesMet(i int) Expr {
	crossings := c.cite(c.allClosed(c.needs[i].Crossings), Citation{Cell: c.Design.DependencyCell(derive.RouteIndex(i), table.LevelCrossings)})
	return c.and(append(c.equipmentAllows(i, Var.Now), crossings, c.trolleysClearOf(i, Var.Now))...)
}
