package window

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/session"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/editor/grid"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/render"
	"itinera/projects/sheets"
)

// tablesTab shows one table under the plan, and why its entries are there.
type tablesTab struct {
	w       *Window
	content fyne.CanvasObject
	view    *canvas.View
	grid    *grid.Grid
	chooser *widget.Select
	filter  *ui.Entry
	banner  *widget.Label
	showAll *widget.Button
	why     *whyBar

	// design is the one in the grid; table is nil for the matrix.
	design *derive.Design
	table  *table.Table
	// rows lists the table's rows that pass the filters or, for the matrix, its routes.
	rows       []int
	filteredBy []station.Ref
	lastReason string
}

func newTablesTab(w *Window) *tablesTab {
	t := &tablesTab{w: w, view: canvas.NewView(), grid: grid.New(), filter: ui.NewEntry(), banner: ui.Line("")}
	t.why = newWhyBar(t)
	var titles []string
	for _, name := range derive.TableNames() {
		titles = append(titles, derive.Headings(name).Title)
	}
	t.chooser = widget.NewSelect(append(titles, locale.T("Matrix of all conflicts")), nil)
	t.chooser.SetSelectedIndex(0)
	restart := func(string) {
		t.grid.Reset()
		t.refresh()
	}
	t.chooser.OnChanged, t.filter.OnChanged = restart, restart
	t.filter.SetPlaceHolder(locale.T("Filter rows"))
	t.filter.OnSubmitted = func(string) { t.grid.Focus() }
	t.showAll = ui.Button("Show all rows", func() { w.session.Select(nil) })
	t.banner.Importance = widget.DangerImportance
	t.grid.OnSelect, t.grid.OnEdit = func(grid.Position) { t.why.explain() }, t.editCell
	t.view.OnTap = func(p canvas.Pointer) {
		w.session.Select(slices.DeleteFunc([]station.Ref{w.session.Plan().ObjectAt(p.At, p.Tolerance)}, func(r station.Ref) bool { return r == station.Ref{} }))
	}
	bar := container.NewBorder(nil, nil,
		container.NewHBox(ui.Wide(490, t.chooser), ui.Wide(130, t.filter), t.showAll),
		container.NewHBox(ui.Button("Add note…", t.addNote), ui.Button("Add column…", t.addColumn), ui.Button("Add aspect rows…", t.addAspectRows)), t.banner)
	split := container.NewVSplit(t.view, container.NewBorder(bar, t.why.content, nil, nil, t.grid))
	split.Offset = 0.4
	t.content = split
	return t
}

func (t *tablesTab) changed(change session.Change) {
	inSight := t.w.tabs.SelectedIndex() == tablesTabIndex
	switch change {
	case session.Opened:
		t.showPlan()
		t.view.Fit()
		t.grid.Reset()
	case session.Edited:
		t.showPlan()
	case session.Derived:
		if inSight {
			t.refresh()
		}
	case session.Selected:
		if inSight && !slices.Equal(t.filteredBy, t.w.session.Selection()) {
			t.refresh()
		}
	default:
	}
	t.view.SetOverlay(t.w.session.Highlights())
}

func (t *tablesTab) showPlan() {
	t.view.SetScene(render.Scene{Palette: ui.Palette(), Still: &t.w.session.Plan().List, Overlay: t.w.session.Highlights()})
	t.grid.SetPalette(ui.Palette())
}

// refresh fills the grid from the last sound design.
func (t *tablesTab) refresh() {
	s := t.w.session
	if !slices.Equal(t.filteredBy, s.Selection()) {
		t.grid.Reset()
	}
	t.design, t.table, t.rows, t.filteredBy = s.Design(), nil, nil, s.Selection()
	concerns := concerning(t.design, s.Project(), s.Selection())
	t.showAll.Hidden = concerns == nil
	switch t.banner.SetText(""); {
	case t.design == nil:
		t.banner.SetText(locale.T("No tables yet: the design has errors."))
		t.grid.SetModel(grid.Model{})
	case t.chooser.SelectedIndex() == len(derive.TableNames()):
		t.showMatrix(concerns)
	default:
		t.showTable(t.design.Table(derive.TableNames()[t.chooser.SelectedIndex()]), concerns)
	}
	if s.Stale() && t.design != nil {
		t.banner.SetText(locale.T("Stale: the design has errors. These are its last sound tables."))
	}
	t.why.explain()
	t.content.Refresh()
}

func (t *tablesTab) matches(texts ...string) bool {
	wanted := strings.ToLower(strings.TrimSpace(t.filter.Text))
	return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(strings.ToLower(text), wanted) })
}

func (t *tablesTab) showTable(shown *table.Table, concerns *concern) {
	t.table = shown
	texts := make([][]string, len(shown.Rows))
	for i, row := range shown.Rows {
		for _, cell := range row.Cells {
			texts[i] = append(texts[i], cell.String())
		}
		if t.matches(texts[i]...) && (concerns == nil || concerns.row(shown, i)) {
			t.rows = append(t.rows, i)
		}
	}
	rows := t.rows
	model := grid.Model{Rows: len(rows), Frozen: shown.Frozen, Cell: func(row, column int) grid.Cell {
		return grid.Cell{Text: texts[rows[row]][column], Marked: shown.Rows[rows[row]].Cells[column].Edit != nil}
	}}
	for _, column := range shown.Columns {
		model.Columns = append(model.Columns, grid.Column{Heading: column.Heading, Group: column.Group})
	}
	if shown.Frozen == 0 {
		// These rows have no name column, so their keys stand in for one.
		model.Columns, model.Frozen = append([]grid.Column{{Heading: locale.T("Row")}}, model.Columns...), 1
		cell := model.Cell
		model.Cell = func(row, column int) grid.Cell {
			if column == 0 {
				return grid.Cell{Text: shown.Rows[rows[row]].Key}
			}
			return cell(row, column-1)
		}
	}
	t.grid.SetModel(model)
}

// addedColumns is how many columns the grid puts before the table's own.
func (t *tablesTab) addedColumns() int {
	if t.table.Frozen == 0 {
		return 1
	}
	return 0
}

// address returns the table's cell under the cursor, if there is one.
func (t *tablesTab) address() (table.Address, bool) {
	at, ok := t.grid.Cursor()
	if !ok || t.table == nil || at.Column < t.addedColumns() {
		return table.Address{}, false
	}
	return table.Address{Table: t.table.Name, Row: t.rows[at.Row], Column: at.Column - t.addedColumns()}, true
}

func (t *tablesTab) goTo(at table.Address) {
	t.filter.SetText("")
	t.chooser.SetSelectedIndex(slices.Index(derive.TableNames(), at.Table))
	t.grid.Select(grid.Position{Row: at.Row, Column: at.Column + t.addedColumns()})
	t.grid.Focus()
}

// copy puts the rows in view on the clipboard, as a spreadsheet takes them.
func (t *tablesTab) copy() {
	if t.table == nil {
		return
	}
	part := *t.table
	part.Rows = nil
	for _, row := range t.rows {
		part.Rows = append(part.Rows, t.table.Rows[row])
	}
	t.w.app.Clipboard().SetContent(sheets.TabSeparated(&part))
	t.w.Say(message.New("Rows copied: {1}", message.Number(len(part.Rows))))
}
