package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// routeNotices says why paths cannot be chosen, and which choices have lapsed, each with its cure.
type routeNotices struct {
	t       *routesTab
	content *fyne.Container
}

func newRouteNotices(t *routesTab) *routeNotices { return &routeNotices{t, container.NewVBox()} }

func (n *routeNotices) refresh() {
	const mostListed = 2
	n.content.Objects = nil
	switch d, lapsed := n.t.matrix.design, n.lapsed(); {
	case d == nil:
	case !n.t.paths.canChoose():
		n.add(message.New("Every path is a route in this project, so there is none to add or prefer."), widget.MediumImportance,
			"Keep preferred paths only", editor.SetField([]station.Ref{{Kind: station.KindRules}}, "variants", string(station.PreferredVariant)))
	default:
		for _, f := range lapsed[:min(mostListed, len(lapsed))] {
			n.add(message.Join(": ", d.Project.Describe(f.Object), f.Problem), widget.WarningImportance, "Remove", editor.Delete([]station.Ref{f.Object}))
		}
		if more := len(lapsed) - mostListed; more > 0 {
			n.content.Add(ui.Line(locale.T("Further lapsed choices: {1}", message.Number(more))))
		}
	}
	n.t.paths.content.Refresh()
}

func (n *routeNotices) lapsed() (lapsed []station.Finding) {
	for _, f := range n.t.w.session.Result().Findings {
		if f.Fault == station.StaleChoice {
			lapsed = append(lapsed, f)
		}
	}
	return lapsed
}

func (n *routeNotices) add(text message.Message, importance widget.Importance, cure message.Template, edit editor.Edit) {
	label := ui.Paragraph(locale.Say(text))
	label.Importance = importance
	n.content.Add(container.NewBorder(nil, widget.NewSeparator(), nil, container.NewCenter(ui.Button(cure, func() {
		n.t.apply(func(d *derive.Design) (station.Project, error) { return edit(d.Pinned()) })
	})), label))
}
