package engine

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// EmergencyKey is a tasto di soccorso. Each acts on one object, and has its own counter.
type EmergencyKey string

// The emergency keys.
const (
	// Tl frees a route, and TlD one section of it.
	Tl  EmergencyKey = "Tl"
	TlD EmergencyKey = "TlD"
	// TbD moves points despite their section, and TcD despite lost detection.
	TbD EmergencyKey = "TbD"
	TcD EmergencyKey = "TcD"
	// Tcl lets a signal clear though flank points lack detection.
	Tcl EmergencyKey = "Tcl"
	// TbS excludes a section, and TcPL a level crossing's proving, so that Tz can light calling-on.
	TbS  EmergencyKey = "Tb/S"
	TcPL EmergencyKey = "TcPL"
	Tz   EmergencyKey = "Tz"
	// InWriting stands for the emergency acts that have no key: a dispatch and a prescription.
	InWriting EmergencyKey = ""
)

// EmergencyKeys lists the keys that a panel has.
func EmergencyKeys() []EmergencyKey { return []EmergencyKey{Tl, TlD, TbD, TcD, Tcl, TbS, TcPL, Tz} }

// Uses reads a key's counter.
func (e *Engine) Uses(key EmergencyKey) int { return e.uses[key] }

// LastKey is the key of the last emergency command.
func (e *Engine) LastKey() EmergencyKey { return e.lastKey }

func (e *Engine) count(key EmergencyKey, refusal Refusal) Refusal {
	if refusal == nil {
		e.emergencies++
		e.uses[key]++
		e.lastKey = key
	}
	return refusal
}

// Release is Tl: the emergency release of a route, after its cancel delay.
func (e *Engine) Release(r derive.RouteIndex) Refusal {
	return e.count(Tl, e.issueRoute(e.logic.Routes[r].Release, r))
}

// ReleaseSection is TlD: the emergency release of one section, after the cancel delay.
// Sections are released in order, so it must be the rearmost of an entered route.
func (e *Engine) ReleaseSection(s station.SectionIndex) Refusal {
	id := string(e.Design().Sections[s].ID)
	for _, r := range e.Design().RoutesOver(s) {
		if held := e.HeldPassages(r); len(held) > 0 && held[0].Section == s && e.Value(e.logic.Routes[r].Entered) {
			return e.count(TlD, e.issueRoute(e.logic.Routes[r].ReleaseRear, r))
		}
	}
	return Refuse(message.New("section {1} is not the rearmost that an entered route holds", id))
}

// Force is TbD: it moves points despite an occupied section.
func (e *Engine) Force(lie station.Lie) Refusal {
	return e.count(TbD, e.issuePoints(e.logic.Points[lie.Group].Force, lie))
}

// ThrowUndetected is TcD: it moves points that have no detection.
func (e *Engine) ThrowUndetected(lie station.Lie) Refusal {
	if e.Points(lie.Group) != Lost {
		return Refuse(message.New(hasDetection, string(e.Design().Groups[lie.Group].ID)))
	}
	return e.count(TcD, e.issuePoints(e.logic.Points[lie.Group].Throw, lie))
}

const hasDetection message.Template = "points {1} have not lost detection"

// WaiveFlank is Tcl: the routes that hold the points as flank protection do without their detection.
func (e *Engine) WaiveFlank(g station.GroupIndex) Refusal {
	return e.waive(Tcl, e.logic.Points[g].FlankWaiver, string(e.Design().Groups[g].ID), e.Points(g) == Lost, hasDetection)
}

// WaiveSection is Tb/S: calling-on may be lit although the section shows occupied.
func (e *Engine) WaiveSection(s station.SectionIndex) Refusal {
	return e.waive(TbS, e.logic.SectionWaivers[s], string(e.Design().Sections[s].ID), e.Occupied(s), "section {1} is clear")
}

// WaiveCrossing is TcPL: calling-on may be lit although the level crossing has lost its proving.
func (e *Engine) WaiveCrossing(x station.LevelCrossingIndex) Refusal {
	id := string(e.Design().Project.LevelCrossings[x].ID)
	return e.waive(TcPL, e.logic.LevelCrossings[x].Waiver, id, e.Crossing(x) == Unproved, "level crossing {1} has not lost its proving")
}

// CanWaive reports whether Tcl, Tb/S or TcPL would be accepted now.
func (e *Engine) CanWaive(w logic.Waiver) bool { return e.machine.Holds(w.Give.Guard) }

func (e *Engine) waive(key EmergencyKey, w logic.Waiver, id string, faulty bool, sound message.Template) Refusal {
	switch {
	case !faulty:
		return Refuse(message.New(sound, id))
	case e.Value(w.InForce):
		return Refuse(message.New("{1} is already in force on {2}", string(key), id))
	case !e.CanWaive(w):
		return Refuse(message.New("no train route that is set could use {1} on {2}", string(key), id))
	}
	return e.count(key, e.issue(w.Give, notNow, id))
}

