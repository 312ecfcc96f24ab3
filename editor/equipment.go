package editor

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// This file places stations, line tracks, level crossings, zones, keys and codes.

// freeID returns the first id of a series that no object has.
func freeID[T any, ID ~string](objects []T, id func(T) ID, series func(i int) string) ID {
	return ID(firstFree(series, func(name string) bool {
		return slices.ContainsFunc(objects, func(object T) bool { return string(id(object)) == name })
	}))
}

func numbered(prefix string) func(int) string {
	return func(i int) string { return prefix + strconv.Itoa(i+1) }
}

func (d *draft) territory() *derive.Territory {
	g, _ := station.NewGraph(d.Project) // A half-finished design has its stations and lines too.
	return derive.NewTerritory(g)
}

// PlaceLevelCrossing puts a level crossing on the track near a point. Beside another, it becomes a further track of that.
func PlaceLevelCrossing(near plan.Point) Edit {
	const sameRoad = 8
	return drafted(func(d *draft) error {
		id, err := d.plainNodeNear(near)
		if err != nil {
			return err
		}
		for i, crossing := range d.LevelCrossings {
			if slices.Contains(crossing.Nodes(), id) {
				return nil
			}
			if offset := d.place(crossing.Node).Sub(d.place(id)); offset.X*offset.X <= 1 && offset.Len() <= sameRoad {
				d.LevelCrossings[i].Also = append(slices.Clone(crossing.Also), id)
				return nil
			}
		}
		name := freeID(d.LevelCrossings, func(c station.LevelCrossing) station.LevelCrossingID { return c.ID }, numbered("PL"))
		d.LevelCrossings = append(d.LevelCrossings, station.LevelCrossing{ID: name, Node: id})
		return nil
	})
}

// PlaceLineTrack describes the open line near a point. Its direction leaves the click on the left, as a signal's does.
func PlaceLineTrack(near plan.Point) Edit {
	return drafted(func(d *draft) error {
		t, ok := d.nearestTrack(near, reach)
		if !ok {
			return errNoTrack
		}
		territory := d.territory()
		switch l := territory.LineOf(station.Forward(station.TrackIndex(t))).Line; {
		case l == station.None:
			return message.New("click on the open line, outside the home signals")
		case territory.Lines[l].Track.ID != "":
			return message.New("this track is line {1} already", territory.Lines[l].Names[0])
		}
		from, to := d.Tracks[t].From, d.Tracks[t].To
		if near.Sub(d.place(from)).Dot(d.direction(from, to).Left()) < 0 {
			from, to = to, from
		}
		id := freeID(d.LineTracks, func(l station.LineTrack) station.LineTrackID { return l.ID }, numbered("L"))
		d.LineTracks = append(d.LineTracks, station.LineTrack{ID: id, Node: from, Toward: to})
		return nil
	})
}

// PlaceStation makes a station of the track near a point.
func PlaceStation(near plan.Point) Edit {
	return drafted(func(d *draft) error {
		t, ok := d.nearestTrack(near, reach)
		if !ok {
			return errNoTrack
		}
		territory := d.territory()
		if territory.LineOf(station.Forward(station.TrackIndex(t))).Line != station.None {
			return message.New("click inside the home signals")
		}
		if place := territory.Stations[territory.StationOf(station.TrackIndex(t))]; place.ID != "" {
			return message.New("this track is in station {1} already", place.Label())
		}
		const letters = 26
		id := freeID(d.Stations, func(s station.Station) station.StationID { return s.ID }, func(i int) string {
			if i < letters {
				return string(rune('A' + i))
			}
			return strconv.Itoa(i + 1)
		})
		d.Stations = append(d.Stations, station.Station{ID: id, Nodes: []station.NodeID{d.Tracks[t].From}})
		return nil
	})
}

// sectionsOf lists the sections of the selected tracks.
func sectionsOf(p station.Project, selection []station.Ref) (ids []station.SectionID, err error) {
	for _, ref := range selection {
		if ref.Kind == station.KindTrack && p.Tracks[ref.Index].Section != "" {
			ids = append(ids, p.Tracks[ref.Index].Section)
		}
	}
	if ids == nil {
		return nil, message.New("click or box track that has a section")
	}
	slices.SortFunc(ids, station.CompareNames)
	return slices.Compact(ids), nil
}

