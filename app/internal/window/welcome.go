package window

import (
	"path/filepath"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/assets"
	"itinera/interlocking/station"
	"itinera/projects"
)

// example is a project that is built into the program, under its key.
type example struct {
	key     string
	project station.Project
}

var examples = sync.OnceValue(func() (all []example) {
	for _, key := range projects.ExampleNames() {
		text, _ := projects.Example(key)
		if file, err := projects.Read(text); err == nil {
			all = append(all, example{key, file.Project})
		}
	}
	return all
})

func (w *Window) exampleItems() (items []*fyne.MenuItem) {
	for _, e := range examples() {
		items = append(items, fyne.NewMenuItem(e.project.Name, func() { w.afterSaving(func() { ui.Report(w, w.session.OpenExample(e.key)) }) }))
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
	const mostRecent = 4
	cards := container.NewGridWithRows(1)
	for i, open := range w.exampleItems() {
		picture := ui.NewThumbnail(120, 70)
		picture.SetProject(examples()[i].project)
		picture.OnTapped = open.Action
		cards.Add(ui.Inset(3, container.NewBorder(nil, ui.Link(open.Label, open.Action), nil, nil, picture)))
	}
	recent := container.NewHBox()
	if files := w.recentItems(); len(files) > 0 {
		recent.Add(ui.Caption(locale.T("Recent files")))
		for _, file := range files[:min(mostRecent, len(files))] {
			recent.Add(ui.Link(filepath.Base(file.Label), file.Action))
		}
	}
	begin := ui.Button("New station from a template…", w.newProject)
	begin.Importance = widget.HighImportance
	head := container.NewBorder(nil, nil,
		widget.NewLabelWithStyle(locale.T("Welcome to Itinera. Open an example, or begin a station."), fyne.TextAlignLeading, fyne.TextStyle{Bold: true}),
		container.NewHBox(begin, ui.Button("Open…", w.chooseAndOpen), ui.Button("Quick start (Italian)", w.showQuickStart),
			w.button("close", "Close", "", func() { w.plan.showInDrawer(nil) })))
	w.plan.welcome = container.NewHScroll(ui.Inset(6, container.NewBorder(head, recent, nil, nil, cards)))
	w.tabs.SelectIndex(planTabIndex)
	w.plan.showInDrawer(w.plan.welcome)
}

func (w *Window) showQuickStart() {
	size := w.Canvas().Size()
	ui.Offer(w, "Quick start (Italian)", container.NewGridWrap(fyne.NewSize(min(size.Width*0.85, 1000), min(size.Height*0.75, 500)), ui.Article(assets.QuickStart)), ui.Choice{Label: "Close"})
}

// showTutorial opens a window of its own, so that the steps can be followed in this one.
func (w *Window) showTutorial() {
	page := w.app.NewWindow(locale.T("Tutorial (Italian)"))
	page.SetContent(ui.Article(assets.Tutorial))
	page.Resize(fyne.NewSize(520, 640))
	page.Show()
}

func (w *Window) helpMenu() *fyne.Menu {
	return fyne.NewMenu(locale.T("Help"), item("Welcome", w.showWelcome), item("Quick start (Italian)", w.showQuickStart), item("Tutorial (Italian)", w.showTutorial), item("About Itinera", func() {
		about := locale.T("Itinera derives, runs and prints the tables of Italian station interlockings. It is a design aid, not a certified tool. MIT licence.")
		ui.Ask(w, "About Itinera", about+"\n\n"+actions.Version(), ui.Choice{Label: "Close"})
	}))
}
