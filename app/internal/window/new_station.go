package window

import (
	"cmp"
	"strings"

	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// newStation is the dialog that starts a station from a template.
type newStation struct {
	w              *Window
	name           *ui.Entry
	layout, berths *widget.Select
	picture        *ui.Thumbnail
}

func (w *Window) newProject() {
	w.afterSaving(func() {
		n := &newStation{w: w, name: ui.NewEntry(), layout: widget.NewSelect(nil, nil), berths: widget.NewSelect(nil, nil), picture: ui.NewThumbnail(520, 170)}
		n.show()
	})
}

// templates lists the through stations, with the berths that are chosen, and then those of a fixed size.
func (n *newStation) templates() []editor.Template {
	const firstFixed = 3
	berths := editor.FewestBerths + n.berths.SelectedIndex()
	return append([]editor.Template{editor.SingleLineStation(berths), editor.DoubleLineStation(berths)}, editor.Templates()[firstFixed:]...)
}

func (n *newStation) show() {
	const throughStations = 2
	for count := editor.FewestBerths; count <= editor.MostBerths; count++ {
		n.berths.Options = append(n.berths.Options, message.Number(count))
	}
	for _, template := range n.templates() {
		n.layout.Options = append(n.layout.Options, locale.Say(template.Name))
	}
	n.berths.SetSelectedIndex(0)
	n.layout.OnChanged = func(string) {
		if n.berths.Enable(); n.layout.SelectedIndex() >= throughStations {
			n.berths.Disable()
		}
		n.picture.SetProject(n.chosen())
	}
	n.berths.OnChanged = n.layout.OnChanged
	n.layout.SetSelectedIndex(0)
	n.name.SetPlaceHolder(locale.T("New station"))
	create := func() { n.start(n.chosen()) }
	hide := ui.Offer(n.w, "New station", container.NewVBox(labelled("Name", n.name), labelled("Layout", n.layout), labelled("Berths", n.berths), n.picture),
		ui.Cancel(), ui.Choice{Label: "Empty plan", Do: func() { n.start(editor.Templates()[0].Project(n.title())) }}, ui.Choice{Label: "Create", Do: create})
	n.name.OnEscape, n.name.OnSubmitted = hide, func(string) {
		hide()
		create()
	}
	n.w.Canvas().Focus(n.name)
}

func (n *newStation) title() string {
	return cmp.Or(strings.TrimSpace(n.name.Text), n.name.PlaceHolder)
}

func (n *newStation) chosen() station.Project {
	return n.templates()[n.layout.SelectedIndex()].Project(n.title())
}

func (n *newStation) start(p station.Project) {
	n.w.session.Start(p)
	n.w.tabs.SelectIndex(planTabIndex)
	n.w.plan.drawing.Focus()
}
