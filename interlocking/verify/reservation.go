package verify

import (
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
