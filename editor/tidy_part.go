package editor

import (
	"math"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// squarer moves some nodes of a drawing until their tracks lie level or at 45°.
type squarer struct {
	*station.Graph
	before, places []plan.Point
	chosen         []bool
}

// squaredUp puts the chosen nodes on the grid. A track that cannot be made straight gets a corner.
func squaredUp(g *station.Graph, before plan.Layout, chosen []bool) (plan.Layout, bool) {
	s := squarer{g, before.Nodes, slices.Clone(before.Nodes), chosen}
	s.levelRows()
	s.slopeConnections()
	return plan.Layout{Nodes: s.places, Bends: s.corners()}, true
}

// isLevel reports whether a track was drawn nearer to level than to 45°, and is not the steeper leg of points.
func (s squarer) isLevel(step station.Step) bool {
	steepness := func(step station.Step) float64 {
		return math.Abs(s.before[s.End(step)].Sub(s.before[s.Start(step)]).Unit().Y)
	}
	for _, way := range []station.Step{step, step.Back()} {
		legs := s.Nodes[s.Start(way)].Out
		if i := slices.Index(legs, way); len(legs) == 3 && i > 0 && steepness(way) > steepness(legs[3-i]) {
			return false
		}
	}
	return steepness(step) < math.Sin(math.Pi/8)
}

// levelRows gives one height to the nodes that level tracks join: that of those which stay, or else the middle one.
func (s squarer) levelRows() {
	seen := make([]bool, len(s.Nodes))
	for first := range station.NodeIndex(len(s.Nodes)) {
		if seen[first] || !s.chosen[first] {
			continue
		}
		var loose, fixed []float64
		row := []station.NodeIndex{first}
		seen[first] = true
		for i := 0; i < len(row); i++ {
			loose = append(loose, math.Round(s.before[row[i]].Y))
			for _, step := range s.Nodes[row[i]].Out {
				switch next := s.End(step); {
				case !s.isLevel(step) || seen[next]:
				case s.chosen[next]:
					seen[next], row = true, append(row, next)
				default:
					fixed = append(fixed, s.before[next].Y)
				}
			}
		}
		if fixed != nil {
			loose = fixed
		}
		slices.Sort(loose)
		for _, n := range row {
			s.places[n] = plan.Point{X: math.Round(s.before[n].X), Y: loose[len(loose)/2]}
		}
	}
}

// slopeConnections slides nodes along their rows until each slope is at 45°. It works outward from those that stay.
func (s squarer) slopeConnections() {
	settled := make([]bool, len(s.Nodes))
	for _, moves := range []bool{false, true} {
		var pending []station.NodeIndex
		for n := range station.NodeIndex(len(s.Nodes)) {
			if s.chosen[n] != moves || settled[n] {
				continue
			}
			settled[n] = true
			for pending = append(pending, n); len(pending) > 0; pending = pending[1:] {
				for _, step := range s.Nodes[pending[0]].Out {
					if next := s.End(step); s.chosen[next] && !settled[next] && !s.isLevel(step) {
						s.slide(step)
						settled[next], pending = true, append(pending, next)
					}
				}
			}
		}
	}
}

// slide moves the end of a sloping step, unless it would reach a neighbour on its row.
func (s squarer) slide(step station.Step) {
	from, n := s.places[s.Start(step)], s.End(step)
	x := from.X + math.Copysign(s.places[n].Y-from.Y, s.before[n].X-s.before[s.Start(step)].X)
	if x != from.X && !slices.ContainsFunc(s.Nodes[n].Out, func(out station.Step) bool {
		beside := s.places[s.End(out)].X
		return s.isLevel(out) && (beside-x)*(beside-s.places[n].X) <= 0
	}) {
		s.places[n].X = x
	}
}

// corners gives each track that is still askew a 45° part at its points, and a level part for the rest.
func (s squarer) corners() map[station.TrackIndex][]plan.Point {
	bends := map[station.TrackIndex][]plan.Point{}
	for t := range station.TrackIndex(len(s.Project.Tracks)) {
		step := station.Forward(t)
		start, end := s.Start(step), s.End(step)
		if start == station.None || !s.chosen[start] && !s.chosen[end] {
			continue
		}
		from, to := s.places[start], s.places[end]
		slope := plan.Point{X: math.Copysign(to.Y-from.Y, to.X-from.X), Y: to.Y - from.Y}
		switch {
		case math.Abs(slope.Y) < coincident || math.Abs(to.X-from.X) < math.Abs(slope.X)+coincident:
		case len(s.Nodes[start].Out) < 3:
			bends[t] = []plan.Point{to.Sub(slope)}
		case len(s.Nodes[end].Out) < 3:
			bends[t] = []plan.Point{from.Add(slope)}
		default:
			bends[t] = []plan.Point{from.Add(slope.Times(0.5)), to.Sub(slope.Times(0.5))}
		}
	}
	return bends
}
