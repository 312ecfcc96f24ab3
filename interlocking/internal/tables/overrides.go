package tables

import (
	"errors"
	"maps"
	"slices"

	"itinera/interlocking/internal/conditions"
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

// edits is what the overrides did besides changing conditions: all that is needed to print who changed what.
type edits struct {
	cells   map[table.Address]*cellEdit
	remarks map[table.Address][]string
	// aspects and codes go by case, since one case can stand in many cells.
	aspects map[aspectCase]caseEdit
	codes   map[conditions.CodeCase]caseEdit
	// renamed holds, by override, the route that it renamed or suppressed.
	renamed           map[int]station.RoutePath
	stale, unreadable map[int]bool
}

func newEdits() edits {
	return edits{
		cells: map[table.Address]*cellEdit{}, remarks: map[table.Address][]string{},
		aspects: map[aspectCase]caseEdit{}, codes: map[conditions.CodeCase]caseEdit{},
		renamed: map[int]station.RoutePath{}, stale: map[int]bool{}, unreadable: map[int]bool{},
	}
}

type cellEdit struct {
	table.Edit
	// notes holds what was typed after each entry, by the entry's name.
	notes map[string]string
}

// record returns nil for a cell that was not edited.
func (e *cellEdit) record() *table.Edit {
	if e == nil {
		return nil
	}
	return &e.Edit
}

type caseEdit struct {
	override int
	note     string
}

// noteEdit records that an override is about to change a cell, which now reads as given.
func (b *Book) noteEdit(at table.Address, reads []table.Entry, override int) {
	if b.cells[at] == nil {
		b.cells[at] = &cellEdit{table.Edit{Derived: reads}, map[string]string{}}
	}
	if edit := b.cells[at]; !slices.Contains(edit.Overrides, override) {
		edit.Overrides = append(edit.Overrides, override)
	}
}

// unreadableError is text that is no value at all, where an override that names something
// missing has only lapsed. What the designer meant is unknown, so nothing is proved.
type unreadableError struct{ error }

func (e unreadableError) Unwrap() error { return e.error }

func unreadable(template message.Template, args ...string) error {
	return unreadableError{message.New(template, args...)}
}

// IsStale reports whether an override, or a part of it, is not applied.
func (b *Book) IsStale(override int) bool { return b.stale[override] }

// Unreadable lists the overrides that hold a value that cannot be read.
func (b *Book) Unreadable() []int { return slices.Sorted(maps.Keys(b.unreadable)) }

// refuse reports the error, if there is one, that keeps an override from applying.
func (b *Book) refuse(override int, err error) {
	if err == nil {
		return
	}
	b.stale[override] = true
	object := station.Ref{Kind: station.KindOverride, Index: override}
	if _, is := errors.AsType[unreadableError](err); !is {
		b.warnOfLapse(object, err)
		return
	}
	b.unreadable[override] = true
	b.Findings = append(b.Findings, station.Finding{
		Fault: station.UnreadableOverride, Object: object,
		Problem: message.Compose("it cannot be read: {1}", message.From(err)),
		Remedy:  message.New("until it is corrected or removed, nothing is proved and the sheets are marked BOZZA"),
	})
}

func (b *Book) warnOfLapse(object station.Ref, why error) {
	b.warn(object, message.Compose("it no longer applies: {1}", message.From(why)))
}

func (b *Book) warn(object station.Ref, problem message.Message) {
	b.Findings = append(b.Findings, station.Finding{
		Fault: station.StaleOverride, Object: object, Problem: problem, Remedy: message.New("correct it or remove it"),
	})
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

// supersede reports an earlier override whose value a later one has just replaced with another.
func (b *Book) supersede(earlier, later int) {
	if earlier != later && !b.stale[earlier] {
		b.refuse(earlier, message.Compose("a later edit replaces its value: {1}", b.Project.Describe(station.Ref{Kind: station.KindOverride, Index: later})))
	}
}
