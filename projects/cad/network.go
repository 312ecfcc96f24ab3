package cad

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/station"
	"itinera/projects/internal/network"
	"itinera/projects/plan"
)

// A schematic is given so many metres for a grid unit. It draws the open line short, so that is given room for its signals.
const assumedMetres, assumedApproach = 20, 2000

// describe makes the network's edges and links.
func (t *tracer) describe() {
	left, right := math.Inf(1), math.Inf(-1)
	for _, v := range t.vertices {
		left, right = min(left, v.at.X), max(right, v.at.X)
	}
	// The first edge is drawn from left to right.
	slices.SortStableFunc(t.rails, func(a, b *rail) int {
		return cmp.Compare(min(a.ends[0].at.X, a.ends[1].at.X), min(b.ends[0].at.X, b.ends[1].at.X))
	})
	t.tips = map[*rail][2]network.End{}
	for _, r := range t.rails {
		t.addEdge(r)
	}
	margin := max(spacing, (right-left)/50)
	for _, v := range t.vertices {
		if isEnd(v) {
			t.close(v, min(v.at.X-left, right-v.at.X) < margin)
		} else {
			t.connect(v)
		}
	}
}

func (t *tracer) end(r *rail, v *vertex) network.End { return t.tips[r][r.side(v)] }

func (t *tracer) addEdge(r *rail) {
	from, to := r.ends[0], r.ends[1]
	reversed := from.at.X > to.at.X
	if reversed {
		from, to = to, from
	}
	edge := network.Edge{Length: r.length() * t.unit * t.Scale, Tips: [2]network.Tip{{Position: from.grid}, {Position: to.grid}}}
	steps := r.length()
	if from.grid != nil {
		steps = math.Abs(to.grid.X - from.grid.X)
	}
	if t.Scale == 0 {
		edge.Length = steps * assumedMetres
	}
	for _, s := range r.symbols {
		part, spot := s.at.Along(from.at, to.at), t.spot(s)
		spot.Backward = s.backward != reversed
		if from.grid != nil {
			// Nothing may stand on points.
			step := min(max(whole(part*steps), min(1, float64(len(from.rails)/3))), steps-min(1, float64(len(to.rails)/3)))
			at := plan.Point(*from.grid).Toward(plan.Point(*to.grid), step/steps)
			if spot.Position = (&station.Point{X: whole(at.X), Y: whole(at.Y)}); t.Scale == 0 {
				part = step / steps
			}
		}
		spot.At = part * edge.Length
		edge.Spots = append(edge.Spots, spot)
	}
	begin := t.network.Add(edge)
	if t.tips[r] = [2]network.End{begin, begin.Other()}; reversed {
		t.tips[r] = [2]network.End{begin.Other(), begin}
	}
}

func (t *tracer) spot(s symbol) network.Spot {
	spot := network.Spot{Object: t.object(s.name, s.drawn), Kind: network.Signal}
	switch s.meaning {
	case Joint:
		spot.Kind = network.Joint
	case Derailer:
		spot.Kind = network.Derailer
	case MainSignal:
	default:
		spot.Role = station.Role(s.meaning)
	}
	if spot.Kind == network.Signal {
		t.network.Warn("guessed from their symbols which way they face: signals {1}", cmp.Or(s.name, spot.ID))
	}
	return spot
}

// object has its coordinates in the drawing as its id, so that the report says where to look.
func (t *tracer) object(name string, at plan.Point) network.Object {
	return network.Object{ID: t.where(at), Name: name}
}

func (t *tracer) close(v *vertex, outermost bool) {
	tip := t.network.Tip(t.end(v.rails[0], v))
	switch tip.Object = t.object(v.name, v.at); {
	case v.end == BufferStop:
		tip.Closure = network.BufferStop
	case v.end == LineEnd:
		tip.Closure = network.OpenEnd
	case outermost:
		tip.Closure = network.OpenEnd
		t.network.Note("guessed to lead on to the line: ends {1}", tip.ID)
	}
	if edge := t.network.Edge(t.end(v.rails[0], v)); t.Scale == 0 && tip.Closure == network.OpenEnd && edge.Spots == nil {
		edge.Length = max(edge.Length, assumedApproach)
	}
}

// turn is the angle from one direction to another, anticlockwise.
func turn(from, to plan.Point) float64 { return math.Atan2(cross(from, to), from.Dot(to)) }

