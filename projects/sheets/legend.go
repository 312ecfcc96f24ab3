package sheets

import (
	"slices"

	"itinera/projects/plan"
)

var symbolNames = map[plan.Symbol]string{
	plan.SymbolRunningLine:       "Binario di corsa",
	plan.SymbolLoop:              "Altro binario di circolazione",
	plan.SymbolSiding:            "Binario di sola manovra",
	plan.SymbolUndetected:        "Binario senza C.d.B.",
	plan.SymbolLegalDirection:    "Senso di marcia legale",
	plan.SymbolOtherDirection:    "Senso opposto, banalizzato",
	plan.SymbolLineEnd:           "La linea prosegue",
	plan.SymbolBuffer:            "Paraurti",
	plan.SymbolJoint:             "Giunto isolante",
	plan.SymbolSection:           "C.d.B.",
	plan.SymbolCodedSection:      "C.d.B. codificato",
	plan.SymbolPoints:            "Deviatoio, col ramo rovescio staccato",
	plan.SymbolSpeed:             "Velocità in deviata, km/h",
	plan.SymbolAssumedSpeed:      "Velocità in deviata presunta",
	plan.SymbolClearance:         "Traversa limite",
	plan.SymbolDerailer:          "Scarpa fermacarri",
	plan.SymbolRedLight:          "Luce normalmente rossa",
	plan.SymbolYellowLight:       "Luce normalmente gialla",
	plan.SymbolDarkLight:         "Tratteggiata: luce normalmente spenta",
	plan.SymbolSquareTarget:      "Vela quadra, a destra del binario",
	plan.SymbolRappel:            "Rappel",
	plan.SymbolTriangle:          "Triangolo di velocità",
	plan.SymbolCallingOn:         "Segnale di avanzamento o di avvio",
	plan.SymbolLetter:            "Lettera sullo stante",
	plan.SymbolIndicator:         "Indicatore di direzione",
	plan.SymbolPlate:             "Tabella del segnale",
	plan.SymbolShuntingSignal:    "Segnale basso",
	plan.SymbolUnsignalledEnd:    "Fine itinerario, senza segnale",
	plan.SymbolLimitPost:         "Picchetto limite di manovra",
	plan.SymbolLineScudetto:      "Scudetto di linea",
	plan.SymbolBerthScudetto:     "Scudetto di stazionamento",
	plan.SymbolRouteEnds:         "A lato, i punti finali degli itinerari",
	plan.SymbolLevelCrossing:     "Passaggio a livello",
	plan.SymbolAutomaticCrossing: "P.L. automatico a semibarriere",
	plan.SymbolBuilding:          "Fabbricato e suo asse",
	plan.SymbolPlatform:          "Marciapiede",
	plan.SymbolBerthLength:       "Lunghezza utile",
	plan.SymbolAssumedLength:     "Lunghezza utile presunta",
	plan.SymbolChainage:          "Progressiva, km+m",
	plan.SymbolAssumedChainage:   "Progressiva presunta",
	plan.SymbolZone:              "Zona e suo limite",
	plan.SymbolShuntingZone:      "Zona di manovra",
	plan.SymbolKey:               "Chiave",
	plan.SymbolLetterC:           "Lettera «C» anteriore, posteriore",
	plan.SymbolStabiliser:        "Dispositivo di stabilizzazione",
	plan.SymbolV407Lamps:         "Ripetizione; lampada del telefono",
	plan.SymbolFormerName:        "Numero precedente",
}

// legend explains some symbols, two to a row.
func (doc *document) legend(symbols []plan.Symbol, c column) block {
	const perRow, sampleWidth = 2, 5.2
	// The samples' smallest text is as large as the names.
	scale := c.size * millimetresPerPoint / plan.TinySize
	b, s, width := block{head: doc.blockTitle("Legenda", c)}, style{size: c.size, tight: true, left: true}, c.width/perRow
	for row := range slices.Chunk(symbols, perRow) {
		height, samples, names := 0.0, make([][]plan.Shape, len(row)), make([][]string, len(row))
		for i, symbol := range row {
			samples[i], names[i] = symbol.Sample(), doc.wrap(symbolNames[symbol], s, width-sampleWidth*scale)
			height = max(height, s.height(len(names[i])), plan.BoundsOf(samples[i]).Size().Y*scale+padding)
		}
		b.rows = append(b.rows, strip{height, func(x, y float64) {
			for i := range perRow {
				doc.frame(box{x + float64(i)*width, y, width, height}, thinRule)
			}
			for i, sample := range samples {
				picture := box{x + float64(i)*width, y, sampleWidth * scale, height}
				doc.clipped(sample, plan.BoundsOf(sample).Centre(), scale, picture)
				doc.write(names[i], s, box{picture.x + picture.width, y, width - picture.width, height})
			}
		}})
	}
	return b
}
