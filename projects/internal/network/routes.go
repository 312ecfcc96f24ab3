package network

import (
	"cmp"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// compareRoutes pairs the file's routes with the derived ones by their two ends, and explains each that is left over.
func (b *builder) compareRoutes(d *derive.Design, to *projects.Imported) {
	if len(b.Routes) == 0 {
		return
	}
	missing := projects.Topic{Weight: projects.Grave, Cause: "routes of the file that are not derived: {1}", Sentences: true}
	extra := projects.Topic{Weight: projects.Guessed, Cause: "derived routes that the file lacks: {1}", Sentences: true}
	short := projects.Topic{Weight: projects.Grave, Cause: "routes of the file that are derived only as far as the line: {1}", Sentences: true}
	from := map[station.SignalID][]int{}
	for r := range d.Routes {
		id := d.Signal(d.Routes[r].From).ID
		from[id] = append(from[id], r)
	}
	marks, paired, same := b.endMarks(), make([]bool, len(d.Routes)), 0
	for _, theirs := range b.Routes {
		entry, known := b.signalIDs[theirs.Entry]
		endsAlike := func(r int) bool { return b.standsFor(d, &d.Routes[r], theirs, marks) }
		lies := b.liesOf(d, theirs)
		i := slices.IndexFunc(from[entry], func(r int) bool { return !paired[r] && endsAlike(r) && !opposes(d.Routes[r].Points, lies) })
		first, _ := d.FindSignal(entry)
		var ends []message.Message
		for _, r := range from[entry] {
			ends = append(ends, message.Literal(d.Routes[r].Name))
		}
		explain := func(why message.Message) {
			subject := projects.Subject{Text: why}
			if known {
				subject.Places = []station.Ref{{Kind: station.KindSignal, Index: int(first)}}
			}
			missing.Subjects = append(missing.Subjects, subject)
		}
		switch {
		case i >= 0 && !b.endsAt(d, &d.Routes[from[entry][i]], theirs.Exit, marks):
			ours := &d.Routes[from[entry][i]]
			paired[from[entry][i]] = true
			why := message.New("route {1} of the file is derived as {2}: a departure ends at the back of the home signal, and holds nothing of the line beyond", theirs.Name, ours.Label)
			short.Subjects = append(short.Subjects, projects.Subject{Text: why, Places: trackRefs(ours.Path)})
		case i >= 0:
			paired[from[entry][i]] = true
			same++
		case slices.ContainsFunc(from[entry], endsAlike):
			explain(message.New("route {1} of the file is not derived: its points give no further open path between its two ends", theirs.Name))
		case known && slices.ContainsFunc(d.Project.Suppressed, func(s station.Suppression) bool {
			return s.Covers(entry, cmp.Or(string(b.signalIDs[theirs.Exit]), string(marks[theirs.Exit])))
		}):
			explain(message.New("route {1} of the file is not derived: it runs over closed track, or the wrong way", theirs.Name))
		case !known:
			explain(message.New("route {1} of the file is not derived: it starts at no signal that the project has", theirs.Name))
		case theirs.Shunting && !d.HasRole(first, station.Shunt):
			explain(message.New("route {1} of the file is not derived: it is for shunting, and {2} is no shunting signal", theirs.Name, string(entry)))
		case b.signalIDs[theirs.Exit] == "" && marks[theirs.Exit] == "":
			explain(message.New("route {1} of the file is not derived: it ends at no signal or end of track that the project has", theirs.Name))
		case len(ends) == 0 && d.HasRole(first, station.Shunt):
			explain(message.New("route {1} of the file is not derived: a shunting route needs a shunting signal to be named after", theirs.Name))
		case len(ends) == 0:
			explain(message.New("route {1} of the file is not derived: no route starts at a signal with the role of {2}", theirs.Name, string(entry)))
		case d.HasRole(first, station.Shunt):
			explain(message.Compose("route {1} of the file is not derived: a shunting route ends at the first facing signal, and needs a shunting signal to be named after, which gives {2}",
				message.Literal(theirs.Name), message.Join(", ", ends...)))
		default:
			explain(message.Compose("route {1} of the file is not derived: a route ends at the first facing signal or the back of a home, which gives {2}",
				message.Literal(theirs.Name), message.Join(", ", ends...)))
		}
	}
	for r := range d.Routes {
		if !paired[r] {
			why := message.Compose("route {1} is derived, and is not in the file: {2}", message.Literal(d.Routes[r].Label), whyDerived(d, &d.Routes[r]))
			extra.Subjects = append(extra.Subjects, projects.Subject{Text: why, Places: trackRefs(d.Routes[r].Path)})
		}
	}
	to.Counts = append(to.Counts, message.New("routes: {1} of the file's {2} are among the {3} derived", message.Number(same), message.Number(len(b.Routes)), message.Number(len(d.Routes))))
	if len(short.Subjects) > 0 {
		to.Counts = append(to.Counts, message.New("further routes of the file, derived as far as the line: {1}", message.Number(len(short.Subjects))))
	}
	to.Add(missing, short, extra)
}

// standsFor reports whether a derived route is of the kind of one of the file, and goes to its end.
func (b *builder) standsFor(d *derive.Design, r *derive.Route, theirs Route, marks map[string]station.NodeID) bool {
	if theirs.Shunting && r.IsTrain() {
		return false
	}
	return b.endsAt(d, r, theirs.Exit, marks) || b.leadsOnTo(d, r, theirs.Exit, marks)
}

// leadsOnTo reports whether plain line runs from the end of a departure to something that the file names.
func (b *builder) leadsOnTo(d *derive.Design, r *derive.Route, exit string, marks map[string]station.NodeID) bool {
	if !r.IsTrain() || r.Ending != derive.OnLine {
		return false
	}
	signal, isSignal := d.FindSignal(b.signalIDs[exit])
	step := r.Path[len(r.Path)-1]
	for range d.Steps() {
		if end := d.Nodes[d.End(step)]; len(end.Out) != 2 {
			return end.ID == marks[exit]
		}
		if step = d.Turns(step)[0].Onto; isSignal && d.SignalStep(signal) == step {
			return true
		}
	}
	return false
}

// endsAt reports whether a route ends at something that the file names.
func (b *builder) endsAt(d *derive.Design, r *derive.Route, exit string, marks map[string]station.NodeID) bool {
	return r.To != station.None && d.Signal(r.To).ID == b.signalIDs[exit] || d.Nodes[d.End(r.Path[len(r.Path)-1])].ID == marks[exit]
}

func opposes(lies, others []station.Lie) bool {
	return slices.ContainsFunc(lies, func(lie station.Lie) bool { return slices.Contains(others, lie.Opposite()) })
}

func whyDerived(d *derive.Design, r *derive.Route) message.Message {
	switch {
	case !r.IsTrain():
		return message.New("it is a shunting route")
	case r.To != station.None && d.HasRole(r.To, station.Home) && r.Ending == derive.OnLine:
		return message.New("a departure ends at the back of the home signal")
	case r.To == station.None || r.Ending == derive.AtBufferStop:
		return message.New("it runs to an end of the track, with no signal there")
	default:
		return message.New("any two signals that a path joins have a route")
	}
}

// endMarks gives, by the file's id of an end or of a marker before one, that end's node.
func (b *builder) endMarks() map[string]station.NodeID {
	marks := map[string]station.NodeID{}
	for _, end := range b.nodes {
		if len(end.legs) != 1 {
			continue
		}
		marks[end.ID] = end.id
		for l, plain := end.legs[0], true; plain; l, plain = l.onward() {
			for _, spot := range l.near().spots {
				if spot.Kind == EndMarker {
					marks[spot.ID] = end.id
				}
			}
		}
	}
	return marks
}
