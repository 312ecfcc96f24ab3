package editor

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

func (c *CellChange) warn() {
	d, cell := c.design, c.design.Cell(c.at)
	added, removed := table.Difference(cell.Entries, c.entries)
	warn := func(m message.Message) { c.Warnings = append(c.Warnings, m) }
	switch content := contentAt(d, c.at); content {
	case table.FreeText:
	case table.Codes:
		if highestCode(c.entries).Rank() > highestCode(cell.Derived()).Rank() {
			warn(message.New("The rules give only code {1} here.", table.Join(cell.Derived())))
		}
	case table.Aspects, table.Rappels:
		for i, showing := range d.Showings(c.at) {
			if shown := d.ShownWith(showing, content, c.entries[i].Name); shown.Exceeds(showing.Rule) {
				warn(message.New("{1} is less restrictive than the {2} that the rules give for {3}.", shown.String(), showing.Rule.String(), string(d.Signal(showing.Signal).ID)))
			}
		}
	case table.SpeedLimit:
		if rule := cell.Derived(); len(rule) > 0 && (len(c.entries) == 0 || station.CompareNames(c.entries[0].Name, rule[0].Name) > 0) {
			warn(message.New("The points on this route allow only {1} km/h.", rule[0].Name))
		}
	default:
		for _, entry := range removed {
			if table.Find(cell.Derived(), entry.Name) >= 0 {
				why := d.Why(c.at, table.Find(cell.Entries, entry.Name)).Text
				warn(message.Compose("Removing {1} takes a protection away. {2}", message.Literal(entry.Name), why))
			}
		}
		for _, entry := range added {
			if i := table.Find(cell.Derived(), entry.Name); i >= 0 && cell.Derived()[i] != entry && entry.Bracket != "" && entry.Bracket != derive.RouteEnd {
				warn(message.New("With its new bracket, {1} may stop counting sooner than the rules ask.", entry.String()))
			}
		}
	}
}

// highestCode reads a cell of codes as the tables spell it.
func highestCode(entries []table.Entry) station.Code {
	highest := station.NoCode
	for word := range strings.FieldsSeq(strings.ReplaceAll(table.Join(entries), ";", " ")) {
		highest = slices.MaxFunc([]station.Code{highest, station.Code(word)}, station.CompareCodes)
	}
	return highest
}
