package tables

import (
	"iter"
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
)

// This file holds what the six tables of incompatibilities share.

const (
	againstTrains   = "Itinerari incompatibili non differenziati da deviatoi (1)"
	againstShunting = "Istradamenti incompatibili non differenziati da deviatoi (1)"
	againstTrolleys = "Percorsi carrelli incompatibili non differenziati da deviatoi o zone escluse"
)

// The relations of the incompatibility tables' columns, after number and name.
var (
	amongTrains = []conditions.Relation{
		conditions.Inverso, conditions.Opposto, conditions.InibizioneLiberoTransito, conditions.OrdineLiberoTransito, conditions.Convergente, conditions.Divaricante, conditions.OrdineDiProsecuzione,
	}
	withShunting = []conditions.Relation{conditions.Inverso, conditions.Opposto, conditions.Compreso, conditions.Continuo, conditions.Convergente, conditions.Divaricante}
)

// The notes that the tables of trains and of trolleys share.
const (
	bracketNote     = "La parentesi dà il C.d.B. di U.A., liberato il quale cessa l'incompatibilità, oppure «P.f.» se essa cessa con la liberazione del punto finale."
	convergenceNote = "Il vincolo di convergenza cade a tempo, dopo la liberazione del P.f. Se l'itinerario è annullato a mano e lo stazionamento è libero, il tempo non si attende."
)

var (
	amongTrainsNotes = []table.Note{
		{Number: "(1)", Text: bracketNote},
		{Number: "(2)", Text: convergenceNote},
		{Number: "(3)", Text: "Colonne che riguardano i punti intermedi di frazionamento."},
	}
	withShuntingNote = table.Note{Number: "(1)", Text: "Dove c'è, la parentesi dà il C.d.B. di U.A., liberato il quale cessa l'incompatibilità; altrimenti essa dura fino al completo riposo del percorso elencato."}
	trolleysNote     = table.Note{Number: "(2)", Text: "Riguarda il segnalamento plurimo. Ogni vincolo da carrello dura finché il percorso carrello non è liberato."}
)

// incompatibilityTables names the table in which each kind of route lists each kind of traffic.
var incompatibilityTables = map[rules.Kind][conditions.Traffics]table.Name{
	rules.Arrival:   {table.ArriviTreno, table.ArriviManovra},
	rules.Departure: {table.PartenzeTreno, table.PartenzeManovra},
	rules.Shunting:  {table.IstradamentiTreno, table.IstradamentiManovra},
}

// relationsOf lists the headings under which a kind of route lists a kind of traffic.
func relationsOf(rows rules.Kind, listed conditions.Traffic) []conditions.Relation {
	if rows != rules.Shunting && listed == conditions.Trains {
		return amongTrains
	}
	return withShunting
}

// leadingColumns is the number of columns before the first that lists routes.
const leadingColumns = 2

func incompatibilities(rows rules.Kind, listed conditions.Traffic, title string) definition[RouteIndex] {
	def := definition[RouteIndex]{
		heading: tableInfo{
			name: incompatibilityTables[rows][listed], title: title, frozen: leadingColumns,
			notes: []table.Note{withShuntingNote}, document: incompatibilitiesDocument,
		},
		rows:    func(b *Book) []RouteIndex { return b.order().byKind[rows] },
		rowKind: routeRows(table.TrainRoutes, (*Book).routeName),
		columns: []column[RouteIndex]{numbers[RouteIndex](), routeNames()},
	}
	for _, relation := range relationsOf(rows, listed) {
		def.columns = append(def.columns, exclusions(rows, listed, relation))
	}
	switch {
	case rows == rules.Shunting:
		def.heading.document, def.rowKind = routesDocument, routeRows(table.ShuntingRoutes, (*Book).routeName)
	case listed == conditions.Trains:
		def.heading.notes = amongTrainsNotes
	case listed == conditions.Shunting:
		def.heading.notes = append(def.heading.notes, trolleysNote)
		def.columns = append(def.columns, trolleyColumns()...)
	}
	return def
}

func exclusions(rows rules.Kind, listed conditions.Traffic, relation conditions.Relation) column[RouteIndex] {
	kind, words := shuntingRoutes, heading(relation.String(), relation.String(), againstShunting)
	if listed == conditions.Trains {
		kind, words.Group = trainRoutes, againstTrains
	}
	switch {
	case rows == rules.Shunting || listed == conditions.Shunting:
	case relation == conditions.Convergente:
		words.Key, words.Heading = "Convergenti", "Convergenti (2)"
	case relation == conditions.Divaricante, relation == conditions.OrdineDiProsecuzione:
		words.Heading += " (3)"
	}
	return list[RouteIndex, conditions.Exclusion]{
		kind: kind,
		at:   func(b *Book, r RouteIndex) *[]conditions.Exclusion { return b.Conditions.Listed(r, listed, relation) },
		admit: func(_ *Book, r RouteIndex, _ []conditions.Exclusion, entry conditions.Exclusion) error {
			if entry.Route == r {
				return message.New("a route cannot exclude itself")
			}
			return nil
		},
		why: func(b *Book, r RouteIndex, entry conditions.Exclusion) Explanation { return b.WhyPair(r, entry.Route) },
	}.under(words)
}

// Listing is the entries under one heading of a route's row.
type Listing struct {
	Relation conditions.Relation
	Entries  []conditions.Exclusion
	Cell     table.Address
}

// Listings visits the headings of a route's two rows, in the order of their columns.
func (b *Book) Listings(r RouteIndex) iter.Seq[Listing] {
	return func(yield func(Listing) bool) {
		for listed := range conditions.Traffics {
			for _, relation := range relationsOf(b.Routes[r].Kind, listed) {
				at, _ := b.CellFor(r, listed, relation)
				if !yield(Listing{relation, *b.Conditions.Listed(r, listed, relation), at}) {
					return
				}
			}
		}
	}
}

// CellFor returns where a route's row lists a kind of traffic under a relation, if its table has that heading.
func (b *Book) CellFor(r RouteIndex, listed conditions.Traffic, relation conditions.Relation) (table.Address, bool) {
	kind := b.Routes[r].Kind
	place := slices.Index(relationsOf(kind, listed), relation)
	return table.Address{Table: incompatibilityTables[kind][listed], Row: b.order().inKind[r], Column: leadingColumns + place}, place >= 0
}

// RelationAt returns the heading over a cell that lists routes.
func (b *Book) RelationAt(at table.Address) conditions.Relation {
	for listing := range b.Listings(b.Subject(at.Table, at.Row).Routes[0]) {
		if listing.Cell == at {
			return listing.Relation
		}
	}
	return conditions.Unlisted
}
