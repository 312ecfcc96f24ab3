package verify

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file words the cases of the properties.

func about(property Property, template message.Template, subject func(a *argument, index int32) string) *caseKind {
	return &caseKind{property, func(a *argument, c propertyCase) message.Message { return message.New(template, subject(a, c.subject)) }}
}

func aboutRoute(property Property, template message.Template, subject func(a *argument, index int32) string) *caseKind {
	return &caseKind{property, func(a *argument, c propertyCase) message.Message {
		return message.New(template, a.label(c), subject(a, c.subject))
	}}
}

func lieName(a *argument, i int32) string { return string(a.Setting(lieAt(i))) }

func groupName(a *argument, i int32) string { return string(a.Groups[i].ID) }

func sectionName(a *argument, i int32) string { return string(a.Graph.Sections[i].ID) }

func crossingName(a *argument, i int32) string {
	return string(a.Project.LevelCrossings[i].ID)
}

func lineName(a *argument, i int32) string { return a.design.Lines[i].Names[0] }

func signalName(a *argument, s int32) string { return a.signalID(station.SignalIndex(s)) }

func (a *argument) label(c propertyCase) string { return a.design.Routes[c.route].Label }

func (a *argument) signalID(s station.SignalIndex) string { return string(a.Signal(s).ID) }
