package window

import (
	"cmp"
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

// inspectorWidth leaves the plan 70% of a window of 1366 by 768. Of it, inspectorRoom is inside the margins.
const inspectorWidth, inspectorRoom = 232, 222

// inspector edits the fields of the selected objects, and says what follows from them.
type inspector struct {
	w                   *Window
	content             fyne.CanvasObject
	icon                *ui.FlatButton
	heading             *widget.Label
	chooser             *widget.Select
	form                *form
	facts               *fyne.Container
	berth               *widget.Button
	remove              *ui.FlatButton
	equipment, advanced *ui.Fold
	// nodes links to those that the object stands on.
	nodes *fyne.Container
	// groups holds the sets of like objects on offer.
	groups  [][]station.Ref
	filling bool
}

func newInspector(w *Window) *inspector {
	// Once a value is given, the tools' keys work again.
	n := &inspector{w: w, form: newForm(w, func() { w.plan.drawing.Focus() }), heading: ui.Paragraph(""), facts: container.NewVBox(), nodes: container.NewVBox()}
	n.form.narrow, n.heading.TextStyle.Bold = true, true
	n.icon = ui.NewFlatButton("settings", "", func() { w.plan.reveal() })
	refresh := func() { n.content.Refresh() }
	n.equipment = ui.NewFold(locale.T("Change its equipment"), refresh, n.form.equipment)
	n.advanced = ui.NewFold(locale.T("Advanced"), refresh, n.form.advanced, n.nodes)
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
	n.remove = w.button("delete", "Delete", "", func() {
		doomed := n.form.shown
		if a, isWhole := editor.SelectedAssembly(w.session.Project(), w.session.Selection()); isWhole {
			doomed = a.Objects
		}
		w.session.Select(nil)
		if p := w.session.Project(); doomed[0].Kind == station.KindAcceptance {
			accepted := p.Acceptances[doomed[0].Index]
			w.session.Replace(actions.Withdraw(p, verify.ReservationKind(accepted.Kind), accepted.Object))
		} else {
			w.unlessIssued(doomed, func() { w.plan.Apply(editor.Delete(doomed)) })
		}
	})
	head := container.NewBorder(nil, nil, container.NewVBox(n.icon), container.NewVBox(n.remove), n.heading)
	n.content = container.NewVScroll(ui.Inset((inspectorWidth-inspectorRoom)/2, container.NewVBox(
		head, n.chooser, n.form.Container, n.berth, n.facts, n.equipment.Container, n.advanced.Container)))
	return n
}

// settings are what a project has one of.
var settings = []station.Kind{
	station.KindProject, station.KindRules, station.KindTimers, station.KindSiting, station.KindEquipment, station.KindCodes, station.KindDrawing, station.KindTitle,
}

// offer groups the selection by kind. With nothing selected it offers what has no place on the plan.
func offer(p station.Project, selection []station.Ref) [][]station.Ref {
	var groups [][]station.Ref
	if len(selection) == 0 {
		for _, kind := range settings {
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
		// A Select tells its options apart by their text.
		for text := titleOf(p, group); ; text += " " {
			if !slices.Contains(n.chooser.Options, text) {
				n.chooser.Options = append(n.chooser.Options, text)
				break
			}
		}
	}
	n.filling, n.chooser.Hidden = true, len(groups) == 1
	n.chooser.SetSelectedIndex(chosen)
	n.filling = false
	n.show(groups[chosen])
}

func titleOf(p station.Project, objects []station.Ref) string {
	title := p.Describe(objects[0])
	if objects[0].Kind == station.KindNode {
		g, _ := station.NewGraph(p) // A project with errors has joints too.
		title = g.Describe(objects[0])
	}
	if len(objects) > 1 {
		title = message.Compose("{1} and {2} more", title, message.Literal(message.Number(len(objects)-1)))
	}
	return capitalised(locale.Say(title))
}

func (n *inspector) show(objects []station.Ref) {
	p, kind := n.w.session.Project(), objects[0].Kind
	n.form.show(objects)
	n.heading.Text, n.icon.Icon = titleOf(p, objects), cmp.Or(kindIcons[kind], "settings")
	if title, isWhole := assemblyTitle(p, n.w.session.Selection()); isWhole {
		n.heading.Text = title
	}
	n.remove.Hidden = slices.Contains(settings, kind)
	n.berth.Hidden = kind != station.KindTrack || p.Tracks[objects[0].Index].Section == ""
	n.nodes.Objects = nil
	if len(objects) == 1 && kind != station.KindNode {
		ids := editor.NodesOf(p, objects)
		for i, node := range p.Nodes {
			if ref := (station.Ref{Kind: station.KindNode, Index: i}); slices.Contains(ids, node.ID) {
				n.nodes.Add(ui.Link(locale.T("node {1}", string(node.ID)), func() { n.w.session.Select([]station.Ref{ref}) }))
			}
		}
	}
	n.equipment.Hidden = len(n.form.equipment.Objects) == 0
	n.advanced.Hidden = len(n.form.advanced.Objects)+len(n.nodes.Objects) == 0
	n.showFacts()
}
