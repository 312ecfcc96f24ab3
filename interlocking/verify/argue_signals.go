package verify

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/railway"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

var (
	justified           = about(SignalsProtected, "signal {1} is clear with no route", signalName)
	darkAndClear        = about(SignalsProtected, "signal {1} counts as clear while it is dark", signalName)
	blockSignalClear    = about(SignalsProtected, "block signal {1} is clear with its block occupied or failed", signalName)
	blockWithDirection  = about(DirectionKept, "block signal {1} is clear against its line's direction", signalName)
	letterWithDirection = about(DirectionKept, "the letter of block signal {1} is lit against its line's direction", signalName)
	letterAClear        = about(SignalsProtected, "the A of block signal {1} is lit with its block occupied or failed", signalName)
	blockInService      = about(WorksProtected, "block signal {1} is clear onto a line that is out of service", signalName)
	blockClosed         = about(CrossingsClosed, "block signal {1} is clear with a level crossing open", signalName)
)

// argueSignals ties each signal to its routes, of which the other cases speak.
func (a *argument) argueSignals() {
	for i, signal := range a.Project.Signals {
		s := station.SignalIndex(i)
		switch signal.Role {
		case station.Distant, station.Limit:
		case station.Common:
			a.argueCommonStarter(s)
		case station.Block:
			a.argueBlockSignal(s)
		case station.Home, station.Starter, station.Intermediate, station.Shunt:
			a.argueRouteSignal(s)
		}
	}
}

func (a *argument) argueRouteSignal(signal station.SignalIndex) {
	field, s := a.Signals[signal], expanding(a.owner(logic.AboutSignal, int(signal)))
	var first []*passage
	var clear []circuit.Expr
	for _, i := range a.design.RoutesFrom(signal) {
		r := &a.routes[i]
		clear = append(clear, a.now(r.Clear))
		if len(r.passages) > 0 && !slices.Contains(first, r.passages[0]) {
			first = append(first, r.passages[0])
			p := r.passages[0]
			s.expand(p.owner).expand(p.halves...).mention(p.cancelling, p.locked)
		}
	}
	a.begin(s)
	proceeds := never(field.Proceed.Now())
	a.require(justified, station.None, int32(signal), proceeds.Unless(clear...))
	a.require(darkAndClear, station.None, int32(signal), proceeds.Unless(a.now(a.logic.Signals[signal].LampOut).Not()))
	a.CancelHazards(signal, a.requireSafety)
	if first == nil {
		a.Claim(proceeds)
		return
	}
	a.Claim(proceeds.Unless(anyOf(first, cleared)...))
	onlySection := slices.DeleteFunc(slices.Clone(first), func(p *passage) bool { return p.next != nil })
	a.Claim(proceeds.Unless(a.occupied(first[0].section).Now().Not()).Unless(anyOf(first, running)...).Unless(anyOf(onlySection, waiting)...))
	if a.HasRole(signal, station.Shunt) {
		a.Claim(proceeds.Unless(field.Proceed.Before()).Unless(anyOf(first, giving(railway.Shunt))...))
		return
	}
	a.Claim(proceeds.Unless(anyOf(first, waiting)...))
	a.Claim(proceeds.Unless(field.Cautious.Now()).Unless(anyOf(first, giving(railway.Full))...))
}

// argueCommonStarter lets it show nothing but what one of its berths' starters does, of which the other cases speak.
func (a *argument) argueCommonStarter(common station.SignalIndex) {
	a.begin(expanding(a.owner(logic.AboutSignal, int(common))))
	for _, shown := range a.logic.Signals[common].Shows {
		repeated := never(a.now(shown.Var))
		for _, s := range a.Subsidiaries(common) {
			for _, theirs := range a.logic.Signals[s].Shows {
				if theirs.Indication == shown.Indication {
					repeated = repeated.Unless(a.now(theirs.Var))
				}
			}
		}
		if !aspectOf(shown.Indication).AtStop {
			a.require(aspectAllowed, station.None, int32(common), repeated)
		}
	}
}

func (a *argument) argueBlockSignal(signal station.SignalIndex) {
	path, subject := a.Follow(railway.Full, a.SignalStep(signal), nil), int32(signal)
	proceeds, block := never(a.Signals[signal].Proceed.Now()), a.blockOf(a.Ground, path.Steps[0])
	line := &a.logic.Lines[block.Line]
	a.begin(expanding(a.owner(logic.AboutSignal, int(signal))))
	for _, step := range path.Steps {
		a.require(blockSignalClear, station.None, subject, proceeds.Unless(a.now(a.detector(step.Track())).Not()))
	}
	a.require(blockSignalClear, station.None, subject, proceeds.Unless(a.now(line.Failed).Not()))
	a.require(blockWithDirection, station.None, subject, proceeds.Unless(a.now(line.Direction[block.Heading])))
	a.require(blockInService, station.None, subject, proceeds.Unless(a.now(line.OutOfService).Not()))
	for _, x := range a.ProtectedCrossings(path.Steps) {
		a.require(blockClosed, station.None, subject, proceeds.Unless(a.now(a.logic.LevelCrossings[x].Closed)))
	}
	permits := never(a.Signals[signal].Permissive.Now())
	a.require(letterWithDirection, station.None, subject, permits.Unless(a.now(line.Direction[block.Heading])))
	if a.design.LetterOf(signal) == derive.LetterA {
		for _, step := range path.Steps {
			a.require(letterAClear, station.None, subject, permits.Unless(a.now(a.detector(step.Track())).Not()))
		}
		a.require(letterAClear, station.None, subject, permits.Unless(a.now(line.Failed).Not()))
	}
}
