package osm

import (
	"cmp"
	"slices"
)

// groupCrossings finds the nodes at which one road crosses several tracks, and gives each the first of them.
// They follow one another on a road or, since most extracts hold no roads, lie side by side.
func (r *rails) groupCrossings(m *Map) {
	const alongRoad, sideBySide = 60, 20
	isCrossing := func(n *node) bool { return len(r.out[n]) > 0 && n.tags["railway"] == "level_crossing" }
	beside := map[*node][]*node{}
	pair := func(a, b *node, within float64) {
		if a.distance(b.place) <= within {
			beside[a], beside[b] = append(beside[a], b), append(beside[b], a)
		}
	}
	for _, w := range m.ways {
		var last *node
		for _, n := range w.nodes {
			if w.tags.has("highway") && isCrossing(n) {
				pair(cmp.Or(last, n), n, alongRoad)
				last = n
			}
		}
	}
	all := slices.DeleteFunc(slices.Clone(r.nodes), func(n *node) bool { return !isCrossing(n) })
	slices.SortStableFunc(all, func(a, b *node) int { return cmp.Compare(a.lat, b.lat) })
	const mostCompared = 64
	for i, a := range all {
		for _, b := range all[i+1 : min(i+mostCompared, len(all))] {
			if (b.lat-a.lat)*metresPerDegree <= sideBySide {
				pair(a, b, sideBySide)
			}
		}
	}
	for _, first := range all {
		for queue := []*node{first}; len(queue) > 0; queue = queue[1:] {
			if n := queue[0]; r.road[n] == nil {
				r.road[n], queue = first, append(queue, beside[n]...)
			}
		}
	}
}
