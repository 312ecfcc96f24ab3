package window

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects"
)

// inspector edits the fields of the selected objects.
type inspector struct {
	w       *Window
	content fyne.CanvasObject
	chooser *widget.Select
	form    *form
	berth   *widget.Button
	remove  *widget.Button
	// groups holds the sets of like objects on offer.
	groups  [][]station.Ref
	filling bool
}

func newInspector(w *Window) *inspector {
	// Once a value is given, the tools' keys work again.
	n := &inspector{w: w, form: newForm(w, func() { w.plan.drawing.Focus() })}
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
		p, berth := editor.WithBerth(w.session.Project(), w.session.Project().Tracks[n.form.shown[0].Index].Section)
		w.session.Replace(p)
		w.session.Select([]station.Ref{berth})
	})
	n.remove = ui.Button("Delete", func() {
		doomed := n.form.shown
		w.session.Select(nil)
		if p := w.session.Project(); doomed[0].Kind == station.KindAcceptance {
			accepted := p.Acceptances[doomed[0].Index]
			w.session.Replace(actions.Withdraw(p, verify.ReservationKind(accepted.Kind), accepted.Object))
		} else {
			w.plan.Apply(editor.Delete(doomed))
		}
	})
	n.content = container.NewBorder(container.NewBorder(nil, nil, nil, container.NewHBox(n.berth, n.remove), n.chooser), nil, nil, nil,
		container.NewVScroll(container.NewVBox(n.form.Container)))
	return n
}

// offer groups the selection by kind, and adds the nodes that it stands on. With
// nothing selected it offers what has no place on the plan.
func offer(p station.Project, selection []station.Ref) [][]station.Ref {
	var groups [][]station.Ref
	if len(selection) == 0 {
		for _, kind := range []station.Kind{station.KindProject, station.KindRules, station.KindTimers, station.KindSiting, station.KindEquipment, station.KindCodes, station.KindDrawing, station.KindTitle} {
			groups = append(groups, []station.Ref{{Kind: kind}})
		}
		for _, kind := range []station.Kind{
			station.KindRevision, station.KindStation, station.KindLineTrack, station.KindZone, station.KindKey, station.KindRegime, station.KindAdjacency,
			station.KindBerth, station.KindColumn, station.KindAspectRow, station.KindOverride, station.KindNote, station.KindRemark, station.KindReview,
			station.KindAcceptance, station.KindPreferredPath, station.KindAlternative, station.KindSuppression,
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
		chosen = max(0, slices.IndexFunc(groups, func(group []station.Ref) bool { return slices.Equal(group, n.form.shown) }))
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

func (n *inspector) show(objects []station.Ref) {
	kind, columns := objects[0].Kind, 3
	if slices.Contains([]station.Kind{station.KindProject, station.KindTitle, station.KindOverride, station.KindMark, station.KindNote, station.KindAcceptance}, kind) {
		// These hold prose.
		columns = 2
	}
	n.form.show(objects, columns)
	_, n.remove.Hidden = settingsNames[kind]
	n.berth.Hidden = kind != station.KindTrack || n.w.session.Project().Tracks[objects[0].Index].Section == ""
	n.content.Refresh()
}
