package layout

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/station"
)

// course is the line of a run, from its first port.
type course []station.Point

// distance counts the grid steps between two points that lie level or at 45°.
func distance(a, b station.Point) float64 { return max(math.Abs(b.X-a.X), math.Abs(b.Y-a.Y)) }

// at returns the point so many grid steps along.
func (c course) at(along float64) station.Point {
	for i, to := range c[1:] {
		length := distance(c[i], to)
		if along < length {
			return station.Point{X: c[i].X + (to.X-c[i].X)/length*along, Y: c[i].Y + (to.Y-c[i].Y)/length*along}
		}
		along -= length
	}
	return c[len(c)-1]
}

// corners returns how far along it each change of direction is, and its whole length.
func (c course) corners() (corners []float64, length float64) {
	for i, to := range c[1:] {
		if i > 0 && cmp.Compare(to.Y, c[i].Y) != cmp.Compare(c[i].Y, c[i-1].Y) || i > 0 && cmp.Compare(to.X, c[i].X) != cmp.Compare(c[i].X, c[i-1].X) {
			corners = append(corners, length)
		}
		length += distance(c[i], to)
	}
	return corners, length
}

// approach is the way from a junction to the level of one of its wires.
func (j *junction) approach(w *wire) course {
	lead, rise := j.reach(w)
	way := 2*j.sideOf(w) - 1
	return course{j.place(), {X: float64(j.x + way*lead), Y: float64(j.y)}, {X: float64(j.x + way*(lead+rise)), Y: float64(w.y)}}
}

// course returns a run's line, and the part of it on which its joints and signals stand.
func (r *run) course() (c course, from, to float64) {
	j := r.ports[0].junction
	for i, w := range r.wires {
		out, in := j.approach(w), w.far(j).approach(w)
		slices.Reverse(in)
		if c, j = slices.Concat(c, out, in), w.far(j); i > 0 {
			continue
		}
		if from, to = math.Abs(out[2].X-out[0].X), math.Abs(in[0].X-out[0].X); w.isSlope() {
			from, to = 0, math.Abs(in[2].X-out[0].X)
		}
	}
	return slices.Compact(c), from, to
}

// lay places the nodes along a run. Idle ones take the corners, and the others share the level part.
func (d Drawing) lay(g *station.Graph, r *run) {
	c, from, to := r.course()
	corners, length := c.corners()
	along := make([]float64, len(r.steps))
	first, last := 0, len(r.steps)-1
	along[last] = length
	for _, corner := range corners {
		if corner <= from && r.idle[first] {
			along[first], first = corner, first+1
		}
	}
	for _, corner := range slices.Backward(corners) {
		if corner >= to && last > first && r.idle[last-1] {
			last--
			along[last] = corner
		}
	}
	if r.wires[0].isSlope() && len(corners) > 0 && len(corners) <= last-first && !slices.Contains(r.idle[:last], false) {
		first = copy(along, corners)
		from = corners[first-1]
	}
	r.share(along[first:last], r.widths[first:last+1], from, to)
	done := 0.0
	for i, step := range r.steps {
		if i < len(r.steps)-1 {
			d.Nodes[g.End(step)] = c.at(along[i])
		}
		var bends []station.Point
		for _, corner := range corners {
			if done < corner && corner < along[i] {
				bends = append(bends, c.at(corner))
			}
		}
		if step != station.Forward(step.Track()) {
			slices.Reverse(bends)
		}
		if done = along[i]; bends != nil {
			d.Bends[step.Track()] = bends
		}
	}
}

// share spreads nodes between two distances. The widest track takes what is to spare, so that signals stay near their points.
func (r *run) share(along []float64, widths []int, from, to float64) {
	total, widest := 0, 0
	for i, width := range widths {
		if total += width; width > widths[widest] {
			widest = i
		}
	}
	spare, sum := to-from-float64(total), 0.0
	grid := 1.0
	for to > from && to-from < grid*float64(len(widths)) {
		grid /= 2
	}
	for i := range along {
		switch sum += float64(widths[i]); {
		case spare < 0 || r.isShort():
			along[i] = from + math.Round((to-from)*float64(i+1)/float64(len(widths))/grid)*grid
		case i >= widest:
			along[i] = from + sum + spare
		default:
			along[i] = from + sum
		}
	}
}
