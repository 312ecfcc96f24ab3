package review

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/editor/canvas"
	"itinera/interlocking/acceptance"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// Walk is the tab in which a reviewer goes through the routes one by one.
type Walk struct {
	Content fyne.CanvasObject
	View    *canvas.View

	host     Host
	design   *derive.Design
	marks    []review.Mark
	current  int
	list     *widget.List
	title    *widget.Label
	summary  *widget.Label
	facts    *fyne.Container
	comment  *ui.Entry
	progress *widget.ProgressBar
	register *register
}

// NewWalk returns the tab, which is empty until it is refreshed.
func NewWalk(host Host) *Walk {
	v := &Walk{
		host: host, View: canvas.NewView(), title: ui.Line(""), summary: widget.NewLabel(""), comment: ui.NewEntry(),
		facts: container.New(layout.NewFormLayout()), progress: widget.NewProgressBar(), register: newRegister(host),
	}
	v.title.TextStyle.Bold = true
	v.comment.SetPlaceHolder(locale.T("Comment on this route"))
	v.list = ui.NewList(func() int { return len(v.marks) }, v.fillLine, v.show)
	v.progress.TextFormatter = func() string { return "" }
	v.View.OnRune = v.typed
	accept, reject := ui.Button("Accept  A", func() { v.typed('a') }), ui.Button("Reject  X", func() { v.typed('x') })
	accept.Importance, reject.Importance = widget.SuccessImportance, widget.DangerImportance
	bar := container.NewBorder(nil, nil,
		container.NewHBox(ui.Button("Previous  P", func() { v.typed('p') }), ui.Button("Next  N", func() { v.typed('n') }), ui.Button("Play a train through", v.play)),
		container.NewHBox(accept, reject), v.comment)
	routes := container.NewHSplit(v.list, container.NewBorder(container.NewVBox(bar, v.title), nil, nil, nil, container.NewVScroll(v.facts)))
	routes.Offset = 0.24
	split := container.NewVSplit(v.View, container.NewAppTabs(
		container.NewTabItem(locale.T("Routes"), routes), container.NewTabItem(locale.T("Register of comments"), v.register.content)))
	split.Offset = 0.4
	v.Content = container.NewBorder(container.NewBorder(nil, nil, v.summary, ui.Button("Export report…", v.export), v.progress), nil, nil, nil, split)
	return v
}

// Refresh shows the project as it stands.
func (v *Walk) Refresh() {
	v.register.refresh()
	v.design, v.marks = soundDesign(v.host), nil
	if v.design != nil {
		v.marks = review.Marks(v.design)
	}
	done, summary := review.Progress(v.marks)
	v.summary.SetText(locale.Say(summary))
	v.progress.SetValue(float64(done) / float64(max(1, len(v.marks))))
	v.View.SetScene(render.Scene{Palette: ui.Palette(), Still: &v.host.Session().Plan().List})
	v.View.Fit()
	v.show(v.current)
}

func (v *Walk) fillLine(i int, line *widget.Label) {
	mark := v.marks[i]
	line.Importance = map[station.Verdict]widget.Importance{station.Accepted: widget.SuccessImportance, station.Rejected: widget.DangerImportance}[mark.Verdict]
	if line.TextStyle.Bold = i == v.current; mark.Lapsed {
		line.Importance = widget.WarningImportance
	}
	line.SetText(v.design.Routes[mark.Route].Label + "   " + locale.Say(mark.Standing()))
}

func (v *Walk) show(i int) {
	v.current, v.facts.Objects = max(0, min(i, len(v.marks)-1)), nil
	defer v.facts.Refresh()
	if v.list.Refresh(); len(v.marks) == 0 {
		v.title.SetText(locale.T("There are no routes to review."))
		return
	}
	mark := v.marks[v.current]
	route := &v.design.Routes[mark.Route]
	v.list.ScrollTo(v.current)
	v.title.SetText(route.Label + ": " + locale.Say(mark.Standing()))
	v.comment.SetText(mark.Comment)
	for _, fact := range review.Dossier(v.design, mark.Route) {
		v.facts.Objects = append(v.facts.Objects, widget.NewLabel(locale.T(fact.Label)), ui.Paragraph(fact.Text))
	}
	lit := v.host.Session().Plan().LightRoute(route)
	v.View.SetOverlay(lit)
	v.View.Reveal(plan.BoundsOf(lit))
}

func (v *Walk) typed(key rune) {
	switch v.View.Focus(); key {
	case 'n':
		v.show(v.current + 1)
	case 'p':
		v.show(v.current - 1)
	case 'a':
		v.mark(station.Accepted)
	case 'x':
		v.mark(station.Rejected)
	}
}

// mark gives the present route its verdict, and goes on to the next.
func (v *Walk) mark(verdict station.Verdict) {
	if len(v.marks) > 0 {
		v.host.Session().Replace(editor.MarkRoute(v.design, v.marks[v.current].Route, verdict, v.comment.Text))
		v.current++
		v.Refresh()
	}
}

func (v *Walk) play() {
	if len(v.marks) > 0 {
		v.host.Play(acceptance.Passage(v.design, v.marks[v.current].Route))
	}
}

func (v *Walk) export() {
	if d := soundDesign(v.host); d != nil {
		v.host.Export("Export report…", v.host.Propose("-review.pdf"), func(path string) ([]message.Message, error) { return actions.WriteReview(d, path) })
	}
}
