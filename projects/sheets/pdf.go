package sheets

import (
	"io"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
)

// WritePDF prints a design: the cartiglio, the plan and every table. It returns
// warnings about text that could not be printed as it was typed. The same design
// always gives the same bytes.
func WritePDF(w io.Writer, d *derive.Design) ([]message.Message, error) {
	doc := newDocument(d.Project)
	doc.cartiglio()
	doc.plan(d.Graph)
	for s := range d.Stations {
		for _, t := range d.Tables {
			doc.table(d.StationTable(t.Name, derive.StationIndex(s)))
		}
	}
	doc.overrides(d)
	return doc.finish(w)
}
