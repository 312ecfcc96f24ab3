package editor

import (
	"slices"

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

// Apply returns the project with the edit as an override, and its mirror if asked.
func (c CellChange) Apply(reason string, mirror bool) station.Project {
	changes := []CellChange{c}
	if mirror {
		changes = append(changes, c.Mirror...)
	}
	return ApplyChanges(c.design, changes, reason)
}
