package editor

import (
	"slices"

	"itinera/interlocking/station"
)

// This file completes a run that has signals and no joints, as one from a map has.

// signalOnRun is a signal that a run has already.
type signalOnRun struct {
	station.Signal
	// distance is how far along the run it is drawn, and onward whether it faces the far end.
	distance float64
	onward   bool
}

// signalsOn lists a run's signals from its start. Its corners must still be one for each node.
func (d *draft) signalsOn(r run, byNode map[station.NodeID][]station.Signal) (found []signalOnRun) {
	before, distance := r.near, 0.0
	for i, id := range append(d.inside(r), r.far) {
		distance += r.corners[i+1].Sub(r.corners[i]).Len()
		for _, s := range byNode[id] {
			found = append(found, signalOnRun{s, distance, s.Toward != before})
		}
		before = id
	}
	return found
}

// facing returns the first signal of some roles that faces one way.
func (r run) facing(onward bool, roles ...station.Role) (signalOnRun, bool) {
	i := slices.IndexFunc(r.signals, func(s signalOnRun) bool { return s.onward == onward && slices.Contains(roles, s.Role) })
	if i < 0 {
		return signalOnRun{}, false
	}
	return r.signals[i], true
}

func (r run) has(roles ...station.Role) bool {
	return slices.ContainsFunc(r.signals, func(s signalOnRun) bool { return slices.Contains(roles, s.Role) })
}

// routeStarts are the roles that make a proposed home signal or starter a twin.
var routeStarts = []station.Role{station.Home, station.Starter, station.Intermediate, station.Common}

// completeApproach adds a home signal if there is none, and a joint between it and the points.
func (d *draft) completeApproach(r run) {
	home, found := r.facing(false, routeStarts...)
	if !found {
		outer, announced := r.facing(false, station.Distant, station.Block)
		if home.distance = outer.distance / 2; !announced {
			home.distance = r.length() / 2
			d.equip(r, r.length()*4/5, station.Distant, false)
		}
		d.equip(r, home.distance, station.Home, false)
	}
	if !slices.ContainsFunc(r.signals, func(s signalOnRun) bool { return s.Role.StandsAtJoint() && s.distance < home.distance }) {
		d.equip(r, home.distance/2, "", false)
	}
}

// completeBerth adds a starter at each end that has none, outside the signals that are there.
func (d *draft) completeBerth(r run) {
	const room = 2 * trackSpacing
	if _, found := r.facing(false, routeStarts...); !found {
		d.equip(r, r.starterPlace(false, r.behindDerailers(min(room, r.signals[0].distance/2), r.length()/2)), station.Starter, false)
	}
	if _, found := r.facing(true, routeStarts...); !found && len(d.at[r.far]) > 1 {
		last := r.signals[len(r.signals)-1].distance
		d.equip(r, r.starterPlace(true, r.beforeDerailers(max(r.length()-room, (last+r.length())/2))), station.Starter, true)
	}
}

// starterPlace prefers the post of a shunting signal that faces out of the same half of the berth.
func (r run) starterPlace(onward bool, otherwise float64) float64 {
	if s, found := r.facing(onward, station.Shunt); found && (s.distance > r.length()/2) == onward {
		return s.distance
	}
	return otherwise
}

// complete puts a joint at each signal of a run, and adds only the signals that it lacks.
func (d *draft) complete(r run, isBerth bool) {
	for _, s := range r.signals {
		if s.Role.StandsAtJoint() {
			d.addJoint(s.Node)
		}
	}
	switch {
	case d.isLineEnd(r.far):
		d.completeApproach(r)
	case isBerth && !r.has(station.Home, station.Block, station.Distant):
		d.completeBerth(r)
	case !slices.ContainsFunc(r.signals, func(s signalOnRun) bool { return s.Role.StandsAtJoint() }):
		d.equip(r, r.length()/2, "", false)
	}
}