// CallOn lights the calling-on signal (avanzamento or avvio) of a route that is set, but whose
// signal is held at stop. It sets aside at once all that Lacking lists.
func (e *Engine) CallOn(r derive.RouteIndex) Refusal {
	switch d, route := e.Design(), &e.Design().Routes[r]; {
	case !route.IsTrain():
		return Refuse(message.New("{1} is a shunting route, and has no calling-on signal", route.Label))
	case e.whyUnequipped(r) != nil:
		return e.whyUnequipped(r)
	case d.EquipmentOf(route.From).CallingOn == station.NoCallingOn:
		return Refuse(message.New("signal {1} has no calling-on", string(d.Signal(route.From).ID)))
	}
	return e.count(Tz, e.issueRoute(e.logic.Routes[r].CallOn, r))
}

// CallOnByKeys is Tz: CallOn, once each section and level crossing at fault has been excluded by its own key.
func (e *Engine) CallOnByKeys(r derive.RouteIndex) Refusal {
	if !e.machine.Holds(e.logic.Routes[r].CallOn.Guard) {
		return e.CallOn(r)
	}
	var refusal Refusal
	for _, reason := range e.Lacking(r) {
		switch v := e.logic.Variables[reason.Var]; {
		case v.Role == logic.SectionOccupied:
			refusal = e.unlessWaived(refusal, reason, TbS, e.logic.SectionWaivers[v.Subject])
		case v.Role == logic.CrossingClosed:
			refusal = e.unlessWaived(refusal, reason, TcPL, e.logic.LevelCrossings[v.Subject].Waiver)
		case v.Role.Noun() != logic.AboutPoints && v.Role != logic.LampOut:
			refusal = append(refusal, reason)
		}
	}
	if refusal != nil {
		return refusal
	}
	return e.CallOn(r)
}

func (e *Engine) unlessWaived(refusal Refusal, reason logic.Reason, key EmergencyKey, w logic.Waiver) Refusal {
	if e.Value(w.InForce) {
		return refusal
	}
	reason.Text = message.Compose("{1}, and {2} has not excluded it", reason.Text, message.Literal(string(key)))
	return append(refusal, reason)
}

// Lacking lists what the signal of a route that is set lacks, which calling-on or a prescription sets aside.
func (e *Engine) Lacking(r derive.RouteIndex) (lacking []logic.Reason) {
	vars := &e.logic.Routes[r]
	if !e.Value(vars.IsSet) || e.Value(vars.Clear) {
		return nil
	}
	for _, reason := range e.whyNotClear(r) {
		v := e.logic.Variables[reason.Var]
		isHeld := func(hold logic.Hold) bool { return e.logic.Points[hold.Group].Detected[hold.Position] == reason.Var }
		if v.Role == logic.RouteArmed || v.Role == logic.PointsDetected && !slices.ContainsFunc(vars.Holds, isHeld) {
			continue
		}
		if v.Role == logic.SectionOccupied && station.SectionIndex(v.Subject) == e.Design().Routes[r].Berth() {
			reason.Text = message.New("berth {1} is occupied", e.logic.SubjectName(reason.Var))
		}
		lacking = append(lacking, reason)
	}
	return lacking
}

// WhyOccupied says that a section is occupied, if it is.
func (e *Engine) WhyOccupied(s station.SectionIndex) []logic.Reason {
	return e.machine.Explain(e.logic.Occupied[s].Now())
}

// WhyUndetected lists the faults that keep points from being detected.
func (e *Engine) WhyUndetected(g station.GroupIndex) []logic.Reason {
	return slices.Concat(e.machine.Explain(e.logic.Points[g].Lost.Now()), e.machine.Explain(e.logic.Points[g].Stuck.Now()))
}

// WhyImmobilised lists the occupied sections that keep points from moving.
func (e *Engine) WhyImmobilised(g station.GroupIndex) []logic.Reason {
	return slices.DeleteFunc(e.machine.Explain(e.logic.Points[g].Immobilised.Now()), func(r logic.Reason) bool {
		return e.logic.Variables[r.Var].Role != logic.SectionOccupied
	})
}

// WhyUnproved says that a level crossing is not proved closed, if it is not.
func (e *Engine) WhyUnproved(x station.LevelCrossingIndex) []logic.Reason {
	return e.machine.Explain(e.logic.LevelCrossings[x].Closed.Now())
}

// CallingOn is what a signal's avanzamento or avvio shows.
type CallingOn string

// The states of a calling-on signal. Past a flashing one, the driver checks each points.
const (
	CallingOnDark     CallingOn = "dark"
	CallingOnSteady   CallingOn = "steady"
	CallingOnFlashing CallingOn = "flashing"
)

// CallingOn returns the state of a signal's calling-on.
func (e *Engine) CallingOn(s station.SignalIndex) CallingOn {
	switch {
	case e.Value(e.logic.Signals[s].Flashing):
		return CallingOnFlashing
	case e.CalledOn(s) != station.None:
		return CallingOnSteady
	default:
		return CallingOnDark
	}
}
