package editor

import (
	"slices"

	"itinera/interlocking/station"
)

// This file fits what Propose adds to what the designer has already placed.

// derailerRoom is how far from a derailer its signal is drawn.
const derailerRoom = 2

// behindDerailers moves a signal that faces a run's start beyond the derailers up to a distance, so that its routes pass over them.
func (r run) behindDerailers(distance, within float64) float64 {
	for _, at := range r.derailers {
		if at <= within {
			distance = max(distance, min(at+derailerRoom, r.length()-1))
		}
	}
	return distance
}

// beforeDerailers does the same for a signal that faces the far end, with those in that half.
func (r run) beforeDerailers(distance float64) float64 {
	for _, at := range r.derailers {
		if at > r.length()/2 {
			distance = min(distance, at-derailerRoom)
		}
	}
	return distance
}

// berthOfLoop takes a loop for a berth wherever it lies, and with it the track that it passes, unless that is part of a berth already.
func (d *draft) berthOfLoop(r run, runs []run) (from, to float64, ok bool) {
	i := slices.IndexFunc(runs, func(loop run) bool {
		return (loop.near == r.near && loop.far == r.far || loop.near == r.far && loop.far == r.near) && d.isLoop(loop)
	})
	if i < 0 || r.metres > 0 && r.metres < shortestMeasuredBerth && !r.assumed || d.Tracks[r.tracks[0]].Shunting {
		return 0, 0, false
	}
	section := d.Tracks[r.tracks[0]].Section
	if !d.isLoop(r) && section != "" && slices.ContainsFunc(d.original.Signals, func(s station.Signal) bool {
		return s.Role == station.Starter && d.sectionBehind(s) == section
	}) {
		return 0, 0, false
	}
	from, to = runs[i].levelPart()
	return from, to, to-from >= 2*trackSpacing
}

func (d *draft) hasShuntingStarters() bool {
	starters := map[station.NodeID]bool{}
	for _, s := range d.Signals {
		starters[s.Node] = starters[s.Node] || s.Role == station.Starter
	}
	return slices.ContainsFunc(d.Signals, func(s station.Signal) bool { return s.Role == station.Shunt && starters[s.Node] })
}

// equipAddedLoop gives starters to a loop whose ends already lie in sections, which keep their names.
// With two joints or more, the starters stand at the outermost. A single one only parted those sections, and goes.
func (d *draft) equipAddedLoop(y yardstick, r run, left, right float64, shunts bool) {
	if n := len(r.joints); n >= 2 {
		d.addStarter(r.joints[0], r.corners[0].X, shunts)
		d.addStarter(r.joints[n-1], r.corners[len(r.corners)-1].X, shunts)
		return
	}
	for _, id := range r.joints {
		d.node(id).Joint, d.touched[id] = false, true
	}
	throats := []station.Track{d.Tracks[r.tracks[0]], d.Tracks[r.tracks[len(r.tracks)-1]]}
	first, last := d.equipBerth(y, r, left, right, shunts)
	if first == "" || last == "" || first == last {
		return
	}
	for _, t := range d.at[first] {
		if berth := d.betweenJoints(t); !slices.Contains(d.nodesOf(berth), r.near) {
			d.openSection(berth)
		}
	}
	for i, end := range []station.NodeID{r.near, r.far} {
		for _, t := range d.betweenJoints(d.at[end][0]) {
			d.Tracks[t].Section, d.Tracks[t].Auto = throats[i].Section, throats[i].Auto
		}
	}
}

// addStarter puts one on a joint, facing the points that are drawn at x.
func (d *draft) addStarter(id station.NodeID, x float64, shunts bool) {
	facing := d.place(id)
	facing.X, facing.Y = x-facing.X, 0
	if shunts {
		_ = d.addSignal(station.Shunt, id, facing) // The run has no signal for it to double.
	}
	_ = d.addSignal(station.Starter, id, facing) // Likewise.
}
