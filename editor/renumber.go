package editor

import (
	"maps"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// sequence is a set of numbers that the tables use, in which no two things share one.
type sequence uint8

const (
	groupNumbers sequence = iota
	mainPlaces
	shuntingPlaces
	sectionNumbers
)

// number is what the tables call some objects: 01 for points 01a and 01b, 03 for starters S03s and S03d.
type number struct {
	sequence sequence
	name     string
}

func placeOf(s station.Signal) (number, bool) {
	if s.Role == station.Shunt {
		return number{shuntingPlaces, s.PlaceName()}, true
	}
	return number{mainPlaces, s.PlaceName()}, s.Role.IsMain() || s.Role == station.Common
}

func (d *draft) numberOf(ref station.Ref) (number, bool) {
	switch ref.Kind {
	case station.KindPoints, station.KindDerailer:
		return number{groupNumbers, d.groupOf(ref)}, true
	case station.KindSignal:
		return placeOf(d.Signals[ref.Index])
	case station.KindTrack:
		section := d.Tracks[ref.Index].Section
		return number{sectionNumbers, string(section)}, section != ""
	default:
		return number{}, false
	}
}

// numbersOf lists the numbers of a selection's points, or else of its signals, or else of its sections. A loop goes by its berth and starters.
func (d *draft) numbersOf(selection []station.Ref) (numbers []number) {
	if a, ok := d.selectedAssembly(selection); ok && a.Kind == Loop {
		for _, ref := range selection {
			if ref.Kind == station.KindSignal && d.Signals[ref.Index].Role == station.Starter {
				place, _ := placeOf(d.Signals[ref.Index])
				if berth := d.sectionBehind(d.Signals[ref.Index]); berth != "" {
					return []number{{sectionNumbers, string(berth)}, place}
				}
			}
		}
	}
	for _, ref := range selection {
		switch n, ok := d.numberOf(ref); {
		case !ok || slices.Contains(numbers, n):
		case len(numbers) == 0 || n.sequence < numbers[0].sequence:
			numbers = []number{n}
		case n.sequence == numbers[0].sequence:
			numbers = append(numbers, n)
		}
	}
	return numbers
}

// Numbers lists what the tables call the selected objects, in the order in which Renumber takes new names.
func Numbers(p station.Project, selection []station.Ref) (names []string) {
	for _, n := range newDraft(p).numbersOf(selection) {
		names = append(names, n.name)
	}
	return names
}

// Renumber gives the selected objects new numbers. Whatever had one of those takes a number that they give up.
// The other numbers of that kind are fixed, so that none moves up into the gap.
func Renumber(selection []station.Ref, names ...string) Edit {
	return drafted(func(d *draft) error { return d.giveNumbers(d.numbersOf(selection), names) })
}

// SwapNumbers exchanges the numbers of two points, two signals or two sections.
func SwapNumbers(selection []station.Ref) Edit {
	return drafted(func(d *draft) error {
		two := d.numbersOf(selection)
		if len(two) != 2 || two[0].sequence != two[1].sequence {
			return message.New("select two points, two signals or two sections")
		}
		return d.giveNumbers(two, []string{two[1].name, two[0].name})
	})
}

func (d *draft) giveNumbers(numbers []number, names []string) error {
	if len(names) != len(numbers) || slices.Contains(names, "") {
		return message.New("give as many numbers as there are now: {1}", message.Number(len(numbers)))
	}
	for s := range sectionNumbers + 1 {
		changes, given := map[string]string{}, []string{}
		for i, n := range numbers {
			if n.sequence == s && slices.Contains(given, names[i]) {
				return usedTwice(names[i])
			} else if n.sequence == s {
				changes[n.name], given = names[i], append(given, names[i])
			}
		}
		freed := slices.DeleteFunc(slices.Sorted(maps.Keys(changes)), func(name string) bool { return slices.Contains(given, name) })
		for _, name := range given {
			if _, moves := changes[name]; !moves && len(d.withNumber(number{s, name})) > 0 {
				changes[name], freed = freed[0], freed[1:]
			}
		}
		if len(changes) > 0 {
			d.fixNumbersIf(func(n number) bool { return n.sequence == s })
		}
		if err := d.exchange(s, changes); err != nil {
			return err
		}
	}
	return nil
}

// withNumber lists the objects that have a number.
func (d *draft) withNumber(n number) []station.Ref {
	return d.withNumberIf(func(own number) bool { return own == n })
}

func (d *draft) withNumberIf(fits func(number) bool) (refs []station.Ref) {
	for kind, count := range map[station.Kind]int{
		station.KindPoints: len(d.Points), station.KindDerailer: len(d.Derailers), station.KindSignal: len(d.Signals), station.KindTrack: len(d.Tracks),
	} {
		for i := range count {
			if own, ok := d.numberOf(station.Ref{Kind: kind, Index: i}); ok && fits(own) {
				refs = append(refs, station.Ref{Kind: kind, Index: i})
			}
		}
	}
	return refs
}

func (d *draft) fixNumbersIf(fits func(number) bool) {
	for _, ref := range d.withNumberIf(fits) {
		*d.autoOf(ref) = false
	}
}

// exchange changes numbers all at once, and with them the ids that are made of those.
func (d *draft) exchange(s sequence, changes map[string]string) error {
	var r renaming
	places := map[int]string{}
	for old, name := range changes {
		for _, ref := range d.withNumber(number{s, old}) {
			switch s {
			case sectionNumbers:
				r.add(sectionNames, old, name)
			case groupNumbers:
				id := d.ID(ref)
				r.add(groupNames, old, name)
				r.add(pointsNames, id, replaceLast(id, old, name))
			default:
				id := string(d.Signals[ref.Index].ID)
				r.add(signalNames, id, replaceLast(id, old, name))
				r.add(signalNames, "A"+id, "A"+replaceLast(id, old, name))
				places[ref.Index] = name
			}
		}
	}
	d.rename(r)
	for i, place := range places {
		if s := &d.Signals[i]; s.PlaceName() != place {
			s.Place = place
		}
	}
	for _, space := range []namespace{pointsNames, signalNames} {
		for _, id := range slices.Sorted(maps.Values(r[space])) {
			if len(d.holders(space, id)) > 1 {
				return usedTwice(id)
			}
		}
	}
	return nil
}

func replaceLast(text, old, replacement string) string {
	if i := strings.LastIndex(text, old); i >= 0 && old != "" {
		return text[:i] + replacement + text[i+len(old):]
	}
	return text
}

// followID changes the number that an object's id is made of, to the one in the id that is typed for it. Otherwise
// the plan would show 21a or S09d, and the tables 01 or 03. It returns the id that the object should then have.
func (d *draft) followID(ref station.Ref, typed string) (string, error) {
	old := d.ID(ref)
	n, numbered := d.numberOf(ref)
	at := strings.LastIndex(old, n.name)
	if !numbered || at < 0 || n.name == old || typed == "" {
		return typed, nil
	}
	before, after := old[:at], old[at+len(n.name):]
	name, fits := strings.CutPrefix(typed, before)
	switch stem := strings.TrimRight(name, "abcdefghijklmnopqrstuvwxyz"); {
	case fits && stem != "" && strings.ContainsAny(stem[len(stem)-1:], "0123456789"):
		if stem == name && n.sequence == groupNumbers {
			typed += after
		}
		name = stem
	case fits && after != "" && len(name) > len(after) && strings.HasSuffix(name, after):
		name = strings.TrimSuffix(name, after)
	case n.sequence == groupNumbers:
		name, typed = typed, typed+after
	default:
		// A signal may have a name of its own, beside its place.
		return typed, nil
	}
	if name == n.name {
		return typed, nil
	}
	changes := map[string]string{n.name: name}
	for _, other := range d.withNumber(number{n.sequence, name}) {
		if changes[name] = n.name; !*d.autoOf(other) {
			return "", usedTwice(name)
		}
	}
	d.fixNumbersIf(func(own number) bool { return own == n })
	return typed, d.exchange(n.sequence, changes)
}

// NumberAfresh hands the numbers of some objects back to the editor, which gives them out in order.
// Points keep theirs if numbering would part them from their group, or couple them to others.
func NumberAfresh(selection []station.Ref) Edit {
	return drafted(func(d *draft) error {
		chosen, sizes := map[number]bool{}, map[station.GroupID]int{}
		for _, ref := range selection {
			if n, ok := d.numberOf(ref); ok {
				chosen[n] = true
			} else if ref.Kind == station.KindSignal {
				d.Signals[ref.Index].Auto = true
			}
		}
		for _, p := range d.Points {
			sizes[p.GroupID()]++
		}
		for _, x := range d.Derailers {
			sizes[x.GroupID()]++
		}
		g, _ := station.NewGraph(d.Project) // A half-finished design is numbered too.
		for i, p := range d.Points {
			partner := d.crossoverPartner(g, p)
			staysAsItIs := partner < 0 && sizes[p.GroupID()] == 1 || partner >= 0 && sizes[p.GroupID()] == 2 && d.Points[partner].GroupID() == p.GroupID()
			d.Points[i].Auto = p.Auto || staysAsItIs && chosen[number{groupNumbers, string(p.GroupID())}]
		}
		for i, x := range d.Derailers {
			d.Derailers[i].Auto = x.Auto || sizes[x.GroupID()] == 1 && chosen[number{groupNumbers, string(x.GroupID())}]
		}
		for i, s := range d.Signals {
			place, ok := placeOf(s)
			d.Signals[i].Auto = s.Auto || ok && chosen[place]
		}
		for i, t := range d.Tracks {
			d.Tracks[i].Auto = t.Auto || chosen[number{sectionNumbers, string(t.Section)}]
		}
		return nil
	})
}
