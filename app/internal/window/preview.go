package window

import (
	"context"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/render"
	"itinera/projects/sheets"
)

// preview shows a document's sheets as they will be printed.
type preview struct {
	w        *Window
	content  fyne.CanvasObject
	view     *canvas.View
	chooser  *widget.Select
	number   *ui.Entry
	counter  *widget.Label
	progress *ui.ProgressBar
	pages    []*sheets.Page
	current  int
	cancel   context.CancelFunc
	veil     *ui.Veil
	// waiting is a search that was asked for before the sheets were ready.
	waiting func()
	// planOn and split are the choices of export. They last while the window is open.
	planOn sheets.PlanLayout
	split  sheets.Split
}

func newPreview(w *Window) *preview {
	v := &preview{w: w, view: canvas.NewView(), counter: widget.NewLabel(""), progress: ui.NewProgressBar(), cancel: func() {}, veil: ui.NewVeil()}
	v.chooser = widget.NewSelect(nil, nil)
	v.number = ui.NewEntry()
	v.number.OnSubmitted = func(text string) {
		sheet, err := strconv.Atoi(strings.TrimSpace(text))
		if err != nil {
			sheet = v.current + 1
		}
		v.turnTo(sheet - 1)
	}
	export := ui.Button("Export PDF…", func() { w.exportAs("Export PDF…", ".pdf", v.document().ID) })
	export.Importance = widget.HighImportance
	bar := container.NewBorder(nil, nil,
		container.NewHBox(ui.Wide(190, v.chooser), widget.NewButton(" < ", func() { v.turnTo(v.current - 1) }), ui.Wide(56, v.number), v.counter, widget.NewButton(" > ", func() { v.turnTo(v.current + 1) })),
		container.NewHBox(export, ui.Button("Export the document set…", w.exportSet)), v.progress)
	v.content = container.NewBorder(bar, container.NewHBox(ui.Wide(planChooserWidth, planChooser(&v.planOn, func() { w.delivery.refresh() }))), nil, nil, v.view)
	v.turnTo(0)
	return v
}

// document returns the one that is chosen. The first choice is the whole project.
func (v *preview) document() station.Document {
	p := v.w.session.Project()
	if i := v.chooser.SelectedIndex(); i > 0 && i <= len(sheets.Documents(p)) {
		return sheets.Documents(p)[i-1]
	}
	return sheets.Whole(p)
}

func (v *preview) refresh() {
	v.chooser.OnChanged = nil
	picker(v.chooser, append([]string{locale.T("All in one file")}, documentNames(sheets.Documents(v.w.session.Project()))...))
	v.chooser.OnChanged = func(string) {
		v.current = 0
		v.refresh()
	}
	e, document := v.w.exporter(""), v.document()
	v.cancel()
	v.progress.SetValue(0)
	v.progress.Show()
	v.cancel = ui.Start(v.w, v.progress, func(ctx context.Context, progress func(done, total int)) func() {
		e.Progress = progress
		source, warnings, err := e.Source(ctx)
		var pages []*sheets.Page
		if err == nil {
			pages, err = sheets.Preview(ctx, source, document)
		}
		return func() {
			v.progress.Hide()
			if v.pages = pages; v.w.complain(err) && warnings != nil {
				v.w.Say(message.Join("; ", warnings...))
			}
			v.turnTo(v.current)
			if search := v.waiting; search != nil {
				v.waiting = nil
				search()
			}
		}
	})
}

func (v *preview) turnTo(page int) {
	scene := render.Scene{Palette: ui.Palette(), Still: &plan.List{}}
	if v.current = max(0, min(page, len(v.pages)-1)); v.pages != nil {
		scene.Palette, scene.Still, scene.Backdrop = render.Light(), &v.pages[v.current].List, v.pages[v.current].Backdrop
	}
	v.number.SetText(strconv.Itoa(min(v.current+1, len(v.pages))))
	v.counter.SetText("/ " + message.Number(len(v.pages)))
	v.view.SetScene(scene)
	v.view.Fit()
}
