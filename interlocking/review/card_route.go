package review

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// presence says on which cards a line stands even if its cells are empty.
type presence uint8

const (
	ifPrinted presence = iota
	forTrains
	always
)

// routeLines takes the columns of the table of routes, by their keys.
var routeLines = []struct {
	label   message.Template
	when    presence
	columns []string
}{
	{"Speed limit, km/h", forTrains, []string{"Velocità"}},
	{"Points", always, []string{"Deviatoi"}},
	{"Sections", always, []string{"C.d.B."}},
	{"Exit zone: points, sections", forTrains, []string{"Zona di uscita: deviatoi", "Zona di uscita: C.d.B."}},
	{"Flank: points, sections", forTrains, []string{"Deviatoi laterali", "C.d.B. entro T.L."}},
	{"Flank of the exit zone", ifPrinted, []string{"Zona di uscita: deviatoi laterali"}},
	{"Flank space", ifPrinted, []string{"C.d.B. laterali"}},
	{"Block of line", ifPrinted, []string{"Dipendenze: blocco"}},
	{"Level crossings", ifPrinted, []string{"Dipendenze: PL"}},
	{"Keys", ifPrinted, []string{"Dipendenze: chiavi"}},
	{"Zones", ifPrinted, []string{"Dipendenze: zone"}},
	{"Approach sections", ifPrinted, []string{"C.d.B. di approccio"}},
	{"Release on cancelling, s", always, []string{"Liberazione: Annullamento"}},
	{"Release of each section, s", ifPrinted, []string{"Liberazione: C.d.B."}},
	{"Release of the exit zone, s", ifPrinted, []string{"Liberazione: Zona di uscita"}},
}

// The words of the table of distances.
const (
	signalColumn = "Segnale"
	fallsShort   = "Insufficiente"
	suffices     = "Sufficiente"
)

func (c *card) addRoute(r derive.RouteIndex) {
	d, route, item := c.Design, &c.Design.Routes[r], RouteItem(r)
	c.add("From, to", "", string(d.Signal(route.From).ID)+" → "+d.EndID(route))
	c.addOwnRow(r)
	c.addImmobilisation(r)
	if route.IsTrain() {
		c.addAspects(r)
		c.addDistances(d.Signal(route.From).ID)
		c.addDistances(station.SignalID(d.EndID(route)))
	}
	c.addConflicts(r)
	c.addCells("Codes", item, func(at table.Address, _ table.Column, _ *table.Cell) bool {
		return at.Table == table.DegradoCodici && at.Column > 0
	})
	c.addCells("", item, func(_ table.Address, column table.Column, cell *table.Cell) bool {
		return cell.Edit != nil || column.Content == table.FreeText
	})
	c.addNotes(item)
	var listing []derive.RouteIndex
	for _, entry := range c.rivals().listedBy[r] {
		listing = append(listing, entry.by)
	}
	c.addList("Listed by", labels(d, listing))
	survey := d.NewSurvey()
	survey.Look(r)
	c.addList("Kept apart by points", labels(d, survey.Differentiated))
}

func labels(d *derive.Design, routes []derive.RouteIndex) []string {
	names := make([]string, len(routes))
	for i, r := range routes {
		names[i] = d.Routes[r].Label
	}
	slices.SortFunc(names, station.CompareNames)
	return slices.Compact(names)
}

func (c *card) addOwnRow(r derive.RouteIndex) {
	d, at := c.Design, c.Design.RouteCell(r)
	for _, line := range routeLines {
		var texts []string
		var cells []table.Address
		wanted := line.when == always || line.when == forTrains && d.Routes[r].IsTrain()
		for _, key := range line.columns {
			at.Column = d.Table(at.Table).Column(key)
			texts, cells, wanted = append(texts, d.Cell(at).String()), append(cells, at), wanted || isPrinted(*d.Cell(at))
		}
		if wanted {
			c.add(line.label, "", strings.Join(texts, "  /  "), cells...)
		}
	}
}

