package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// describe says what it is for a case of a property to be broken.
func (m *model) describe(f fact) message.Message {
	d := m.Design
	label := func(r int32) string { return d.Routes[r].Label }
	switch f.kind {
	case pointsProtect:
		return message.New("the signal is clear for {1} without points {2} detected and locked", label(f.a), string(d.Setting(m.routes[f.a].lies[f.b])))
	case sectionClear:
		return message.New("the signal is clear for {1} with section {2} occupied", label(f.a), string(d.Sections[f.b].ID))
	case blockClear, routeWithDirection:
		return message.New("the signal is clear for {1} without the line", label(f.a))
	case exclusive:
		return message.New("{3} is clear for {1} while {4} is clear for {2}", label(f.a), label(f.b),
			string(d.Signal(d.Routes[f.a].From).ID), string(d.Signal(d.Routes[f.b].From).ID))
	case startsFree:
		return message.New("points {1} start to move while occupied or held", string(d.Groups[f.a].ID))
	case keptAhead:
		return message.New("points {2} are free ahead of a train on {1}", label(f.a), string(d.Setting(m.routes[f.a].lies[f.b])))
	case aloneAhead:
		return message.New("{2} is signalled into the way of a train on {1}", label(f.a), label(f.b))
	case turnsFreely:
		return message.New("line {1} turns while it is occupied or held", d.Lines[f.a].Names[0])
	case trolleyMarked:
		return message.New("section {1} does not show a trolley path that is set over it", string(d.Sections[f.a].ID))
	case offTrolleys:
		return message.New("the signal is clear for {1} into a trolley path", label(f.a))
	case besideTrolley:
		return message.New("the signal is clear for {2} across the end of trolley path {1}", d.Trolleys[f.a].Name, label(f.b))
	case zoneIncluded:
		return message.New("the signal is clear for {1} with zone {2} excluded", label(f.a), string(d.Project.Zones[f.b].ID))
	case keyInPlace:
		return message.New("the signal is clear for {1} with key {2} out", label(f.a), string(d.Keys[f.b].ID))
	case lineInService:
		return message.New("the signal is clear for {1} with its line out of service or inhibited", label(f.a))
	case crossingClosed:
		return message.New("the signal is clear for {1} with level crossing {2} open", label(f.a), string(d.Project.LevelCrossings[f.b].ID))
	case closedIsDown:
		return message.New("level crossing {1} is proved closed while it is not", string(d.Project.LevelCrossings[f.a].ID))
	case codeAllowed:
		return message.New("section {1} has a higher code than it may", string(d.Sections[d.Feeds[f.a].Section].ID))
	case normalityHonest:
		return message.New("nMD-LB holds at {1} while one of its terms fails", d.Stations[f.a].Label())
	default:
		return message.New("signal {1} shows more than it may", string(d.Project.Signals[f.a].ID))
	}
}

// Blame names the edits behind a breach, each with its reason.
func (b Breach) Blame(p station.Project) message.Message {
	if len(b.Overrides) == 0 {
		return message.New("No edited cell is to blame: look at the layout.")
	}
	var edits []message.Message
	for _, i := range b.Overrides {
		edits = append(edits, message.Compose("{1} ({2})", p.Describe(station.Ref{Kind: station.KindOverride, Index: i}), message.Literal(p.Overrides[i].Reason)))
	}
	return message.Compose("To blame: {1}", message.Join("; ", edits...))
}

// blame lists the overrides that edit a cell on which a fact rests.
func (m *model) blame(f fact) (overrides []int) {
	for i, o := range m.Design.Project.Overrides {
		if at, err := m.Design.Locate(o); err == nil && m.Design.Cell(at).Edit != nil && m.restsOn(f, at) {
			overrides = append(overrides, i)
		}
	}
	return overrides
}

func (m *model) restsOn(f fact, at table.Address) bool {
	d := m.Design
	t, cell := d.Table(at.Table), d.Cell(at)
	content, routes := t.Columns[at.Column].Content, d.RowRoutes(at.Table, at.Row)
	inRowOf := func(r int32) bool { return t.Frozen > 0 && slices.Contains(routes, derive.RouteIndex(r)) }
	changes := func(name string) bool {
		added, removed := table.Difference(cell.Derived(), cell.Entries)
		return table.Find(added, name) >= 0 || table.Find(removed, name) >= 0
	}
	switch f.kind {
	case pointsProtect, keptAhead:
		return inRowOf(f.a) && content == table.Settings && changes(string(d.Setting(m.routes[f.a].lies[f.b])))
	case sectionClear:
		return inRowOf(f.a) && (content == table.Sections || content == table.Guards) && changes(string(d.Sections[f.b].ID))
	case exclusive, aloneAhead:
		listed := inRowOf(f.a) && changes(d.Routes[f.b].Name) || inRowOf(f.b) && changes(d.Routes[f.a].Name)
		return content.HoldsRoutes() && listed || content == table.Settings && (inRowOf(f.a) || inRowOf(f.b))
	case startsFree:
		return slices.Contains(d.RowSubject(at.Table, at.Row).Groups, station.GroupIndex(f.a)) && content == table.Guards
	case aspectAllowed:
		if content != table.Aspects && content != table.Rappels {
			return content == table.SpeedLimit && inRowOf(f.b)
		}
		about := m.subjects(m.clauses(f))
		return slices.ContainsFunc(d.Showings(at), func(s derive.Showing) bool { return slices.Contains(about[logic.AboutSignal], int32(s.Signal)) })
	case blockClear, routeWithDirection, lineInService:
		return inRowOf(f.a) && content == table.Blocks
	case zoneIncluded:
		return inRowOf(f.a) && content == table.Zones
	case keyInPlace:
		return inRowOf(f.a) && content == table.Keys
	case crossingClosed:
		return inRowOf(f.a) && content == table.LevelCrossings
	case besideTrolley:
		return content == table.TrolleyRivals && t.Rows[at.Row].Key == d.Trolleys[f.a].Name || inRowOf(f.b) && (content == table.TrolleyPaths || content == table.Settings)
	case codeAllowed:
		r := d.Feeds[f.a].Way.Route
		return content == table.Codes && (r == station.None || slices.Contains(routes, r)) ||
			inRowOf(int32(r)) && (content == table.DegradedCodes || content == table.SpeedLimit)
	case normalityHonest:
		return d.RowSubject(at.Table, at.Row).Throughout && d.RowStation(at.Table, at.Row) == derive.StationIndex(f.a)
	case usable:
		return slices.Contains(routes, derive.RouteIndex(f.a)) && content != table.FreeText
	default:
		return false
	}
}