// bend is how far a train turns as it passes a vertex from one rail to another.
func bend(v *vertex, a, b *rail) float64 { return math.Abs(turn(a.leaving(v).Times(-1), b.leaving(v))) }

// sharpest is the most that track may bend.
const sharpest = 80 * math.Pi / 180

// through returns the two rails that make the main way over a vertex, and the others. A detached rail is a branch.
func through(v *vertex) (main [2]*rail, others []*rail) {
	const levelBonus = 0.01
	least := math.Inf(1)
	for i, a := range v.rails {
		for _, b := range v.rails[i+1:] {
			cost := bend(v, a, b) + levelBonus*(math.Abs(a.leaving(v).Y)+math.Abs(b.leaving(v).Y))
			if a.detached[a.side(v)] || b.detached[b.side(v)] {
				cost += sharpest
			}
			if bend(v, a, b) > sharpest {
				cost += math.Pi
			}
			if cost < least {
				main, least = [2]*rail{a, b}, cost
			}
		}
	}
	return main, slices.DeleteFunc(slices.Clone(v.rails), func(r *rail) bool { return r == main[0] || r == main[1] })
}

func isDiamond(v *vertex) bool {
	if len(v.rails) != 4 {
		return false
	}
	main, others := through(v)
	along := main[0].leaving(v)
	return bend(v, others[0], others[1]) < sharpest && cross(along, others[0].leaving(v))*cross(along, others[1].leaving(v)) < 0
}

// partsOnACurve reports whether a branch leaves curved track at a tangent. The two then run as one for some way.
func partsOnACurve(v *vertex, main [2]*rail, branch *rail) bool {
	const straight, tangent, longestChord = 0.1 * math.Pi / 180, 5 * math.Pi / 180, 8 * spacing
	apart := math.Pi - max(bend(v, main[0], branch), bend(v, main[1], branch))
	isChord := func(r *rail) bool {
		far := r.far(v)
		return r.length() < longestChord && len(far.rails) == 2 && bend(far, far.rails[0], far.rails[1]) < tangent
	}
	return apart < tangent && (bend(v, main[0], main[1]) > straight || isChord(main[0]) || isChord(main[1]))
}

// connect links the rails of a vertex by their angles.
func (t *tracer) connect(v *vertex) {
	const mostRails, rightAngle = 8, 95 * math.Pi / 180
	link := func(a, b *rail, diverges, barred bool) {
		t.network.Links = append(t.network.Links, network.Link{A: t.end(a, v), B: t.end(b, v), Diverges: diverges, Barred: barred, Object: t.object(v.name, v.at)})
	}
	part := func(rails ...*rail) {
		t.leave("left unjoined, as no train could pass between them: lines that meet at {1}", v.at)
		for _, r := range rails {
			t.network.Tip(t.end(r, v)).Object = t.object("", v.at)
		}
	}
	if len(v.rails) > mostRails {
		part(v.rails...)
		return
	}
	main, others := through(v)
	if bend(v, main[0], main[1]) > rightAngle {
		part(v.rails...)
		return
	}
	link(main[0], main[1], false, false)
	sides := [2][]*rail{{main[0]}, {main[1]}}
	for _, r := range others {
		side := 0
		if bend(v, main[0], r) < bend(v, main[1], r) {
			side = 1
		}
		if !isDiamond(v) && bend(v, main[1-side], r) > sharpest {
			part(r)
			continue
		}
		sides[side], t.network.Tip(t.end(r, v)).Turn = append(sides[side], r), turn(main[side].leaving(v), r.leaving(v))
	}
	if isDiamond(v) {
		link(others[0], others[1], true, false)
		link(main[0], sides[0][len(sides[0])-1], false, true)
		if len(sides[0]) == 1 {
			link(main[0], others[0], false, true)
		}
		t.network.Warn("guessed to be diamonds, and not slips or bridges: lines that cross at {1}", t.where(v.at))
		return
	}
	for i, a := range sides[0] {
		for j, b := range sides[1] {
			if i+j > 0 {
				link(a, b, true, false)
			}
		}
	}
	if len(others) == 1 && partsOnACurve(v, main, others[0]) {
		t.network.Warn("guessed where their toe is and which leg is normal, as they lie on a curve: points at {1}", t.where(v.at))
		for _, r := range v.rails {
			t.network.Edge(t.end(r, v)).Assumed = true
		}
	}
	if len(v.rails) > 2 && v.name == "" {
		t.network.Mention("numbered, as no text stands beside them: points at {1}", t.where(v.at))
	}
}
