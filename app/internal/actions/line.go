package actions

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
)

// Line is a line of a report's text.
type Line struct {
	Text message.Message
	// Alarming lines tell of a failure. Script, if there is one, shows it on the panel.
	Alarming bool
	Script   string
	// Object and Cell, where they are set, are what the line is about.
	Object station.Ref
	Cell   table.Address
	// A line of a proof may tell of a Breach or a Reservation, or be the one that Heads the reservations of a kind.
	Breach      *verify.Breach
	Reservation *verify.Reservation
	Heads       verify.ReservationKind
}

// Place lists the objects that a line is about.
func (l Line) Place() []station.Ref {
	switch {
	case l.Breach != nil:
		return l.Breach.Place
	case l.Reservation != nil:
		return l.Reservation.Place
	case l.Object != station.Ref{}:
		return []station.Ref{l.Object}
	default:
		return nil
	}
}

// At puts a file's name, and the line if there is one, before a message.
func At(path string, line int, text message.Message) message.Message {
	if line > 0 {
		path += ":" + message.Number(line)
	}
	return message.Join(": ", message.Literal(path), text)
}

// Describe words a finding: how grave it is, its object, what is wrong and what to do.
func Describe(p station.Project, f station.Finding) message.Message {
	if f.Accepted != "" {
		return message.Compose("accepted: {1}: {2} ({3})", p.Describe(f.Object), f.Problem, message.Literal(f.Accepted))
	}
	template := message.Template("warning: {1}: {2} ({3})")
	if f.Fault.IsError() {
		template = "error: {1}: {2} ({3})"
	}
	return message.Compose(template, p.Describe(f.Object), f.Problem, f.Remedy)
}
