package panel

import (
	"slices"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// ask gives a command that the user chose: at once, or after a confirmation if it is an emergency command.
func (p *Panel) ask(text string) {
	command, err := scenario.ParseCommand(p.design, text)
	if err != nil || p.journal == nil || !command.IsEmergency() && p.journal.SetsAside(command) == nil {
		p.Do(text)
		return
	}
	p.confirm(command)
}

// confirm lists each thing that a command sets aside. The run waits meanwhile, so that the list stays true.
func (p *Panel) confirm(command scenario.Command) {
	title := ui.Paragraph(actions.Spoken(command))
	title.TextStyle.Bold = true
	content := container.NewVBox(title, ui.Paragraph(locale.Say(command.Help())))
	if setAside := p.journal.SetsAside(command); setAside != nil {
		list := locale.T("It sets aside:")
		for _, reason := range setAside {
			list += "\n  •  " + locale.Say(reason.Text)
		}
		warning := ui.Paragraph(list)
		warning.Importance = widget.DangerImportance
		content.Add(warning)
	}
	if !command.IsInstructors() {
		content.Add(ui.Paragraph(locale.T("The command is counted and logged.")))
	}
	wasPaused := p.paused
	p.paused = true
	p.refresh()
	ui.Offer(p.host, "Emergency command", content,
		ui.Choice{Label: "Cancel", Do: func() {
			p.paused = wasPaused
			p.refresh()
		}},
		ui.Choice{Label: "Confirm", Do: func() {
			p.paused = wasPaused
			p.Do(command.Text)
		}})
}

// emergency adds an item for an emergency key.
func (m *contextMenu) emergency(key engine.EmergencyKey, label message.Message, operands string) {
	m.emergencyAs(message.Literal(string(key)), label, string(key)+" "+operands)
}

func (m *contextMenu) emergencyAs(heading, label message.Message, text string) {
	m.emergencies = append(m.emergencies, m.item(message.Join("", heading, message.Literal(": "), label, message.Literal("…")), func() { m.ask(text) }))
}

func (m *contextMenu) keysForRoute(r derive.RouteIndex) {
	route := &m.design.Routes[r]
	name := scenario.Quote(route.Label)
	m.emergency(engine.Tl, message.New("release {1}", route.Label), name)
	if vars := &m.engine.Logic().Routes[r]; !route.IsTrain() || m.engine.Value(vars.Clear) || m.engine.Value(vars.Entered) {
		return
	}
	for _, reason := range m.engine.Lacking(r) {
		switch v := m.engine.Logic().Variables[reason.Var]; v.Role {
		case logic.SectionOccupied:
			m.keyForSection(station.SectionIndex(v.Subject))
		case logic.CrossingClosed:
			m.keyForCrossing(station.LevelCrossingIndex(v.Subject))
		case logic.PointsDetected:
			m.keyForFlank(station.GroupIndex(v.Subject))
		}
	}
	m.emergency(engine.Tz, message.New(either[message.Template](route.Kind == derive.Arrival, "light avanzamento for {1}", "light avvio for {1}"), route.Label), name)
	m.emergencies = append(m.emergencies, m.item(message.New("Prescriptions…"), func() { m.prescribe(r) }))
}

func (m *contextMenu) keysForPoints(g station.GroupIndex) {
	m.emergency(engine.TbD, message.New("throw to {1} despite an occupied section", m.otherLie(g)), m.otherLie(g))
	if m.engine.Points(g) == engine.Lost {
		m.emergency(engine.TcD, message.New("throw to {1} without detection", m.otherLie(g)), m.otherLie(g))
	}
	m.keyForFlank(g)
}

func (m *contextMenu) keyForFlank(g station.GroupIndex) {
	m.waiver(engine.Tcl, m.engine.Logic().Points[g].FlankWaiver, "do without the detection of flank points {1}", string(m.design.Groups[g].ID))
}

func (m *contextMenu) keyForSection(s station.SectionIndex) {
	m.waiver(engine.TbS, m.engine.Logic().SectionWaivers[s], "exclude section {1}", string(m.design.Sections[s].ID))
}

func (m *contextMenu) keyForCrossing(x station.LevelCrossingIndex) {
	m.waiver(engine.TcPL, m.engine.Logic().LevelCrossings[x].Waiver, "exclude the proving of level crossing {1}", string(m.design.Project.LevelCrossings[x].ID))
}

// waiver offers a key only while it would be accepted.
func (m *contextMenu) waiver(key engine.EmergencyKey, w logic.Waiver, label message.Template, id string) {
	if m.engine.CanWaive(w) {
		m.emergency(key, message.New(label, id), scenario.Quote(id))
	}
}

// counters words the counters of the keys that have been used.
func counters(e *engine.Engine) message.Message {
	var counts []message.Message
	for _, key := range slices.DeleteFunc(engine.EmergencyKeys(), func(key engine.EmergencyKey) bool { return e.Uses(key) == 0 }) {
		counts = append(counts, message.Literal(string(key)+" "+message.Number(e.Uses(key))))
	}
	return message.Join(", ", counts...)
}

// lightWaivers writes the name of each key in force on its object.
func (l *lighting) lightWaivers() {
	e, d := l.engine, l.engine.Design()
	for s, w := range e.Logic().SectionWaivers {
		if e.Value(w.InForce) {
			l.sign(plan.InkLampYellow, l.plan.PointAlong(station.Forward(d.Sections[s].Tracks[0]), 0.5), string(engine.TbS))
		}
	}
	for g := range d.Groups {
		if e.Value(e.Logic().Points[g].FlankWaiver.InForce) {
			for _, n := range d.Groups[g].Nodes {
				l.sign(plan.InkLampYellow, l.plan.Nodes[n], string(engine.Tcl))
			}
		}
	}
	for x := range d.Project.LevelCrossings {
		if e.Value(e.Logic().LevelCrossings[x].Waiver.InForce) {
			for _, n := range l.plan.CrossingNodes(station.LevelCrossingIndex(x)) {
				l.sign(plan.InkLampYellow, l.plan.Nodes[n], string(engine.TcPL))
			}
		}
	}
}
