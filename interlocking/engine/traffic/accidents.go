package traffic

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// checkClearances halts the run on a collision, or on points that move under a train.
func (t *Traffic) checkClearances() {
	for _, train := range t.trains {
		if other := t.inTheWay(train); other != nil {
			t.halt(message.New("trains {1} and {2} collide", train.Name, other.Name))
		}
		for i, p := range train.body[1:] {
			if train.body[i].step == station.None {
				continue
			}
			for _, turn := range t.design.Turns(train.body[i].step) {
				if turn.Onto == p.step && turn.Lie.Group != station.None && !t.engine.Lies(turn.Lie) {
					t.halt(message.New("points {2} move under train {1}", train.Name, string(t.design.Groups[turn.Lie.Group].ID)))
				}
			}
		}
	}
}

// inTheWay returns a train that shares track, points or a diamond with another, or nil.
func (t *Traffic) inTheWay(train *Train) *Train {
	for _, other := range t.trains {
		if other == train {
			continue
		}
		mine, theirs := train.Spans(), other.Spans()
		for i, a := range mine {
			for j, b := range theirs {
				from, to, same := b.along(a.Step)
				bothCover := i > 0 && j > 0 && t.design.Start(a.Step) == t.design.Start(b.Step)
				if same && from < a.To && a.From < to || bothCover {
					return other
				}
			}
		}
		if slices.ContainsFunc(train.body, func(p piece) bool { return p.step == station.None && slices.Contains(other.body, p.reversed()) }) {
			return other
		}
	}
	return nil
}
