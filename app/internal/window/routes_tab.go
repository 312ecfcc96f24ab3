package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/session"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/editor/canvas"
	"itinera/editor/grid"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/render"
)

// routesTab is where the designer chooses which paths are routes: a matrix of origins against ends, under the plan.
type routesTab struct {
	w        *Window
	content  fyne.CanvasObject
	view     *canvas.View
	viewport *ui.Viewport
	kinds    *widget.Select
	grid     *grid.Grid
	paths    *pathList
	// The buttons that suppress what the cursor is on, or restore it.
	pair, row, column *widget.Button

	matrix  pairMatrix
	station string
	picked  ends
}

var routeKinds = []derive.Kind{derive.Arrival, derive.Departure, derive.Shunting}

func newRoutesTab(w *Window) *routesTab {
	t := &routesTab{w: w, view: canvas.NewView(), grid: grid.New()}
	t.viewport, t.paths = ui.NewViewport(t.view), newPathList(t)
	t.kinds = widget.NewSelect([]string{locale.T("Arrivals"), locale.T("Departures"), locale.T("Shunting routes")}, nil)
	t.kinds.SetSelectedIndex(0)
	t.kinds.OnChanged = func(string) { t.refresh() }
	t.pair, t.row, t.column = widget.NewButton("", nil), widget.NewButton("", nil), widget.NewButton("", nil)
	t.grid.OnSelect = func(cell grid.Position) { t.pick(t.matrix.at(cell)) }
	t.view.OnTap, t.view.OnKey = t.paths.tapped, t.paths.key
	bar := container.NewHScroll(container.NewHBox(ui.Wide(160, t.kinds), t.pair, t.row, t.column))
	below := container.NewHSplit(container.NewBorder(bar, nil, nil, nil, t.grid), t.paths.content)
	below.Offset = 0.58
	split := container.NewVSplit(t.viewport.Content, below)
	split.Offset, t.content = 0.52, split
	t.pick(ends{})
	return t
}

func (t *routesTab) changed(change session.Change) {
	switch change {
	case session.Opened:
		t.picked, t.matrix = ends{}, pairMatrix{}
		t.grid.SetModel(grid.Model{})
		t.pick(ends{})
		t.showPlan()
		t.view.Fit()
	case session.Drawn:
		t.showPlan()
	default:
	}
}

func (t *routesTab) showPlan() {
	t.view.SetScene(render.Scene{Palette: ui.Palette(), Still: &t.w.session.Plan().List})
	t.grid.SetPalette(ui.Palette())
	t.paths.light()
}

// refresh fills the matrix from the project as it stands, and goes back to the pair that was picked.
func (t *routesTab) refresh() {
	if t.w.session.Pending() {
		return
	}
	t.matrix = newPairMatrix(t.w.session.Current(), routeKinds[t.kinds.SelectedIndex()], t.station)
	t.grid.SetModel(t.matrix.model())
	t.paths.notices.refresh()
	if cell, listed := t.matrix.cellOf(t.picked); listed {
		t.grid.Select(cell)
	} else {
		t.grid.Reset()
		t.pick(ends{})
	}
}

// isCurrent reports whether the matrix is of the project as it stands.
func (t *routesTab) isCurrent() bool {
	return t.matrix.design != nil && t.matrix.design == t.w.session.Current()
}

func (t *routesTab) pick(e ends) {
	t.picked = e
	t.offer(t.pair, t.matrix.joins(e), station.Suppression{From: e.from, To: e.to}, "Suppress pair", "Restore pair")
	t.offer(t.row, e.from != "", station.Suppression{From: e.from}, "Suppress row", "Restore row")
	t.offer(t.column, e.to != "", station.Suppression{To: e.to}, "Suppress column", "Restore column")
	t.paths.show(e)
}

// offer has a button suppress some routes or, if they all are suppressed, restore them.
func (t *routesTab) offer(button *widget.Button, possible bool, s station.Suppression, suppress, restore message.Template) {
	label, edit := suppress, editor.Suppress
	if possible && t.matrix.allSuppressed(s) {
		label, edit = restore, editor.Restore
	}
	button.OnTapped = func() { t.apply(func(d *derive.Design) (station.Project, error) { return edit(d, s), nil }) }
	button.SetText(locale.T(label))
	enable(button, possible)
}

func (t *routesTab) apply(edit func(*derive.Design) (station.Project, error)) {
	if !t.isCurrent() {
		t.w.complain(session.ErrOutdated)
		return
	}
	t.w.complain(t.w.session.Apply(func(station.Project) (station.Project, error) { return edit(t.matrix.design) }))
}

func (t *routesTab) ShowStation(name string) {
	t.station = name
	frameStation(t.viewport, t.w.session.Plan(), name)
	t.refresh()
}

// Reveal brings an object into view and, for a signal that routes start at, goes to the first of them.
func (t *routesTab) Reveal(object station.Ref) bool {
	if d := t.matrix.design; t.isCurrent() && object.Kind == station.KindSignal {
		if from := d.RoutesFrom(station.SignalIndex(object.Index)); len(from) > 0 {
			t.goTo(d.Routes[from[0]].Kind, endsOf(d, d.PairOf(from[0])))
		}
	}
	marks := t.w.session.Plan().MarkPlace([]station.Ref{object})
	t.view.SetOverlay(slices.Concat(t.paths.shapes(), marks))
	return t.viewport.Reveal(marks)
}

func (t *routesTab) RevealRoute(name string) bool {
	d := t.w.session.Current()
	r, found := routeNamed(d, name)
	if found {
		t.goTo(d.Routes[r].Kind, endsOf(d, d.PairOf(r)))
		t.paths.pick(max(0, slices.Index(t.matrix.pairs[t.picked].Routes, r)))
	}
	return found
}

func (t *routesTab) goTo(kind derive.Kind, e ends) {
	t.picked, t.kinds.Selected = e, t.kinds.Options[slices.Index(routeKinds, kind)]
	t.kinds.Refresh()
	t.refresh()
}
