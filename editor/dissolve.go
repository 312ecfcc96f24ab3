package editor

import (
	"slices"

	"itinera/interlocking/station"
)

func (d *draft) isStraight(id station.NodeID) bool {
	next := d.neighbours(id)
	return len(next) == 2 && areOpposite(d.direction(id, next[0]), d.direction(id, next[1]))
}

// dissolveIdleNodes removes the touched nodes that have no track, or that only
// interrupt a straight one.
func (d *draft) dissolveIdleNodes() {
	equipped := map[station.NodeID]bool{}
	for _, s := range d.Signals {
		equipped[s.Node] = true
	}
	for _, derailer := range d.Derailers {
		equipped[derailer.Node] = true
	}
	for _, track := range d.LineTracks {
		equipped[track.Node] = true
	}
	for _, crossing := range d.LevelCrossings {
		for _, id := range crossing.Nodes() {
			equipped[id] = true
		}
	}
	for _, s := range d.Stations {
		for _, id := range s.Nodes {
			equipped[id] = true
		}
	}
	merged := map[int]bool{}
	for _, node := range d.Nodes {
		idle := d.touched[node.ID] && !equipped[node.ID] && !node.Joint && node.Chainage == nil && node.Extra == nil
		if idle && d.isStraight(node.ID) && d.canMerge(node.ID) {
			merged[d.merge(node.ID)] = true
		}
	}
	d.Nodes = slices.DeleteFunc(d.Nodes, func(n station.Node) bool { return d.touched[n.ID] && len(d.at[n.ID]) == 0 })
	d.Tracks = without(d.Tracks, merged)
	d.reindex()
}

func (d *draft) canMerge(id station.NodeID) bool {
	a, b := d.Tracks[d.at[id][0]], d.Tracks[d.at[id][1]]
	next := d.neighbours(id)
	sameRunning := station.Or(a.LineSpeed, 0) == station.Or(b.LineSpeed, 0) && station.Or(a.Gradient, 0) == station.Or(b.Gradient, 0)
	return sameRunning && a.Shunting == b.Shunting && b.Extra == nil && d.between(next[0], next[1]) < 0
}

// merge makes one track of the two at a node, and returns the one left over.
func (d *draft) merge(id station.NodeID) int {
	kept, spare := d.at[id][0], d.at[id][1]
	from, to := d.other(kept, id), d.other(spare, id)
	track, rest := &d.Tracks[kept], d.Tracks[spare]
	if track.Length != nil || rest.Length != nil || !track.Auto && !rest.Auto && !d.hasChainages() {
		addLength(track, rest)
	}
	if track.Auto && !rest.Auto || track.Section == "" && track.Auto == rest.Auto {
		track.Section, track.Auto = rest.Section, rest.Auto
	}
	if track.From == id {
		track.From = to
	} else {
		track.To = to
	}
	d.at[to][slices.Index(d.at[to], spare)], d.at[id] = kept, nil
	d.repoint(from, id, to)
	d.repoint(to, id, from)
	d.touched[from], d.touched[to] = true, true
	return spare
}

// addLength lengthens a track by another. The sum is assumed unless both are typed and measured.
func addLength(track *station.Track, other station.Track) {
	track.Assumed = track.Assumed || other.Assumed || track.Length == nil || other.Length == nil
	track.Length = new(station.Or(track.Length, station.DefaultLength) + station.Or(other.Length, station.DefaultLength))
}
