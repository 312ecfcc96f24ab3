package derive

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"sync"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// The columns of the carrelli table, after number and name.
const (
	convergentColumn = firstRelationColumn + iota
	inverseColumn
	coincidentColumn
)

// The Carrelli columns of a train route's row.
const (
	convergentTrolleysColumn = firstRelationColumn + 6 + iota
	includedTrolleysColumn
	inverseTrolleysColumn
)

func trolleyHeadings() table.Table {
	const group = "Itinerari incompatibili non differenziati da deviatoi o zone escluse (1)"
	return table.Table{
		Name: table.Carrelli, Title: "Incompatibilità carrelli (Treno/Carrello)", Frozen: 2,
		Columns: []table.Column{
			{Key: "N.", Heading: "Numero d'ordine"},
			{Key: "Percorso", Heading: "Nome/opzione"},
			{Key: "Convergenti", Heading: "Convergenti (2)", Group: group, Content: table.TrolleyRivals},
			{Key: "Inversi", Heading: "Inversi (3)", Group: group, Content: table.TrolleyRivals},
			{Key: "Coincidenti", Heading: "Coincidenti (3)", Group: group, Content: table.TrolleyRivals},
		},
		Notes: []table.Note{
			{Number: "(1)", Text: "Dove c'è, la parentesi dà il C.d.B. di U.A., liberato il quale cessa l'incompatibilità. Itinerari e percorsi con un C.d.B. in comune si escludono senza essere elencati."},
			{Number: "(2)", Text: "Il vincolo dura fino al completo riposo dell'itinerario. La lettera dopo il numero del binario è quella del suo segnale di partenza."},
			{Number: "(3)", Text: "Colonne che riguardano il segnalamento plurimo."},
		},
	}
}

func trolleyPathHeadings() table.Table {
	t := table.Table{Name: table.PercorsiCarrelli, Title: "Percorsi carrelli e treni M.L.", Frozen: 2, Notes: []table.Note{
		{Number: "(1)", Text: "Segnali sui quali lampeggia la «C» anteriore; negli impianti V407, la ripetizione sul Q.L. o la lampada del telefono. In linea il carrello circola con il fuori servizio stabilizzato, fra le «C» posteriori."},
	}}
	for _, key := range []string{"N.", "Percorso", "Impianto", "Movimento", "Da", "A", "Deviatoi", "C.d.B.", "Segnalazioni"} {
		t.Columns = append(t.Columns, table.Column{Key: key, Heading: key})
	}
	t.Columns[numberColumn].Heading, t.Columns[len(t.Columns)-1].Heading = "Numero d'ordine", "Segnalazioni (1)"
	return t
}

func (m Movement) String() string {
	return [...]string{"Ingresso e uscita", "Attraversamento", "Bivio", "Ingresso", "Uscita", "Fra segnali"}[m]
}

func (d *deriver) listTrolleyPaths() {
	t := d.addTable(trolleyPathHeadings(), len(d.trolleyRows))
	for i, index := range d.trolleyRows {
		path, lamps := &d.Trolleys[index], table.Cell{}
		for _, s := range path.Lamps {
			lamps.Entries = append(lamps.Entries, table.Entry{Name: string(d.Signal(s).ID)})
		}
		t.Rows[i].Key = path.Name
		copy(t.Rows[i].Cells, []table.Cell{
			textCell(strconv.Itoa(i + 1)), textCell(path.Name), textCell(string(d.Stations[path.Station].Trolleys)), textCell(path.Movement.String()),
			textCell(string(d.Signal(path.From).ID)), textCell(d.endID(path.To, path.Path)), d.lieCell(path.Points), d.sectionCell(path.Sections), lamps,
		})
	}
}

