package actions

import (
	"io"
	"slices"

	"itinera/app/internal/locale"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
	"itinera/projects"
	"itinera/projects/sheets"
	"itinera/projects/verdict"
)

// ProofLines words a proof, all but its summary: the properties, the reservations by kind, and the doubts.
func ProofLines(d *derive.Design, result verify.Result) (lines []Line) {
	for _, outcome := range result.Outcomes {
		lines = append(lines, PropertyLines(d, outcome)...)
	}
	for _, group := range verdict.Groups(result.Reservations) {
		lines = append(append(lines, Line{Text: group.Heading(), Heads: group.Kind}), ReservationLines(group)...)
	}
	return append(lines, DoubtLines(result)...)
}

func indented(text message.Message) message.Message {
	return message.Join("", message.Literal("      "), text)
}

// PropertyLines words a property, and under it each breach with its cells to blame.
func PropertyLines(d *derive.Design, outcome verify.Outcome) []Line {
	text := message.Compose(
		"{1}. {2}: {3}",
		message.Literal(message.Number(outcome.Property)),
		outcome.Property.Statement(),
		verdict.Outcome(outcome),
	)
	lines := []Line{{Text: text, Alarming: outcome.Verdict != verify.Proved}}
	for _, breach := range outcome.Breaches {
		lines = append(lines, Line{Text: indented(verdict.Breach(d.Project, breach)), Alarming: true, Script: breach.Script, Breach: &breach})
	}
	if open := verdict.Open(outcome); !open.IsZero() {
		lines = append(lines, Line{Text: indented(open), Alarming: true})
	}
	return lines
}

// ReservationLines words each reservation of a group, after its object.
func ReservationLines(group verdict.Group) (lines []Line) {
	for _, reservation := range group.Reservations {
		text := verdict.Reservation(reservation)
		if reservation.Object != "" {
			text = message.Join(": ", message.Literal(reservation.Object), text)
		}
		lines = append(lines, Line{Text: indented(text), Reservation: &reservation})
	}
	return lines
}

// DoubtLines words what keeps a proof from passing although no property fails.
func DoubtLines(result verify.Result) (lines []Line) {
	for _, doubt := range result.Doubts {
		lines = append(lines, Line{Text: doubt, Alarming: true})
	}
	return lines
}

// WriteProof writes a proof's report as a PDF.
func WriteProof(d *derive.Design, result verify.Result, path string) ([]message.Message, error) {
	return writeWarning(path, func(w io.Writer) ([]message.Message, error) {
		return sheets.WriteProof(w, d, result, projects.Hash(d.Pinned()), locale.Catalog())
	})
}

// PlainestBreach finds the first line whose scenario ends in an accident, or else the first that has one at all, or else -1.
func PlainestBreach(lines []Line) int {
	if i := slices.IndexFunc(lines, func(l Line) bool { return l.Script != "" && l.Breach != nil && !l.Breach.Accident.IsZero() }); i >= 0 {
		return i
	}
	return slices.IndexFunc(lines, func(l Line) bool { return l.Script != "" })
}