// AddZone makes a zone of the sections of some tracks.
func AddZone(selection []station.Ref) Edit {
	return func(p station.Project) (station.Project, error) {
		sections, err := sectionsOf(p, selection)
		if err == nil {
			id := freeID(p.Zones, func(z station.Zone) station.ZoneID { return z.ID }, func(i int) string { return fmt.Sprintf("Z%02d", i+1) })
			p.Zones = append(slices.Clone(p.Zones), station.Zone{ID: id, Sections: sections})
		}
		return p, err
	}
}

// AddKey gives points a key, which the zones that they lie in release; or gives tracks a key that lowers their code.
func AddKey(selection []station.Ref) Edit {
	return func(p station.Project) (station.Project, error) {
		idOf := func(k station.Key) station.KeyID { return k.ID }
		i := slices.IndexFunc(selection, func(ref station.Ref) bool { return ref.Kind == station.KindPoints || ref.Kind == station.KindDerailer })
		if i < 0 {
			sections, err := sectionsOf(p, selection)
			if err == nil {
				p.Keys = append(slices.Clone(p.Keys), station.Key{ID: freeID(p.Keys, idOf, numbered("RL")), Kind: station.KeyRL, Sections: sections})
			}
			return p, err
		}
		g, _ := station.NewGraph(p) // Points with errors have no zones yet.
		key := station.Key{Points: station.GroupID(ownCopy(p).groupOf(selection[i]))}
		if slices.ContainsFunc(p.Keys, func(k station.Key) bool { return k.Points == key.Points }) {
			return p, message.New("points {1} have a key already", string(key.Points))
		}
		key.ID = freeID(p.Keys, idOf, func(i int) string { return "Ch" + string(key.Points) + strings.Repeat("'", i) })
		if group, ok := g.FindGroup(key.Points); ok {
			key.Zones = zonesAt(g, g.Groups[group].Nodes)
		}
		p.Keys = append(slices.Clone(p.Keys), key)
		return p, nil
	}
}

func zonesAt(g *station.Graph, nodes []station.NodeIndex) (ids []station.ZoneID) {
	for _, n := range nodes {
		if s := g.SectionOf(g.Nodes[n].Out[0].Track()); s != station.None {
			for _, z := range g.Sections[s].Zones {
				ids = append(ids, g.Project.Zones[z].ID)
			}
		}
	}
	return slices.Compact(slices.Sorted(slices.Values(ids)))
}

// ToggleCoded makes the sections of some tracks coded or, if all are, no longer so.
func ToggleCoded(selection []station.Ref) Edit {
	return func(p station.Project) (station.Project, error) {
		sections, err := sectionsOf(p, selection)
		others := slices.DeleteFunc(slices.Clone(p.Codes.Sections), func(id station.SectionID) bool { return slices.Contains(sections, id) })
		if len(others)+len(sections) > len(p.Codes.Sections) {
			others = append(others, sections...)
		}
		slices.SortFunc(others, station.CompareNames)
		p.Codes.Sections = others
		return p, err
	}
}

// WithRegime returns the project with one more regime, after those that it had by default, and its Ref.
func WithRegime(p station.Project) (station.Project, station.Ref) {
	if len(p.Regimes) == 0 {
		p.Regimes = derive.DefaultRegimes()
		return p, station.Ref{Kind: station.KindRegime}
	}
	p.Regimes = append(slices.Clone(p.Regimes), derive.DefaultRegimes()[0])
	return p, station.Ref{Kind: station.KindRegime, Index: len(p.Regimes) - 1}
}

// WithAdjacency returns the project with the sections of two tracks side by side, and the entry's Ref.
func WithAdjacency(p station.Project, selection []station.Ref) (station.Project, station.Ref, error) {
	sections, _ := sectionsOf(p, selection) // Too few are refused below.
	if len(sections) != 2 {
		return p, station.Ref{}, message.New("select the tracks of two sections first")
	}
	i := slices.IndexFunc(p.Adjacent, func(a station.Adjacency) bool { return joins(a, sections[0], sections[1]) })
	if i < 0 {
		i, p.Adjacent = len(p.Adjacent), append(slices.Clone(p.Adjacent), station.Adjacency{Section: sections[0], Beside: sections[1]})
	}
	return p, station.Ref{Kind: station.KindAdjacency, Index: i}, nil
}

// WithBerth returns the project with an entry of `berths` for a section, and its Ref.
func WithBerth(p station.Project, section station.SectionID) (station.Project, station.Ref) {
	i := slices.IndexFunc(p.Berths, func(b station.Berth) bool { return b.Section == section })
	if i < 0 {
		i, p.Berths = len(p.Berths), append(slices.Clone(p.Berths), station.Berth{Section: section})
	}
	return p, station.Ref{Kind: station.KindBerth, Index: i}
}
