package window

import (
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/message"
	"itinera/projects"
	"itinera/projects/osm"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// importer previews what a railML file or a map would give, with its report.
type importer struct {
	*Window
	source   actions.Source
	view     *canvas.View
	report   *importReport
	cancel   context.CancelFunc
	imported *projects.Imported
}

func (w *Window) importFile(path string) {
	w.busy(func(context.Context, func(done, total int)) func() {
		source, err := actions.ReadSource(path)
		return func() {
			i := &importer{Window: w, source: source, view: canvas.NewView(), cancel: func() {}}
			i.report = newImportReport(i.view)
			switch {
			case err != nil:
				ui.Report(w, err)
			case source.Drawing != nil:
				i.showDrawing(path)
			default:
				i.show()
			}
		}
	})
}

func (i *importer) show() {
	var top fyne.CanvasObject
	if i.source.Map != nil {
		area, whole := ui.NewEntry(), locale.T("The whole map")
		area.PlaceHolder = locale.T("Or an area, then Enter: west,south,east,north")
		area.OnSubmitted = func(text string) { i.preview(osm.Cut{Area: text}) }
		stations := widget.NewSelect(append([]string{whole}, i.source.Map.Stations()...), nil)
		stations.Selected, stations.OnChanged = whole, func(name string) {
			if name == whole {
				name = ""
			}
			i.preview(osm.Cut{Station: name})
		}
		top = container.NewBorder(nil, nil, ui.Wide(280, stations), nil, area)
	}
	body := i.report.besideView()
	sized := container.NewGridWrap(fyne.NewSize(i.Canvas().Size().Width*0.9, i.Canvas().Size().Height*0.7), container.NewBorder(top, nil, nil, nil, body))
	ui.Offer(i, "Import", sized, ui.Choice{Label: "Cancel", Do: func() { i.cancel() }}, ui.Choice{Label: "Import", Do: i.accept})
	i.preview(osm.Cut{})
}

func (i *importer) preview(cut osm.Cut) {
	i.cancel()
	i.imported = nil
	i.report.say(locale.T("Working…"))
	i.view.SetScene(render.Scene{Palette: ui.Palette(), Still: &plan.List{}})
	i.cancel = ui.Start(i, nil, func(ctx context.Context, _ func(done, total int)) func() {
		imported, err := i.source.Import(ctx, cut)
		if err != nil {
			return func() { i.report.say(locale.Say(message.From(err))) }
		}
		drawn := drawImported(imported)
		return func() {
			i.imported = &imported
			i.report.show(imported, drawn)
			i.view.SetScene(render.Scene{Palette: ui.Palette(), Still: &drawn.List})
			i.view.Fit()
		}
	})
}

func (i *importer) accept() {
	if i.cancel(); i.imported == nil {
		i.Say(message.New("Nothing was imported."))
		return
	}
	i.session.Start(i.imported.Project)
	i.lastImport = i.imported
	i.Say(i.imported.Report[0])
}
