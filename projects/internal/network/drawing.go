package network

import (
	"maps"
	"math"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// takePositions keeps the file's drawing, at the editor's scale, if it is a whole schematic.
func (b *builder) takePositions() bool {
	const trackSpacing, slack = 4, 1e-6
	levels, shortest := map[float64]bool{}, math.Inf(1)
	for _, p := range b.pieces {
		from, to := p.ends[0].position, p.ends[1].position
		if from == nil || to == nil {
			return b.dropPositions()
		}
		run, rise := math.Abs(to.X-from.X), math.Abs(to.Y-from.Y)
		if shortest = min(shortest, run); rise < slack {
			levels[from.Y] = true
		} else if math.Abs(run-rise) > slack {
			return b.dropPositions()
		}
	}
	scale, sorted := 0.0, slices.Sorted(maps.Keys(levels))
	for i := 1; i < len(sorted); i++ {
		scale = max(scale, trackSpacing/(sorted[i]-sorted[i-1]))
	}
	if scale == 0 || scale > 1 && shortest >= 1 {
		scale = 1
	}
	if shortest*scale < 1-slack || scale > 1000 {
		return b.dropPositions()
	}
	for _, n := range b.nodes {
		n.position = &station.Point{X: n.position.X * scale, Y: n.position.Y * scale}
	}
	return true
}

func (b *builder) dropPositions() bool {
	for _, n := range b.nodes {
		n.position = nil
	}
	b.Mention("laid out automatically, as the file has no whole schematic of {1}", b.Name)
	return false
}

// levelLongBranches gives two nodes to each long track that leaves a junction sideways, so that it can be drawn level between them.
func (b *builder) levelLongBranches() {
	const long, lead = 200, 20
	for _, p := range slices.Clone(b.pieces) {
		from, to := p.ends[0], p.ends[1]
		last := slices.Index(to.legs, leg{p, 1})
		if p.length < long || len(from.legs) < 3 || len(to.legs) < 3 || last < 2 && slices.Index(from.legs, leg{p, 0}) < 2 {
			continue
		}
		level := b.split(p, lead)
		b.split(level, level.length-lead)
	}
}

// layOut draws the track with each branch on the side that the file gives it.
func (b *builder) layOut() {
	g, _ := station.NewGraph(b.project())
	asGiven, otherwise := plan.Sides{}, plan.Sides{}
	for _, n := range b.nodes {
		if index, found := g.FindNode(n.id); found && n.sided {
			asGiven[index], otherwise[index] = n.left, n.left != n.doubtful
		}
	}
	choices := []plan.Sides{asGiven}
	if !maps.Equal(asGiven, otherwise) {
		choices = append(choices, otherwise)
	}
	layout := plan.Arrange(g, choices...)
	for _, n := range b.nodes {
		if index, found := g.FindNode(n.id); found {
			n.position = new(station.Point(layout.Nodes[index]))
		}
	}
	for track, p := range b.pieces {
		for _, corner := range layout.Bends[station.TrackIndex(track)] {
			bend := b.newNode(0)
			bend.position, p.bends = new(station.Point(corner)), append(p.bends, bend)
		}
	}
	b.nameNodes()
}
