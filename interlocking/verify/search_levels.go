package verify

import (
	"cmp"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// reach says how far a search goes. Each is tried only if those before it found nothing.
type reach struct {
	routes int
	// onward takes in the routes of the signals concerned, and of those that follow them.
	onward bool
	// moves lets vehicles run and routes be cancelled; fails lets equipment fail, to the safe side.
	moves, fails bool
	depths       []int
}

var reaches = []reach{
	{routes: 2, depths: []int{4, 10, 20}},
	{routes: 4, fails: true, depths: []int{12, 24}},
	{routes: 6, onward: true, depths: []int{10, 20}},
	{routes: 2, moves: true, depths: []int{12, 20, 32, 48}},
	{routes: 16, onward: true, fails: true, depths: []int{12, 24, 40}},
	{routes: 4, moves: true, fails: true, depths: []int{24, 48, 80}},
}

// allows keeps the narrower searches from trying a vehicle on every track.
func (f *focus) allows(event railway.Event, r reach) bool {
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

// mayFail keeps the narrower searches from imitating a train by failing one section after another.
func (f *focus) mayFail(section station.SectionIndex, r reach) bool {
	track := f.Graph.Sections[section].Tracks[0]
	return r.moves || f.suspect[track] || f.areas[track].line != station.None
}

// effort bounds a round of searches by work and not by time, so that a verdict does not depend on the machine.
type effort struct{ focuses, atDepth, atReach int }

var efforts = []effort{{1, 150_000, 1e6}, {3, 1e6, 5e6}, {8, 4e6, 15e6}}

// onceBroken is the work for more breaches, when the verdict is known already.
var onceBroken = effort{4, 150_000, 500_000}

// eventsIn lists what may happen in a search.
func (j *judge) eventsIn(f *focus, r reach) (events []circuit.Var) {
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
