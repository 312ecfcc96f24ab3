package window

import (
	"context"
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
	w        *Window
	content  fyne.CanvasObject
	view     *canvas.View
	grid     *grid.Grid
	chooser  *widget.Select
	filter   *ui.Entry
	banner   *widget.Label
	showAll  *widget.Button
	why      *whyBar
	bar      *fyne.Container
	viewport *ui.Viewport

	// listing is what the grid shows. While loading, another is being made beside the window.
	listing
	loading bool
	cancel  context.CancelFunc
	// wanted is the cell to go to once it is loaded, if any.
	wanted     *table.Address
	station    string
	filteredBy []station.Ref
	lastReason string
}

func newTablesTab(w *Window) *tablesTab {
	t := &tablesTab{w: w, view: canvas.NewView(), grid: grid.New(), filter: ui.NewEntry(), banner: ui.Line(""), cancel: func() {}}
	t.why, t.viewport = newWhyBar(t), ui.NewViewport(t.view)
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
	t.grid.OnSelect, t.grid.OnEdit = func(grid.Position) { t.why.explain() }, t.editCell
	t.view.OnTap = func(p canvas.Pointer) {
		w.session.WhenDrawn(func() {
			w.session.Select(slices.DeleteFunc([]station.Ref{w.session.Plan().ObjectAt(p.At, p.Tolerance)}, func(r station.Ref) bool { return r == station.Ref{} }))
		})
	}
	t.bar = container.NewBorder(nil, nil,
		container.NewHBox(ui.Wide(490, t.chooser), ui.Wide(130, t.filter), t.showAll),
		container.NewHBox(ui.Button("Add note…", t.addNote), ui.Button("Add column…", t.addColumn), ui.Button("Add aspect rows…", t.addAspectRows)), t.banner)
	split := container.NewVSplit(t.viewport.Content, container.NewBorder(t.bar, t.why.content, nil, nil, t.grid))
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
		t.wanted = nil
		t.show(listing{}, grid.Measure(grid.Model{}, 0))
	case session.Edited:
		t.cancel()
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
		t.showAll.Hidden = q.concerns == nil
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
	if q.concerns = concerning(q.design, s.Project(), s.Selection()); t.chooser.SelectedIndex() < len(derive.TableNames()) {
		q.table = derive.TableNames()[t.chooser.SelectedIndex()]
	}
	return q
}

func (t *tablesTab) show(listed listing, measured grid.Measured) {
	t.listing, t.loading = listed, false
	t.grid.SetMeasured(measured)
	t.showStanding()
	if at := t.wanted; at != nil && t.table != nil && t.table.Name == at.Table {
		t.grid.Select(grid.Position{Row: slices.Index(t.rows, at.Row), Column: at.Column + t.addedColumns()})
	} else {
		t.why.explain()
	}
	t.wanted = nil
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
	t.banner.SetText(text)
	t.grid.SetStale(text != "")
	t.bar.Refresh()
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
	if !ok || t.table == nil || at.Column < t.addedColumns() {
		return table.Address{}, false
	}
	return table.Address{Table: t.table.Name, Row: t.rows[at.Row], Column: at.Column - t.addedColumns()}, true
}

func (t *tablesTab) goTo(at table.Address) {
	if d := t.w.session.Design(); d != nil && !isOf(d, d.RowStation(at.Table, at.Row), t.station) {
		t.w.finder.showAllStations()
	}
	t.filter.SetText("")
	t.chooser.SetSelectedIndex(slices.Index(derive.TableNames(), at.Table))
	t.wanted = &at
	t.refresh()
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
