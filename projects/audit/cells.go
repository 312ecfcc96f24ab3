package audit

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

func asDate(entries []table.Entry) message.Message {
	if i := slices.IndexFunc(entries, func(e table.Entry) bool { return dateLike.MatchString(e.Name) }); i >= 0 {
		return message.New(`"{1}" looks like a name that a spreadsheet turned into a date: format the cells as text, and type it again`, entries[i].Name)
	}
	return message.Message{}
}

func (a *auditor) compareRow(row int, theirs theirRow) {
	ours := a.table.Rows[row]
	for i, column := range a.table.Columns {
		cell := theirs.cells[i]
		if cell.grid == nil || column.Key == table.NumberColumn || agree(ours.Cells[i].Entries, cell.entries, column.Content) {
			continue
		}
		d := Difference{Cell: table.Address{Table: a.table.Name, Row: row, Column: i}, InCell: true, Theirs: cell.entries, Place: cell.place()}
		var parts []message.Message
		if column.Content.IsPositional() || !column.Content.TakesOverrides() {
			d.Dangerous, parts = a.compareValues(d.Cell, d.Theirs)
		} else {
			d.Dangerous, parts = a.compareEntries(d.Cell, theirs)
		}
		if date := asDate(lacking(d.Theirs, ours.Cells[i].Entries)); !date.IsZero() {
			parts = append(parts, date)
		}
		if cell.struck != "" {
			parts = append(parts, message.New(`The document strikes out "{1}".`, cell.struck))
		}
		name := ours.Key
		if !hasNameColumn(a.table) {
			name = message.Number(row+1) + " (" + name + ")"
		}
		d.Text = message.Compose("row {1}, {2}: {3}", station.DescribeRow(name), message.Literal(column.Key), message.Join(" ", parts...))
		a.add(d)
	}
}

func (a *auditor) compareValues(at table.Address, theirs []table.Entry) (dangerous bool, parts []message.Message) {
	ours, content := a.design.Cell(at).Entries, a.table.Columns[at.Column].Content
	parts = append(parts, message.New("has {1}, and should have {2}.", table.Join(theirs), table.Join(ours)))
	for place := range ours {
		if why := a.design.Why(at, place).Text; !why.IsZero() && (place >= len(theirs) || !same(ours[place], theirs[place])) {
			parts = append(parts, why)
		}
	}
	switch {
	case content == table.SpeedLimit:
		dangerous = len(ours) > 0 && (len(theirs) == 0 || station.CompareNames(theirs[0].Name, ours[0].Name) > 0)
	case content == table.Aspects || content == table.Rappels:
		for i, showing := range a.design.Showings(at) {
			dangerous = dangerous || i < len(theirs) && a.design.ShownWith(showing, content, theirs[i].Name).Exceeds(a.design.Shown(showing))
		}
	case content == table.Codes && len(ours) == 1 && len(theirs) == 1:
		dangerous = station.Code(ours[0].Name).Rank() >= 0 && station.Code(theirs[0].Name).Rank() > station.Code(ours[0].Name).Rank()
	}
	return dangerous, parts
}

// elsewhere finds another column of the same content whose cell has an entry's name.
func (a *auditor) elsewhere(at table.Address, entry table.Entry, cells func(column int) []table.Entry) (string, bool) {
	for i, column := range a.table.Columns {
		if i != at.Column && column.Content == a.table.Columns[at.Column].Content && slices.ContainsFunc(cells(i), func(e table.Entry) bool { return sameName(e, entry) }) {
			return column.Key, true
		}
	}
	return "", false
}

func (a *auditor) compareEntries(at table.Address, theirs theirRow) (dangerous bool, parts []message.Message) {
	row, content := a.table.Rows[at.Row], a.table.Columns[at.Column].Content
	ours, own := row.Cells[at.Column].Entries, theirs.entries(at.Column)
	missing, extra := lacking(ours, own), lacking(own, ours)
	for _, entry := range missing {
		other, misplaced := a.elsewhere(at, entry, func(i int) []table.Entry { return lacking(theirs.entries(i), row.Cells[i].Entries) })
		switch i := slices.IndexFunc(extra, func(e table.Entry) bool { return sameName(e, entry) }); {
		case i >= 0:
			// With no bracket, or with P.f., an incompatibility lasts as long as it can.
			dangerous = dangerous || extra[i].Bracket != "" && extra[i].Bracket != derive.RouteEnd
			parts, extra = append(parts, message.New("has {1}, and should have {2}.", extra[i].String(), entry.String())), slices.Delete(extra, i, i+1)
		case misplaced:
			dangerous = dangerous || !content.HoldsRoutes() || a.design.RelationAt(at) == derive.InibizioneLiberoTransito
			parts = append(parts, message.New("misplaced {1}, which stands under {2}.", entry.String(), other))
		default:
			dangerous, parts = true, append(parts, message.New("missing {1}.", entry.String()))
		}
		parts = append(parts, a.design.Why(at, slices.Index(ours, entry)).Text)
	}
	for _, entry := range extra {
		if other, misplaced := a.elsewhere(at, entry, func(i int) []table.Entry { return lacking(row.Cells[i].Entries, theirs.entries(i)) }); misplaced {
			parts = append(parts, message.New("misplaced {1}, which belongs under {2}.", entry.String(), other))
			continue
		}
		parts = append(parts, message.New("extra {1}.", entry.String()))
		if other, err := a.design.Resolve(entry.Name, content, nil); err == nil && content.HoldsRoutes() {
			parts = append(parts, a.design.WhyPair(a.design.RowRoutes(at.Table, at.Row)[0], other).Text)
		}
	}
	return dangerous, parts
}
