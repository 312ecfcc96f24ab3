package derive

import (
	"slices"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// KeyIndex is a key's place in Design.Keys.
type KeyIndex int32

// Key is an entry of `keys` or, after those, the key of a V407 berth.
type Key struct {
	ID      station.KeyID
	Kind    station.KeyKind
	Station StationIndex
	// Group is None unless the key frees points.
	Group    station.GroupIndex
	Zones    []station.ZoneIndex
	Sections []station.SectionIndex
	Signal   station.SignalID
}

func (d *deriver) findKeys() {
	for _, entry := range d.Project.Keys {
		key := Key{ID: entry.ID, Kind: entry.Kind, Group: station.None, Signal: entry.Signal}
		for _, id := range entry.Zones {
			z, _ := d.FindZone(id) // The graph's checks passed.
			key.Zones = append(key.Zones, z)
		}
		for _, id := range entry.Sections {
			s, _ := d.FindSection(id)
			key.Sections, key.Station = append(key.Sections, s), d.StationOf(d.Sections[s].Tracks[0])
		}
		if entry.Kind.FreesPoints() {
			key.Group, _ = d.FindGroup(entry.Points)
			key.Station = d.stationOfGroup(key.Group)
		}
		d.Keys = append(d.Keys, key)
	}
	for _, t := range d.Trolleys {
		if t.Movement != Entry || t.Berth == station.None || d.BerthKey(t.Berth) != station.None {
			continue
		}
		id := "ChS" + station.KeyID(d.Sections[t.Berth].ID)
		for _, taken := d.FindKey(id); taken; _, taken = d.FindKey(id) {
			id += "'"
		}
		d.Keys = append(d.Keys, Key{ID: id, Kind: station.BerthKey, Station: t.Station, Group: station.None, Sections: []station.SectionIndex{t.Berth}})
	}
}

// BerthKey returns the key of a V407 berth, or None.
func (d *Design) BerthKey(s station.SectionIndex) KeyIndex {
	return KeyIndex(slices.IndexFunc(d.Keys, func(k Key) bool { return k.Kind == station.BerthKey && k.Sections[0] == s }))
}

// FindKey looks a key up by id.
func (d *Design) FindKey(id station.KeyID) (KeyIndex, bool) {
	i := slices.IndexFunc(d.Keys, func(k Key) bool { return k.ID == id })
	return KeyIndex(i), i >= 0
}

// FindZone looks a zone up by id.
func (d *Design) FindZone(id station.ZoneID) (station.ZoneIndex, bool) {
	i := slices.IndexFunc(d.Project.Zones, func(z station.Zone) bool { return z.ID == id })
	return station.ZoneIndex(i), i >= 0
}

// FindLevelCrossing looks a level crossing up by id.
func (d *Design) FindLevelCrossing(id station.LevelCrossingID) (station.LevelCrossingIndex, bool) {
	i := slices.IndexFunc(d.Project.LevelCrossings, func(c station.LevelCrossing) bool { return c.ID == id })
	return station.LevelCrossingIndex(i), i >= 0
}

func (d *Design) zonesOf(sections []station.SectionIndex) (zones []station.ZoneIndex) {
	for _, s := range sections {
		for _, z := range d.Sections[s].Zones {
			zones = appendNew(zones, z)
		}
	}
	return zones
}

// Dependencies are what a route needs beyond its points and sections.
type Dependencies struct {
	// Line is None unless the route needs the block of a line.
	Line      LineIndex
	Crossings []station.LevelCrossingIndex
	Keys      []KeyIndex
	Zones     []station.ZoneIndex
}

// LineOnto returns the line that a train route leads onto, with Line None if it leads onto none.
func (d *Design) LineOnto(r RouteIndex) Block {
	if route := &d.Routes[r]; route.IsTrain() && route.Ending == OnLine {
		return d.LineBeyond(route.last())
	}
	return Block{Line: station.None}
}

// DependenciesOf applies the rules: the level crossings up to the next signal and in the
// exit zone, the keys of the points that the route holds, and the zones and berths that it enters.
func (d *Design) DependenciesOf(r RouteIndex) Dependencies {
	route, needs := &d.Routes[r], Dependencies{Line: d.LineOnto(r).Line}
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

// SettingTime is the longest that a route's points and level crossings can take.
func (d *Design) SettingTime(r RouteIndex) station.Seconds {
	if len(d.ListedDependencies(r).Crossings) > 0 {
		return max(d.Parameters.PointsTime, d.Parameters.LevelCrossingTime)
	}
	return d.Parameters.PointsTime
}

func (d *deriver) listDependencies(r RouteIndex, cells []table.Cell) {
	needs := d.DependenciesOf(r)
	put := func(column int, name string) {
		cells[column].Entries = append(cells[column].Entries, table.Entry{Name: name})
	}
	if needs.Line != station.None {
		put(blockColumn, d.Lines[needs.Line].Names[0])
	}
	for _, c := range needs.Crossings {
		put(crossingsColumn, string(d.Project.LevelCrossings[c].ID))
	}
	for _, k := range needs.Keys {
		put(keysColumn, string(d.Keys[k].ID))
	}
	for _, z := range needs.Zones {
		put(zonesColumn, string(d.Project.Zones[z].ID))
	}
	for _, cell := range cells[crossingsColumn : zonesColumn+1] {
		table.Sort(cell.Entries)
	}
}

// DependencyCell returns the cell of a route's row in itinerari that holds a content.
func (d *Design) DependencyCell(r RouteIndex, content table.Content) table.Address {
	return d.Routes[r].listCell(blockColumn + int(content-table.Blocks))
}

// ListedDependencies reads a route's dependencies from its edited row.
func (d *Design) ListedDependencies(r RouteIndex) Dependencies {
	needs, cells := Dependencies{Line: station.None}, d.Table(table.Itinerari).Rows[d.Routes[r].listRow].Cells
	if len(cells[blockColumn].Entries) > 0 {
		needs.Line = d.LineOnto(r).Line
	}
	for _, entry := range cells[crossingsColumn].Entries {
		c, _ := d.FindLevelCrossing(station.LevelCrossingID(entry.Name)) // Every entry was checked on its way in.
		needs.Crossings = append(needs.Crossings, c)
	}
	for _, entry := range cells[keysColumn].Entries {
		k, _ := d.FindKey(station.KeyID(entry.Name))
		needs.Keys = append(needs.Keys, k)
	}
	for _, entry := range cells[zonesColumn].Entries {
		z, _ := d.FindZone(station.ZoneID(entry.Name))
		needs.Zones = append(needs.Zones, z)
	}
	return needs
}
