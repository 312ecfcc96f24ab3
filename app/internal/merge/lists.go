package merge

import (
	"fmt"
	"reflect"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// entry is the objects of a list that have one name. There are several where a cell has
// several overrides, or a file repeats an id, and none where a side lacks the entry.
type entry struct {
	objects []reflect.Value
	// index is that of the first in its list.
	index int
}

func entriesOf(kind station.Kind, list reflect.Value) (entries []entry, identities []identity) {
	byName := map[string]int{}
	for i := range list.Len() {
		name, known := identify(kind, list.Index(i))
		if _, seen := byName[name]; !seen {
			byName[name], entries, identities = len(entries), append(entries, entry{index: i}), append(identities, known)
		}
		entries[byName[name]].objects = append(entries[byName[name]].objects, list.Index(i))
	}
	return entries, identities
}

// mergeList merges a list of objects: one of the project's, or one within an object.
func (r *run) mergeList(at place, lists trio[reflect.Value]) reflect.Value {
	kind, inProject := at.kind, at.id == "."+string(at.kind)
	if !inProject {
		kind = ""
	}
	if r.baseless && (!inProject || isRecord(kind)) {
		// Nobody means to undo the other's review by not having it.
		r.baseless, lists[Base] = false, reflect.Zero(lists[Base].Type())
		defer func() { r.baseless = true }()
	}
	if lists[Ours].Type() == pinsType && !inProject {
		defer func(told []Change) { r.Incoming = told }(r.Incoming)
	}
	var entries trio[[]entry]
	var identities trio[[]identity]
	for side, list := range lists {
		entries[side], identities[side] = entriesOf(kind, list)
	}
	rows, merged := align(identities), reflect.Zero(lists[Ours].Type())
	entriesAt := func(row row) (found trio[entry]) {
		for side, i := range row {
			if i != absent {
				found[side] = entries[side][i]
			}
		}
		return found
	}
	describe := func(row row) message.Message {
		if !inProject {
			return at.object
		}
		return r.describe(holder(row), station.Ref{Kind: kind, Index: entriesAt(row)[holder(row)].index})
	}
	for _, row := range interleave(rows, r.leader(at, kind, rows, describe)) {
		found := entriesAt(row)
		if sameEntries(found[Ours], found[Theirs]) {
			merged = reflect.Append(merged, found[Ours].objects...)
			continue
		}
		merged = reflect.Append(merged, r.mergeEntry(place{at.kind, describe(row), at.id + fmt.Sprint(row)}, found, inProject)...)
	}
	return merged
}

// leader returns the side whose order a list takes.
func (r *run) leader(at place, kind station.Kind, rows []row, describe func(row) message.Message) Side {
	orders := orders(rows)
	side, agreed := changedSide(r, orders, slices.Equal)
	if agreed || !isPrintedInOrder(kind) {
		return side
	}
	versions := mapTrio(orders, func(order []row) Version {
		var names []message.Message
		for _, row := range order {
			names = append(names, describe(row))
		}
		return Version{Words: message.Join(", ", names...)}
	})
	return r.ask(at.id+" order", Conflict{Change: at.change(message.New("the copies print these in different orders")), Versions: versions}).side()
}

func sameEntries(a, b entry) bool { return slices.EqualFunc(a.objects, b.objects, same) }

// sameButForIncidentals reports whether nobody has edited an entry, though the program may have.
func sameButForIncidentals(a, b entry) bool {
	return slices.EqualFunc(a.objects, b.objects, func(a, b reflect.Value) bool {
		return len(differing(editedFields(a.Type()), a, b)) == 0 && sameKept(keptOf(a), keptOf(b))
	})
}

func editedFields(object reflect.Type) []station.Field {
	return slices.DeleteFunc(slices.Clone(station.Fields(object)), func(field station.Field) bool {
		return isIncidental(object.Field(field.Index).Type, field)
	})
}

func (r *run) mergeEntry(at place, entries trio[entry], inProject bool) []reflect.Value {
	if objects, ok := byValue(at.kind, entries, inProject); ok {
		return []reflect.Value{r.mergeObject(at, objects)}
	}
	side, agreed := changedSide(r, entries, sameEntries)
	if !agreed {
		side, agreed = changedSide(r, entries, sameButForIncidentals)
	}
	if !agreed && inProject && at.kind == station.KindReview {
		side, agreed = laterVerdict(entries)
	}
	if agreed {
		if side == Theirs && !sameButForIncidentals(entries[Ours], entries[Theirs]) {
			r.Incoming = append(r.Incoming, r.incoming(at, entries, inProject))
		}
		return entries[side].objects
	}
	inBoth := entries[Ours].objects != nil && entries[Theirs].objects != nil
	choice := r.ask(at.id, Conflict{
		Change: at.change(r.disagreement(at.kind, entries)), Versions: r.versionsOf(at.kind, entries),
		AllowsBoth: inBoth && inProject && at.kind == station.KindOverride,
	})
	if choice == KeepBoth {
		return slices.Concat(entries[Ours].objects, slices.DeleteFunc(slices.Clone(entries[Theirs].objects), func(object reflect.Value) bool {
			return slices.ContainsFunc(entries[Ours].objects, func(ours reflect.Value) bool { return same(ours, object) })
		}))
	}
	return entries[choice.side()].objects
}

// byValue returns an entry's one object on each side, if it is to be merged value by value and not taken whole.
func byValue(kind station.Kind, entries trio[entry], inProject bool) (objects trio[reflect.Value], ok bool) {
	if len(entries[Ours].objects) != 1 || len(entries[Theirs].objects) != 1 || len(entries[Base].objects) > 1 {
		return objects, false
	}
	ours, theirs := entries[Ours].objects[0], entries[Theirs].objects[0]
	if entries[Base].objects == nil {
		// Two new objects of one name are not blended into a third that nobody designed.
		alike := len(differing(editedFields(ours.Type()), ours, theirs)) == 0
		grown := inProject && (kind == station.KindRemark || kind == station.KindRevision && !issuedTwice(reflect.Zero(ours.Type()), ours, theirs))
		return trio[reflect.Value]{reflect.Zero(ours.Type()), ours, theirs}, alike || grown
	}
	objects = trio[reflect.Value]{entries[Base].objects[0], ours, theirs}
	edited := func(object reflect.Value) bool {
		return len(differing(editedFields(ours.Type()), objects[Base], object)) > 0
	}
	if inProject && kind == station.KindReview {
		return objects, !edited(ours) && !edited(theirs)
	}
	return objects, !inProject || !edited(ours) || !edited(theirs) || !isIndivisible(kind, objects)
}

func (r *run) incoming(at place, entries trio[entry], inProject bool) Change {
	what := message.New("changed")
	switch ours, theirs := entries[Ours].objects, entries[Theirs].objects; {
	case ours == nil && theirs[0].Type() == reflect.TypeFor[station.Reply]():
		what = message.Compose("reply: {1}", r.spell(Theirs, theirs[0]))
	case ours == nil && !inProject:
		what = message.Compose("added: {1}", r.spell(Theirs, theirs[0]))
	case theirs != nil && inProject && at.kind == station.KindReview:
		mark := theirs[0].Interface().(station.Review)
		change := at.change(spellMark(mark))
		change.Acceptance = mark.Verdict == station.Accepted
		return change
	case ours == nil && at.kind == station.KindRemark:
		what = message.Compose("added: {1}", spellRemark(theirs[0].Interface().(station.Remark)))
	case ours == nil:
		what = message.New("added")
	case theirs == nil && !inProject:
		what = message.Compose("removed: {1}", r.spell(Ours, ours[0]))
	case theirs == nil:
		what = message.New("removed")
	}
	return at.change(what)
}

func (r *run) disagreement(kind station.Kind, entries trio[entry]) message.Message {
	inBoth := entries[Ours].objects != nil && entries[Theirs].objects != nil
	switch {
	case inBoth && kind == station.KindRevision:
		return message.New("issued in both copies, with different contents; only one issue can be kept")
	case !inBoth && r.baseless:
		return message.New("only one copy has it")
	case !inBoth:
		return message.New("removed in one copy, changed in the other")
	case entries[Base].objects == nil:
		return message.New("added in both copies, differently")
	default:
		return r.bothChanged()
	}
}

// versionsOf shows the keys in which the sides' objects differ or, for a lone one, all that it has.
func (r *run) versionsOf(kind station.Kind, entries trio[entry]) (versions trio[Version]) {
	all := slices.Concat(entries[Base].objects, entries[Ours].objects, entries[Theirs].objects)
	fields := editedFields(all[0].Type())
	shown := slices.DeleteFunc(slices.Clone(fields), func(field station.Field) bool {
		return !slices.ContainsFunc(all, func(object reflect.Value) bool { return !same(all[0].Field(field.Index), object.Field(field.Index)) })
	})
	if len(shown) == 0 {
		shown = slices.DeleteFunc(fields, func(field station.Field) bool { return isEmpty(all[0].Field(field.Index)) })
	}
	for side, entry := range entries {
		if entry.objects == nil {
			versions[side].Words = message.New("not there")
		}
		versions[side].Values = r.fingerprintOf(entry)
		for _, object := range entry.objects {
			versions[side].Values = append(versions[side].Values, r.valuesOf(kind, shown, trio[reflect.Value]{object, object, object}, Side(side))...)
			for _, raw := range keptOf(object).RawFields() {
				versions[side].Values = append(versions[side].Values, labelled(kind, raw.Key, message.Literal(raw.TOML)))
			}
			for _, comment := range keptOf(object).Comments() {
				versions[side].Values = append(versions[side].Values, message.Literal(comment.Text))
			}
		}
	}
	return versions
}
