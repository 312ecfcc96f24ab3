package window

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects"
)

// form edits the keys of some objects of one kind.
type form struct {
	*fyne.Container
	// A narrow form, the inspector's, sets apart a signal's equipment, and the keys that only make sense in the project file.
	equipment, advanced *fyne.Container
	narrow              bool
	w                   *Window
	// except lists the keys that its owner edits in another way; finished is called once a value is given.
	except   []string
	finished func()
	shown    []station.Ref
	fields   []*formField
	filling  bool
}

// formField is one key's row.
type formField struct {
	projects.Field
	// set puts a value into its widget; entry is that widget, if it is typed into.
	set     func(text string)
	entry   *ui.Entry
	problem *widget.Label
}

func newForm(w *Window, finished func(), except ...string) *form {
	return &form{Container: container.NewVBox(), equipment: container.NewVBox(), advanced: container.NewVBox(), w: w, except: except, finished: finished}
}

// common returns the objects' fields, blank where they differ.
func common(p station.Project, objects []station.Ref) (fields []projects.Field, differs map[string]bool) {
	fields, differs = projects.Fields(p, objects[0]), map[string]bool{}
	for _, ref := range objects[1:] {
		for i, field := range projects.Fields(p, ref) {
			if field.Text != fields[i].Text {
				fields[i].Text, differs[field.Key] = "", true
			}
		}
	}
	return fields, differs
}

// show fills the form. Its widgets are kept while the objects are the same, so that typing goes on undisturbed.
func (n *form) show(objects []station.Ref) {
	p := n.w.session.Project()
	fields, differs := common(p, objects)
	fields = slices.DeleteFunc(fields, func(f projects.Field) bool {
		return slices.Contains(n.except, f.Key) || isSigned(objects[0].Kind, f.Key) || f.Text == "" && !differs[f.Key] && !slices.ContainsFunc(objects, func(r station.Ref) bool { return applies(p, r, f.Key) })
	})
	for i, field := range fields {
		if field.Figure {
			fields[i].Text = locale.Figure(field.Text)
		}
		if names := namesToChoose(p, objects[0], field.Key); names != nil && (field.Text == "" || slices.Contains(names, field.Text)) {
			fields[i].Choices = names
		}
	}
	sameWidget := func(a projects.Field, b *formField) bool { return a.Key == b.Key && slices.Equal(a.Choices, b.Choices) }
	if !slices.Equal(objects, n.shown) || !slices.EqualFunc(fields, n.fields, sameWidget) {
		n.shown, n.fields, n.Objects, n.equipment.Objects, n.advanced.Objects = objects, nil, nil, nil, nil
		for _, field := range fields {
			n.addField(objects, field, differs[field.Key])
		}
	}
	n.filling = true
	for i, field := range fields {
		n.fields[i].Text = field.Text
		n.fields[i].set(field.Text)
	}
	n.filling = false
}

// commit gives a key its value, and reports whether it was taken. If not, the reason stands under the field until it is changed.
func (n *form) commit(objects []station.Ref, f *formField, text string) bool {
	if n.filling || text == f.Text || !slices.Equal(objects, n.shown) {
		return !n.filling
	}
	err := n.w.session.Apply(editor.SetField(objects, f.Key, text))
	if !n.w.complain(err) {
		f.problem.SetText(locale.Error(err))
		f.problem.Show()
	}
	return err == nil
}

func (n *form) addField(objects []station.Ref, field projects.Field, differs bool) {
	kind, f := objects[0].Kind, &formField{Field: field, problem: note("")}
	f.problem.Importance, f.problem.Hidden = widget.DangerImportance, true
	finish := func(text string) {
		if n.commit(objects, f, text) {
			n.finished()
		}
	}
	hint := hintOf(n.w.session.Project(), kind, field.Key)
	if differs {
		hint = locale.T("(several)")
	} else if _, err := strconv.ParseFloat(hint, 64); err == nil {
		hint = locale.Figure(hint)
	}
	var input fyne.CanvasObject
	switch {
	case field.Flag:
		check := widget.NewCheck("", func(on bool) { finish(map[bool]string{true: "true"}[on]) })
		input, f.set = check, func(text string) { check.SetChecked(text != "") }
	case field.Choices != nil:
		input, f.set = newChoice(field.Choices, hint, finish)
	default:
		f.entry = ui.NewEntry()
		f.entry.SetPlaceHolder(hint)
		f.entry.OnSubmitted = finish
		f.entry.OnChanged = func(string) { n.forgive(f) }
		f.entry.OnLeft = func() { n.commit(objects, f, f.entry.Text) }
		f.entry.OnEscape = func() {
			f.entry.SetText(f.Text)
			n.finished()
		}
		input, f.set = f.entry, f.entry.Fill
	}
	n.fields = append(n.fields, f)
	row, holder := n.row(kind, field, input), n.Container
	if n.narrow && isAdvanced(kind, field.Key) {
		holder = n.advanced
	} else if kind == station.KindSignal && slices.Contains(equipmentKeys, field.Key) {
		holder = n.equipment
	}
	holder.Objects = append(holder.Objects, row, f.problem)
}

func (n *form) forgive(f *formField) {
	if f.problem.Visible() {
		f.problem.Hide()
		n.w.complain(nil)
	}
}

// focus gives the keyboard to the entry of a key, with its text selected.
func (n *form) focus(key string) {
	for _, f := range n.fields {
		if f.Key == key && f.entry != nil {
			n.w.Canvas().Focus(f.entry)
			f.entry.TypedShortcut(&fyne.ShortcutSelectAll{})
		}
	}
}

// newChoice offers a field's legal values, after its default.
func newChoice(choices []string, hint string, commit func(string)) (fyne.CanvasObject, func(string)) {
	values, names := append([]string{""}, choices...), []string{"(" + hint + ")"}
	if hint == "" || hint[0] == '(' {
		names[0] = hint + " "
	}
	for _, choice := range choices {
		names = append(names, valueName(choice))
	}
	chooser := widget.NewSelect(names, nil)
	chooser.OnChanged = func(string) { commit(values[chooser.SelectedIndex()]) }
	return chooser, func(text string) { chooser.SetSelectedIndex(max(0, slices.Index(values, text))) }
}
