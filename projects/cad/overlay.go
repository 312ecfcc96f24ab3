package cad

import "itinera/projects/plan"

// Overlay draws what was understood, to lie over the drawing's Picture. What was left out is in the ink of alarms.
func (traced Traced) Overlay(at Placement) (shapes []plan.Shape) {
	t := traced.t
	onGrid, scale := (&Drawing{t.source}).onGrid(at)
	size := t.unit * scale
	place := func(p plan.Point) plan.Point { return onGrid(t.toDrawing(p)) }
	line := func(ink plan.Ink, width float64, points ...plan.Point) {
		shapes = append(shapes, plan.Line(ink, width*size, mapped(points, place)...))
	}
	circle := func(form plan.Form, ink plan.Ink, centre plan.Point, radius float64) {
		shapes = append(shapes, plan.Circle(form, ink, place(centre), radius*size))
	}
	for _, r := range t.rails {
		line(plan.InkSelected, 0.2, r.ends[0].at, r.ends[1].at)
		for _, s := range r.symbols {
			along := r.segment().span().Unit()
			if s.backward {
				along = along.Times(-1)
			}
			if side := along.Left().Times(0.7); s.meaning.isSignal() {
				line(plan.InkRoute, 0.25, s.at.Add(side), s.at.Add(along), s.at.Sub(side))
			} else {
				line(plan.InkRoute, 0.25, s.at.Add(side), s.at.Sub(side))
			}
		}
	}
	for _, v := range t.vertices {
		switch {
		case len(v.rails) > 2:
			circle(plan.Disc, plan.InkSelected, v.at, 0.4)
		case isEnd(v):
			circle(plan.Ring, plan.InkSelected, v.at, 0.5)
		}
	}
	for _, l := range t.labels.items {
		if l.used {
			shapes = append(shapes, plan.Label(plan.InkLabel, place(l.at), max(1.3, min(l.height/(2*plan.Baseline), spacing))*size, l.text))
		}
	}
	for _, points := range t.left {
		if circle(plan.Ring, plan.InkAlarm, points[0], 0.9); len(points) > 1 {
			line(plan.InkAlarm, 0.2, points...)
		}
	}
	return shapes
}
