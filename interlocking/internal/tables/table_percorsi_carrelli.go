package tables

import "itinera/interlocking/table"

var percorsiCarrelli = definition[TrolleyIndex]{
	heading: tableInfo{
		name: table.PercorsiCarrelli, title: "Percorsi carrelli e treni M.L.", frozen: 2, document: routesDocument,
		notes: []table.Note{
			{Number: "(1)", Text: "Segnali sui quali lampeggia la «C» anteriore; negli impianti V407, la ripetizione sul Q.L. o la lampada del telefono. In linea il carrello circola con il fuori servizio stabilizzato, fra le «C» posteriori."},
		},
	},
	rows: func(b *Book) []TrolleyIndex {
		meeting, through := b.TrolleysInRowOrder()
		return append(meeting, through...)
	},
	rowKind: trolleyRows,
	columns: []column[TrolleyIndex]{
		numbers[TrolleyIndex](),
		fixedText(plainHeading("Percorso"), trolleyRows.key),
		fixedText(plainHeading("Impianto"), func(b *Book, t TrolleyIndex) string { return string(b.Stations[b.Trolleys[t].Station].Trolleys) }),
		fixedText(plainHeading("Movimento"), func(b *Book, t TrolleyIndex) string { return b.Trolleys[t].Movement.String() }),
		fixedText(plainHeading("Da"), func(b *Book, t TrolleyIndex) string { return b.signalID(b.Trolleys[t].From) }),
		fixedText(plainHeading("A"), func(b *Book, t TrolleyIndex) string { return b.EndID(b.Trolleys[t].To, b.Trolleys[t].Path) }),
		fixed(plainHeading("Deviatoi"), func(b *Book, t TrolleyIndex) []string { return spellEach(b.Trolleys[t].Points, b.setting) }),
		fixed(plainHeading("C.d.B."), func(b *Book, t TrolleyIndex) []string { return b.sectionIDs(b.Trolleys[t].Sections) }),
		fixed(heading("Segnalazioni", "Segnalazioni (1)", ""), func(b *Book, t TrolleyIndex) []string { return spellEach(b.Trolleys[t].Lamps, b.signalID) }),
	},
}
