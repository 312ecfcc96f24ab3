package sheets

import (
	"io"
	"strconv"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/scenario"
	"itinera/interlocking/station"
)

// WriteForms prints a sheet of prescriptions for each train.
func WriteForms(w io.Writer, d *derive.Design, forms []scenario.Form) ([]message.Message, error) {
	doc := newDocument(d.Project, station.A4)
	for _, form := range forms {
		t := proseTable("Prescrizioni di movimento al treno "+form.Train+", itinerario "+form.Route, "N.", "Prescrizione")
		for i, text := range form.Prescriptions {
			addProse(t, strconv.Itoa(i+1), text)
		}
		doc.newPage()
		doc.flowingTable(t)
	}
	return doc.finish(w)
}
