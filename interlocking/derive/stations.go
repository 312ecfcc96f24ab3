package derive

import (
	"slices"
	"strconv"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// RowStation returns the station that a row belongs to, or None for the empty row of a table.
func (d *Design) RowStation(name table.Name, row int) StationIndex {
	switch routes := d.RowRoutes(name, row); {
	case len(routes) > 0:
		return d.StationOfSignal(d.Routes[routes[0]].From)
	case name == table.Aspetti:
		return d.StationOfSignal(d.aspectRows[row][len(d.aspectRows[row])-1].Signal)
	case name == table.Carrelli || name == table.PercorsiCarrelli:
		return d.Trolleys[d.trolleyRows[row]].Station
	case name == table.Normalita:
		return d.normalityRows[row].station
	case name == table.Immobilizzazione:
		g, _ := d.FindGroup(station.GroupID(d.Table(name).Rows[row].Key)) // Rows are made from the groups.
		return d.stationOfGroup(g)
	default:
		return station.None
	}
}

// StationTable returns one station's rows of a table, numbered anew; for None, all of it.
func (d *Design) StationTable(name table.Name, s StationIndex) *table.Table {
	whole := d.Table(name)
	if len(d.Stations) == 1 || s == station.None {
		return whole
	}
	part := *whole
	part.Rows, part.Title = nil, d.Stations[s].Name+": "+whole.Title
	for i, row := range whole.Rows {
		if d.RowStation(name, i) != s {
			continue
		}
		if part.Columns[0].Key == table.NumberColumn {
			row.Cells = slices.Concat([]table.Cell{textCell(strconv.Itoa(len(part.Rows) + 1))}, row.Cells[1:])
		}
		part.Rows = append(part.Rows, row)
	}
	return &part
}
