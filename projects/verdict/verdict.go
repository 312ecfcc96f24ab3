// Package verdict words the parts of a proof's result, so that the command line, the window and the sheets say the same.
package verdict

import (
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
)

// Outcome words what became of a property, with its count of cases.
func Outcome(o verify.Outcome) message.Message {
	if o.Cases == 0 {
		return o.Standing().Word()
	}
	return message.Compose("{1} ({2} {2|case|cases})", o.Standing().Word(), message.Literal(message.Number(o.Cases)))
}

// Open words a case of a property that was left undecided. It is zero if there is none.
func Open(o verify.Outcome) message.Message {
	if o.Open.IsZero() {
		return o.Open
	}
	return message.Compose("It is neither ruled out nor shown that {1}", o.Open)
}

// Harm words what goes wrong in a breach, and the accident that it ends in.
func Harm(b verify.Breach) message.Message {
	if b.Accident.IsZero() {
		return b.What
	}
	if strings.HasSuffix(string(b.What.Template), ".") {
		return message.Compose("{1} Accident: {2}", b.What, b.Accident)
	}
	return message.Compose("{1}. Accident: {2}", b.What, b.Accident)
}

// Breach is Harm with the edits to blame.
func Breach(p station.Project, b verify.Breach) message.Message {
	return message.Join(". ", Harm(b), b.Blame(p))
}
