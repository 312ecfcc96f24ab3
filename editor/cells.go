package editor

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// CellChange is a checked edit of a cell, which waits for its reason.
type CellChange struct {
	design  *derive.Design
	at      table.Address
	entries []table.Entry
	// Warnings say what protection the edit takes away.
	Warnings []message.Message
	// Mirror holds the same edit seen from the rows of the other routes.
	Mirror []CellChange
}

func contentAt(d *derive.Design, at table.Address) table.Content {
	return d.Table(at.Table).Columns[at.Column].Content
}

// ChangeCell checks what a designer typed into a cell of entries.
func ChangeCell(d *derive.Design, at table.Address, text string) (CellChange, error) {
	content := contentAt(d, at)
	if !content.TakesOverrides() {
		return CellChange{}, message.New("this column is not edited by overrides")
	}
	texts := table.Split(text, content)
	if content == table.Rappels && (len(texts) == 0 || text == table.Empty) {
		texts = slices.Repeat([]string{table.Empty}, len(d.Cell(at).Entries))
	}
	entries, err := d.ParseEntries(texts, content)
	if err == nil {
		err = d.CheckCell(at, entries)
	}
	if err != nil {
		return CellChange{}, err
	}
	change := CellChange{design: d, at: at, entries: entries}
	change.warn()
	if content.HoldsRoutes() {
		change.findMirror()
	} else if content == table.TrolleyRivals || content == table.TrolleyPaths {
		change.findTrolleyMirror()
	}
	return change, nil
}

func (c CellChange) same(old []table.Entry) bool {
	if contentAt(c.design, c.at).IsPositional() {
		return slices.Equal(old, c.entries)
	}
	added, removed := table.Difference(old, c.entries)
	return len(added)+len(removed) == 0
}

// Changes reports whether the cell would read otherwise than now.
func (c CellChange) Changes() bool { return !c.same(c.design.Cell(c.at).Entries) }

// Reverts reports whether the cell would be as the rules give it, and so needs no reason.
func (c CellChange) Reverts() bool { return c.same(c.design.Cell(c.at).Derived()) }

// Describe says which cell would read what.
func (c CellChange) Describe() message.Message {
	return message.Compose("{1}: {2} → {3}", CellName(c.design, c.at), message.Literal(c.design.Cell(c.at).String()), message.Literal(table.Join(c.entries)))
}

func (c *CellChange) warn() {
	d, cell := c.design, c.design.Cell(c.at)
	added, removed := table.Difference(cell.Entries, c.entries)
	warn := func(m message.Message) { c.Warnings = append(c.Warnings, m) }
	switch content := contentAt(d, c.at); content {
	case table.FreeText:
	case table.Codes:
		if highestCode(c.entries).Rank() > highestCode(cell.Derived()).Rank() {
			warn(message.New("The rules give only code {1} here.", table.Join(cell.Derived())))
		}
	case table.Aspects, table.Rappels:
		for i, showing := range d.Showings(c.at) {
			if shown := d.ShownWith(showing, content, c.entries[i].Name); shown.Exceeds(showing.Rule) {
				warn(message.New("{1} is less restrictive than the {2} that the rules give for {3}.", shown.String(), showing.Rule.String(), string(d.Signal(showing.Signal).ID)))
			}
		}
	case table.SpeedLimit:
		if rule := cell.Derived(); len(rule) > 0 && (len(c.entries) == 0 || station.CompareNames(c.entries[0].Name, rule[0].Name) > 0) {
			warn(message.New("The points on this route allow only {1} km/h.", rule[0].Name))
		}
	default:
		for _, entry := range removed {
			if table.Find(cell.Derived(), entry.Name) >= 0 {
				why := d.Why(c.at, table.Find(cell.Entries, entry.Name)).Text
				warn(message.Compose("Removing {1} takes a protection away. {2}", message.Literal(entry.Name), why))
			}
		}
		for _, entry := range added {
			if i := table.Find(cell.Derived(), entry.Name); i >= 0 && cell.Derived()[i] != entry && entry.Bracket != "" && entry.Bracket != derive.RouteEnd {
				warn(message.New("With its new bracket, {1} may stop counting sooner than the rules ask.", entry.String()))
			}
		}
	}
}

// highestCode reads a cell of codes as the tables spell it.
func highestCode(entries []table.Entry) station.Code {
	highest := station.NoCode
	for word := range strings.FieldsSeq(strings.ReplaceAll(table.Join(entries), ";", " ")) {
		highest = slices.MaxFunc([]station.Code{highest, station.Code(word)}, station.CompareCodes)
	}
	return highest
}

func (c *CellChange) findMirror() {
	d, content := c.design, contentAt(c.design, c.at)
	own, old := d.RowRoutes(c.at.Table, c.at.Row)[0], d.Cell(c.at).Entries
	name := d.Routes[own].Name
	added, removed := table.Difference(old, c.entries)
	listings := func(entry table.Entry) (other derive.RouteIndex, cells []table.Address) {
		other, _ = d.Resolve(entry.Name, content, nil) // The entry was parsed.
		for _, exclusion := range d.Exclusions(other) {
			if exclusion.Route == own {
				cells = append(cells, exclusion.Cell)
			}
		}
		return other, cells
	}
	for _, entry := range removed {
		_, cells := listings(entry)
		for _, at := range cells {
			entries := slices.DeleteFunc(slices.Clone(d.Cell(at).Entries), func(e table.Entry) bool { return e.Name == name })
			c.Mirror = append(c.Mirror, CellChange{design: d, at: at, entries: entries})
		}
	}
	for _, entry := range added {
		other, cells := listings(entry)
		relation := d.RelationAt(c.at)
		if at, ok := d.CellFor(other, own, relation); ok && len(cells) == 0 && !relation.IsOrder() && relation != derive.InibizioneLiberoTransito {
			c.Mirror = append(c.Mirror, listingAlso(d, at, name))
		}
	}
}

