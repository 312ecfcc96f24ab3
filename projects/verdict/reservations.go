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

var kindNames = map[verify.ReservationKind]message.Template{
	verify.AssumedLineSpeed:  "assumed line speed",
	verify.AssumedBraking:    "assumed braking rate",
	verify.AssumedLength:     "assumed lengths",
	verify.LooseParameter:    "protections set looser than usual",
	verify.OpenFlank:         "open flanks",
	verify.ShortExitZone:     "short exit zones",
	verify.DeadEnd:           "berths with no way out",
	verify.ImmobilisedPoints: "points that a waiting train immobilises",
	verify.NoDistant:         "signals with no distant",
	verify.BrakingDistance:   "braking distances",
	verify.ShortApproach:     "short approach sections",
	verify.ShortCancelDelay:  "short cancel delays",
	verify.ShortBerthTime:    "time to stop in a berth",
	verify.LateBarriers:      "barriers that close late",
	verify.OutOfOrder:        "objects drawn out of order",
	verify.TracksClash:       "tracks drawn across each other",
}

// Name words a group's kind. One that has no wording is spelt as in the file.
func (g Group) Name() message.Message {
	if name, ok := kindNames[g.Kind]; ok {
		return message.New(name)
	}
	return message.Literal(string(g.Kind))
}

// Heading names a group, and counts its reservations.
func (g Group) Heading() message.Message {
	accepted := 0
	for _, r := range g.Reservations {
		if r.Accepted != "" {
			accepted++
		}
	}
	kind, count := g.Name(), message.Literal(message.Number(len(g.Reservations)))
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
