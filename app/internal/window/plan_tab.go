package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"itinera/app/internal/session"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/editor/canvas"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// planTab is the drawing with its tools, the findings and the inspector.
type planTab struct {
	w       *Window
	content fyne.CanvasObject
	drawing *canvas.Drawing
	tool    canvas.Tool
	buttons map[rune]*ui.FlatButton
	// drawer lies under the plan, and holds the findings or the welcome while it is open.
	drawer  *fyne.Container
	welcome fyne.CanvasObject
	// docks are the containers of the drawer, the inspector and the chainages.
	docks     []*fyne.Container
	viewport  *ui.Viewport
	findings  *findings
	inspector *inspector
	chainages *chainageList
	underlay  underlay
	changes   *changes
}

const drawerHeight = 196

func newPlanTab(w *Window) *planTab {
	t := &planTab{w: w, tool: canvas.Tools()[0], buttons: map[rune]*ui.FlatButton{}, inspector: newInspector(w), drawer: container.NewStack()}
	t.drawing = canvas.NewDrawing(t)
	t.drawing.WhenDrawn, t.viewport = w.session.WhenDrawn, ui.NewViewport(t.drawing.View)
	t.drawing.Beside = func(work func() func()) { w.Go(func() { w.post(work()) }) }
	t.drawing.OnMenu = func(p canvas.Pointer) { w.session.WhenDrawn(func() { t.showMenu(p) }) }
	hovered := t.drawing.OnHover
	t.drawing.OnHover = func(p canvas.Pointer) {
		hovered(p)
		w.position.SetText(readout(t.Plan(), p))
	}
	t.findings, t.chainages = newFindings(w), newChainageList(w)
	t.drawer.Hide()
	t.changes = newChanges(w)
	middle := ui.Dock(container.NewStack(t.viewport.Content, t.changes.layer), ui.Bottom, drawerHeight, t.drawer)
	t.docks = []*fyne.Container{middle, ui.Dock(middle, ui.Right, inspectorWidth, t.inspector.content)}
	t.docks = append(t.docks, ui.Dock(t.docks[1], ui.Right, chainageListWidth, t.chainages.content))
	t.content = ui.Dock(t.docks[2], ui.Left, 0, t.toolRail())
	return t
}

func (t *planTab) layOut() {
	for _, dock := range t.docks {
		dock.Layout.Layout(dock.Objects, dock.Size())
	}
	t.w.Canvas().Refresh(t.content)
}

// showInDrawer opens the drawer on something, or with nil closes it.
func (t *planTab) showInDrawer(content fyne.CanvasObject) {
	if t.drawer.Objects = nil; content != nil {
		t.drawer.Objects = []fyne.CanvasObject{content}
	}
	setVisible(t.drawer, content != nil)
	t.layOut()
	t.drawer.Refresh()
	t.w.summary.SetActive(content == t.findings.content)
}

func (t *planTab) drawerShows(content fyne.CanvasObject) bool {
	return slices.Contains(t.drawer.Objects, content)
}

func (t *planTab) toggleFindings() {
	if t.w.tabs.SelectedIndex() == planTabIndex && t.drawerShows(t.findings.content) {
		t.showInDrawer(nil)
		return
	}
	t.w.tabs.SelectIndex(planTabIndex)
	t.showInDrawer(t.findings.content)
}

func (t *planTab) toggleInspector() {
	setVisible(t.inspector.content, t.w.tabs.SelectedIndex() != planTabIndex || !t.inspector.content.Visible())
	t.w.tabs.SelectIndex(planTabIndex)
	t.layOut()
}

func (t *planTab) changed(change session.Change) {
	if (change == session.Opened || change == session.Edited) && t.drawerShows(t.welcome) {
		t.showInDrawer(nil)
	}
	switch change {
	case session.Opened:
		t.showPlan()
		t.drawing.Fit()
		t.chainages.refresh()
	case session.Edited:
		t.chainages.refresh()
		t.inspector.refresh()
		t.findings.refresh()
	case session.Drawn:
		t.showPlan()
	case session.Derived:
		t.inspector.showFacts()
		if s := t.w.session; !s.CanUndo() && !s.CanRedo() && s.Current() == nil && len(s.Project().Tracks) > 0 {
			// A file that opens with errors has nothing else to show.
			t.showInDrawer(t.findings.content)
		}
		t.findings.refresh()
	case session.Selected:
		t.inspector.refresh()
	default:
	}
	t.changes.changed(change)
	t.drawing.Light(t.w.session.Highlights())
}

