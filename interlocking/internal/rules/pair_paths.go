package rules

import (
	"iter"
	"slices"

	"itinera/interlocking/station"
)

// This file lists the paths between an origin and an end, for a designer to choose from.

// Path is one way of joining a pair, whether or not it is a route.
type Path struct {
	Pair Pair
	Stretch
	// Speed is Unrestricted for shunting.
	Speed station.Speed
}

// Paths visits the paths of a pair in the rule's order of preference. It gives up where the search passes MaxSearchSteps.
func (d *Layout) Paths(pair Pair) iter.Seq[Path] { return d.ranked(pair, nil, false) }

// BestPath returns the first of those paths that runs over some groups of points, each in a given position.
func (d *Layout) BestPath(pair Pair, through []station.Lie) (Path, bool) {
	for path := range d.ranked(pair, through, true) {
		return path, true
	}
	return Path{}, false
}

func (d *Layout) ranked(pair Pair, through []station.Lie, bestOnly bool) iter.Seq[Path] {
	return func(yield func(Path) bool) {
		s := d.newSearch()
		if !s.startAt(pair.From) {
			return
		}
		first := d.SignalStep(pair.From)
		goals := s.goals(first)
		i := slices.IndexFunc(goals, func(g goal) bool { return g.Pair == pair })
		if i < 0 {
			return
		}
		for steps := range (&ranking{search: s, first: first, goal: goals[i], through: through, bestOnly: bestOnly}).paths() {
			if !yield(d.NewPath(pair, steps)) {
				return
			}
		}
	}
}

// NewPath measures the steps that join a pair.
func (g *Ground) NewPath(pair Pair, steps []station.Step) Path {
	stretch, speed := g.measure(steps)
	if g.HasRole(pair.From, station.Shunt) {
		speed = station.Unrestricted
	}
	return Path{pair, stretch, speed}
}
