package actions

import (
	"slices"

	"itinera/interlocking/station"
	"itinera/interlocking/verify"
)

// Accept returns the project with the designer's reason for living with a reservation, in place of any earlier one.
func Accept(p station.Project, r verify.Reservation, reason string) station.Project {
	p = Withdraw(p, r.Kind, r.Object)
	p.Acceptances = append(p.Acceptances, station.Acceptance{Kind: string(r.Kind), Object: r.Object, Reason: reason})
	return p
}

// Withdraw returns the project without its acceptance of a reservation.
func Withdraw(p station.Project, kind verify.ReservationKind, object string) station.Project {
	acceptsIt := func(a station.Acceptance) bool { return a.Kind == string(kind) && a.Object == object }
	p.Acceptances = slices.DeleteFunc(slices.Clone(p.Acceptances), acceptsIt)
	return p
}

// AcceptWarning returns the project with the designer's reason for living with a warning. With no reason, it withdraws the acceptance.
func AcceptWarning(p station.Project, f station.Finding, reason string) station.Project {
	r := verify.Reservation{Kind: verify.ReservationKind(f.Fault), Object: p.ID(f.Object)}
	if reason == "" {
		return Withdraw(p, r.Kind, r.Object)
	}
	return Accept(p, r, reason)
}
