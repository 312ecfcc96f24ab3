package editor

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
)

// inferJunctions gives each touched node the points or crossing that its tracks
// call for, and removes what can no longer stand on it.
func (d *draft) inferJunctions() {
	misfit := func(id station.NodeID, tracks int) bool { return d.touched[id] && len(d.at[id]) != tracks }
	d.Points = slices.DeleteFunc(d.Points, func(p station.Points) bool { return misfit(p.Node, 3) })
	d.Crossings = slices.DeleteFunc(d.Crossings, func(c station.Crossing) bool { return misfit(c.Node, 4) })
	d.Derailers = slices.DeleteFunc(d.Derailers, func(x station.Derailer) bool { return misfit(x.Node, 2) })
	d.Lines = slices.DeleteFunc(d.Lines, func(l station.Line) bool { return misfit(l.Node, 1) })
	d.Signals = slices.DeleteFunc(d.Signals, func(s station.Signal) bool { return d.touched[s.Node] && d.between(s.Node, s.Toward) < 0 })
	for _, node := range d.Nodes {
		switch tracks := len(d.at[node.ID]); {
		case !d.touched[node.ID]:
		case tracks == 3:
			d.inferPoints(node.ID)
		case tracks == 4:
			d.inferCrossing(node.ID)
		}
	}
}

// pointsAt returns the index of the points on a node, or -1.
func (d *draft) pointsAt(id station.NodeID) int {
	return slices.IndexFunc(d.Points, func(p station.Points) bool { return p.Node == id })
}

func (d *draft) namesAllNeighbours(id station.NodeID, legs []station.NodeID) bool {
	return slices.Equal(slices.Sorted(slices.Values(legs)), slices.Sorted(slices.Values(d.neighbours(id))))
}

// alignment is 1 for two legs that leave a node the same way, and -1 for a straight line.
func (d *draft) alignment(id, a, b station.NodeID) float64 {
	return d.direction(id, a).Dot(d.direction(id, b))
}

// inferPoints takes the two legs that lie closest together for the branches, and
// the straighter of them for normal. Points whose legs still hold are left alone.
func (d *draft) inferPoints(id station.NodeID) {
	i := d.pointsAt(id)
	if i < 0 {
		i, d.Points = len(d.Points), append(d.Points, station.Points{ID: station.PointsID(d.placeholder()), Node: id, Auto: true})
	}
	p := &d.Points[i]
	if d.namesAllNeighbours(id, []station.NodeID{p.Toe, p.Normal, p.Reverse}) {
		return
	}
	legs, closest := d.neighbours(id), -2.0
	for j, toe := range legs {
		a, b := legs[(j+1)%3], legs[(j+2)%3]
		if together := d.alignment(id, a, b); together > closest {
			if cmp.Or(cmp.Compare(d.alignment(id, toe, b), d.alignment(id, toe, a)), cmp.Compare(d.place(a).Y, d.place(b).Y)) < 0 {
				a, b = b, a
			}
			p.Toe, p.Normal, p.Reverse, closest = toe, a, b, together
		}
	}
}

func (d *draft) inferCrossing(id station.NodeID) {
	i := slices.IndexFunc(d.Crossings, func(c station.Crossing) bool { return c.Node == id })
	if i < 0 {
		i, d.Crossings = len(d.Crossings), append(d.Crossings, station.Crossing{ID: station.CrossingID(d.placeholder()), Node: id, Auto: true})
	}
	if d.namesAllNeighbours(id, slices.Concat(d.Crossings[i].Paths...)) {
		return
	}
	legs, straightest := d.neighbours(id), 3.0
	for j := range 3 {
		a, b, c := legs[1+j], legs[1+(j+1)%3], legs[1+(j+2)%3]
		if bent := d.alignment(id, legs[0], a) + d.alignment(id, b, c); bent < straightest {
			d.Crossings[i].Paths, straightest = [][]station.NodeID{{legs[0], a}, {b, c}}, bent
		}
	}
}

// Flip turns signals to face the other way, and swaps the normal and reverse legs of points.
func Flip(p station.Project, selection []station.Ref) station.Project {
	d := newDraft(p)
	for _, ref := range selection {
		switch ref.Kind {
		case station.KindSignal:
			s := &d.Signals[ref.Index]
			if next := d.neighbours(s.Node); len(next) == 2 {
				s.Toward = next[(slices.Index(next, s.Toward)+1)%2]
			}
		case station.KindLineTrack:
			track := &d.LineTracks[ref.Index]
			track.Node, track.Toward = track.Toward, track.Node
		case station.KindPoints:
			points := &d.Points[ref.Index]
			points.Normal, points.Reverse = points.Reverse, points.Normal
			d.flipPins(points.ID)
		default:
		}
	}
	return d.finish()
}

// flipPins keeps overrides on their paths when points swap their legs.
func (d *draft) flipPins(id station.PointsID) {
	d.forEachPath(func(path *station.RoutePath) {
		for i, setting := range path.Via {
			if name, position, _ := setting.Split(); name == string(id) {
				path.Via[i] = station.NewSetting(id, position.Opposite())
			}
		}
	})
}

// TurnToe makes the next leg of points their toe.
func TurnToe(p station.Project, selection []station.Ref) station.Project {
	d := newDraft(p)
	for _, ref := range selection {
		if ref.Kind == station.KindPoints {
			points := &d.Points[ref.Index]
			points.Toe, points.Normal, points.Reverse = points.Normal, points.Reverse, points.Toe
		}
	}
	return d.finish()
}
