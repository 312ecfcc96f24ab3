package window

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// importReport lists an import's topics, each with a few examples. A click on either marks it on the plan.
type importReport struct {
	list     *ui.ReadingList
	view     *canvas.View
	imported projects.Imported
	drawn    *plan.Plan
	// shown counts, by topic, the subjects that have a row, and picks holds what a click on each row does.
	shown []int
	picks []func()
	// before is the scene of a view that shows something other than the plan until a link is followed.
	before *render.Scene
}

func newImportReport(view *canvas.View) *importReport {
	r := &importReport{view: view}
	r.list = ui.NewReadingList(func(row int) {
		r.list.SetCurrent(row)
		r.picks[row]()
	})
	return r
}

// drawImported draws the plan that a report's links lead to.
func drawImported(imported projects.Imported) *plan.Plan {
	g, _ := station.NewGraph(imported.Project) // An imported project has no errors.
	return plan.Draw(g, plan.Schematic)
}

// say shows a text in the place of a report.
func (r *importReport) say(text string) {
	if r.picks = []func(){func() {}}; r.before != nil {
		r.before = nil
		r.view.Fit()
	}
	r.list.SetRows([]ui.ReadingRow{{Text: text}}, -1)
}

func (r *importReport) show(imported projects.Imported, drawn *plan.Plan) {
	const examples = 3
	r.imported, r.drawn, r.shown = imported, drawn, make([]int, len(imported.Topics))
	for i := range r.shown {
		r.shown[i] = examples
	}
	r.fill()
}

func (r *importReport) fill() {
	const further = 50
	var rows []ui.ReadingRow
	r.picks = nil
	add := func(row ui.ReadingRow, pick func()) { rows, r.picks = append(rows, row), append(r.picks, pick) }
	for _, line := range r.imported.Counts {
		add(ui.ReadingRow{Text: locale.Say(line)}, r.unmark)
	}
	for i, topic := range r.imported.Topics {
		if i == 0 || topic.Weight != r.imported.Topics[i-1].Weight {
			add(ui.ReadingRow{Text: locale.Say(topic.Weight.Heading()), Heading: true}, r.unmark)
		}
		add(topicRow(topic), func() { r.mark(topic.Subjects...) })
		shown := topic.Few(r.shown[i])
		for _, s := range shown {
			row := ui.ReadingRow{Text: locale.Say(s.Label()), Indent: 2}
			if s.Places != nil {
				row.Icon, row.Indent = theme.SearchIcon(), 1
			}
			add(row, func() { r.mark(s) })
		}
		if more := len(topic.Subjects) - len(shown); more > 0 {
			add(ui.ReadingRow{Icon: theme.MoreHorizontalIcon(), Text: locale.T("and {1} more", message.Number(more)), Indent: 1}, func() {
				r.shown[i] += further
				r.fill()
			})
		}
	}
	r.list.SetRows(rows, -1)
}

func topicRow(topic projects.Topic) ui.ReadingRow {
	row := ui.ReadingRow{Icon: theme.InfoIcon(), Text: strings.TrimSuffix(locale.Say(topic.Title()), ": …")}
	if topic.Weight == projects.Grave {
		row.Icon = theme.NewWarningThemedResource(theme.WarningIcon())
	}
	if len(topic.Subjects) > 0 {
		row.Note = message.Number(len(topic.Subjects))
	}
	return row
}

// mark rings subjects on the plan, and brings them into view.
func (r *importReport) mark(subjects ...projects.Subject) {
	const around = 12
	var places []station.Ref
	for _, s := range subjects {
		places = append(places, s.Places...)
	}
	marks := r.drawn.MarkPlace(places)
	if len(marks) == 0 {
		r.unmark()
		return
	}
	if scene := r.view.Scene(); r.before == nil {
		r.before = &scene
	}
	r.view.SetScene(render.Scene{Palette: ui.Palette(), Still: &r.drawn.List, Overlay: marks})
	r.view.Frame(plan.BoundsOf(marks).Grow(around))
}

func (r *importReport) unmark() {
	if r.before != nil {
		r.view.SetScene(*r.before)
		r.view.Fit()
		r.before = nil
	}
}

// showImportReport opens the last import's report again, beside the plan as it was imported.
func (w *Window) showImportReport() {
	if w.lastImport == nil {
		w.Say(message.New("Nothing was imported."))
		return
	}
	r, drawn := newImportReport(canvas.NewView()), drawImported(*w.lastImport)
	r.view.SetScene(render.Scene{Palette: ui.Palette(), Still: &drawn.List})
	r.show(*w.lastImport, drawn)
	size := fyne.NewSize(w.Canvas().Size().Width*0.9, w.Canvas().Size().Height*0.72)
	ui.Offer(w, "Report of the last import", container.NewGridWrap(size, r.besideView()), ui.Choice{Label: "Close"})
	r.view.Fit()
}

func (r *importReport) besideView() fyne.CanvasObject {
	const width = 460
	return ui.Dock(r.view, ui.Right, width, r.list)
}
