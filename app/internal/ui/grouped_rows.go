package ui

import (
	"strings"

	"fyne.io/fyne/v2/widget"
)

// Row is a line of a GroupedList.
type Row struct {
	Text string
	// Station is the name of the station that the row is of. A row of none is listed first, whichever station is shown.
	Station    string
	Importance widget.Importance
	Bold       bool
}

// outline is what a GroupedList shows of its rows.
type outline struct {
	rows []Row
	// lowered holds each row's text in lower case, once a filter has needed it.
	lowered []string

	station string
	words   []string
	folded  map[string]bool
	// inOrder leaves the rows as they come, with no headings.
	inOrder bool

	// passing lists the rows that are of the station and have the words, folded or not, in the order shown.
	passing []int
	lines   []outlineLine
}

// outlineLine is a row or, if row is noRow, the heading over count rows of a station.
type outlineLine struct {
	row     int
	station string
	count   int
}

const noRow = -1

func (o *outline) setRows(rows []Row) { o.rows, o.lowered = rows, nil }

func (o *outline) setFilter(text string) { o.words = strings.Fields(strings.ToLower(text)) }

func (o *outline) passes(row int) bool {
	if own := o.rows[row].Station; o.station != "" && own != "" && own != o.station {
		return false
	}
	for _, word := range o.words {
		for len(o.lowered) <= row {
			o.lowered = append(o.lowered, strings.ToLower(o.rows[len(o.lowered)].Text))
		}
		if !strings.Contains(o.lowered[row], word) {
			return false
		}
	}
	return true
}

// arrange works out the lines. Stations come in the order of their first rows, and a lone one has no heading.
func (o *outline) arrange() {
	stations, members := []string{""}, map[string][]int{"": nil}
	for row := range o.rows {
		station := o.rows[row].Station
		if o.inOrder {
			station = ""
		}
		if _, known := members[station]; !known {
			stations, members[station] = append(stations, station), nil
		}
		if o.passes(row) {
			members[station] = append(members[station], row)
		}
	}
	o.passing, o.lines = o.passing[:0], o.lines[:0]
	for _, station := range stations {
		rows := members[station]
		o.passing = append(o.passing, rows...)
		if several := len(stations) > 2; several && station != "" && len(rows) > 0 {
			o.lines = append(o.lines, outlineLine{row: noRow, station: station, count: len(rows)})
			if o.folded[station] {
				continue
			}
		}
		for _, row := range rows {
			o.lines = append(o.lines, outlineLine{row: row})
		}
	}
}
