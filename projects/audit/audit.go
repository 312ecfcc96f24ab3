package audit

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Difference is a cell, a row or a column in which a table is not the station's.
type Difference struct {
	// Dangerous differences take a protection away.
	Dangerous bool
	Text      message.Message
	// Cell has no table unless the difference is in a row of ours.
	Cell table.Address
	// Theirs is what the other table has in that cell, if InCell.
	InCell bool
	Theirs []table.Entry
}

// Report is the result of an audit.
type Report struct {
	// Differences holds the dangerous ones first.
	Differences []Difference
	// Ignored lists the headings that name no column of the table.
	Ignored []string
}

// Compare audits the content of a file, or pasted text, against one station's rows of a table, or against all for None.
func Compare(d *derive.Design, name table.Name, place derive.StationIndex, data []byte) (Report, error) {
	t := d.Table(name)
	l, err := locate(t, data)
	if err != nil {
		return Report{}, err
	}
	a := &auditor{reader: reader{d, map[table.Content]map[string]string{}}, table: t, places: l.places}
	var ours []int
	for row := range t.Rows {
		if at := d.RowStation(name, row); at != station.None && (place == station.None || at == place) {
			ours = append(ours, row)
		}
	}
	theirs := a.readRows(l, t)
	paired, extra := pair(t, ours, theirs, l.places)
	for _, i := range extra {
		a.extraRow(theirs[i])
	}
	a.missingColumns(ours)
	for _, row := range ours {
		if their, ok := paired[row]; ok {
			a.compareRow(row, theirs[their])
		} else {
			a.add(Difference{Dangerous: true, Cell: table.Address{Table: name, Row: row}, Text: message.Compose("row {1} is missing", station.DescribeRow(t.Rows[row].Key))})
		}
	}
	for place, heading := range l.rows[l.row] {
		if heading = strings.TrimSpace(heading); heading != "" && !slices.Contains(l.places, place) && !slices.Contains(a.Ignored, heading) {
			a.Ignored = append(a.Ignored, heading)
		}
	}
	slices.SortStableFunc(a.Differences, func(x, y Difference) int { return rank(y) - rank(x) })
	return a.Report, nil
}

func rank(d Difference) int {
	if d.Dangerous {
		return 1
	}
	return 0
}

// locate picks the reading of a file that has the most of a table's headings, and of two alike the one that has its title.
func locate(t *table.Table, data []byte) (best layout, err error) {
	grids, err := candidates(data, string(t.Name))
	if err != nil {
		return best, err
	}
	titled := func(l layout) bool {
		return slices.ContainsFunc(l.rows[:l.row], func(row []string) bool { return strings.Contains(loose(strings.Join(row, " ")), loose(t.Title)) })
	}
	for _, g := range grids {
		if l := findLayout(g, t.Columns); l.matched > best.matched || l.matched > 0 && l.matched == best.matched && titled(l) && !titled(best) {
			best = l
		}
	}
	for _, column := range identityColumns(t) {
		if best.matched < 2 || best.places[column] < 0 {
			return best, message.Compose(`no row has the headings of {1}, with "{2}" among them`, station.DescribeTable(string(t.Name)), message.Literal(t.Columns[column].Key))
		}
	}
	return best, nil
}

type auditor struct {
	reader
	Report
	table  *table.Table
	places []int
}

func (a *auditor) add(d Difference) {
	if d.Dangerous {
		d.Text = message.Compose("DANGER: {1}", d.Text)
	}
	a.Differences = append(a.Differences, d)
}

func asDate(entries []table.Entry) message.Message {
	if i := slices.IndexFunc(entries, func(e table.Entry) bool { return dateLike.MatchString(e.Name) }); i >= 0 {
		return message.New(`"{1}" looks like a name that a spreadsheet turned into a date: format the cells as text, and type it again`, entries[i].Name)
	}
	return message.Message{}
}

func (a *auditor) extraRow(row theirRow) {
	var names []table.Entry
	for _, column := range identityColumns(a.table) {
		names = append(names, row.cells[column]...)
	}
	text := message.New("row {1} is extra (row {2} of the file)", table.Join(names), message.Number(row.number))
	if date := asDate(names); !date.IsZero() {
		text = message.Join(". ", text, date)
	}
	// An extra row of aspects allows something that the rules do not.
	a.add(Difference{Dangerous: !hasNameColumn(a.table), Text: text})
}

func (a *auditor) missingColumns(rows []int) {
	for i, column := range a.table.Columns {
		filled := slices.ContainsFunc(rows, func(row int) bool { return a.table.Rows[row].Cells[i].String() != table.Empty })
		if a.places[i] < 0 && filled && (column.Content.TakesOverrides() || column.Content.IsOneText()) {
			a.add(Difference{Dangerous: !column.Content.IsOneText(), Text: message.New("column {1} is missing", column.Key)})
		}
	}
}

func (a *auditor) compareRow(row int, theirs theirRow) {
	ours := a.table.Rows[row]
	for i, column := range a.table.Columns {
		if a.places[i] < 0 || column.Key == table.NumberColumn || agree(ours.Cells[i].Entries, theirs.cells[i], column.Content) {
			continue
		}
		d := Difference{Cell: table.Address{Table: a.table.Name, Row: row, Column: i}, InCell: true, Theirs: theirs.cells[i]}
		var parts []message.Message
		if column.Content.IsPositional() || !column.Content.TakesOverrides() {
			d.Dangerous, parts = a.compareValues(d.Cell, d.Theirs)
		} else {
			d.Dangerous, parts = a.compareEntries(d.Cell, theirs)
		}
		if date := asDate(lacking(d.Theirs, ours.Cells[i].Entries)); !date.IsZero() {
			parts = append(parts, date)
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
	ours, own := row.Cells[at.Column].Entries, theirs.cells[at.Column]
	missing, extra := lacking(ours, own), lacking(own, ours)
	for _, entry := range missing {
		other, misplaced := a.elsewhere(at, entry, func(i int) []table.Entry { return lacking(theirs.cells[i], row.Cells[i].Entries) })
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
		if other, misplaced := a.elsewhere(at, entry, func(i int) []table.Entry { return lacking(row.Cells[i].Entries, theirs.cells[i]) }); misplaced {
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
