package actions

import (
	"io"

	"itinera/app/internal/locale"
	"itinera/interlocking/acceptance"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/projects/sheets"
)

// AcceptanceLines words a test's report: a line for each failure, and one for each route that has none.
func AcceptanceLines(d *derive.Design, report acceptance.Report) []Line {
	var failed, passed []Line
	for _, part := range report.ByRoute() {
		label, cell := message.Literal(d.Routes[part[0].Route].Label), d.RouteCell(part[0].Route)
		if part.Failures() == 0 {
			text := message.Compose("ok      {1}: {2} {2|test|tests}", label, message.Literal(message.Number(len(part))))
			passed = append(passed, Line{Text: text, Cell: cell})
		}
		for _, c := range part {
			if !c.Failure.IsZero() {
				text := message.Compose("FAILED  {1} {2}: {3}", label, c.Name, c.Failure)
				failed = append(failed, Line{Text: text, Alarming: true, Script: c.Script, Cell: cell})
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
