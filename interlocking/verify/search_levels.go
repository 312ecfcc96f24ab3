package verify

import (
	"cmp"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// searchLevel says how much may happen in a search for a counterexample. Each of searchLevels is tried only if those
// before it found nothing.
type searchLevel struct {
	// routes is the most that the focus may hold.
	routes int
	// onward takes in the routes of the signals concerned, and of those that follow them.
	onward bool
	// moves lets vehicles run and routes be cancelled; fails lets equipment fail, to the safe side.
	moves, fails bool
	// depths are the lengths of run to try, in steps.
	depths []int
}

var searchLevels = []searchLevel{
	{routes: 2, depths: []int{4, 10, 20}},
	{routes: 4, fails: true, depths: []int{12, 24}},
	{routes: 6, onward: true, depths: []int{10, 20}},
	{routes: 2, moves: true, depths: []int{12, 20, 32, 48}},
	{routes: 16, onward: true, fails: true, depths: []int{12, 24, 40}},
	{routes: 4, moves: true, fails: true, depths: []int{24, 48, 80}},
}

// allows reports whether a vehicle may do something in a search. The narrower levels put vehicles only where the
// broken fact has one.
func (f *focus) allows(event railway.Event, r searchLevel) bool {
	track := event.Step.Track()
	switch event.Action {
	case railway.Appears:
		return f.suspect[track] && f.IsDrawn(event.Step) || f.tracks[track] && r.moves && r.fails
	case railway.Halts, railway.DrawsUp:
		return f.tracks[track] && r.moves && r.fails
	default:
		return f.tracks[track] && r.moves
	}
}

// mayFail reports whether a section may show occupied by mistake. The narrower levels allow few, or the solver would
// imitate a train by failing one section after another.
func (f *focus) mayFail(section station.SectionIndex, r searchLevel) bool {
	track := f.Graph.Sections[section].Tracks[0]
	return r.moves || f.suspect[track] || f.areas[track].line != station.None
}

// effort bounds a round of searches by the solver's work and not by time, so that a verdict does not depend on the
// machine. It limits the focuses tried, the work for one depth, and the work for one level.
type effort struct{ focuses, perDepth, perLevel int }

var efforts = []effort{{1, 150_000, 1e6}, {3, 1e6, 5e6}, {8, 4e6, 15e6}}

// onceBroken is the smaller effort spent on further breaches, after the first has settled the verdict.
var onceBroken = effort{4, 150_000, 500_000}

// eventsIn lists what may happen in a search.
func (j *judge) eventsIn(f *focus, r searchLevel) (events []circuit.Var) {
	allows := [...]bool{everyday: true, undoing: r.moves, failing: r.fails}
	for v := range circuit.Var(j.c.Size()) {
		if !j.c.IsEvent(v) {
			continue
		}
		input, may := cmp.Or(j.toggles[v], logic.Var(v)), false
		if event, ok := j.Events[v]; ok {
			may = f.allows(event, r)
		} else if verb, ok := j.verbs[input]; ok || j.logic.Variables[input].Role == logic.TimerDue {
			may = allows[verb.purpose] && f.subjects[j.logic.OwnerOf(input)]
			if variable := j.logic.Variables[input]; variable.Role == logic.SectionOccupied {
				may = may && f.mayFail(station.SectionIndex(variable.Subject), r)
			}
		}
		if may {
			events = append(events, v)
		}
	}
	return events
}
