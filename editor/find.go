package editor

import (
	"maps"
	"slices"
	"strings"

	"itinera/interlocking/station"
)

// Find lists the objects that have a name, in any letter case. A section is its
// tracks, and a group its points.
func Find(p station.Project, name string) []station.Ref {
	var refs []station.Ref
	name = strings.TrimSpace(name)
	add := func(kind station.Kind, i int, names ...string) {
		for _, candidate := range names {
			if name != "" && strings.EqualFold(candidate, name) {
				refs = append(refs, station.Ref{Kind: kind, Index: i})
				return
			}
		}
	}
	for i, s := range p.Signals {
		add(station.KindSignal, i, string(s.ID))
	}
	for i, points := range p.Points {
		add(station.KindPoints, i, string(points.ID), string(points.Group))
	}
	for i, x := range p.Derailers {
		add(station.KindDerailer, i, string(x.ID), string(x.Group))
	}
	for i, c := range p.Crossings {
		add(station.KindCrossing, i, string(c.ID))
	}
	for i, t := range p.Tracks {
		add(station.KindTrack, i, string(t.Section))
	}
	for i, l := range p.Lines {
		add(station.KindLine, i, string(l.ID))
	}
	for i, n := range p.Nodes {
		add(station.KindNode, i, string(n.ID))
	}
	for _, kind := range slices.Sorted(maps.Keys(equipmentSpaces)) {
		for i, id := range idsOf(p, kind) {
			add(kind, i, id)
		}
	}
	for i, m := range p.Marks {
		add(station.KindMark, i, m.Text)
	}
	return refs
}
