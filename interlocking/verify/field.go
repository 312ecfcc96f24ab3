package verify

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// area is a section, an undetected track or a whole line: the track that a slice takes up at once.
type area struct {
	owner  circuit.Owner
	tracks []station.TrackIndex
	// section and line are None unless it is one.
	section station.SectionIndex
	line    derive.LineIndex
	// passages are the ways in which routes run over it.
	passages []*passage
	// locked is true while any of those is.
	locked circuit.Var
}

func (s *system) findAreas(ground *railway.Ground) {
	type key struct {
		section station.SectionIndex
		line    derive.LineIndex
	}
	known := map[key]*area{}
	for track := range station.TrackIndex(ground.Steps() / 2) {
		at := key{ground.SectionOf(track), s.blockOf(ground, station.Forward(track)).Line}
		if at.line != station.None {
			at.section = station.None
		}
		a := known[at]
		if a == nil || at == (key{station.None, station.None}) {
			a = &area{section: at.section, line: at.line}
			if a.line == station.None {
				a.owner = s.c.NewOwner()
			} else {
				a.owner = s.owner(logic.AboutLine, int(a.line))
			}
			known[at], s.inOrder = a, append(s.inOrder, a)
		}
		a.tracks, s.areas = append(a.tracks, track), append(s.areas, a)
	}
}

func (s *system) areaOfSection(section station.SectionIndex) *area {
	return s.areas[s.design.Sections[section].Tracks[0]]
}

// blockOf returns the line and the heading of a step, drawn or not.
func (s *system) blockOf(ground *railway.Ground, step station.Step) derive.Block {
	end := ground.LineEnd(step.Track())
	if end == station.None {
		return s.design.LineOf(step)
	}
	block := s.design.LineAt(end)
	if step != ground.Outward(end) {
		block.Heading = block.Heading.Opposite()
	}
	return block
}

func (s *system) timer(running logic.Var) railway.Timer {
	if s.of(running) == 0 {
		return railway.Timer{}
	}
	return railway.Timer{Running: s.of(running), Due: s.of(s.timers[running].Due)}
}

// field says what the railway sees of the logic.
func (s *system) field(ground *railway.Ground) (f railway.Field) {
	l, c := s.logic, s.c
	for i := range l.Signals {
		f.Signals = append(f.Signals, s.signalField(station.SignalIndex(i)))
	}
	for g, points := range l.Points {
		field := railway.Points{Reverse: s.of(points.Reverse), Starts: s.of(points.Starts)}
		for position, sent := range []circuit.Expr{s.now(points.Reverse).Not(), s.now(points.Reverse)} {
			field.Home[position] = c.Declare(s.owner(logic.AboutPoints, g), nil)
			c.Define(field.Home[position], c.And(sent, s.now(points.Moving).Not(), s.now(points.Stuck).Not()))
		}
		f.Points = append(f.Points, field)
	}
	for _, crossing := range l.LevelCrossings {
		f.Crossings = append(f.Crossings, railway.Crossing{Called: s.of(crossing.Called), Down: s.of(crossing.Down)})
	}
	for section, occupied := range l.Occupied {
		f.Sections = append(f.Sections, railway.Section{Occupied: s.of(occupied), Stopping: s.timer(l.Berths[section].Stopping)})
	}
	for _, a := range s.inOrder {
		a.locked = c.Declare(a.owner, nil)
	}
	for _, a := range s.areas {
		f.Tracks = append(f.Tracks, railway.Track{Owner: a.owner, Locked: a.locked, Line: int(a.line)})
	}
	for end := range station.LineIndex(len(s.design.Project.Lines)) {
		inward := s.blockOf(ground, ground.Outward(end).Back())
		line := &l.Lines[inward.Line]
		admits := c.And(s.now(line.Direction[inward.Heading]), s.now(line.Clear))
		f.Admits = append(f.Admits, c.Let(s.owner(logic.AboutLine, int(inward.Line)), nil, admits))
	}
	for t, path := range s.design.Trolleys {
		f.Trolleys = append(f.Trolleys, railway.Trolley{Path: path.Path, Out: s.of(max(l.Trolleys[t].Stabilised.State, l.Trolleys[t].Shown))})
	}
	return f
}

func (s *system) signalField(signal station.SignalIndex) railway.Signal {
	vars, owner := &s.logic.Signals[signal], s.owner(logic.AboutSignal, int(signal))
	field, receives := railway.Signal{Proceed: s.of(vars.Proceed)}, false
	for _, r := range s.design.RoutesFrom(signal) {
		field.Cancels = append(field.Cancels, s.timer(s.logic.Routes[r].Cancelling))
		receives = receives || s.logic.Routes[r].OnOccupied != 0
	}
	for i := range s.routes {
		if r := &s.routes[i]; r.zone.Steps != nil && r.path.Next == signal {
			field.Exits = append(field.Exits, r.exitTimer)
		}
	}
	for _, shown := range vars.Shows {
		if receives && aspectOf(shown.Indication) == (railway.Outlook{OnSight: true}).Allowed(railway.Stop) {
			field.Cautious = s.c.Let(owner, nil, s.c.Any(field.Cautious, s.of(shown.Var)))
		}
	}
	if s.design.LetterOf(signal) != "" {
		field.Permissive = s.of(vars.Letter)
	}
	if s.design.LetterOf(signal) != "" && s.design.IsPermanentlyPermissive(signal) {
		// A plate cannot go out, and counts only for a train that runs with the block.
		block := s.design.LineOf(s.design.SignalStep(signal))
		field.Permissive = s.c.Let(owner, nil, s.c.And(s.now(vars.Letter), s.now(s.logic.Lines[block.Line].Direction[block.Heading])))
	}
	return field
}
