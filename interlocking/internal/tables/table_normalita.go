package tables

import (
	"strings"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

const (
	functionsKey = "Funzioni a riposo"
	keyTermsKey  = "Chiavi o zone"
)

var normalita = definition[*conditions.Regime]{
	heading: tableInfo{
		name: table.Normalita, title: `Condizioni di normalità "nMD-LB"`, frozen: 1, document: incompatibilitiesDocument,
		notes: []table.Note{
			{Number: "(1)", Text: "MD: manovra a mano dei deviatoi. bS2°L: segnali di avanzamento e di avvio. alB: liberazione artificiale."},
			{Number: "(2)", Text: "Ogni chiave deve essere a posto, salvo che tutte le zone scritte dopo di essa siano escluse e stabilizzate. In un ACS non conta la chiave dei deviatoi in «Esclusione stabilizzata»."},
		},
	},
	rows: func(b *Book) (rows []*conditions.Regime) {
		for i := range b.Conditions.Regimes {
			rows = append(rows, &b.Conditions.Regimes[i])
		}
		return rows
	},
	rowKind: rowKind[*conditions.Regime]{
		key: (*Book).regimeKey, respell: keyAsWritten,
		rename: func(rename Renamer, key string) string {
			if i := strings.LastIndex(key, ": "); i >= 0 {
				return renamed[station.StationID](rename, key[:i]) + key[i:]
			}
			return key
		},
		subject: func(_ *Book, regime *conditions.Regime) Subject {
			return Subject{Station: regime.Station, Throughout: true}
		},
		why: func(*Book, *conditions.Regime) Explanation { return Explanation{Text: followsFromDrawing} },
	},
	columns: []column[*conditions.Regime]{
		fixedText(plainHeading("Regime in atto"), (*Book).regimeKey),
		list[*conditions.Regime, station.Function]{
			kind: functions,
			at:   func(_ *Book, regime *conditions.Regime) *[]station.Function { return &regime.Functions },
			why: func(b *Book, regime *conditions.Regime, function station.Function) Explanation {
				return Explanation{Text: message.New("In regime {1}, nMD-LB needs the function {2} at rest.", b.regimeKey(regime), string(function))}
			},
		}.under(heading(functionsKey, "Funzioni a riposo (1)", "")),
		list[*conditions.Regime, conditions.KeyTerm]{
			kind: keyTerms,
			at:   func(_ *Book, regime *conditions.Regime) *[]conditions.KeyTerm { return &regime.Terms },
			why: func(b *Book, regime *conditions.Regime, term conditions.KeyTerm) Explanation {
				text := message.New("nMD-LB needs the key in place, or all its zones excluded and stabilised: {2}.", b.regimeKey(regime), b.spellKeyTerm(term))
				return Explanation{Text: text}.lightingPoints(b.Keys[term.Key].Group)
			},
		}.under(heading(keyTermsKey, "Condizione di normalità chiavi deviatoio o condizione di zone escluse e stabilizzate (2)", "")),
	},
}

var followsFromDrawing = message.New("This cell follows from the drawing, and is not edited here.")

func (b *Book) regimeKey(regime *conditions.Regime) string {
	modes := station.JoinNames(regime.Modes, ", ")
	if len(b.Stations) > 1 {
		return b.Stations[regime.Station].Label() + ": " + modes
	}
	return modes
}

// RegimeCells returns the cells of one of the conditions' regimes.
func (b *Book) RegimeCells(regime int) (functions, terms table.Address) {
	return b.address(table.Normalita, regime, functionsKey), b.address(table.Normalita, regime, keyTermsKey)
}
