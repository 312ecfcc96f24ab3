package scenario

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file holds the verbs that begin with "expect". They check the state, and change nothing.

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

func lampExpectation(what string, help message.Template, has func(derive.Fittings) bool) verb {
	return expectation(what, signal, oneOf("flashing", "dark", "absent"), help, func(r *Run, a arguments) string {
		if !has(r.Engine.Design().FittingsOf(a.signal)) {
			return "absent"
		}
		return either(has(r.Engine.Lamps(a.signal)), "flashing", "dark")
	})
}

var equipmentExpectations = []verb{
	lampExpectation("front-c", "Checks a signal's front C.", func(f derive.Fittings) bool { return f.FrontC }),
	lampExpectation("rear-c", "Checks a signal's rear C.", func(f derive.Fittings) bool { return f.RearC }),
	lampExpectation("repeater", "Checks the white repeater of a V407 starter.", func(f derive.Fittings) bool { return f.Repeater }),
	lampExpectation("telephone", "Checks the telephone lamp of a V407 home signal.", func(f derive.Fittings) bool { return f.Telephone }),
	expectation("letter", signal, oneOf("P", "A", "dark"), "Checks the letter of a block post.", func(r *Run, a arguments) string {
		return either(r.Engine.Value(r.Engine.Logic().Signals[a.signal].Letter), string(r.Engine.Design().LetterOf(a.signal)), "dark")
	}),
	expectation("line", line, oneOf("in-service", "out-of-service", "stabilised", "dispatched"), "Checks how a line is worked.", func(r *Run, a arguments) string {
		return string(r.Engine.Service(a.line))
	}),
	expectation("crossing", crossing, oneOf("open", "closing", "closed", "failed"), "Checks a level crossing.", func(r *Run, a arguments) string {
		return string(r.Engine.Crossing(a.crossing))
	}),
	expectation("zone", zone, oneOf("included", "excluded", "stabilised"), "Checks the state of a zone.", func(r *Run, a arguments) string {
		vars := &r.Engine.Logic().Zones[a.zone]
		return either(r.Engine.Value(vars.Stabilised.State), "stabilised", either(r.Engine.Value(vars.Excluded.State), "excluded", "included"))
	}),
	expectation("key", key, oneOf("in", "out"), "Checks whether a key is in place.", func(r *Run, a arguments) string {
		return either(r.Engine.Value(r.Engine.Logic().Keys[a.key].Out.State), "out", "in")
	}),
	{"expect normal", []operand{place, oneOf("yes", "no")}, "Checks whether nMD-LB holds.", func(r *Run, a arguments) Outcome {
		failing := engine.Refusal(r.Engine.WhyNotNormal(a.station))
		outcome := compare(a.word, either(failing == nil, "yes", "no"))
		if !outcome.Failed.IsZero() && failing != nil {
			outcome.Failed = message.Join(": ", outcome.Failed, failing.Message())
		}
		return outcome
	}},
	expectation("code", section, oneOf(station.NoCode.Choices()...), "Checks the code on a section.", func(r *Run, a arguments) string {
		return string(r.Engine.Code(a.section))
	}),
	expectation("prescribed", oneOf("yes", "no"), wording, "Checks whether the last train was given a prescription with these words.", func(r *Run, a arguments) string {
		given := len(r.Forms) > 0 && slices.ContainsFunc(r.Forms[len(r.Forms)-1].Prescriptions, func(text string) bool { return strings.Contains(text, a.name) })
		return either(given, "yes", "no")
	}),
}
