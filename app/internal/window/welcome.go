package window

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/assets"
	"itinera/interlocking/message"
	"itinera/projects"
)

func (w *Window) exampleItems() (items []*fyne.MenuItem) {
	for _, name := range projects.ExampleNames() {
		items = append(items, fyne.NewMenuItem(name, func() { w.afterSaving(func() { ui.Report(w, w.session.OpenExample(name)) }) }))
	}
	return items
}

func (w *Window) recentItems() (items []*fyne.MenuItem) {
	for _, path := range w.recentFiles() {
		items = append(items, fyne.NewMenuItem(path, func() { w.afterSaving(func() { w.open(path) }) }))
	}
	return items
}

// showWelcome offers the ways to begin, under the plan. It goes as soon as work begins.
func (w *Window) showWelcome() {
	row := func(heading message.Template, items ...*fyne.MenuItem) fyne.CanvasObject {
		line := container.NewHBox(ui.Wide(130, widget.NewLabel(locale.T(heading))))
		for _, i := range items {
			line.Add(widget.NewButton(filepath.Base(i.Label), i.Action))
		}
		if len(items) == 0 {
			line.Add(widget.NewLabel(locale.T("None yet")))
		}
		return line
	}
	w.tabs.SelectIndex(planTabIndex)
	w.plan.showBelow(container.NewScroll(container.NewVBox(
		widget.NewLabelWithStyle(locale.T("Welcome to Itinera. Click any object of the station above, or begin here."), fyne.TextAlignLeading, fyne.TextStyle{Bold: true}),
		row("Begin", item("New…", w.newProject), item("Open…", w.chooseAndOpen), item("Quick start (Italian)", w.showQuickStart)),
		row("Examples", w.exampleItems()...),
		row("Recent files", w.recentItems()...),
	)))
}

func (w *Window) showQuickStart() {
	text := widget.NewRichTextFromMarkdown(assets.QuickStart)
	text.Wrapping = fyne.TextWrapWord
	size := w.Canvas().Size()
	ui.Offer(w, "Quick start (Italian)", container.NewGridWrap(fyne.NewSize(min(size.Width*0.85, 1000), size.Height*0.75), container.NewVScroll(text)), ui.Choice{Label: "Close"})
}

func (w *Window) helpMenu() *fyne.Menu {
	return fyne.NewMenu(locale.T("Help"), item("Welcome", w.showWelcome), item("Quick start (Italian)", w.showQuickStart), item("About Itinera", func() {
		about := locale.T("Itinera derives, runs and prints the tables of Italian station interlockings. It is a design aid, not a certified tool. MIT licence.")
		ui.Ask(w, "About Itinera", about+"\n\n"+actions.Version(), ui.Choice{Label: "Close"})
	}))
}
