package derive

import (
	"slices"

	"itinera/interlocking/internal/rules"
	"itinera/interlocking/internal/tables"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
)

// Explanation says why something is so, and what to light on the plan.
type Explanation = tables.Explanation

// NameColumn is the key of the column that names a row's route.
const NameColumn = tables.NameColumn

// RouteEnd is the bracket of an incompatibility that ends with the route's end.
const RouteEnd = tables.RouteEnd

// Subject is what a row is about.
type Subject = tables.Subject

// TableNames lists the tables in the order in which they are printed.
func TableNames() []table.Name { return tables.Names() }

// TablesOfDocument lists the tables of one of the usual documents, given its id.
func TablesOfDocument(id string) []table.Name { return tables.NamesIn(tables.Document(id)) }

// Headings returns a table without its rows. That of an unknown name has no columns.
func Headings(name table.Name) table.Table { return tables.Headings(name) }

// SplitAspectKey separates the key of an aspect row into its routes and the rest.
func SplitAspectKey(key string) (routes []string, aspects string) { return tables.SplitAspectKey(key) }

// Table returns a table by name, or nil.
func (d *Design) Table(name table.Name) *table.Table { return d.book.Table(name) }

// StationTable returns one station's rows of a table, numbered anew; for None, all of it.
func (d *Design) StationTable(name table.Name, s StationIndex) *table.Table {
	return d.book.StationTable(name, s)
}

// Cell returns the cell at an address.
func (d *Design) Cell(at table.Address) *table.Cell { return d.book.Cell(at) }

// RouteCell returns the cell that names a route in the itinerari table.
func (d *Design) RouteCell(r RouteIndex) table.Address { return d.book.RouteCell(r) }

// DependencyCell returns the cell of a route's row in itinerari that holds a content.
func (d *Design) DependencyCell(r RouteIndex, content table.Content) table.Address {
	return d.book.DependencyCell(r, content)
}

// RelationAt returns the heading over a cell that lists routes.
func (d *Design) RelationAt(at table.Address) Relation { return d.book.RelationAt(at) }

// TrolleyMirror returns the cell in which the other side of an entry lists this one, if there is such a cell, and its entry there.
func (d *Design) TrolleyMirror(at table.Address, entry table.Entry) (table.Address, table.Entry, bool) {
	return d.book.TrolleyMirror(at, entry)
}

// Showings lists the signals behind the entries of a cell of the aspect table.
func (d *Design) Showings(at table.Address) []Showing { return d.book.Showings(at) }

// AspectChain returns the signals of a row of the aspect table, in running order.
func (d *Design) AspectChain(row int) []Showing { return d.book.AspectChain(row) }

// Why explains an entry of a cell: the rule behind it, or the override.
func (d *Design) Why(at table.Address, place int) Explanation { return d.book.Why(at, place) }

// WhyEdited gives the reasons for a cell's overrides, and what the rule gave.
func (d *Design) WhyEdited(cell *table.Cell) message.Message { return d.book.WhyEdited(cell) }

// WhyPair says how, by the rules, a's row stands toward b: under which heading it
// lists b, or what keeps the two apart.
func (d *Design) WhyPair(a, b RouteIndex) Explanation { return d.book.WhyPair(a, b) }

// AllTables returns every table, in the order in which they are printed.
func (d *Design) AllTables() (all []*table.Table) {
	for _, name := range TableNames() {
		all = append(all, d.Table(name))
	}
	return all
}

// RowSubject says what a row is about.
func (d *Design) RowSubject(name table.Name, row int) Subject { return d.book.Subject(name, row) }

// RowRoutes lists the routes that a row is about.
func (d *Design) RowRoutes(name table.Name, row int) []RouteIndex {
	return d.RowSubject(name, row).Routes
}

// RowStation returns the station that a row belongs to, or None for the empty row of a table.
func (d *Design) RowStation(name table.Name, row int) StationIndex {
	return d.RowSubject(name, row).Station
}

// CellFor returns where a's row lists b under a relation, if its table has that heading.
func (d *Design) CellFor(a, b RouteIndex, relation Relation) (table.Address, bool) {
	return d.book.CellFor(a, rules.TrafficOf(&d.Routes[b]), relation)
}

// AspectChainsOf returns the chains of the rows that a route stands in.
func (d *Design) AspectChainsOf(r RouteIndex) (chains [][]Showing) {
	for _, chain := range d.book.AspectChains() {
		if slices.ContainsFunc(chain, func(link Showing) bool { return link.Route == r }) {
			chains = append(chains, chain)
		}
	}
	return chains
}
