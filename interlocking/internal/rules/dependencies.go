package rules

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/station"
)

// FindZone looks a zone up by id.
func (g *Ground) FindZone(id station.ZoneID) (station.ZoneIndex, bool) {
	i := slices.IndexFunc(g.Project.Zones, func(z station.Zone) bool { return z.ID == id })
	return station.ZoneIndex(i), i >= 0
}

// FindLevelCrossing looks a level crossing up by id.
func (g *Ground) FindLevelCrossing(id station.LevelCrossingID) (station.LevelCrossingIndex, bool) {
	i := slices.IndexFunc(g.Project.LevelCrossings, func(c station.LevelCrossing) bool { return c.ID == id })
	return station.LevelCrossingIndex(i), i >= 0
}

func (g *Ground) zonesOf(sections []station.SectionIndex) (zones []station.ZoneIndex) {
	for _, s := range sections {
		for _, z := range g.Sections[s].Zones {
			zones = appendNew(zones, z)
		}
	}
	return zones
}

// Protected picks the level crossings that signals must protect: all but the automatic ones.
func (g *Ground) Protected(crossings []station.LevelCrossingIndex) []station.LevelCrossingIndex {
	return slices.DeleteFunc(slices.Clone(crossings), func(c station.LevelCrossingIndex) bool { return g.Project.LevelCrossings[c].Automatic })
}

// ApproachTo lists the sections of a line that a train in a heading occupies up to
// and on a level crossing's node. It returns Line None for a node inside a station.
func (g *Ground) ApproachTo(n station.NodeIndex, from int) Block {
	back := g.Nodes[n].Out[from]
	approach := g.LineOf(back.Back())
	if s := g.SectionOf(g.Nodes[n].Out[1-from].Track()); s != station.None {
		approach.Sections = append(approach.Sections, s)
	}
	for range g.Project.Tracks {
		if g.LineOf(back).Line == station.None {
			break
		}
		if s := g.SectionOf(back.Track()); s != station.None {
			approach.Sections = appendNew(approach.Sections, s)
		} else {
			approach.Undetected = true
		}
		if len(g.Turns(back)) == 0 {
			approach.Undetected = true
			break
		}
		back = g.Turns(back)[0].Onto
	}
	return approach
}

// LineOnto returns the line that a train route leads onto, with Line None if it leads onto none.
func (d *Layout) LineOnto(r RouteIndex) Block {
	if route := &d.Routes[r]; route.IsTrain() && route.Ending == OnLine {
		return d.LineBeyond(route.last())
	}
	return Block{Line: station.None}
}

// DependenciesOf applies the rules: the level crossings up to the next signal and in the
// exit zone, the keys of the points that the route holds, and the zones and berths that it enters.
func (d *Layout) DependenciesOf(r RouteIndex) conditions.Dependencies {
	route, needs := &d.Routes[r], conditions.Dependencies{Line: d.LineOnto(r).Line}
	if len(d.Project.LevelCrossings) > 0 {
		for _, step := range slices.Concat(route.Path, route.Exit.Path) {
			if c := d.LevelCrossingAt(d.Start(step)); c != station.None {
				needs.Crossings = appendNew(needs.Crossings, c)
			}
		}
		if needs.Line != station.None {
			way := Way{}
			d.lookAhead(&way, route.last(), map[station.Step]bool{})
			for _, c := range way.Crossings {
				needs.Crossings = appendNew(needs.Crossings, c)
			}
		}
		needs.Crossings = d.Protected(needs.Crossings)
	}
	for k, key := range d.Keys {
		needed := key.Kind == station.BerthKey && route.needs(key.Sections[0])
		for lie := range route.Holds() {
			needed = needed || lie.Group == key.Group
		}
		if needed {
			needs.Keys = append(needs.Keys, KeyIndex(k))
		}
	}
	if len(d.Project.Zones) > 0 {
		needs.Zones = d.zonesOf(slices.Concat(route.Sections, route.Exit.Sections))
	}
	return needs
}
