package review

import (
	"slices"
	"sync"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Item is something that takes one mark. Just one of Route, Table, Part and Gone is set.
type Item struct {
	// Route is None unless the item is a route, with every row that is about it.
	Route derive.RouteIndex
	// Row is the first row of its key. Others of that key go with it.
	Table table.Name
	Row   int
	Part  station.Part
	// Gone is the identity of a mark on something that is no longer printed.
	Gone string
}

// RouteItem returns the item of a route.
func RouteItem(r derive.RouteIndex) Item { return Item{Route: r} }

// PartItem returns the item of the plan, the title block or the rules.
func PartItem(part station.Part) Item { return Item{Route: station.None, Part: part} }

// row is the address of a row's first cell.
type row = table.Address

// Reading is a design as a reviewer reads it. It prints the tables when first
// asked, remembers its digests, and is safe for any number of goroutines.
type Reading struct {
	Design *derive.Design

	index   func() *index
	rivals  func() *rivals
	mu      sync.Mutex
	digests map[Item]string
}

// Read starts a reading. It serves for any project that differs from the design's only in its review.
func Read(d *derive.Design) *Reading {
	return &Reading{
		Design: d, digests: map[Item]string{},
		index: sync.OnceValue(func() *index { return newIndex(d) }), rivals: sync.OnceValue(func() *rivals { return newRivals(d) }),
	}
}

// index says which rows each item has.
type index struct {
	items []Item
	rows  map[Item][]row
	// owners is the reverse of rows.
	owners map[row][]Item
	notes  map[table.Address][]string
	// distances holds the rows of each signal, and immobilising that of each group of points.
	distances    map[station.SignalID][]row
	immobilising map[station.GroupIndex]row
}

func newIndex(d *derive.Design) *index {
	x := &index{
		rows: map[Item][]row{}, owners: map[row][]Item{}, notes: map[table.Address][]string{},
		distances: map[station.SignalID][]row{}, immobilising: map[station.GroupIndex]row{},
	}
	x.items = routeItems(d)
	for _, t := range d.AllTables() {
		x.addTable(d, t)
	}
	x.items = append(x.items, PartItem(station.ThePlan), PartItem(station.TheTitleBlock), PartItem(station.TheRules))
	for _, note := range d.Project.Notes {
		if at, err := d.Locate(note.Cell()); err == nil {
			x.notes[at] = append(x.notes[at], note.Text)
		}
	}
	return x
}

func routeItems(d *derive.Design) []Item {
	items := make([]Item, len(d.Routes))
	for i := range items {
		items[i] = RouteItem(d.RowRoutes(table.Itinerari, i)[0])
	}
	return items
}

func (x *index) addTable(d *derive.Design, t *table.Table) {
	byKey := map[string]Item{}
	own := func(item Item, at row) {
		x.rows[item], x.owners[at] = append(x.rows[item], at), append(x.owners[at], item)
	}
	for i := range t.Rows {
		at, subject := row{Table: t.Name, Row: i}, d.RowSubject(t.Name, i)
		switch t.Name {
		case table.Distanze:
			signal := station.SignalID(cellOf(d, at, signalColumn).String())
			x.distances[signal] = append(x.distances[signal], at)
		case table.Immobilizzazione:
			x.immobilising[subject.Groups[0]] = at
		case table.ScelteItinerari:
			// A choice is judged by itself, and not with the routes that it gives.
			subject.Routes = nil
		default:
		}
		for _, r := range subject.Routes {
			own(RouteItem(r), at)
		}
		if len(subject.Routes) > 0 || !slices.ContainsFunc(t.Rows[i].Cells, isPrinted) {
			continue
		}
		item, known := byKey[t.Rows[i].Key]
		if !known {
			item = Item{Route: station.None, Table: t.Name, Row: i}
			byKey[t.Rows[i].Key], x.items = item, append(x.items, item)
		}
		own(item, at)
	}
}

func isPrinted(cell table.Cell) bool { return len(cell.Entries) > 0 || cell.Edit != nil }

// cellOf returns a row's cell by its column's key.
func cellOf(d *derive.Design, at row, column string) *table.Cell {
	at.Column = d.Table(at.Table).Column(column)
	return d.Cell(at)
}

// Items lists the routes in the order of the itinerari table, the other rows table by table, the plan, the title block and the rules.
func (r *Reading) Items() []Item { return r.index().items }

// ItemsAt lists the items that a cell belongs to. A row of aspects belongs to each of its routes.
func (r *Reading) ItemsAt(at table.Address) []Item {
	return r.index().owners[row{Table: at.Table, Row: at.Row}]
}

// Cell returns the cell that names an item, and false for one that is in no table.
func (r *Reading) Cell(item Item) (table.Address, bool) {
	switch {
	case item.Route != station.None:
		return r.Design.RouteCell(item.Route), true
	case item.Table == "":
		return table.Address{}, false
	case r.Design.Table(item.Table).Columns[0].Key == table.NumberColumn:
		return table.Address{Table: item.Table, Row: item.Row, Column: 1}, true
	default:
		return table.Address{Table: item.Table, Row: item.Row}, true
	}
}

// Blank returns a mark on an item with nothing filled in but what it is on.
func (r *Reading) Blank(item Item) station.Review {
	switch d := r.Design; {
	case item.Route != station.None:
		return station.Review{Route: d.Routes[item.Route].Label, Paths: []station.RoutePath{d.Pin(item.Route)}}
	case item.Table != "":
		return station.Review{}.At(d.PinOverride(station.Override{Table: string(item.Table), Row: d.Table(item.Table).Rows[item.Row].Key}))
	default:
		return station.Review{Part: item.Part}
	}
}

// ItemOf returns the item that a mark is on, which may be a Gone one.
func (r *Reading) ItemOf(mark station.Review) Item {
	if route := RouteOf(r.Design, mark); route != station.None {
		return RouteItem(route)
	}
	if mark.Part != "" {
		return PartItem(mark.Part)
	}
	if columns := derive.Headings(table.Name(mark.Table)).Columns; len(columns) > 0 {
		cell := mark.Cell()
		cell.Column = columns[0].Key
		if at, err := r.Design.Locate(cell); err == nil && len(r.ItemsAt(at)) > 0 {
			return r.ItemsAt(at)[0]
		}
	}
	return Item{Route: station.None, Gone: mark.Identity()}
}

// RouteOf returns the route that a review is of, or None if it is gone or the review is of something else.
func RouteOf(d *derive.Design, review station.Review) derive.RouteIndex {
	if review.Route == "" {
		return station.None
	}
	r, _ := d.Resolve(review.Route, table.RouteNames, review.Paths) // None says it all.
	return r
}

// Name words what a mark is on.
func (r *Reading) Name(mark Mark) message.Message {
	switch item := mark.Item; {
	case item.Route != station.None:
		return message.Literal(r.Design.Routes[item.Route].Label)
	case item.Table != "":
		return rowName(string(item.Table), r.Design.Table(item.Table).Rows[item.Row].Key)
	case item.Part == station.ThePlan:
		return message.New("Piano schematico")
	case item.Part == station.TheTitleBlock:
		return message.New("Title block")
	case item.Part == station.TheRules:
		return message.New("Rules and assumptions")
	case mark.Given.Route != "":
		return message.Literal(mark.Given.Route)
	default:
		return rowName(mark.Given.Table, mark.Given.Row)
	}
}

func rowName(name, key string) message.Message {
	return message.Join(" ", station.DescribeTable(name), station.DescribeRow(key))
}
