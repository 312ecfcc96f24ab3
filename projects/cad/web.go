package cad

import (
	"cmp"
	"context"
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// MaxSegments is the most straight pieces that the track may have, once cut where its lines meet.
const MaxSegments = 20_000

var errTooMuchTrack = message.New("the chosen layers have more than {1} pieces of line, which is the limit", message.Number(MaxSegments))

// touching is how far apart two things may be and still be in one place.
const touching = 0.16

// web is lines that meet only at their ends.
type web struct {
	vertices []*vertex
	rails    []*rail
	cells    map[[2]int][]*vertex
}

type vertex struct {
	at    plan.Point
	rails []*rail
	name  string
	// end is the meaning of a block that stands on an end.
	end  Meaning
	grid *station.Point
}

// rail is a straight piece of track.
type rail struct {
	ends [2]*vertex
	// detached marks the ends at which the drawing stopped short of the track that it joins.
	detached [2]bool
	symbols  []symbol
}

func (r *rail) segment() segment { return segment{r.ends[0].at, r.ends[1].at} }

func (r *rail) length() float64 { return r.segment().span().Len() }

func (r *rail) distance(p plan.Point) float64 { return p.DistanceTo(r.ends[0].at, r.ends[1].at) }

func (r *rail) side(v *vertex) int { return slices.Index(r.ends[:], v) }

func (r *rail) far(v *vertex) *vertex { return r.ends[1-r.side(v)] }

// leaving is the rail's direction away from one of its ends.
func (r *rail) leaving(v *vertex) plan.Point { return r.far(v).at.Sub(v.at).Unit() }

// vertexAt returns the vertex that touches a point, and makes one if none does.
func (w *web) vertexAt(p plan.Point) *vertex {
	x, y := int(math.Floor(p.X/touching)), int(math.Floor(p.Y/touching))
	for i := range 9 {
		for _, v := range w.cells[[2]int{x + i%3 - 1, y + i/3 - 1}] {
			if v.at.Sub(p).Len() <= touching {
				return v
			}
		}
	}
	v := &vertex{at: p}
	w.vertices, w.cells[[2]int{x, y}] = append(w.vertices, v), append(w.cells[[2]int{x, y}], v)
	return v
}

// join returns the rail between two vertices, which it lays if need be, or nil if they are one.
func (w *web) join(a, b *vertex) *rail {
	if a == b {
		return nil
	}
	if i := slices.IndexFunc(a.rails, func(r *rail) bool { return r.far(a) == b }); i >= 0 {
		return a.rails[i]
	}
	r := &rail{ends: [2]*vertex{a, b}}
	a.rails, b.rails, w.rails = append(a.rails, r), append(b.rails, r), append(w.rails, r)
	return r
}

// lift takes a rail from its vertices. It stays in the web's list until the next sweep.
func (r *rail) lift() {
	for _, v := range r.ends {
		v.rails = slices.DeleteFunc(v.rails, func(other *rail) bool { return other == r })
	}
}

func (w *web) sweep() {
	w.rails = slices.DeleteFunc(w.rails, func(r *rail) bool { return !slices.Contains(r.ends[0].rails, r) })
}

// stretch is plain track, known by the rail with which it leaves a junction or an end. That of a ring is zero.
type stretch struct {
	first *rail
	from  *vertex
}

type stretches map[*rail]stretch

func (w *web) stretches() stretches {
	all := stretches{}
	for _, from := range w.vertices {
		if len(from.rails) == 2 {
			continue
		}
		for _, first := range from.rails {
			for r, v := first, from; all[r].first == nil; {
				if all[r], v = (stretch{first, from}), r.far(v); len(v.rails) == 2 {
					r = v.rails[1-slices.Index(v.rails, r)]
				}
			}
		}
	}
	return all
}

// index finds things by their place.
type index[T any] struct {
	list  plan.List
	items []T
}

func (x *index[T]) add(item T, from, to plan.Point) {
	line := plan.Line(plan.InkTrack, 0, from, to)
	line.Owner.Index = len(x.items)
	x.list.Add(line)
	x.items = append(x.items, item)
}

func (x *index[T]) near(reach float64, points ...plan.Point) (found []T) {
	for _, shape := range x.list.Within(plan.Enclose(points...).Grow(reach)) {
		found = append(found, x.items[shape.Owner.Index])
	}
	return found
}

func (w *web) railIndex() *index[*rail] {
	x := &index[*rail]{}
	for _, r := range w.rails {
		x.add(r, r.ends[0].at, r.ends[1].at)
	}
	return x
}

func (w *web) vertexIndex(wanted func(*vertex) bool) *index[*vertex] {
	x := &index[*vertex]{}
	for _, v := range w.vertices {
		if wanted(v) {
			x.add(v, v.at, v.at)
		}
	}
	return x
}

// weave cuts the rails where one ends on another, and then where they cross. Lines drawn over each other become one.
func (w *web) weave(ctx context.Context) error {
	used := w.vertexIndex(func(v *vertex) bool { return len(v.rails) > 0 })
	err := w.cut(ctx, func(r *rail) []*vertex {
		s := r.segment()
		return slices.DeleteFunc(used.near(touching, s.from, s.to), func(v *vertex) bool { return v.at.DistanceTo(s.from, s.to) > touching })
	})
	if err != nil {
		return err
	}
	rails := w.railIndex()
	return w.cut(ctx, func(r *rail) (crossings []*vertex) {
		s := r.segment()
		for _, other := range rails.near(0, s.from, s.to) {
			here, there, meet := meeting(s, other.segment())
			if meet && min(here, there) > 0 && max(here, there) < 1 && r.side(other.ends[0]) < 0 && r.side(other.ends[1]) < 0 {
				crossings = append(crossings, w.vertexAt(s.from.Toward(s.to, here)))
			}
		}
		return crossings
	})
}

// cut lays each rail anew, through some vertices.
func (w *web) cut(ctx context.Context, through func(*rail) []*vertex) error {
	old, stops, count := w.rails, make([][]*vertex, len(w.rails)), 0
	for i, r := range old {
		stops[i] = slices.DeleteFunc(through(r), func(v *vertex) bool { return r.side(v) >= 0 })
		if count += len(stops[i]) + 1; count > MaxSegments {
			return errTooMuchTrack
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	for _, v := range w.vertices {
		v.rails = nil
	}
	w.rails = nil
	for i, r := range old {
		s := r.segment()
		slices.SortStableFunc(stops[i], func(a, b *vertex) int { return cmp.Compare(a.at.Dot(s.span()), b.at.Dot(s.span())) })
		from := r.ends[0]
		for _, to := range append(stops[i], r.ends[1]) {
			if piece := w.join(from, to); piece != nil {
				for side, v := range r.ends {
					if at := piece.side(v); at >= 0 && r.detached[side] {
						piece.detached[at] = true
					}
				}
			}
			from = to
		}
	}
	return nil
}
