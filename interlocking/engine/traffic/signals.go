package traffic

import (
	"maps"
	"math"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/station"
)

// permissiveWait is how long a train stands at a signal with its letter before it passes it at stop.
const permissiveWait = 3 * time.Minute

// unannounced is the announcement of a driver who has passed no signal on the drawing yet.
const unannounced derive.Aspect = ""

// reading is what the signals at the start of a piece tell a driver.
type reading struct {
	// signal is None where none speaks to the train.
	signal station.SignalIndex
	stop   bool
	// limit is in m/s.
	limit     float64
	authority authority
	// announces is what it says of the next main signal.
	announces derive.Aspect
	// checksPoints has the driver stop short of any points that do not lie right.
	checksPoints bool
}

// read returns what the signals before a piece show to a train that comes with an authority.
func (t *Traffic) read(p piece, train *Train, held authority) reading {
	spot := t.ground.Governing(t.stepOf(p))
	shuntClear := spot.Shunt != station.None && t.engine.Signal(spot.Shunt).Aspect == derive.ShuntProceed && !t.usedShunts[spot.Shunt]
	if spot.Main != station.None {
		switch shown := t.engine.Signal(spot.Main); {
		case shown.Aspect != derive.Red && shown.Aspect != derive.Dark:
			r := reading{signal: spot.Main, limit: speedOf(shown.Speed()), authority: full, announces: shown.Announcement()}
			if shown.Speed() == station.Speed30 && r.announces == derive.DoubleYellow {
				r.authority = cautious
			}
			return r
		case t.engine.CallingOn(spot.Main) == engine.CallingOnFlashing, t.hasInWriting(train, spot.Main):
			return reading{signal: spot.Main, limit: cautiousSpeed, authority: cautious, announces: derive.Yellow, checksPoints: true}
		case t.engine.CalledOn(spot.Main) != station.None, t.isPrescribed(spot.Main), t.hasWaitedAt(spot.Main, train):
			return reading{signal: spot.Main, limit: cautiousSpeed, authority: cautious, announces: derive.Yellow}
		case !shuntClear:
			return reading{signal: spot.Main, stop: true}
		}
	}
	// A shunting signal that stands alone says nothing to a train under full authority.
	if shuntClear && (held != full || spot.Main != station.None) || spot.Shunt != station.None && held == shunting {
		return reading{signal: spot.Shunt, stop: !shuntClear, limit: cautiousSpeed, authority: shunting, announces: derive.Yellow}
	}
	return reading{signal: station.None}
}

func speedOf(limit station.Speed) float64 {
	if limit == station.Unrestricted {
		return math.Inf(1)
	}
	return float64(limit) * kilometresPerHour
}

// expected is what a driver must take a main signal to show that he has only had announced.
func expected(signal station.SignalIndex, announced derive.Aspect) reading {
	r := reading{signal: signal, limit: math.Inf(1), authority: full, announces: derive.Yellow}
	switch announced {
	case derive.Green:
		r.announces = derive.Green
	case derive.FlashingYellow:
	case derive.Expect100:
		r.limit = speedOf(station.Speed100)
	case derive.Expect60:
		r.limit = speedOf(station.Speed60)
	case derive.Expect30:
		r.limit, r.authority = speedOf(station.Speed30), cautious
	default:
		r.stop = true
	}
	return r
}

// announcedAt returns what a driver knows of the next main signal once he is past any distant before a piece.
func (t *Traffic) announcedAt(p piece, announced derive.Aspect, inSight bool) derive.Aspect {
	switch distant := t.ground.Governing(t.stepOf(p)).Distant; {
	case distant != station.None && inSight:
		return t.engine.Signal(distant).Announcement()
	case distant != station.None && announced == unannounced:
		return derive.Green
	default:
		return announced
	}
}

// HandOver gives a train the prescription that the engine has just accepted for a route. The train may be still to come.
func (t *Traffic) HandOver(name string, r derive.RouteIndex) {
	origin := t.design.Routes[r].From
	maps.DeleteFunc(t.written, func(w writtenOrder, _ bool) bool { return w.signal == origin })
	for _, s := range append(t.engine.PostsToPass(r), origin) {
		t.written[writtenOrder{name, s}] = true
	}
}

// writtenOrder lets one train pass one signal at stop, once.
type writtenOrder struct {
	train  string
	signal station.SignalIndex
}

// hasInWriting is false once the route that the prescription was for has been taken back.
func (t *Traffic) hasInWriting(train *Train, s station.SignalIndex) bool {
	return t.written[writtenOrder{train.Name, s}] && (t.design.HasRole(s, station.Block) || t.engine.Value(t.engine.Logic().Signals[s].Prescribed))
}

// isPrescribed reports whether a signal is a block post of a line worked by dispatch, which trains pass on sight.
func (t *Traffic) isPrescribed(s station.SignalIndex) bool {
	return t.design.HasRole(s, station.Block) && t.engine.Service(t.design.SignalWay(s).Block.Line) == engine.Dispatched
}

// isPermissive reports whether a signal shows its letter, with the block set its way.
func (t *Traffic) isPermissive(s station.SignalIndex) bool {
	if s == station.None || !t.engine.Value(t.engine.Logic().Signals[s].Letter) {
		return false
	}
	block := t.design.LineOf(t.design.SignalStep(s))
	return t.engine.Value(t.engine.Logic().Lines[block.Line].Direction[block.Heading])
}

func (t *Traffic) hasWaitedAt(s station.SignalIndex, train *Train) bool {
	return train.waitsAt == s && train.waited >= permissiveWait && t.isPermissive(s)
}

// permissiveAhead returns the permissive signal that a train has drawn up to, or None.
func (t *Traffic) permissiveAhead(train *Train) station.SignalIndex {
	for start, p := range t.ahead(train) {
		if start > 2*stopShort {
			break
		}
		if s := t.ground.Governing(t.stepOf(p)).Main; start >= 0 && t.isPermissive(s) {
			return s
		}
	}
	return station.None
}

// countWait times a standing train's wait at a permissive signal.
func (t *Traffic) countWait(train *Train) {
	if s := t.permissiveAhead(train); s != train.waitsAt || s == station.None {
		train.waitsAt, train.waited = s, 0
	} else {
		train.waited += tick
	}
}

// renewShuntingSignals lets each that has gone back to stop serve another movement.
func (t *Traffic) renewShuntingSignals() {
	for s := range t.usedShunts {
		if !t.engine.Value(t.engine.Logic().Signals[s].Proceed) {
			delete(t.usedShunts, s)
		}
	}
}
