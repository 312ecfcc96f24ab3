package window

import (
	"slices"

	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/interlocking/message"
	"itinera/projects/sheets"
)

const planChooserWidth = 300

func planChooser(chosen *sheets.PlanLayout, changed func()) *widget.Select {
	return chooserOf(chosen, changed, []sheets.PlanLayout{"", sheets.Tiles, sheets.LongPlan},
		[]message.Template{"Plan on the document's paper", "Plan on tiles, with a key map", "Plan on a long sheet"})
}

func splitChooser(chosen *sheets.Split) *widget.Select {
	return chooserOf(chosen, func() {}, []sheets.Split{"", sheets.ByStation, sheets.ByThroat},
		[]message.Template{"One set for the whole project", "A set for each station", "A set for each throat"})
}

// chooserOf offers values by their names, and keeps a variable set to the one that is chosen.
func chooserOf[Value comparable](chosen *Value, changed func(), values []Value, names []message.Template) *widget.Select {
	chooser := widget.NewSelect(nil, nil)
	for _, name := range names {
		chooser.Options = append(chooser.Options, locale.T(name))
	}
	chooser.SetSelectedIndex(slices.Index(values, *chosen))
	chooser.OnChanged = func(string) {
		*chosen = values[chooser.SelectedIndex()]
		changed()
	}
	return chooser
}
