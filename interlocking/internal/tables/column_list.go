package tables

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// list describes a column whose cells are sets of entries, which an override adds to and removes from.
type list[Row, Value any] struct {
	kind *entryKind[Value]
	// at returns the place in the conditions that a row's cell prints. Where the two
	// differ in shape, get and set stand in for it.
	at  func(b *Book, row Row) *[]Value
	get func(b *Book, row Row) []Value
	set func(b *Book, row Row, values []Value)
	// admit, if given, refuses a value that makes no sense in the cell beside others.
	admit func(b *Book, row Row, others []Value, value Value) error
	// hardWired, if given, refuses to remove an entry or give it a new bracket where the logic enforces it whatever the
	// cell says.
	hardWired func(b *Book, row Row, value Value) error
	why       func(b *Book, row Row, value Value) Explanation
	stage     stage
}

// under makes the column that has a heading.
func (l list[Row, Value]) under(heading table.Column) column[Row] {
	if l.at != nil {
		l.get = func(b *Book, row Row) []Value { return *l.at(b, row) }
		l.set = func(b *Book, row Row, values []Value) { *l.at(b, row) = values }
	}
	heading.Content = l.kind.content
	cell := func(b *Book, at table.Address, row Row) listCell[Row, Value] {
		return listCell[Row, Value]{&l, b, at, row}
	}
	return column[Row]{
		Column: heading, stage: l.stage,
		print: func(b *Book, at table.Address, row Row) table.Cell {
			return table.Cell{Entries: cell(b, at, row).entries(), Edit: b.cells[at].record()}
		},
		why:  func(b *Book, row Row, place int) Explanation { return l.why(b, row, l.get(b, row)[place]) },
		edit: func(b *Book, at table.Address, row Row) editor { return cell(b, at, row) },
	}
}

// listCell is one cell of a list.
type listCell[Row, Value any] struct {
	*list[Row, Value]
	book    *Book
	address table.Address
	row     Row
}

func (c listCell[Row, Value]) values() []Value { return c.get(c.book, c.row) }

func (c listCell[Row, Value]) name(value Value) string { return c.kind.format(c.book, value).Name }

func (c listCell[Row, Value]) entries() []table.Entry {
	values, edit := c.values(), c.book.cells[c.address]
	if len(values) == 0 {
		return nil
	}
	entries := make([]table.Entry, len(values))
	for i, value := range values {
		entries[i] = c.kind.format(c.book, value)
		if edit != nil {
			entries[i] = withNote(entries[i], edit.notes[entries[i].Name])
		}
	}
	return entries
}

// apply applies what it can of an override, and reports the rest.
func (c listCell[Row, Value]) apply(override int) {
	o := c.book.Project.Overrides[override]
	for _, text := range o.Remove {
		c.book.refuse(override, c.remove(text, override))
	}
	for _, text := range o.Add {
		c.book.refuse(override, c.add(text, override))
	}
}

func (c listCell[Row, Value]) remove(text string, override int) error {
	paths := c.book.Project.Overrides[override].Paths
	value, _, err := c.kind.read(c.book, text, paths)
	if err != nil {
		// A bracket that names nothing does not stop a removal, which goes by name.
		bare, _, bareErr := c.kind.read(c.book, table.SplitBracket(text).Name, paths)
		if bareErr != nil {
			return err
		}
		value = bare
	}
	i := table.Find(c.entries(), c.name(value))
	if i < 0 {
		return message.New("the cell does not hold {1}", c.name(value))
	}
	if err := c.mayLose(c.values()[i]); err != nil {
		return err
	}
	c.replace(slices.Delete(slices.Clone(c.values()), i, i+1), override)
	return nil
}

func (c listCell[Row, Value]) add(text string, override int) error {
	value, note, err := c.kind.read(c.book, text, c.book.Project.Overrides[override].Paths)
	if err != nil {
		return err
	}
	values, entries := slices.Clone(c.values()), c.entries()
	if err := c.mayHold(values, value); err != nil {
		return err
	}
	entry := withNote(c.kind.format(c.book, value), note)
	switch i := table.Find(entries, entry.Name); {
	case i < 0:
		values = append(values, value)
	case entries[i] == entry:
		return message.New("the cell already holds {1}", entry.String())
	default:
		values[i] = value
	}
	c.replace(values, override)
	c.book.cells[c.address].notes[entry.Name] = note
	return nil
}

func (c listCell[Row, Value]) replace(values []Value, override int) {
	c.book.noteEdit(c.address, c.entries(), override)
	if !c.kind.keepsOrder {
		slices.SortFunc(values, func(x, y Value) int { return station.CompareNames(c.name(x), c.name(y)) })
	}
	c.set(c.book, c.row, values)
}

// mayLose refuses the removal of an entry that the rules gave and the logic enforces anyway.
func (c listCell[Row, Value]) mayLose(value Value) error {
	if c.hardWired == nil {
		return nil
	}
	derived := c.entries()
	if edit := c.book.cells[c.address]; edit != nil {
		derived = edit.Derived
	}
	if table.Find(derived, c.name(value)) < 0 {
		return nil
	}
	return c.hardWired(c.book, c.row, value)
}

func (c listCell[Row, Value]) mayHold(others []Value, value Value) error {
	if c.hardWired != nil && c.kind.format(c.book, value).Bracket != "" {
		if err := c.hardWired(c.book, c.row, value); err != nil {
			return err
		}
	}
	if c.admit == nil {
		return nil
	}
	return c.admit(c.book, c.row, others, value)
}

func (c listCell[Row, Value]) readAll(entries []table.Entry) (values []Value, err error) {
	for _, entry := range entries {
		value, _, err := c.kind.read(c.book, entry.String(), nil)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}

func (c listCell[Row, Value]) checkEntry(others []table.Entry, entry table.Entry) error {
	values, err := c.readAll(append(slices.Clip(others), entry))
	if err != nil {
		return err
	}
	return c.mayHold(values[:len(others)], values[len(others)])
}

func (c listCell[Row, Value]) check(entries []table.Entry) error {
	values, err := c.readAll(entries)
	if err != nil {
		return err
	}
	for i, value := range values {
		if table.Find(entries[:i], entries[i].Name) >= 0 {
			return message.New("the cell already holds {1}", entries[i].Name)
		}
		if err := c.mayHold(values, value); err != nil {
			return err
		}
	}
	for _, value := range c.values() {
		if table.Find(entries, c.name(value)) >= 0 {
			continue
		}
		if err := c.mayLose(value); err != nil {
			return err
		}
	}
	return nil
}
