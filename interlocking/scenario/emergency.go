package scenario

import (
	"slices"

	"itinera/interlocking/engine"
	"itinera/interlocking/engine/traffic"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// This file holds the emergency keys, and what each emergency command sets aside.

// Three keys have an English verb too.
const (
	freesRoute   message.Template = "Emergency: frees a route or a trolley path, after the cancel delay."
	freesSection message.Template = "Emergency: frees the rearmost section of an entered route, after the cancel delay."
	forcesPoints message.Template = "Emergency: moves points despite an occupied section."
)

var keyVerbs = []verb{
	pathVerb(string(engine.Tl), freesRoute, (*engine.Engine).Release, (*engine.Engine).ReleaseTrolley),
	sectionVerb(string(engine.TlD), freesSection, (*engine.Engine).ReleaseSection),
	lieVerb(string(engine.TbD), forcesPoints, (*engine.Engine).Force),
	lieVerb(string(engine.TcD), "Emergency: moves points that have no detection.", (*engine.Engine).ThrowUndetected),
	{string(engine.Tcl), []operand{points}, "Emergency: lets a signal clear though these flank points lack detection.", func(r *Run, a arguments) Outcome {
		return Outcome{Refused: r.Engine.WaiveFlank(a.lie.Group)}
	}},
	sectionVerb(string(engine.TbS), "Emergency: excludes a section that shows occupied, for Tz.", (*engine.Engine).WaiveSection),
	{string(engine.TcPL), []operand{crossing}, "Emergency: excludes the proving of a level crossing, for Tz.", func(r *Run, a arguments) Outcome {
		return Outcome{Refused: r.Engine.WaiveCrossing(a.crossing)}
	}},
	routeVerb(string(engine.Tz), "Emergency: lights avanzamento or avvio, once Tb/S and TcPL have excluded each fault.", (*engine.Engine).CallOnByKeys),
}

// setsAside lists the conditions that a command would override, in the present state.
type setsAside func(e *engine.Engine, a arguments) []logic.Reason

// emergencies holds the verbs that are emergency commands whatever the state.
var emergencies = map[string]setsAside{
	string(engine.Tl): occupiedInRoute, "release": occupiedInRoute,
	string(engine.TlD): occupiedSection, "release section": occupiedSection, string(engine.TbS): occupiedSection,
	string(engine.TbD): againstThrow, "force": againstThrow,
	string(engine.TcD): lostDetection, string(engine.Tcl): lostDetection,
	string(engine.Tz): lackingForSignal, "call-on": lackingForSignal, "prescribe": lackingForSignal,
	string(engine.TcPL): func(e *engine.Engine, a arguments) []logic.Reason { return e.WhyUnproved(a.crossing) },
	"dispatch":          func(*engine.Engine, arguments) []logic.Reason { return nil },
}

func occupiedSection(e *engine.Engine, a arguments) []logic.Reason { return e.WhyOccupied(a.section) }

func lostDetection(e *engine.Engine, a arguments) []logic.Reason { return e.WhyUndetected(a.lie.Group) }

func lackingForSignal(e *engine.Engine, a arguments) []logic.Reason { return e.Lacking(a.route) }

func againstThrow(e *engine.Engine, a arguments) []logic.Reason {
	return slices.Concat(e.WhyImmobilised(a.lie.Group), e.WhyUndetected(a.lie.Group))
}

func occupiedInRoute(e *engine.Engine, a arguments) (occupied []logic.Reason) {
	if a.route != station.None {
		for _, passage := range e.HeldPassages(a.route) {
			occupied = append(occupied, e.WhyOccupied(passage.Section)...)
		}
	}
	return occupied
}

// IsEmergency reports whether the command sets a protection aside, or lets a train run away.
func (c Command) IsEmergency() bool {
	return emergencies[c.verb.words] != nil || c.verb.words == "train" && c.args.word == string(traffic.Runaway)
}

// SetsAside lists each condition that a command would override if it were given now. A plain
// throw does so too, if its points have no detection.
func (r *Run) SetsAside(c Command) []logic.Reason {
	switch list := emergencies[c.verb.words]; {
	case c.suppressed():
		return nil
	case list != nil:
		return list(r.Engine, c.args)
	case c.verb.words == "throw":
		return lostDetection(r.Engine, c.args)
	default:
		return nil
	}
}

// Remarks words what an emergency command was counted as, and each thing that it set aside.
func (o Outcome) Remarks() (remarks []message.Message) {
	if !o.Counted.IsZero() {
		remarks = append(remarks, o.Counted)
	}
	for _, reason := range o.SetAside {
		remarks = append(remarks, message.Compose("set aside: {1}", reason.Text))
	}
	return remarks
}

func lastCount(e *engine.Engine) message.Message {
	if key := e.LastKey(); key != engine.InWriting {
		return message.New("emergency command no. {1}: {2} no. {3}", message.Number(e.Emergencies()), string(key), message.Number(e.Uses(key)))
	}
	return message.New("emergency command no. {1}", message.Number(e.Emergencies()))
}
