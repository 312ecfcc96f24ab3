package network

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
)

// The line speeds that a project can hold, and the one that it takes where a track gives none.
const leastLineSpeed, usualLineSpeed, mostLineSpeed = 5, 100, 400

// speedOver is the most that any train runs at over a part of an edge, or 0 if that is unknown.
// Braking distances rest on it, so the highest is the careful choice.
func (e *Edge) speedOver(from, to float64) float64 {
	const slack = 1
	top, covered := 0.0, from
	for _, s := range slices.SortedFunc(slices.Values(e.Speeds), func(a, b LineSpeed) int { return cmp.Compare(a.From, b.From) }) {
		if s.From < to && s.To > from {
			if top = max(top, s.Speed); s.From <= covered+slack {
				covered = max(covered, s.To)
			}
		}
	}
	if top == 0 || covered+slack < to && top < usualLineSpeed {
		return 0
	}
	return min(max(top, leastLineSpeed), mostLineSpeed)
}

// legSpeed rounds the speed over a leg of points down to one that signals can announce.
func (n *node) legSpeed(over Link) station.Speed {
	keepsUp := over.Speed > float64(station.Speed130) && over.Speed >= n.legs[0].lineSpeed
	if !over.Diverges && (over.Speed == 0 || keepsUp) {
		return station.Unrestricted
	}
	for _, speed := range []station.Speed{station.Speed130, station.Speed100, station.Speed60} {
		if over.Speed >= float64(speed) {
			return speed
		}
	}
	return station.Speed30
}

func (b *builder) noteSpeeds(n *node) {
	isTooSlow := func(l Link) bool { return l.Speed > 0 && l.Speed < float64(station.Speed30) }
	isRounded := func(l Link) bool {
		speed := n.legSpeed(l)
		return speed != station.Unrestricted && l.Speed > float64(speed)
	}
	switch {
	case isTooSlow(n.normal) || isTooSlow(n.reverse):
		b.Warn("signalled at 30 km/h, the least that a signal shows, though the file allows less: points {1}", n.name)
	case n.reverse.Diverges && n.reverse.Speed == 0:
		b.Note("guessed to allow 30 km/h over their reverse leg: points {1}", n.name)
	case n.normal.Diverges && n.normal.Speed == 0:
		b.Note("guessed to allow 30 km/h over their normal leg, which is a curve: points {1}", n.name)
	case isRounded(n.normal) || isRounded(n.reverse):
		b.Note("rounded down to a speed that signals show: points {1}", n.name)
	}
}
