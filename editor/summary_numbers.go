package editor

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/station"
)

// This file finds which numbers an edit changed.

// mark is something of an object that outlasts its name.
type mark struct {
	kind station.Kind
	node station.NodeID
	role station.Role
	// side tells the two sections at a joint apart: it is -1 for the one that is drawn on the left.
	side int
}

type bearer struct {
	mark   mark
	object station.Ref
	name   string
}

func bearersIn(p station.Project) (all []bearer) {
	add := func(m mark, i int, name string) {
		all = append(all, bearer{m, station.Ref{Kind: m.kind, Index: i}, name})
	}
	for i, points := range p.Points {
		add(mark{kind: station.KindPoints, node: points.Node}, i, string(points.GroupID()))
	}
	for i, x := range p.Derailers {
		add(mark{kind: station.KindDerailer, node: x.Node}, i, string(x.GroupID()))
	}
	for i, s := range p.Signals {
		add(mark{kind: station.KindSignal, node: s.Node, role: s.Role}, i, string(s.ID))
	}
	// A section is known by its joints and its points.
	d := ownCopy(p)
	for _, points := range p.Points {
		if tracks := d.at[points.Node]; len(tracks) > 0 && p.Tracks[tracks[0]].Section != "" {
			add(mark{kind: station.KindTrack, node: points.Node}, tracks[0], string(p.Tracks[tracks[0]].Section))
		}
	}
	for i, t := range p.Tracks {
		for _, end := range []station.NodeID{t.From, t.To} {
			if at := d.at[end]; t.Section != "" && len(at) == 2 && p.Tracks[at[0]].Section != p.Tracks[at[1]].Section {
				add(mark{kind: station.KindTrack, node: end, side: cmp.Compare(d.place(d.other(i, end)).X, d.place(end).X)}, i, string(t.Section))
			}
		}
	}
	return all
}

// renumberings pairs an old name with a new one where most of what bore the one now bears the other, and the other way round.
func renumberings(before, after station.Project) (changed []Renumbering) {
	type name struct {
		kind station.Kind
		text string
	}
	old, now := bearersIn(before), bearersIn(after)
	if slices.Equal(old, now) {
		return nil
	}
	was := map[mark][]string{}
	for _, b := range old {
		was[b.mark] = append(was[b.mark], b.name)
	}
	var pairs []Renumbering
	votes := map[[2]name]int{}
	ends := func(r Renumbering) [2]name { return [2]name{{r.Object.Kind, r.Old}, {r.Object.Kind, r.New}} }
	for _, b := range now {
		if names := was[b.mark]; len(names) > 0 {
			// Of two like signals on one node, one that keeps its name is not taken for the other.
			i := max(0, slices.Index(names, b.name))
			pair := Renumbering{b.object, names[i], b.name}
			was[b.mark] = slices.Delete(names, i, i+1)
			if votes[ends(pair)]++; votes[ends(pair)] == 1 {
				pairs = append(pairs, pair)
			}
		}
	}
	weight := func(r Renumbering) int {
		if r.Old == r.New {
			return 2*votes[ends(r)] + 1
		}
		return 2 * votes[ends(r)]
	}
	slices.SortStableFunc(pairs, func(a, b Renumbering) int { return weight(b) - weight(a) })
	left, reached := map[name]bool{}, map[name]bool{}
	for _, pair := range pairs {
		if e := ends(pair); !left[e[0]] && !reached[e[1]] {
			if left[e[0]], reached[e[1]] = true, true; pair.Old != pair.New {
				changed = append(changed, pair)
			}
		}
	}
	slices.SortFunc(changed, byOldName)
	slices.SortStableFunc(changed, func(a, b Renumbering) int { return strings.Compare(string(a.Object.Kind), string(b.Object.Kind)) })
	return changed
}