func (c *card) addImmobilisation(r derive.RouteIndex) {
	var texts []string
	var cells []table.Address
	for _, at := range c.immobilisingRows(r) {
		var sections []string
		own := c.Design.Table(at.Table).Rows[at.Row]
		for i, column := range c.Design.Table(at.Table).Columns {
			if column.Content == table.Sections || column.Content == table.Guards {
				for _, entry := range own.Cells[i].Entries {
					sections = append(sections, entry.String())
				}
			}
		}
		texts, cells = append(texts, own.Key+" ["+strings.Join(sections, ", ")+"]"), append(cells, cellsOf(c.Design, at)...)
	}
	if texts != nil {
		c.add("Points immobilised by", "", strings.Join(texts, Separator), cells...)
	}
}

// immobilisingRows lists the rows of the points that a route holds.
func (r *Reading) immobilisingRows(route derive.RouteIndex) (rows []row) {
	for _, held := range r.Design.PointsToHold(route) {
		if at, listed := r.index().immobilising[held.Group]; listed && !slices.Contains(rows, at) {
			rows = append(rows, at)
		}
	}
	return rows
}

func (c *card) addAspects(r derive.RouteIndex) {
	d, before := c.Design, len(c.lines)
	for _, at := range c.index().rows[RouteItem(r)] {
		if at.Table == table.Aspetti {
			c.addChain(at)
		}
	}
	if len(c.lines) > before {
		return
	}
	// The table has no row for this route, so the rule speaks.
	way, shown := d.RouteWay(r), []string{}
	for _, next := range d.OutlooksAhead(way) {
		indication, _ := d.Indicate(way, next)
		shown = append(shown, string(d.Signal(way.Signal).ID)+" "+indication.String())
	}
	c.addList("Aspects", slices.Compact(shown))
}

// addChain writes a row of aspects, and after it its codes.
func (c *card) addChain(at row) {
	d := c.Design
	var links, codes []string
	var cells []table.Address
	for _, link := range d.AspectChain(at.Row) {
		links = append(links, string(d.Signal(link.Signal).ID)+" "+d.Shown(link).String())
	}
	for _, cell := range cellsOf(d, at) {
		content := d.Table(at.Table).Columns[cell.Column].Content
		if content != table.FreeText {
			cells = append(cells, cell)
		}
		if content == table.Codes && len(d.Cell(cell).Entries) > 0 {
			codes = append(codes, strings.ReplaceAll(d.Cell(cell).String(), Separator, ", "))
		}
	}
	text := strings.Join(links, " → ")
	if codes != nil {
		text += "  [" + strings.Join(codes, ", ") + "]"
	}
	c.add("Aspects", "", text, cells...)
}

func (c *card) addDistances(signal station.SignalID) {
	var texts []string
	short := false
	for _, at := range c.index().distances[signal] {
		text := func(column string) string { return cellOf(c.Design, at, column).String() }
		entry, outcome := text("Verifica")+" "+text("Distanza"), text("Esito")
		if least := text("Minimo"); least != table.Empty {
			entry += " (min. " + least + ")"
		}
		if outcome != suffices && outcome != table.Empty {
			entry += ": " + outcome
		}
		texts, short = append(texts, entry), short || outcome == fallsShort
	}
	if texts != nil {
		c.add("Distances, m", string(signal), strings.Join(slices.Compact(texts), Separator))
		c.lines[len(c.lines)-1].Short = short
	}
}

func (c *card) addConflicts(r derive.RouteIndex) {
	c.eachCell(RouteItem(r), func(at table.Address, column table.Column, cell *table.Cell) {
		label, lists := map[table.Content]message.Template{
			table.TrainRoutes: "Train routes", table.ShuntingRoutes: "Shunting routes", table.TrolleyPaths: "Trolley paths",
		}[column.Content]
		if lists {
			c.add(label, strings.TrimPrefix(column.Key, "Carrelli "), cell.String(), at)
		}
	})
}
