package editor

import (
	"math"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// nodeAt returns the node at a point, making one if need be.
func (d *draft) nodeAt(at plan.Point) station.NodeID {
	if id, ok := d.nearestNode(at, coincident, func(station.NodeID) bool { return true }); ok {
		return id
	}
	if t, ok := d.nearestTrack(at, coincident); ok {
		return d.split(t, at)
	}
	return d.addNode(at)
}

func (d *draft) nearestNode(at plan.Point, reach float64, fits func(station.NodeID) bool) (nearest station.NodeID, found bool) {
	for _, node := range d.Nodes {
		if node.At == nil {
			continue
		}
		if distance := plan.Point(*node.At).Sub(at).Len(); distance <= reach && fits(node.ID) {
			nearest, found, reach = node.ID, true, distance
		}
	}
	return nearest, found
}

func (d *draft) nearestTrack(at plan.Point, reach float64) (nearest int, found bool) {
	for i, t := range d.Tracks {
		if distance := at.DistanceTo(d.place(t.From), d.place(t.To)); isWhole(t) && distance <= reach {
			nearest, found, reach = i, true, distance
		}
	}
	return nearest, found
}

// reach is how far from a track, in grid units, a click still means it.
const reach = 2.0

var (
	errNoTrack  = message.New("click on a track, or close beside it")
	errNotPlain = message.New("this needs plain track, clear of points and ends")
)

// spotOn returns the grid point of the nearest track, and that track's direction, rightward.
func (d *draft) spotOn(near plan.Point) (at, along plan.Point, err error) {
	t, ok := d.nearestTrack(near, reach)
	if !ok {
		return at, along, errNoTrack
	}
	a, b := d.place(d.Tracks[t].From), d.place(d.Tracks[t].To)
	if b.X < a.X {
		a, b = b, a
	}
	steps := math.Max(math.Abs(b.X-a.X), math.Abs(b.Y-a.Y))
	return a.Toward(b, min(1, math.Round(near.Along(a, b)*steps)/max(steps, coincident))), b.Sub(a).Unit(), nil
}

// plainNodeNear returns a node of two tracks at the nearest spot, making one if need be.
func (d *draft) plainNodeNear(near plan.Point) (station.NodeID, error) {
	at, _, err := d.spotOn(near)
	if err != nil {
		return "", err
	}
	id := d.nodeAt(at)
	if len(d.at[id]) != 2 {
		return "", errNotPlain
	}
	return id, nil
}
