package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

func item(label message.Template, action func()) *fyne.MenuItem {
	return fyne.NewMenuItem(locale.T(label), action)
}

func keyed(label message.Template, key fyne.KeyName, more fyne.KeyModifier, action func()) *fyne.MenuItem {
	i := item(label, action)
	i.Shortcut = &desktop.CustomShortcut{KeyName: key, Modifier: fyne.KeyModifierShortcutDefault | more}
	return i
}

func submenu(label message.Template, items ...*fyne.MenuItem) *fyne.MenuItem {
	i := item(label, nil)
	if i.Disabled = len(items) == 0; !i.Disabled {
		i.ChildMenu = fyne.NewMenu("", items...)
	}
	return i
}

// editing makes an item whose shortcut goes to a text entry while one has the keyboard.
func (w *Window) editing(label message.Template, shortcut fyne.Shortcut, action func()) *fyne.MenuItem {
	i := item(label, func() {
		if entry, ok := w.Canvas().Focused().(fyne.Shortcutable); ok {
			entry.TypedShortcut(shortcut)
		} else if w.Canvas().Overlays().Top() == nil {
			action()
		}
	})
	i.Shortcut = shortcut
	return i
}

func (w *Window) menu() *fyne.MainMenu {
	return fyne.NewMainMenu(w.fileMenu(), w.editMenu(), fyne.NewMenu(locale.T("Design"), w.plan.changeItems()...), w.stationMenu(), w.viewMenu(), w.helpMenu())
}

func (w *Window) fileMenu() *fyne.Menu {
	export := func(label message.Template, extension string) *fyne.MenuItem {
		return item(label, w.derived(func() { w.exportAs(label, extension, "") }))
	}
	quit := keyed("Quit", fyne.KeyQ, 0, w.quit)
	quit.IsQuit = true
	return fyne.NewMenu(locale.T("File"),
		keyed("New…", fyne.KeyN, 0, w.newProject),
		keyed("Open…", fyne.KeyO, 0, w.chooseAndOpen),
		submenu("Recent files", w.recentItems()...),
		submenu("Examples", w.exampleItems()...),
		item("Report of the last import", w.showImportReport),
		fyne.NewMenuItemSeparator(),
		keyed("Save", fyne.KeyS, 0, func() { w.save(func() {}) }),
		keyed("Save as…", fyne.KeyS, fyne.KeyModifierShift, func() { w.saveAs(func() {}) }),
		keyed("Export PDF…", fyne.KeyE, 0, w.derived(func() { w.exportAs("Export PDF…", ".pdf", "") })),
		keyed("Export the document set…", fyne.KeyE, fyne.KeyModifierShift, w.derived(w.exportSet)),
		item("Print an issued revision…", func() { w.reprint("") }),
		submenu("Export as", export("Tables, XLSX…", ".xlsx"), export("The table in view, CSV…", ".csv"),
			export("Plan, SVG…", ".svg"), export("Plan, PNG…", ".png"), export("Plan, DXF…", ".dxf"), export("railML 3.2…", ".railml")),
		fyne.NewMenuItemSeparator(),
		item("Merge another copy…", w.chooseAndMerge),
		item("Send the register, XLSX…", w.derived(w.sendRegister)),
		item("Take in replies, XLSX…", w.chooseReplies),
		fyne.NewMenuItemSeparator(),
		quit,
	)
}

func (w *Window) editMenu() *fyne.Menu {
	clipboard, t := w.app.Clipboard(), w.plan
	onPlan := func(action func()) func() {
		return func() {
			if w.tabs.SelectedIndex() == planTabIndex {
				w.session.WhenDrawn(action)
			}
		}
	}
	return fyne.NewMenu(locale.T("Edit"),
		w.editing("Undo", &fyne.ShortcutUndo{}, w.undo),
		w.editing("Redo", &fyne.ShortcutRedo{}, w.session.Redo),
		fyne.NewMenuItemSeparator(),
		w.editing("Cut", &fyne.ShortcutCut{Clipboard: clipboard}, w.inTables(w.tables.cut, onPlan(func() {
			if t.copy(); !t.chainages.hasFocus() {
				t.drawing.Delete()
			}
		}))),
		w.editing("Copy", &fyne.ShortcutCopy{Clipboard: clipboard}, func() {
			if w.tabs.SelectedIndex() == routesTabIndex {
				w.copyRange(w.routes.grid)
			} else {
				w.inTables(w.tables.copy, t.copy)()
			}
		}),
		w.editing("Paste", &fyne.ShortcutPaste{Clipboard: clipboard}, w.inTables(w.tables.paste, onPlan(t.paste))),
		keyed("Fill down", fyne.KeyD, 0, w.inTables(w.tables.fillDown, func() {})),
		item("Delete", w.inTables(w.tables.clear, onPlan(t.drawing.Delete))),
		w.editing("Select all", &fyne.ShortcutSelectAll{}, w.inTables(w.tables.grid.SelectAll, onPlan(func() { w.session.Select(t.everything()) }))),
		keyed("Find…", fyne.KeyF, 0, w.finder.focus),
		keyed("Add a comment…", fyne.KeyK, 0, w.addComment),
		fyne.NewMenuItemSeparator(),
		keyed("Flip signals and points", fyne.KeyR, 0, onPlan(t.drawing.Flip)),
		keyed("Turn the toe of points", fyne.KeyT, 0, onPlan(t.turnToe)),
		item("Tidy", onPlan(t.tidy)),
		item("Put labels back", onPlan(t.putLabelsBack)),
		keyed("Mirror left to right", fyne.KeyM, 0, onPlan(func() { t.mirror(false) })),
		keyed("Mirror top to bottom", fyne.KeyM, fyne.KeyModifierShift, onPlan(func() { t.mirror(true) })),
	)
}

