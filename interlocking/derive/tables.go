package derive

import (
	"slices"
	"strconv"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// buildConditionTables makes every table but those of aspects and codes, which read them as edited.
func (d *deriver) buildConditionTables() {
	d.rowRoutes = map[table.Name][]RouteIndex{}
	arrivals, departures, shunting := d.inRowOrder(Arrival), d.inRowOrder(Departure), d.inRowOrder(Shunting)
	// Each kind of route has two tables: against train routes, and against shunting routes.
	for i, routes := range [][]RouteIndex{arrivals, departures, arrivals, departures, shunting, shunting} {
		d.addRouteTable(Headings(table.Names()[i]), routes)
	}
	for _, routes := range [][]RouteIndex{arrivals, departures, shunting} {
		for row, r := range routes {
			d.Routes[r].row = row
		}
	}
	d.listIncompatibilities()
	d.listRoutes(slices.Concat(arrivals, departures, shunting))
	d.listImmobilisation()
	d.listTrolleyRivals()
	d.listTrolleyPaths()
	d.listNormality()
	d.applyOverrides(func(name table.Name) bool { return name != table.Aspetti && name != table.DegradoCodici })
}

// buildSignallingTables makes the tables of aspects and codes, and puts all in order.
func (d *deriver) buildSignallingTables() {
	d.findSignalWays()
	d.findOutlooks()
	d.findFeeds()
	d.buildAspectTable()
	d.buildDegradeTable()
	slices.SortFunc(d.Tables, func(a, b *table.Table) int {
		return slices.Index(table.Names(), a.Name) - slices.Index(table.Names(), b.Name)
	})
}

// addTable adds a table of empty rows, with the designer's own columns after the rule's.
func (d *deriver) addTable(t table.Table, rows int) *table.Table {
	for i, column := range d.Project.Columns {
		switch {
		case table.Name(column.Table) != t.Name:
		case t.Column(column.Heading) >= 0:
			d.report(station.StaleOverride, station.Ref{Kind: station.KindColumn, Index: i},
				message.New("the table already has this column"), message.New("correct it or remove it"))
		default:
			t.Columns = append(t.Columns, table.Column{Key: column.Heading, Heading: column.Heading, Content: table.FreeText})
		}
	}
	width := len(t.Columns)
	cells := make([]table.Cell, rows*width)
	t.Rows = make([]table.Row, rows)
	for i := range t.Rows {
		t.Rows[i].Cells = cells[i*width : (i+1)*width]
	}
	d.Tables = append(d.Tables, &t)
	return &t
}

func textCell(text string) table.Cell { return table.Cell{Entries: []table.Entry{{Name: text}}} }

func (d *deriver) addRouteTable(headings table.Table, routes []RouteIndex) *table.Table {
	t := d.addTable(headings, len(routes))
	d.rowRoutes[t.Name] = routes
	for i, r := range routes {
		row, route := &t.Rows[i], &d.Routes[r]
		row.Key = route.Name
		if t.Name == table.Itinerari {
			row.Key = route.Label
		}
		row.Cells[numberColumn], row.Cells[nameColumn] = textCell(strconv.Itoa(i+1)), textCell(route.Name)
		if route.Name != route.ruleName {
			row.Cells[nameColumn].Edit = &table.Edit{Derived: []table.Entry{{Name: route.ruleName}}, Overrides: d.renamesTo(route.Name)}
		}
	}
	return t
}

func (d *deriver) renamesTo(name string) []int {
	var overrides []int
	for i, o := range d.Project.Overrides {
		if renamesRoute(o) && len(o.Add) > 0 && o.Add[0] == name {
			overrides = append(overrides, i)
		}
	}
	return overrides
}

// tableAgainst names the table that lists train routes, or shunting routes, in a route's row.
func tableAgainst(r *Route, trains bool) (table.Name, []Relation) {
	switch {
	case r.Kind == Arrival && trains:
		return table.ArriviTreno, trainRelations
	case r.Kind == Departure && trains:
		return table.PartenzeTreno, trainRelations
	case r.Kind == Arrival:
		return table.ArriviManovra, shuntingRelations
	case r.Kind == Departure:
		return table.PartenzeManovra, shuntingRelations
	case trains:
		return table.IstradamentiTreno, shuntingRelations
	default:
		return table.IstradamentiManovra, shuntingRelations
	}
}

// CellFor returns where a's row lists b under a relation, if its table has that heading.
func (d *Design) CellFor(a, b RouteIndex, relation Relation) (table.Address, bool) {
	name, relations := tableAgainst(&d.Routes[a], d.Routes[b].IsTrain())
	column := slices.Index(relations, relation)
	return table.Address{Table: name, Row: d.Routes[a].row, Column: firstRelationColumn + column}, column >= 0
}

func (d *deriver) listIncompatibilities() {
	survey := d.NewSurvey()
	for i := range d.Routes {
		a := &d.Routes[i]
		survey.Look(RouteIndex(i))
		slices.SortFunc(survey.Others, func(x, y RouteIndex) int { return station.CompareNames(d.Routes[x].Name, d.Routes[y].Name) })
		for _, other := range survey.Others {
			b := &d.Routes[other]
			relation := d.heading(a, b)
			if at, listed := d.CellFor(RouteIndex(i), other, relation); listed {
				cell := d.Cell(at)
				cell.Entries = append(cell.Entries, table.Entry{Name: b.Name, Bracket: d.bracket(a, b, relation)})
			}
		}
	}
}

// bracket names what ends an incompatibility between train routes.
func (d *Design) bracket(a, b *Route, relation Relation) string {
	switch {
	case !a.IsTrain() || !b.IsTrain() || relation < Inverso:
		return ""
	case relation == Convergente || len(b.Sections) == 0:
		return RouteEnd
	}
	passages, _ := d.Passages(b)
	last := len(passages) - 1
	if b.Ending != OnLine && last > 0 {
		last--
	}
	return string(d.Sections[passages[last]].ID)
}

func (d *deriver) listRoutes(routes []RouteIndex) {
	d.settings = make([]string, 2*len(d.Groups))
	for i := range d.settings {
		d.settings[i] = string(d.Setting(station.Lie{Group: station.GroupIndex(i / 2), Position: station.Position(i % 2)}))
	}
	kinds := map[Kind]table.Cell{Arrival: textCell("Arrivo"), Departure: textCell("Partenza"), Shunting: textCell("Manovra")}
	t := d.addRouteTable(routeHeadings(), routes)
	for i, r := range routes {
		route, cells := &d.Routes[r], t.Rows[i].Cells
		route.listRow = i
		cells[kindColumn] = kinds[route.Kind]
		cells[fromColumn], cells[toColumn] = textCell(string(d.Signal(route.From).ID)), textCell(d.EndID(route))
		cells[pointsColumn], cells[sectionsColumn] = d.lieCell(route.Points), d.sectionCell(route.Sections)
		cells[exitPointsColumn], cells[exitSectionsColumn] = d.lieCell(route.Exit.Points), d.sectionCell(route.Exit.Sections)
		cells[flankColumn], cells[foulingColumn] = d.lieCell(route.Flank), d.guardCell(d.Fouling(route))
		if route.Speed != station.Unrestricted {
			cells[speedColumn] = textCell(strconv.Itoa(int(route.Speed)))
		}
		d.listDependencies(r, cells)
	}
}

func (d *Design) lieCell(lies []station.Lie) table.Cell {
	entries := make([]table.Entry, len(lies))
	for i, lie := range lies {
		entries[i].Name = d.settings[lie.Index()]
	}
	return table.Cell{Entries: entries}
}

func (d *Design) sectionCell(sections []station.SectionIndex) table.Cell {
	entries := make([]table.Entry, len(sections))
	for i, s := range sections {
		entries[i].Name = string(d.Sections[s].ID)
	}
	return table.Cell{Entries: entries}
}

func (d *deriver) listImmobilisation() {
	t := d.addTable(immobilisationHeadings(), len(d.Groups))
	for g, group := range d.Groups {
		containing, nearToe, fouling := d.Immobilising(station.GroupIndex(g))
		t.Rows[g].Key = string(group.ID)
		copy(t.Rows[g].Cells, []table.Cell{textCell(string(group.ID)), d.guardCell(containing), d.guardCell(nearToe), d.guardCell(fouling)})
	}
	slices.SortFunc(t.Rows, func(a, b table.Row) int { return station.CompareNames(a.Key, b.Key) })
}
