package sheets

import (
	"io"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
	"itinera/projects"
	"itinera/projects/verdict"
)

// WriteProof prints a proof's verdicts, its reservations, what it assumes, and the hash of the project that it is of.
func WriteProof(w io.Writer, d *derive.Design, result verify.Result, hash string, catalog message.Catalog) ([]message.Message, error) {
	r := newReport(d, "Proof report", catalog)
	r.verdict = r.say(result.Summary())
	properties := r.newTable(result.Summary(), "No.", "Property", "Verdict")
	breaches := r.newTable(message.New("Scenarios that break a property"), "No.", "Failure", "Scenario")
	doubts := r.newTable(message.New("What is left undecided"), "Content")
	for _, doubt := range result.Doubts {
		addProse(doubts, r.say(doubt))
	}
	for _, outcome := range result.Outcomes {
		number := message.Number(outcome.Property)
		addProse(properties, number, r.say(outcome.Property.Statement()), r.say(verdict.Outcome(outcome)))
		for _, breach := range outcome.Breaches {
			addProse(breaches, number, r.say(verdict.Breach(d.Project, breach)), strings.ReplaceAll(strings.TrimSpace(breach.Script), "\n", "; "))
		}
		if open := verdict.Open(outcome); !open.IsZero() {
			addProse(doubts, number+". "+r.say(open))
		}
	}
	if len(properties.Rows) == 0 {
		r.heading(properties.Title, false)
	}
	for _, t := range []*table.Table{properties, doubts, breaches} {
		if len(t.Rows) > 0 {
			r.flowingTable(t)
		}
	}
	for _, t := range r.reservations(result) {
		r.flowingTable(t)
	}
	assumptions := r.assumptions()
	addProse(assumptions, r.say(message.New("The proof is of the project that, as Itinera saves it, has the SHA-256 {1}", hash)))
	r.table(assumptions)
	return r.finish(w)
}

func (r report) assumptions() *table.Table {
	t := r.newTable(message.New("Assumptions"), "Content")
	for _, assumption := range verify.Assumptions() {
		addProse(t, r.say(assumption))
	}
	return t
}

// objectOf words a key of the rules or the timers as the inspector does. Any other object has its id.
func (r report) objectOf(reservation verify.Reservation) string {
	for _, place := range reservation.Place {
		isParameter := place.Kind == station.KindRules || place.Kind == station.KindTimers
		if label := projects.FieldLabel(place.Kind, reservation.Object); isParameter && label != "" {
			return r.say(message.New(label))
		}
	}
	return reservation.Object
}

// reservations returns a table for each kind.
func (r report) reservations(result verify.Result) (tables []*table.Table) {
	for _, group := range verdict.Groups(result.Reservations) {
		t := r.newTable(group.Heading(), "Object", "Reservation", "Accepted because")
		for _, reservation := range group.Reservations {
			addProse(t, r.objectOf(reservation), r.say(reservation.Text), reservation.Accepted)
		}
		tables = append(tables, t)
	}
	return tables
}

// proofTable is the verdict and its reservations as one sheet of a workbook.
func proofTable(result verify.Result, catalog message.Catalog) *table.Table {
	r := report{catalog: catalog}
	t := r.newTable(result.Summary(), "Kind", "Object", "Reservation", "Accepted because")
	for _, group := range verdict.Groups(result.Reservations) {
		for _, reservation := range group.Reservations {
			addProse(t, r.say(group.Name()), r.objectOf(reservation), r.say(reservation.Text), reservation.Accepted)
		}
	}
	return t
}
