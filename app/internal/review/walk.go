package review

import (
	"context"
	"reflect"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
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
	viewport *ui.Viewport
	// marks are those of design, with any given since.
	design  *derive.Design
	marks   []review.Mark
	current int
	// card is that of the current route, or nil while it is being made. Only a route whose card is in sight can be marked.
	card                  *card
	lit                   []plan.Shape
	stopListing, stopCard context.CancelFunc

	list     *ui.GroupedList
	title    *widget.Label
	summary  *widget.Label
	facts    *fyne.Container
	comment  *ui.Entry
	progress *ui.ProgressBar
	register *register
}

// NewWalk returns the tab, which is empty until it is refreshed.
func NewWalk(host Host) *Walk {
	v := &Walk{
		host: host, View: canvas.NewView(), title: ui.Line(""), summary: widget.NewLabel(""), comment: ui.NewEntry(),
		facts: container.New(layout.NewFormLayout()), progress: ui.NewProgressBar(), register: newRegister(host),
		stopListing: func() {}, stopCard: func() {},
	}
	v.title.TextStyle.Bold = true
	v.comment.SetPlaceHolder(locale.T("Comment on this route"))
	v.list, v.viewport = ui.NewGroupedList(v.picked), ui.NewViewport(v.View)
	v.View.OnRune = v.typed
	accept, reject := ui.Button("Accept  A", func() { v.typed('a') }), ui.Button("Reject  X", func() { v.typed('x') })
	accept.Importance, reject.Importance = widget.SuccessImportance, widget.DangerImportance
	bar := container.NewBorder(nil, nil,
		container.NewHBox(ui.Button("Previous  P", func() { v.typed('p') }), ui.Button("Next  N", func() { v.typed('n') }), ui.Button("Play a train through", v.play)),
		container.NewHBox(accept, reject), v.comment)
	routes := container.NewHSplit(v.list.Content, container.NewBorder(container.NewVBox(bar, v.title), nil, nil, nil, container.NewVScroll(v.facts)))
	routes.Offset = 0.24
	split := container.NewVSplit(v.viewport.Content, container.NewAppTabs(
		container.NewTabItem(locale.T("Routes"), routes), container.NewTabItem(locale.T("Register of comments"), v.register.content)))
	split.Offset = 0.45
	v.Content = container.NewBorder(container.NewBorder(nil, nil, v.summary, ui.Button("Export report…", v.export), v.progress), nil, nil, nil, split)
	return v
}

// Refresh shows the project as it stands.
func (v *Walk) Refresh() {
	v.register.refresh()
	v.stopListing()
	drawn, d := v.host.Session().Plan(), soundDesign(v.host)
	v.View.SetScene(render.Scene{Palette: ui.Palette(), Still: &drawn.List, Overlay: v.lit})
	// After a mark, the reviewer goes on with the routes in sight while they are listed again.
	if d == nil || !sameButForReviews(v.design, d) {
		v.setMarks(nil, nil)
		v.clearCard(locale.T("Working…"))
		v.viewport.Fit()
	}
	if d == nil {
		v.clearCard(locale.T("There are no routes to review."))
		return
	}
	v.stopListing = ui.Prepare(v.host, d, func() func() {
		marks := review.Marks(d)
		return func() {
			fresh := v.design == nil
			if v.setMarks(d, marks); !fresh {
				return
			}
			if passing := v.list.Passing(); len(passing) > 0 && !slices.Contains(passing, v.current) {
				v.current = passing[0]
			}
			v.show(v.current)
		}
	})
}

func sameButForReviews(a, b *derive.Design) bool {
	if a == nil || a == b {
		return a == b
	}
	p, q := a.Pinned(), b.Pinned()
	p.Reviews, q.Reviews = nil, nil
	return reflect.DeepEqual(p, q)
}

func (v *Walk) setMarks(d *derive.Design, marks []review.Mark) {
	v.design, v.marks = d, marks
	done, summary := review.Progress(marks)
	v.summary.SetText(locale.Say(summary))
	v.progress.SetValue(float64(done) / float64(max(1, len(marks))))
	rows := make([]ui.Row, len(marks))
	for i, mark := range marks {
		rows[i] = ui.Row{Text: d.Routes[mark.Route].Label + "   " + locale.Say(mark.Standing()), Station: ui.StationOfRoute(d, mark.Route), Importance: colourOf(mark)}
	}
	if v.list.SetRows(rows); v.card != nil && v.current < len(marks) {
		v.showTitle()
	}
}

