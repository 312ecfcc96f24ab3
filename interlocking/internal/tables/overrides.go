package tables

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// stage is when a column's overrides are applied, since later conditions follow from earlier ones as edited.
type stage uint8

const (
	lockingStage stage = iota
	aspectStage
	codeStage
	lastStage
)

// editor changes one cell.
type editor interface {
	// apply puts an override into the conditions, and reports what of it does not apply.
	apply(override int)
	// check reports whether the cell could be made to hold just these entries.
	check(entries []table.Entry) error
	checkEntry(others []table.Entry, entry table.Entry) error
}

func (b *Book) applyOverrides(now stage) {
	for i, o := range b.Project.Overrides {
		if renamesRoute(o) || b.stageOf(o) != now {
			continue
		}
		at, err := b.Locate(o)
		if err != nil {
			b.refuse(i, err)
		} else if edit := b.pages[at.Table].editor(at); edit == nil {
			b.refuse(i, errNotEdited)
		} else {
			edit.apply(i)
		}
	}
}

var errNotEdited = message.New("this column is not edited by overrides")

// stageOf leaves to the last whatever changes no condition, when the rows of every table are known.
func (b *Book) stageOf(o station.Override) stage {
	p := b.pages[table.Name(o.Table)]
	if p == nil {
		return lastStage
	}
	column := p.headings.Column(o.Column)
	if column < 0 || !p.headings.Columns[column].Content.TakesOverrides() {
		return lastStage
	}
	return p.stages[column]
}

// Locate finds the cell that an override edits.
func (b *Book) Locate(o station.Override) (table.Address, error) {
	p := b.pages[table.Name(o.Table)]
	if p == nil {
		return table.Address{}, message.New(`there is no table "{1}"`, o.Table)
	}
	at := table.Address{Table: p.headings.Name, Column: p.headings.Column(o.Column)}
	if at.Column < 0 {
		return at, message.New(`the table has no column "{1}"`, o.Column)
	}
	key, err := p.respellRow(&pinner{Book: b, old: o.Paths}, o.Row)
	if err != nil {
		return at, err
	}
	if at.Row = p.find(key); at.Row < 0 {
		return at, message.New(`the table has no row "{1}"`, o.Row)
	}
	return at, nil
}

// CheckCell reports whether an override could make a cell hold just these entries.
func (b *Book) CheckCell(at table.Address, entries []table.Entry) error {
	if edit := b.pages[at.Table].editor(at); edit != nil {
		return edit.check(entries)
	}
	return errNotEdited
}

// CheckEntry reports whether an entry makes sense in a cell beside others.
func (b *Book) CheckEntry(at table.Address, others []table.Entry, entry table.Entry) error {
	if edit := b.pages[at.Table].editor(at); edit != nil {
		return edit.checkEntry(others, entry)
	}
	return nil
}
