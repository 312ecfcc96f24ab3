package editor

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// This file keeps the graph in the order of the drawing while objects slide along their tracks.

// neighbourToward returns the node that a track leads to in a direction.
func (d *draft) neighbourToward(id station.NodeID, direction plan.Point) (station.NodeID, bool) {
	for _, next := range d.neighbours(id) {
		if d.direction(id, next).Sub(direction).Len() < coincident {
			return next, true
		}
	}
	return "", false
}

// shift moves nodes. One that slides along its track changes places with all that it passes.
func (d *draft) shift(ids []station.NodeID, by plan.Point) error {
	way := by.Unit()
	ids = slices.Clone(ids)
	slices.SortStableFunc(ids, func(a, b station.NodeID) int { return cmp.Compare(d.place(b).Dot(way), d.place(a).Dot(way)) })
	defer d.keepLengthsAmong(ids)()
	for _, id := range ids {
		to := d.place(id).Add(by)
		if err := d.passAllBefore(id, to, way); err != nil {
			return err
		}
		d.moveNode(id, to)
	}
	return nil
}

func (d *draft) passAllBefore(id station.NodeID, to, way plan.Point) error {
	behind, hasBehind := d.neighbourToward(id, way.Times(-1))
	next, hasNext := d.neighbourToward(id, way)
	for hasBehind && hasNext {
		left := to.Sub(d.place(next)).Dot(way)
		if left < -coincident {
			break
		}
		beyond, goesOn := d.neighbourToward(next, way)
		switch {
		case left < coincident:
			return message.New("something already stands there: drop it a little further on, or short of it")
		case !goesOn:
			return message.New("the track does not run straight that far")
		}
		d.pass(behind, id, next, beyond)
		d.moveNode(id, d.place(next).Toward(d.place(beyond), 0.5))
		behind, next = next, beyond
	}
	return nil
}

// pass makes the order behind, next, id, beyond of four nodes in a row.
func (d *draft) pass(behind, id, next, beyond station.NodeID) {
	first, middle, last := &d.Tracks[d.between(behind, id)], &d.Tracks[d.between(id, next)], &d.Tracks[d.between(next, beyond)]
	d.moveTrackEnd(behind, id, next)
	d.moveTrackEnd(beyond, next, id)
	d.repoint(id, next, beyond)
	d.repoint(id, behind, next)
	d.repoint(next, id, behind)
	d.repoint(next, beyond, id)
	shareLengths(first, middle, last)
	d.dropAssumedChainage(id)

	// The track between the two, and any that branches off it, now belongs with the side that no joint parts it from.
	model := *last
	if d.isJoint(id) {
		model = *first
	}
	middle.Shunting, middle.LineSpeed, middle.Gradient = model.Shunting, model.LineSpeed, model.Gradient
	if !d.isJoint(id) || !d.isJoint(next) {
		for _, t := range d.betweenJoints(d.between(id, next)) {
			d.Tracks[t].Section, d.Tracks[t].Auto = model.Section, model.Auto
		}
	}
}

// shareLengths keeps the node that was passed where it is on the ground. Where the other now stands is a guess.
func shareLengths(first, middle, last *station.Track) {
	if first.Length != nil || middle.Length != nil {
		addLength(first, *middle)
	}
	if middle.Length, middle.Assumed = nil, false; last.Length != nil {
		half := station.Metres(math.Round(float64(*last.Length) / 2))
		middle.Length, last.Length, middle.Assumed, last.Assumed = &half, new(*last.Length-half), true, true
	}
}

// dropAssumedChainage forgets a node's chainage if it was a guess. A measured one stays, and the checks compare it with
// its new neighbours.
func (d *draft) dropAssumedChainage(id station.NodeID) {
	for site := range d.Sites() {
		if site.Node == id && *site.Assumed {
			*site.Chainage, *site.Assumed = nil, false
		}
	}
}

// keepLengthsAmong notes the lengths between nodes that move together, and returns what puts them back.
func (d *draft) keepLengthsAmong(ids []station.NodeID) (restore func()) {
	moving := map[station.NodeID]bool{}
	for _, id := range ids {
		moving[id] = true
	}
	inner := slices.DeleteFunc(slices.Clone(d.Tracks), func(t station.Track) bool { return !moving[t.From] || !moving[t.To] })
	return func() {
		for _, was := range inner {
			if t := d.between(was.From, was.To); t >= 0 {
				d.Tracks[t].Length, d.Tracks[t].Assumed = was.Length, was.Assumed
			}
		}
	}
}
