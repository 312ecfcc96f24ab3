package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/editor"
	"itinera/editor/canvas"
	"itinera/interlocking/station"
)

// showMenu selects what is under the pointer, unless it is part of the selection, and offers what can be done with that.
func (t *planTab) showMenu(p canvas.Pointer) {
	if object := t.Plan().ObjectAt(p.At, p.Tolerance); object == (station.Ref{}) {
		t.Select(nil)
	} else if !slices.Contains(t.Selection(), object) {
		clicked := t.drawing.Clicked(object, p)
		if object.Kind == station.KindPoints {
			// Their menu is their own, and offers the whole.
			clicked = []station.Ref{object}
		}
		t.Select(clicked)
	}
	t.drawing.Focus()
	widget.ShowPopUpMenuAtPosition(fyne.NewMenu("", t.menuItems(p)...), t.w.Canvas(), p.Absolute)
}

func (t *planTab) menuItems(p canvas.Pointer) (items []*fyne.MenuItem) {
	w, selection := t.w, t.Selection()
	if len(selection) == 0 {
		return []*fyne.MenuItem{
			item("Paste", t.paste), item("Select all", func() { t.Select(t.everything()) }), fyne.NewMenuItemSeparator(),
			item("Propose joints and signals", t.propose), item("Tidy", t.tidy), w.layersMenu(), item("Fit to window", t.drawing.Fit),
		}
	}
	has := func(kind station.Kind) bool {
		return slices.ContainsFunc(selection, func(r station.Ref) bool { return r.Kind == kind })
	}
	if len(selection) == 1 && nameKey(selection[0].Kind) != "" {
		items = append(items, item("Rename", t.rename))
	}
	items = append(items, t.changeItemsFor(selection)...)
	if has(station.KindSignal) || has(station.KindPoints) {
		items = append(items, keyed("Flip signals and points", fyne.KeyR, 0, t.drawing.Flip))
	}
	if has(station.KindPoints) {
		items = append(items, keyed("Turn the toe of points", fyne.KeyT, 0, t.turnToe))
	}
	if len(selection) == 1 && has(station.KindTrack) {
		items = append(items, item("Put a joint here", func() { t.Apply(editor.PlaceJoint(p.At)) }))
	}
	if len(selection) > 1 {
		items = append(items, keyed("Mirror left to right", fyne.KeyM, 0, func() { t.mirror(false) }))
	}
	if len(editor.NodesOf(w.session.Project(), selection)) > 0 {
		items = append(items, item("Tidy", t.tidy))
	}
	if len(w.session.Project().Labels) > 0 {
		items = append(items, item("Put labels back", t.putLabelsBack))
	}
	if concerning(w.session.Design(), w.session.Project(), selection) != nil {
		items = append(items, item("Show in the tables", func() { w.tabs.SelectIndex(tablesTabIndex) }))
	}
	return append(items, keyed("Add a comment…", fyne.KeyK, 0, w.addComment), fyne.NewMenuItemSeparator(), item("Copy", t.copy), item("Delete", t.drawing.Delete))
}

// rename gives the keyboard to the selected object's name.
func (t *planTab) rename() {
	if !t.inspector.content.Visible() {
		t.toggleInspector()
	}
	t.inspector.form.focus(nameKey(t.Selection()[0].Kind))
}
