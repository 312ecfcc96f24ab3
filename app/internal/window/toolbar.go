package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/message"
)

// toolbar is the one row over every tab: files and history, the tabs, the verdict and the search.
type toolbar struct {
	w          *Window
	content    fyne.CanvasObject
	undo, redo *ui.FlatButton
}

// button returns an icon with a tooltip.
func (w *Window) button(icon ui.Icon, title message.Template, keys string, tapped func()) *ui.FlatButton {
	return w.tips.Button(icon, ui.Tip{Title: locale.T(title), Keys: keys}, tapped)
}

func newToolbar(w *Window) *toolbar {
	t := &toolbar{w: w, undo: w.button("undo", "Undo", "Ctrl+Z", w.undo), redo: w.button("redo", "Redo", "Ctrl+Y", w.session.Redo)}
	left := container.NewHBox(
		w.button("new", "New…", "Ctrl+N", w.newProject), w.button("open", "Open…", "Ctrl+O", w.chooseAndOpen),
		w.button("save", "Save", "Ctrl+S", func() { w.save(func() {}) }), t.undo, t.redo, widget.NewSeparator(), w.tabs.Bar, widget.NewSeparator())
	right := container.NewHBox(w.finder.content, w.button("commands", "Commands…", "Ctrl+Shift+P", w.showCommands))
	verdict := w.proof.Badge
	verdict.Alignment, verdict.Truncation = fyne.TextAlignTrailing, fyne.TextTruncateEllipsis
	t.content = ui.Inset(2, container.NewBorder(nil, nil, left, right, verdict))
	return t
}

func (t *toolbar) refresh() {
	t.undo.SetDisabled(!t.w.session.CanUndo())
	t.redo.SetDisabled(!t.w.session.CanRedo())
}
