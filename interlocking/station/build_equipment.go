package station

import (
	"slices"

	"itinera/interlocking/message"
)

func (b *builder) addEquipment() {
	p := b.Project
	stations, tracks, zones := map[StationID]bool{}, map[LineTrackID]bool{}, map[ZoneID]bool{}
	checkUnique(b, KindStation, p.Stations, stations, func(s Station) StationID { return s.ID })
	checkUnique(b, KindLineTrack, p.LineTracks, tracks, func(t LineTrack) LineTrackID { return t.ID })
	checkUnique(b, KindZone, p.Zones, zones, func(z Zone) ZoneID { return z.ID })
	checkUnique(b, KindLevelCrossing, p.LevelCrossings, nil, func(c LevelCrossing) LevelCrossingID { return c.ID })
	checkUnique(b, KindKey, p.Keys, nil, func(k Key) KeyID { return k.ID })
	for i, s := range p.Stations {
		for _, id := range s.Nodes {
			b.locate(Ref{KindStation, i}, id)
		}
	}
	for i, regime := range p.Regimes {
		checkKnown(b, Ref{KindRegime, i}, "station", regime.Station, stations)
	}
	b.addLineTracks(tracks)
	b.addLevelCrossings()
	b.addZones()
	b.addKeys(zones)
	for _, s := range b.sectionList(Ref{Kind: KindCodes}, p.Codes.Sections) {
		b.Sections[s].Coded = true
	}
	for i, pair := range p.Adjacent {
		b.section(Ref{KindAdjacency, i}, "section", pair.Section)
		b.section(Ref{KindAdjacency, i}, "beside", pair.Beside)
	}
}

// checkKnown reports an optional reference to an id that nothing has.
func checkKnown[ID ~string, Value comparable](b *builder, object Ref, key string, id ID, known map[ID]Value) {
	if _, ok := known[id]; !ok && id != "" {
		b.report(UnknownReference, object, key, message.New(`"{1}" names "{2}", which does not exist`, key, string(id)),
			suggest(b, id, known, message.New("correct it or remove it")))
	}
}

func (b *builder) sectionList(object Ref, ids []SectionID) (sections []SectionIndex) {
	for _, id := range ids {
		if s, ok := b.section(object, "sections", id); ok {
			sections = append(sections, s)
		}
	}
	return sections
}

func (b *builder) addLineTracks(known map[LineTrackID]bool) {
	b.lineTrackSteps = slices.Repeat([]Step{None}, len(b.Project.LineTracks))
	for i, track := range b.Project.LineTracks {
		ref := Ref{KindLineTrack, i}
		checkKnown(b, ref, "twin", track.Twin, known)
		if n, ok := b.locate(ref, track.Node); ok {
			b.lineTrackSteps[i], _ = b.neighbour(ref, "toward", message.Literal("toward"), n, track.Toward)
		}
	}
}

func (b *builder) addLevelCrossings() {
	b.levelCrossings = map[NodeIndex]LevelCrossingIndex{}
	for i, crossing := range b.Project.LevelCrossings {
		ref := Ref{KindLevelCrossing, i}
		for _, id := range crossing.Nodes() {
			n, ok := b.locate(ref, id)
			switch _, taken := b.levelCrossings[n]; {
			case !ok:
			case taken || len(b.Nodes[n].Out) != 2:
				b.report(WrongNode, ref, "node", message.Either(message.New(`node "{1}" is not plain track, free of other level crossings`, string(id)),
					message.New("it does not stand on plain track, free of other level crossings")),
					message.New("name another node, or mend its tracks"))
			default:
				b.levelCrossings[n] = LevelCrossingIndex(i)
			}
		}
	}
}

func (b *builder) addZones() {
	for i, zone := range b.Project.Zones {
		for _, s := range b.sectionList(Ref{KindZone, i}, zone.Sections) {
			if !slices.Contains(b.Sections[s].Zones, ZoneIndex(i)) {
				b.Sections[s].Zones = append(b.Sections[s].Zones, ZoneIndex(i))
			}
		}
	}
}

func (b *builder) addKeys(zones map[ZoneID]bool) {
	for i, key := range b.Project.Keys {
		ref := Ref{KindKey, i}
		checkKnown(b, ref, "points", key.Points, b.groupByID)
		checkKnown(b, ref, "signal", key.Signal, b.signalByID)
		for _, zone := range key.Zones {
			checkKnown(b, ref, "zones", zone, zones)
		}
		b.sectionList(ref, key.Sections)
		switch g, found := b.groupByID[key.Points]; {
		case key.Kind.FreesPoints() && key.Points == "":
			b.reportMissing(ref, "points")
		case !key.Kind.FreesPoints() && len(key.Sections) == 0:
			b.reportMissing(ref, "sections")
		case found && key.Kind == HandKey:
			b.Groups[g].Hand = true
		}
	}
}
