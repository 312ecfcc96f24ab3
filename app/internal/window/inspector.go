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
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

const labelWidth = 146

// inspector edits the fields of the selected objects.
type inspector struct {
	w       *Window
	content fyne.CanvasObject
	chooser *widget.Select
	form    *fyne.Container
	berth   *widget.Button
	remove  *widget.Button
	// groups holds the sets of like objects on offer; shown is the one in the form.
	groups [][]station.Ref
	shown  []station.Ref
	// setters put a value into each field's widget.
	setters []func(projects.Field)
	filling bool
}

func newInspector(w *Window) *inspector {
	n := &inspector{w: w, form: container.NewGridWithColumns(3)}
	n.chooser = widget.NewSelect(nil, func(string) {
		if !n.filling {
			if group := n.groups[n.chooser.SelectedIndex()]; group[0].Kind == station.KindAdjacency {
				// Selecting the pair shows it on the plan.
				w.session.Select(group)
			} else {
				n.show(group)
			}
		}
	})
	n.berth = ui.Button("Berth options", func() {
		p, berth := editor.WithBerth(w.session.Project(), w.session.Project().Tracks[n.shown[0].Index].Section)
		w.session.Replace(p)
		w.session.Select([]station.Ref{berth})
	})
	n.remove = ui.Button("Delete", func() {
		doomed := n.shown
		w.session.Select(nil)
		w.plan.Apply(editor.Delete(doomed))
	})
	n.content = container.NewBorder(container.NewBorder(nil, nil, nil, container.NewHBox(n.berth, n.remove), n.chooser), nil, nil, nil,
		container.NewVScroll(container.NewVBox(n.form)))
	return n
}

// offer groups the selection by kind, and adds the nodes that it stands on. With
// nothing selected it offers what has no place on the plan.
func offer(p station.Project, selection []station.Ref) [][]station.Ref {
	var groups [][]station.Ref
	if len(selection) == 0 {
		for _, kind := range []station.Kind{station.KindProject, station.KindRules, station.KindTimers, station.KindEquipment, station.KindCodes, station.KindDrawing, station.KindTitle} {
			groups = append(groups, []station.Ref{{Kind: kind}})
		}
		for _, kind := range []station.Kind{
			station.KindRevision, station.KindStation, station.KindLineTrack, station.KindZone, station.KindKey, station.KindRegime, station.KindAdjacency,
			station.KindBerth, station.KindColumn, station.KindAspectRow, station.KindOverride, station.KindRemark, station.KindReview,
		} {
			for i := range projects.Count(p, kind) {
				groups = append(groups, []station.Ref{{Kind: kind, Index: i}})
			}
		}
		return groups
	}
	for _, ref := range selection {
		i := slices.IndexFunc(groups, func(group []station.Ref) bool { return group[0].Kind == ref.Kind })
		if i < 0 {
			i, groups = len(groups), append(groups, nil)
		}
		groups[i] = append(groups[i], ref)
	}
	if len(selection) == 1 && selection[0].Kind != station.KindNode {
		ids := editor.NodesOf(p, selection)
		for i, node := range p.Nodes {
			if slices.Contains(ids, node.ID) {
				groups = append(groups, []station.Ref{{Kind: station.KindNode, Index: i}})
			}
		}
	}
	// Of a boxful, the tracks are likelier to be meant than their nodes.
	if len(groups) > 1 && groups[0][0].Kind == station.KindNode {
		groups = append(groups[1:], groups[0])
	}
	return groups
}

func (n *inspector) refresh() {
	p := n.w.session.Project()
	groups := offer(p, n.w.session.Selection())
	chosen := 0
	if len(n.groups) > 0 && slices.Equal(groups[0], n.groups[0]) {
		chosen = max(0, slices.IndexFunc(groups, func(group []station.Ref) bool { return slices.Equal(group, n.shown) }))
	}
	n.groups, n.chooser.Options = groups, nil
	for _, group := range groups {
		title := p.Describe(group[0])
		if name, ok := settingsNames[group[0].Kind]; ok {
			title = message.New(name)
		} else if len(group) > 1 {
			title = message.Compose("{1} and {2} more", title, message.Literal(message.Number(len(group)-1)))
		}
		// A Select tells its options apart by their text.
		for text := locale.Say(title); ; text += " " {
			if !slices.Contains(n.chooser.Options, text) {
				n.chooser.Options = append(n.chooser.Options, text)
				break
			}
		}
	}
	n.filling = true
	n.chooser.SetSelectedIndex(chosen)
	n.filling = false
	n.show(groups[chosen])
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
func (n *inspector) show(objects []station.Ref) {
	p := n.w.session.Project()
	fields, differs := common(p, objects)
	if !slices.Equal(objects, n.shown) {
		n.shown, n.setters, n.form.Objects = objects, nil, nil
		n.form.Layout = layout.NewGridLayoutWithColumns(3)
		if slices.Contains([]station.Kind{station.KindProject, station.KindTitle, station.KindOverride, station.KindMark}, objects[0].Kind) {
			// These hold prose.
			n.form.Layout = layout.NewGridLayoutWithColumns(2)
		}
		for _, field := range fields {
			n.addField(objects, field, differs[field.Key])
		}
	}
	n.filling = true
	for i, field := range fields {
		n.setters[i](field)
	}
	n.filling = false
	_, fixed := settingsNames[objects[0].Kind]
	n.remove.Hidden = fixed
	n.berth.Hidden = objects[0].Kind != station.KindTrack || p.Tracks[objects[0].Index].Section == ""
	n.content.Refresh()
}

func (n *inspector) addField(objects []station.Ref, field projects.Field, differs bool) {
	kind, current := objects[0].Kind, field.Text
	commit := func(text string) {
		if !n.filling && text != current && slices.Equal(objects, n.shown) {
			n.w.plan.Apply(editor.SetField(objects, field.Key, text))
		}
	}
	// Once a value is given, the tools' keys work again.
	finish := func(text string) {
		if !n.filling {
			commit(text)
			n.w.plan.drawing.Focus()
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
	n.form.Add(input)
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
