package tables

import (
	"cmp"
	"slices"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// signalRow is a signal with what it carries.
type signalRow struct {
	signal station.SignalIndex
	conditions.SignalEquipment
	// arrivals are the routes that end at it.
	arrivals []RouteIndex
}

// rolesInOrder names the roles, in the order in which a train meets them.
var rolesInOrder = []struct {
	role station.Role
	name string
}{
	{station.Distant, "avviso"},
	{station.Home, "protezione"},
	{station.Intermediate, "intermedio"},
	{station.Starter, "partenza"},
	{station.Common, "partenza comune"},
	{station.Block, "blocco"},
	{station.Shunt, "basso"},
	{station.Limit, "limite di manovra"},
}

var speedSigns = map[station.SpeedSign][]string{
	station.RappelSign: {"rappel"}, station.Triangle30: {"triangolo 30"}, station.Triangle60: {"triangolo 60"},
}

const equipmentGroup = "Attrezzaggio"

var segnali = definition[signalRow]{
	heading: tableInfo{
		name: table.Segnali, title: "Segnali", frozen: 1, document: aspectsDocument,
		notes: []table.Note{
			{Number: "(1)", Text: "A sinistra del binario la vela è tonda; a destra è quadra, con la freccia."},
			{Number: "(2)", Text: "Luci numerate dall'alto. Di ciascuna è dato lo stato normale e, tra parentesi, gli altri colori: R rosso, G giallo, V verde."},
			{Number: "(3)", Text: "Tutti gli aspetti che il segnale può assumere, anche quelli che non hanno una riga nella tabella degli aspetti, con il rappel; x lampeggiante, alt in alternanza. «Non ottenibile» è un aspetto che l'attrezzaggio non può dare: il segnale resta a via impedita, o al giallo se è di avviso."},
			{Number: "(4)", Text: "Il C.d.B. che, occupato, riporta il segnale a via impedita; un segnale basso vi ritorna quando quel C.d.B. si libera."},
		},
	},
	rows: (*Book).signalRows,
	rowKind: rowKind[signalRow]{
		key: (*Book).signalRowKey, respell: keyAsWritten, rename: renamed[station.SignalID],
		subject: func(b *Book, row signalRow) Subject {
			return Subject{Station: b.StationOfSignal(row.signal), Beside: b.RoutesFrom(row.signal)}
		},
		why: func(b *Book, row signalRow) Explanation {
			return Explanation{Text: message.New("The equipment of signal {1} follows from its aspects and routes. Select it on the plan to give it another.", b.signalID(row.signal))}
		},
	},
	columns: []column[signalRow]{
		fixedText(plainHeading("Segnale"), (*Book).signalRowKey),
		fixedText(plainHeading("Tipo"), func(b *Book, row signalRow) string { return rolesInOrder[b.roleRank(row.signal)].name }),
		fixedText(heading("Lato", "Lato (1)", equipmentGroup), func(_ *Book, row signalRow) string {
			if row.Right {
				return "destra"
			}
			return "sinistra"
		}),
		fixed(heading("Luci", "Luci (2)", equipmentGroup), lightsOf),
		equipmentColumn("Rappel o triangolo", func(row signalRow) []string { return speedSigns[row.SpeedSign] }),
		equipmentColumn("Chiamata", func(row signalRow) []string { return unless(string(row.CallingOn), station.Nothing) }),
		equipmentColumn("Indicatore di direzione", func(row signalRow) []string { return unless(row.Indicator, "") }),
		equipmentColumn("Lettere", func(row signalRow) []string { return spellEach(row.Letters, asIs) }),
		equipmentColumn("Tabelle", func(row signalRow) []string { return row.Plates }),
		fixed(heading("Aspetti", "Aspetti (3)", ""), (*Book).aspectsOf),
		fixed(heading("C.d.B. di occupazione", "C.d.B. di occupazione (4)", ""), (*Book).replacingSections),
		exitZoneColumn("C.d.B.", func(b *Book, r *conditions.Route) []string {
			return spellEach(r.Sections[conditions.ExitPart], func(g conditions.Guard) station.SectionID { return b.Sections[g.Section].ID })
		}),
		exitZoneColumn("deviatoi", func(b *Book, r *conditions.Route) []string {
			return spellEach(r.Points[conditions.ExitPart], b.setting)
		}),
	},
}

func (b *Book) signalRowKey(row signalRow) string { return b.signalID(row.signal) }

func (b *Book) roleRank(s station.SignalIndex) (rank int) {
	for !b.HasRole(s, rolesInOrder[rank].role) {
		rank++
	}
	return rank
}

func (b *Book) compareSignals(x, y station.SignalIndex) int {
	return cmp.Or(b.roleRank(x)-b.roleRank(y), station.CompareNames(b.signalID(x), b.signalID(y)))
}

func (b *Book) signalRows() []signalRow {
	rows := make([]signalRow, len(b.Project.Signals))
	for s := range station.SignalIndex(len(rows)) {
		rows[s] = signalRow{signal: s, SignalEquipment: b.Signalling.EquipmentOf(s)}
	}
	for r, route := range b.AllRoutes() {
		if route.IsTrain() && route.Ending == rules.AtSignal {
			rows[route.To].arrivals = append(rows[route.To].arrivals, r)
		}
	}
	slices.SortFunc(rows, func(x, y signalRow) int { return b.compareSignals(x.signal, y.signal) })
	return rows
}

func equipmentColumn(key string, texts func(signalRow) []string) column[signalRow] {
	return fixed(heading(key, key, equipmentGroup), func(_ *Book, row signalRow) []string { return texts(row) })
}

func unless(text, absent string) []string {
	if text == absent {
		return nil
	}
	return []string{text}
}

func lightsOf(_ *Book, row signalRow) (lights []string) {
	numerals := [station.MaxLights]string{"I", "II", "III"}
	for i, light := range row.Lights {
		normal := string(light.Normal)
		if light.Normal == station.Unlit {
			normal = "spenta"
		}
		lights = append(lights, table.Entry{Name: numerals[i] + " " + normal, Bracket: station.JoinNames(light.Others, " ")}.String())
	}
	return lights
}

func (b *Book) aspectsOf(row signalRow) []string {
	if common := b.CommonStarterOf(row.signal); common != station.None {
		return []string{"su " + b.signalID(common)}
	}
	if b.Signal(row.signal).Unsignalled {
		return []string{"nessun segnale"}
	}
	return spellEach(b.Signalling.Indications(row.signal), func(asked conditions.Indication) string {
		if !row.CanShow(asked) {
			return asked.String() + " non ottenibile"
		}
		return asked.String()
	})
}

func (b *Book) replacingSections(row signalRow) []string {
	if b.HasRole(row.signal, station.Block) {
		return b.sectionIDs(b.Signalling.SignalWay(row.signal).Block.Sections)
	}
	var first []string
	for _, r := range b.RoutesFrom(row.signal) {
		first = append(first, b.firstSection(&b.Routes[r])...)
	}
	return eachOnce(first)
}

// exitZoneColumn gathers what the routes that end at a signal hold beyond it, as edited.
func exitZoneColumn(words string, held func(*Book, *conditions.Route) []string) column[signalRow] {
	return fixed(heading("Zona di uscita: "+words, words, "Zona di uscita"), func(b *Book, row signalRow) (names []string) {
		for _, r := range row.arrivals {
			names = eachOnce(append(names, held(b, b.Conditions.Routes.At(r))...))
		}
		return names
	})
}

// eachOnce keeps the first of each name, and no blank.
func eachOnce(names []string) (once []string) {
	for _, name := range names {
		if name != "" && name != table.Empty && !slices.Contains(once, name) {
			once = append(once, name)
		}
	}
	return once
}
