package engine

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

func (e *Engine) turn(s logic.Switch, on bool, missing message.Template, subject string) Refusal {
	if on {
		return e.issue(s.On, missing, subject)
	}
	return e.issue(s.Off, missing, subject)
}

const notNow message.Template = "{1} does not take this command now"

// ExcludeZone takes a zone out of traffic, or gives it back.
func (e *Engine) ExcludeZone(z station.ZoneIndex, excluded bool) Refusal {
	return e.turn(e.logic.Zones[z].Excluded, excluded, notNow, string(e.Design().Project.Zones[z].ID))
}

// StabiliseZone locks a zone's exclusion from the lineside, or unlocks it.
func (e *Engine) StabiliseZone(z station.ZoneIndex, stabilised bool) Refusal {
	return e.turn(e.logic.Zones[z].Stabilised, stabilised, notNow, string(e.Design().Project.Zones[z].ID))
}

// TakeKey draws a key, or puts it back.
func (e *Engine) TakeKey(k derive.KeyIndex, out bool) Refusal {
	return e.turn(e.logic.Keys[k].Out, out, notNow, string(e.Design().Keys[k].ID))
}

// ExcludePoints is the "Esclusione stabilizzata" of an ACS, or its end.
func (e *Engine) ExcludePoints(g station.GroupIndex, excluded bool) Refusal {
	var exclusion logic.Switch
	for k, key := range e.Design().Keys {
		if key.Group == g && exclusion.State == 0 {
			exclusion = e.logic.Keys[k].PointsExcluded
		}
	}
	return e.turn(exclusion, excluded, "points {1} cannot be excluded: that takes an ACS, and a key", string(e.Design().Groups[g].ID))
}

// SetHandWorking turns on or off a station's MD function, which frees the keys of its points.
func (e *Engine) SetHandWorking(s derive.StationIndex, on bool) {
	e.setInput(e.logic.Stations[s].HandWorking, on)
}

// ChooseMode puts a mode of control in force.
func (e *Engine) ChooseMode(s derive.StationIndex, mode station.Mode) Refusal {
	i := slices.Index(e.Design().Stations[s].Modes(), mode)
	if i < 0 {
		return Refuse(message.New("station {1} has no regime {2}", e.Design().Stations[s].Label(), string(mode)))
	}
	return e.issue(e.logic.Stations[s].Modes[i].Choose, notNow, e.Design().Stations[s].Label())
}

// Mode returns the mode of control in force.
func (e *Engine) Mode(s derive.StationIndex) station.Mode {
	return e.Design().Stations[s].Modes()[slices.IndexFunc(e.logic.Stations[s].Modes, func(m logic.Mode) bool { return e.Value(m.InForce) })]
}

// CrossingState is what the interlocking knows of a level crossing.
type CrossingState string

// The states of a level crossing. Without its proving it is Unproved, wherever its barriers are.
const (
	Open     CrossingState = "open"
	Closing  CrossingState = "closing"
	Closed   CrossingState = "closed"
	Unproved CrossingState = "failed"
)

// Crossing returns a level crossing's state.
func (e *Engine) Crossing(x station.LevelCrossingIndex) CrossingState {
	switch vars := &e.logic.LevelCrossings[x]; {
	case e.Value(vars.Failed):
		return Unproved
	case e.Value(vars.Closed):
		return Closed
	case e.Value(vars.Closing):
		return Closing
	default:
		return Open
	}
}

// SetCrossingFailed takes a level crossing's proving away, or gives it back.
func (e *Engine) SetCrossingFailed(x station.LevelCrossingIndex, failed bool) {
	e.setInput(e.logic.LevelCrossings[x].Failed, failed)
}

// SetCrossingManned puts a person at a level crossing, or takes them away.
func (e *Engine) SetCrossingManned(x station.LevelCrossingIndex, manned bool) {
	e.setInput(e.logic.LevelCrossings[x].Manned, manned)
}

// Code returns the code on a section.
func (e *Engine) Code(s station.SectionIndex) station.Code {
	vars := &e.logic.Codes[s]
	if rank := slices.IndexFunc(vars.AtMost, e.Value); rank >= 0 && e.Value(vars.Fed) {
		return station.Code(station.NoCode.Choices()[rank])
	}
	return station.NoCode
}
