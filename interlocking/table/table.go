// Package table is the one type in which every table of conditions is held. The
// grid and each export are written once, against it.
package table

import (
	"slices"
	"strings"
)

// Name is a table's name on the command line and in overrides.
type Name string

// The tables.
const (
	ArriviTreno         Name = "arrivi-treno"
	PartenzeTreno       Name = "partenze-treno"
	ArriviManovra       Name = "arrivi-manovra"
	PartenzeManovra     Name = "partenze-manovra"
	IstradamentiTreno   Name = "istradamenti-treno"
	IstradamentiManovra Name = "istradamenti-manovra"
	Itinerari           Name = "itinerari"
	Immobilizzazione    Name = "immobilizzazione"
	Aspetti             Name = "aspetti"
	Carrelli            Name = "carrelli"
	PercorsiCarrelli    Name = "percorsi-carrelli"
	DegradoCodici       Name = "degrado-codici"
	Normalita           Name = "normalita"
	Distanze            Name = "distanze"
	Segnali             Name = "segnali"
	ScelteItinerari     Name = "scelte-itinerari"
)

// Names lists the first thirteen tables in the order in which they are printed.
//
// Deprecated: derive.TableNames lists all tables.
func Names() []Name {
	return []Name{
		ArriviTreno, PartenzeTreno, ArriviManovra, PartenzeManovra,
		IstradamentiTreno, IstradamentiManovra, Carrelli, PercorsiCarrelli, Normalita,
		Itinerari, Immobilizzazione, Aspetti, DegradoCodici,
	}
}

// Column is a table's column.
type Column struct {
	// Key is the short heading of the CSV and of overrides.
	Key string
	// Heading and Group are the words of the printed sheet.
	Heading, Group string
	Content        Content
}

// Note is a numbered note under a table. Headings refer to it as "(1)".
type Note struct{ Number, Text string }

// Table is headings, rows and notes. Once derived, it does not change.
type Table struct {
	Name    Name
	Title   string
	Columns []Column
	Rows    []Row
	Notes   []Note
	// Frozen is the number of leading columns that identify a row.
	Frozen int
}

// Row is a row with a key that overrides can name.
type Row struct {
	Key   string
	Cells []Cell
}

// Cell is a list of entries.
type Cell struct {
	Entries []Entry
	// Edit is nil while the cell is as the rules gave it.
	Edit *Edit
}

// Edit records what overrides did to a cell.
type Edit struct {
	Derived []Entry
	// Overrides are indices into the project's.
	Overrides []int
}

// Entry is a name with an optional bracket: "02-03 (22)".
type Entry struct{ Name, Bracket string }

// Empty is how a cell with no entries reads.
const Empty = "-"

func (e Entry) String() string {
	if e.Bracket == "" {
		return e.Name
	}
	return e.Name + " (" + e.Bracket + ")"
}

// Join spells entries as a cell shows them.
func Join(entries []Entry) string {
	if !slices.ContainsFunc(entries, func(e Entry) bool { return e.Name != Empty }) {
		return Empty
	}
	if len(entries) == 1 {
		return entries[0].String()
	}
	var out strings.Builder
	for i, entry := range entries {
		if i > 0 {
			out.WriteString("; ")
		}
		out.WriteString(entry.String())
	}
	return out.String()
}

func (c Cell) String() string { return Join(c.Entries) }

// Derived returns the entries that the rules gave.
func (c Cell) Derived() []Entry {
	if c.Edit != nil {
		return c.Edit.Derived
	}
	return c.Entries
}

// Column finds a column by key, and returns -1 if there is none.
func (t *Table) Column(key string) int {
	// Two keys differ only by case, so the exact spelling comes first.
	if exact := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Key == key }); exact >= 0 {
		return exact
	}
	return slices.IndexFunc(t.Columns, func(c Column) bool { return strings.EqualFold(c.Key, key) })
}

// Row finds a row by key, and returns -1 if there is none.
func (t *Table) Row(key string) int {
	return slices.IndexFunc(t.Rows, func(r Row) bool { return r.Key == key })
}

// Address is a cell's place among a design's tables.
type Address struct {
	Table       Name
	Row, Column int
}
