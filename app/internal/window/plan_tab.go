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
	buttons map[rune]*ui.TipButton
	// below holds the findings and the inspector, or else the welcome.
	below     *fyne.Container
	detail    fyne.CanvasObject
	viewport  *ui.Viewport
	findings  *findings
	inspector *inspector
	underlay  underlay
}

func newPlanTab(w *Window) *planTab {
	t := &planTab{w: w, tool: canvas.Tools()[0], buttons: map[rune]*ui.TipButton{}, inspector: newInspector(w)}
	tips := ui.NewTooltips()
	t.drawing = canvas.NewDrawing(t)
	t.drawing.WhenDrawn, t.viewport = w.session.WhenDrawn, ui.NewViewport(t.drawing.View)
	lines := []*fyne.Container{container.NewHBox(), container.NewHBox(), container.NewHBox()}
	for _, tool := range canvas.Tools() {
		t.buttons[tool.Key] = tips.Button(locale.T(tool.Name)+"  "+strings.ToUpper(string(tool.Key)), locale.T(tool.Hint), func() {
			t.drawing.Use(tool)
			t.drawing.Focus()
		})
		lines[tool.Row].Add(t.buttons[tool.Key])
	}
	lines[2].Add(tips.Button(locale.T("Propose joints and signals"), locale.T("Equips all bare track with a first draft (Ctrl+J)."), t.propose))
	lines[2].Add(tips.Button(locale.T("Propose adjacent tracks"), locale.T("Finds the sections that lie side by side, for the codes (Ctrl+Shift+J)."), t.proposeAdjacent))
	t.findings = newFindings(w)
	below := container.NewHSplit(t.findings.content, t.inspector.content)
	below.Offset = 0.36
	t.below, t.detail = container.NewStack(below), below
	split := container.NewVSplit(t.viewport.Content, t.below)
	split.Offset = 0.68
	t.content = container.NewStack(container.NewBorder(container.NewHScroll(container.NewVBox(lines[0], lines[1], lines[2])), nil, nil, nil, split), tips.Layer)
	return t
}

func (t *planTab) showBelow(content fyne.CanvasObject) {
	if t.below.Objects[0] != content {
		t.below.Objects[0] = content
		t.below.Refresh()
	}
}

func (t *planTab) changed(change session.Change) {
	if change != session.Derived {
		t.showBelow(t.detail)
	}
	switch change {
	case session.Opened:
		t.showPlan()
		t.drawing.Fit()
	case session.Edited:
		t.inspector.refresh()
		t.findings.refresh()
	case session.Drawn:
		t.showPlan()
	case session.Derived:
		t.findings.refresh()
	case session.Selected:
		t.inspector.refresh()
	default:
	}
	t.drawing.Light(t.w.session.Highlights())
}

func (t *planTab) showPlan() {
	backdrop, err := t.underlay.backdrop(t.w.session.Project().Drawing, t.w.session.Path())
	t.w.complain(err)
	t.drawing.SetScene(render.Scene{Palette: ui.Palette(), Backdrop: backdrop, Still: &t.Plan().List, Overlay: t.drawing.Scene().Overlay})
}

func (t *planTab) reveal() {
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
	t.buttons[t.tool.Key].Importance = widget.MediumImportance
	t.buttons[t.tool.Key].Refresh()
	t.tool, t.buttons[tool.Key].Importance = tool, widget.HighImportance
	t.buttons[tool.Key].Refresh()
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

func (t *planTab) copy() {
	t.w.app.Clipboard().SetContent(editor.Copy(t.w.session.Project(), t.Selection()))
}

// paste puts the clipboard's track under the pointer, and selects it to be moved.
func (t *planTab) paste() {
	before := t.w.session.Project()
	if !t.Apply(editor.Paste(t.w.app.Clipboard().Content(), t.drawing.Hover())) {
		return
	}
	t.w.session.WhenDrawn(func() {
		t.Select(slices.DeleteFunc(t.everything(), func(ref station.Ref) bool { return projects.Has(before, ref) }))
	})
}
