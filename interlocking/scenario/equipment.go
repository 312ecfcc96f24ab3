package scenario

import (
	"slices"

	"itinera/interlocking/engine"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file holds the verbs of trolleys, fuori servizio, level crossings, zones, keys and codes.

const unstabilises message.Template = "The escort takes that stabilisation off."

var equipmentVerbs = slices.Concat(
	refusablePair("stabilise trolley", "unstabilise trolley", trolley, "The escort stabilises a trolley path, and its C lamps flash.", unstabilises,
		func(e *engine.Engine, a arguments, on bool) engine.Refusal { return e.StabiliseTrolley(a.trolley, on) }),
	[]verb{
		{"report trolley", []operand{trolley}, "The escort reports that the trolley has wholly left a V407 station.", func(r *Run, a arguments) Outcome {
			return Outcome{Refused: r.Engine.ReportTrolley(a.trolley)}
		}},
		lineVerb("out-of-service", "The DCO puts a line out of service.", (*engine.Engine).TakeOutOfService),
	},
	refusablePair("stabilise line", "unstabilise line", line, "The escort stabilises the fuori servizio, and the rear C lamps flash.", unstabilises,
		func(e *engine.Engine, a arguments, on bool) engine.Refusal { return e.StabiliseLine(a.line, on) }),
	[]verb{
		lineVerb("confirm", "The DCO confirms the fuori servizio in writing.", (*engine.Engine).ConfirmOutOfService),
		lineVerb("reactivate", "Puts a line back in service, and ends any working by dispatch.", (*engine.Engine).Reactivate),
		lineVerb("dispatch", "Emergency: reactivates a line whose device has failed, for failed-block working.", (*engine.Engine).Dispatch),
		{"prescribe", []operand{trainName, route}, "Emergency: gives a train its prescriptions, on which it passes the signal of a route at stop.", prescribe},
		lineVerb("reverse", "Turns the block of a line the other way.", (*engine.Engine).ReverseLine),
	},
	refusablePair("inhibit", "allow", line, "Turns the handle that holds the signals to and from a V350 branch at stop.", "Turns it back.",
		func(e *engine.Engine, a arguments, on bool) engine.Refusal { return e.Inhibit(a.line, on) }),
	refusablePair("exclude zone", "include zone", zone, "Takes a zone out of traffic.", "Gives it back.",
		func(e *engine.Engine, a arguments, on bool) engine.Refusal { return e.ExcludeZone(a.zone, on) }),
	refusablePair("stabilise zone", "unstabilise zone", zone, "Stabilises an excluded zone.", unstabilises,
		func(e *engine.Engine, a arguments, on bool) engine.Refusal { return e.StabiliseZone(a.zone, on) }),
	refusablePair("exclude points", "include points", points, "In an ACS, puts points under Esclusione stabilizzata.", "Gives it back.",
		func(e *engine.Engine, a arguments, on bool) engine.Refusal { return e.ExcludePoints(a.lie.Group, on) }),
	refusablePair("take key", "return key", key, "Draws a key. Its points can then be thrown by hand.", "Puts it back.",
		func(e *engine.Engine, a arguments, on bool) engine.Refusal { return e.TakeKey(a.key, on) }),
	pair("man", "unman", crossing, "Puts a person at a level crossing.", "Takes them away.",
		func(e *engine.Engine, a arguments, on bool) { e.SetCrossingManned(a.crossing, on) }),
	[]verb{
		{"md", []operand{place, oneOf("on", "off")}, "Turns the MD function on or off. While it is on, any points key can be drawn.", func(r *Run, a arguments) Outcome {
			r.Engine.SetHandWorking(a.station, a.word == "on")
			return Outcome{}
		}},
		{"regime", []operand{place, oneOf(station.ModeJ.Choices()...)}, "Puts a regime in force.", func(r *Run, a arguments) Outcome {
			return Outcome{Refused: r.Engine.ChooseMode(a.station, station.Mode(a.word))}
		}},
	},
	refusablePair("fail device", "repair device", line, "The fuori servizio device of the line fails.", mends,
		func(e *engine.Engine, a arguments, on bool) engine.Refusal { return e.SetDeviceFailed(a.line, on) }),
	refusablePair("fail c", "repair c", signal, "The C lamps of the signal go dark.", mends,
		func(e *engine.Engine, a arguments, on bool) engine.Refusal { return e.SetLetterCOut(a.signal, on) }),
	pair("fail crossing", "repair crossing", crossing, "The level crossing loses its proving.", mends,
		func(e *engine.Engine, a arguments, on bool) { e.SetCrossingFailed(a.crossing, on) }),
)

// Form is what one train is told in writing.
type Form struct {
	Train, Route  string
	Prescriptions []string
}

func prescribe(r *Run, a arguments) Outcome {
	lines, refused := r.Engine.Prescribe(a.route)
	if refused != nil {
		return Outcome{Refused: refused}
	}
	if r.Engine.Value(r.Engine.Logic().Routes[a.route].IsSet) {
		r.Traffic.HandOver(a.name, a.route)
	}
	r.Forms = append(r.Forms, Form{a.name, r.Engine.Design().Routes[a.route].Name, lines})
	return Outcome{Prescriptions: lines}
}
