package verify

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Reservation is something that a proof rests on, and that the project does not vouch for or the layout cannot give.
type Reservation struct {
	Kind ReservationKind
	// Object is the id of what it is about, or the name of a key of the file.
	Object string
	Text   message.Message
	// Accepted is the designer's reason for accepting it, if the project gives one.
	Accepted string
	// Place lists the objects to show.
	Place []station.Ref
}

// ReservationKind is a family of reservations, spelt as in JSON and in a project's list of those accepted.
type ReservationKind string

// The kinds of reservation.
const (
	AssumedLineSpeed  ReservationKind = "assumed-line-speed"
	AssumedBraking    ReservationKind = "assumed-braking"
	AssumedLength     ReservationKind = "assumed-length"
	LooseParameter    ReservationKind = "loose-parameter"
	OpenFlank         ReservationKind = "open-flank"
	ShortExitZone     ReservationKind = "short-exit-zone"
	DeadEnd           ReservationKind = "dead-end"
	ImmobilisedPoints ReservationKind = "immobilised-points"
	NoDistant         ReservationKind = "no-distant"
	BrakingDistance   ReservationKind = "braking-distance"
	ShortApproach     ReservationKind = "approach"
	ShortCancelDelay  ReservationKind = "cancel-delay"
	ShortBerthTime    ReservationKind = "berth-time"
	LateBarriers      ReservationKind = "barriers"
	OutOfOrder                        = ReservationKind(station.OutOfOrder)
	TracksClash                       = ReservationKind(station.TracksClash)
)

// reserve keeps the first of the reservations of one kind about one object.
func (j *judge) reserve(kind ReservationKind, object string, text message.Message, place ...station.Ref) {
	if key := (reservationKey{kind, object}); !j.reserved[key] {
		j.reserved[key] = true
		j.result.Reservations = append(j.result.Reservations, Reservation{Kind: kind, Object: object, Text: text, Place: place})
	}
}

type reservationKey struct {
	kind   ReservationKind
	object string
}

// accept gives each reservation its designer's reason, and brings those of a kind together.
func (j *judge) accept() {
	reasons, order := map[reservationKey]string{}, map[ReservationKind]int{}
	for _, a := range j.Project.Acceptances {
		reasons[reservationKey{ReservationKind(a.Kind), a.Object}] = strings.TrimSpace(a.Reason)
	}
	for i := range j.result.Reservations {
		r := &j.result.Reservations[i]
		r.Accepted, order[r.Kind] = reasons[reservationKey{r.Kind, r.Object}], cmp.Or(order[r.Kind], i+1)
	}
	slices.SortStableFunc(j.result.Reservations, func(a, b Reservation) int { return order[a.Kind] - order[b.Kind] })
}
