package editor

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/station"
)

// This file finds which numbers an edit changed.

// landmark identifies an object by where it stands, which stays the same when it is renamed.
type landmark struct {
	kind station.Kind
	node station.NodeID
	role station.Role
	// side tells the two sections at a joint apart: it is -1 for the one that is drawn on the left.
	side int
}

type namedObject struct {
	landmark landmark
	object   station.Ref
	name     string
}

func namedObjectsIn(p station.Project) (all []namedObject) {
	add := func(m landmark, i int, name string) {
		all = append(all, namedObject{m, station.Ref{Kind: m.kind, Index: i}, name})
	}
	for i, points := range p.Points {
		add(landmark{kind: station.KindPoints, node: points.Node}, i, string(points.GroupID()))
	}
	for i, x := range p.Derailers {
		add(landmark{kind: station.KindDerailer, node: x.Node}, i, string(x.GroupID()))
	}
	for i, s := range p.Signals {
		add(landmark{kind: station.KindSignal, node: s.Node, role: s.Role}, i, string(s.ID))
	}
	// A section is known by its joints and its points.
	d := ownCopy(p)
	for _, points := range p.Points {
		if tracks := d.at[points.Node]; len(tracks) > 0 && p.Tracks[tracks[0]].Section != "" {
			add(landmark{kind: station.KindTrack, node: points.Node}, tracks[0], string(p.Tracks[tracks[0]].Section))
		}
	}
	for i, t := range p.Tracks {
		for _, end := range []station.NodeID{t.From, t.To} {
			if at := d.at[end]; t.Section != "" && len(at) == 2 && p.Tracks[at[0]].Section != p.Tracks[at[1]].Section {
				add(landmark{kind: station.KindTrack, node: end, side: cmp.Compare(d.place(d.other(i, end)).X, d.place(end).X)}, i, string(t.Section))
			}
		}
	}
	return all
}

// renumberings pairs old names with new ones. Each landmark votes for the two names that it had. The pairs with the most
// votes win, and no name is in two of them. On a tie, an unchanged name wins.
func renumberings(before, after station.Project) (changed []Renumbering) {
	type name struct {
		kind station.Kind
		text string
	}
	old, now := namedObjectsIn(before), namedObjectsIn(after)
	if slices.Equal(old, now) {
		return nil
	}
	was := map[landmark][]string{}
	for _, b := range old {
		was[b.landmark] = append(was[b.landmark], b.name)
	}
	var pairs []Renumbering
	votes := map[[2]name]int{}
	ends := func(r Renumbering) [2]name { return [2]name{{r.Object.Kind, r.Old}, {r.Object.Kind, r.New}} }
	for _, b := range now {
		if names := was[b.landmark]; len(names) > 0 {
			// Of two like signals on one node, one that keeps its name is not taken for the other.
			i := max(0, slices.Index(names, b.name))
			pair := Renumbering{b.object, names[i], b.name}
			was[b.landmark] = slices.Delete(names, i, i+1)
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
