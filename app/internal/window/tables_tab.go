package window

import (
	"context"
	"maps"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/session"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/editor/grid"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/render"
)

// tablesTab shows one table under the plan, and why its entries are there.
type tablesTab struct {
	w          *Window
	content    fyne.CanvasObject
	view       *canvas.View
	grid       *grid.Grid
	chooser    *tableList
	notice     *editNotice
	onlyMarked *widget.Check
	filter     *ui.Entry
	banner     *widget.Label
	showAll    *widget.Button
	why        *whyBar
	bar        *fyne.Container
	viewport   *ui.Viewport

	// listing is what the grid shows. While loading, another is being made beside the window.
	listing
	loading bool
	cancel  context.CancelFunc
	// wanted is the cell to go to once it is loaded, if any.
	wanted  *table.Address
	station string
	// sorting and columnFilters are of the table in sight, by the grid's columns.
	sorting       grid.Sorting
	columnFilters map[int]string
	filteredBy    []station.Ref
	// keptTo names filteredBy, if the tables speak of any of it.
	keptTo     string
	lastReason string
}

func newTablesTab(w *Window) *tablesTab {
	t := &tablesTab{w: w, view: canvas.NewView(), grid: grid.New(), filter: ui.NewEntry(), banner: ui.Line(""), cancel: func() {}}
	t.why, t.viewport = newWhyBar(t), ui.NewViewport(t.view)
	t.chooser, t.notice = newTableList(t.tableChosen), newEditNotice(t)
	t.filter.OnChanged = func(string) { t.rearrange() }
	t.filter.OnEscape = func() { t.filter.SetText("") }
	t.onlyMarked = widget.NewCheck(locale.T("Edited or commented"), func(bool) { t.rearrange() })
	t.filter.SetPlaceHolder(locale.T("Filter rows"))
	t.filter.OnSubmitted = func(string) { t.grid.Focus() }
	t.showAll = ui.Button("Show all rows", func() {
		t.dropFilters()
		w.session.Select(nil)
		t.rearrange()
	})
	t.grid.OnSelect, t.grid.OnEdit = func(grid.Position) { t.why.explain() }, t.editCell
	t.grid.OnExtend, t.grid.OnDelete, t.grid.OnMenu = t.why.offer, t.clear, t.menuAt
	t.grid.OnHeading = func(column int) { t.sortBy(t.sorting.After(column)) }
	t.view.OnTap = func(p canvas.Pointer) {
		w.session.WhenDrawn(func() {
			w.session.Select(slices.DeleteFunc([]station.Ref{w.session.Plan().ObjectAt(p.At, p.Tolerance)}, func(r station.Ref) bool { return r == station.Ref{} }))
		})
	}
	add := widget.NewButtonWithIcon(locale.T("Add to the table"), theme.ContentAddIcon(), nil)
	add.OnTapped = func() {
		menu := fyne.NewMenu("", item("Add note…", t.addNote), item("Add column…", t.addColumn), item("Add aspect rows…", t.addAspectRows))
		widget.ShowPopUpMenuAtRelativePosition(menu, w.Canvas(), fyne.NewPos(0, add.Size().Height), add)
	}
	t.bar = container.NewBorder(nil, nil, container.NewHBox(ui.Wide(170, t.filter), t.onlyMarked, t.showAll), add, t.banner)
	split := container.NewVSplit(t.viewport.Content, container.NewBorder(t.bar, container.NewVBox(t.notice.content, t.why.content), nil, nil, t.grid))
	split.Offset = 0.36
	beside := container.NewHSplit(t.chooser.list, split)
	beside.Offset = 0.2
	t.content = beside
	return t
}

