package editor

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// Tidy redraws a selection, or the whole plan if there is none. Whole pieces of track are laid out anew, with each
// branch on the side that it has; a part of one is squared up where it lies. No name or length changes.
func Tidy(selection []station.Ref) Edit {
	return func(p station.Project) (station.Project, error) {
		d := newDraft(p)
		g, _ := station.NewGraph(d.Project) // A project with errors is tidied too.
		chosen := slices.Repeat([]bool{len(selection) == 0}, len(g.Nodes))
		for _, id := range NodesOf(p, selection) {
			if n, used := g.FindNode(id); used {
				chosen[n] = true
			}
		}
		if !slices.Contains(chosen, true) {
			return p, message.New("there is no track to tidy")
		}
		before := plan.LayOut(g)
		for _, redraw := range []func(*station.Graph, plan.Layout, []bool) (plan.Layout, bool){laidOutAnew, squaredUp} {
			if after, ok := redraw(g, before, chosen); ok && flaws(g, after) <= flaws(g, before) {
				d.carryMarks(before, after, chosen)
				d.redraw(g, after)
				// Finishing the draft would number its objects again, by their new places.
				d.unmarkImpliedJoints()
				return d.Project, nil
			}
		}
		return p, message.New("tidying this would make tracks cross or double back: select more of the plan")
	}
}

// laidOutAnew keeps the top left corner of the chosen nodes, and their way round. It fails if track joins them to others.
func laidOutAnew(g *station.Graph, before plan.Layout, chosen []bool) (plan.Layout, bool) {
	for n, node := range g.Nodes {
		if slices.ContainsFunc(node.Out, func(s station.Step) bool { return chosen[g.End(s)] != chosen[n] }) {
			return before, false
		}
	}
	arranged, agreement := plan.Arrange(g, sidesOf(g, before)), 0.0
	var old, fresh []plan.Point
	for n, node := range g.Nodes {
		for _, step := range node.Out {
			if end := g.End(step); chosen[n] {
				agreement += (arranged.Nodes[end].X - arranged.Nodes[n].X) * (before.Nodes[end].X - before.Nodes[n].X)
			}
		}
	}
	way := math.Copysign(1, agreement)
	for n := range g.Nodes {
		if chosen[n] {
			old, fresh = append(old, before.Nodes[n]), append(fresh, arranged.Nodes[n].Times(way))
		}
	}
	from, to := plan.Enclose(fresh...), plan.Enclose(old...)
	by := plan.Point{X: math.Round(to.Min.X - from.Min.X), Y: math.Round(to.Max.Y - from.Max.Y)}
	after := plan.Layout{Nodes: slices.Clone(before.Nodes), Bends: map[station.TrackIndex][]plan.Point{}}
	for n := range g.Nodes {
		if chosen[n] {
			after.Nodes[n] = arranged.Nodes[n].Times(way).Add(by)
		}
	}
	for track, bends := range arranged.Bends {
		for i := 0; i < len(bends) && chosen[g.Start(station.Forward(track))]; i++ {
			after.Bends[track] = append(after.Bends[track], bends[i].Times(way).Add(by))
		}
	}
	return after, true
}

// sidesOf reads the side of each branch off a drawing.
func sidesOf(g *station.Graph, l plan.Layout) plan.Sides {
	sides := plan.Sides{}
	for n, node := range g.Nodes {
		if legs := node.Out; len(legs) > 2 {
			straight, branch := l.Nodes[g.End(legs[1])].Sub(l.Nodes[n]), l.Nodes[g.End(legs[len(legs)-1])].Sub(l.Nodes[n])
			if turn := straight.Left().Dot(branch); turn != 0 {
				sides[station.NodeIndex(n)] = turn > 0
			}
		}
	}
	return sides
}

// flaws counts the places where tracks cross, touch or double back.
func flaws(g *station.Graph, l plan.Layout) int {
	crossings, overlaps := l.Clashes(g)
	count, drawn := crossings+overlaps, plan.Plan{Graph: g, Layout: l}
	for n, node := range g.Nodes {
		for _, step := range node.Out {
			if slices.ContainsFunc(g.Turns(step.Back()), func(turn station.Turn) bool {
				return drawn.Direction(step).Dot(drawn.Direction(turn.Onto)) > coincident || l.Nodes[n] == l.Nodes[g.End(step)]
			}) {
				count++
			}
		}
	}
	return count
}

// carryMarks moves each mark as the nearest node moves, if that is a chosen one.
func (d *draft) carryMarks(before, after plan.Layout, chosen []bool) {
	for i := range d.Marks {
		at := plan.Point(d.Marks[i].At)
		nearest := slices.MinFunc(before.Nodes, func(a, b plan.Point) int { return cmp.Compare(a.Sub(at).Len(), b.Sub(at).Len()) })
		if n := slices.Index(before.Nodes, nearest); n >= 0 && chosen[n] {
			d.transformMarks([]station.Ref{{Kind: station.KindMark, Index: i}}, after.Nodes[n].Sub(nearest).Add)
		}
	}
}

// redraw gives the draft a layout of its graph. The parts of a track that bends are together as long as it was.
func (d *draft) redraw(g *station.Graph, l plan.Layout) {
	for n, node := range g.Nodes {
		d.moveNode(node.ID, l.Nodes[n])
	}
	parts := map[station.TrackIndex][]int{}
	for t := range station.TrackIndex(len(g.Project.Tracks)) {
		for i, bend := range slices.Backward(l.Bends[t]) {
			d.splitAt(int(t), bend, float64(i+1)/float64(i+2))
			parts[t] = append(parts[t], len(d.Tracks)-1)
		}
	}
	split, _ := station.NewGraph(d.Project) // It has the errors that it had.
	for t, added := range parts {
		all, total, vanishes := slices.Concat(added, []int{int(t)}), station.Metres(0), false
		for _, part := range all {
			length := split.Length(station.TrackIndex(part))
			total, vanishes = total+length, vanishes || length == 0 || d.Tracks[part].Length != nil && *d.Tracks[part].Length == 0
		}
		for i := 0; i < len(all) && (vanishes || math.Abs(float64(total-g.Length(t))) > coincident); i++ {
			part := &d.Tracks[all[i]]
			part.Length, part.Assumed = new(g.Length(t)/station.Metres(len(all))), part.Assumed || g.Project.Tracks[t].Length == nil
		}
	}
}
