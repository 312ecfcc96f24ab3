package actions

import (
	"context"
	"io"

	"itinera/app/internal/locale"
	"itinera/app/internal/prover"
	"itinera/interlocking/acceptance"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
	"itinera/projects/sheets"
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

// AcceptanceLines words a test's report: a line for each failure, and one for each route that has none.
func AcceptanceLines(d *derive.Design, report acceptance.Report) []Line {
	var failed, passed []Line
	for _, part := range report.ByRoute() {
		label, cell := message.Literal(d.Routes[part[0].Route].Label), d.RouteCell(part[0].Route)
		if part.Failures() == 0 {
			passed = append(passed, Line{Text: message.Compose("ok      {1}: {2} {2|test|tests}", label, message.Literal(message.Number(len(part)))), Cell: cell})
		}
		for _, c := range part {
			if !c.Failure.IsZero() {
				failed = append(failed, Line{Text: message.Compose("FAILED  {1} {2}: {3}", label, c.Name, c.Failure), Alarming: true, Script: c.Script, Cell: cell})
			}
		}
	}
	return append(failed, passed...)
}

// WriteJUnit writes a test's report for a CI server.
func WriteJUnit(d *derive.Design, report acceptance.Report, path string) error {
	data, err := report.JUnit(d)
	if err != nil {
		return err
	}
	return WriteBytes(path, data)
}

// WriteAcceptance writes a test's report as a PDF.
func WriteAcceptance(d *derive.Design, report acceptance.Report, path string) ([]message.Message, error) {
	return writeWarning(path, func(w io.Writer) ([]message.Message, error) {
		return sheets.WriteAcceptance(w, d, report, locale.Catalog())
	})
}

// WriteForms writes the prescriptions given to trains as a PDF.
func WriteForms(d *derive.Design, forms []scenario.Form, path string) ([]message.Message, error) {
	if len(forms) == 0 {
		return nil, At(path, 0, message.New("no train has been given prescriptions"))
	}
	return writeWarning(path, func(w io.Writer) ([]message.Message, error) { return sheets.WriteForms(w, d, forms) })
}

// ReviewReport is a review's report to be written.
type ReviewReport struct {
	Design               *derive.Design
	SkipAnnex, SkipProof bool
	// Cache and Progress, which may be nil, are for the proof.
	Cache    *verify.Cache
	Progress func(done, total int)
}

// Write proves the design, and writes the report as a PDF. It warns of a proof that does not pass.
func (r ReviewReport) Write(ctx context.Context, path string) (warnings []message.Message, err error) {
	if err := CheckOutput(path); err != nil {
		return nil, err
	}
	source := sheets.Review{Design: r.Design, Catalog: locale.Catalog().Plain(), SkipAnnex: r.SkipAnnex}
	if !r.SkipProof {
		result, err := prover.Prove(ctx, r.Design, verify.Options{Cache: r.Cache, Progress: r.Progress})
		if err != nil {
			return nil, err
		}
		if source.Proof = &result; result.Verdict() != verify.Proved {
			warnings = append(warnings, result.Summary())
		}
	}
	more, err := writeWarning(path, func(w io.Writer) ([]message.Message, error) { return sheets.PrintReview(ctx, w, source) })
	return append(warnings, more...), err
}
