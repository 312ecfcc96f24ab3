package scenario

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file holds the verbs of trolleys, fuori servizio, level crossings, zones, keys and codes.

var (
	trolley = operand{"PATH", func(d *derive.Design, text string, into *arguments) (err error) {
		into.trolley, err = findTrolley(d, withEnglishPrefix(text))
		return err
	}}
	// routeOrTrolley takes a bare name for a route if there is one, or was until it was suppressed.
	routeOrTrolley = operand{"ROUTE", func(d *derive.Design, text string, into *arguments) (err error) {
		if err = route.read(d, text, into); err == nil {
			return nil
		}
		text = withEnglishPrefix(text)
		t, missing := findTrolley(d, text)
		if missing == nil || strings.HasPrefix(strings.ToLower(text), derive.TrolleyPrefix) {
			into.route, into.trolley, err = station.None, t, missing
		}
		return err
	}}
	zone = operand{"ZONE", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.zone, text, `there is no zone "{1}"`, len(d.Project.Zones), d.FindZone, func(i int) station.ZoneID { return d.Project.Zones[i].ID })
	}}
	key = operand{"KEY", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.key, text, `there is no key "{1}"`, len(d.Keys), d.FindKey, func(i int) station.KeyID { return d.Keys[i].ID })
	}}
	crossing = operand{"CROSSING", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.crossing, text, `there is no level crossing "{1}"`, len(d.Project.LevelCrossings), d.FindLevelCrossing,
			func(i int) station.LevelCrossingID { return d.Project.LevelCrossings[i].ID })
	}}
	place = operand{"STATION", func(d *derive.Design, text string, into *arguments) error {
		return lookUp(&into.station, text, `there is no station "{1}"`, len(d.Stations), d.FindStation, func(i int) string { return d.Stations[i].Label() })
	}}
	wording = operand{"TEXT", trainName.read}
)

func findTrolley(d *derive.Design, text string) (derive.TrolleyIndex, error) {
	t, err := d.ResolveTrolley(text, nil)
	if err == nil {
		return t, nil
	}
	var names []string
	for _, path := range d.Trolleys {
		names = append(names, path.Name)
	}
	bare := text[strings.LastIndexByte(text, ' ')+1:]
	if only := onlyMatch(names, bare); only >= 0 && strings.EqualFold(strings.TrimSuffix(text, bare), derive.TrolleyPrefix) || only >= 0 && bare == text {
		return derive.TrolleyIndex(only), nil
	}
	return t, withSuggestion(message.From(err), bare, names)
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
