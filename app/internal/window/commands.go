package window

import (
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/derive"
)

// showCommands offers all that the menus and the tools do, the tables, and whatever has the name typed.
func (w *Window) showCommands() {
	if w.Canvas().Overlays().Top() != nil {
		return
	}
	var all []ui.Command
	for _, menu := range w.MainMenu().Items {
		all = append(all, commandsOf(menu.Label, menu.Items)...)
	}
	for _, tool := range canvas.Tools() {
		all = append(all, ui.Command{Group: locale.T("Tool"), Name: locale.T(tool.Name), Keys: strings.ToUpper(string(tool.Key)), Do: func() { w.plan.use(tool) }})
	}
	for _, name := range derive.TableNames() {
		all = append(all, ui.Command{Group: locale.T("Table"), Name: derive.Headings(name).Title, Do: func() { w.showTable(name) }})
	}
	ui.ShowCommands(w, func(text string) []ui.Command { return slices.Concat(w.namedCommands(text), ui.Matching(all, text)) })
}

func (w *Window) namedCommands(name string) (commands []ui.Command) {
	for turn, m := range w.finder.matches(name) {
		commands = append(commands, ui.Command{Group: locale.T("Go to"), Name: capitalised(locale.Say(m.title)), Do: w.derived(func() {
			w.finder.turn = turn
			w.finder.find(name)
		})})
	}
	return commands
}

func commandsOf(group string, items []*fyne.MenuItem) (commands []ui.Command) {
	for _, item := range items {
		if item.ChildMenu != nil {
			commands = append(commands, commandsOf(item.Label, item.ChildMenu.Items)...)
		} else if item.Action != nil && !item.Disabled && !item.IsSeparator {
			commands = append(commands, ui.Command{Group: group, Name: item.Label, Keys: spellShortcut(item.Shortcut), Do: item.Action})
		}
	}
	return commands
}

func spellShortcut(shortcut fyne.Shortcut) (text string) {
	keys, ok := shortcut.(fyne.KeyboardShortcut)
	if !ok {
		return ""
	}
	if text = "Ctrl+"; keys.Mod()&fyne.KeyModifierSuper != 0 {
		text = "Cmd+"
	}
	if keys.Mod()&fyne.KeyModifierShift != 0 {
		text += "Shift+"
	}
	return text + string(keys.Key())
}