func colourOf(mark review.Mark) widget.Importance {
	switch {
	case mark.Lapsed:
		return widget.WarningImportance
	case mark.Verdict == station.Accepted:
		return widget.SuccessImportance
	case mark.Verdict == station.Rejected:
		return widget.DangerImportance
	default:
		return widget.MediumImportance
	}
}

func (v *Walk) showTitle() {
	mark := v.marks[v.current]
	v.title.SetText(v.design.Routes[mark.Route].Label + ": " + locale.Say(mark.Standing()))
}

func (v *Walk) clearCard(title string) {
	v.stopCard()
	v.card, v.lit, v.facts.Objects = nil, nil, nil
	v.facts.Refresh()
	v.title.SetText(title)
	v.View.SetOverlay(nil)
}

// picked shows a route of the list, and gives the keys back to the walk.
func (v *Walk) picked(i int) {
	v.show(i)
	v.View.Focus()
}

func (v *Walk) show(i int) {
	if len(v.marks) == 0 {
		v.clearCard(locale.T("There are no routes to review."))
		return
	}
	v.current = max(0, min(i, len(v.marks)-1))
	d, mark := v.design, v.marks[v.current]
	v.clearCard(d.Routes[mark.Route].Label + ": " + locale.T("Working…"))
	v.list.SetCurrent(v.current)
	v.list.Reveal(v.current)
	v.comment.SetText(mark.Comment)
	v.lit = v.host.Session().Plan().LightRoute(&d.Routes[mark.Route])
	v.View.SetOverlay(v.lit)
	v.viewport.Reveal(v.lit)
	v.stopCard = ui.Prepare(v.host, d, func() func() {
		made := newCard(d, mark.Route)
		return func() { v.showCard(made) }
	})
}

func (v *Walk) showCard(c *card) {
	v.card = c
	v.showTitle()
	for _, fact := range c.facts {
		v.facts.Objects = append(v.facts.Objects, widget.NewLabel(locale.T(fact.Label)), factView(v.host, fact))
	}
	v.facts.Refresh()
}

// neighbour returns the route some places on among those listed, or the present one at either end.
func (v *Walk) neighbour(by int) int {
	passing := v.list.Passing()
	if len(passing) == 0 {
		return v.current
	}
	at := slices.Index(passing, v.current)
	return passing[max(0, min(at+by, len(passing)-1))]
}

func (v *Walk) typed(key rune) {
	if v.View.Focus(); len(v.marks) == 0 {
		return
	}
	switch key {
	case 'n':
		v.show(v.neighbour(1))
	case 'p':
		v.show(v.neighbour(-1))
	case 'a':
		v.mark(station.Accepted)
	case 'x':
		v.mark(station.Rejected)
	}
}

// mark gives the present route its verdict, and goes on to the next.
func (v *Walk) mark(verdict station.Verdict) {
	if v.card == nil {
		return
	}
	next, before := v.neighbour(1), v.host.Session().Project().Reviews
	if ui.Report(v.host, v.host.Session().Apply(v.card.mark(verdict, v.comment.Text))); !reflect.DeepEqual(before, v.host.Session().Project().Reviews) {
		// A listing under way would not have this mark, and another follows the edit.
		v.stopListing()
	}
	v.marks[v.current] = review.Mark{Route: v.card.route, Verdict: verdict, Comment: v.comment.Text}
	v.setMarks(v.design, v.marks)
	v.show(next)
}

func (v *Walk) play() {
	if len(v.marks) > 0 {
		v.host.Play(acceptance.Passage(v.design, v.marks[v.current].Route))
	}
}

func (v *Walk) export() {
	// The last mark may still be on its way.
	v.host.Session().WhenDerived(func() {
		if d := soundDesign(v.host); d != nil {
			v.host.Export("Export report…", v.host.Propose("-review.pdf"), func(path string) ([]message.Message, error) { return actions.WriteReview(d, path) })
		}
	})
}
