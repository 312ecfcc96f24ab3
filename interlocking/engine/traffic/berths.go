package traffic

import (
	"time"

	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// berthOf returns the variables of the berth that a piece is part of, or nil.
func (t *Traffic) berthOf(p piece) *logic.Berth {
	s := t.ground.SectionOf(t.stepOf(p).Track())
	if berths := t.engine.Logic().Berths; s != station.None && berths[s].Stopping != 0 {
		return &berths[s]
	}
	return nil
}

// watchBerths ends a train's full authority in a berth once the interlocking takes it to have stopped.
func (t *Traffic) watchBerths(train *Train) {
	for i := range train.body {
		p := &train.body[i]
		switch berth := t.berthOf(*p); {
		case berth == nil || !p.signalled:
		case t.engine.Value(berth.Stopping):
			p.timed = true
		case p.timed && !t.engine.Value(berth.Arriving):
			if p.signalled = false; i == len(train.body)-1 {
				train.goOnSight(cautious)
			}
		}
	}
}

// berthTimeLeft is how long a train has until then, and so to come down to the speed of running on sight.
func (t *Traffic) berthTimeLeft(train *Train) (time.Duration, bool) {
	if berth := t.berthOf(train.front()); berth != nil && t.engine.Value(berth.Stopping) {
		for running, left := range t.engine.Timers() {
			if running == berth.Stopping {
				return max(0, left-tick), true
			}
		}
	}
	return 0, false
}
