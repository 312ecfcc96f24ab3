package merge

import (
	"fmt"
	"reflect"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// place is where in the project a merge is at work.
type place struct {
	kind   station.Kind
	object message.Message
	// id tells the place from all others, by indices, which no choice of names changes.
	id string
}

func (p place) change(what message.Message) Change {
	return Change{Kind: p.kind, Object: p.object, What: what}
}

// bound lists keys that mean something only together. Merged apart, one side's assumed length could lose its flag and pass for measured.
var bound = [][]string{{"length", "assumed"}, {"chainage", "assumed"}, {"node", "toward"}, {"from", "to"}, {"at", "to"}, {"table", "row", "column"}}

// units parts an object's keys into those that are merged as one value.
func units(object reflect.Type) (all [][]station.Field) {
	for _, field := range station.Fields(object) {
		i := slices.IndexFunc(all, func(unit []station.Field) bool {
			return slices.ContainsFunc(bound, func(keys []string) bool {
				return slices.Contains(keys, field.Key) && slices.Contains(keys, unit[0].Key)
			})
		})
		if i < 0 {
			i, all = len(all), append(all, nil)
		}
		all[i] = append(all[i], field)
	}
	return all
}

func isObject(t reflect.Type) bool {
	return t.Kind() == reflect.Struct && len(station.Fields(t)) > 0
}

func isObjectList(t reflect.Type) bool { return t.Kind() == reflect.Slice && isObject(t.Elem()) }

// mergeObject merges an object that all sides have, value by value.
func (r *run) mergeObject(at place, objects trio[reflect.Value]) reflect.Value {
	merged := reflect.New(objects[Ours].Type()).Elem()
	for _, unit := range units(merged.Type()) {
		field, inner := unit[0], at
		values := mapTrio(objects, func(object reflect.Value) reflect.Value { return object.Field(field.Index) })
		if inner.id += "." + field.Key; at.kind == station.KindProject {
			inner.kind = station.Kind(field.Key)
		}
		switch target := merged.Field(field.Index); {
		case isObjectList(target.Type()):
			target.Set(r.mergeList(inner, values))
		case isObject(target.Type()):
			inner.object = r.projects[Ours].Describe(station.Ref{Kind: inner.kind})
			target.Set(r.mergeObject(inner, values))
		default:
			r.mergeUnit(at, unit, objects, merged)
		}
	}
	*station.KeptOf(merged) = r.mergeKept(at, mapTrio(objects, keptOf))
	return merged
}

func (r *run) mergeUnit(at place, unit []station.Field, objects trio[reflect.Value], merged reflect.Value) {
	side, agreed := changedSide(r, objects, func(a, b reflect.Value) bool { return len(differing(unit, a, b)) == 0 })
	shown := differing(unit, objects[Ours], objects[Theirs])
	switch target := merged.Field(unit[0].Index); {
	case isIncidental(target.Type(), unit[0]):
	case !agreed:
		conflict := Conflict{Change: at.change(r.bothChanged()), AllowsBoth: isSet(target.Type(), unit[0])}
		for side := range conflict.Versions {
			conflict.Versions[side].Values = r.valuesOf(at.kind, shown, objects, Side(side))
		}
		choice := r.ask(at.id+"."+unit[0].Key, conflict)
		if side = choice.side(); choice == KeepBoth {
			target.Set(unite(mapTrio(objects, func(object reflect.Value) reflect.Value { return object.Field(unit[0].Index) }), r.baseless))
			return
		}
	case side == Theirs:
		r.Incoming = append(r.Incoming, at.change(message.Join("; ", r.valuesOf(at.kind, shown, objects, Ours, Theirs)...)))
	}
	for _, field := range unit {
		merged.Field(field.Index).Set(objects[side].Field(field.Index))
	}
}

func (r *run) bothChanged() message.Message {
	if r.baseless {
		return message.New("the copies differ")
	}
	return message.New("changed in both copies")
}

// isIncidental holds for what the program changes by itself as it saves or issues. That is nobody's edit.
func isIncidental(t reflect.Type, field station.Field) bool {
	return field.Key == "auto" || t == pinsType || t == reflect.TypeFor[station.RemarkID]() && field.Key == "id"
}

var pinsType = reflect.TypeFor[[]station.RoutePath]()

// isSet holds for the lists whose order means nothing, so that two of them can be united.
func isSet(t reflect.Type, field station.Field) bool {
	return t.Kind() == reflect.Slice && slices.Contains([]string{"sections", "zones", "approach", "also", "nodes", "functions", "pro_memoria"}, field.Key)
}

func unite(lists trio[reflect.Value], baseless bool) reflect.Value {
	texts := mapTrio(lists, func(list reflect.Value) (texts []string) {
		for i := range list.Len() {
			texts = append(texts, list.Index(i).String())
		}
		return texts
	})
	if baseless {
		texts[Base] = nil
	}
	united := reflect.Zero(lists[Ours].Type())
	for _, item := range mergeSets(texts) {
		united = reflect.Append(united, lists[holder(item)].Index(item[holder(item)]))
	}
	return united
}

func keptOf(object reflect.Value) station.Kept {
	return object.Field(object.NumField() - 1).Interface().(station.Kept)
}

// mergeKept keeps the file's comments of both sides, and merges unknown keys as it does known ones.
func (r *run) mergeKept(at place, kept trio[station.Kept]) station.Kept {
	if kept == (trio[station.Kept]{}) {
		return station.Kept{}
	}
	var extra station.Extra
	comments := mapTrio(kept, commentsOf)
	if r.baseless {
		comments[Base] = nil
	}
	for _, comment := range mergeSets(comments) {
		extra.Comments = append(extra.Comments, kept[holder(comment)].Comments()[comment[holder(comment)]])
	}
	if !slices.Equal(extra.Comments, kept[Ours].Comments()) {
		r.Incoming = append(r.Incoming, at.change(message.New("its comments in the file changed")))
	}
	seen := map[string]bool{}
	for _, raw := range slices.Concat(kept[Ours].RawFields(), kept[Theirs].RawFields()) {
		if seen[raw.Key] {
			continue
		}
		if seen[raw.Key], raw = true, r.mergeUnknown(at, raw.Key, kept); raw.TOML != "" {
			extra.Fields = append(extra.Fields, raw)
		}
	}
	side, _ := changedSide(r, mapTrio(kept, station.Kept.InMetres), equal)
	extra.InMetres, extra.Ambiguous = kept[side].InMetres(), ambiguousIn(kept[Ours], kept[Theirs])
	if len(extra.Comments)+len(extra.Fields)+len(extra.Ambiguous) == 0 && !extra.InMetres {
		return station.Kept{}
	}
	return station.Kept{Extra: &extra}
}

// ambiguousIn lists the figures with two readings that either copy has, so that their warnings outlast a merge.
func ambiguousIn(copies ...station.Kept) (figures []station.RawField) {
	for _, kept := range copies {
		for _, figure := range station.Or(kept.Extra, station.Extra{}).Ambiguous {
			if !slices.ContainsFunc(figures, func(other station.RawField) bool { return other.Key == figure.Key && other.TOML == figure.TOML }) {
				figures = append(figures, figure)
			}
		}
	}
	return figures
}

func (r *run) mergeUnknown(at place, key string, kept trio[station.Kept]) station.RawField {
	raws := mapTrio(kept, func(k station.Kept) station.RawField {
		if i := slices.IndexFunc(k.RawFields(), func(raw station.RawField) bool { return raw.Key == key }); i >= 0 {
			return k.RawFields()[i]
		}
		return station.RawField{}
	})
	texts := mapTrio(raws, func(raw station.RawField) message.Message {
		if raw.TOML == "" {
			return message.New("not set")
		}
		return message.Literal(raw.TOML)
	})
	versions := mapTrio(texts, func(text message.Message) Version { return Version{Words: labelled(at.kind, key, text)} })
	side, agreed := changedSide(r, raws, func(a, b station.RawField) bool { return a.TOML == b.TOML })
	if !agreed {
		side = r.ask(at.id+"?"+key, Conflict{Change: at.change(r.bothChanged()), Versions: versions}).side()
	} else if side == Theirs {
		r.Incoming = append(r.Incoming, at.change(labelled(at.kind, key, arrow(texts[Ours], texts[Theirs]))))
	}
	return raws[side]
}

func commentsOf(kept station.Kept) (texts []string) {
	for _, comment := range kept.Comments() {
		texts = append(texts, fmt.Sprint(comment))
	}
	return texts
}

func isEmpty(value reflect.Value) bool {
	return value.IsZero() || value.Kind() == reflect.Slice && value.Len() == 0
}

// differing lists those of some keys in which two objects differ.
func differing(fields []station.Field, a, b reflect.Value) (found []station.Field) {
	for _, field := range fields {
		if !same(a.Field(field.Index), b.Field(field.Index)) {
			found = append(found, field)
		}
	}
	return found
}

// same reports whether two values would be saved alike.
func same(a, b reflect.Value) bool {
	switch {
	case a.Kind() == reflect.Pointer:
		return a.IsNil() == b.IsNil() && (a.IsNil() || same(a.Elem(), b.Elem()))
	case a.Kind() == reflect.Slice:
		for i := range min(a.Len(), b.Len()) {
			if !same(a.Index(i), b.Index(i)) {
				return false
			}
		}
		return a.Len() == b.Len()
	case isObject(a.Type()):
		return len(differing(station.Fields(a.Type()), a, b)) == 0 && sameKept(keptOf(a), keptOf(b))
	default:
		return a.Equal(b)
	}
}

func sameKept(a, b station.Kept) bool {
	return slices.Equal(a.Comments(), b.Comments()) &&
		slices.EqualFunc(a.RawFields(), b.RawFields(), func(a, b station.RawField) bool { return a.Key == b.Key && a.TOML == b.TOML })
}
