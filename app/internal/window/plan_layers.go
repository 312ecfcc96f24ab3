package window

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/ui"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// layersMenu switches the layers of the plan. They are saved with the project, since they hold for the print too.
func (w *Window) layersMenu() *fyne.MenuItem {
	return submenu("Show or hide on the plan", w.layerItems()...)
}

func (w *Window) layerItems() []*fyne.MenuItem {
	const hides, shows = false, true
	layer := func(label message.Template, shownWhen bool, flag func(*station.Drawing) *bool) *fyne.MenuItem {
		i := item(label, func() {
			p := w.session.Project()
			*flag(&p.Drawing) = !*flag(&p.Drawing)
			w.session.Replace(p)
		})
		i.Checked = *flag(new(w.session.Project().Drawing)) == shownWhen
		return i
	}
	return []*fyne.MenuItem{
		layer("Zones", hides, func(d *station.Drawing) *bool { return &d.HideZones }),
		layer("Trolley lamps", hides, func(d *station.Drawing) *bool { return &d.HideTrolleyLamps }),
		layer("Keys", hides, func(d *station.Drawing) *bool { return &d.HideKeys }),
		layer("Chainage band", hides, func(d *station.Drawing) *bool { return &d.HideChainages }),
		layer("Show chainages", shows, func(d *station.Drawing) *bool { return &d.ShowChainages }),
		layer("Show clearance points", shows, func(d *station.Drawing) *bool { return &d.ShowClearance }),
	}
}

func (w *Window) layersButton() (button *ui.FlatButton) {
	button = w.button("layers", "Show or hide on the plan", "", func() {
		widget.ShowPopUpMenuAtRelativePosition(fyne.NewMenu("", w.layerItems()...), w.Canvas(), fyne.NewPos(button.Size().Width, 0), button)
	})
	return button
}
