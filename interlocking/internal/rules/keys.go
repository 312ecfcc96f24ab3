package rules

import (
	"slices"

	"itinera/interlocking/station"
)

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

func (d *Layout) findKeys() {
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
func (d *Layout) BerthKey(s station.SectionIndex) KeyIndex {
	return KeyIndex(slices.IndexFunc(d.Keys, func(k Key) bool { return k.Kind == station.BerthKey && k.Sections[0] == s }))
}

// FindKey looks a key up by id.
func (d *Layout) FindKey(id station.KeyID) (KeyIndex, bool) {
	i := slices.IndexFunc(d.Keys, func(k Key) bool { return k.ID == id })
	return KeyIndex(i), i >= 0
}

// CountsForNormality reports whether the key is that of points with a machine, as nMD-LB asks.
func (k Key) CountsForNormality() bool { return k.Group != station.None && k.Kind != station.HandKey }
