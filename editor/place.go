package editor

import (
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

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
