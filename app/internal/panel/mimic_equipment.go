package panel

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// lightTrolleys draws the paths that are set in blue: dashed until the lamps authorise the movement.
func (l *lighting) lightTrolleys() {
	e := l.engine
	for t, path := range e.Design().Trolleys {
		if e.Trolley(derive.TrolleyIndex(t)) == engine.AtRest {
			continue
		}
		shapes := l.plan.Trace(path.Path, plan.InkOther, l.plan.TrackWidth())
		if !e.Value(e.Logic().Trolleys[t].Lit) {
			shapes = dashed(shapes)
		}
		l.add(shapes...)
	}
}

func (l *lighting) lightTags(s station.SignalIndex) {
	e, lamps := l.engine, l.engine.Lamps(s)
	for tag, flashing := range [...]bool{plan.TagFrontC: lamps.FrontC, plan.TagRearC: lamps.RearC, plan.TagRepeater: lamps.Repeater} {
		if flashing && l.flash(true) {
			l.add(l.plan.LightTag(s, plan.Tag(tag), plan.InkLampWhite)...)
		}
	}
	if lamps.Telephone && l.flash(true) {
		l.add(l.plan.LightTag(s, plan.TagTelephone, plan.InkLampRed)...)
	}
	if e.Value(e.Logic().Signals[s].Letter) {
		l.add(l.plan.LightTag(s, plan.TagLetter, plan.InkLampWhite)...)
	}
	if e.Value(e.Logic().Signals[s].LetterCOut) {
		l.markFault(l.plan.Signals[s].Foot)
	}
}

// sign draws a word on a plate.
func (l *lighting) sign(ink plan.Ink, at plan.Point, text string) {
	label := plan.Label(plan.InkPaper, at, plan.SmallSize, text)
	l.add(plan.Polygon(ink, label.Bounds().Grow(0.2).Corners()...), label)
}

// lightService shows fuori servizio at both ends of a line: flashing once commanded, steady once stabilised.
func (l *lighting) lightService(i derive.LineIndex) {
	e, d := l.engine, l.engine.Design()
	for _, at := range l.endsOf(i) {
		switch state := e.Service(i); {
		case state == engine.Stabilised, state == engine.OutOfService && l.flash(true):
			l.sign(plan.InkLampRed, at, "f.s.")
		case state == engine.Dispatched:
			l.sign(plan.InkLampYellow, at, "disp.")
		case e.Value(e.Logic().Lines[i].Inhibited.State):
			l.sign(plan.InkLampYellow, at, "inib.")
		}
	}
	if steps := d.Lines[i].Steps; len(steps) > 0 && e.Value(e.Logic().Lines[i].DeviceFailed) {
		l.markFault(l.plan.PointAlong(steps[len(steps)/2], 0.8))
	}
}

// endsOf returns a place on a line just outside each of its home signals, or else its middle.
func (l *lighting) endsOf(i derive.LineIndex) (places []plan.Point) {
	const outside = 2.4
	d := l.engine.Design()
	for _, home := range d.Lines[i].Homes {
		if home != station.None {
			step := d.SignalStep(home)
			places = append(places, l.plan.Nodes[d.Start(step)].Sub(l.plan.Direction(step).Times(outside)))
		}
	}
	if steps := d.Lines[i].Steps; places == nil && len(steps) > 0 {
		places = append(places, l.plan.PointAlong(steps[0], 0.5))
	}
	return places
}

// lightCrossing bars the road of a closed level crossing.
func (l *lighting) lightCrossing(x station.LevelCrossingIndex) {
	state := l.engine.Crossing(x)
	for _, n := range l.plan.CrossingNodes(x) {
		if state == engine.Closed || state == engine.Closing && l.flash(true) {
			edges := l.plan.Road(n, plan.InkLampWhite)
			for end := range 2 {
				edges = append(edges, plan.Line(plan.InkLampRed, 3*plan.Thin, edges[0].Points[end], edges[1].Points[end]))
			}
			l.add(edges...)
		}
		if state == engine.Unproved {
			l.markFault(l.plan.Nodes[n])
		}
	}
}

// lightZones draws an excluded zone in purple, dashed until it is stabilised.
func (l *lighting) lightZones() {
	e, d := l.engine, l.engine.Design()
	for s, section := range d.Sections {
		for _, z := range section.Zones {
			if vars := &e.Logic().Zones[z]; e.Value(vars.Stabilised.State) {
				l.add(l.plan.TraceSection(station.SectionIndex(s), plan.InkFlank, l.plan.TrackWidth())...)
			} else if e.Value(vars.Excluded.State) {
				l.add(dashed(l.plan.TraceSection(station.SectionIndex(s), plan.InkFlank, l.plan.TrackWidth()))...)
			}
		}
	}
	for z, zone := range d.Project.Zones {
		if e.Value(e.Logic().Zones[z].Excluded.State) {
			l.sign(plan.InkFlank, l.plan.ZoneBoxes[z].Centre(), string(zone.ID))
		}
	}
}

func (l *lighting) lightKeysAndCodes() {
	e, d := l.engine, l.engine.Design()
	for k, key := range d.Keys {
		switch vars := &e.Logic().Keys[k]; {
		case !e.Value(vars.Out.State) && !e.Value(vars.PointsExcluded.State):
		case key.Kind == station.BerthKey:
			l.sign(plan.InkLampYellow, l.plan.PointAlong(station.Forward(d.Sections[key.Sections[0]].Tracks[0]), 0.3), string(key.ID))
		default:
			l.sign(either(e.Value(vars.Out.State), plan.InkLampYellow, plan.InkFlank), l.plan.KeyBoxes[k].Centre(), string(key.ID))
		}
	}
	for s, section := range d.Sections {
		if code := e.Code(station.SectionIndex(s)); section.Coded {
			l.add(plan.Label(either(code == station.NoCode, plan.InkFaint, plan.InkLampGreen), l.plan.CodesAt[station.SectionIndex(s)], plan.SmallSize, string(code)))
		}
	}
}
