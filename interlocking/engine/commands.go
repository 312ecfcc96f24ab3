package engine

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Refusal lists why a command was refused. It is nil for one that was accepted.
// A refused command changes nothing, and is not stored.
type Refusal []logic.Reason

// Message joins the reasons into one sentence.
func (r Refusal) Message() message.Message {
	parts := make([]message.Message, len(r))
	for i, reason := range r {
		parts[i] = reason.Text
	}
	return message.Join("; ", parts...)
}

// Refuse makes a refusal that no equation is behind.
func Refuse(text message.Message) Refusal { return Refusal{{Text: text}} }

// issue pulses a command. If the logic does not accept it, the refusal lists the terms of its guard that fail.
// Where none explains it, as for a command that the object does not have, fallback gives the reason.
func (e *Engine) issue(command logic.Command, fallback message.Template, subject string) Refusal {
	if command.Pulse != 0 {
		e.machine.Set(command.Pulse, true)
		changed := e.machine.Scan()
		accepted := e.Value(command.Accepted)
		e.settle(changed)
		if e.Wait(0); accepted {
			return nil
		}
	}
	if reasons := e.machine.Explain(command.Guard); reasons != nil {
		return reasons
	}
	return Refuse(message.New(fallback, subject))
}

func (e *Engine) issueRoute(command logic.Command, r derive.RouteIndex) Refusal {
	return e.issue(command, "route {1} is not set", e.Design().Routes[r].Label)
}

// CanSet reports whether Set would be accepted now.
func (e *Engine) CanSet(r derive.RouteIndex) bool {
	return e.machine.Holds(e.logic.Routes[r].Set.Guard)
}

// Set commands a route.
func (e *Engine) Set(r derive.RouteIndex) Refusal { return e.issueRoute(e.logic.Routes[r].Set, r) }

// Receive commands an arrival onto a berth that may be occupied (binario ingombro).
func (e *Engine) Receive(r derive.RouteIndex) Refusal {
	return e.issue(e.logic.Routes[r].Receive, "the berth of {1} does not allow arrival while it is occupied", e.Design().Routes[r].Label)
}

// Cancel puts a route's signal to stop, and frees the route if it is not entered.
func (e *Engine) Cancel(r derive.RouteIndex) Refusal {
	return e.issueRoute(e.logic.Routes[r].Cancel, r)
}

// Throw moves a group of points by itself. If they have no detection, that is a use of TcD.
func (e *Engine) Throw(lie station.Lie) Refusal {
	if e.Points(lie.Group) == Lost {
		return e.ThrowUndetected(lie)
	}
	return e.issuePoints(e.logic.Points[lie.Group].Throw, lie)
}

func (e *Engine) issuePoints(commands [2]logic.Command, lie station.Lie) Refusal {
	return e.issue(commands[lie.Position], "points {1} are immobilised", string(e.Design().Groups[lie.Group].ID))
}
