package window

import (
	"slices"
	"strings"

	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/editor/grid"
	"itinera/interlocking/message"
	"itinera/interlocking/table"
	"itinera/projects/sheets"
)

// mostCellsAtOnce bounds a paste, a fill or a deletion, each cell of which is checked and explained.
const mostCellsAtOnce = 10_000

var errNoCell = message.New("Pick a cell first.")

// copyRange puts the selection of any grid on the clipboard, as a spreadsheet takes it.
func (w *Window) copyRange(g *grid.Grid) {
	r, selected := g.Selection()
	if !selected {
		w.complain(errNoCell)
		return
	}
	w.app.Clipboard().SetContent(g.Texts(r).String())
	w.Say(message.New("Cells copied: {1}", message.Number(r.Rows()*r.Columns())))
}

// copy copies the selection or, with none, all the rows in view.
func (t *tablesTab) copy() {
	if _, selected := t.grid.Selection(); selected || t.table == nil {
		t.w.copyRange(t.grid)
	} else {
		t.copyTable()
	}
}

// copyTable copies the rows in view under their headings, as the audit reads them.
func (t *tablesTab) copyTable() {
	part := *t.table
	part.Rows = nil
	for _, row := range t.rows {
		part.Rows = append(part.Rows, t.table.Rows[row])
	}
	t.w.app.Clipboard().SetContent(sheets.TabSeparated(&part))
	t.w.Say(message.New("Rows copied: {1}", message.Number(len(part.Rows))))
}

// editableRange returns the selection, or says why it cannot be edited.
func (t *tablesTab) editableRange() (grid.Range, bool) {
	switch r, selected := t.grid.Selection(); {
	case !t.fresh():
		return r, false
	case t.table == nil:
		return r, t.w.complain(message.New("The matrix follows from the other tables: edit those."))
	case !selected:
		return r, t.w.complain(errNoCell)
	default:
		return r, true
	}
}

func (t *tablesTab) cut() {
	if r, ok := t.editableRange(); ok {
		t.copy()
		t.lay(grid.Block{{""}}, r)
	}
}

func (t *tablesTab) clear() {
	if r, ok := t.editableRange(); ok {
		t.lay(grid.Block{{""}}, r)
	}
}

// fillDown repeats the selection's first row in its others. A single row takes from the one above.
func (t *tablesTab) fillDown() {
	r, ok := t.editableRange()
	if !ok {
		return
	}
	if r.Rows() > 1 {
		r.First.Row++
	}
	if r.First.Row == 0 {
		t.w.complain(message.New("There is no row above to fill from."))
		return
	}
	source := r
	source.First.Row, source.Last.Row = r.First.Row-1, r.First.Row-1
	block := t.grid.Texts(source)
	for i := range block[0] {
		// Names are not filled down, and would have each row refused as another's.
		if at, ok := t.addressOf(grid.Position{Column: r.First.Column + i}); !ok || !t.table.Columns[at.Column].Content.TakesOverrides() {
			block[0][i] = ""
		}
	}
	t.lay(block, r)
}

func (t *tablesTab) paste() {
	r, ok := t.editableRange()
	if !ok {
		return
	}
	block, err := grid.ParseBlock(t.w.app.Clipboard().Content())
	if !t.w.complain(err) {
		return
	}
	if len(block) > 1 && t.areHeadings(block[0], r.First.Column) {
		block = block[1:]
	}
	landing := block.Landing(r)
	if at, ok := t.addressOf(r.First); ok && landing.First == landing.Last && t.table.Columns[at.Column].Content.NamesObject() && len(t.design.Cell(at).Entries) == 1 {
		t.w.complain(t.rename(at, t.table.Columns[at.Column].Content, strings.TrimSpace(block[0][0])))
		return
	}
	t.grid.SelectRange(landing)
	t.lay(block, landing)
}

// areHeadings reports whether some texts are the headings, printed or short, of the columns from one on.
func (t *tablesTab) areHeadings(texts []string, first int) bool {
	for i, text := range texts {
		column, text := first+i-t.addedColumns(), strings.TrimSpace(text)
		if column < 0 || column >= len(t.table.Columns) || text != t.table.Columns[column].Heading && text != t.table.Columns[column].Key {
			return false
		}
	}
	return true
}

// lay writes a block over a range, which may reach past the table.
func (t *tablesTab) lay(block grid.Block, landing grid.Range) {
	last := grid.Position{Row: len(t.rows) - 1, Column: len(t.grid.Model().Columns) - 1}
	var texts []editor.CellText
	for place, text := range block.Over(landing, last) {
		if at, ok := t.addressOf(place); ok {
			texts = append(texts, editor.CellText{At: at, Text: text})
		}
		if len(texts) > mostCellsAtOnce {
			t.w.complain(message.New("At most {1} cells can be changed at once.", message.Number(mostCellsAtOnce)))
			return
		}
	}
	change := editor.ChangeCells(t.design, texts)
	beyond := func(where message.Template, count int) {
		if count > 0 {
			change.Refusals = append(change.Refusals, editor.Refusal{Where: message.New(where), Why: message.Literal(message.Number(count))})
		}
	}
	beyond("Rows past the end of the table", landing.Last.Row-last.Row)
	beyond("Columns past the edge of the table", landing.Last.Column-last.Column)
	t.carryOut(change)
}

// editedCells lists the selected cells that are not as the rules give them.
func (t *tablesTab) editedCells() (cells []table.Address) {
	r, selected := t.grid.Selection()
	for row := r.First.Row; selected && t.table != nil && row <= r.Last.Row; row++ {
		for column := r.First.Column; column <= r.Last.Column; column++ {
			if at, ok := t.addressOf(grid.Position{Row: row, Column: column}); ok && t.table.Rows[at.Row].Cells[at.Column].Edit != nil {
				cells = append(cells, at)
			}
		}
	}
	return cells
}

func (t *tablesTab) revert() {
	if t.fresh() {
		t.w.complain(t.w.session.ReplaceFrom(t.design, editor.RevertCells(t.design, t.editedCells())))
		t.grid.Focus()
	}
}

// giveReason asks for one reason for the edits of some cells.
func (t *tablesTab) giveReason(cells []table.Address) {
	if !t.fresh() {
		return
	}
	d, text := t.design, t.lastReason
	cells = slices.DeleteFunc(slices.Clone(cells), func(at table.Address) bool { return at.Row >= len(d.Table(at.Table).Rows) || d.Cell(at).Edit == nil })
	if len(cells) > 0 {
		if given := d.Project.Overrides[d.Cell(cells[0]).Edit.Overrides[0]].Reason; given != noReason() {
			text = given
		}
	}
	ui.Prompt(t.w, ui.Question{Title: "Give a reason…", Label: "The reason, which is kept with the edit:", Text: text, Closed: t.grid.Focus, Answer: func(reason string) error {
		t.lastReason = reason
		return t.w.session.ReplaceFrom(d, editor.GiveReason(d, cells, reason))
	}})
}
