package derive

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// IsStale reports whether an override, or a part of it, no longer applies.
func (d *Design) IsStale(override int) bool { return slices.Contains(d.staleOverrides, override) }

func (d *deriver) stale(override int, why message.Message) {
	d.staleOverrides = append(d.staleOverrides, override)
	d.report(station.StaleOverride, station.Ref{Kind: station.KindOverride, Index: override},
		message.Compose("it no longer applies: {1}", why), message.New("correct it or remove it"))
}

func (d *deriver) applyOverrides(selects func(table.Name) bool) {
	for i, o := range d.Project.Overrides {
		if !selects(table.Name(o.Table)) || renamesRoute(o) {
			continue
		}
		at, err := d.Locate(o)
		if err != nil {
			d.stale(i, message.From(err))
			continue
		}
		switch content := d.Table(at.Table).Columns[at.Column].Content; {
		case content < table.TrainRoutes:
			d.stale(i, message.New("this column is not edited by overrides"))
		case content.IsPositional():
			if err := d.replaceEntries(at, content, i); err != nil {
				d.stale(i, message.From(err))
			}
		default:
			d.addAndRemove(at, content, i)
		}
	}
}

// Locate finds the cell that an override edits.
func (d *Design) Locate(o station.Override) (table.Address, error) {
	t := d.Table(table.Name(o.Table))
	if t == nil {
		return table.Address{}, message.New(`there is no table "{1}"`, o.Table)
	}
	at := table.Address{Table: t.Name, Column: t.Column(o.Column)}
	if at.Column < 0 {
		return at, message.New(`the table has no column "{1}"`, o.Column)
	}
	key, err := d.currentRowKey(t.Name, o)
	if err != nil {
		return at, err
	}
	if at.Row = t.Row(key); at.Row < 0 {
		return at, message.New(`the table has no row "{1}"`, o.Row)
	}
	return at, nil
}

// currentRowKey spells an override's row with the names that its routes have now.
func (d *Design) currentRowKey(name table.Name, o station.Override) (string, error) {
	switch name {
	case table.Immobilizzazione, table.Normalita:
		return o.Row, nil
	case table.Carrelli, table.PercorsiCarrelli:
		t, err := d.ResolveTrolley(o.Row, o.Paths)
		if err != nil {
			return "", err
		}
		return d.Trolleys[t].Name, nil
	case table.Aspetti:
		names, aspects := SplitAspectKey(o.Row)
		chain, err := d.ResolveChain(names, o.Paths)
		for i, r := range chain {
			names[i] = d.Routes[r].Name
		}
		return joinAspectKey(names, aspects), err
	}
	r, err := d.Resolve(o.Row, rowContent(name), o.Paths)
	if err != nil {
		return "", err
	}
	return d.rowKey(name, r), nil
}

// rowContent says among which routes a table's rows are named.
func rowContent(name table.Name) table.Content {
	switch name {
	case table.Itinerari:
		return table.RouteNames
	case table.IstradamentiTreno, table.IstradamentiManovra:
		return table.ShuntingRoutes
	default:
		return table.TrainRoutes
	}
}

// addAndRemove applies what it can of an override to a set of entries, and reports the rest.
func (d *deriver) addAndRemove(at table.Address, content table.Content, override int) {
	o, cell := d.Project.Overrides[override], d.Cell(at)
	for _, text := range o.Remove {
		// A bracket that names nothing does not stop a removal, which goes by name.
		entry, err := d.ParseEntry(text, content, o.Paths)
		if entry.Name == "" {
			d.stale(override, message.From(err))
		} else if !cell.Remove(entry.Name, override) {
			d.stale(override, message.New("the cell does not hold {1}", entry.Name))
		}
	}
	for _, text := range o.Add {
		entry, err := d.ParseEntry(text, content, o.Paths)
		if err == nil {
			err = d.CheckEntry(at, cell.Entries, entry)
		}
		if err != nil {
			d.stale(override, message.From(err))
		} else if !cell.Add(entry, override) {
			d.stale(override, message.New("the cell already holds {1}", entry.String()))
		}
	}
	if cell.Edit != nil && !slices.Contains([]table.Content{table.Sections, table.Settings, table.Functions, table.KeyTerms}, content) {
		table.Sort(cell.Entries)
	}
}

// CheckEntry reports whether an entry makes sense in a cell beside others: a
// route cannot exclude itself, or need points both ways.
func (d *Design) CheckEntry(at table.Address, others []table.Entry, entry table.Entry) error {
	t := d.Table(at.Table)
	switch content := t.Columns[at.Column].Content; {
	case content.HoldsRoutes():
		if r, _ := d.Resolve(entry.Name, content, nil); r == d.rowRoutes[at.Table][at.Row] {
			return message.New("a route cannot exclude itself")
		}
	case content == table.Blocks:
		if l, _ := d.FindLine(entry.Name); l != d.LineOnto(d.rowRoutes[at.Table][at.Row]).Line {
			return message.New("the route does not lead onto line {1}", entry.Name)
		}
	case content == table.DegradedCodes:
		_, err := d.parseDegrader(at, entry)
		return err
	case content == table.Settings:
		lie, _ := d.lie(entry.Name) // The entry was parsed.
		opposite := d.settings[lie.Opposite().Index()]
		for _, column := range []int{pointsColumn, exitPointsColumn, flankColumn} {
			entries := t.Rows[at.Row].Cells[column].Entries
			if column == at.Column {
				entries = others
			}
			if table.Find(entries, opposite) >= 0 {
				return message.New("the route already needs {1}", opposite)
			}
		}
	}
	return nil
}

// replaceEntries applies an override to a cell of values. If it says what it
// replaces, the rule must still give that.
func (d *deriver) replaceEntries(at table.Address, content table.Content, override int) error {
	o, cell := d.Project.Overrides[override], d.Cell(at)
	old, err := d.ParseEntries(o.Remove, content)
	if err != nil {
		return err
	}
	if len(old) > 0 && !slices.Equal(old, cell.Entries) {
		return message.New("the cell reads {1}, not {2}", cell.String(), table.Join(old))
	}
	entries, err := d.ParseEntries(o.Add, content)
	switch {
	case err != nil:
		return err
	case content == table.Aspects || content == table.Rappels:
		return d.recordAspectEdit(at, entries, override)
	case content == table.SpeedLimit && len(entries) > 1:
		return message.New("a route has one speed")
	case at.Table == table.Aspetti:
		d.recordCodeEdit(at, entries, override)
	}
	cell.Replace(entries, override)
	return nil
}

// ParseEntries reads a list of entries that pin no paths.
func (d *Design) ParseEntries(texts []string, content table.Content) ([]table.Entry, error) {
	var entries []table.Entry
	for _, text := range texts {
		entry, err := d.ParseEntry(text, content, nil)
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
	return entries, nil
}
