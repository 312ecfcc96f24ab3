package editor

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// CheckRouteName reports whether a route can take a name. An empty one suppresses it.
func CheckRouteName(d *derive.Design, r derive.RouteIndex, name string) error {
	among := table.ShuntingRoutes
	if d.Routes[r].IsTrain() {
		among = table.TrainRoutes
	}
	if other, err := d.Resolve(name, among, nil); err == nil && other != r {
		return message.New("another route is named {1}", name)
	}
	if strings.ContainsAny(name, ";()>=") || strings.HasPrefix(strings.ToLower(name), derive.ShuntingPrefix) {
		return message.New(`a route's name cannot hold ; ( ) > or =, or begin with "shunting"`)
	}
	return nil
}

// RenameRoute returns the project with a route under another name or, if that is
// empty, suppressed.
func RenameRoute(d *derive.Design, r derive.RouteIndex, name, reason string) station.Project {
	at, path := d.RouteCell(r), d.Pin(r)
	p := RevertCell(d, at)
	if path.Route = d.Cell(at).Derived()[0].Name; name == path.Route {
		return p
	}
	o := station.Override{
		Table: string(table.Itinerari), Row: path.Route, Column: derive.NameColumn,
		Remove: []string{path.Route}, Reason: reason, Paths: []station.RoutePath{path},
	}
	if name != "" {
		o.Add = []string{name}
	}
	p.Overrides = append(p.Overrides, o)
	return p
}

// AddAspectRows returns the project with the aspect rows of some routes in running order.
func AddAspectRows(d *derive.Design, text string) (station.Project, error) {
	p, names := d.Pinned(), table.Split(strings.NewReplacer(">", ";", ",", ";").Replace(text), table.TrainRoutes)
	chain, err := d.ResolveChain(names, nil)
	if len(names) == 0 {
		err = message.New("name at least one train route")
	}
	if err != nil {
		return p, err
	}
	var row station.AspectRow
	for _, r := range chain {
		row.Routes, row.Paths = append(row.Routes, d.Routes[r].Name), append(row.Paths, d.Pin(r))
	}
	p.AspectRows = append(p.AspectRows, row)
	return p, nil
}

// AddColumn returns the project with a free-text column at the end of a table.
func AddColumn(d *derive.Design, name table.Name, heading string) (station.Project, error) {
	p := d.Pinned()
	if heading = strings.TrimSpace(heading); heading == "" || d.Table(name).Column(heading) >= 0 {
		return p, message.New("give the column a heading that the table does not have yet")
	}
	p.Columns = append(slices.Clone(p.Columns), station.Column{Table: string(name), Heading: heading})
	return p, nil
}

// AddNote returns the project with a printed note on a cell or, for a row of -1, on its whole table.
func AddNote(d *derive.Design, at table.Address, text string) station.Project {
	p, note := d.Pinned(), station.Note{Table: string(at.Table), Text: text}
	if at.Row >= 0 {
		note = note.At(pinnedCell(d, at))
	}
	p.Notes = append(p.Notes, note)
	return p
}
