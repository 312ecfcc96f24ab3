package verdict

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/verify"
)

// Group is the reservations of one kind.
type Group struct {
	Kind         verify.ReservationKind
	Reservations []verify.Reservation
}

// Groups sorts reservations by kind, and otherwise keeps their order.
func Groups(reservations []verify.Reservation) (groups []Group) {
	for _, r := range reservations {
		i := slices.IndexFunc(groups, func(g Group) bool { return g.Kind == r.Kind })
		if i < 0 {
			i, groups = len(groups), append(groups, Group{Kind: r.Kind})
		}
		groups[i].Reservations = append(groups[i].Reservations, r)
	}
	return groups
}

// Heading names a group, and counts its reservations.
func (g Group) Heading() message.Message {
	accepted := 0
	for _, r := range g.Reservations {
		if r.Accepted != "" {
			accepted++
		}
	}
	kind, count := message.Literal(string(g.Kind)), message.Literal(message.Number(len(g.Reservations)))
	if accepted == 0 {
		return message.Compose("Reservations: {1} ({2})", kind, count)
	}
	return message.Compose("Reservations: {1} ({2}, of which accepted: {3})", kind, count, message.Literal(message.Number(accepted)))
}

// Reservation words one, with the designer's reason if it is accepted.
func Reservation(r verify.Reservation) message.Message {
	if r.Accepted == "" {
		return r.Text
	}
	return message.Compose("{1} [accepted: {2}]", r.Text, message.Literal(r.Accepted))
}
