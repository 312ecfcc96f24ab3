package window

import (
	"fyne.io/fyne/v2"

	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// layersMenu switches the layers of the plan. They are saved with the project, since they hold for the print too.
func (w *Window) layersMenu() *fyne.MenuItem {
	layer := func(label message.Template, hidden func(*station.Drawing) *bool) *fyne.MenuItem {
		return item(label, func() {
			p := w.session.Project()
			*hidden(&p.Drawing) = !*hidden(&p.Drawing)
			w.session.Replace(p)
		})
	}
	return submenu("Show or hide on the plan",
		layer("Zones", func(d *station.Drawing) *bool { return &d.HideZones }),
		layer("Trolley lamps", func(d *station.Drawing) *bool { return &d.HideTrolleyLamps }),
		layer("Keys", func(d *station.Drawing) *bool { return &d.HideKeys }),
		layer("Chainage band", func(d *station.Drawing) *bool { return &d.HideChainages }))
}

func (t *planTab) putLabelsBack() { t.Apply(editor.PutLabelsBack(t.Plan(), t.Selection())) }
