package rules

import (
	"cmp"
	"encoding/binary"
	"slices"

	"itinera/interlocking/station"
)

// dominance prunes the search. It remembers the best prefix that came to each step with each set of commitments, which
// keeps the search short where the estimate misleads it, as when a group's points lie far apart.
type dominance struct {
	visited map[station.Step]bool
	best    map[commitments]*pathPrefix
}

// commitments is all of a prefix that bears on how it can go on.
type commitments struct {
	step station.Step
	used string
}

// isDominated reports whether a better prefix came to the same step, and can go on in every way that this one can.
func (v *dominance) isDominated(r *ranking, l *pathPrefix) bool {
	step := l.turn.Onto
	if len(r.Turns(step)) < 2 {
		return false
	}
	if v.visited == nil {
		v.visited, v.best = map[station.Step]bool{}, map[commitments]*pathPrefix{}
	}
	// Most searches go straight to the goal, and never come to a step again.
	if !v.visited[step] {
		v.visited[step] = true
		return false
	}
	key := commitments{step, r.usedAhead(step)}
	if rival := v.best[key]; rival != nil && cmp.Or(rival.cost.compare(l.cost), cmp.Compare(rival.choices, l.choices)) < 0 {
		return true
	}
	v.best[key] = l
	return false
}

// usedAhead encodes how the path in hand limits its own continuation: 'x' for a turn that it can no longer take, 'R'
// for one whose group it has reversed already, and '-' for a required lie that it has yet to take.
func (r *ranking) usedAhead(from station.Step) string {
	var used []byte
	note := func(mark byte, index int) { used = binary.AppendUvarint(append(used, mark), uint64(index)) }
	for _, lie := range r.through {
		if r.lacks(lie) {
			note('-', lie.Index())
		}
	}
	seen := map[station.Step]bool{from: true}
	for steps := []station.Step{from}; len(steps) > 0; steps = steps[1:] {
		r.spent++
		for _, turn := range r.Turns(steps[0]) {
			_, leads := r.estimate.restFrom(turn.Onto)
			switch {
			case !leads:
			case r.onPath[turn.Onto.Track()] || !r.canTake(turn):
				note('x', int(turn.Onto))
			default:
				if turn.Lie.Group != station.None && turn.Lie.Position == station.Reverse && !r.lacks(turn.Lie) {
					note('R', int(turn.Onto))
				}
				if !seen[turn.Onto] && !slices.Contains(r.goal.lasts, turn.Onto) {
					seen[turn.Onto], steps = true, append(steps, turn.Onto)
				}
			}
		}
	}
	return string(used)
}
