package rules

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
)

// Census says how many routes a layout would have, without finding them.
type Census struct {
	// Pairs is the number of origins and ends that a path joins, and Paths that of all their paths.
	Pairs int
	Paths float64
	// Crowded lists the few pairs that have most paths.
	Crowded []PairCount
}

// PairCount is the number of paths from an origin to an end.
type PairCount struct {
	From  station.SignalID
	To    string
	Paths float64
}

// TakeCensus counts paths by adding up the ways into each track. It forgets that a group of points
// lies one way only, so it may count too many. It fails if even this passes MaxSearchSteps.
func TakeCensus(t *Territory) (census Census, ok bool) {
	const named = 3
	s := (&Layout{Ground: Ground{t}}).newSearch()
	for i := range t.Project.Signals {
		if !s.startAt(station.SignalIndex(i)) {
			continue
		}
		first := s.SignalStep(s.origin)
		ways := s.waysFrom(first)
		for _, to := range s.goals(first) {
			var count PairCount
			count.From, count.To = s.PairIDs(to.Pair)
			for _, last := range to.lasts {
				count.Paths += ways[last]
			}
			census.Pairs, census.Paths = census.Pairs+1, census.Paths+count.Paths
			census.Crowded = append(census.Crowded, count)
			slices.SortStableFunc(census.Crowded, func(a, b PairCount) int { return cmp.Compare(b.Paths, a.Paths) })
			census.Crowded = census.Crowded[:min(named, len(census.Crowded))]
		}
		if s.exhausted() {
			return Census{}, false
		}
	}
	return census, true
}

// waysFrom counts the paths from a step to each other. A turn that closes a loop adds none.
func (s *search) waysFrom(first station.Step) map[station.Step]float64 {
	const most = 1e300 // keeps every sum finite
	onward := func(step station.Step) (next []station.Step) {
		if _, stops := s.stopsAt(step); stops {
			return nil
		}
		for _, turn := range s.Turns(step) {
			if s.canWork(turn) && !s.isBarred(turn.Onto) {
				next = append(next, turn.Onto)
			}
		}
		return next
	}
	var finished []station.Step
	ways := map[station.Step]float64{}
	var visit func(step station.Step)
	visit = func(step station.Step) {
		if _, seen := ways[step]; seen {
			return
		}
		ways[step] = 0
		s.spent += censusStepCost
		for _, next := range onward(step) {
			visit(next)
		}
		finished = append(finished, step)
	}
	visit(first)
	ways[first] = 1
	for _, step := range slices.Backward(finished) {
		for _, next := range onward(step) {
			ways[next] = min(most, ways[next]+ways[step])
		}
	}
	return ways
}

// censusStepCost weighs a step of the census against one of the plain search, which needs no maps.
const censusStepCost = 20
