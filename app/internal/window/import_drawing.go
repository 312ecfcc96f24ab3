package window

import (
	"context"
	"maps"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/cad"
	"itinera/projects/plan"
	"itinera/projects/render"
)

// blockKey, with a block's name after it, is the preference that remembers its meaning.
const blockKey = "block."

var meaningNames = map[cad.Meaning]message.Template{
	"": "No meaning", cad.MainSignal: "Main signal", cad.Meaning(station.Home): "Home signal", cad.Meaning(station.Starter): "Starter",
	cad.Meaning(station.Distant): "Distant signal", cad.Meaning(station.Block): "Block signal", cad.Meaning(station.Shunt): "Shunting signal",
	cad.Joint: "Joint", cad.Derailer: "Derailer", cad.BufferStop: "Buffer stop", cad.LineEnd: "Line end", cad.Ignored: "Leave out",
}

// drawingImporter shows what is understood of a CAD drawing over the original, as the user says what its layers and blocks are.
type drawingImporter struct {
	*importer
	placement cad.Placement
	original  *plan.List
	options   cad.Options
}

func (i *importer) showDrawing(path string) {
	drawing := i.source.Drawing
	d := &drawingImporter{importer: i, placement: drawing.Placement(), options: cad.Options{Layers: drawing.LikelyLayers(), Blocks: map[string]cad.Meaning{}}}
	d.original = drawing.Picture(d.placement)
	scale := ui.NewEntry()
	scale.PlaceHolder, scale.OnChanged = locale.T("Empty for a schematic"), d.setScale
	choices := container.NewVBox(ui.Caption(locale.T("Metres in a unit of the drawing")), scale, ui.Caption(locale.T("Layers that hold the track")))
	for _, layer := range drawing.Layers() {
		choices.Add(d.layerChoice(layer))
	}
	for n, block := range drawing.Blocks() {
		if n == 0 {
			choices.Add(ui.Caption(locale.T("What each block stands for")))
		}
		choices.Add(container.NewGridWithColumns(2, ui.Line(block.String()), d.blockChoice(block.Name)))
	}
	shown := container.NewVSplit(i.view, i.report.list)
	shown.Offset = 0.6
	size := fyne.NewSize(i.Canvas().Size().Width*0.9, i.Canvas().Size().Height*0.7)
	body := container.NewGridWrap(size, ui.Dock(shown, ui.Left, 400, container.NewScroll(ui.Inset(6, choices))))
	trace := func() {
		i.cancel()
		i.session.Start(station.NewProject(i.source.Name()))
		i.layUnder(underlay{path: path, drawing: drawing})
	}
	ui.Offer(i, "Import", body, ui.Choice{Label: "Cancel", Do: func() { i.cancel() }}, ui.Choice{Label: "Trace it by hand", Do: trace}, ui.Choice{Label: "Import", Do: i.accept})
	d.retrace()
	i.view.Fit()
}

func (d *drawingImporter) setScale(text string) {
	scale, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), ",", ".", 1), 64)
	if d.options.Scale = scale; strings.TrimSpace(text) != "" && (err != nil || scale == 0) {
		// Tracing refuses this, and says why.
		d.options.Scale = -1
	}
	d.retrace()
}

func (d *drawingImporter) layerChoice(layer cad.Tally) *widget.Check {
	check := widget.NewCheck(layer.String(), func(chosen bool) {
		if d.options.Layers = slices.DeleteFunc(d.options.Layers, func(name string) bool { return name == layer.Name }); chosen {
			d.options.Layers = append(d.options.Layers, layer.Name)
		}
		d.retrace()
	})
	check.Checked = slices.Contains(d.options.Layers, layer.Name)
	return check
}

func (d *drawingImporter) blockChoice(block string) *widget.Select {
	key, meanings := blockKey+strings.ToUpper(block), append([]cad.Meaning{""}, cad.Meanings()...)
	choice := widget.NewSelect(nil, nil)
	for _, meaning := range meanings {
		choice.Options = append(choice.Options, locale.T(meaningNames[meaning]))
	}
	take := func(index int) {
		if delete(d.options.Blocks, block); index > 0 {
			d.options.Blocks[block] = meanings[index]
		}
	}
	remembered := max(0, slices.Index(meanings, cad.Meaning(d.app.Preferences().String(key))))
	take(remembered)
	choice.Selected, choice.OnChanged = choice.Options[remembered], func(string) {
		take(choice.SelectedIndex())
		d.app.Preferences().SetString(key, string(d.options.Blocks[block]))
		d.retrace()
	}
	return choice
}

func (d *drawingImporter) retrace() {
	d.cancel()
	d.imported = nil
	d.report.say(locale.T("Working…"))
	d.view.SetScene(render.Scene{Palette: ui.Palette(), Still: d.original})
	options := cad.Options{Layers: slices.Clone(d.options.Layers), Blocks: maps.Clone(d.options.Blocks), Scale: d.options.Scale}
	d.cancel = ui.Start(d, nil, func(ctx context.Context, _ func(done, total int)) func() {
		traced, err := d.source.Drawing.Trace(ctx, options)
		if err != nil {
			return func() { d.report.say(locale.Error(err)) }
		}
		understood := traced.Overlay(d.placement)
		imported, err := traced.Import(ctx, d.source.Name())
		var drawn *plan.Plan
		if err == nil {
			drawn = drawImported(imported)
		}
		return func() {
			if d.view.SetOverlay(understood); err != nil {
				d.report.say(locale.Error(err))
				return
			}
			d.imported = &imported
			d.report.show(imported, drawn)
		}
	})
}