// orderTrolleys puts the paths in the arrivals' order. Those through a station, which meet
// nothing that they do not run over, come last and have no row in the carrelli table.
func (d *deriver) orderTrolleys() (rows int) {
	var through []TrolleyIndex
	for i := range d.Trolleys {
		if d.Trolleys[i].Movement == Through {
			through = append(through, TrolleyIndex(i))
		} else {
			d.trolleyRows = append(d.trolleyRows, TrolleyIndex(i))
		}
	}
	slices.SortStableFunc(d.trolleyRows, func(i, j TrolleyIndex) int {
		a, b := &d.Trolleys[i], &d.Trolleys[j]
		if order := station.CompareNames(a.fromPlace, b.fromPlace); order != 0 {
			return order
		}
		return station.CompareNames(b.toPlace, a.toPlace)
	})
	rows, d.trolleyRows = len(d.trolleyRows), append(d.trolleyRows, through...)
	for row, t := range d.trolleyRows {
		d.Trolleys[t].row = row
	}
	return rows
}

// rivalName puts the side of a train route's starter into its name.
func (d *Design) rivalName(r *Route) string {
	origin := d.Signal(r.From).PlaceName()
	rest, byRule := strings.CutPrefix(r.Name, origin+"-"+r.endPlace)
	switch {
	case !r.IsTrain():
		return ""
	case byRule && d.HasRole(r.From, station.Starter):
		return d.sidedPlace(r.From) + "-" + r.endPlace + rest
	case byRule && d.HasRole(r.To, station.Starter):
		return origin + "-" + d.sidedPlace(r.To) + rest
	default:
		return r.Name
	}
}

func (d *deriver) listTrolleyRivals() {
	d.rivalNames = make([]string, len(d.Routes))
	for r, route := range d.AllRoutes() {
		d.rivalNames[r] = d.rivalName(route)
	}
	d.rivalByName = sync.OnceValue(func() map[string]RouteIndex {
		byName := make(map[string]RouteIndex, len(d.Routes))
		for r, name := range d.rivalNames {
			byName[name] = RouteIndex(r)
		}
		return byName
	})
	t, survey := d.addTable(trolleyHeadings(), d.orderTrolleys()), d.NewTrolleySurvey()
	// Paths are taken by name, so that the routes' cells fill in order.
	for _, index := range slices.SortedFunc(slices.Values(d.trolleyRows[:len(t.Rows)]), func(a, b TrolleyIndex) int {
		return station.CompareNames(d.Trolleys[a].Name, d.Trolleys[b].Name)
	}) {
		path := &d.Trolleys[index]
		row := &t.Rows[path.row]
		row.Key, row.Cells[numberColumn], row.Cells[nameColumn] = path.Name, textCell(strconv.Itoa(path.row+1)), textCell(path.Name)
		survey.Look(index)
		for i, routes := range [...][]RouteIndex{survey.Convergent, survey.inverse, survey.coincident} {
			cell := &row.Cells[convergentColumn+i]
			cell.Entries = slices.Grow(cell.Entries, len(routes))
			for _, r := range routes {
				cell.Entries = append(cell.Entries, table.Entry{Name: d.rivalNames[r]})
			}
		}
		for i, routes := range [...][]RouteIndex{survey.Convergent, survey.namesakes, survey.inverse} {
			for _, r := range routes {
				if route := &d.Routes[r]; i > 0 || !survey.opposes(route.Exit.Points) && !survey.opposes(route.Flank) {
					cell := d.Cell(trolleyCell(route, convergentTrolleysColumn+i))
					cell.Entries = append(cell.Entries, table.Entry{Name: path.Name})
				}
			}
		}
	}
}

func trolleyCell(r *Route, column int) table.Address {
	name, _ := tableAgainst(r, false)
	return table.Address{Table: name, Row: r.row, Column: column}
}

// TrolleySurvey finds, by the rules, the train routes that concern a trolley path. It is not for concurrent use.
type TrolleySurvey struct {
	design *Design
	number int32
	// These hold the number of the last look that marked a lie, a section or a step.
	lies, sections, steps []int32
	// rank holds each route's place among all by name.
	rank []int32

	// Convergent routes cross the section beyond the path's berth, to or from another.
	Convergent                     []RouteIndex
	inverse, coincident, namesakes []RouteIndex
}

