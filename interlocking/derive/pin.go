package derive

import (
	"slices"

	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Pinned returns the design's project with the path recorded for each route that
// it names, and those names spelt as they are now. What no longer applies is left as it is.
func (d *Design) Pinned() station.Project {
	p := d.Project
	p.Overrides, p.AspectRows = slices.Clone(p.Overrides), slices.Clone(p.AspectRows)
	for i, o := range p.Overrides {
		p.Overrides[i] = d.PinOverride(o)
	}
	for i, row := range p.AspectRows {
		pins := pinner{Design: d, old: row.Paths}
		if row.Routes = pins.names(row.Routes, table.TrainRoutes); !pins.lost {
			row.Paths = pins.paths
			p.AspectRows[i] = row
		}
	}
	p.Remarks = slices.Clone(p.Remarks)
	for i, remark := range p.Remarks {
		if remark.Table != "" {
			p.Remarks[i] = remark.At(d.PinOverride(remark.Cell()))
		}
	}
	p.Notes = slices.Clone(p.Notes)
	for i, note := range p.Notes {
		if note.Row != "" {
			p.Notes[i] = note.At(d.PinOverride(note.Cell()))
		}
	}
	return p
}

// PinOverride records the paths of an override's routes under their present names.
func (d *Design) PinOverride(o station.Override) station.Override {
	if renamesRoute(o) && len(o.Add)+len(o.Remove) > 0 {
		return d.pinRename(o)
	}
	pins, pinned := pinner{Design: d, old: o.Paths}, o
	switch name := table.Name(o.Table); name {
	case table.Immobilizzazione, table.Normalita:
	case table.Carrelli, table.PercorsiCarrelli:
		pinned.Row = pins.trolleys([]string{o.Row})[0]
	case table.Aspetti:
		routes, aspects := SplitAspectKey(o.Row)
		pinned.Row = joinAspectKey(pins.names(routes, table.TrainRoutes), aspects)
	default:
		if r, ok := pins.resolve(o.Row, rowContent(name)); ok {
			pinned.Row = d.rowKey(name, r)
		}
	}
	if content := ContentOf(o); content.HoldsRoutes() || content == table.TrolleyRivals {
		pinned.Add, pinned.Remove = pins.names(o.Add, content), pins.names(o.Remove, content)
	} else if content == table.TrolleyPaths {
		pinned.Add, pinned.Remove = pins.trolleys(o.Add), pins.trolleys(o.Remove)
	}
	if pins.lost && len(o.Paths) > 0 {
		return o
	}
	pinned.Paths = pins.paths
	return pinned
}

// pinRename pins the route of a rename or a suppression, which the design knows by
// another name or no longer has.
func (d *Design) pinRename(o station.Override) station.Override {
	for i, other := range d.Project.Overrides {
		if path, ok := d.renamedPaths[i]; ok && len(o.Paths) == 0 && renamesRoute(other) && other.Row == o.Row {
			o.Paths = []station.RoutePath{path}
		}
	}
	return o
}

func (d *Design) rowKey(name table.Name, r RouteIndex) string {
	if name == table.Itinerari {
		return d.Routes[r].Label
	}
	return d.Routes[r].Name
}

type pinner struct {
	*Design
	old, paths []station.RoutePath
	// lost is set once a name stands for no route.
	lost bool
}

func (p *pinner) resolve(name string, among table.Content) (RouteIndex, bool) {
	r, err := p.Resolve(name, among, p.old)
	if err != nil {
		p.lost = true
		return r, false
	}
	p.record(p.Pin(r))
	return r, true
}

func (p *pinner) record(path station.RoutePath) {
	if !slices.ContainsFunc(p.paths, func(q station.RoutePath) bool { return q.Route == path.Route && q.From == path.From }) {
		p.paths = append(p.paths, path)
	}
}

// trolleys respells trolley paths.
func (p *pinner) trolleys(names []string) []string {
	names = slices.Clone(names)
	for i, name := range names {
		t, err := p.ResolveTrolley(name, p.old)
		if p.lost = p.lost || err != nil; err == nil {
			names[i] = p.Trolleys[t].Name
			p.record(p.pinTrolley(t))
		}
	}
	return names
}

func (d *Design) pinTrolley(t TrolleyIndex) station.RoutePath {
	trolley := &d.Trolleys[t]
	return station.RoutePath{
		Route: TrolleyPrefix + trolley.Name, From: d.Signal(trolley.From).ID, To: d.endID(trolley.To, trolley.Path), Via: d.via(trolley.Path),
	}
}

// names respells routes, each with its bracket if it has one.
func (p *pinner) names(texts []string, among table.Content) []string {
	texts = slices.Clone(texts)
	for i, text := range texts {
		entry := table.Entry{Name: text}
		if _, err := p.Resolve(text, among, p.old); err != nil {
			entry = table.SplitBracket(text)
		}
		if r, ok := p.resolve(entry.Name, among); ok {
			entry.Name = p.Routes[r].Name
			texts[i] = entry.String()
		}
	}
	return texts
}

// Pin records where a route runs, for an override that names it.
func (d *Design) Pin(r RouteIndex) station.RoutePath {
	route := &d.Routes[r]
	return station.RoutePath{Route: route.Name, From: d.Signal(route.From).ID, To: d.EndID(route), Via: d.via(slices.Concat(route.Path, route.Exit.Path))}
}

// via lists how a path takes each facing points, which is what tells it from
// the other paths of its signal.
func (d *Design) via(path []station.Step) []station.Setting {
	var via []station.Setting
	for i, onto := range path[1:] {
		if turn := d.turnBetween(path[i], onto); turn.Facing {
			via = append(via, station.NewSetting(d.Project.Points[d.Nodes[d.Start(onto)].Points].ID, turn.Lie.Position))
		}
	}
	return via
}

// along finds the candidate that still takes a recorded path. Points laid since
// may part it into several: the one that keeps straight over them is the old one.
func along[Index ~int32](path station.RoutePath, candidates []Index, pin func(Index) station.RoutePath) (Index, bool) {
	var fitting, straight []Index
	for _, r := range candidates {
		now := pin(r)
		via := now.Via
		if now.To != path.To || slices.ContainsFunc(path.Via, func(old station.Setting) bool { return !stillTaken(old, via) }) {
			continue
		}
		fitting = append(fitting, r)
		if !slices.ContainsFunc(via, func(s station.Setting) bool { return isReverse(s) && !slices.Contains(path.Via, s) }) {
			straight = append(straight, r)
		}
	}
	if len(straight) > 0 {
		fitting = straight
	}
	if len(fitting) != 1 {
		return station.None, false
	}
	return fitting[0], true
}

// stillTaken allows for points that are gone, if the path ran straight over them.
func stillTaken(old station.Setting, via []station.Setting) bool {
	name, position, _ := old.Split()
	return slices.Contains(via, old) ||
		position == station.Normal && !slices.Contains(via, station.NewSetting(name, station.Reverse))
}

func isReverse(s station.Setting) bool {
	_, position, _ := s.Split()
	return position == station.Reverse
}
