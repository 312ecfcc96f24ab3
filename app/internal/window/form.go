package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects"
)

const labelWidth = 146

// form edits the keys of some objects of one kind.
type form struct {
	*fyne.Container
	w *Window
	// except lists the keys that its owner edits in another way; finished is called once a value is given.
	except   []string
	finished func()
	shown    []station.Ref
	// setters put a value into each field's widget.
	setters []func(projects.Field)
	filling bool
}

func newForm(w *Window, finished func(), except ...string) *form {
	return &form{Container: container.NewVBox(), w: w, except: except, finished: finished}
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
func (n *form) show(objects []station.Ref, columns int) {
	fields, differs := common(n.w.session.Project(), objects)
	fields = slices.DeleteFunc(fields, func(f projects.Field) bool { return slices.Contains(n.except, f.Key) })
	if !slices.Equal(objects, n.shown) {
		n.shown, n.setters, n.Objects, n.Layout = objects, nil, nil, layout.NewGridLayoutWithColumns(columns)
		for _, field := range fields {
			n.addField(objects, field, differs[field.Key])
		}
	}
	n.filling = true
	for i, field := range fields {
		n.setters[i](field)
	}
	n.filling = false
}

func (n *form) addField(objects []station.Ref, field projects.Field, differs bool) {
	kind, current := objects[0].Kind, field.Text
	commit := func(text string) {
		if !n.filling && text != current && slices.Equal(objects, n.shown) {
			n.w.complain(n.w.session.Apply(editor.SetField(objects, field.Key, text)))
		}
	}
	finish := func(text string) {
		if !n.filling {
			commit(text)
			n.finished()
		}
	}
	label, hint := locale.T(labelOf(kind, field.Key)), hintOf(n.w.session.Project(), kind, field.Key)
	if differs {
		hint = locale.T("(several)")
	}
	var input fyne.CanvasObject
	var set func(text string)
	switch {
	case field.Flag:
		check := widget.NewCheck(label, func(on bool) { finish(map[bool]string{true: "true"}[on]) })
		input, label, set = check, "", func(text string) { check.SetChecked(text != "") }
	case field.Choices != nil:
		input, set = newChoice(field.Choices, hint, finish)
	default:
		entry := ui.NewEntry()
		entry.SetPlaceHolder(hint)
		entry.OnSubmitted = finish
		entry.OnLeft = func() { commit(entry.Text) }
		entry.OnEscape = func() { entry.SetText(current) }
		input, set = entry, entry.SetText
	}
	n.setters = append(n.setters, func(f projects.Field) {
		current = f.Text
		set(f.Text)
	})
	if label != "" {
		input = container.NewBorder(nil, nil, ui.Wide(labelWidth, ui.Line(label)), nil, input)
	}
	n.Add(input)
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
