package editor

import (
	"math"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// run is plain track from a junction to another, or to an end.
type run struct {
	corners   []plan.Point
	near, far station.NodeID
	tracks    []int
	// metres is 0 unless all its tracks have lengths, as imported ones do.
	metres station.Metres
	// assumed is set if any of those lengths is not measured. surveyed is set if a node inside the run has a chainage
	// or carries an object.
	assumed, surveyed bool
	// joints lists those that it has already, and derailers how far along it each is drawn.
	joints    []station.NodeID
	derailers []float64
	signals   []signalOnRun
}

// levelPart returns the ends of the run's longest level track.
func (r run) levelPart() (left, right float64) {
	for i, to := range r.corners[1:] {
		if from := r.corners[i]; from.Y == to.Y && math.Abs(to.X-from.X) > right-left {
			left, right = min(from.X, to.X), max(from.X, to.X)
		}
	}
	return left, right
}

// firstSlope is the length of the slope with which the run begins.
func (r run) firstSlope() (total float64) {
	for i := 1; i < len(r.corners)-1 && r.corners[i].Y != r.corners[i-1].Y; i++ {
		total += r.corners[i].Sub(r.corners[i-1]).Len()
	}
	return total
}

func (r run) length() (total float64) {
	for i, corner := range r.corners[1:] {
		total += corner.Sub(r.corners[i]).Len()
	}
	return total
}

// at returns the grid point at a distance along the run, and the way onward there.
func (r run) at(distance float64) (at, onward plan.Point) {
	for i, corner := range r.corners[1:] {
		span := corner.Sub(r.corners[i])
		if distance <= span.Len() || i == len(r.corners)-2 {
			steps := math.Max(math.Abs(span.X), math.Abs(span.Y))
			return r.corners[i].Toward(corner, math.Round(distance/span.Len()*steps)/steps), span.Unit()
		}
		distance -= span.Len()
	}
	return at, onward
}

// runFrom follows plain track from a node, by one of its tracks, to a junction or an end.
func (d *draft) runFrom(id station.NodeID, t int) run {
	r := run{corners: []plan.Point{d.place(id)}, near: id, far: id}
	for ; ; t = d.at[r.far][1-slices.Index(d.at[r.far], t)] {
		r.far = d.other(t, r.far)
		r.corners, r.tracks = append(r.corners, d.place(r.far)), append(r.tracks, t)
		if len(d.at[r.far]) != 2 || r.far == id {
			return r
		}
	}
}

// runThrough returns the whole run that a track is part of.
func (d *draft) runThrough(t int) run {
	out := d.runFrom(d.Tracks[t].From, t)
	return d.runFrom(out.far, out.tracks[len(out.tracks)-1])
}

// inside lists the nodes between a run's ends.
func (d *draft) inside(r run) (ids []station.NodeID) {
	id := r.near
	for _, t := range r.tracks[:len(r.tracks)-1] {
		id = d.other(t, id)
		ids = append(ids, id)
	}
	return ids
}

func (r run) hasRoomForTrain() bool {
	left, right := r.levelPart()
	return right-left >= trackSpacing
}
