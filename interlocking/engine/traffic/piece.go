package traffic

import (
	"iter"

	"itinera/interlocking/station"
)

// mostPiecesAhead bounds a look along a ring, or along tracks of no length.
const mostPiecesAhead = 400

// piece is a track in a train's direction or, with step None, the line beyond an entry.
type piece struct {
	step    station.Step
	length  float64
	entry   station.LineIndex
	inbound bool
	// signalled is true while the train has full authority over it; timed, once the delay that ends that has begun.
	signalled, timed bool
}

func (p piece) reversed() piece {
	if p.inbound = !p.inbound; p.step != station.None {
		p.step = p.step.Back()
	}
	return p
}

func (t *Traffic) track(step station.Step) piece {
	return piece{step: step, length: float64(t.design.Length(step.Track())), entry: station.None}
}

// beyond is the undrawn line at an entry. It is long enough to hold a train, and to stop in.
func beyond(entry station.LineIndex, train *Train, inbound bool) piece {
	const spare = 100
	return piece{step: station.None, length: float64(train.Length) + spare, entry: entry, inbound: inbound}
}

// stepOf returns a piece's step on the ground, which has steps for the undrawn lines too.
func (t *Traffic) stepOf(p piece) station.Step {
	switch {
	case p.step != station.None:
		return p.step
	case p.inbound:
		return t.ground.Outward(p.entry).Back()
	default:
		return t.ground.Outward(p.entry)
	}
}

// startOf returns the node at which a piece begins: None for one that comes in from afar.
func (t *Traffic) startOf(p piece) station.NodeIndex {
	switch {
	case p.step != station.None:
		return t.design.Start(p.step)
	case p.inbound:
		return station.None
	default:
		return t.design.Start(t.ground.Turns(t.stepOf(p).Back())[0].Onto)
	}
}

// onward returns the piece that follows another as the points lie. It reports false at a buffer stop, or where the line runs out.
func (t *Traffic) onward(p piece, train *Train) (next piece, ok bool) {
	turns := t.ground.Turns(t.stepOf(p))
	if len(turns) == 0 {
		return beyond(station.None, train, false), false
	}
	turn := turns[0]
	if turn.Facing {
		turn = turns[t.engine.Sent(turn.Lie.Group)]
	}
	if end := t.ground.LineEnd(turn.Onto.Track()); end != station.None {
		return beyond(end, train, false), true
	}
	return t.track(turn.Onto), true
}

// turnBetween returns the turn from a piece onto the next.
func (t *Traffic) turnBetween(from, onto piece) station.Turn {
	turns := t.ground.Turns(t.stepOf(from))
	if turns[0].Onto == t.stepOf(onto) {
		return turns[0]
	}
	return turns[1]
}

// ahead visits the piece under a train's head and those that follow, each with how far from the head it starts.
func (t *Traffic) ahead(train *Train) iter.Seq2[float64, piece] {
	return func(yield func(float64, piece) bool) {
		at, start, ok := train.front(), -train.head, true
		for i := 0; ok && i < mostPiecesAhead && yield(start, at); i++ {
			start += at.length
			at, ok = t.onward(at, train)
		}
	}
}
