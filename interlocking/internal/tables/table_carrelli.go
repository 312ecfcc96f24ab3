package tables

import (
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
)

// trolleyHeading is a column in which trolley paths and train routes list each other.
type trolleyHeading struct {
	relation     conditions.TrolleyRelation
	key, printed string
}

// The columns of a path's row, and the Carrelli columns of a train route's.
var (
	rivalHeadings = []trolleyHeading{
		{conditions.Converging, "Convergenti", "Convergenti (2)"},
		{conditions.Against, "Inversi", "Inversi (3)"},
		{conditions.Along, "Coincidenti", "Coincidenti (3)"},
	}
	pathHeadings = []trolleyHeading{
		{conditions.Converging, "Carrelli convergente", "Convergente"},
		{conditions.Namesake, "Carrelli compresi", "Compresi"},
		{conditions.Against, "Carrelli inverso/opposto", "Inverso/Opposto (2)"},
	}
)

var carrelli = definition[TrolleyIndex]{
	heading: tableInfo{
		name: table.Carrelli, title: "Incompatibilità carrelli (Treno/Carrello)", frozen: 2, document: incompatibilitiesDocument,
		notes: []table.Note{
			{Number: "(1)", Text: bracketNote + " Itinerari e percorsi con un C.d.B. in comune si escludono senza essere elencati."},
			{Number: "(2)", Text: convergenceNote + " La lettera dopo il numero del binario è quella del suo segnale di partenza."},
			{Number: "(3)", Text: "Colonne che riguardano il segnalamento plurimo."},
		},
	},
	rows: func(b *Book) []TrolleyIndex {
		meeting, _ := b.TrolleysInRowOrder()
		return meeting
	},
	rowKind: trolleyRows,
	columns: append([]column[TrolleyIndex]{
		numbers[TrolleyIndex](),
		fixedText(heading("Percorso", "Nome/opzione", ""), trolleyRows.key),
	}, rivalColumns()...),
}

func rivalColumns() (columns []column[TrolleyIndex]) {
	const group = "Itinerari incompatibili non differenziati da deviatoi o zone escluse (1)"
	for _, h := range rivalHeadings {
		columns = append(columns, list[TrolleyIndex, conditions.Exclusion]{
			kind: trolleyRivals,
			at: func(b *Book, t TrolleyIndex) *[]conditions.Exclusion {
				return &b.Conditions.Trolleys().Rivals[t][h.relation]
			},
			hardWired: func(b *Book, t TrolleyIndex, rival conditions.Exclusion) error {
				return b.hardWiredApart(t, rival.Route)
			},
			why: func(b *Book, t TrolleyIndex, rival conditions.Exclusion) Explanation {
				return b.whyTrolley(t, rival.Route, h.relation)
			},
		}.under(heading(h.key, h.printed, group)))
	}
	return columns
}

func trolleyColumns() (columns []column[RouteIndex]) {
	for _, h := range pathHeadings {
		columns = append(columns, list[RouteIndex, TrolleyIndex]{
			kind:      trolleyPaths,
			at:        func(b *Book, r RouteIndex) *[]TrolleyIndex { return &b.Conditions.Trolleys().Paths[r][h.relation] },
			hardWired: func(b *Book, r RouteIndex, t TrolleyIndex) error { return b.hardWiredApart(t, r) },
			why:       func(b *Book, r RouteIndex, t TrolleyIndex) Explanation { return b.whyTrolley(t, r, h.relation) },
		}.under(heading(h.key, h.printed, againstTrolleys)))
	}
	return columns
}

// hardWiredApart refuses an edit between a path and a route that run over one section, which exclude each other whatever the tables say.
func (b *Book) hardWiredApart(t TrolleyIndex, r RouteIndex) error {
	for _, s := range b.Trolleys[t].Sections {
		if slices.Contains(b.Routes[r].Sections, s) {
			return message.New("route {1} and trolley path {2} both run over section {3}, so they always exclude each other",
				b.routeLabel(r), b.Trolleys[t].Name, string(b.Sections[s].ID))
		}
	}
	return nil
}

func (b *Book) whyTrolley(t TrolleyIndex, r RouteIndex, relation conditions.TrolleyRelation) Explanation {
	template := message.Template("{2} runs over trolley path {1}, or a part of it.")
	if relation == conditions.Converging {
		template = "{2} crosses the section just beyond the berth of trolley path {1}, and no points or excluded zone keep the two apart."
	}
	return Explanation{
		Text:   message.New(template, b.Trolleys[t].Name, b.routeLabel(r)),
		Routes: []RouteIndex{r}, Sections: slices.Concat(b.Trolleys[t].Sections, b.BeyondBerth(t)),
	}
}

// RivalsCell returns where a path's row lists routes under a relation, if it has such a cell.
func (b *Book) RivalsCell(t TrolleyIndex, relation conditions.TrolleyRelation) (table.Address, bool) {
	at := b.address(table.Carrelli, b.pages[table.Carrelli].find(b.Trolleys[t].Name), keyOfRelation(rivalHeadings, relation))
	return at, at.Row >= 0 && at.Column >= 0
}

// PathsCell returns where a route's row lists trolley paths under a relation, if it has such a cell.
func (b *Book) PathsCell(r RouteIndex, relation conditions.TrolleyRelation) (table.Address, bool) {
	at := b.address(incompatibilityTables[b.Routes[r].Kind][conditions.Shunting], b.order().inKind[r], keyOfRelation(pathHeadings, relation))
	return at, at.Column >= 0
}

func keyOfRelation(headings []trolleyHeading, relation conditions.TrolleyRelation) string {
	for _, h := range headings {
		if h.relation == relation {
			return h.key
		}
	}
	return ""
}

// TrolleyMirror returns the cell in which the other side of an entry lists this one, if there is such a cell, and its entry there.
func (b *Book) TrolleyMirror(at table.Address, entry table.Entry) (table.Address, table.Entry, bool) {
	own, column := b.Table(at.Table).Rows[at.Row].Key, b.columnAt(at)
	for _, h := range slices.Concat(rivalHeadings, pathHeadings) {
		if h.key != column.Key {
			continue
		}
		if r, isRoute := b.sided().routes[entry.Name]; isRoute && column.Content == table.TrolleyRivals {
			mirror, ok := b.PathsCell(r, h.relation)
			return mirror, table.Entry{Name: own}, ok
		}
		if t, isPath := b.TrolleyNamed(entry.Name); isPath && column.Content == table.TrolleyPaths {
			mirror, ok := b.RivalsCell(t, h.relation)
			return mirror, table.Entry{Name: b.sidedName(b.Subject(at.Table, at.Row).Routes[0])}, ok
		}
	}
	return table.Address{}, table.Entry{}, false
}
