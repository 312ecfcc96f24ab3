package editor

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

func (d *draft) transform(selection []station.Ref, to func(plan.Point) plan.Point) {
	for _, id := range NodesOf(d.Project, selection) {
		d.moveNode(id, to(d.place(id)))
	}
	d.transformMarks(selection, to)
}

func (d *draft) transformMarks(selection []station.Ref, to func(plan.Point) plan.Point) {
	for i := range indicesOf(selection, station.KindMark) {
		mark := &d.Marks[i]
		if mark.At = station.Point(to(plan.Point(mark.At))); mark.To != nil {
			mark.To = new(station.Point(to(plan.Point(*mark.To))))
		}
	}
}

// Move shifts objects; the tracks that lead to them stretch. A lone joint or signal slides
// along its track as far as its neighbours. Points slide past theirs, and an assembly keeps
// to its tracks. An end that lands on track joins it.
func Move(selection []station.Ref, by plan.Point) Edit {
	return drafted(func(d *draft) error {
		ids := NodesOf(d.Project, selection)
		if len(ids) == 1 && d.isStraight(ids[0]) {
			next := d.neighbours(ids[0])
			a, b := d.place(next[0]), d.place(next[1])
			margin := min(0.5, 1/b.Sub(a).Len())
			d.moveNode(ids[0], a.Toward(b, min(1-margin, max(margin, d.place(ids[0]).Add(by).Along(a, b)))))
			return nil
		}
		step := by
		if a, ok := d.selectedAssembly(selection); ok {
			if step = a.Constrain(by); step == (plan.Point{}) {
				return message.New("it can only slide along tracks that are parallel")
			}
		}
		if err := d.shift(ids, step); err != nil {
			return err
		}
		d.transformMarks(selection, step.Add)
		for _, id := range ids {
			d.joinEnd(id)
		}
		return nil
	})
}

// joinEnd connects an end of track to whatever lies under it.
func (d *draft) joinEnd(id station.NodeID) {
	if len(d.at[id]) != 1 {
		return
	}
	at, neighbour := d.place(id), d.neighbours(id)[0]
	target, found := d.nearestNode(at, coincident, func(other station.NodeID) bool { return other != id && len(d.at[other]) > 0 })
	for t := 0; !found && t < len(d.Tracks); t++ {
		if track := d.Tracks[t]; t != d.at[id][0] && isWhole(track) && at.DistanceTo(d.place(track.From), d.place(track.To)) < coincident {
			target, found = d.split(t, at), true
		}
	}
	if !found || target == neighbour || d.between(target, neighbour) >= 0 {
		return
	}
	track := d.at[id][0]
	d.node(target).Joint = d.node(target).Joint || d.sectionAt(target) != d.Tracks[track].Section
	d.moveTrackEnd(neighbour, id, target)
	for i := range d.Signals {
		if d.Signals[i].Node == id {
			d.Signals[i].Node = target
		}
	}
}

// Stretch opens or closes the drawing at a vertical cut, by shifting all that lies to its right.
func Stretch(cut, by float64) Edit {
	return drafted(func(d *draft) error {
		var selection []station.Ref
		for i, node := range d.Nodes {
			if x := d.place(node.ID).X; x > cut {
				selection, by = append(selection, station.Ref{Kind: station.KindNode, Index: i}), max(by, float64(int(cut-x)))
			}
		}
		for i := range d.Marks {
			selection = append(selection, station.Ref{Kind: station.KindMark, Index: i})
		}
		d.transform(selection, func(p plan.Point) plan.Point {
			if p.X > cut {
				p.X += by
			}
			return p
		})
		return nil
	})
}

// Mirror turns objects over, left for right or top for bottom, about their middle.
func Mirror(selection []station.Ref, topForBottom bool) Edit {
	return drafted(func(d *draft) error {
		var places []plan.Point
		d.transform(selection, func(p plan.Point) plan.Point {
			places = append(places, p)
			return p
		})
		twice := plan.Enclose(places...).Centre().Times(2)
		d.transform(selection, func(p plan.Point) plan.Point {
			if topForBottom {
				return plan.Point{X: p.X, Y: twice.Y - p.Y}
			}
			return plan.Point{X: twice.X - p.X, Y: p.Y}
		})
		return nil
	})
}
