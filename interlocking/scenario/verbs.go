package scenario

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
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

func lieVerb(words string, help message.Template, command func(*engine.Engine, station.Lie) engine.Refusal) verb {
	return verb{words, []operand{points, position}, help, func(r *Run, a arguments) Outcome { return Outcome{Refused: command(r.Engine, a.lie)} }}
}

func sectionVerb(words string, help message.Template, command func(*engine.Engine, station.SectionIndex) engine.Refusal) verb {
	return verb{words, []operand{section}, help, func(r *Run, a arguments) Outcome { return Outcome{Refused: command(r.Engine, a.section)} }}
}

func routeVerb(words string, help message.Template, command func(*engine.Engine, derive.RouteIndex) engine.Refusal) verb {
	return verb{words, []operand{route}, help, func(r *Run, a arguments) Outcome { return Outcome{Refused: command(r.Engine, a.route)} }}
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

// pair makes a verb that turns something on, and the verb that turns it off.
func pair(on, off string, what operand, onHelp, offHelp message.Template, turn func(*engine.Engine, arguments, bool)) []verb {
	return refusablePair(on, off, what, onHelp, offHelp, func(e *engine.Engine, a arguments, value bool) engine.Refusal {
		turn(e, a, value)
		return nil
	})
}

func refusablePair(on, off string, what operand, onHelp, offHelp message.Template, turn func(*engine.Engine, arguments, bool) engine.Refusal) []verb {
	act := func(value bool) func(*Run, arguments) Outcome {
		return func(r *Run, a arguments) Outcome { return Outcome{Refused: turn(r.Engine, a, value)} }
	}
	return []verb{{on, []operand{what}, onHelp, act(true)}, {off, []operand{what}, offHelp, act(false)}}
}

var expectVerbs = []verb{
	expectation("signal", signal, aspect, "Checks a signal's aspect.", func(r *Run, a arguments) string {
		return string(r.Engine.Signal(a.signal).Aspect)
	}),
	expectation("proceed", signal, oneOf("yes", "no"), "Checks whether a signal lets a movement pass, whatever its aspect.", func(r *Run, a arguments) string {
		shown := r.Engine.Signal(a.signal).Aspect
		return either(shown != derive.Red && shown != derive.ShuntStop && shown != derive.Dark, "yes", "no")
	}),
	expectation("rappel", signal, oneOf("dark", "60", "100", "130"), "Checks a signal's rappel.", func(r *Run, a arguments) string {
		return r.Engine.Signal(a.signal).Rappel.Word()
	}),
	expectation("calling-on", signal, oneOf("lit", "dark"), "Checks a signal's avanzamento or avvio.", func(r *Run, a arguments) string {
		return either(r.Engine.CalledOn(a.signal) != station.None, "lit", "dark")
	}),
	expectation("calling-on", signal, oneOf("steady", "flashing"), "Checks which of its two aspects it shows.", func(r *Run, a arguments) string {
		return string(r.Engine.CallingOn(a.signal))
	}),
	expectation("points", points, oneOf("N", "R", "moving", "lost"), "Checks the state of points.", func(r *Run, a arguments) string {
		return string(r.Engine.Points(a.lie.Group))
	}),
	expectation("route", routeOrTrolley, oneOf("rest", "requested", "locked"), "Checks the state of a route, or of a trolley path.", func(r *Run, a arguments) string {
		if a.suppressed != "" {
			return string(engine.AtRest)
		}
		if a.route == station.None {
			return string(r.Engine.Trolley(a.trolley))
		}
		return string(r.Engine.Route(a.route))
	}),
	expectation("section", section, oneOf("occupied", "clear"), "Checks what a section detects.", func(r *Run, a arguments) string {
		return either(r.Engine.Occupied(a.section), "occupied", "clear")
	}),
	expectation("train", trainName, oneOf("moving", "standing", "absent"), "Checks whether a train is on the drawing, and moving.", func(r *Run, a arguments) string {
		if train := r.Traffic.Find(a.name); train != nil {
			return either(train.SpeedNow() > 0, "moving", "standing")
		}
		return "absent"
	}),
	lastCommand("accepted", "Checks that the last command was accepted."),
	lastCommand("refused", "Checks that the last command was refused."),
}

func lastCommand(fate string, help message.Template) verb {
	return verb{"expect " + fate, nil, help, func(r *Run, _ arguments) Outcome { return compare(fate, either(r.lastRefused, "refused", "accepted")) }}
}

func expectation(what string, subject, value operand, help message.Template, actual func(*Run, arguments) string) verb {
	return verb{"expect " + what, []operand{subject, value}, help, func(r *Run, a arguments) Outcome { return compare(a.word, actual(r, a)) }}
}

func compare(expected, actual string) Outcome {
	if expected == actual {
		return Outcome{}
	}
	return Outcome{Failed: message.New("expected {1}, found {2}", expected, actual)}
}

func either(condition bool, ifTrue, ifFalse string) string {
	if condition {
		return ifTrue
	}
	return ifFalse
}
