// Package window is the program's window: its tabs, menus and files.
package window

import (
	"cmp"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"

	"itinera/app/internal/locale"
	"itinera/app/internal/panel"
	"itinera/app/internal/review"
	"itinera/app/internal/session"
	"itinera/app/internal/ui"
	"itinera/assets"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// The tabs, in order.
const (
	planTabIndex = iota
	routesTabIndex
	tablesTabIndex
	panelTabIndex
	reviewTabIndex
	checksTabIndex
	deliveryTabIndex
)

// Window is the main window, on one open project.
type Window struct {
	fyne.Window
	app     fyne.App
	session *session.Session
	// post runs a function on the window's goroutine.
	post func(func())
	// systemChooser is off in tests, which must open no dialog of the desktop.
	systemChooser bool
	// lastImport is kept for its report.
	lastImport *projects.Imported

	tabs     *ui.Tabs
	plan     *planTab
	routes   *routesTab
	tables   *tablesTab
	panel    *panel.Panel
	walk     *review.Walk
	tests    *review.Tests
	proof    *review.Proof
	audit    *review.Audit
	compare  *review.Compare
	delivery *deliveryTab

	statusBar
	toolbar *toolbar
	tips    ui.Tooltips

	checks *container.AppTabs
	finder *finder
	// menuDrawing holds the layers that the menu has ticked.
	menuDrawing station.Drawing
	// veil lies over the tabs that show only what is derived, while that is pending.
	veil *ui.Veil
}

// newWindow returns a window with nothing in it until it is built.
func newWindow(app fyne.App, post func(func()), recoveryFolder string) *Window {
	locale.SpeakPlainly(true)
	w := &Window{Window: app.NewWindow("Itinera"), app: app, post: post, session: session.New(post, recoveryFolder)}
	w.session.OnAutosaveFailure(func(err error) { w.Say(message.Compose("Autosave failed: {1}", message.From(err))) })
	w.session.RunWith(w.Go)
	w.SetIcon(fyne.NewStaticResource("itinera.png", assets.Icon))
	w.applyTheme()
	w.SetMaster()
	w.SetPadded(false)
	w.SetCloseIntercept(w.quit)
	w.SetOnDropped(w.dropped)
	w.Canvas().AddShortcut(&desktop.CustomShortcut{KeyName: fyne.KeyZ, Modifier: fyne.KeyModifierShortcutDefault | fyne.KeyModifierShift},
		func(fyne.Shortcut) { w.session.Redo() })
	w.Resize(fyne.NewSize(1340, 700))
	return w
}

// furnish builds the window for the first time.
func (w *Window) furnish() {
	w.build()
	w.app.Settings().AddListener(func(fyne.Settings) { w.recolour() })
}

// build makes all that the window shows, in the language in use.
func (w *Window) build() {
	translateToolkit()
	w.session.ForgetListeners()
	if w.panel != nil {
		w.stopViews()
	}
	w.tips = ui.NewTooltips()
	w.statusBar = newStatusBar(w)
	w.plan, w.routes, w.tables, w.panel = newPlanTab(w), newRoutesTab(w), newTablesTab(w), panel.New(w)
	w.walk, w.tests, w.proof = review.NewWalk(w), review.NewTests(w), review.NewProof(w)
	w.audit, w.compare, w.delivery = review.NewAudit(w), review.NewCompare(w), newDeliveryTab(w)
	w.finder, w.veil = newFinder(w), ui.NewVeil()
	w.walk.Follow(w.proof)
	typed := w.walk.View.OnRune
	w.walk.View.OnRune = func(key rune) {
		// The veil takes clicks, but not keys.
		if !w.veil.Visible() {
			typed(key)
		}
	}
	w.checks = container.NewAppTabs(
		container.NewTabItem(locale.T("Proof"), w.proof.Content), container.NewTabItem(locale.T("Acceptance test"), w.tests.Content),
		container.NewTabItem(locale.T("Audit"), w.audit.Content), container.NewTabItem(locale.T("Compare"), w.compare.Content))
	w.checks.OnSelected = func(*container.TabItem) {
		w.hintAtCheck()
		w.finder.catchUp()
	}
	w.tabs = ui.NewTabs(
		container.NewTabItem(locale.T("Plan"), w.plan.content),
		container.NewTabItem(locale.T("Routes"), w.routes.content),
		container.NewTabItem(locale.T("Tables"), w.tables.content),
		container.NewTabItem(locale.T("Simulation"), w.panel.Content),
		container.NewTabItem(locale.T("Review"), w.walk.Content),
		container.NewTabItem(locale.T("Verification"), w.checks),
		container.NewTabItem(locale.T("Delivery"), w.delivery.content),
	)
	w.tabs.OnSelected, w.toolbar = w.tabChanged, newToolbar(w)
	body := ui.Dock(ui.Dock(w.veil.Over(w.tabs.Content), ui.Top, 0, w.toolbar.content), ui.Bottom, 0, w.bar)
	w.SetContent(container.NewStack(body, w.tips.Layer))
	w.Canvas().SetOnTypedRune(func(r rune) {
		if w.tabs.SelectedIndex() == planTabIndex && w.Canvas().Overlays().Top() == nil {
			w.plan.drawing.TypedRune(r)
		}
	})
	w.session.Listen(w.changed)
	w.changed(session.Opened)
	if w.changed(session.Edited); !w.session.Pending() {
		w.changed(session.Derived)
	}
	w.tabChanged()
}

// stopViews ends all that they do in the background.
func (w *Window) stopViews() {
	w.panel.SetActive(false)
	w.delivery.preview.cancel()
	w.tables.cancel()
	w.routes.paths.cancel()
	w.tests.Forget()
	w.proof.Forget()
}

func (w *Window) changed(change session.Change) {
	w.plan.changed(change)
	w.routes.changed(change)
	w.tables.changed(change)
	switch change {
	case session.Opened, session.Saved:
		w.remember(w.session.Path())
		w.SetMainMenu(w.menu())
	case session.Derived:
		w.proof.Repaint()
		w.tests.Repaint()
		w.proof.DesignChanged()
		w.showDerived()
	case session.Edited:
		w.toolbar.refresh()
		if drawing := w.session.Project().Drawing; drawing != w.menuDrawing {
			w.menuDrawing = drawing
			w.SetMainMenu(w.menu())
		}
		w.audit.Forget()
		w.compare.Forget()
		w.tests.Forget()
		w.proof.Forget()
		w.showPending()
	default:
	}
	w.finder.changed(change)
	title := cmp.Or(w.session.Project().Name, locale.T("New station"))
	if path := w.session.Path(); path != "" {
		title += " (" + filepath.Base(path) + ")"
	}
	if w.session.Modified() {
		title = "* " + title
	}
	w.SetTitle(title + " – Itinera")
}

// showPending marks all that waits for the derivation, or takes the marks away.
func (w *Window) showPending() {
	pending, tab := w.session.Pending(), w.tabs.SelectedIndex()
	w.summarise()
	// A reviewer's mark changes no route, so the walk goes on meanwhile.
	w.veil.Lower(pending && (tab == routesTabIndex || tab == panelTabIndex || tab == checksTabIndex || tab == reviewTabIndex && !w.session.OnlyMarked()))
	if w.delivery.preview.veil.Lower(pending); pending {
		w.panel.SetActive(false)
		w.delivery.preview.cancel()
	}
}

// showDerived brings the tab in sight up to date, if the derivation is there.
func (w *Window) showDerived() {
	if w.showPending(); w.session.Pending() {
		return
	}
	switch w.panel.SetActive(w.tabs.SelectedIndex() == panelTabIndex); w.tabs.SelectedIndex() {
	case routesTabIndex:
		w.routes.refresh()
	case reviewTabIndex:
		w.walk.Refresh()
	case deliveryTabIndex:
		w.delivery.refresh()
	}
}

// derived returns an action that is put off until the derivation is there.
func (w *Window) derived(action func()) func() {
	return func() {
		ui.CommitTyping(w)
		w.session.WhenDerived(action)
	}
}

func (w *Window) tabChanged() {
	w.position.SetText("")
	switch w.tabs.SelectedIndex() {
	case planTabIndex:
		w.plan.ToolChanged(w.plan.tool)
		w.Canvas().Focus(w.plan.drawing.View)
	case routesTabIndex:
		w.Say(message.New("Pick a pair. For another path, click the points that it must take: once for reverse, twice for normal. Escape frees them."))
		w.Canvas().Focus(w.routes.grid)
	case panelTabIndex:
		w.Canvas().Focus(w.panel.View)
	case tablesTabIndex:
		w.tables.refresh()
		w.Say(message.New("Pick a cell to see why it is there. Type, or press Enter, to edit it."))
		w.Canvas().Focus(w.tables.grid)
	case reviewTabIndex:
		w.Say(message.New("Green is the path, dashed orange the exit zone, and purple rings the flank points."))
		w.Canvas().Focus(w.walk.View)
	case checksTabIndex:
		w.hintAtCheck()
	case deliveryTabIndex:
		w.Say(message.New("Fill in the title block, choose the documents, and export them. The wheel zooms the preview."))
		w.delivery.fill()
	}
	w.showDerived()
	w.finder.catchUp()
}

func (w *Window) hintAtCheck() {
	switch w.checks.Selected().Content {
	case w.proof.Content:
		w.Say(message.New("A failure can be played on the panel, and a reservation accepted with a reason."))
	case w.tests.Content:
		w.Say(message.New("Pick a line to light its route, or play it on the panel."))
	default:
		w.Say(message.New("Pick a line to read it whole, and to go to its place."))
	}
}

func (w *Window) recolour() {
	w.plan.showPlan()
	w.routes.showPlan()
	w.tables.showPlan()
	w.proof.Repaint()
	w.tests.Repaint()
	if w.tabs.SelectedIndex() == reviewTabIndex {
		w.showDerived()
	}
}

// Session returns the open project.
func (w *Window) Session() *session.Session { return w.session }

// UsesSystemChooser reports whether files are asked for in the desktop's own dialog, where it has one.
func (w *Window) UsesSystemChooser() bool { return w.systemChooser }

// Post runs a function on the window's goroutine.
func (w *Window) Post(f func()) { w.post(f) }
