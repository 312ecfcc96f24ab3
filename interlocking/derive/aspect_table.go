package derive

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// The first column of each group of the aspect table. Within a group come the
// signal and its aspect and, for main signals with routes, rappel and route.
const (
	avvisoColumn     = 0
	protezioneColumn = 4
	partenzaColumn   = 10
	bloccoColumn     = 16
)

func (d *deriver) buildAspectTable() {
	d.findAspectRows()
	t := d.addTable(aspectHeadings(), len(d.aspectRows))
	for i, row := range d.aspectRows {
		t.Rows[i].Key = d.aspectKey(row)
		d.fillAspectRow(t.Rows[i].Cells, row)
		d.fillCodes(t.Rows[i].Cells, row)
	}
	d.aspectEdits, d.codeEdits = map[Showing]aspectEdit{}, map[codeCase]codeEdit{}
	d.applyOverrides(func(name table.Name) bool { return name == table.Aspetti })
	if len(d.aspectEdits) > 0 {
		d.showAspectEdits(t)
	}
	if len(d.codeEdits) > 0 {
		d.showCodeEdits(t)
	}
}

// columnsOf gives, for each signal of a chain, the group of columns that shows it.
// An intermediate signal is a home until the chain departs, and a starter after.
func (d *Design) columnsOf(row aspectRow) []int {
	columns := make([]int, len(row))
	current := protezioneColumn
	for i, link := range row {
		switch role := d.Signal(link.Signal).Role; {
		case role == station.Distant:
			continue
		case role == station.Block:
			current = bloccoColumn
		case role == station.Starter, link.Route != station.None && d.Routes[link.Route].Kind == Departure:
			current = partenzaColumn
		}
		columns[i] = current
	}
	return columns
}

func (d *Design) fillAspectRow(cells []table.Cell, row aspectRow) {
	put := func(column int, text string) {
		cells[column].Entries = append(cells[column].Entries, table.Entry{Name: text})
	}
	for i, column := range d.columnsOf(row) {
		link := row[i]
		named := link.Signal
		if column == avvisoColumn {
			named = row[i+1].Signal
		}
		put(column, string(d.Signal(named).ID))
		put(column+1, string(link.Rule.Aspect))
		if column == protezioneColumn || column == partenzaColumn {
			put(column+2, string(link.Rule.Rappel))
			if link.Route != station.None {
				put(column+3, d.Routes[link.Route].Name)
			}
		}
	}
}

// Showings lists the signals behind the entries of a cell of the aspect table.
func (d *Design) Showings(at table.Address) []Showing {
	group := avvisoColumn
	for _, first := range []int{protezioneColumn, partenzaColumn, bloccoColumn} {
		if at.Column >= first {
			group = first
		}
	}
	var showings []Showing
	for i, column := range d.columnsOf(d.aspectRows[at.Row]) {
		if column == group {
			showings = append(showings, d.aspectRows[at.Row][i])
		}
	}
	return showings
}

// CheckIndications reports whether aspects or rappels suit the signals of a cell.
func (d *Design) CheckIndications(at table.Address, entries []table.Entry) error {
	showings := d.Showings(at)
	switch {
	case len(showings) == 0:
		return message.New("this row has no signal in these columns")
	case len(entries) != len(showings):
		return message.New("the cell needs one entry for each of its signals: {1}", message.Number(len(showings)))
	case d.Table(at.Table).Columns[at.Column].Content == table.Rappels:
		return nil
	}
	for i, showing := range showings {
		if signal := d.Signal(showing.Signal); !slices.Contains(LegalAspects(signal.Role), Aspect(entries[i].Name)) {
			return message.New("signal {1} cannot show {2}", string(signal.ID), entries[i].Name)
		}
	}
	return nil
}

func (d *deriver) recordAspectEdit(at table.Address, entries []table.Entry, override int) error {
	if err := d.CheckIndications(at, entries); err != nil {
		return err
	}
	derived := d.Cell(at).Entries
	for i, showing := range d.Showings(at) {
		if entries[i] == derived[i] {
			continue
		}
		edit := d.aspectEdits[showing]
		if d.Table(at.Table).Columns[at.Column].Content == table.Aspects {
			edit.Aspect, edit.aspectBy = Aspect(entries[i].Name), override
		} else {
			edit.Rappel, edit.rappelBy = Rappel(entries[i].Name), override
		}
		d.aspectEdits[showing] = edit
	}
	return nil
}

// showAspectEdits writes each edit into every cell that shows the same case, so
// that the table always reads as the engine behaves.
func (d *deriver) showAspectEdits(t *table.Table) {
	replace := func(cell *table.Cell, place int, text string, override int) {
		entries := slices.Clone(cell.Entries)
		entries[place].Name = text
		cell.Replace(entries, override)
	}
	for i, row := range d.aspectRows {
		places := map[int]int{}
		for j, column := range d.columnsOf(row) {
			edit := d.editOf(row[j])
			if edit.Aspect != "" {
				replace(&t.Rows[i].Cells[column+1], places[column], string(edit.Aspect), edit.aspectBy)
			}
			if edit.Rappel != "" {
				replace(&t.Rows[i].Cells[column+2], places[column], string(edit.Rappel), edit.rappelBy)
			}
			places[column]++
		}
	}
}
