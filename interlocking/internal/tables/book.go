package tables

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"itinera/interlocking/internal/conditions"
	"itinera/interlocking/internal/rules"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// The words that tables share with the conditions that they print.
type (
	RouteIndex   = conditions.RouteIndex
	TrolleyIndex = conditions.TrolleyIndex
	StationIndex = conditions.StationIndex
)

// Book is a project's conditions as edited, with the tables that print them. Once open
// it does not change, and any number of goroutines may read it.
type Book struct {
	*rules.Layout
	Signalling *rules.Signalling
	Conditions *conditions.Set
	// Findings are those about overrides, and about all else that names a table.
	Findings []station.Finding

	pages      map[table.Name]*page
	chains     []rules.Chain
	order      func() routeOrder
	sided      func() sidedNames
	aspectRows func() []aspectRow
	// settings spells each lie, by Lie.Index.
	settings []string
	edits
}

// Open applies the rules and then the overrides. Its error is a rules.PastLimit, or that of the context.
func Open(ctx context.Context, territory *rules.Territory) (*Book, error) {
	layout, err := rules.FindRoutes(territory)
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	b := &Book{Layout: layout, edits: newEdits()}
	b.renameAndSuppress()
	if err := cmp.Or(layout.Complete(), ctx.Err()); err != nil {
		return nil, err
	}
	b.Conditions = layout.Conditions()
	b.order, b.sided = sync.OnceValue(b.newRouteOrder), sync.OnceValue(b.newSidedNames)
	b.aspectRows = sync.OnceValue(b.newAspectRows)
	b.spellSettings()
	b.openPages()
	b.applyOverrides(lockingStage)

	// Aspects follow from speeds and sequences as edited, codes from aspects, and degrading from codes.
	b.Signalling = rules.NewSignalling(layout, b.Conditions)
	b.Conditions.Degraders = conditions.NewOnDemand(len(b.Routes), b.degradersByRule)
	if b.chains, err = b.Signalling.Chains(b.chainsAskedFor()); err != nil {
		return nil, err
	}
	for _, next := range []stage{aspectStage, codeStage, lastStage} {
		b.applyOverrides(next)
	}
	b.checkTableNames()
	return b, ctx.Err()
}

func (b *Book) openPages() {
	b.pages = make(map[table.Name]*page, len(all))
	for _, s := range all {
		b.pages[s.info().name] = s.open(b, b.designersColumns(s.headings()))
	}
}

// Table returns a table by name, or nil.
func (b *Book) Table(name table.Name) *table.Table {
	if p := b.pages[name]; p != nil {
		return p.table()
	}
	return nil
}

// Cell returns the cell at an address.
func (b *Book) Cell(at table.Address) *table.Cell {
	return &b.Table(at.Table).Rows[at.Row].Cells[at.Column]
}

// Subject returns what a row is about.
func (b *Book) Subject(name table.Name, row int) Subject { return b.pages[name].subject(row) }

// address names a cell without printing its table.
func (b *Book) address(name table.Name, row int, column string) table.Address {
	return table.Address{Table: name, Row: row, Column: b.pages[name].headings.Column(column)}
}

func (b *Book) columnAt(at table.Address) table.Column {
	return b.pages[at.Table].headings.Columns[at.Column]
}

// StationTable returns one station's rows of a table, numbered anew; for None, all of it.
func (b *Book) StationTable(name table.Name, s StationIndex) *table.Table {
	whole := b.Table(name)
	if len(b.Stations) == 1 || s == station.None {
		return whole
	}
	part := *whole
	part.Rows, part.Title = nil, b.Stations[s].Name+": "+whole.Title
	for i, row := range whole.Rows {
		if b.Subject(name, i).Station != s {
			continue
		}
		if part.Columns[0].Key == table.NumberColumn {
			row.Cells = slices.Concat([]table.Cell{numberCell(len(part.Rows))}, row.Cells[1:])
		}
		part.Rows = append(part.Rows, row)
	}
	return &part
}
