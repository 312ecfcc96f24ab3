package panel

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/editor/canvas"
	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// contextMenu collects what can be done with the object under the pointer.
type contextMenu struct {
	*Panel
	engine *engine.Engine
	// The menu has three parts: the operator's commands, the emergency keys, and what the instructor does.
	items, emergencies, instructor []*fyne.MenuItem
}

func (p *Panel) menu(at canvas.Pointer) {
	if p.journal == nil {
		return
	}
	m := &contextMenu{Panel: p, engine: p.journal.Engine}
	object := p.mimic.plan.ObjectAt(at.At, at.Tolerance)
	switch group, movable := p.groupOf(object); {
	case movable:
		m.forPoints(group)
	case object.Kind == station.KindSignal:
		m.forSignal(station.SignalIndex(object.Index))
	case object.Kind == station.KindLine:
		id := p.design.Project.Lines[object.Index].ID
		m.instruct(func() {
			m.command(message.New("Send a train in from line {1}", string(id)), "send "+p.nextTrainName()+" "+scenario.Quote(id))
		})
		m.forLine(p.design.LineAt(station.LineIndex(object.Index)).Line)
	case object.Kind == station.KindTrack:
		m.forTrack(station.TrackIndex(object.Index))
	case object.Kind == station.KindLineTrack:
		if l, ok := p.design.FindLine(string(p.design.Project.LineTracks[object.Index].ID)); ok {
			m.forLine(l)
		}
	case object.Kind == station.KindLevelCrossing:
		m.forCrossing(station.LevelCrossingIndex(object.Index))
	case object.Kind == station.KindZone:
		m.forZone(station.ZoneIndex(object.Index))
	case object.Kind == station.KindKey:
		m.forKey(derive.KeyIndex(object.Index))
	case object.Kind == station.KindStation:
		m.forStation(derive.StationIndex(object.Index))
	}
	if len(p.journal.Forms) > 0 {
		m.action(message.New("Print the prescriptions…"), p.printPrescriptions)
	}
	m.show(at.Absolute)
}

func (m *contextMenu) show(at fyne.Position) {
	parts := [][]*fyne.MenuItem{m.items, m.emergencies}
	if m.instructor != nil {
		parts = append(parts, []*fyne.MenuItem{{Label: locale.T("Instructor"), ChildMenu: fyne.NewMenu("", m.instructor...)}})
	}
	var items []*fyne.MenuItem
	for _, part := range parts {
		if items != nil && part != nil {
			items = append(items, fyne.NewMenuItemSeparator())
		}
		items = append(items, part...)
	}
	if items != nil {
		widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", items...), m.host.Canvas(), at)
	}
}

func (p *Panel) nextTrainName() string {
	t := p.journal.Traffic
	for n := t.Finished() + t.Waiting() + len(t.Trains()) + 1; ; n++ {
		if name := "T" + message.Number(n); t.Find(name) == nil {
			return name
		}
	}
}

func (m *contextMenu) item(label message.Message, do func()) *fyne.MenuItem {
	return fyne.NewMenuItem(locale.Say(label), do)
}

func (m *contextMenu) action(label message.Message, do func()) {
	m.items = append(m.items, m.item(label, do))
}

func (m *contextMenu) command(label message.Message, text string) {
	m.action(label, func() { m.ask(text) })
}

// toggle adds a ticked item that gives one command to turn something on, and another to turn it off.
func (m *contextMenu) toggle(label message.Template, on bool, turnOn, turnOff string) {
	m.command(message.New(label), either(on, turnOff, turnOn))
	m.items[len(m.items)-1].Checked = on
}

func (m *contextMenu) forSignal(s station.SignalIndex) {
	id := m.design.Signal(s).ID
	m.action(message.New("Why is {1} at stop?", string(id)), func() { m.explainSignal(s) })
	for _, r := range m.design.RoutesFrom(s) {
		route := &m.design.Routes[r]
		if m.engine.Route(r) == engine.AtRest {
			continue
		}
		name := scenario.Quote(route.Label)
		m.command(message.New("Command {1} again", route.Label), "set "+name)
		m.command(message.New("Cancel {1}", route.Label), "cancel "+name)
		m.keysForRoute(r)
	}
	m.forTrolleysAt(s)
	m.instruct(func() {
		m.command(message.New("Stand a train before {1}", string(id)), "place "+m.nextTrainName()+" "+scenario.Quote(id))
	})
	m.fault("Fault: lamp out", m.engine.Value(m.engine.Logic().Signals[s].LampOut), "lamp "+scenario.Quote(id))
}

func (m *contextMenu) forPoints(g station.GroupIndex) {
	id, vars := m.design.Groups[g].ID, m.engine.Logic().Points[g]
	title := message.New("Why are points {1} locked?", string(id))
	m.action(title, func() { m.why.show(title, func() []logic.Reason { return m.journal.Engine.WhyLocked(g) }) })
	m.command(message.New("Throw to {1}", m.otherLie(g)), "throw "+m.otherLie(g))
	m.keysForPoints(g)
	m.forKeysWhere(func(key derive.Key) bool { return key.Group == g })
	m.fault("Fault: detection lost", m.engine.Value(vars.Lost), "points "+scenario.Quote(id))
	m.fault("Fault: obstructed", m.engine.Value(vars.Obstructed), "blades "+scenario.Quote(id))
}

func (m *contextMenu) forTrack(track station.TrackIndex) {
	if s := m.design.SectionOf(track); s != station.None {
		id, causes := scenario.Quote(m.design.Sections[s].ID), m.engine.Causes(s)
		m.instruct(func() { m.toggle("Vehicle on the section", causes&engine.ByHand != 0, "occupy "+id, "clear "+id) })
		m.fault("Fault: stuck occupied", causes&engine.StuckOccupied != 0, "section "+id)
		m.fault("Fault: fails to detect", causes&engine.Blind != 0, "detection "+id)
		m.keyForSection(s)
		m.emergency(engine.TlD, message.New("release section {1}", id), id)
		for _, z := range m.design.Sections[s].Zones {
			m.nested(message.New("Zone {1}", string(m.design.Project.Zones[z].ID)), func() { m.forZone(z) })
		}
		m.forKeysWhere(func(key derive.Key) bool { return slices.Contains(key.Sections, s) })
	}
	if l := m.design.LineOf(station.Forward(track)).Line; l != station.None {
		m.forLine(l)
	}
}

func (m *contextMenu) forLine(l derive.LineIndex) {
	name, vars := scenario.Quote(m.design.Lines[l].Names[0]), m.engine.Logic().Lines[l]
	m.instruct(func() {
		m.toggle("Vehicle on the line", m.engine.LineCauses(l)&engine.ByHand != 0, "occupy line "+name, "clear line "+name)
		if neighbour := max(vars.Neighbour[0], vars.Neighbour[1]); neighbour != 0 {
			m.toggle("The next station asks for the line", m.engine.Value(neighbour), "neighbour "+name+" request", "neighbour "+name+" release")
			m.toggle("The next signal is at stop", m.engine.Value(vars.NextAtStop), "neighbour "+name+" stop", "neighbour "+name+" clear")
		}
	})
	m.fault("Fault: block failed", m.engine.Value(vars.Failed), "block "+name)
	m.forService(l)
}
