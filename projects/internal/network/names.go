package network

import (
	"fmt"
	"slices"
	"strings"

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
		if name := fmt.Sprintf("%s%02d", prefix, taken[counter]); taken[name] == 0 {
			taken[name]++
			return name
		}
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
			b.Note("renamed, as others have the same name: {1}", o.Label()+" → "+chosen[i])
		}
	}
	return chosen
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
			if to := map[Kind]*batch{Derailer: &points, LevelCrossing: &crossings}[spot.Kind]; to != nil {
				add(to, spot.Object, &n.spots[i].Name)
			}
		}
		for i, s := range n.signals {
			add(&signals, s.Object, &n.signals[i].Name)
		}
	}
	for i, kind := range []batch{points, diamonds, lines, buffers, signals, crossings} {
		for j, name := range b.choose(kind.objects, []string{"", "X", "L", "T", "S", "PL"}[i]) {
			*kind.names[j] = name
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
