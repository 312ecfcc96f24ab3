package merge

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"itinera/interlocking/station"
)

// namedBy gives the keys that tell the objects of a kind apart. Any other kind goes by its id or, with none, by its required keys.
var namedBy = map[station.Kind][]string{
	station.KindRegime:        {"station", "modes"},
	station.KindLabel:         {"of", "name"},
	station.KindPreferredPath: {"from", "to"},
	station.KindAlternative:   {"from", "to", "via"},
	station.KindSuppression:   {"from", "to"},
	station.KindOverride:      {"table", "row", "column"},
	station.KindRemark:        {"number"},
	station.KindAcceptance:    {"kind", "object"},
	station.KindLogo:          {"party"},
}

// identify returns an object's name in its list, and how to know it on another side.
func identify(kind station.Kind, object reflect.Value) (name string, known identity) {
	switch o := object.Interface().(type) {
	case station.Track:
		name = pair(o.From, o.To)
	case station.Adjacency:
		name = pair(o.Section, o.Beside)
	case station.Mark:
		name = join(string(o.Kind), fmt.Sprint(o.At), o.Text)
		return name, identity{keys: []string{name, join(string(o.Kind), fmt.Sprint(o.At)), join(string(o.Kind), o.Text)}, twins: []string{name}}
	case station.Note:
		cell := join(o.Table, byPath(o.Row, o.Paths), o.Column)
		name = join(o.Table, o.Row, o.Column, o.Text)
		return name, identity{keys: []string{name, join(cell, o.Text), cell, o.Text}, twins: []string{name}}
	case station.Override:
		name = keysText(object, namedBy[kind])
		return name, knownBy(join(o.Table, byPath(o.Row, o.Paths), o.Column), name)
	case station.Review:
		name = join(o.Route, o.Table, o.Row, string(o.Part))
		return name, knownBy(join(byPath(o.Route, o.Paths), o.Table, byPath(o.Row, o.Paths), string(o.Part)), name)
	case station.Reply:
		name = string(o.Identity())
	case station.RoutePath:
		if name = o.Route; namedBy[kind] != nil {
			name = keysText(object, namedBy[kind])
		}
	default:
		name = keysText(object, namedBy[kind])
	}
	return name, knownBy(name + "\x00")
}

func join(parts ...string) string { return strings.Join(parts, "\x00") }

func pair[ID ~string](a, b ID) string { return join(string(min(a, b)), string(max(a, b))) }

func keysText(object reflect.Value, keys []string) string {
	fields := station.Fields(object.Type())
	if keys == nil && fields[0].Key == "id" {
		keys = []string{"id"}
	}
	var parts []string
	for _, field := range fields {
		if slices.Contains(keys, field.Key) || keys == nil && field.Required {
			parts = append(parts, fmt.Sprint(object.Field(field.Index)))
		}
	}
	return join(parts...)
}

// byPath spells the routes in a row's key by where they run, which stays when their names shift.
func byPath(key string, paths []station.RoutePath) string {
	var pairs []string
	for _, path := range slices.SortedFunc(slices.Values(paths), func(a, b station.RoutePath) int { return len(b.Route) - len(a.Route) }) {
		prefix, _, _ := strings.Cut(path.Route, " ")
		if prefix == path.Route {
			prefix = ""
		}
		pairs = append(pairs, path.Route, fmt.Sprintln(prefix, path.From, path.To, path.Via))
	}
	return strings.NewReplacer(pairs...).Replace(key)
}

// isIndivisible holds for what is one person's decision: half of each side's would be nobody's.
func isIndivisible(kind station.Kind, objects trio[reflect.Value]) bool {
	switch kind {
	case station.KindOverride, station.KindPreferredPath:
		return len(differing(editedFields(objects[Ours].Type()), objects[Ours], objects[Theirs])) > 0
	case station.KindRevision:
		return issuedTwice(objects[Base], objects[Ours], objects[Theirs])
	default:
		return false
	}
}

func issuedTwice(base, ours, theirs reflect.Value) bool {
	frozen := mapTrio(trio[reflect.Value]{base, ours, theirs}, func(v reflect.Value) string { return v.Interface().(station.Revision).Frozen })
	return frozen[Ours] != frozen[Theirs] && frozen[Ours] != frozen[Base] && frozen[Theirs] != frozen[Base]
}

// isRecord holds for the lists that tell a design's history, and are no part of it.
func isRecord(kind station.Kind) bool {
	return slices.Contains([]station.Kind{station.KindReview, station.KindRemark, station.KindRevision, station.KindRouteName}, kind)
}

func isPrintedInOrder(kind station.Kind) bool {
	return slices.Contains([]station.Kind{station.KindDocument, station.KindColumn, station.KindNote, station.KindRevision, station.KindAspectRow}, kind)
}
