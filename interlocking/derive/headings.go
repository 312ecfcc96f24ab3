package derive

import (
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// NameColumn is the key of the column that names a row's route.
const NameColumn = "Itinerario"

// RouteEnd is the bracket of an incompatibility that outlasts the route's end.
const RouteEnd = "P.f."

// The relations of the incompatibility tables' columns, after number and name.
var (
	trainRelations = []Relation{
		Inverso, Opposto, InibizioneLiberoTransito, OrdineLiberoTransito, Convergente, Divaricante, OrdineDiProsecuzione,
	}
	shuntingRelations = []Relation{Inverso, Opposto, Compreso, Continuo, Convergente, Divaricante}
)

// firstRelationColumn is where an incompatibility table's entries begin.
const firstRelationColumn = 2

const (
	againstTrains   = "Itinerari incompatibili non differenziati da deviatoi (1)"
	againstShunting = "Istradamenti incompatibili non differenziati da deviatoi (1)"
	againstTrolleys = "Percorsi carrelli incompatibili non differenziati da deviatoi o zone escluse"
)

func (r Relation) String() string {
	return [...]string{
		"", "", "Ordine libero transito", "Inibizione libero transito", "Ordine di prosecuzione",
		"Inverso", "Opposto", "Compreso", "Continuo", "Divaricante", "Convergente",
	}[r]
}

// Headings returns a table without its rows. That of an unknown name has no columns.
func Headings(name table.Name) table.Table {
	const trains, mixed = " (Treno/Treno)", " (Manovra/Treno e Carrello/Treno)"
	const arrivi, partenze = "Incompatibilità itinerari Arrivi", "Incompatibilità itinerari Partenze"
	switch name {
	case table.ArriviTreno:
		return trainHeadings(name, arrivi+trains)
	case table.PartenzeTreno:
		return trainHeadings(name, partenze+trains)
	case table.ArriviManovra:
		return withTrolleyColumns(shuntingHeadings(name, arrivi+mixed, table.ShuntingRoutes))
	case table.PartenzeManovra:
		return withTrolleyColumns(shuntingHeadings(name, partenze+mixed, table.ShuntingRoutes))
	case table.IstradamentiTreno:
		return shuntingHeadings(name, "Incompatibilità istradamenti (Treno/Manovra)", table.TrainRoutes)
	case table.IstradamentiManovra:
		return shuntingHeadings(name, "Incompatibilità istradamenti (Manovra/Manovra)", table.ShuntingRoutes)
	case table.Itinerari:
		return routeHeadings()
	case table.Immobilizzazione:
		return immobilisationHeadings()
	case table.Aspetti:
		return aspectHeadings()
	case table.Carrelli:
		return trolleyHeadings()
	case table.PercorsiCarrelli:
		return trolleyPathHeadings()
	case table.DegradoCodici:
		return degradeHeadings()
	case table.Normalita:
		return normalityHeadings()
	default:
		return table.Table{Name: name}
	}
}

// ContentOf returns what the column of an override holds. The designer's own hold free text.
func ContentOf(o station.Override) table.Content {
	headings := Headings(table.Name(o.Table))
	if column := headings.Column(o.Column); column >= 0 {
		return headings.Columns[column].Content
	}
	return table.FreeText
}

func leadingColumns() []table.Column {
	return []table.Column{
		{Key: "N.", Heading: "Numero d'ordine"},
		{Key: NameColumn, Heading: "Nome/opzione", Content: table.RouteNames},
	}
}

func trainHeadings(name table.Name, title string) table.Table {
	columns := leadingColumns()
	for _, relation := range trainRelations {
		key, note := relation.String(), ""
		switch relation {
		case Convergente:
			key, note = "Convergenti", " (2)"
		case Divaricante, OrdineDiProsecuzione:
			note = " (3)"
		default:
		}
		columns = append(columns, table.Column{Key: key, Heading: key + note, Group: againstTrains, Content: table.TrainRoutes})
	}
	return table.Table{Name: name, Title: title, Columns: columns, Frozen: 2, Notes: []table.Note{
		{Number: "(1)", Text: "La parentesi dà il C.d.B. di U.A., liberato il quale cessa l'incompatibilità; con «P.f.» essa dura oltre il punto finale, fino al completo riposo dell'itinerario."},
		{Number: "(2)", Text: "Il vincolo fra itinerari convergenti cade a tempo, dopo il P.f. Se l'itinerario è annullato a mano e lo stazionamento è libero, il tempo non si attende."},
		{Number: "(3)", Text: "Colonne che riguardano i punti intermedi di frazionamento."},
	}}
}

func shuntingHeadings(name table.Name, title string, content table.Content) table.Table {
	columns, group := leadingColumns(), againstShunting
	if content == table.TrainRoutes {
		group = againstTrains
	}
	for _, relation := range shuntingRelations {
		columns = append(columns, table.Column{Key: relation.String(), Heading: relation.String(), Group: group, Content: content})
	}
	return table.Table{Name: name, Title: title, Columns: columns, Frozen: 2, Notes: []table.Note{
		{Number: "(1)", Text: "Dove c'è, la parentesi dà il C.d.B. di U.A., liberato il quale cessa l'incompatibilità; altrimenti essa dura fino al completo riposo del percorso elencato."},
	}}
}

func withTrolleyColumns(t table.Table) table.Table {
	t.Columns = append(t.Columns,
		table.Column{Key: "Carrelli convergente", Heading: "Convergente", Group: againstTrolleys, Content: table.TrolleyPaths},
		table.Column{Key: "Carrelli compresi", Heading: "Compresi", Group: againstTrolleys, Content: table.TrolleyPaths},
		table.Column{Key: "Carrelli inverso/opposto", Heading: "Inverso/Opposto (2)", Group: againstTrolleys, Content: table.TrolleyPaths},
	)
	t.Notes = append(t.Notes, table.Note{Number: "(2)", Text: "Riguarda il segnalamento plurimo. Ogni vincolo da carrello dura finché il percorso carrello non è liberato."})
	return t
}

// The columns of the itinerari table.
const (
	numberColumn = iota
	nameColumn
	kindColumn
	fromColumn
	toColumn
	pointsColumn
	sectionsColumn
	exitPointsColumn
	exitSectionsColumn
	flankColumn
	foulingColumn
	speedColumn
	blockColumn
	crossingsColumn
	keysColumn
	zonesColumn
)

func routeHeadings() table.Table {
	const path, exit, flank, needs = "Percorso", "Zona di uscita", "Protezione laterale", "Dipendenze (4)"
	return table.Table{
		Name: table.Itinerari, Title: "Condizioni degli itinerari e degli istradamenti", Frozen: 2,
		Columns: append(leadingColumns(), []table.Column{
			{Key: "Tipo", Heading: "Tipo"},
			{Key: "Da", Heading: "Da", Content: table.SignalNames},
			{Key: "A", Heading: "A", Content: table.SignalNames},
			{Key: "Deviatoi", Heading: "Deviatoi (1)", Group: path, Content: table.Settings},
			{Key: "C.d.B.", Heading: "C.d.B.", Group: path, Content: table.Sections},
			{Key: "Zona di uscita: deviatoi", Heading: "Deviatoi (1)", Group: exit, Content: table.Settings},
			{Key: "Zona di uscita: C.d.B.", Heading: "C.d.B.", Group: exit, Content: table.Sections},
			{Key: "Deviatoi laterali", Heading: "Deviatoi laterali (1)", Group: flank, Content: table.Settings},
			{Key: "C.d.B. entro T.L.", Heading: "C.d.B. entro T.L. (2)", Group: flank, Content: table.Guards},
			{Key: "Velocità", Heading: "Velocità km/h (3)", Content: table.SpeedLimit},
			{Key: "Dipendenze: blocco", Heading: "Blocco", Group: needs, Content: table.Blocks},
			{Key: "Dipendenze: PL", Heading: "PL", Group: needs, Content: table.LevelCrossings},
			{Key: "Dipendenze: chiavi", Heading: "Chiavi", Group: needs, Content: table.Keys},
			{Key: "Dipendenze: zone", Heading: "Zone", Group: needs, Content: table.Zones},
		}...),
		Notes: []table.Note{
			{Number: "(1)", Text: "N: posizione normale. R: posizione rovescia."},
			{Number: "(2)", Text: "C.d.B. estranei al percorso che iniziano prima di una sua traversa limite. Con un deviatoio tra parentesi, contano solo in quella sua posizione."},
			{Number: "(3)", Text: "Il trattino vale corretto tracciato, oppure manovra."},
			{Number: "(4)", Text: "Il segnale richiede il blocco libero, orientato e in servizio, i PL chiusi, le chiavi a posto e le zone incluse."},
		},
	}
}

func immobilisationHeadings() table.Table {
	const nearToe, fouling = "C.d.B. aggiuntivo per distanza ridotta dalle punte", "C.d.B. aggiuntivo per giunto entro T.L."
	return table.Table{
		Name: table.Immobilizzazione, Title: "Immobilizzazione deviatoi", Frozen: 1,
		Columns: []table.Column{
			{Key: "Deviatoio", Heading: "Deviatoio", Content: table.GroupName},
			{Key: "C.d.B. contenente il deviatoio", Heading: "C.d.B. contenente il deviatoio", Content: table.Guards},
			{Key: nearToe, Heading: nearToe + " (1)", Content: table.Guards},
			{Key: fouling, Heading: fouling + " (1)", Content: table.Guards},
		},
		Notes: []table.Note{
			{Number: "(1)", Text: "Un C.d.B. seguito da un deviatoio tra parentesi immobilizza solo quando quel deviatoio ha la posizione indicata."},
		},
	}
}

func aspectHeadings() table.Table {
	t := table.Table{Name: table.Aspetti, Title: "Aspetto segnali", Notes: []table.Note{
		{Number: "(1)", Text: "Il codice arriva solo con il blocco orientato per gli arrivi, il C.d.B. di ricoprimento libero, nessun percorso carrelli stabilizzato allo stesso segnale di protezione, e inclusa la zona che lo segue. Il trattino vale nessun C.d.B."},
		{Number: "(2)", Text: "Codice in condizioni normali, senza cause di degrado."},
		{Number: "(3)", Text: "R rosso, G giallo, V verde, x lampeggiante, alt in alternanza; la barra separa le luci dall'alto in basso. L'avviso porta il nome del segnale che annuncia."},
	}}
	add := func(prefix, group string, columns ...table.Column) {
		for _, column := range append([]table.Column{
			{Key: "segnale", Heading: "Segnale", Content: table.SignalNames},
			{Key: "aspetto", Heading: "Aspetto (3)", Content: table.Aspects},
		}, columns...) {
			column.Key, column.Group = prefix+": "+column.Key, group
			t.Columns = append(t.Columns, column)
		}
	}
	code := table.Column{Key: "codice", Heading: "Codice sui C.d.B. codificati (2)", Content: table.FreeText}
	commanded := []table.Column{
		{Key: "rappel", Heading: "Rappel", Content: table.Rappels},
		{Key: "itinerario", Heading: "Itinerario che comanda il segnale", Content: table.RouteNames},
		{Key: "C.d.B. codificati", Heading: "C.d.B. codificati di itinerario", Content: table.FreeText},
		code,
	}
	add("Avviso", "Segnale di avviso",
		table.Column{Key: "C.d.B. codificati a valle", Heading: "C.d.B. codificati a valle del segnale (1)", Content: table.FreeText}, code)
	add("Protezione", "Segnale di protezione", commanded...)
	add("Partenza", "Segnale di partenza", commanded...)
	add("Blocco", "Segnale di blocco")
	return t
}
