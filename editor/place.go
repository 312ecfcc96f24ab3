package editor

import (
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// Edit is a change to a project. On an error the project stays as it was.
type Edit func(station.Project) (station.Project, error)

// reach is how far from a track, in grid units, a click still means it.
const reach = 2.0

var errNoTrack = message.New("click on a track, or close beside it")

// drafted makes an Edit of a change to a draft.
func drafted(change func(d *draft) error) Edit {
	return func(p station.Project) (station.Project, error) {
		d := newDraft(p)
		if err := change(d); err != nil {
			return p, err
		}
		return d.finish(), nil
	}
}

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
		return "", message.New("this needs plain track, clear of points and ends")
	}
	return id, nil
}

// PlaceJoint puts a joint on the track near a point.
func PlaceJoint(near plan.Point) Edit {
	return drafted(func(d *draft) error {
		id, err := d.plainNodeNear(near)
		d.addJoint(id)
		return err
	})
}

// PlaceSignal puts a signal at the joint near a point, or makes a joint for it. It
// faces the way that leaves it on the left, on the side of the track that was clicked.
func PlaceSignal(role station.Role, near plan.Point) Edit {
	return drafted(func(d *draft) error {
		at, along, err := d.spotOn(near)
		if err != nil {
			return err
		}
		// A click anywhere along the symbol of a signal that is there means its joint.
		const snap = 3
		id, found := d.nearestNode(at, snap, func(id station.NodeID) bool {
			return d.isJoint(id) && math.Abs(d.place(id).Sub(at).Dot(along.Left())) < coincident
		})
		if !found || !role.StandsAtJoint() {
			if id, err = d.plainNodeNear(near); err != nil {
				return err
			}
		}
		if near.Sub(at).Dot(along.Left()) < 0 {
			along = along.Times(-1)
		}
		return d.addSignal(role, id, along)
	})
}

func (d *draft) addSignal(role station.Role, id station.NodeID, facing plan.Point) error {
	toward := slices.MaxFunc(d.neighbours(id), func(a, b station.NodeID) int {
		return int(math.Copysign(1, d.direction(id, a).Dot(facing)-d.direction(id, b).Dot(facing)))
	})
	if slices.ContainsFunc(d.Signals, func(s station.Signal) bool {
		return s.Node == id && s.Toward == toward && (s.Role == role || s.Role.IsMain() && role.IsMain())
	}) {
		return message.New("such a signal already stands here")
	}
	if role.StandsAtJoint() {
		d.addJoint(id)
	}
	d.Signals = append(d.Signals, station.Signal{ID: station.SignalID(d.placeholder()), Role: role, Node: id, Toward: toward, Auto: true})
	return nil
}

// PlaceDerailer puts a derailer on the track near a point.
func PlaceDerailer(near plan.Point) Edit {
	return drafted(func(d *draft) error {
		id, err := d.plainNodeNear(near)
		if err == nil && !slices.ContainsFunc(d.Derailers, func(x station.Derailer) bool { return x.Node == id }) {
			d.Derailers = append(d.Derailers, station.Derailer{ID: station.PointsID(d.placeholder()), Node: id, Auto: true})
		}
		return err
	})
}

// PlaceEnd makes the end of track near a point a line end or a buffer stop.
func PlaceEnd(near plan.Point, line bool) Edit {
	return drafted(func(d *draft) error {
		id, ok := d.nearestNode(near, 2*reach, func(id station.NodeID) bool { return len(d.at[id]) == 1 })
		switch {
		case !ok:
			return message.New("click near the end of a track")
		case line && !d.isLineEnd(id):
			d.addLine(id)
		case !line:
			d.Lines = slices.DeleteFunc(d.Lines, func(l station.Line) bool { return l.Node == id })
		}
		d.touched[id] = true
		return nil
	})
}

func (d *draft) addLine(id station.NodeID) {
	d.Lines, d.touched[id] = append(d.Lines, station.Line{ID: station.LineID(d.placeholder()), Node: id, Auto: true}), true
}

// PlaceMark adds something that is only drawn.
func PlaceMark(mark station.Mark) Edit {
	return func(p station.Project) (station.Project, error) {
		p.Marks = append(slices.Clone(p.Marks), mark)
		return p, nil
	}
}
