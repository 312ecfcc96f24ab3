package network

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"itinera/interlocking/station"
)

// names hands out the names of one kind of object.
type names map[string]int

// unique returns a name, with a number after it if it is taken.
func (taken names) unique(name string) string {
	if name = strings.Join(strings.Fields(strings.ReplaceAll(name, ";", " ")), " "); name == "" {
		return taken.numbered("")
	}
	free := name
	for taken[free] > 0 {
		taken[name]++
		free = fmt.Sprintf("%s.%d", name, taken[name])
	}
	taken[free]++
	return free
}

func (taken names) numbered(prefix string) string {
	// No name has a semicolon, so this key is free to count.
	for counter := prefix + ";"; ; {
		taken[counter]++
		if name := fmt.Sprintf("%s%02d", prefix, taken[counter]); taken[name] == 0 && taken[";"+name] == 0 {
			taken[name]++
			return name
		}
	}
}

// reserve keeps the number in a name such as 1 or 01a from being handed out as 01.
func (taken names) reserve(name string) {
	if number, err := strconv.Atoi(strings.TrimRightFunc(name, unicode.IsLetter)); err == nil {
		taken[fmt.Sprintf(";%02d", number)]++
	}
}

// choose names objects: by their own name where no other has it, else by their id, else by a number.
func (b *builder) choose(objects []Object, prefix string) []string {
	owners := map[string]string{}
	shared := map[string]bool{}
	for _, o := range objects {
		if id, known := owners[o.Name]; known && id != o.ID {
			shared[o.Name] = true
		}
		owners[o.Name] = o.ID
	}
	taken, chosen := names{}, make([]string, len(objects))
	for i, o := range objects {
		if o.Name != "" && !shared[o.Name] {
			chosen[i] = taken.unique(o.Name)
			taken.reserve(o.Name)
		}
	}
	const longestID = 8
	for i, o := range objects {
		switch {
		case chosen[i] != "":
			continue
		case o.ID != "" && len(o.ID) <= longestID && !strings.Contains(o.ID, "/"):
			chosen[i] = taken.unique(o.ID)
		default:
			chosen[i] = taken.numbered(prefix)
		}
		if o.Name != "" {
			b.Mention("renamed, as others have the same name: {1}", o.Label()+" → "+chosen[i])
		}
	}
	return chosen
}

// shorten makes a label of a long name: its last word with a digit, or else its initials and its last word if that is short.
func shorten(name string) string {
	const longest, shortWord = 12, 3
	if utf8.RuneCountInString(name) <= longest {
		return name
	}
	words := strings.FieldsFunc(name, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	var label []rune
	for i, word := range words {
		if letters := []rune(word); i == len(words)-1 && (i == 0 || len(letters) <= shortWord) {
			label = append(label, letters...)
		} else {
			label = append(label, unicode.ToUpper(letters[0]))
		}
	}
	for _, word := range words {
		if strings.ContainsFunc(word, unicode.IsDigit) {
			label = []rune(word)
		}
	}
	return string(label[max(len(label)-longest, 0):])
}

// keepLongName pins a closed comment to an object, with the name that it has in the file.
func (b *builder) keepLongName(on station.Subject, label, name string) {
	b.longNames = append(b.longNames, station.Remark{Number: strconv.Itoa(len(b.longNames) + 1), On: on, Name: label, Text: name, Status: station.Closed})
	b.Mention("shortened, and kept whole in a comment: names {1}", name+" → "+label)
}

// name gives every object the name that it has in the project.
func (b *builder) name() {
	type batch struct {
		objects []Object
		names   []*string
	}
	var points, diamonds, lines, buffers, signals, crossings batch
	add := func(to *batch, o Object, name *string) {
		to.objects, to.names = append(to.objects, o), append(to.names, name)
	}
	// roads holds, by id, the name of each level crossing on each of its tracks.
	roads := map[string][]*string{}
	for _, n := range b.nodes {
		switch {
		case len(n.legs) == 3:
			add(&points, n.Object, &n.name)
		case len(n.legs) == 4:
			add(&diamonds, n.Object, &n.name)
		case len(n.legs) == 1 && n.closure == OpenEnd:
			add(&lines, n.Object, &n.name)
		case len(n.legs) == 1:
			add(&buffers, n.Object, (*string)(&n.id))
		}
		for i, spot := range n.spots {
			if spot.Kind == LevelCrossing && spot.ID != "" {
				if roads[spot.ID] = append(roads[spot.ID], &n.spots[i].Name); len(roads[spot.ID]) > 1 {
					continue
				}
			}
			if to := map[Kind]*batch{Derailer: &points, LevelCrossing: &crossings}[spot.Kind]; to != nil {
				add(to, spot.Object, &n.spots[i].Name)
			}
		}
		for i, s := range n.signals {
			add(&signals, s.Object, &n.signals[i].Name)
		}
	}
	for i, kind := range []batch{points, diamonds, lines, buffers, signals, crossings} {
		// Only these two have their names printed beside them and in the tables.
		target := map[int]station.Subject{0: station.OnPoints, 4: station.OnSignal}[i]
		short := slices.Clone(kind.objects)
		for j := 0; target != "" && !b.FromProject && j < len(short); j++ {
			short[j].Name = shorten(short[j].Name)
		}
		for j, name := range b.choose(short, []string{"", "X", "L", "T", "S", "PL"}[i]) {
			if *kind.names[j] = name; short[j].Name != kind.objects[j].Name {
				b.keepLongName(target, name, kind.objects[j].Name)
			}
		}
	}
	for _, tracks := range roads {
		for _, name := range tracks[1:] {
			*name = *tracks[0]
		}
	}
	b.signalIDs = map[string]station.SignalID{}
	for i, o := range slices.Backward(signals.objects) {
		b.signalIDs[o.ID] = station.SignalID(*signals.names[i])
	}
	b.nameNodes()
}

func (b *builder) nameNodes() {
	taken := names{}
	for _, n := range b.nodes {
		taken[string(n.id)]++
	}
	for _, n := range b.nodes {
		if n.id == "" {
			n.id = station.NodeID(taken.numbered("n"))
		}
	}
}