func (w *Window) stationMenu() *fyne.Menu {
	settings := func(label message.Template, kind station.Kind) *fyne.MenuItem {
		return item(label, func() { w.ShowObjects([]station.Ref{{Kind: kind}}) })
	}
	return fyne.NewMenu(locale.T("Station"),
		keyed("Propose joints and signals", fyne.KeyJ, 0, w.plan.propose),
		keyed("Propose adjacent tracks", fyne.KeyJ, fyne.KeyModifierShift, w.plan.proposeAdjacent),
		item("Make the two selected sections adjacent", func() {
			if p, pair, err := editor.WithAdjacency(w.session.Project(), w.session.Selection()); w.complain(err) {
				w.session.Replace(p)
				w.ShowObjects([]station.Ref{pair})
			}
		}),
		keyed("Chainages", fyne.KeyL, fyne.KeyModifierShift, w.plan.chainages.toggle),
		item("Plan to trace…", w.chooseUnderlay),
		fyne.NewMenuItemSeparator(),
		settings("Name", station.KindProject), settings("Rules", station.KindRules), settings("Timers", station.KindTimers),
		settings("Siting", station.KindSiting), settings("Equipment", station.KindEquipment), settings("Codes", station.KindCodes),
		item("Add a regime", func() {
			p, regime := editor.WithRegime(w.session.Project())
			w.session.Replace(p)
			w.ShowObjects([]station.Ref{regime})
		}),
		settings("Drawing", station.KindDrawing),
		fyne.NewMenuItemSeparator(),
		item("Title block", func() { w.tabs.SelectIndex(deliveryTabIndex) }),
		item("Issue revision…", w.derived(w.issueRevision)),
	)
}

func (w *Window) viewMenu() *fyne.Menu {
	var items []*fyne.MenuItem
	for i, tab := range w.tabs.Items {
		goTo := keyed("", fyne.KeyName(message.Number(i+1)), 0, func() { w.tabs.SelectIndex(i) })
		goTo.Label, items = tab.Text, append(items, goTo)
	}
	return fyne.NewMenu(locale.T("View"), append(items,
		fyne.NewMenuItemSeparator(),
		keyed("Commands…", fyne.KeyP, fyne.KeyModifierShift, w.showCommands),
		keyed("Inspector", fyne.KeyI, 0, w.plan.toggleInspector),
		keyed("Errors and warnings", fyne.KeyL, 0, w.plan.toggleFindings),
		fyne.NewMenuItemSeparator(),
		keyed("Fit to window", fyne.Key0, 0, func() { w.pageInSight().plan.Fit() }),
		keyed("Zoom in", fyne.KeyEqual, 0, func() { w.pageInSight().plan.Zoom(1) }),
		keyed("Zoom out", fyne.KeyMinus, 0, func() { w.pageInSight().plan.Zoom(-1) }),
		fyne.NewMenuItemSeparator(),
		w.layersMenu(),
		submenu("Theme",
			item("As the system", func() { w.chooseShade(ui.SystemShade) }),
			item("Light", func() { w.chooseShade(ui.LightShade) }),
			item("Dark", func() { w.chooseShade(ui.DarkShade) })),
		submenu("Language",
			fyne.NewMenuItem("Italiano", func() { w.chooseLanguage(locale.Italian) }),
			fyne.NewMenuItem("English", func() { w.chooseLanguage(locale.English) })),
	)...)
}
