package derive

import (
	"cmp"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// firstCauseColumn is where the seven causes begin in the degrado table.
const firstCauseColumn = 3

func degradeHeadings() table.Table {
	const normal, degraded = "Codice sui C.d.B. codificati", "Codice sui C.d.B. codificati: degradato"
	t := table.Table{
		Name: table.DegradoCodici, Title: "Aspetto segnali e codici (degrado codici)", Frozen: 1,
		Columns: []table.Column{
			{Key: NameColumn, Heading: "Itinerario"},
			{Key: "C.d.B. codificati di itinerario", Heading: "C.d.B. codificati di itinerario"},
			{Key: "Normale", Heading: "Normale (2)", Group: normal},
		},
		Notes: []table.Note{
			{Number: "(2)", Text: "Il codice più alto che l'itinerario dà quando nessuna causa di degrado è presente."},
			{Number: "(3)", Text: "La parentesi dà la zona esclusa. Un marciapiede interposto, o un'intervia altrettanto larga, toglie il vincolo per gli stazionamenti, per i binari non di corretto tracciato e per le zone di manovra."},
			{Number: "(4)", Text: "La parentesi dà il punto di linea del fuori servizio o del percorso carrelli."},
			{Number: "(5)", Text: "La parentesi dà la chiave, oppure il PBA in cui essa viene estratta."},
		},
	}
	for _, heading := range [station.DegradeCauses][2]string{
		{"Zona binario adiacente esclusa", "(3)"},
		{"Zona di Manovra binario adiacente esclusa", "(3)"},
		{"Fs binario adiacente in atto", "(4)"},
		{"Percorso carrelli di stazione binario adiacente in atto", "(4)"},
		{"Chiave RL 270 estratta", "(5)"},
		{"Chiave RL estratta", "(5)"},
		{"Chiave Rl estratta", "(5)"},
	} {
		t.Columns = append(t.Columns, table.Column{Key: heading[0], Heading: heading[0] + " " + heading[1], Group: degraded, Content: table.DegradedCodes})
	}
	return t
}

// Degrader lowers a code for as long as its cause lasts.
type Degrader struct {
	Cause station.DegradeCause
	Code  station.Code
	// Subject indexes the zone, the line, the signal at which the trolley paths end, or the key.
	Subject int32
	// Cell has no table for a section of the line, which stands in none.
	Cell table.Address
}

var keyCauses = map[station.KeyKind]station.DegradeCause{
	station.KeyRL270: station.ByKeyRL270, station.KeyRL: station.ByKeyRL, station.KeyLittleRl: station.ByKeyLittleRl,
}

// degradersByRule finds what can lower the code of some sections, which lead from or onto some lines.
func (d *Design) degradersByRule(sections []station.SectionIndex, lines ...LineIndex) (found []Degrader) {
	add := func(cause station.DegradeCause, subject int32) {
		found = appendNew(found, Degrader{Cause: cause, Code: d.Parameters.Codes.Degraded[cause], Subject: subject})
	}
	for _, pair := range d.Project.Adjacent {
		a, _ := d.FindSection(pair.Section) // The graph's checks passed.
		beside, _ := d.FindSection(pair.Beside)
		if slices.Contains(sections, beside) {
			a, beside = beside, a
		}
		if slices.Contains(sections, a) && !slices.Contains(sections, beside) {
			d.degradersBeside(beside, pair.Apart, sections, add)
		}
	}
	for _, l := range lines {
		if l != station.None && d.Lines[l].Twin != station.None {
			add(station.ByOutOfService, int32(d.Lines[l].Twin))
		}
	}
	for k, key := range d.Keys {
		if cause, ok := keyCauses[key.Kind]; ok && slices.ContainsFunc(key.Sections, func(s station.SectionIndex) bool { return slices.Contains(sections, s) }) {
			add(cause, int32(k))
		}
	}
	// An excluded zone of the track itself stops the trains, and needs no code.
	return slices.DeleteFunc(found, func(g Degrader) bool {
		return g.Cause <= station.ByShuntingZone && slices.Contains(d.zonesOf(sections), station.ZoneIndex(g.Subject))
	})
}

func (d *Design) degradersBeside(s station.SectionIndex, apart bool, own []station.SectionIndex, add func(station.DegradeCause, int32)) {
	isBerth, unrestricted := false, false
	for _, r := range d.sectionUsers[s] {
		route := &d.Routes[r]
		isBerth = isBerth || route.IsTrain() && route.berth == s && d.HasRole(route.To, station.Starter)
		unrestricted = unrestricted || route.IsTrain() && route.Speed == station.Unrestricted && slices.Contains(route.Sections, s)
	}
	for _, z := range d.Sections[s].Zones {
		if shunting := d.Project.Zones[z].Shunting; shunting && !apart {
			add(station.ByShuntingZone, int32(z))
		} else if !shunting && (!apart || unrestricted && !isBerth) {
			add(station.ByZone, int32(z))
		}
	}
	if l := d.LineOf(station.Forward(d.Sections[s].Tracks[0])).Line; l != station.None {
		add(station.ByOutOfService, int32(l))
	}
	for _, t := range d.trolleyUsers[s] {
		// A path over the coded track itself keeps trains off it.
		if !slices.ContainsFunc(d.Trolleys[t].Sections, func(s station.SectionIndex) bool { return slices.Contains(own, s) }) {
			add(station.ByTrolley, int32(d.linePointOf(t)))
		}
	}
}

// linePointOf returns the signal by which the degrado table names a trolley path: its home signal, if it has one.
func (d *Design) linePointOf(t TrolleyIndex) station.SignalIndex {
	if path := &d.Trolleys[t]; path.Movement == Exit {
		return path.To
	}
	return d.Trolleys[t].From
}

// TrolleysAt lists the paths that a degrader's line point stands for.
func (d *Design) TrolleysAt(s station.SignalIndex) (paths []TrolleyIndex) {
	for t := range d.Trolleys {
		if d.Trolleys[t].From == s || d.Trolleys[t].To == s && d.HasRole(s, station.Home) {
			paths = append(paths, TrolleyIndex(t))
		}
	}
	return paths
}

// reference is what stands in a degrader's bracket, in the table of a station.
func (d *Design) reference(cause station.DegradeCause, subject int32, at StationIndex) string {
	switch cause {
	case station.ByZone, station.ByShuntingZone:
		return string(d.Project.Zones[subject].ID)
	case station.ByOutOfService:
		for _, home := range d.Lines[subject].Homes {
			if home != station.None && d.StationOfSignal(home) == at {
				return d.Signal(home).PlaceName()
			}
		}
		return d.Lines[subject].Names[0]
	case station.ByTrolley:
		return d.sidedPlace(station.SignalIndex(subject))
	default:
		return cmp.Or(string(d.Keys[subject].Signal), string(d.Keys[subject].ID))
	}
}

func (d *deriver) buildDegradeTable() {
	var routes []RouteIndex
	for _, r := range d.rowRoutes[table.Itinerari] {
		if route := &d.Routes[r]; route.IsTrain() && len(d.coded(route.Sections)) > 0 {
			routes = append(routes, r)
		}
	}
	// With no coded route, the table is one empty row.
	t := d.addTable(degradeHeadings(), max(1, len(routes)))
	d.rowRoutes[t.Name], t.Rows[0].Key = routes, table.Empty
	for i, r := range routes {
		route, row, way := &d.Routes[r], &t.Rows[i], d.RouteWay(r)
		best := station.Code75
		for _, outlook := range d.OutlooksAhead(way) {
			shown, _ := d.Indicate(way, outlook)
			for _, next := range d.indicationsBehind(way, shown) {
				best = slices.MaxFunc([]station.Code{best, d.Code(way, next)}, station.CompareCodes)
			}
		}
		row.Key = route.Name
		copy(row.Cells, []table.Cell{textCell(route.Name), d.sectionCell(d.coded(route.Sections)), textCell(string(best))})
		for _, g := range d.degradersByRule(d.coded(route.Sections), d.LineBehind(route.From).Line, way.Block.Line) {
			cell, code := &row.Cells[firstCauseColumn+g.Cause], slices.MinFunc([]station.Code{best, g.Code}, station.CompareCodes)
			cell.Entries = appendNew(cell.Entries, degradedEntry(code, d.reference(g.Cause, g.Subject, d.StationOfSignal(route.From))))
			table.Sort(cell.Entries)
		}
	}
	d.applyOverrides(func(name table.Name) bool { return name == table.DegradoCodici })
}

// degradedEntry has its bracket in its name, since one code can stand in a cell for several references.
func degradedEntry(code station.Code, reference string) table.Entry {
	return table.Entry{Name: table.Entry{Name: string(code), Bracket: reference}.String()}
}

func parseDegraded(text string) (table.Entry, error) {
	entry := table.SplitBracket(text)
	code, err := parseChoice(entry.Name, station.Code("").Choices())
	if err != nil || entry.Bracket == "" {
		return table.Entry{}, message.New(`"{1}" is not a code with its cause in brackets, as in "180 (Z01)"`, text)
	}
	return degradedEntry(station.Code(code.Name), entry.Bracket), nil
}

// parseDegrader finds all that an entry's bracket names for the cause of its column.
func (d *Design) parseDegrader(at table.Address, entry table.Entry) (found []Degrader, err error) {
	entry = table.SplitBracket(entry.Name)
	routes, cause := d.RowRoutes(at.Table, at.Row), station.DegradeCause(at.Column-firstCauseColumn)
	subjects := len(d.Keys)
	switch cause {
	case station.ByZone, station.ByShuntingZone:
		subjects = len(d.Project.Zones)
	case station.ByOutOfService:
		subjects = len(d.Lines)
	case station.ByTrolley:
		subjects = len(d.Project.Signals)
	default:
	}
	for subject := int32(0); len(routes) > 0 && subject < int32(subjects); subject++ {
		if cause >= station.ByKeyRL270 && keyCauses[d.Keys[subject].Kind] != cause {
			continue
		}
		if d.reference(cause, subject, d.StationOfSignal(d.Routes[routes[0]].From)) == entry.Bracket {
			found = append(found, Degrader{cause, station.Code(entry.Name), subject, at})
		}
	}
	if found == nil {
		return nil, message.New(`"{1}" names nothing that this column can hold`, entry.Bracket)
	}
	return found, nil
}

// DegradersByRule lists what, by the rules, lowers the code of a feed.
func (d *Design) DegradersByRule(feed Feed) []Degrader {
	if r := feed.Way.Route; r != station.None {
		return d.degradersByRule(d.coded(d.Routes[r].Sections), d.LineBehind(d.Routes[r].From).Line, feed.Way.Block.Line)
	}
	return d.degradersByRule([]station.SectionIndex{feed.Section}, feed.Way.Block.Line)
}

// Degraders lists what lowers the code of a feed: by the edited table for a route, by the rules on the line.
func (d *Design) Degraders(feed Feed) (found []Degrader) {
	if feed.Way.Route == station.None {
		return d.DegradersByRule(feed)
	}
	row := slices.Index(d.rowRoutes[table.DegradoCodici], feed.Way.Route)
	for cause := range station.DegradeCauses {
		at := table.Address{Table: table.DegradoCodici, Row: row, Column: firstCauseColumn + int(cause)}
		for _, entry := range d.Cell(at).Entries {
			degraders, _ := d.parseDegrader(at, entry) // Every entry was checked on its way in.
			found = append(found, degraders...)
		}
	}
	return found
}
