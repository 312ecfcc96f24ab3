package logic

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// findFouling notes which routes pass foul of which sections. It declares no variable.
func (c *compiler) findFouling() {
	c.passers = make([][]derive.RouteIndex, len(c.Design.Sections))
	for r, route := range c.Design.AllRoutes() {
		c.fouling = append(c.fouling, c.fouledBy(route))
		for _, s := range c.fouling[r] {
			c.passers[s] = append(c.passers[s], r)
		}
	}
}

// fouledBy lists the sections beside a path that come within its clearance points. A trolley may not be detected there.
func (c *compiler) fouledBy(route *derive.Route) (sections []station.SectionIndex) {
	for _, guard := range c.Design.Fouling(route) {
		sections = append(sections, guard.Section)
	}
	return sections
}

// excludeFouling keeps a route from one that ends foul of it. They may share no section, and so stand in no table.
func (c *compiler) excludeFouling(terms [][]Expr) {
	d := c.Design
	for s, passers := range c.passers {
		for _, ender := range d.RoutesOver(station.SectionIndex(s)) {
			sections := d.Routes[ender].Sections
			for _, passer := range passers {
				if len(sections) > 0 && int(sections[len(sections)-1]) == s && (d.Routes[ender].IsTrain() || d.Routes[passer].IsTrain()) {
					terms[ender] = append(terms[ender], c.Routes[passer].IsSet.Before().Not())
					terms[passer] = append(terms[passer], c.Routes[ender].IsSet.Before().Not())
				}
			}
		}
	}
}
