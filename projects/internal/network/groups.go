package network

import (
	"slices"
	"strings"
	"unicode"

	"itinera/interlocking/station"
)

// movable returns the file's id and the project's name of the points or the derailer on a node.
func (n *node) movable() (id, name string) {
	if i := slices.IndexFunc(n.spots, func(s Spot) bool { return s.Kind == Derailer }); i >= 0 {
		return n.spots[i].ID, n.spots[i].Name
	}
	if len(n.legs) == 3 {
		return n.ID, n.name
	}
	return "", ""
}

// across follows the reverse leg of points, straight over diamonds, to the next points, and returns which of their legs it reaches.
// It gives up at a signal, or where the track is too long for a crossover.
func (n *node) across() (other *node, by int) {
	const longest = 200
	l := n.legs[2]
	for length := l.length; length <= longest && len(l.far().signals) == 0 && len(l.far().legs) > 1; length += l.length {
		if far := l.far(); len(far.legs) == 3 {
			return far, slices.Index(far.legs, l.back())
		}
		l = l.beyond()[0]
	}
	return nil, 0
}

// couplings pairs what moves together: the halves of a single slip, what the file couples, and the two ends of a crossover.
func (b *builder) couplings() map[*node][]*node {
	with, byID := map[*node][]*node{}, map[string][]*node{}
	couple := func(m, n *node) { with[m], with[n] = append(with[m], n), append(with[n], m) }
	for _, n := range b.nodes {
		if id, _ := n.movable(); id != "" {
			byID[id] = append(byID[id], n)
		}
		if n.twin != nil {
			couple(n, n.twin)
		}
	}
	for _, ids := range b.Couplings {
		m, n := byID[ids[0]], byID[ids[1]]
		if len(m) != 1 || len(n) != 1 || needsNormal(m[0], n[0]) || needsNormal(n[0], m[0]) {
			b.Warn("left to move alone, as they cannot lie normal and reverse together: coupled points {1}", ids[0]+" + "+ids[1])
			continue
		}
		couple(m[0], n[0])
	}
	for _, n := range b.nodes {
		if b.AllCouplings || len(n.legs) != 3 || with[n] != nil {
			continue
		}
		if other, by := n.across(); by == 2 && other != n && with[other] == nil {
			couple(n, other)
			b.Note("guessed to move together, as the two ends of a crossover: points {1}", n.name+" + "+other.name)
		}
	}
	return with
}

// needsNormal reports whether the reverse leg of points leads onto the normal leg of others.
func needsNormal(n, other *node) bool {
	if len(n.legs) != 3 {
		return false
	}
	far, by := n.across()
	return far == other && by == 1
}

// group names each set of points and derailers that move together: 03 for 03a and 03b, and else after the first.
func (b *builder) group() {
	if b.FromProject {
		return
	}
	with, taken := b.couplings(), map[string]bool{}
	for _, n := range b.nodes {
		_, name := n.movable()
		taken[name] = true
	}
	for _, first := range b.nodes {
		if with[first] == nil || first.group != "" {
			continue
		}
		_, name := first.movable()
		stem, members := strings.TrimRightFunc(name, unicode.IsLower), []*node{first}
		first.group = station.GroupID(name)
		for i := 0; i < len(members); i++ {
			for _, n := range with[members[i]] {
				if n.group == "" {
					n.group, members = first.group, append(members, n)
				}
			}
		}
		if taken[stem] || stem == "" || slices.ContainsFunc(members, func(n *node) bool {
			_, other := n.movable()
			return strings.TrimRightFunc(other, unicode.IsLower) != stem
		}) {
			continue
		}
		taken[stem] = true
		for _, n := range members {
			n.group = station.GroupID(stem)
		}
	}
}
