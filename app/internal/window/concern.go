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
	groups   map[string]bool
	sections map[string]bool
	stations map[derive.StationIndex]bool
}

// concerning returns nil if the objects are none that tables speak of. It goes by
// names, since the design may be of an earlier state of the project.
func concerning(d *derive.Design, p station.Project, selection []station.Ref) *concern {
	if d == nil {
		return nil
	}
	c, found := &concern{d, map[derive.RouteIndex]bool{}, map[string]bool{}, map[string]bool{}, map[derive.StationIndex]bool{}}, false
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
	if c.groups[string(id)] = true; ok {
		c.add(c.design.RoutesHolding(station.Lie{Group: g, Position: station.Normal}))
		c.add(c.design.RoutesHolding(station.Lie{Group: g, Position: station.Reverse}))
	}
	return ok
}

func (c *concern) addSection(id station.SectionID) bool {
	s, ok := c.design.FindSection(id)
	if c.sections[string(id)] = true; ok {
		c.add(c.design.RoutesOver(s))
	}
	return ok
}

func (c *concern) row(t *table.Table, i int) bool {
	if c.stations[c.design.RowStation(t.Name, i)] || t.Name == table.Normalita && len(c.stations) == 0 {
		return true
	}
	if t.Name == table.Carrelli || t.Name == table.PercorsiCarrelli {
		path, _ := c.design.ResolveTrolley(t.Rows[i].Key, nil) // Rows are made from the paths.
		return slices.ContainsFunc(c.design.RoutesFrom(c.design.Trolleys[path].From), func(r derive.RouteIndex) bool {
			return c.routes[r] && c.design.Routes[r].Path[0] == c.design.Trolleys[path].Path[0] && c.design.Routes[r].To == c.design.Trolleys[path].To
		})
	}
	if t.Name != table.Immobilizzazione {
		return slices.ContainsFunc(c.design.RowRoutes(t.Name, i), func(r derive.RouteIndex) bool { return c.routes[r] })
	}
	return c.groups[t.Rows[i].Key] || slices.ContainsFunc(t.Rows[i].Cells[1:], func(cell table.Cell) bool {
		return slices.ContainsFunc(cell.Entries, func(e table.Entry) bool { return c.sections[e.Name] })
	})
}
