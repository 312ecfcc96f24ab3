package editor

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// This file gives objects, groups and sections the names that the designer types.

var namespaceOf = map[station.Kind]namespace{
	station.KindNode: nodeNames, station.KindPoints: pointsNames, station.KindDerailer: pointsNames,
	station.KindCrossing: crossingNames, station.KindSignal: signalNames, station.KindLine: lineNames,
}

// autoOf points at the flag that leaves an object's name to automatic numbering. A node has none, and gets a dummy.
func (d *draft) autoOf(ref station.Ref) *bool {
	switch i := ref.Index; ref.Kind {
	case station.KindTrack:
		return &d.Tracks[i].Auto
	case station.KindPoints:
		return &d.Points[i].Auto
	case station.KindDerailer:
		return &d.Derailers[i].Auto
	case station.KindCrossing:
		return &d.Crossings[i].Auto
	case station.KindSignal:
		return &d.Signals[i].Auto
	case station.KindLine:
		return &d.Lines[i].Auto
	default:
		return new(false)
	}
}

// holders lists the objects that have an id in a namespace.
func (d *draft) holders(space namespace, name string) []station.Ref {
	counts := map[station.Kind]int{
		station.KindNode: len(d.Nodes), station.KindPoints: len(d.Points), station.KindDerailer: len(d.Derailers),
		station.KindCrossing: len(d.Crossings), station.KindSignal: len(d.Signals), station.KindLine: len(d.Lines),
	}
	var refs []station.Ref
	for kind, count := range counts {
		for i := 0; namespaceOf[kind] == space && i < count; i++ {
			if ref := (station.Ref{Kind: kind, Index: i}); d.ID(ref) == name {
				refs = append(refs, ref)
			}
		}
	}
	return refs
}

func (d *draft) nameObject(ref station.Ref, space namespace, name string) error {
	name, err := d.followID(ref, name)
	if err != nil {
		return err
	}
	old := d.ID(ref)
	var r renaming
	for _, other := range d.holders(space, name) {
		if other != ref && d.groupOf(ref) != "" && d.groupOf(other) == d.groupOf(ref) && d.groupOf(ref) != name && d.groupOf(ref) != old {
			// The two ends of a crossover exchange their letters.
			r.add(space, name, old)
			continue
		}
		if other != ref && !*d.autoOf(other) {
			return usedTwice(name)
		}
		// An automatic number gives way to a typed one.
		if aside := d.placeholder(); other != ref {
			r.add(space, name, aside)
			if d.groupOf(other) == name {
				r.add(groupNames, name, aside)
			}
		}
	}
	*d.autoOf(ref) = false
	if old == "" || len(d.holders(space, old)) > 1 {
		// Nothing can be said to refer to an id that is missing or repeated.
		d.rename(r)
		changed, err := projects.WithField(d.Project, ref, "id", name)
		*d = *newDraft(changed)
		return err
	}
	if r.add(space, old, name); d.groupOf(ref) == old {
		r.add(groupNames, old, name)
	}
	d.keepGroup(ref)
	d.rename(r)
	return nil
}

// groupOf returns the group of points or a derailer, and "" for any other object.
func (d *draft) groupOf(ref station.Ref) string {
	switch ref.Kind {
	case station.KindPoints:
		return string(d.Points[ref.Index].GroupID())
	case station.KindDerailer:
		return string(d.Derailers[ref.Index].GroupID())
	default:
		return ""
	}
}

// hasGroup reports whether any points or derailer is in a group.
func (d *draft) hasGroup(name string) bool { return len(d.withNumber(number{groupNumbers, name})) > 0 }

// keepGroup fixes the numbers of all the points in an object's group, so that automatic numbering does not split it.
func (d *draft) keepGroup(ref station.Ref) {
	for i := range d.Points {
		if string(d.Points[i].GroupID()) == d.groupOf(ref) {
			d.Points[i].Auto = false
		}
	}
}

func (d *draft) regroup(ref station.Ref, group station.GroupID) error {
	old := d.groupOf(ref)
	d.keepGroup(ref)
	if ref.Kind == station.KindPoints {
		d.Points[ref.Index].Group = group
	} else {
		d.Derailers[ref.Index].Group, d.Derailers[ref.Index].Auto = group, false
	}
	d.keepGroup(ref)
	if !d.hasGroup(old) {
		var r renaming
		r.add(groupNames, old, d.groupOf(ref))
		for _, p := range d.Points {
			// The plan shows the ids, and must not go on showing a number that the tables have dropped.
			letter, derived := strings.CutPrefix(string(p.ID), old)
			if id := string(group) + letter; derived && letter != "" && group != "" && p.Group == group && len(d.holders(pointsNames, id)) == 0 {
				r.add(pointsNames, string(p.ID), id)
			}
		}
		d.rename(r)
	}
	return nil
}

// RenameGroup gives all the points of a group a new number.
func RenameGroup(old, name string) Edit {
	return drafted(func(d *draft) error {
		if name == "" || len(d.holders(pointsNames, name)) > 0 || d.hasGroup(name) {
			return usedTwice(name)
		}
		var r renaming
		r.add(groupNames, old, name)
		follow := func(id station.PointsID, group station.GroupID, auto *bool) {
			if suffix, derived := strings.CutPrefix(string(id), old); string(group) == old {
				if *auto = false; derived {
					r.add(pointsNames, string(id), name+suffix)
				}
			}
		}
		for i, p := range d.Points {
			follow(p.ID, p.GroupID(), &d.Points[i].Auto)
		}
		for i, x := range d.Derailers {
			follow(x.ID, x.GroupID(), &d.Derailers[i].Auto)
		}
		d.rename(r)
		return nil
	})
}

// nameSection names all the track between the joints around one.
func (d *draft) nameSection(track int, name station.SectionID) error {
	old, tracks := d.Tracks[track].Section, d.betweenJoints(track)
	inUse := func(id station.SectionID, auto bool) bool {
		return slices.ContainsFunc(d.Tracks, func(t station.Track) bool { return t.Section == id && (t.Auto || !auto) })
	}
	if name != "" && name != old && inUse(name, true) {
		var aside renaming
		aside.add(sectionNames, string(name), d.placeholder())
		d.rename(aside)
	}
	for _, t := range tracks {
		d.Tracks[t].Section, d.Tracks[t].Auto = name, false
	}
	if name != "" && !inUse(old, false) {
		var r renaming
		r.add(sectionNames, string(old), string(name))
		d.rename(r)
	}
	return nil
}

func usedTwice(name string) error { return message.New(`the id "{1}" is used twice`, name) }
