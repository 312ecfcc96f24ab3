package editor

import (
	"reflect"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects"
)

// renaming maps old names to new ones in each namespace, all at once.
type renaming [namespaces]map[string]string

func (r *renaming) add(space namespace, old, replacement string) {
	if old != replacement && old != "" {
		if r[space] == nil {
			r[space] = map[string]string{}
		}
		r[space][old] = replacement
	}
}

func (r *renaming) apply(space namespace, name string) string {
	if replacement, ok := r[space][name]; ok {
		return replacement
	}
	return name
}

// rename changes names wherever they stand: on their objects, and in all that refers to them.
func (d *draft) rename(r renaming) {
	if !slices.ContainsFunc(r[:], func(names map[string]string) bool { return names != nil }) {
		return
	}
	d.Project = respelt(r.apply, d.Project)
	if r[nodeNames] != nil {
		d.reindex()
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

// carryName updates the references to a station, line track, level crossing, zone or key whose id has changed.
func carryName(old, changed station.Project, ref station.Ref) (station.Project, error) {
	ids, name := idsOf(old, ref.Kind), idsOf(changed, ref.Kind)[ref.Index]
	if name != ids[ref.Index] && slices.Contains(ids, name) {
		return old, usedTwice(name)
	}
	var r renaming
	r.add(equipmentSpaces[ref.Kind], ids[ref.Index], name)
	if slices.Contains(slices.Concat(ids[:ref.Index], ids[ref.Index+1:]), ids[ref.Index]) {
		// Nothing can be said to refer to an id that is repeated.
		return changed, nil
	}
	return respelt(r.apply, changed), nil
}

// forEachPath visits the recorded paths, as copies that the draft owns.
func (d *draft) forEachPath(visit func(*station.RoutePath)) {
	forEachOf(reflect.ValueOf(&d.Project).Elem(), func(path *station.RoutePath) {
		path.Via = slices.Clone(path.Via)
		visit(path)
	})
}

// Respell changes names of one type of id, such as station.SignalID, on their objects and in all that refers to them.
// They change all at once, so two may be swapped. Nothing is checked, and nothing renumbered.
func Respell(p station.Project, id reflect.Type, names map[string]string) station.Project {
	space, isName := namespaceOfType[id]
	if !isName || len(names) == 0 {
		return p
	}
	var r renaming
	r[space] = names
	return respelt(r.apply, p)
}
