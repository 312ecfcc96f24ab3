package panel

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/engine/traffic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// mimic lights the panel's plan from the state of a run.
type mimic struct {
	plan *plan.Plan
	// origin is the signal from which a route is being chosen, or None.
	origin       station.SignalIndex
	destinations []destination
	// equipment goes by signal, and is filled as it is needed.
	equipment []derive.SignalEquipment
}

// lighting is one picture of the panel being put together.
type lighting struct {
	*mimic
	engine *engine.Engine
	shapes []plan.Shape
	// phase is the half of a flash that the picture shows.
	phase, flashing bool
}

// overlay also reports whether anything in it flashes.
func (m *mimic) overlay(run *scenario.Run, phase bool) (shapes []plan.Shape, flashing bool) {
	l := &lighting{mimic: m, engine: run.Engine, phase: phase}
	d := run.Engine.Design()
	l.lightZones()
	l.lightTrolleys()
	for r, route := range d.AllRoutes() {
		l.lightRoute(r, route)
	}
	for s := range d.Sections {
		l.lightSection(station.SectionIndex(s))
	}
	for i := range d.Lines {
		l.lightLine(derive.LineIndex(i))
		l.lightService(derive.LineIndex(i))
	}
	for x := range d.Project.LevelCrossings {
		l.lightCrossing(station.LevelCrossingIndex(x))
	}
	l.lightKeysAndCodes()
	for g := range d.Groups {
		l.lightPoints(station.GroupIndex(g))
	}
	for s := range d.Project.Signals {
		l.lightSignal(station.SignalIndex(s))
		l.lightTags(station.SignalIndex(s))
	}
	l.lightWaivers()
	for _, train := range run.Traffic.Trains() {
		l.drawTrain(train)
	}
	l.lightChoice()
	return l.shapes, l.flashing
}

func (l *lighting) add(shapes ...plan.Shape) { l.shapes = append(l.shapes, shapes...) }

// flash reports whether a flashing light is on in this picture.
func (l *lighting) flash(inPhase bool) bool {
	l.flashing = true
	return l.phase == inPhase
}

func dashed(shapes []plan.Shape) []plan.Shape {
	for i := range shapes {
		shapes[i].Form = plan.Dashes
	}
	return shapes
}

// lightRoute draws what a route still holds in white: dashed until it locks, and thin in its exit zone.
func (l *lighting) lightRoute(r derive.RouteIndex, route *derive.Route) {
	e, width := l.engine, l.plan.TrackWidth()
	if e.Route(r) == engine.AtRest {
		return
	}
	l.add(l.plan.Trace(route.Exit.Path, plan.InkLocked, width/3)...)
	held := e.HeldPassages(r)
	if len(held) == 0 {
		return
	}
	first := slices.IndexFunc(route.Path, func(s station.Step) bool { return e.Design().SectionOf(s.Track()) == held[0].Section })
	path := l.plan.Trace(route.Path[first:], plan.InkLocked, width)
	if e.Route(r) == engine.Requested {
		path = dashed(path)
	}
	l.add(path...)
}

// occupy draws track wide and red, with a dark thread so that colour is not the only cue.
func (l *lighting) occupy(trace func(ink plan.Ink, width float64) []plan.Shape) {
	l.add(trace(plan.InkAlarm, 1.4*l.plan.TrackWidth())...)
	l.add(dashed(trace(plan.InkPaper, plan.Thin))...)
}

func (l *lighting) lightSection(s station.SectionIndex) {
	if l.engine.Occupied(s) {
		l.occupy(func(ink plan.Ink, width float64) []plan.Shape { return l.plan.TraceSection(s, ink, width) })
	}
	if l.engine.Causes(s)&(engine.StuckOccupied|engine.Blind) != 0 {
		l.markFault(l.plan.PointAlong(station.Forward(l.engine.Design().Sections[s].Tracks[0]), 0.5))
	}
}

// ringPoints is tighter than plan.Encircle, which would strike out their name.
func (l *lighting) ringPoints(at plan.Point, ink plan.Ink) {
	const radius = 0.66
	l.add(plan.Circle(plan.Ring, ink, at, radius), plan.Circle(plan.Ring, ink, at, radius+plan.Thin))
}

func (l *lighting) markFault(at plan.Point) {
	l.add(plan.Circle(plan.Disc, plan.InkLampYellow, at, 0.55), plan.Label(plan.InkPaper, at, plan.SmallSize, "!"))
}

