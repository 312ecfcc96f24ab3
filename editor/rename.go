package editor

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// namespace is a kind of name that other parts of a project refer to.
type namespace uint8

const (
	nodeNames namespace = iota
	sectionNames
	pointsNames
	groupNames
	signalNames
	crossingNames
	lineNames
	stationNames
	lineTrackNames
	levelCrossingNames
	zoneNames
	keyNames
	namespaces
)

// renaming maps old names to new ones in each namespace, all at once.
type renaming [namespaces]map[string]string

func (r *renaming) add(space namespace, old, replacement string) {
	if old != replacement && old != "" {
		if r[space] == nil {
			r[space] = map[string]string{}
		}
		r[space][old] = replacement
	}
}

func (r *renaming) apply(space namespace, name string) string {
	if replacement, ok := r[space][name]; ok {
		return replacement
	}
	return name
}

// respeller returns a name as it should be from now on.
type respeller func(space namespace, name string) string

func respell[Name ~string](f respeller, space namespace, names ...*Name) {
	for _, name := range names {
		*name = Name(f(space, string(*name)))
	}
}

func (f respeller) setting(space namespace, text string) string {
	name, position, ok := station.Setting(text).Split()
	if renamed := f(space, name); ok && renamed != name {
		return string(station.NewSetting(renamed, position))
	}
	return text
}

// rename changes names wherever they stand: on their objects, and in all that refers to them.
func (d *draft) rename(r renaming) {
	f := respeller(r.apply)
	for i := range d.Nodes {
		respell(f, nodeNames, &d.Nodes[i].ID)
	}
	for i := range d.Tracks {
		respell(f, nodeNames, &d.Tracks[i].From, &d.Tracks[i].To)
		respell(f, sectionNames, &d.Tracks[i].Section)
	}
	d.forEachLeg(func(_ station.NodeID, neighbour *station.NodeID) { respell(f, nodeNames, neighbour) })
	for i := range d.Points {
		respell(f, pointsNames, &d.Points[i].ID)
		respell(f, groupNames, &d.Points[i].Group)
		respell(f, nodeNames, &d.Points[i].Node)
	}
	for i := range d.Derailers {
		respell(f, pointsNames, &d.Derailers[i].ID)
		respell(f, groupNames, &d.Derailers[i].Group)
		respell(f, nodeNames, &d.Derailers[i].Node)
	}
	for i := range d.Crossings {
		respell(f, crossingNames, &d.Crossings[i].ID)
		respell(f, nodeNames, &d.Crossings[i].Node)
	}
	for i := range d.Signals {
		respell(f, signalNames, &d.Signals[i].ID)
		respell(f, nodeNames, &d.Signals[i].Node)
	}
	for i := range d.Lines {
		respell(f, lineNames, &d.Lines[i].ID)
		respell(f, nodeNames, &d.Lines[i].Node)
	}
	d.respellReferences(f)
	if r[nodeNames] != nil {
		d.reindex()
	}
}

var remarkSpaces = map[station.Subject]namespace{
	station.OnSignal: signalNames, station.OnPoints: pointsNames, station.OnSection: sectionNames,
	station.OnCrossing: crossingNames, station.OnLine: lineNames, station.OnNode: nodeNames,
}

// respellReferences visits the names that are used away from the drawing.
func (d *draft) respellReferences(f respeller) {
	d.respellEquipment(f)
	for i := range d.Berths {
		respell(f, sectionNames, &d.Berths[i].Section)
	}
	for i := range d.Signals {
		s := &d.Signals[i]
		s.Approach, s.ExitOptions = slices.Clone(s.Approach), cloneNested(s.ExitOptions)
		for j := range s.Approach {
			respell(f, sectionNames, &s.Approach[j])
		}
		for _, option := range s.ExitOptions {
			for j := range option {
				option[j] = station.Setting(f.setting(groupNames, string(option[j])))
			}
		}
	}
	for i := range d.Overrides {
		f.override(&d.Overrides[i])
	}
	for i, remark := range d.Remarks {
		cell := remark.Cell()
		f.override(&cell)
		d.Remarks[i] = remark.At(cell)
		if space, ok := remarkSpaces[remark.On]; ok {
			respell(f, space, &d.Remarks[i].Name)
		}
	}
	for i, note := range d.Notes {
		cell := note.Cell()
		f.override(&cell)
		d.Notes[i] = note.At(cell)
	}
	d.forEachPath(func(path *station.RoutePath) {
		respell(f, signalNames, &path.From)
		if to := f(signalNames, path.To); to != path.To {
			path.To = to
		} else {
			path.To = f(nodeNames, path.To)
		}
		for i := range path.Via {
			path.Via[i] = station.Setting(f.setting(pointsNames, string(path.Via[i])))
		}
	})
}

// override respells all but the names of routes, which their recorded paths carry.
func (f respeller) override(o *station.Override) {
	if routes, _ := derive.SplitAspectKey(o.Row); table.Name(o.Table) == table.Aspetti && routes == nil {
		o.Row = f(signalNames, o.Row)
	} else if table.Name(o.Table) == table.Immobilizzazione {
		o.Row = f(groupNames, o.Row)
	}
	content := derive.ContentOf(*o)
	o.Add, o.Remove = slices.Clone(o.Add), slices.Clone(o.Remove)
	for _, texts := range [][]string{o.Add, o.Remove} {
		for i, text := range texts {
			texts[i] = f.entry(text, content)
		}
	}
}

func (f respeller) entry(text string, content table.Content) string {
	old := table.SplitBracket(text)
	entry := old
	switch {
	case content > table.TrolleyRivals:
		return f.equipmentEntry(text, content)
	case content.HoldsRoutes() || content == table.TrolleyRivals:
		entry.Bracket = f(sectionNames, entry.Bracket)
	case content == table.Sections || content == table.Guards:
		entry = table.Entry{Name: f(sectionNames, entry.Name), Bracket: f.setting(groupNames, entry.Bracket)}
	case content == table.Settings:
		return f.setting(groupNames, text)
	}
	if entry == old {
		return text
	}
	return entry.String()
}

// forEachPath visits the recorded paths, as copies that the draft owns.
func (d *draft) forEachPath(visit func(*station.RoutePath)) {
	own := func(paths *[]station.RoutePath) {
		*paths = slices.Clone(*paths)
		for i := range *paths {
			path := &(*paths)[i]
			path.Via = slices.Clone(path.Via)
			visit(path)
		}
	}
	for i := range d.Overrides {
		own(&d.Overrides[i].Paths)
	}
	for i := range d.AspectRows {
		own(&d.AspectRows[i].Paths)
	}
	for i := range d.Reviews {
		own(&d.Reviews[i].Paths)
	}
	for i := range d.Remarks {
		own(&d.Remarks[i].Paths)
	}
	for i := range d.Notes {
		own(&d.Notes[i].Paths)
	}
	own(&d.RouteNames)
}
