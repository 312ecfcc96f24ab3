package plan

import (
	"slices"

	"itinera/interlocking/station"
)

// The spacing of nodes that are put among placed ones, in grid units.
const levelGap, leastGap = 4, 4

// Layout is where a graph's nodes and tracks lie.
type Layout struct {
	// Nodes holds each node's place, by index in the graph.
	Nodes []Point
	// Bends holds the corners, from From to To, of tracks that were laid out with some.
	Bends map[station.TrackIndex][]Point
	// entries holds each node's index in the project's `nodes`, or None.
	entries []int
}

// LayOut takes the positions that the project gives, and finds the rest.
func LayOut(g *station.Graph) Layout {
	layout := Layout{Nodes: make([]Point, len(g.Nodes)), entries: slices.Repeat([]int{station.None}, len(g.Nodes))}
	placed := make([]bool, len(g.Nodes))
	for i, node := range g.Project.Nodes {
		n, used := g.FindNode(node.ID)
		if !used {
			continue
		}
		if layout.entries[n] = i; node.At != nil {
			layout.Nodes[n], placed[n] = Point(*node.At), true
		}
	}
	if slices.Contains(placed, false) && !layout.fillGaps(g, placed) {
		arranged := Arrange(g)
		layout.Nodes, layout.Bends = arranged.Nodes, arranged.Bends
	}
	return layout
}

// fillGaps puts a few unplaced nodes among their placed neighbours. It reports
// false if some track has no placed node to start from.
func (l Layout) fillGaps(g *station.Graph, placed []bool) bool {
	var order, missing []station.NodeIndex
	reached := slices.Clone(placed)
	for n := range g.Nodes {
		if placed[n] {
			order = append(order, station.NodeIndex(n))
		}
	}
	for i := 0; i < len(order); i++ {
		from, onward := g.Nodes[order[i]], Point{X: leastGap}
		for _, step := range from.Out {
			if next := g.End(step); reached[next] {
				onward = l.Nodes[order[i]].Sub(l.Nodes[next]).Unit().Times(leastGap)
			}
		}
		for _, step := range from.Out {
			if next := g.End(step); !reached[next] {
				l.Nodes[next], reached[next] = l.Nodes[order[i]].Add(onward), true
				order, missing, onward = append(order, next), append(missing, next), onward.Add(Point{Y: levelGap})
			}
		}
	}
	if len(order) < len(g.Nodes) || 2*len(missing) > len(g.Nodes) {
		return false
	}
	relax(g, missing, func(n station.NodeIndex, mean Point) { l.Nodes[n] = mean }, l.Nodes)
	return true
}

// relax moves nodes of two or more tracks toward the middle of their neighbours.
func relax(g *station.Graph, nodes []station.NodeIndex, move func(n station.NodeIndex, mean Point), places []Point) {
	const rounds = 60
	for range rounds {
		for _, n := range nodes {
			var sum Point
			out := g.Nodes[n].Out
			for _, step := range out {
				sum = sum.Add(places[g.End(step)])
			}
			if len(out) > 1 {
				move(n, sum.Times(1/float64(len(out))))
			}
		}
	}
}
