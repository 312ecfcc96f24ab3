package editor

import (
	"math"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// split puts a node at a point of a track.
func (d *draft) split(t int, at plan.Point) station.NodeID {
	return d.splitAt(t, at, at.Along(d.place(d.Tracks[t].From), d.place(d.Tracks[t].To)))
}

// splitAt shares a track's length out at a fraction. The second part is the last of Tracks.
func (d *draft) splitAt(t int, at plan.Point, fraction float64) station.NodeID {
	whole, middle := d.Tracks[t], d.addNode(at)
	first, second := whole, whole
	first.To, second.From, second.Kept = middle, middle, station.Kept{}
	from, to := d.node(whole.From).Chainage, d.node(whole.To).Chainage
	switch {
	case whole.Length == nil && d.hasChainages():
		// The chainages on either side still measure both parts.
	case whole.Length == nil && from != nil && to != nil:
		d.node(middle).Chainage = new(station.Chainage(math.Round(float64(*from) + float64(*to-*from)*fraction)))
		d.node(middle).Assumed, d.node(middle).Extra = true, &station.Extra{InMetres: true}
	case whole.Length != nil || !whole.Auto:
		length := station.Or(whole.Length, station.DefaultLength)
		first.Length = new(min(length, station.Metres(math.Round(float64(length)*fraction))))
		second.Length = new(length - *first.Length)
		first.Assumed = whole.Assumed || whole.Length == nil
		second.Assumed = first.Assumed
	}
	d.Tracks[t], d.at[middle] = first, []int{t}
	d.at[whole.To] = slices.DeleteFunc(d.at[whole.To], func(i int) bool { return i == t })
	d.addTrack(second)
	d.repoint(whole.From, whole.To, middle)
	d.repoint(whole.To, whole.From, middle)
	return middle
}
