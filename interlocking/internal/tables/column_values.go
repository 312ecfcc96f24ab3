package tables

import (
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/table"
)

// valueCell is a cell whose entries are values in fixed places, all of which an override replaces.
type valueCell[Value any] struct {
	book *Book
	kind *entryKind[Value]
	// reads holds the texts that an override's Remove may quote as the old value.
	reads [][]table.Entry
	// admit refuses values that do not fit the cell, and store puts those that do into the conditions.
	admit func(values []Value) error
	store func(values []Value, notes []string, override int)
}

func (c valueCell[Value]) read(texts []string) (values []Value, notes []string, entries []table.Entry, err error) {
	if !c.kind.content.IsOneText() && len(texts) == 1 && strings.Contains(texts[0], ";") {
		texts = table.Split(texts[0], c.kind.content)
	}
	for _, text := range texts {
		value, note, err := c.kind.read(c.book, text, nil)
		if err != nil {
			return nil, nil, nil, err
		}
		values, notes = append(values, value), append(notes, note)
		entries = append(entries, withNote(c.kind.format(c.book, value), note))
	}
	return values, notes, entries, nil
}

func (c valueCell[Value]) apply(override int) { c.book.refuse(override, c.replace(override)) }

// replace applies an override. If that says what it replaces, the cell must still read so.
func (c valueCell[Value]) replace(override int) error {
	o := c.book.Project.Overrides[override]
	values, notes, _, err := c.read(o.Add)
	if err != nil {
		return err
	}
	_, _, old, err := c.read(o.Remove)
	if err != nil {
		return err
	}
	stillReads := func(entries []table.Entry) bool { return table.Join(entries) == table.Join(old) }
	if len(old) > 0 && !slices.ContainsFunc(c.reads, stillReads) {
		return message.New("the cell reads {1}, not {2}", table.Join(c.reads[0]), table.Join(old))
	}
	if err := c.admit(values); err != nil {
		return err
	}
	c.store(values, notes, override)
	return nil
}

func (c valueCell[Value]) check(entries []table.Entry) error {
	values, _, _, err := c.read(spellEach(entries, table.Entry.String))
	if err != nil {
		return err
	}
	return c.admit(values)
}

// checkEntry has nothing to refuse: a value makes sense only with the rest of its cell.
func (valueCell[Value]) checkEntry([]table.Entry, table.Entry) error { return nil }
