package scenario

import (
	"slices"

	"itinera/interlocking/engine"
	"itinera/interlocking/message"
)

// verbs is the language. Where one verb's words begin another's, the longer comes first.
var verbs = slices.Concat(signallerVerbs, keyVerbs, alarmVerbs, fieldVerbs, faultVerbs, equipmentVerbs, trainVerbs, expectVerbs, equipmentExpectations)

var signallerVerbs = []verb{
	pathVerb("set", "Sets a route, or a trolley path.", (*engine.Engine).Set, (*engine.Engine).SetTrolley),
	routeVerb("receive", "Sets an arrival onto a berth that may be occupied.", (*engine.Engine).Receive),
	pathVerb("cancel", "Puts the signal to stop, and frees the route unless it is entered. Frees a trolley path that the escort is done with.",
		(*engine.Engine).Cancel, (*engine.Engine).CancelTrolley),
	lieVerb("throw", "Moves points by themselves.", (*engine.Engine).Throw),
	sectionVerb("release section", freesSection, (*engine.Engine).ReleaseSection),
	pathVerb("release", freesRoute, (*engine.Engine).Release, (*engine.Engine).ReleaseTrolley),
	lieVerb("force", forcesPoints, (*engine.Engine).Force),
	routeVerb("call-on", "Emergency: lights avanzamento or avvio as Tz does, but sets every fault aside at once.", (*engine.Engine).CallOn),
}

var fieldVerbs = slices.Concat(
	[]verb{
		{"wait", []operand{seconds}, "Lets time pass.", func(r *Run, a arguments) Outcome { return r.wait(engine.Duration(a.seconds)) }},
		{"neighbour", []operand{line, oneOf("request", "release", "stop", "clear")}, "The undrawn station asks for the line, lets it go, or works its signal.", workNeighbour},
	},
	pair("occupy line", "clear line", line, "Puts a train on the undetected part of a line.", "Takes it off.",
		func(e *engine.Engine, a arguments, on bool) { e.SetLineCause(a.line, engine.ByHand, on) }),
	pair("occupy", "clear", section, "Puts a vehicle on a section.", "Takes it off.",
		func(e *engine.Engine, a arguments, on bool) { e.SetCause(a.section, engine.ByHand, on) }),
)

func workNeighbour(r *Run, a arguments) Outcome {
	if a.word == "request" || a.word == "release" {
		return Outcome{Refused: r.Engine.SetNeighbourAsks(a.line, a.word == "request")}
	}
	r.Engine.SetNextSignalAtStop(a.line, a.word == "stop")
	return Outcome{}
}

const mends message.Template = "Mends that fault."

var faultVerbs = slices.Concat(
	pair("fail points", "repair points", points, "The points lose detection.", mends,
		func(e *engine.Engine, a arguments, on bool) { e.SetDetectionLost(a.lie.Group, on) }),
	pair("fail blades", "repair blades", points, "The points are obstructed, and cannot complete a throw.", mends,
		func(e *engine.Engine, a arguments, on bool) { e.SetObstructed(a.lie.Group, on) }),
	pair("fail section", "repair section", section, "The section shows occupied, whatever is on it.", mends,
		func(e *engine.Engine, a arguments, on bool) { e.SetCause(a.section, engine.StuckOccupied, on) }),
	pair("fail detection", "repair detection", section, "The section shows clear, whatever is on it.", mends,
		func(e *engine.Engine, a arguments, on bool) { e.SetCause(a.section, engine.Blind, on) }),
	pair("fail lamp", "repair lamp", signal, "The signal goes dark.", mends,
		func(e *engine.Engine, a arguments, on bool) { e.SetLampOut(a.signal, on) }),
	pair("fail block", "repair block", line, "The block of the line fails.", mends,
		func(e *engine.Engine, a arguments, on bool) { e.SetBlockFailed(a.line, on) }),
)
