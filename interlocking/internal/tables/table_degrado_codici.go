package tables

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

var causeHeadings = [station.DegradeCauses]struct{ key, note string }{
	station.ByZone:         {"Zona binario adiacente esclusa", "(3)"},
	station.ByShuntingZone: {"Zona di Manovra binario adiacente esclusa", "(3)"},
	station.ByOutOfService: {"Fs binario adiacente in atto", "(4)"},
	station.ByTrolley:      {"Percorso carrelli di stazione binario adiacente in atto", "(4)"},
	station.ByKeyRL270:     {"Chiave RL 270 estratta", "(5)"},
	station.ByKeyRL:        {"Chiave RL estratta", "(5)"},
	station.ByKeyLittleRl:  {"Chiave Rl estratta", "(5)"},
}

// With no coded route the table is one empty row, which stands for None.
var degradoCodici = definition[RouteIndex]{
	heading: tableInfo{
		name: table.DegradoCodici, title: "Aspetto segnali e codici (degrado codici)", frozen: 1, document: aspectsDocument,
		notes: []table.Note{
			{Number: "(2)", Text: "Il codice più alto che l'itinerario dà quando nessuna causa di degrado è presente."},
			{Number: "(3)", Text: "La parentesi dà la zona esclusa. Un marciapiede interposto, o un'intervia altrettanto larga, toglie il vincolo per gli stazionamenti, per i binari non di corretto tracciato e per le zone di manovra."},
			{Number: "(4)", Text: "La parentesi dà il punto di linea del fuori servizio o del percorso carrelli."},
			{Number: "(5)", Text: "La parentesi dà la chiave, oppure il PBA in cui essa viene estratta."},
		},
	},
	rows: func(b *Book) []RouteIndex {
		coded := slices.DeleteFunc(slices.Clone(b.order().all), func(r RouteIndex) bool {
			return !b.Routes[r].IsTrain() || len(b.Coded(b.Routes[r].Sections)) == 0
		})
		if len(coded) == 0 {
			return []RouteIndex{station.None}
		}
		return coded
	},
	rowKind: codedRouteRows(),
	columns: append([]column[RouteIndex]{
		ofCodedRoute(heading(NameColumn, "Itinerario", ""), func(b *Book, r RouteIndex) []string { return []string{b.routeName(r)} }),
		ofCodedRoute(plainHeading("C.d.B. codificati di itinerario"), func(b *Book, r RouteIndex) []string {
			return b.sectionIDs(b.Coded(b.Routes[r].Sections))
		}),
		ofCodedRoute(heading("Normale", "Normale (2)", "Codice sui C.d.B. codificati"), func(b *Book, r RouteIndex) []string {
			return []string{string(b.Signalling.BestCode(r))}
		}),
	}, causeColumns()...),
}

func codedRouteRows() rowKind[RouteIndex] {
	rows := routeRows(table.TrainRoutes, func(b *Book, r RouteIndex) string {
		if r == station.None {
			return table.Empty
		}
		return b.routeName(r)
	})
	rows.subject = func(b *Book, r RouteIndex) Subject {
		if r == station.None {
			return Subject{Station: station.None}
		}
		return b.subjectOfRoutes(r)
	}
	rows.why = func(_ *Book, r RouteIndex) Explanation {
		return Explanation{Text: followsFromDrawing, Routes: []RouteIndex{r}}
	}
	return rows
}

func ofCodedRoute(words table.Column, texts func(*Book, RouteIndex) []string) column[RouteIndex] {
	return fixed(words, func(b *Book, r RouteIndex) []string {
		if r == station.None {
			return nil
		}
		return texts(b, r)
	})
}

func causeColumns() (columns []column[RouteIndex]) {
	for cause := range station.DegradeCauses {
		words := causeHeadings[cause]
		columns = append(columns, list[RouteIndex, degradedCode]{
			kind: degradedCodes, stage: lastStage,
			get: func(b *Book, r RouteIndex) []degradedCode {
				if r == station.None {
					return nil
				}
				return b.nameDegraders(r, b.Conditions.Degraders.At(r)[cause])
			},
			set: func(b *Book, r RouteIndex, named []degradedCode) {
				b.Conditions.Degraders.At(r)[cause] = b.findDegraders(r, cause, named...)
			},
			admit: func(b *Book, r RouteIndex, others []degradedCode, value degradedCode) error {
				if i := slices.IndexFunc(others, func(other degradedCode) bool { return other.reference == value.reference && other != value }); i >= 0 {
					return message.New("the cell already holds {1}", others[i].String())
				}
				if r == station.None || b.findDegraders(r, cause, value) == nil {
					return message.New(`"{1}" names nothing that this column can hold`, value.reference)
				}
				return nil
			},
			why: func(b *Book, r RouteIndex, value degradedCode) Explanation {
				why := b.aboutRoute(r, "While this cause lasts, on a track beside {1} or on its own, the code is at most {2}.", value.String())
				if z, ok := b.FindZone(station.ZoneID(value.reference)); ok {
					why.Sections = b.sectionsOfZone(z)
				}
				return why
			},
		}.under(heading(words.key, words.key+" "+words.note, "Codice sui C.d.B. codificati: degradato")))
	}
	return columns
}

// DegradersCell returns the cell of what lowers a coded route's codes for one cause.
func (b *Book) DegradersCell(r RouteIndex, cause station.DegradeCause) table.Address {
	return b.address(table.DegradoCodici, b.pages[table.DegradoCodici].find(b.routeName(r)), causeHeadings[cause].key)
}
