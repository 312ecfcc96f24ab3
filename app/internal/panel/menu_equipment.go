package panel

import (
	"slices"

	"fyne.io/fyne/v2"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// nested puts the items that fill adds under one of their own.
func (m *contextMenu) nested(label message.Message, fill func()) {
	outer := m.items
	m.items = nil
	if fill(); m.items != nil {
		outer = append(outer, &fyne.MenuItem{Label: locale.Say(label), ChildMenu: fyne.NewMenu("", m.items...)})
	}
	m.items = outer
}

// flip is toggle for a switch of the logic. It adds nothing if the object has no such switch.
func (m *contextMenu) flip(label message.Template, s logic.Switch, on, off, name string) {
	if s.State != 0 {
		m.toggle(label, m.engine.Value(s.State), on+" "+name, off+" "+name)
	}
}

// forTrolleysAt offers the paths that end at a signal, and the next steps of those that are set.
func (m *contextMenu) forTrolleysAt(s station.SignalIndex) {
	m.nested(message.New("DCO: set a trolley path"), func() {
		for t, path := range m.design.Trolleys {
			bothWays := path.Movement != derive.Entry && path.Movement != derive.Exit
			if (path.From == s || bothWays && (path.To == s || slices.Contains(path.Lamps, s))) && m.engine.Trolley(derive.TrolleyIndex(t)) == engine.AtRest {
				m.command(message.Literal(path.Name), "set trolley "+scenario.Quote(path.Name))
			}
		}
	})
	for t, path := range m.design.Trolleys {
		if path.From != s && path.To != s && !slices.Contains(path.Lamps, s) || m.engine.Trolley(derive.TrolleyIndex(t)) == engine.AtRest {
			continue
		}
		name, vars := "trolley "+scenario.Quote(path.Name), &m.engine.Logic().Trolleys[t]
		if vars.Stabilised.State != 0 && m.engine.Value(vars.Stabilised.State) {
			m.command(message.New("Escort: take the stabilisation of {1} off", path.Name), "unstabilise "+name)
		} else if vars.Stabilised.State != 0 {
			m.command(message.New("Escort: stabilise trolley path {1}", path.Name), "stabilise "+name)
		} else if vars.Reported != 0 {
			m.command(message.New("Escort: report that the trolley has left by {1}", path.Name), "report "+name)
		}
		m.command(message.New("DCO: release trolley path {1}", path.Name), "cancel "+name)
		m.emergency(engine.Tl, message.New("release {1}", path.Label), name)
	}
	if l := m.design.LineBehind(s).Line; l != station.None {
		m.nested(message.New("Line {1}", m.design.Lines[l].Names[0]), func() { m.forService(l) })
	}
	if out := m.engine.Logic().Signals[s].LetterCOut; out != 0 {
		m.fault("Fault: C dark", m.engine.Value(out), "c "+scenario.Quote(m.design.Signal(s).ID))
	}
}

func (m *contextMenu) forService(l derive.LineIndex) {
	name, vars := scenario.Quote(m.design.Lines[l].Names[0]), &m.engine.Logic().Lines[l]
	m.command(message.New("Reverse the block"), "reverse "+name)
	m.flip("Handle: signals inhibited", vars.Inhibited, "inhibit", "allow", name)
	if vars.OutOfService == 0 {
		return
	}
	if state := m.engine.Service(l); state == engine.InService || state == engine.Dispatched {
		m.command(message.New("DCO: put out of service"), "out-of-service "+name)
	} else {
		m.toggle("Escort: fuori servizio stabilised", state == engine.Stabilised, "stabilise line "+name, "unstabilise line "+name)
		m.command(message.New("DCO: confirm in writing"), "confirm "+name)
		m.emergencyAs(message.New("Dispatch"), message.New("reactivate line {1} by dispatch", name), "dispatch "+name)
	}
	if m.engine.Service(l) != engine.InService {
		m.command(message.New("DCO: reactivate"), "reactivate "+name)
	}
	m.fault("Fault: fuori servizio device", m.engine.Value(vars.DeviceFailed), "device "+name)
}

// prescribe lists a train's prescriptions where the reasons are shown.
func (p *Panel) prescribe(r derive.RouteIndex) {
	train := p.nextTrainName()
	if trains := p.journal.Traffic.Trains(); len(trains) > 0 {
		train = trains[len(trains)-1].Name
	}
	ui.Prompt(p.host, ui.Question{Title: "Prescriptions…", Label: "The number of the train:", Text: train, Answer: func(text string) error {
		p.ask("prescribe " + scenario.Quote(text) + " " + scenario.Quote(p.design.Routes[r].Label))
		return nil
	}})
}

func (p *Panel) showPrescriptions(form scenario.Form) {
	var lines []logic.Reason
	for _, text := range form.Prescriptions {
		lines = append(lines, logic.Reason{Text: message.Literal(text)})
	}
	p.why.show(message.New("Prescriptions for train {1}", form.Train), func() []logic.Reason { return lines })
}

func (p *Panel) printPrescriptions() {
	d, forms := p.design, slices.Clone(p.journal.Forms)
	p.host.Export("Print the prescriptions…", p.host.Propose("-prescrizioni.pdf"), func(path string) ([]message.Message, error) { return actions.WriteForms(d, forms, path) })
}

func (m *contextMenu) forCrossing(x station.LevelCrossingIndex) {
	name, vars := scenario.Quote(m.design.Project.LevelCrossings[x].ID), &m.engine.Logic().LevelCrossings[x]
	m.toggle("Manned", m.engine.Value(vars.Manned), "man "+name, "unman "+name)
	m.keyForCrossing(x)
	m.fault("Fault: not proved closed", m.engine.Value(vars.Failed), "crossing "+name)
}

func (m *contextMenu) forZone(z station.ZoneIndex) {
	name, vars := "zone "+scenario.Quote(m.design.Project.Zones[z].ID), &m.engine.Logic().Zones[z]
	m.flip("Excluded", vars.Excluded, "exclude", "include", name)
	m.flip("Stabilised", vars.Stabilised, "stabilise", "unstabilise", name)
}

func (m *contextMenu) forKey(k derive.KeyIndex) {
	key, vars := m.design.Keys[k], &m.engine.Logic().Keys[k]
	m.flip("Key out", vars.Out, "take", "return", "key "+scenario.Quote(key.ID))
	if key.Group != station.None {
		m.flip("Esclusione stabilizzata", vars.PointsExcluded, "exclude", "include", "points "+scenario.Quote(m.design.Groups[key.Group].ID))
	}
}

// forKeysWhere offers each key that a test picks.
func (m *contextMenu) forKeysWhere(picks func(derive.Key) bool) {
	for k, key := range m.design.Keys {
		if picks(key) {
			m.nested(message.New("Key {1}", string(key.ID)), func() { m.forKey(derive.KeyIndex(k)) })
		}
	}
}

func (m *contextMenu) forStation(s derive.StationIndex) {
	place := m.design.Stations[s]
	name, title := scenario.Quote(place.Label()), message.New("Why does nMD-LB fail at {1}?", place.Name)
	m.action(title, func() { m.why.show(title, func() []logic.Reason { return m.journal.Engine.WhyNotNormal(s) }) })
	for _, mode := range place.Modes() {
		m.command(message.New("Regime {1}", string(mode)), "regime "+name+" "+string(mode))
		m.items[len(m.items)-1].Checked = m.engine.Mode(s) == mode
	}
	m.toggle("MD function", m.engine.Value(m.engine.Logic().Stations[s].HandWorking), "md "+name+" on", "md "+name+" off")
}
