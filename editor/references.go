package editor

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
)

// This file keeps what stations, zones, keys and the like refer to in step with the drawing.

func respellAll[Name ~string](f respeller, space namespace, names *[]Name) {
	*names = slices.Clone(*names)
	for i := range *names {
		respell(f, space, &(*names)[i])
	}
}

func (d *draft) respellEquipment(f respeller) {
	for i := range d.Stations {
		respellAll(f, nodeNames, &d.Stations[i].Nodes)
	}
	for i := range d.Regimes {
		respell(f, stationNames, &d.Regimes[i].Station)
	}
	for i := range d.LineTracks {
		respell(f, nodeNames, &d.LineTracks[i].Node)
		respell(f, lineTrackNames, &d.LineTracks[i].Twin)
	}
	for i := range d.LevelCrossings {
		respell(f, nodeNames, &d.LevelCrossings[i].Node)
		respellAll(f, nodeNames, &d.LevelCrossings[i].Also)
	}
	for i := range d.Zones {
		respellAll(f, sectionNames, &d.Zones[i].Sections)
	}
	for i := range d.Keys {
		respell(f, groupNames, &d.Keys[i].Points)
		respell(f, signalNames, &d.Keys[i].Signal)
		respellAll(f, zoneNames, &d.Keys[i].Zones)
		respellAll(f, sectionNames, &d.Keys[i].Sections)
	}
	for i := range d.Adjacent {
		respell(f, sectionNames, &d.Adjacent[i].Section, &d.Adjacent[i].Beside)
	}
	respellAll(f, sectionNames, &d.Codes.Sections)
}

// equipmentEntry respells an entry of a cell that names equipment.
func (f respeller) equipmentEntry(text string, content table.Content) string {
	switch entry := table.SplitBracket(text); content {
	case table.Blocks:
		return f(lineTrackNames, f(lineNames, text))
	case table.LevelCrossings:
		return f(levelCrossingNames, text)
	case table.Keys:
		return f(keyNames, text)
	case table.Zones:
		return f(zoneNames, text)
	case table.DegradedCodes:
		return table.Entry{Name: entry.Name, Bracket: f(keyNames, f(zoneNames, entry.Bracket))}.String()
	case table.KeyTerms:
		key, zones, released := strings.Cut(text, " o ")
		names := strings.Split(zones, " e ")
		if respellAll(f, zoneNames, &names); released {
			return f(keyNames, key) + " o " + strings.Join(names, " e ")
		}
		return f(keyNames, key)
	default:
		return text
	}
}

var equipmentSpaces = map[station.Kind]namespace{
	station.KindStation: stationNames, station.KindLineTrack: lineTrackNames, station.KindLevelCrossing: levelCrossingNames,
	station.KindZone: zoneNames, station.KindKey: keyNames,
}

// idsOf lists the ids of a kind of equipment. The id is the first key of each.
func idsOf(p station.Project, kind station.Kind) (ids []string) {
	for i := range projects.Count(p, kind) {
		ids = append(ids, projects.Fields(p, station.Ref{Kind: kind, Index: i})[0].Text)
	}
	return ids
}

// carryName brings all that names an object of equipment into line with its new id.
func carryName(old, changed station.Project, ref station.Ref) (station.Project, error) {
	ids, name := idsOf(old, ref.Kind), idsOf(changed, ref.Kind)[ref.Index]
	if name != ids[ref.Index] && slices.Contains(ids, name) {
		return old, message.New(`the id "{1}" is used twice`, name)
	}
	var r renaming
	r.add(equipmentSpaces[ref.Kind], ids[ref.Index], name)
	d := ownCopy(changed)
	d.respellReferences(r.apply)
	return d.Project, nil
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
	return slices.DeleteFunc(names, func(name Name) bool { return name == gone })
}

// pruneEquipment lets go of what the edit removed, and removes equipment that has nothing
// left to stand on. A name that was wrong before stays, for the checks to report.
func (d *draft) pruneEquipment() {
	if !d.hasEquipment() {
		return
	}
	d.LineTracks = slices.DeleteFunc(d.LineTracks, func(l station.LineTrack) bool { return d.touched[l.Node] && d.between(l.Node, l.Toward) < 0 })
	before, now := existing(d.original), existing(d.Project)
	d.respellEquipment(func(space namespace, name string) string {
		if name != "" && before[space][name] && !now[space][name] {
			return gone
		}
		return name
	})
	d.Stations = keepIf(d.Stations, func(s *station.Station) bool {
		s.Nodes = dropGone(s.Nodes)
		return len(s.Nodes) > 0
	})
	d.LevelCrossings = keepIf(d.LevelCrossings, func(c *station.LevelCrossing) bool {
		nodes := slices.DeleteFunc(dropGone(c.Nodes()), func(id station.NodeID) bool { return d.touched[id] && len(d.at[id]) != 2 })
		if len(nodes) > 0 {
			c.Node, c.Also = nodes[0], append(c.Also[:0], nodes[1:]...)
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
