package editor

import (
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// This file places groups of track with one click. Each goes on the side of the
// track that was clicked, and runs to the right unless told leftward.

// trackSpacing is the distance between parallel tracks.
const trackSpacing = 4

// frame is a spot on a track with the directions along and away from it.
type frame struct{ origin, along, away plan.Point }

func (f frame) at(along, away float64) plan.Point {
	return f.origin.Add(f.along.Times(along)).Add(f.away.Times(away))
}

func assembly(near plan.Point, leftward bool, build func(d *draft, f frame) error) Edit {
	return drafted(func(d *draft) error {
		at, along, err := d.spotOn(near)
		if err != nil {
			return err
		}
		f := frame{at, along, along.Left()}
		if near.Sub(at).Dot(f.away) < 0 {
			f.away = f.away.Times(-1)
		}
		if leftward {
			f.along = f.along.Times(-1)
		}
		return build(d, f)
	})
}

// gapTo measures to the next track that a crossover can reach.
func (d *draft) gapTo(f frame) (float64, error) {
	const widest = 4 * trackSpacing
	for gap := 1.0; gap <= widest; gap++ {
		_, opposite := d.nearestTrack(f.at(0, gap), coincident)
		if _, ahead := d.nearestTrack(f.at(gap, gap), coincident); opposite && ahead {
			return gap, nil
		}
	}
	return 0, message.New("click between two parallel tracks, close to one of them")
}

// PlaceCrossover joins the track near a point to the parallel one beyond.
func PlaceCrossover(near plan.Point, leftward bool) Edit {
	return assembly(near, leftward, func(d *draft, f frame) error {
		gap, err := d.gapTo(f)
		d.lay(f.origin, f.at(gap, gap))
		return err
	})
}

// PlaceScissors joins two parallel tracks by two crossovers that cross.
func PlaceScissors(near plan.Point, leftward bool) Edit {
	return assembly(near, leftward, func(d *draft, f frame) error {
		gap, err := d.gapTo(f)
		if err != nil {
			return err
		}
		// Laid from the diamond outward, so that no joint falls on it.
		centre := f.at(gap/2, gap/2)
		near, far := d.sectionAt(d.nodeAt(f.origin)), d.sectionAt(d.nodeAt(f.at(0, gap)))
		for _, end := range []plan.Point{f.origin, f.at(gap, 0), f.at(0, gap), f.at(gap, gap)} {
			d.lay(centre, end)
		}
		for _, x := range []float64{gap / 4, gap * 3 / 4} {
			if near != far {
				id := d.nodeAt(f.at(x, gap/4))
				d.node(id).Joint = true
			}
		}
		return nil
	})
}

// PlaceLoop adds a passing loop.
func PlaceLoop(near plan.Point, leftward bool) Edit {
	return assembly(near, leftward, func(d *draft, f frame) error {
		const longest, shortest = 32, 3 * trackSpacing
		for length := float64(longest); length >= shortest; length -= 2 {
			if _, ok := d.nearestTrack(f.at(length+2, 0), coincident); ok {
				d.lay(f.origin, f.at(trackSpacing, trackSpacing), f.at(length-trackSpacing, trackSpacing), f.at(length, 0))
				return nil
			}
		}
		return message.New("the track is too short here for a loop")
	})
}

// PlaceTrap adds points whose normal leg leads into a stub.
func PlaceTrap(near plan.Point, leftward bool) Edit {
	return assembly(near, leftward, func(d *draft, f frame) error {
		id, err := d.plainNodeNear(near)
		if err != nil {
			return err
		}
		for _, t := range d.lay(f.origin, f.at(trackSpacing/2, trackSpacing/2)) {
			d.Tracks[t].Shunting = true
		}
		d.inferJunctions()
		if i := d.pointsAt(id); i >= 0 {
			p := &d.Points[i]
			p.Normal, p.Reverse, p.Speed = p.Reverse, p.Normal, new(station.Unrestricted)
		}
		return nil
	})
}

// PlaceDoubleSlip turns the diamond near a point into a double slip. On plain
// track it lays the crossing track first.
func PlaceDoubleSlip(near plan.Point, leftward bool) Edit {
	return assembly(near, leftward, func(d *draft, f frame) error {
		id, ok := d.nearestNode(near, reach, func(id station.NodeID) bool { return len(d.at[id]) == 4 })
		if !ok {
			d.lay(f.at(-trackSpacing, -trackSpacing), f.at(trackSpacing, trackSpacing))
			if id = d.nodeAt(f.origin); len(d.at[id]) != 4 {
				return errNotPlain
			}
		}
		d.makeSlip(id)
		return nil
	})
}

// makeSlip parts a node of four tracks into two points, toe to toe.
func (d *draft) makeSlip(id station.NodeID) {
	const half, length = 0.5, 5
	legs := d.neighbours(id)
	axis := d.direction(id, slices.MinFunc(legs, func(a, b station.NodeID) int {
		return int(math.Copysign(1, math.Abs(d.direction(id, a).Y)-math.Abs(d.direction(id, b).Y)))
	}))
	centre := d.place(id)
	twin, toe := d.addNode(centre.Add(axis.Times(half))), d.Tracks[d.at[id][0]]
	for _, leg := range legs {
		if d.direction(id, leg).Dot(axis) > 0 {
			d.moveTrackEnd(leg, id, twin)
		}
	}
	d.moveNode(id, centre.Sub(axis.Times(half)))
	d.addTrack(station.Track{From: id, To: twin, Section: toe.Section, Auto: toe.Auto, Length: new(station.Metres(length))})
	d.touched[id] = true
}