// listingAlso adds a route to a cell, with the bracket that the rules give it there, if any.
func listingAlso(d *derive.Design, at table.Address, route string) CellChange {
	entry := table.Entry{Name: route}
	if i := table.Find(d.Cell(at).Derived(), route); i >= 0 {
		entry = d.Cell(at).Derived()[i]
	}
	return CellChange{design: d, at: at, entries: append(slices.Clone(d.Cell(at).Entries), entry)}
}

// findTrolleyMirror finds, for each pair of a route and a trolley path that the edit parts or joins, the cell that sees it from the other side.
func (c *CellChange) findTrolleyMirror() {
	d := c.design
	added, removed := table.Difference(d.Cell(c.at).Entries, c.entries)
	for i, entry := range slices.Concat(added, removed) {
		at, own, ok := d.TrolleyMirror(c.at, entry)
		if !ok || (table.Find(d.Cell(at).Entries, own.Name) < 0) != (i < len(added)) {
			continue
		}
		entries := slices.DeleteFunc(slices.Clone(d.Cell(at).Entries), func(e table.Entry) bool { return e.Name == own.Name })
		if i < len(added) {
			entries = append(entries, own)
		}
		c.Mirror = append(c.Mirror, CellChange{design: d, at: at, entries: entries})
	}
}

// Apply returns the project with the edit as an override, and its mirror if asked.
func (c CellChange) Apply(reason string, mirror bool) station.Project {
	changes := []CellChange{c}
	if mirror {
		changes = append(changes, c.Mirror...)
	}
	return ApplyChanges(c.design, changes, reason)
}

// ApplyChanges returns the project with the edits of several cells as overrides.
func ApplyChanges(d *derive.Design, changes []CellChange, reason string) station.Project {
	p, replaced := d.Pinned(), map[int]bool{}
	for _, change := range changes {
		if edit := d.Cell(change.at).Edit; edit != nil {
			for _, i := range edit.Overrides {
				p.Overrides[i] = change.staleRest(p.Overrides[i], i)
				replaced[i] = len(p.Overrides[i].Add)+len(p.Overrides[i].Remove) == 0
			}
		}
		if !change.Reverts() {
			p.Overrides = append(p.Overrides, change.override(strings.TrimSpace(reason)))
		}
	}
	p.Overrides = without(p.Overrides, replaced)
	return p
}

// staleRest cuts an override of the cell down to the part that no longer applies,
// which is kept and reported, never dropped.
func (c CellChange) staleRest(o station.Override, index int) station.Override {
	content, stale := contentAt(c.design, c.at), c.design.IsStale(index)
	applies := func(removal bool) func(string) bool {
		return func(text string) bool {
			entry, err := c.design.ParseEntry(text, content, o.Paths)
			return !stale || err == nil && (!removal || table.Find(c.design.Cell(c.at).Derived(), entry.Name) >= 0)
		}
	}
	o.Add, o.Remove = slices.DeleteFunc(slices.Clone(o.Add), applies(false)), slices.DeleteFunc(slices.Clone(o.Remove), applies(true))
	return o
}

func (c CellChange) override(reason string) station.Override {
	t, derived := c.design.Table(c.at.Table), c.design.Cell(c.at).Derived()
	o := station.Override{Table: string(t.Name), Row: t.Rows[c.at.Row].Key, Column: t.Columns[c.at.Column].Key, Reason: reason}
	added, removed := c.entries, derived
	if !contentAt(c.design, c.at).IsPositional() {
		added, removed = table.Difference(derived, c.entries)
	}
	for _, entry := range added {
		o.Add = append(o.Add, entry.String())
	}
	for _, entry := range removed {
		o.Remove = append(o.Remove, entry.Name)
	}
	return c.design.PinOverride(o)
}

// RevertCell returns the project without the overrides of a cell.
func RevertCell(d *derive.Design, at table.Address) station.Project {
	return RevertCells(d, []table.Address{at})
}

// RevertCells returns the project without the overrides of some cells.
func RevertCells(d *derive.Design, cells []table.Address) station.Project {
	var changes []CellChange
	for _, at := range cells {
		changes = append(changes, CellChange{design: d, at: at, entries: d.Cell(at).Derived()})
	}
	return ApplyChanges(d, changes, "")
}

// GiveReason returns the project with another reason for the edits of some cells.
func GiveReason(d *derive.Design, cells []table.Address, reason string) station.Project {
	p := d.Pinned()
	p.Overrides = slices.Clone(p.Overrides)
	for _, at := range cells {
		if edit := d.Cell(at).Edit; edit != nil {
			for _, i := range edit.Overrides {
				p.Overrides[i].Reason = reason
			}
		}
	}
	return p
}