// NewTrolleySurvey prepares to look at one path after another.
func (d *Design) NewTrolleySurvey() *TrolleySurvey {
	s := &TrolleySurvey{
		design: d, lies: make([]int32, 2*len(d.Groups)), sections: make([]int32, len(d.Sections)),
		steps: make([]int32, d.Steps()), rank: make([]int32, len(d.Routes)),
	}
	byName := make([]RouteIndex, len(d.Routes))
	for i := range byName {
		byName[i] = RouteIndex(i)
	}
	slices.SortFunc(byName, func(a, b RouteIndex) int { return station.CompareNames(d.rivalNames[a], d.rivalNames[b]) })
	for place, r := range byName {
		s.rank[r] = int32(place)
	}
	return s
}

func (s *TrolleySurvey) opposes(lies []station.Lie) bool {
	return slices.ContainsFunc(lies, func(lie station.Lie) bool { return s.lies[lie.Opposite().Index()] == s.number })
}

// Look fills the survey's lists for a path. They hold until the next look.
func (s *TrolleySurvey) Look(t TrolleyIndex) {
	d, path := s.design, &s.design.Trolleys[t]
	s.number++
	s.Convergent, s.inverse, s.coincident, s.namesakes = s.Convergent[:0], s.inverse[:0], s.coincident[:0], s.namesakes[:0]
	for _, lie := range path.Points {
		s.lies[lie.Index()] = s.number
	}
	for _, section := range path.Sections {
		s.sections[section] = s.number
	}
	excluded, _ := d.TrolleyZones(t)
	for _, beyond := range path.beyond {
		for _, r := range d.sectionUsers[beyond] {
			if route := &d.Routes[r]; s.converges(route, path, beyond) && !d.entersAny(route, excluded) && (len(path.beyond) == 1 || !slices.Contains(s.Convergent, r)) {
				s.Convergent = append(s.Convergent, r)
			}
		}
	}
	for _, r := range d.byOrigin[path.From] {
		if route := &d.Routes[r]; route.To == path.To && slices.Equal(route.Path, path.Path) {
			s.namesakes = append(s.namesakes, r)
		}
	}
	s.lookAlong(path)
	for _, routes := range [...][]RouteIndex{s.Convergent, s.inverse, s.coincident} {
		slices.SortFunc(routes, func(a, b RouteIndex) int { return cmp.Compare(s.rank[a], s.rank[b]) })
	}
}

func (s *TrolleySurvey) converges(r *Route, path *Trolley, beyond station.SectionIndex) bool {
	shared := func(section station.SectionIndex) bool { return s.sections[section] == s.number }
	if !r.IsTrain() || !slices.Contains(r.Sections, beyond) || slices.ContainsFunc(r.Sections, shared) || s.opposes(r.Points) {
		return false
	}
	behind := s.design.Turns(r.Path[0].Back())
	return len(behind) == 0 || s.design.SectionOf(behind[0].Onto.Track()) != path.Berth
}

func (d *Design) entersAny(r *Route, zones []station.ZoneIndex) bool {
	return len(zones) > 0 && slices.ContainsFunc(d.zonesOf(r.Sections), func(z station.ZoneIndex) bool { return slices.Contains(zones, z) })
}

// lookAlong finds, where a path passes an intermediate signal, the routes over a part of it.
func (s *TrolleySurvey) lookAlong(path *Trolley) {
	d := s.design
	if !slices.ContainsFunc(path.Lamps, func(lamp station.SignalIndex) bool { return d.HasRole(lamp, station.Intermediate) }) {
		return
	}
	for _, step := range path.Path {
		s.steps[step] = s.number
	}
	for _, section := range path.Sections {
		for _, r := range d.sectionUsers[section] {
			route := &d.Routes[r]
			switch {
			case !route.IsTrain() || s.opposes(route.Points) || slices.Contains(s.namesakes, r):
			case slices.ContainsFunc(route.Path, func(step station.Step) bool { return s.steps[step.Back()] == s.number }):
				s.inverse = appendNew(s.inverse, r)
			case slices.ContainsFunc(route.Path, func(step station.Step) bool { return s.steps[step] == s.number }):
				s.coincident = appendNew(s.coincident, r)
			}
		}
	}
}

