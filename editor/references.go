package editor

import (
	"slices"
	"strings"

	"itinera/interlocking/station"
)

// This file keeps what refers to the drawing in step with it.

// offTheDrawing returns a project without the objects that give names, so that every name left in it is a reference.
func offTheDrawing(p station.Project) station.Project {
	signals := p.Signals
	p.Nodes, p.Tracks, p.Points, p.Crossings, p.Derailers, p.Signals, p.Lines = nil, nil, nil, nil, nil, nil, nil
	for _, signal := range signals {
		if len(signal.Approach)+len(signal.ExitOptions) > 0 {
			p.Signals = append(p.Signals, station.Signal{Approach: signal.Approach, ExitOptions: signal.ExitOptions})
		}
	}
	return p
}

// forEachReference visits each name that something away from the drawing uses.
func (d *draft) forEachReference(visit func(space namespace, name string)) {
	respelt(func(space namespace, name string) string {
		visit(space, name)
		return name
	}, offTheDrawing(d.Project))
}

// existing lists, for each namespace that equipment refers to, the names that a project has.
func existing(p station.Project) (names [namespaces]map[string]bool) {
	for space := range names {
		names[space] = map[string]bool{}
	}
	for _, t := range p.Tracks {
		names[nodeNames][string(t.From)], names[nodeNames][string(t.To)], names[sectionNames][string(t.Section)] = true, true, true
	}
	for _, points := range p.Points {
		names[groupNames][string(points.GroupID())] = true
	}
	for _, derailer := range p.Derailers {
		names[groupNames][string(derailer.GroupID())] = true
	}
	for _, s := range p.Signals {
		names[signalNames][string(s.ID)] = true
	}
	for kind, space := range equipmentSpaces {
		for _, id := range idsOf(p, kind) {
			names[space][id] = true
		}
	}
	return names
}

func (d *draft) hasEquipment() bool {
	return len(d.Stations)+len(d.LineTracks)+len(d.LevelCrossings)+len(d.Zones)+len(d.Keys)+len(d.Regimes)+len(d.Adjacent)+len(d.Codes.Sections) > 0
}

// gone marks a reference to something that the edit removed.
const gone = "\x00"

func dropGone[Name ~string](names []Name) []Name {
	return slices.DeleteFunc(slices.Clone(names), func(name Name) bool { return name == gone })
}

// pruneEquipment drops references to what the edit removed, and then the equipment that has nothing
// left to stand on. A name that was wrong before stays, for the checks to report.
func (d *draft) pruneEquipment() {
	if !d.hasEquipment() {
		return
	}
	d.LineTracks = slices.DeleteFunc(d.LineTracks, func(l station.LineTrack) bool { return d.touched[l.Node] && d.between(l.Node, l.Toward) < 0 })
	before, now := existing(d.original), existing(d.Project)
	// Only the equipment is taken from this. An override that names what is gone stays, and lapses.
	marked := respelt(func(space namespace, name string) string {
		if name != "" && before[space][name] && !now[space][name] {
			return gone
		}
		return name
	}, offTheDrawing(d.Project))
	d.Stations, d.LineTracks, d.LevelCrossings, d.Zones = marked.Stations, marked.LineTracks, marked.LevelCrossings, marked.Zones
	d.Keys, d.Regimes, d.Adjacent, d.Codes = marked.Keys, marked.Regimes, marked.Adjacent, marked.Codes
	d.Stations = keepIf(d.Stations, func(s *station.Station) bool {
		s.Nodes = dropGone(s.Nodes)
		return len(s.Nodes) > 0
	})
	d.LevelCrossings = keepIf(d.LevelCrossings, func(c *station.LevelCrossing) bool {
		nodes := slices.DeleteFunc(dropGone(c.Nodes()), func(id station.NodeID) bool { return d.touched[id] && len(d.at[id]) != 2 })
		if len(nodes) > 0 && len(nodes) < len(c.Nodes()) {
			c.Node, c.Also = nodes[0], nodes[1:]
		}
		return len(nodes) > 0
	})
	d.Zones = keepIf(d.Zones, func(z *station.Zone) bool {
		z.Sections = dropGone(z.Sections)
		return len(z.Sections) > 0
	})
	d.Keys = keepIf(d.Keys, func(k *station.Key) bool {
		had := len(k.Sections)
		k.Sections, k.Signal = dropGone(k.Sections), station.SignalID(strings.TrimPrefix(string(k.Signal), gone))
		k.Zones = slices.DeleteFunc(dropGone(k.Zones), func(id station.ZoneID) bool {
			return now[zoneNames][string(id)] && !slices.ContainsFunc(d.Zones, func(z station.Zone) bool { return z.ID == id })
		})
		return k.Points != gone && (had == 0 || len(k.Sections) > 0)
	})
	for i, track := range d.LineTracks {
		d.LineTracks[i].Twin = station.LineTrackID(strings.TrimPrefix(string(track.Twin), gone))
	}
	d.Regimes = slices.DeleteFunc(d.Regimes, func(r station.Regime) bool { return r.Station == gone })
	d.Adjacent = slices.DeleteFunc(d.Adjacent, func(a station.Adjacency) bool { return a.Section == gone || a.Beside == gone })
	d.Codes.Sections = dropGone(d.Codes.Sections)
}

// keepIf filters a list in place. mend may change an object, and reports whether to keep it.
func keepIf[T any](objects []T, mend func(*T) bool) []T {
	kept := objects[:0]
	for i := range objects {
		if mend(&objects[i]) {
			kept = append(kept, objects[i])
		}
	}
	return kept
}

// inherit puts a part that was cut from a section into that section's zones, keys and codes.
func (d *draft) inherit(old, part station.SectionID) {
	extend := func(sections *[]station.SectionID) {
		if part != "" && slices.Contains(*sections, old) && !slices.Contains(*sections, part) {
			*sections = append(slices.Clone(*sections), part)
		}
	}
	for i := range d.Zones {
		extend(&d.Zones[i].Sections)
	}
	for i := range d.Keys {
		extend(&d.Keys[i].Sections)
	}
	extend(&d.Codes.Sections)
}
