package tables

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"itinera/interlocking/internal/siting"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

var checkNames = [...]string{
	siting.Announcement: "Distanza di avviso", siting.Unannounced: "Avviso mancante", siting.Sighting: "Visibilità",
	siting.HomeToPoints: "Protezione - primo deviatoio o T.L.", siting.AfterGx: "Distanza dopo Gx", siting.UsefulLength: "Lunghezza utile",
	siting.Clearance: "Partenza - traversa limite", siting.ExitZone: "Zona di uscita", siting.StarterToBuffer: "Partenza - paraurti",
}

var distanze = definition[siting.Measurement]{
	heading: tableInfo{
		name: table.Distanze, title: "Distanze", frozen: 3, document: routesDocument,
		notes: []table.Note{
			{Number: "(1)", Text: "Il segno ~ precede i valori ipotizzati, non misurati. Dalla protezione si misura fino alle prime punte, o alla traversa limite se il deviatoio è preso di calcio. Dalla partenza si misura fino al deviatoio o all'intersezione, e la distanza richiesta è quella della loro traversa limite."},
			{Number: "(2)", Text: "Dove la velocità di linea non è indicata, il minimo è quello della fascia di velocità più bassa."},
		},
	},
	rows: (*Book).measurements,
	rowKind: rowKind[siting.Measurement]{
		key: func(b *Book, m siting.Measurement) string {
			return b.signalID(m.Signal) + distanceKeySeparator + checkNames[m.Check]
		},
		respell: keyAsWritten,
		rename: func(rename Renamer, key string) string {
			signal, check, found := strings.Cut(key, distanceKeySeparator)
			if !found {
				return key
			}
			return renamed[station.SignalID](rename, signal) + distanceKeySeparator + check
		},
		subject: func(b *Book, m siting.Measurement) Subject {
			return Subject{Station: b.StationOfSignal(m.Signal), Beside: b.RoutesFrom(m.Signal)}
		},
		why: func(*Book, siting.Measurement) Explanation {
			return Explanation{Text: message.New("This row follows from the chainages and from the figures for siting, and is not edited here.")}
		},
	},
	columns: []column[siting.Measurement]{
		numbers[siting.Measurement](),
		fixedText(plainHeading("Segnale"), func(b *Book, m siting.Measurement) string { return b.signalID(m.Signal) }),
		fixedText(plainHeading("Verifica"), func(_ *Book, m siting.Measurement) string { return checkNames[m.Check] }),
		fixedText(heading("Progressiva", "Progressiva (1)", ""), func(b *Book, m siting.Measurement) string {
			if at, known := b.Location(b.Start(b.SignalStep(m.Signal))); known {
				return at.String()
			}
			return table.Empty
		}),
		fixedText(plainHeading("Riferimento"), func(_ *Book, m siting.Measurement) string { return cmp.Or(m.To, table.Empty) }),
		fixedText(heading("Velocità", "Velocità di linea, km/h", ""), func(_ *Book, m siting.Measurement) string { return figure(m.Speed) }),
		fixedText(heading("Distanza", "Distanza, m (1)", ""), func(_ *Book, m siting.Measurement) string {
			if m.Check == siting.Unannounced {
				return table.Empty
			}
			return m.Has.String()
		}),
		fixedText(heading("Minimo", "Minimo, m (2)", ""), func(_ *Book, m siting.Measurement) string { return figure(math.Ceil(float64(m.Needs))) }),
		fixedText(plainHeading("Esito"), func(_ *Book, m siting.Measurement) string {
			switch {
			case m.FallsShort():
				return "Insufficiente"
			case m.Needs == 0:
				return table.Empty
			case m.Has.Assumed:
				return "Da misurare"
			default:
				return "Sufficiente"
			}
		}),
	},
}

const distanceKeySeparator = ": "

// figure spells a number, where 0 stands for none.
func figure(n float64) string {
	if n == 0 {
		return table.Empty
	}
	return message.Number(n)
}

// measurements go by signal as the table of signals does, whatever the order in the file.
func (b *Book) measurements() []siting.Measurement {
	found := siting.Measure(b.Signalling)
	slices.SortStableFunc(found, func(x, y siting.Measurement) int { return b.compareSignals(x.Signal, y.Signal) })
	return found
}
