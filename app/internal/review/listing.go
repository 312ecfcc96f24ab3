package review

import (
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// listing is the lines of a result, each worded and given its station. A long one is made beside the window.
type listing struct {
	// design is the one whose objects and cells the lines speak of. With none, they are in no station.
	design *derive.Design
	lines  []actions.Line
	rows   []ui.Row
}

func newListing(d *derive.Design, lines []actions.Line) listing {
	rows := make([]ui.Row, len(lines))
	for i, line := range lines {
		rows[i] = ui.Row{Text: locale.Say(line.Text), Importance: importanceOf(line)}
		if d != nil {
			rows[i].Station = stationOf(d, line)
		}
	}
	return listing{d, lines, rows}
}

func stationOf(d *derive.Design, line actions.Line) string {
	if line.Cell.Table != "" {
		if s := d.RowStation(line.Cell.Table, line.Cell.Row); s != station.None {
			return d.Stations[s].Name
		}
	}
	return ui.StationOf(d.Territory, line.Place()...)
}

func importanceOf(line actions.Line) widget.Importance {
	if line.Alarming {
		return widget.DangerImportance
	}
	return widget.MediumImportance
}
