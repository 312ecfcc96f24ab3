package engine

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// EmergencyKey is a key that sets one protection aside (tasto di soccorso). Each acts on one object, and has its own counter.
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
