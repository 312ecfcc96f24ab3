package engine

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
)

const noDevice message.Template = "line {1} is a branch, and has no fuori servizio device"

func (e *Engine) issueLine(command logic.Command, l derive.LineIndex) Refusal {
	return e.issue(command, noDevice, e.Design().Lines[l].Names[0])
}

// TakeOutOfService closes a line to trains (fuori servizio), at the command of the traffic controller (DCO).
func (e *Engine) TakeOutOfService(l derive.LineIndex) Refusal {
	return e.issueLine(e.logic.Lines[l].TakeOut, l)
}

// StabiliseLine is the trolley's escort locking a line out of service at the lineside device, or unlocking it.
func (e *Engine) StabiliseLine(l derive.LineIndex, stabilised bool) Refusal {
	if stabilised {
		return e.issueLine(e.logic.Lines[l].Stabilise, l)
	}
	return e.issueLine(e.logic.Lines[l].Unstabilise, l)
}

// ConfirmOutOfService is the DCO's confirmation in writing, which stands in for a dark rear C.
func (e *Engine) ConfirmOutOfService(l derive.LineIndex) Refusal {
	return e.issueLine(e.logic.Lines[l].Confirm, l)
}

// Reactivate puts a line back in service by its device, and ends any working by dispatch.
func (e *Engine) Reactivate(l derive.LineIndex) Refusal {
	return e.issueLine(e.logic.Lines[l].Reactivate, l)
}

// Dispatch reactivates a line whose device has failed. Its block then counts as failed.
func (e *Engine) Dispatch(l derive.LineIndex) Refusal {
	if line := &e.Design().Lines[l]; line.Track.NoDispatch {
		return Refuse(message.New("reactivation by dispatch is barred on line {1}", line.Names[0]))
	}
	return e.count(InWriting, e.issueLine(e.logic.Lines[l].Dispatch, l))
}

// SetDeviceFailed fails or repairs a line's fuori servizio device.
func (e *Engine) SetDeviceFailed(l derive.LineIndex, failed bool) Refusal {
	if e.logic.Lines[l].DeviceFailed == 0 {
		return Refuse(message.New(noDevice, e.Design().Lines[l].Names[0]))
	}
	e.setInput(e.logic.Lines[l].DeviceFailed, failed)
	return nil
}

// Inhibit turns the handle that holds the signals to and from a V350 branch at stop, either way.
func (e *Engine) Inhibit(l derive.LineIndex, inhibited bool) Refusal {
	return e.turn(e.logic.Lines[l].Inhibited, inhibited, "line {1} has no handle: only the branch of a V350 station does", e.Design().Lines[l].Names[0])
}

// ReverseLine turns a line's block the other way.
func (e *Engine) ReverseLine(l derive.LineIndex) Refusal {
	vars, to := &e.logic.Lines[l], derive.Heading(0)
	if e.Value(vars.Direction[0]) {
		to = 1
	}
	return e.issue(vars.Turn[to], "line {1} is not banalizzato, and keeps its legal direction", e.Design().Lines[l].Names[0])
}

// ServiceState is how a line is worked.
type ServiceState string

// The states of a line. The panel's red light flashes for OutOfService, and is steady for Stabilised.
const (
	InService    ServiceState = "in-service"
	OutOfService ServiceState = "out-of-service"
	Stabilised   ServiceState = "stabilised"
	Dispatched   ServiceState = "dispatched"
)

// Service returns a line's state.
func (e *Engine) Service(l derive.LineIndex) ServiceState {
	switch vars := &e.logic.Lines[l]; {
	case e.Value(vars.Stabilised):
		return Stabilised
	case e.Value(vars.OutOfService):
		return OutOfService
	case e.Value(vars.Dispatched):
		return Dispatched
	default:
		return InService
	}
}
