package tables

import (
	"slices"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// all lists the tables in the order in which they are printed.
var all = []anyDefinition{
	arriviTreno,
	partenzeTreno,
	arriviManovra,
	partenzeManovra,
	istradamentiTreno,
	istradamentiManovra,
	carrelli,
	percorsiCarrelli,
	normalita,
	itinerari,
	scelteItinerari,
	immobilizzazione,
	distanze,
	aspetti,
	degradoCodici,
	segnali,
}

// Names lists the tables in the order in which they are printed.
func Names() (names []table.Name) {
	for _, s := range all {
		names = append(names, s.info().name)
	}
	return names
}

// Document is one of the files of the usual delivery.
type Document string

// The documents that hold tables.
const (
	aspectsDocument           Document = "aspetti"
	incompatibilitiesDocument Document = "incompatibilita"
	routesDocument            Document = "itinerari"
)

// NamesIn lists the tables of a document.
func NamesIn(document Document) (names []table.Name) {
	for _, s := range all {
		switch info := s.info(); {
		case info.document != document:
		case info.opensDocument:
			names = slices.Insert(names, 0, info.name)
		default:
			names = append(names, info.name)
		}
	}
	return names
}

func definitionNamed(name table.Name) (anyDefinition, bool) {
	i := slices.IndexFunc(all, func(s anyDefinition) bool { return s.info().name == name })
	if i < 0 {
		return nil, false
	}
	return all[i], true
}

// Headings returns a table without its rows. That of an unknown name has no columns.
func Headings(name table.Name) table.Table {
	if s, ok := definitionNamed(name); ok {
		return s.headings()
	}
	return table.Table{Name: name}
}

// ContentOf returns what the column of an override holds. The designer's own hold free text.
func ContentOf(o station.Override) table.Content {
	headings := Headings(table.Name(o.Table))
	if column := headings.Column(o.Column); column >= 0 {
		return headings.Columns[column].Content
	}
	return table.FreeText
}
