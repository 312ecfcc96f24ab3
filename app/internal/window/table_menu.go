package window

import (
	"fyne.io/fyne/v2"

	"itinera/app/internal/ui"
	"itinera/editor/grid"
	"itinera/interlocking/message"
)

// inTables returns a command of the Edit menu that does one thing in the Tables tab, and another elsewhere.
func (w *Window) inTables(action, elsewhere func()) func() {
	return func() {
		if w.tabs.SelectedIndex() != tablesTabIndex {
			elsewhere()
		} else if w.Canvas().Overlays().Top() == nil {
			action()
		}
	}
}

// menuAt returns the menu of a right click on a heading or a cell.
func (t *tablesTab) menuAt(at grid.Position) *fyne.Menu {
	when := func(possible bool, label message.Template, action func()) *fyne.MenuItem {
		i := item(label, action)
		i.Disabled = !possible
		return i
	}
	column, line := at.Column, fyne.NewMenuItemSeparator()
	if at.Row < 0 {
		return fyne.NewMenu("",
			item("Sort ascending", func() { t.sortBy(grid.Sorting{Column: column, Direction: grid.Ascending}) }),
			item("Sort descending", func() { t.sortBy(grid.Sorting{Column: column, Direction: grid.Descending}) }),
			when(t.sorting != grid.Sorting{}, "Back to the printed order", func() { t.sortBy(grid.Sorting{}) }),
			line,
			item("Filter this column…", func() { t.askColumnFilter(column) }),
			when(t.columnFilters[column] != "", "Drop this column's filter", func() { t.filterColumn(column, "") }),
			line,
			item("Select the column", func() {
				t.grid.SelectRange(grid.Range{First: grid.Position{Column: column}, Last: grid.Position{Row: len(t.rows), Column: column}})
			}))
	}
	edited, inTable, text := t.editedCells(), t.table != nil, t.grid.Model().Cell(at.Row, column).Text
	return fyne.NewMenu("",
		when(inTable, "Cut", t.cut), item("Copy", t.copy), when(inTable, "Paste", t.paste),
		when(inTable, "Fill down", t.fillDown), when(inTable, "Delete", t.clear),
		line,
		when(edited != nil, "Revert", t.revert), when(edited != nil, "Give a reason…", func() { t.giveReason(edited) }),
		when(inTable, "Add a comment…", t.w.addComment),
		line,
		when(text != "", "Filter by this value", func() { t.filterColumn(column, text) }),
		when(inTable, "Copy the table with its headings", t.copyTable))
}

func (t *tablesTab) askColumnFilter(column int) {
	ui.Prompt(t.w, ui.Question{
		Title: "Filter this column…", Label: "Keep the rows whose cell holds:", Text: t.columnFilters[column], Closed: t.grid.Focus,
		Answer: func(text string) error {
			t.filterColumn(column, text)
			return nil
		},
	})
}
