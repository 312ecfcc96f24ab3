package review

import (
	"strings"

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
		rows[i] = ui.Row{Text: locale.Say(line.Text), Importance: importanceOf(line), Bold: line.Heads != ""}
		if d != nil {
			rows[i].Station = stationOf(d, line)
		}
	}
	return listing{d, lines, rows}
}

// namingStations has each row tell its station, for a list whose headings are not stations.
func (l listing) namingStations() listing {
	for i, row := range l.rows {
		if text := strings.TrimLeft(row.Text, " "); row.Station != "" && len(l.design.Stations) > 1 {
			l.rows[i].Text = strings.TrimSuffix(row.Text, text) + row.Station + " · " + text
		}
	}
	return l
}

// byStation puts the lines of each station together.
func byStation(d *derive.Design, lines []actions.Line) []actions.Line {
	own := map[string][]actions.Line{}
	for _, line := range lines {
		name := stationOf(d, line)
		own[name] = append(own[name], line)
	}
	lines = own[""]
	delete(own, "")
	for _, s := range d.Stations {
		lines = append(lines, own[s.Name]...)
		delete(own, s.Name)
	}
	return lines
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
	switch {
	case line.Alarming:
		return widget.DangerImportance
	case line.Reservation != nil && line.Reservation.Accepted == "":
		return widget.WarningImportance
	default:
		return widget.MediumImportance
	}
}