// lightLine shows a line's occupation, and its direction as an arrowhead.
func (l *lighting) lightLine(i derive.LineIndex) {
	d, vars := l.engine.Design(), l.engine.Logic().Lines[i]
	steps := d.Lines[i].Steps
	if l.engine.Value(vars.Occupied) {
		undetected := slices.DeleteFunc(slices.Clone(steps), func(s station.Step) bool { return d.SectionOf(s.Track()) != station.None })
		l.occupy(func(ink plan.Ink, width float64) []plan.Shape { return l.plan.Trace(undetected, ink, width) })
	}
	if len(steps) == 0 {
		return
	}
	step := steps[len(steps)/2]
	at := l.plan.PointAlong(step, 0.5)
	for heading, along := range []plan.Point{l.plan.Direction(step), l.plan.Direction(step.Back())} {
		if side := along.Left().Times(0.7); l.engine.Value(vars.Direction[heading]) {
			l.add(plan.Polygon(plan.InkLocked, at.Sub(along.Times(0.6)).Add(side), at.Add(along.Times(0.8)), at.Sub(along.Times(0.6)).Sub(side)))
		}
	}
	if l.engine.Value(vars.Failed) {
		l.markFault(l.plan.PointAlong(step, 0.2))
	}
}

// lightPoints breaks the leg that is not set, both while moving, and boxes locked points.
func (l *lighting) lightPoints(g station.GroupIndex) {
	e, state := l.engine, l.engine.Points(g)
	for _, n := range e.Design().Groups[g].Nodes {
		node, at := e.Design().Nodes[n], l.plan.Nodes[n]
		gap := func(leg station.Step) {
			along := l.plan.Direction(leg)
			l.add(plan.Line(plan.InkPaper, 1.5*l.plan.TrackWidth(), at.Add(along.Times(1.15)), at.Add(along.Times(1.35))))
		}
		if state != engine.LieNormal && node.Points != station.None || state != engine.LieReverse && node.Points == station.None {
			gap(node.Out[1])
		}
		if state != engine.LieReverse && node.Points != station.None {
			gap(node.Out[2])
		}
		if e.IsHeld(g) {
			box := plan.Enclose(at).Grow(0.42).Corners()
			l.add(plan.Polygon(plan.InkPaper, box...), plan.Outline(plan.InkLocked, 1.5*plan.Thin, box...))
		}
		if state == engine.Moving && l.flash(true) {
			l.ringPoints(at, plan.InkLampYellow)
		}
		if state == engine.Lost {
			l.ringPoints(at, plan.InkAlarm)
		}
		if state == engine.Lost || e.Value(e.Logic().Points[g].Obstructed) {
			l.markFault(at)
		}
	}
}

func (l *lighting) drawTrain(train *traffic.Train) {
	spans := train.Spans()
	if len(spans) == 0 {
		return
	}
	for _, span := range spans {
		const parts = 4
		var course []plan.Point
		for i := range parts + 1 {
			course = append(course, l.plan.PointAlong(span.Step, span.From+(span.To-span.From)*float64(i)/parts))
		}
		l.add(plan.Line(plan.InkOther, 1.7*l.plan.TrackWidth(), course...))
	}
	last := spans[len(spans)-1]
	head, along := l.plan.PointAlong(last.Step, last.To), l.plan.Direction(last.Step)
	tag := plan.Label(plan.InkPaper, head.Sub(along.Times(1+plan.TextWidth(train.Name)*plan.SmallSize/2)), plan.SmallSize, train.Name)
	base, side := head.Sub(along.Times(0.7)), along.Left().Times(0.65)
	l.add(plan.Polygon(plan.InkOther, tag.Bounds().Grow(0.2).Corners()...), tag, plan.Polygon(plan.InkOther, base.Add(side), head.Add(along.Times(0.4)), base.Sub(side)))
}

// lightChoice rings the origin in yellow, and each destination: boldly if it can be set now.
func (l *lighting) lightChoice() {
	if l.origin == station.None {
		return
	}
	head := l.plan.Signals[l.origin]
	l.add(plan.Outline(plan.InkSelected, 2*plan.Thin, plan.Enclose(head.Foot, head.Lamps[0]).Grow(0.7).Corners()...))
	for _, to := range l.destinations {
		if l.engine.CanSet(to.routes[0]) {
			l.add(plan.Encircle(to.at, plan.InkRoute)...)
		} else {
			l.add(plan.Circle(plan.Ring, plan.InkSymbol, to.at, 1))
		}
	}
}
