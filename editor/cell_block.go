package editor

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// CellText is a text that is typed, pasted or filled into a cell.
type CellText struct {
	At   table.Address
	Text string
}

// Refusal is why a cell, a row or a column did not take its text.
type Refusal struct{ Where, Why message.Message }

// Message words a refusal.
func (r Refusal) Message() message.Message { return message.Join(": ", r.Where, r.Why) }

// BlockChange is a checked edit of any number of cells, which is made as one and has one reason.
type BlockChange struct {
	design *derive.Design
	// Changes leaves out the cells that already read so.
	Changes  []CellChange
	Refusals []Refusal
	// Mirror holds what the other routes' rows would need, to agree with all of the changes.
	Mirror []CellChange
}

// ChangeCells checks the texts for some cells of a table, and keeps those that can be taken.
func ChangeCells(d *derive.Design, texts []CellText) BlockChange {
	b := BlockChange{design: d}
	strayRows, fixedColumns, lights := b.strayRows(texts), map[int]bool{}, map[lightCase]table.Entry{}
	for _, typed := range texts {
		at, text := typed.At, strings.TrimSpace(typed.Text)
		if strayRows[at.Row] || reads(d.Cell(at), text) {
			continue
		}
		if !contentAt(d, at).TakesOverrides() {
			if !fixedColumns[at.Column] {
				b.refuse(message.New("Column “{1}”", ColumnName(d.Table(at.Table), at.Column)), message.New("it follows from the drawing, and stays as it is"))
			}
			fixedColumns[at.Column] = true
			continue
		}
		change, err := ChangeCell(d, at, text)
		if err == nil && change.Changes() {
			if err = change.agreesWith(lights); err == nil {
				b.Changes = append(b.Changes, change)
			}
		}
		if err != nil {
			b.refuse(CellName(d, at), message.From(err))
		}
	}
	b.gatherMirror()
	return b
}

func reads(cell *table.Cell, text string) bool {
	return cell.String() == text || text == "" && cell.String() == table.Empty
}

func (b *BlockChange) refuse(where, why message.Message) {
	b.Refusals = append(b.Refusals, Refusal{where, why})
}

// strayRows refuses the rows that come with another's name: their conditions would go to the wrong route.
func (b *BlockChange) strayRows(texts []CellText) map[int]bool {
	stray := map[int]bool{}
	for _, typed := range texts {
		at, text := typed.At, strings.TrimSpace(typed.Text)
		t := b.design.Table(at.Table)
		column := t.Columns[at.Column]
		names := column.Content.NamesObject() && t.Frozen == 0 || at.Column < t.Frozen && column.Key != table.NumberColumn && !column.Content.TakesOverrides()
		if names && text != "" && !stray[at.Row] && !reads(b.design.Cell(at), text) {
			stray[at.Row] = true
			b.refuse(message.New("Row {1}", RowName(b.design, at.Table, at.Row)), message.New("the values for it come under another name, {1}", text))
		}
	}
	return stray
}

// lightCase is the aspect or the rappel of one case of the rule, which several cells may show.
type lightCase struct {
	showing derive.Showing
	content table.Content
}

// agreesWith refuses a change that gives a case another value than an earlier one did, and otherwise records its own.
func (c CellChange) agreesWith(lights map[lightCase]table.Entry) error {
	content := contentAt(c.design, c.at)
	if content != table.Aspects && content != table.Rappels {
		return nil
	}
	showings := c.design.Showings(c.at)
	for i, showing := range showings {
		if earlier, given := lights[lightCase{showing, content}]; given && earlier != c.entries[i] {
			return message.New("another cell shows the same case, and is given {1}", earlier.String())
		}
	}
	for i, showing := range showings {
		lights[lightCase{showing, content}] = c.entries[i]
	}
	return nil
}

// Warnings say what protections the block takes away. Where it has several cells, each names its own.
func (b BlockChange) Warnings() (warnings []message.Message) {
	for _, change := range b.Changes {
		for _, warning := range change.Warnings {
			if len(b.Changes) > 1 {
				warning = message.Join(": ", CellName(b.design, change.at), warning)
			}
			warnings = append(warnings, warning)
		}
	}
	return warnings
}

// Apply returns the project with the block as overrides, and its mirror if asked.
func (b BlockChange) Apply(reason string, mirror bool) station.Project {
	if mirror {
		return ApplyChanges(b.design, slices.Concat(b.Changes, b.Mirror), reason)
	}
	return ApplyChanges(b.design, b.Changes, reason)
}

// Text returns the cell of a change, with what it would read.
func (c CellChange) Text() CellText { return CellText{c.at, table.Join(c.entries)} }
