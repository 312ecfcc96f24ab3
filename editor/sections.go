package editor

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
)

func (d *draft) isJoint(id station.NodeID) bool { return d.node(id).Joint && len(d.at[id]) == 2 }

// betweenJoints lists a track with all that can be reached from it without passing a joint.
func (d *draft) betweenJoints(first int) []int {
	tracks, seen := []int{first}, map[int]bool{first: true}
	for i := 0; i < len(tracks); i++ {
		for _, end := range []station.NodeID{d.Tracks[tracks[i]].From, d.Tracks[tracks[i]].To} {
			for _, t := range d.at[end] {
				if !seen[t] && !d.isJoint(end) {
					seen[t], tracks = true, append(tracks, t)
				}
			}
		}
	}
	return tracks
}

func (d *draft) nodesOf(tracks []int) []station.NodeID {
	var ids []station.NodeID
	for _, t := range tracks {
		ids = append(ids, d.Tracks[t].From, d.Tracks[t].To)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func (d *draft) drawnLength(tracks []int) (length float64) {
	for _, t := range tracks {
		length += d.place(d.Tracks[t].From).Sub(d.place(d.Tracks[t].To)).Len()
	}
	return length
}

func (d *draft) isLineEnd(id station.NodeID) bool {
	return slices.ContainsFunc(d.Lines, func(l station.Line) bool { return l.Node == id })
}

// resolveSections makes each touched stretch between joints one section. The
// longest part of a section that was cut keeps its name. Track that no joint
// bounds, or that leads off to a line, stays undetected until it is given a name.
func (d *draft) resolveSections() {
	var stretches [][]int
	seen := map[int]bool{}
	for t, track := range d.Tracks {
		if !seen[t] && isWhole(track) && (d.touched[track.From] || d.touched[track.To]) {
			stretches = append(stretches, d.betweenJoints(t))
			for _, member := range stretches[len(stretches)-1] {
				seen[member] = true
			}
		}
	}
	slices.SortStableFunc(stretches, func(a, b []int) int { return cmp.Compare(d.drawnLength(b), d.drawnLength(a)) })
	claimed := map[station.SectionID]bool{}
	for _, tracks := range stretches {
		section, auto := d.inheritedName(tracks, claimed)
		nodes := d.nodesOf(tracks)
		switch {
		case !auto:
		case !slices.ContainsFunc(nodes, d.isJoint) || slices.ContainsFunc(nodes, d.isLineEnd):
			section = ""
		case section == "":
			section = station.SectionID(d.placeholder())
		}
		claimed[section] = true
		for _, t := range tracks {
			d.inherit(d.Tracks[t].Section, section)
			d.Tracks[t].Section, d.Tracks[t].Auto = section, auto
		}
	}
}

// inheritedName picks the name that a stretch inherits: a typed one before an automatic one.
func (d *draft) inheritedName(tracks []int, claimed map[station.SectionID]bool) (section station.SectionID, auto bool) {
	leftUndetected := false
	for _, t := range tracks {
		switch track := d.Tracks[t]; {
		case track.Section == "":
			leftUndetected = leftUndetected || !track.Auto
		case claimed[track.Section]:
		case !track.Auto:
			return track.Section, false
		default:
			section = cmp.Or(section, track.Section)
		}
	}
	return section, section != "" || !leftUndetected
}

// addJoint cuts the section at a node. Undetected track that it cuts is detected from now on.
func (d *draft) addJoint(id station.NodeID) {
	if d.isJoint(id) || len(d.at[id]) != 2 {
		return
	}
	for _, t := range d.betweenJoints(d.at[id][0]) {
		d.Tracks[t].Auto = d.Tracks[t].Auto || d.Tracks[t].Section == ""
	}
	d.node(id).Joint, d.touched[id] = true, true
}
