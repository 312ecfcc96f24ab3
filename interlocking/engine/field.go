package engine

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Cause is something that bears on a section's detection. Causes are bits.
type Cause uint8

// The causes.
const (
	// ByHand is a vehicle that a scenario or the panel put there.
	ByHand Cause = 1 << iota
	ByTrain
	// StuckOccupied is a failure that shows the section occupied.
	StuckOccupied
	// Blind is a failure to detect what is there.
	Blind
)

func (c Cause) with(cause Cause, present bool) Cause {
	if present {
		return c | cause
	}
	return c &^ cause
}

// Causes returns what bears on a section now.
func (e *Engine) Causes(s station.SectionIndex) Cause { return e.causes[s] }

// SetCause adds a cause to a section, or takes it away.
func (e *Engine) SetCause(s station.SectionIndex, cause Cause, present bool) {
	causes := e.causes[s].with(cause, present)
	e.causes[s] = causes
	if cause&StuckOccupied != 0 {
		e.setAlarm(e.logic.Occupied[s], "section {1} shows occupied with no movement to account for it", present)
	}
	e.setInput(e.logic.Occupied[s], causes&StuckOccupied != 0 || causes&(ByHand|ByTrain) != 0 && causes&Blind == 0)
}

// SetDetectionLost fails or repairs the detection of a group of points.
func (e *Engine) SetDetectionLost(g station.GroupIndex, lost bool) {
	e.setInput(e.logic.Points[g].Lost, lost)
}

// SetObstructed keeps points from completing their next throw, or frees them.
func (e *Engine) SetObstructed(g station.GroupIndex, obstructed bool) {
	e.setInput(e.logic.Points[g].Obstructed, obstructed)
}

// SetLampOut darkens a signal, or repairs it.
func (e *Engine) SetLampOut(s station.SignalIndex, out bool) {
	e.setInput(e.logic.Signals[s].LampOut, out)
}

// LineCauses returns what is on the undetected part of a line.
func (e *Engine) LineCauses(l derive.LineIndex) Cause { return e.lineCauses[l] }

// SetLineCause puts a vehicle or a train on the undetected part of a line, or takes it off.
func (e *Engine) SetLineCause(l derive.LineIndex, cause Cause, present bool) {
	e.lineCauses[l] = e.lineCauses[l].with(cause, present)
	e.setInput(e.logic.Lines[l].Occupied, e.lineCauses[l] != 0)
}

// SetBlockFailed fails or repairs a line's block.
func (e *Engine) SetBlockFailed(l derive.LineIndex, failed bool) {
	e.setInput(e.logic.Lines[l].Failed, failed)
}

// SetNextSignalAtStop works the signal that stands off the drawing on a line.
func (e *Engine) SetNextSignalAtStop(l derive.LineIndex, atStop bool) {
	e.setInput(e.logic.Lines[l].NextAtStop, atStop)
}

// SetNeighbourAsks has the undrawn station at a line's far end ask for the line's
// direction and hold it, or let go.
func (e *Engine) SetNeighbourAsks(l derive.LineIndex, asks bool) Refusal {
	for _, v := range e.logic.Lines[l].Neighbour {
		if v != 0 {
			e.setInput(v, asks)
			return nil
		}
	}
	return Refuse(message.New("both ends of line {1} are on the drawing", e.Design().Lines[l].Names[0]))
}
