package cli

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/engine/traffic"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

type stateJSON struct {
	Line     int           `json:"line"`
	Time     float64       `json:"time"`
	Refused  *string       `json:"refused"`
	Routes   orderedObject `json:"routes"`
	Points   orderedObject `json:"points"`
	Signals  orderedObject `json:"signals"`
	Occupied []string      `json:"occupied"`
	// Emergencies counts the emergency commands so far.
	Emergencies int `json:"emergencies"`
	// Accident is null until one halts the run.
	Accident *accidentJSON `json:"accident"`
	// These are left out while there is nothing to say.
	Lines         orderedObject `json:"lines,omitempty"`
	Crossings     orderedObject `json:"level_crossings,omitempty"`
	Codes         orderedObject `json:"codes,omitempty"`
	NotNormal     orderedObject `json:"not_normal,omitempty"`
	Prescriptions []string      `json:"prescriptions,omitempty"`
	SetAside      []string      `json:"set_aside,omitempty"`
	CallingOn     orderedObject `json:"calling_on,omitempty"`
	Alarms        []alarmJSON   `json:"alarms,omitempty"`
}

type alarmJSON struct {
	Number       int    `json:"number"`
	Text         string `json:"text"`
	Ended        bool   `json:"ended"`
	Acknowledged bool   `json:"acknowledged"`
}

type accidentJSON struct {
	Kind traffic.HarmKind `json:"kind"`
	Text string           `json:"text"`
}

func (state *stateJSON) addEquipment(e *engine.Engine) {
	d := e.Design()
	for t, path := range d.Trolleys {
		if s := e.Trolley(derive.TrolleyIndex(t)); s != engine.AtRest {
			state.Routes.add(path.Label, string(s))
		}
	}
	for l, line := range d.Lines {
		if s := e.Service(derive.LineIndex(l)); s != engine.InService {
			state.Lines.add(line.Names[0], string(s))
		}
	}
	for x, crossing := range d.Project.LevelCrossings {
		state.Crossings.add(string(crossing.ID), string(e.Crossing(station.LevelCrossingIndex(x))))
	}
	for s, section := range d.Sections {
		if section.Coded {
			state.Codes.add(string(section.ID), string(e.Code(station.SectionIndex(s))))
		}
	}
	for s, place := range d.Stations {
		if failing := engine.Refusal(e.WhyNotNormal(derive.StationIndex(s))); failing != nil {
			state.NotNormal.add(place.Label(), failing.Message().Error())
		}
	}
}

func (state *stateJSON) addEmergencies(e *engine.Engine, outcome scenario.Outcome) {
	for _, reason := range outcome.SetAside {
		state.SetAside = append(state.SetAside, reason.Text.Error())
	}
	for s, signal := range e.Design().Project.Signals {
		if shown := e.CallingOn(station.SignalIndex(s)); shown != engine.CallingOnDark {
			state.CallingOn.add(string(signal.ID), string(shown))
		}
	}
	for _, alarm := range e.Alarms() {
		state.Alarms = append(state.Alarms, alarmJSON{alarm.Number, alarm.Text.Error(), alarm.Ended, alarm.Acknowledged})
	}
}

// printState prints a line of JSON. It is for programs, so it stays in English.
func (c *console) printState(run *scenario.Run, command scenario.Command, outcome scenario.Outcome) error {
	e, d := run.Engine, run.Engine.Design()
	state := stateJSON{
		Line:          command.Line,
		Time:          e.Now().Seconds(),
		Occupied:      []string{},
		Emergencies:   e.Emergencies(),
		Prescriptions: outcome.Prescriptions,
	}
	if outcome.Refused != nil {
		state.Refused = new(outcome.Refused.Message().Error())
	}
	if harm := run.Traffic.Harm(); harm.Kind != "" {
		state.Accident = &accidentJSON{harm.Kind, harm.Text.Error()}
	}
	for r, route := range d.AllRoutes() {
		if s := e.Route(r); s != engine.AtRest {
			state.Routes.add(route.Label, string(s))
		}
	}
	state.addEquipment(e)
	state.addEmergencies(e, outcome)
	for g, group := range d.Groups {
		state.Points.add(string(group.ID), string(e.Points(station.GroupIndex(g))))
	}
	for s, signal := range d.Project.Signals {
		state.Signals.add(string(signal.ID), string(e.Signal(station.SignalIndex(s)).Aspect))
	}
	for s, section := range d.Sections {
		if e.Occupied(station.SectionIndex(s)) {
			state.Occupied = append(state.Occupied, string(section.ID))
		}
	}
	slices.SortFunc(state.Occupied, station.CompareNames)
	line, err := marshal(state)
	c.print(line)
	return err
}
