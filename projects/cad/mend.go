package cad

import (
	"cmp"
	"slices"

	"itinera/projects/plan"
)

const (
	// nearlyTouching is how far apart two ends may be and still be one, in whatever direction.
	nearlyTouching = 3 * touching
	// widestGap is the most that a line may stop short of the one that it joins: at a joint, or as the branch of points.
	widestGap = 1.3
	// widestLettering is the most that a line may be broken for a text.
	widestLettering = 12
	// longestTick is the most that a line may overshoot, or a mark across the track stick out.
	longestTick = 0.9
)

func isEnd(v *vertex) bool { return len(v.rails) == 1 }

// isLoose reports whether a vertex is an end that no block closes.
func isLoose(v *vertex) bool { return isEnd(v) && v.end == "" }

// onward is the direction in which an end would go on.
func onward(v *vertex) plan.Point { return v.rails[0].leaving(v).Times(-1) }

// markClosedEnds finds the ends at which a block says that the track does stop.
func (t *tracer) markClosedEnds() {
	ends := t.vertexIndex(isEnd)
	for i, insert := range t.source.Inserts {
		if meaning := t.Blocks[insert.Block]; meaning.isEnd() && t.owner(i) == i && t.isShown(insert.Origin) {
			if v, found := closestEnd(ends, t.toGrid(insert.At), widestGap); found {
				v.end = meaning
			}
		}
	}
}

// bridge is a way to join two ends.
type bridge struct {
	a, b *vertex
	// corner is where their lines meet, if they are not in line.
	corner *plan.Point
	texts  []*label
}

func (b bridge) width() float64 { return b.a.at.Sub(b.b.at).Len() }

// bridgeGaps joins the ends that face each other over a small gap, a text or a symbol, the closest first.
func (t *tracer) bridgeGaps() {
	t.markClosedEnds()
	var bridges []bridge
	ends, tried := t.vertexIndex(isLoose), map[*vertex]bool{}
	for _, a := range ends.items {
		tried[a] = true
		for _, b := range ends.near(widestLettering, a.at) {
			if tried[b] || a.rails[0] == b.rails[0] {
				continue
			}
			if found, ok := t.bridgeBetween(a, b); ok {
				bridges = append(bridges, found)
			}
		}
	}
	slices.SortStableFunc(bridges, func(a, b bridge) int { return cmp.Compare(a.width(), b.width()) })
	for _, b := range bridges {
		if !isEnd(b.a) || !isEnd(b.b) {
			continue
		}
		t.mended = append(t.mended, b.a.at.Toward(b.b.at, 0.5))
		if r := b.b.rails[0]; b.width() <= nearlyTouching {
			// So short a bridge might run backward, where the ends overlap.
			r.lift()
			t.join(b.a, r.far(b.b))
			continue
		}
		via := b.a
		if b.corner != nil {
			via = t.vertexAt(*b.corner)
		}
		t.join(b.a, via)
		t.join(via, b.b)
		for _, text := range b.texts {
			text.inTrack = true
		}
	}
	t.sweep()
}

func (t *tracer) bridgeBetween(a, b *vertex) (bridge, bool) {
	const facing, inLine, aside = -0.3, -0.99, 2 * touching
	found, gap, agreement := bridge{a: a, b: b}, b.at.Sub(a.at), onward(a).Dot(onward(b))
	switch {
	case agreement > facing:
		return found, false
	case agreement < inLine && gap.Dot(onward(a)) > 0 && b.at.DistanceTo(a.at, a.at.Add(onward(a).Times(widestLettering))) < aside:
		found.texts = slices.DeleteFunc(t.labels.near(widestGap, a.at, b.at), func(l *label) bool {
			along := l.at.Along(a.at, b.at)
			return along == 0 || along == 1 || l.at.DistanceTo(a.at, b.at) > l.height/2 || gap.Len() > l.width()+2*widestGap
		})
		return found, gap.Len() <= widestGap || len(found.texts) > 0 || t.holdsFigure(a.at, b.at)
	}
	fromA, fromB, meet := meeting(segment{a.at, a.at.Add(onward(a))}, segment{b.at, b.at.Add(onward(b))})
	if meet && min(fromA, fromB) > -touching && fromA+fromB <= widestGap {
		found.corner = new(a.at.Add(onward(a).Times(fromA)))
		return found, true
	}
	return found, gap.Len() <= nearlyTouching
}

// holdsFigure reports whether a symbol, such as an arrow, lies over the middle of a gap. Those of two buffer stops do not.
func (t *tracer) holdsFigure(from, to plan.Point) bool {
	middle := from.Toward(to, 0.5)
	return to.Sub(from).Len() <= spacing && slices.ContainsFunc(t.figures.near(spacing, middle), func(box plan.Rect) bool { return box.Grow(touching).Contains(middle) })
}

// extendEnds carries on each end that stops just short of another line.
func (t *tracer) extendEnds() {
	rails := t.railIndex()
	for _, v := range t.vertexIndex(isLoose).items {
		if !isEnd(v) {
			continue
		}
		ray, nearest := segment{v.at, v.at.Add(onward(v))}, 2.0*widestGap
		for _, r := range rails.near(widestGap, v.at) {
			ahead, _, meet := meeting(ray, r.segment())
			if meet && r.side(v) < 0 && ahead > 0 && r.distance(ray.from.Toward(ray.to, ahead)) <= touching {
				nearest = min(nearest, ahead)
			}
		}
		if nearest > widestGap {
			continue
		}
		to := t.vertexAt(ray.from.Toward(ray.to, nearest))
		if r := t.join(v, to); r != nil {
			r.detached[r.side(to)], t.mended = true, append(t.mended, to.at)
		}
	}
}

// trimTicks drops the short lines that stick out of the track.
func (t *tracer) trimTicks() {
	var ticks []*rail
	for _, r := range t.rails {
		if a, b := len(r.ends[0].rails), len(r.ends[1].rails); r.length() <= longestTick && min(a, b) == 1 && max(a, b) != 2 {
			ticks = append(ticks, r)
		}
	}
	for _, r := range ticks {
		r.lift()
		t.leave("left out, as they are too short to be track: lines at {1}", r.ends[0].at, r.ends[1].at)
	}
	t.sweep()
}

// straighten removes the vertices at which plain track does not bend.
func (t *tracer) straighten() {
	const straight = 0.999
	// Corner by corner, a wide curve would otherwise become its chord.
	dropped := map[*rail][]plan.Point{}
	for _, v := range t.vertices {
		if len(v.rails) != 2 {
			continue
		}
		first, second := v.rails[0], v.rails[1]
		a, b := first.far(v), second.far(v)
		off := v.at.DistanceTo(a.at, b.at)
		if off > touching || off > touching/4 && first.leaving(v).Dot(second.leaving(v)) > -straight && min(first.length(), second.length()) > widestGap ||
			slices.ContainsFunc(a.rails, func(r *rail) bool { return r.far(a) == b }) {
			continue
		}
		passed := slices.Concat(dropped[first], dropped[second], []plan.Point{v.at})
		if strays(passed, a.at, b.at, touching) {
			continue
		}
		first.lift()
		second.lift()
		delete(dropped, first)
		delete(dropped, second)
		joined := t.join(a, b)
		joined.detached, dropped[joined] = [2]bool{first.detached[first.side(a)], second.detached[second.side(b)]}, passed
	}
	t.sweep()
	t.vertices = slices.DeleteFunc(t.vertices, func(v *vertex) bool { return len(v.rails) == 0 })
}
