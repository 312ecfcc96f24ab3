package network

import (
	"cmp"
	"math"
	"slices"

	"itinera/interlocking/station"
)

// cut lays an edge between its two junctions, with a node wherever something stands on it.
func (b *builder) cut(begin End) {
	edge, from, finish := b.Edge(begin), b.ports[begin], b.ports[begin.Other()]
	like, reached := piece{shunting: edge.Shunting || edge.Closed, section: edge.Section, assumed: edge.Assumed, barred: [2]bool{edge.Closed, edge.Closed}}, 0.0
	first := len(b.pieces)
	for _, spot := range b.snapped(edge) {
		at, forward := from, !spot.Backward
		switch {
		case spot.At == reached && takes(from, spot, forward):
		case spot.At == edge.Length && takes(finish, spot, !forward):
			at, forward = finish, !forward
		default:
			next := b.newNode(2)
			like.lineSpeed = edge.speedOver(reached, spot.At)
			like.length, reached = spot.At-reached, spot.At
			b.join(from, port{next, 0}, like)
			from = port{next, 1}
			at = from
		}
		b.put(at, spot, forward)
	}
	like.length, like.lineSpeed = edge.Length-reached, edge.speedOver(reached, edge.Length)
	b.join(from, finish, like)
	for side, p := range []*piece{b.pieces[first], b.pieces[len(b.pieces)-1]} {
		p.barred[side] = p.barred[side] || edge.Tips[side].NoEntry
		p.barred[1-side] = p.barred[1-side] || edge.Tips[side].NoExit
	}
}

// takes reports whether a spot can stand on a port's node. inward says that it faces along the port's leg.
func takes(p port, spot Spot, inward bool) bool {
	if len(p.legs) == 1 {
		return spot.Kind == Joint || spot.Kind == EndMarker || spot.Kind == Signal && inward
	}
	return len(p.legs) == 2 && (spot.Kind != Derailer && spot.Kind != LevelCrossing || !p.has(spot.Kind))
}

func (b *builder) put(at port, spot Spot, inward bool) {
	at.position = cmp.Or(at.position, spot.Position)
	if spot.toward = at.index; !inward {
		spot.toward = 1 - at.index
	}
	if spot.Kind != Signal {
		at.spots = append(at.spots, spot)
		return
	}
	s := signal{spot}
	if slices.ContainsFunc(at.signals, func(t signal) bool { return t.toward == s.toward && (t.Role == s.Role || t.isMain() && s.isMain()) }) {
		b.Warn("left out, as another of their kind stands in the same place: signals {1}", spot.Label())
		return
	}
	at.signals = append(at.signals, s)
}

func (s Spot) isMain() bool {
	return !slices.Contains([]station.Role{station.Shunt, station.Distant, station.Limit, station.Common}, s.Role)
}

// snapped sorts an edge's spots, and moves each signal onto a joint close by.
func (b *builder) snapped(edge *Edge) []Spot {
	const reach, negligible = 20, 0.5
	spots := slices.Clone(edge.Spots)
	var joints []float64
	for i, spot := range spots {
		if spots[i].At = min(max(spot.At, 0), edge.Length); max(-spot.At, spot.At-edge.Length) > 1 {
			b.Note("repaired: moved back to the end of their track: {1}", spot.Label())
		}
		if spot.Kind == Joint {
			joints = append(joints, spots[i].At)
		}
	}
	slices.Sort(joints)
	for i, spot := range spots {
		after, exact := slices.BinarySearch(joints, spot.At)
		if spot.Kind != Signal || exact || len(joints) == 0 || edge.Section != nil {
			continue
		}
		if after == len(joints) || after > 0 && spot.At-joints[after-1] < joints[after]-spot.At {
			after--
		}
		if off := math.Abs(joints[after] - spot.At); off <= reach {
			if spots[i].At = joints[after]; off > negligible {
				b.Note("repaired: moved by up to 20 m onto a joint: signals {1}", spot.Label())
			}
		}
	}
	slices.SortStableFunc(spots, func(a, b Spot) int { return cmp.Compare(a.At, b.At) })
	return spots
}
