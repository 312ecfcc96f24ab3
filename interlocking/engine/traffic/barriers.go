package traffic

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// isGuarded reports whether the road is kept off a level crossing, by its barriers or by a person.
func (t *Traffic) isGuarded(x station.LevelCrossingIndex) bool {
	vars := &t.engine.Logic().LevelCrossings[x]
	return t.engine.Value(vars.Down) || t.engine.Value(vars.Manned)
}

// openCrossingAfter returns the level crossing at the end of a piece if it is open to the road, or else None.
func (t *Traffic) openCrossingAfter(p piece) station.LevelCrossingIndex {
	if x := t.ground.CrossingAfter(t.stepOf(p)); x != station.None && !t.isGuarded(x) {
		return x
	}
	return station.None
}

// watchBarriers halts the run if barriers have risen under a train. A trolley gives way to the road.
func (t *Traffic) watchBarriers() {
	for i, wasDown := range t.barriersDown {
		x := station.LevelCrossingIndex(i)
		if t.barriersDown[x] = t.engine.Value(t.engine.Logic().LevelCrossings[x].Down); !wasDown || t.isGuarded(x) {
			continue
		}
		endsThere := func(p piece) bool { return t.ground.CrossingAfter(t.stepOf(p)) == x }
		for _, train := range t.trains {
			if train.trolley == nil && slices.ContainsFunc(train.body[:len(train.body)-1], endsThere) {
				t.haltAtCrossing(x, train, "level crossing {2} opens under train {1}")
			}
		}
	}
}

func (t *Traffic) haltAtCrossing(x station.LevelCrossingIndex, train *Train, text message.Template) {
	t.halt(OpenCrossing, station.Ref{Kind: station.KindLevelCrossing, Index: int(x)}, message.New(text, train.Name, string(t.design.Project.LevelCrossings[x].ID)))
}