func (t *tablesTab) changed(change session.Change) {
	inSight := t.w.tabs.SelectedIndex() == tablesTabIndex
	switch change {
	case session.Opened:
		t.showPlan()
		t.view.Fit()
		t.grid.Reset()
		t.wanted, t.sorting, t.columnFilters = nil, grid.Sorting{}, nil
		t.show(listing{}, grid.Measure(grid.Model{}, 0))
	case session.Edited:
		t.cancel()
		t.notice.content.Hide()
		t.loading = false
		t.showStanding()
	case session.Drawn:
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

// refresh fills the grid from the last sound design. The rows in sight stay, faded, until the new ones are made.
func (t *tablesTab) refresh() {
	s := t.w.session
	if !slices.Equal(t.filteredBy, s.Selection()) {
		t.grid.Reset()
	}
	t.cancel()
	if t.loading, t.filteredBy = !s.Pending(), s.Selection(); t.loading {
		q, width := t.query(), t.grid.Size().Width
		if t.keptTo = ""; q.concerns != nil {
			t.keptTo = selectionTitle(s.Project(), s.Selection())
		}
		t.showAll.Hidden = q.concerns == nil && q.text == "" && len(q.columns) == 0 && !q.onlyMarked
		t.cancel = ui.Start(t.w, nil, func(ctx context.Context, _ func(done, total int)) func() {
			listed, model := q.list(ctx)
			measured := grid.Measure(model, width)
			return func() { t.show(listed, measured) }
		})
	}
	t.showStanding()
}

func (t *tablesTab) query() query {
	s := t.w.session
	q := query{design: s.Design(), text: strings.ToLower(strings.TrimSpace(t.filter.Text)), station: t.station}
	q.table, q.concerns = t.chooser.chosen, concerning(q.design, s.Project(), s.Selection())
	q.sorting, q.columns, q.onlyMarked = t.sorting, maps.Clone(t.columnFilters), t.onlyMarked.Checked
	return q
}

func (t *tablesTab) tableChosen() {
	t.sorting, t.columnFilters = grid.Sorting{}, nil
	t.notice.content.Hide()
	t.grid.Reset()
	t.refresh()
	t.grid.Focus()
}

// rearrange shows the table from its start, after a change of what is asked of it.
func (t *tablesTab) rearrange() {
	t.grid.Deselect()
	t.refresh()
}

func (t *tablesTab) dropFilters() {
	t.columnFilters = nil
	t.filter.SetText("")
	t.onlyMarked.SetChecked(false)
}

func (t *tablesTab) sortBy(sorting grid.Sorting) {
	t.sorting = sorting
	t.rearrange()
}

func (t *tablesTab) filterColumn(column int, text string) {
	if t.columnFilters == nil {
		t.columnFilters = map[int]string{}
	}
	if t.columnFilters[column] = text; text == "" {
		delete(t.columnFilters, column)
	}
	t.rearrange()
}

func (t *tablesTab) show(listed listing, measured grid.Measured) {
	if t.table != nil && !slices.Equal(t.rows, listed.rows) {
		// An edit has moved rows in a sorted or filtered table: the selection would now be of others.
		t.followRow(listed.rows)
	}
	t.listing, t.loading = listed, false
	t.grid.SetMeasured(measured)
	t.chooser.mark(listed.marks)
	t.showStanding()
	if at := t.wanted; at != nil && t.table != nil && t.table.Name == at.Table && slices.Contains(t.rows, at.Row) {
		t.grid.Select(grid.Position{Row: slices.Index(t.rows, at.Row), Column: at.Column + t.addedColumns()})
	} else {
		t.why.explain()
	}
	t.wanted = nil
}

// followRow has the cursor keep to its cell if that is among the rows to come.
func (t *tablesTab) followRow(rows []int) {
	if at, ok := t.address(); ok && t.wanted == nil && slices.Contains(rows, at.Row) {
		t.wanted = &at
	}
	t.grid.Deselect()
}

// showStanding says whether the grid is of the project as it stands, and fades it if not.
func (t *tablesTab) showStanding() {
	s, text := t.w.session, ""
	switch t.banner.Importance = widget.DangerImportance; {
	case s.Pending() || t.loading:
		text, t.banner.Importance = locale.T("Updating…"), widget.WarningImportance
	case t.design == nil:
		text = locale.T("No tables yet: the design has errors.")
	case t.design != s.Current():
		text = locale.T("Stale: the design has errors. These are its last sound tables.")
	}
	if t.grid.SetStale(text != ""); text == "" && t.table != nil {
		text, t.banner.Importance = t.whatIsListed()
	}
	t.banner.SetText(text)
	t.bar.Refresh()
}

// whatIsListed counts the rows if some are left out, and names the selection on the plan if that is what leaves them out.
func (t *tablesTab) whatIsListed() (string, widget.Importance) {
	shown, all := message.Number(len(t.rows)), message.Number(len(t.table.Rows))
	switch {
	case t.keptTo != "":
		return locale.T("Only the rows of: {1} ({2} of {3})", t.keptTo, shown, all), widget.HighImportance
	case shown != all:
		return locale.T("Rows shown: {1} of {2}", shown, all), widget.MediumImportance
	default:
		return "", widget.MediumImportance
	}
}

func (t *tablesTab) ShowStation(name string) {
	frameStation(t.viewport, t.w.session.Plan(), name)
	t.station = name
	t.grid.Reset()
	t.refresh()
}

func (t *tablesTab) Reveal(object station.Ref) bool {
	return t.viewport.Reveal(t.w.session.Plan().MarkPlace([]station.Ref{object}))
}

// RevealRoute goes to the route's row in the table in sight or, if that has none, in the table of routes.
func (t *tablesTab) RevealRoute(name string) bool {
	d := t.w.session.Design()
	r, found := routeNamed(d, name)
	if !found {
		return false
	}
	at := d.RouteCell(r)
	for row := 0; t.design == d && t.table != nil && row < len(t.table.Rows); row++ {
		if routes := d.RowRoutes(t.table.Name, row); len(routes) > 0 && routes[0] == r {
			at = table.Address{Table: t.table.Name, Row: row}
			break
		}
	}
	t.w.ShowCell(at)
	return true
}

// address returns the table's cell under the cursor, if there is one.
func (t *tablesTab) address() (table.Address, bool) {
	at, ok := t.grid.Cursor()
	if !ok {
		return table.Address{}, false
	}
	return t.addressOf(at)
}

func (t *tablesTab) goTo(at table.Address) {
	if d := t.w.session.Design(); d != nil && !isOf(d, d.RowStation(at.Table, at.Row), t.station) {
		t.w.finder.showAllStations()
	}
	t.dropFilters()
	t.chooser.choose(at.Table)
	t.wanted = &at
	t.refresh()
	t.grid.Focus()
}