// TrolleyRivals lists the routes that stand in a path's edited row.
func (d *Design) TrolleyRivals(t TrolleyIndex) []Exclusion {
	var rivals []Exclusion
	for column := convergentColumn; column <= coincidentColumn && d.Trolleys[t].Movement != Through; column++ {
		at := table.Address{Table: table.Carrelli, Row: d.Trolleys[t].row, Column: column}
		for _, entry := range d.Cell(at).Entries {
			until, _ := d.FindSection(station.SectionID(entry.Bracket))
			rivals = append(rivals, Exclusion{Route: d.rivalByName()[entry.Name], Until: until, Cell: at})
		}
	}
	return rivals
}

// ListedTrolley is an entry of a route's Carrelli columns.
type ListedTrolley struct {
	Trolley TrolleyIndex
	Cell    table.Address
}

// TrolleysListed lists the paths that stand in a route's edited row.
func (d *Design) TrolleysListed(r RouteIndex) []ListedTrolley {
	var listed []ListedTrolley
	for column := convergentTrolleysColumn; column <= inverseTrolleysColumn && d.Routes[r].IsTrain(); column++ {
		at := trolleyCell(&d.Routes[r], column)
		for _, entry := range d.Cell(at).Entries {
			listed = append(listed, ListedTrolley{d.trolleyByName[entry.Name], at})
		}
	}
	return listed
}

// TrolleyMirror returns the cell in which the other side of an entry lists this one, if there is such a cell, and its entry there.
func (d *Design) TrolleyMirror(at table.Address, entry table.Entry) (table.Address, table.Entry, bool) {
	if at.Table == table.Carrelli {
		column, ok := map[int]int{convergentColumn: convergentTrolleysColumn, inverseColumn: inverseTrolleysColumn}[at.Column]
		return trolleyCell(&d.Routes[d.rivalByName()[entry.Name]], column), table.Entry{Name: d.Table(at.Table).Rows[at.Row].Key}, ok
	}
	column, ok := map[int]int{convergentTrolleysColumn: convergentColumn, inverseTrolleysColumn: inverseColumn}[at.Column]
	path := &d.Trolleys[d.trolleyByName[entry.Name]]
	return table.Address{Table: table.Carrelli, Row: path.row, Column: column}, table.Entry{Name: d.rivalNames[d.rowRoutes[at.Table][at.Row]]}, ok && path.Movement != Through
}

func (d *Design) whyTrolley(at table.Address, entry table.Entry) Explanation {
	routes, column := d.RowRoutes(at.Table, at.Row), d.Table(at.Table).Columns[at.Column]
	path := &d.Trolleys[d.trolleyByName[d.Table(at.Table).Rows[at.Row].Key]]
	switch column.Content {
	case table.TrolleyPaths:
		path = &d.Trolleys[d.trolleyByName[entry.Name]]
	case table.TrolleyRivals:
		routes = []RouteIndex{d.rivalByName()[entry.Name]}
	default:
		return Explanation{Sections: path.Sections, Text: message.New("Trolley path {1} runs from signal {2} to {3}, over {4}.",
			path.Name, string(d.Signal(path.From).ID), d.endID(path.To, path.Path), d.sectionNames(path.Sections))}
	}
	template := message.Template("{2} runs over trolley path {1}, or a part of it.")
	if at.Column == convergentTrolleysColumn || at.Table == table.Carrelli && at.Column == convergentColumn {
		template = "{2} crosses the section just beyond the berth of trolley path {1}, and no points or excluded zone keep the two apart."
	}
	return Explanation{Routes: routes, Sections: slices.Concat(path.Sections, path.beyond), Text: message.New(template, path.Name, d.Routes[routes[0]].Label)}
}
