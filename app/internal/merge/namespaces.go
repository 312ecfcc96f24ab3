package merge

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// namespace is a kind of name that parts of a project refer to each other by.
type namespace struct {
	id   reflect.Type
	kind station.Kind
	noun message.Template
	// bearers lists what has such a name.
	bearers func(station.Project) []bearer
}

// bearer is a thing with a name.
type bearer struct {
	name string
	identity
	// node is where it stands, if it stands at one.
	node station.NodeID
}

// namespaces are in an order in which each knows its bearers by names that are already agreed.
var namespaces = []namespace{
	{reflect.TypeFor[station.NodeID](), station.KindNode, "node {1}", nodeBearers},
	{reflect.TypeFor[station.SectionID](), station.KindTrack, "section {1}", sectionBearers},
	{reflect.TypeFor[station.GroupID](), station.KindPoints, "points {1}", groupBearers},
	{reflect.TypeFor[station.PointsID](), station.KindPoints, "points {1}", func(p station.Project) []bearer {
		return append(each(p.Points, func(o station.Points) bearer { return standing(o.ID, o.Node, "", "") }),
			each(p.Derailers, func(o station.Derailer) bearer { return standing(o.ID, o.Node, "derailer", "") })...)
	}},
	{reflect.TypeFor[station.SignalID](), station.KindSignal, "signal {1}", func(p station.Project) []bearer {
		return each(p.Signals, func(o station.Signal) bearer { return standing(o.ID, o.Node, string(o.Role), o.Toward) })
	}},
	{reflect.TypeFor[station.CrossingID](), station.KindCrossing, "crossing {1}", func(p station.Project) []bearer {
		return each(p.Crossings, func(o station.Crossing) bearer { return standing(o.ID, o.Node, "", "") })
	}},
	{reflect.TypeFor[station.LineID](), station.KindLine, "line {1}", func(p station.Project) []bearer {
		return each(p.Lines, func(o station.Line) bearer { return standing(o.ID, o.Node, "", "") })
	}},
	{reflect.TypeFor[station.LineTrackID](), station.KindLineTrack, "line track {1}", func(p station.Project) []bearer {
		return each(p.LineTracks, func(o station.LineTrack) bearer { return standing(o.ID, o.Node, "", o.Toward) })
	}},
	{reflect.TypeFor[station.LevelCrossingID](), station.KindLevelCrossing, "level crossing {1}", func(p station.Project) []bearer {
		return each(p.LevelCrossings, func(o station.LevelCrossing) bearer { return standing(o.ID, o.Node, "", "") })
	}},
	{reflect.TypeFor[station.StationID](), station.KindStation, "station {1}", func(p station.Project) []bearer {
		return each(p.Stations, func(o station.Station) bearer { return placeless(o.ID, fmt.Sprint(o.Nodes)) })
	}},
	{reflect.TypeFor[station.ZoneID](), station.KindZone, "zone {1}", func(p station.Project) []bearer {
		return each(p.Zones, func(o station.Zone) bearer { return placeless(o.ID, fmt.Sprint(o.Sections, o.Shunting)) })
	}},
	{reflect.TypeFor[station.KeyID](), station.KindKey, "key {1}", func(p station.Project) []bearer {
		return each(p.Keys, func(o station.Key) bearer {
			return placeless(o.ID, fmt.Sprintln(o.Kind, o.Points, o.Sections, o.Signal))
		})
	}},
}

func each[T, U any](items []T, convert func(T) U) []U {
	converted := make([]U, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}

// standing is the bearer of a thing at a node. It is matched by its place before its name, since numbering shifts names along.
func standing[ID ~string](id ID, node station.NodeID, role string, toward station.NodeID) bearer {
	name, near := string(id), join(string(node), role)
	exact := join(near, string(toward))
	return bearer{name, identity{
		keys:  []string{join(name, exact), exact, name, near},
		twins: []string{join(name, string(node)), exact},
	}, node}
}

func placeless[ID ~string](id ID, content string) bearer {
	return bearer{name: string(id), identity: identity{keys: []string{string(id), content}, twins: []string{string(id)}}}
}

// drawnNode matches the ids that the editor gives. Two people who draw both get the next one, for different nodes.
var drawnNode = regexp.MustCompile(`^n\d+$`)

func nodeBearers(p station.Project) []bearer {
	ids, positions := each(p.Nodes, func(n station.Node) station.NodeID { return n.ID }), positionsOf(p)
	for _, track := range p.Tracks {
		ids = append(ids, track.From, track.To)
	}
	slices.Sort(ids)
	return each(slices.Compact(ids), func(id station.NodeID) bearer {
		name, twin, at := string(id), string(id), ""
		if positions[id] != nil {
			at = fmt.Sprint(*positions[id])
		}
		if drawnNode.MatchString(name) && at != "" {
			twin = at
		}
		return bearer{name: name, identity: identity{keys: []string{name, at}, twins: []string{twin}}}
	})
}

// spread gathers names that several parts share, as the tracks of a section do. Each is matched by the set of its parts.
type spread struct {
	names []string
	parts map[string][]string
	first map[string]station.NodeID
}

func (s *spread) add(name, part string, node station.NodeID) {
	if s.parts == nil {
		s.parts, s.first = map[string][]string{}, map[string]station.NodeID{}
	}
	if s.parts[name] == nil && name != "" {
		s.names, s.first[name] = append(s.names, name), node
	}
	s.parts[name] = append(s.parts[name], part)
}

func (s *spread) bearers() []bearer {
	return each(s.names, func(name string) bearer {
		parts := slices.Sorted(slices.Values(s.parts[name]))
		whole := join(parts...)
		return bearer{name, identity{keys: []string{whole, name}, twins: []string{whole, join(name, parts[0]), join(name, parts[len(parts)-1])}}, s.first[name]}
	})
}

func sectionBearers(p station.Project) []bearer {
	var sections spread
	for _, track := range p.Tracks {
		sections.add(string(track.Section), pair(track.From, track.To), track.From)
	}
	return sections.bearers()
}

func groupBearers(p station.Project) []bearer {
	var groups spread
	for _, points := range p.Points {
		groups.add(string(points.GroupID()), string(points.Node), points.Node)
	}
	for _, derailer := range p.Derailers {
		groups.add(string(derailer.GroupID()), string(derailer.Node), derailer.Node)
	}
	return groups.bearers()
}
