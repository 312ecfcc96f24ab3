package scenario

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file holds the constructors from which the tables of verbs are built.

func lieVerb(words string, help message.Template, command func(*engine.Engine, station.Lie) engine.Refusal) verb {
	return verb{words, []operand{points, position}, help, func(r *Run, a arguments) Outcome { return Outcome{Refused: command(r.Engine, a.lie)} }}
}

func sectionVerb(words string, help message.Template, command func(*engine.Engine, station.SectionIndex) engine.Refusal) verb {
	return verb{words, []operand{section}, help, func(r *Run, a arguments) Outcome { return Outcome{Refused: command(r.Engine, a.section)} }}
}

func routeVerb(words string, help message.Template, command func(*engine.Engine, derive.RouteIndex) engine.Refusal) verb {
	return verb{words, []operand{route}, help, func(r *Run, a arguments) Outcome { return Outcome{Refused: command(r.Engine, a.route)} }}
}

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

// pathVerb makes a verb that takes a route or a trolley path.
func pathVerb(
	words string, help message.Template,
	forRoute func(*engine.Engine, derive.RouteIndex) engine.Refusal, forTrolley func(*engine.Engine, derive.TrolleyIndex) engine.Refusal,
) verb {
	return verb{words, []operand{routeOrTrolley}, help, func(r *Run, a arguments) Outcome {
		if a.route == station.None {
			return Outcome{Refused: forTrolley(r.Engine, a.trolley)}
		}
		return Outcome{Refused: forRoute(r.Engine, a.route)}
	}}
}

func lineVerb(words string, help message.Template, command func(*engine.Engine, derive.LineIndex) engine.Refusal) verb {
	return verb{words, []operand{line}, help, func(r *Run, a arguments) Outcome { return Outcome{Refused: command(r.Engine, a.line)} }}
}
