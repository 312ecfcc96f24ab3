package derive

import (
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// The columns of the normalita table.
const (
	regimeColumn = iota
	functionsColumn
	keyTermsColumn
)

func normalityHeadings() table.Table {
	const keys = "Condizione di normalità chiavi deviatoio o condizione di zone escluse e stabilizzate"
	return table.Table{
		Name: table.Normalita, Title: `Condizioni di normalità "nMD-LB"`, Frozen: 1,
		Columns: []table.Column{
			{Key: "Regime in atto", Heading: "Regime in atto"},
			{Key: "Funzioni a riposo", Heading: "Funzioni a riposo (1)", Content: table.Functions},
			{Key: "Chiavi o zone", Heading: keys + " (2)", Content: table.KeyTerms},
		},
		Notes: []table.Note{
			{Number: "(1)", Text: "MD: manovra a mano dei deviatoi. bS2°L: segnali di avanzamento e di avvio. alB: liberazione artificiale."},
			{Number: "(2)", Text: "Ogni chiave deve essere a posto, salvo che tutte le zone scritte dopo di essa siano escluse e stabilizzate. In un ACS non conta la chiave dei deviatoi in «Esclusione stabilizzata»."},
		},
	}
}

// KeyTerm holds while a key is in place, or while it has zones and all are excluded and stabilised.
type KeyTerm struct {
	Key   KeyIndex
	Zones []station.ZoneIndex
}

// Normality is what nMD-LB asks of a station in some modes, by an edited row.
type Normality struct {
	Modes                    []station.Mode
	Functions                []station.Function
	Terms                    []KeyTerm
	FunctionsCell, TermsCell table.Address
}

type normalityRow struct {
	station StationIndex
	regime  station.Regime
}

func (d *deriver) listNormality() {
	for s, place := range d.Stations {
		for _, regime := range place.Regimes {
			d.normalityRows = append(d.normalityRows, normalityRow{StationIndex(s), regime})
		}
	}
	t := d.addTable(normalityHeadings(), len(d.normalityRows))
	for i, about := range d.normalityRows {
		row := &t.Rows[i]
		if row.Key = station.JoinNames(about.regime.Modes, ", "); len(d.Stations) > 1 {
			row.Key = d.Stations[about.station].Label() + ": " + row.Key
		}
		row.Cells[regimeColumn] = textCell(row.Key)
		for _, function := range about.regime.Functions {
			row.Cells[functionsColumn].Entries = appendNew(row.Cells[functionsColumn].Entries, table.Entry{Name: string(function)})
		}
		for k, key := range d.Keys {
			if key.Station == about.station && key.CountsForNormality() {
				row.Cells[keyTermsColumn].Entries = append(row.Cells[keyTermsColumn].Entries, d.keyTermEntry(KeyTerm{KeyIndex(k), key.Zones}))
			}
		}
	}
}

// CountsForNormality reports whether the key is that of points with a machine, as nMD-LB asks.
func (k Key) CountsForNormality() bool { return k.Group != station.None && k.Kind != station.HandKey }

// The words between a key and its zones, and between those.
const termOr, termAnd = " o ", " e "

func (d *Design) keyTermEntry(term KeyTerm) table.Entry {
	text, word := string(d.Keys[term.Key].ID), termOr
	for _, z := range term.Zones {
		text, word = text+word+string(d.Project.Zones[z].ID), termAnd
	}
	return table.Entry{Name: text}
}

func (d *Design) parseKeyTerm(text string) (term KeyTerm, err error) {
	for k, key := range d.Keys {
		if own := (KeyTerm{KeyIndex(k), key.Zones}); d.keyTermEntry(own).Name == text {
			return own, nil
		}
	}
	name, zones, released := strings.Cut(strings.Join(strings.Fields(text), " "), termOr)
	var ok bool
	if term.Key, ok = d.FindKey(station.KeyID(name)); !ok {
		return term, message.New(`there is no key "{1}"`, name)
	}
	for id := range strings.SplitSeq(zones, termAnd) {
		if z, ok := d.FindZone(station.ZoneID(id)); ok {
			term.Zones = append(term.Zones, z)
		} else if released {
			return term, message.New(`there is no zone "{1}"`, id)
		}
	}
	return term, nil
}

// NormalityOf reads a station's rows of the edited table.
func (d *Design) NormalityOf(s StationIndex) (rows []Normality) {
	for i, about := range d.normalityRows {
		if about.station != s {
			continue
		}
		row := Normality{
			Modes:         about.regime.Modes,
			FunctionsCell: table.Address{Table: table.Normalita, Row: i, Column: functionsColumn},
			TermsCell:     table.Address{Table: table.Normalita, Row: i, Column: keyTermsColumn},
		}
		for _, entry := range d.Cell(row.FunctionsCell).Entries {
			row.Functions = append(row.Functions, station.Function(entry.Name))
		}
		for _, entry := range d.Cell(row.TermsCell).Entries {
			term, _ := d.parseKeyTerm(entry.Name) // Every entry was checked on its way in.
			row.Terms = append(row.Terms, term)
		}
		rows = append(rows, row)
	}
	return rows
}
