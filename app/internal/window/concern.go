package window

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// concern is the part of a design that some selected objects have a share in.
type concern struct {
	design   *derive.Design
	routes   map[derive.RouteIndex]bool
	groups   map[station.GroupIndex]bool
	sections map[station.SectionIndex]bool
	stations map[derive.StationIndex]bool
}

// concerning returns nil if the objects are none that tables speak of. It goes by
// names, since the design may be of an earlier state of the project.
func concerning(d *derive.Design, p station.Project, selection []station.Ref) *concern {
	if d == nil {
		return nil
	}
	c, found := &concern{d, map[derive.RouteIndex]bool{}, map[station.GroupIndex]bool{}, map[station.SectionIndex]bool{}, map[derive.StationIndex]bool{}}, false
	for _, ref := range selection {
		switch ref.Kind {
		case station.KindSignal:
			found = c.addSignal(p.Signals[ref.Index].ID) || found
		case station.KindPoints:
			found = c.addGroup(p.Points[ref.Index].GroupID()) || found
		case station.KindDerailer:
			found = c.addGroup(p.Derailers[ref.Index].GroupID()) || found
		case station.KindTrack:
			found = c.addSection(p.Tracks[ref.Index].Section) || found
		case station.KindZone:
			for _, id := range p.Zones[ref.Index].Sections {
				found = c.addSection(id) || found
			}
		case station.KindKey:
			found = c.addGroup(p.Keys[ref.Index].Points) || found
		case station.KindStation:
			if s, ok := d.FindStation(string(p.Stations[ref.Index].ID)); ok {
				c.stations[s], found = true, true
			}
		default:
		}
	}
	if !found {
		return nil
	}
	return c
}

func (c *concern) add(routes []derive.RouteIndex) {
	for _, r := range routes {
		c.routes[r] = true
	}
}

func (c *concern) addSignal(id station.SignalID) bool {
	s, ok := c.design.FindSignal(id)
	if c.design.HasRole(s, station.Distant) {
		s = c.design.SignalWay(s).Next
	}
	for r, route := range c.design.AllRoutes() {
		c.routes[r] = c.routes[r] || s != station.None && (route.From == s || route.To == s)
	}
	return ok
}

func (c *concern) addGroup(id station.GroupID) bool {
	g, ok := c.design.FindGroup(id)
	if ok {
		c.groups[g] = true
		c.add(c.design.RoutesHolding(station.Lie{Group: g, Position: station.Normal}))
		c.add(c.design.RoutesHolding(station.Lie{Group: g, Position: station.Reverse}))
	}
	return ok
}

func (c *concern) addSection(id station.SectionID) bool {
	s, ok := c.design.FindSection(id)
	if ok {
		c.sections[s] = true
		c.add(c.design.RoutesOver(s))
	}
	return ok
}

func (c *concern) row(t *table.Table, i int) bool {
	subject := c.design.RowSubject(t.Name, i)
	return c.stations[subject.Station] || subject.Throughout && len(c.stations) == 0 ||
		hasAny(c.routes, subject.Routes) || hasAny(c.routes, subject.Beside) || hasAny(c.groups, subject.Groups) || hasAny(c.sections, subject.Sections)
}

func hasAny[T comparable](set map[T]bool, items []T) bool {
	return slices.ContainsFunc(items, func(item T) bool { return set[item] })
}