func (t *planTab) showPlan() {
	t.fetchPage()
	backdrop, err := t.underlay.backdrop(t.w.session.Project().Drawing, t.w.session.Path())
	t.w.complain(err)
	t.changes.recolour()
	t.chainages.grid.SetPalette(ui.Palette())
	t.drawing.SetScene(render.Scene{Palette: ui.Palette(), Backdrop: backdrop, Still: &t.Plan().List, Overlay: t.drawing.Scene().Overlay})
}

func (t *planTab) reveal() {
	if !t.inspector.content.Visible() {
		t.toggleInspector()
	}
	if shapes := t.w.session.Highlights(); len(shapes) > 0 {
		t.drawing.Reveal(plan.BoundsOf(shapes))
	}
	t.drawing.Focus()
}

func (t *planTab) ShowStation(name string) {
	t.findings.list.ShowStation(name)
	frameStation(t.viewport, t.Plan(), name)
}

func (t *planTab) Reveal(object station.Ref) bool {
	// What the plan does not draw is in the inspector.
	t.viewport.Reveal(t.Plan().MarkPlace([]station.Ref{object}))
	return true
}

func (t *planTab) RevealRoute(name string) bool {
	r, found := routeNamed(t.w.session.Current(), name)
	if found {
		t.w.session.Select(nil)
		t.w.session.Light(derive.Explanation{Routes: []derive.RouteIndex{r}})
	}
	return found && t.viewport.Reveal(t.w.session.Highlights())
}

func (t *planTab) Plan() *plan.Plan { return t.w.session.Plan() }

func (t *planTab) Selection() []station.Ref { return t.w.session.Selection() }

func (t *planTab) Select(objects []station.Ref) { t.w.session.Select(objects) }

func (t *planTab) Apply(edit editor.Edit) bool {
	t.w.Say(message.New(t.tool.Hint))
	return t.w.complain(t.w.session.Apply(edit))
}

func (t *planTab) AskText(then func(string)) {
	ui.Prompt(t.w, ui.Question{Title: "Text", Label: "The text to write on the plan:", Closed: t.drawing.Focus, Answer: func(text string) error {
		then(text)
		return nil
	}})
}

func (t *planTab) ToolChanged(tool canvas.Tool) {
	t.buttons[t.tool.Key].SetActive(false)
	t.buttons[tool.Key].SetActive(true)
	t.tool = tool
	t.w.Say(message.New(tool.Hint))
}

func (t *planTab) propose() { t.w.session.WhenDrawn(func() { t.Apply(editor.Propose) }) }

func (t *planTab) proposeAdjacent() {
	if t.Apply(editor.ProposeAdjacent) {
		t.w.session.Select(nil)
		t.w.Say(message.New("Pairs of adjacent sections: {1}. The inspector lists them; one that you change is kept.", message.Number(len(t.w.session.Project().Adjacent))))
	}
}

func (t *planTab) everything() []station.Ref { return editor.Within(t.Plan(), t.Plan().Bounds.Grow(1)) }

// mirror turns the selection over, or the whole plan if nothing is selected.
func (t *planTab) mirror(topForBottom bool) {
	selection := t.Selection()
	if len(selection) == 0 {
		selection = t.everything()
	}
	t.Apply(editor.Mirror(selection, topForBottom))
}

func (t *planTab) turnToe() {
	t.Apply(func(p station.Project) (station.Project, error) { return editor.TurnToe(p, t.Selection()), nil })
}

func (t *planTab) copy() {
	if t.chainages.hasFocus() {
		t.chainages.copy()
		return
	}
	t.w.app.Clipboard().SetContent(editor.Copy(t.w.session.Project(), t.Selection()))
}

// paste puts the clipboard's track under the pointer, and selects it to be moved.
func (t *planTab) paste() {
	if t.chainages.hasFocus() {
		t.chainages.paste()
		return
	}
	before := t.w.session.Project()
	if !t.Apply(editor.Paste(t.w.app.Clipboard().Content(), t.drawing.Hover())) {
		return
	}
	t.w.session.WhenDrawn(func() {
		t.Select(slices.DeleteFunc(t.everything(), func(ref station.Ref) bool { return projects.Has(before, ref) }))
	})
}
