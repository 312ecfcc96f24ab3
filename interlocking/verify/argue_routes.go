package verify

import (
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
)

// argueRoutes proves all that follows from one route's own equations.
func (a *argument) argueRoutes() {
	for i := range a.routes {
		r := &a.routes[i]
		a.begin(expanding(a.owner(logic.AboutRoute, i)))
		a.claimCommand(&r.claimant)
		a.claimStates(r)
		a.claimRelease(r)
		a.requireOfRoute(r)
	}
}

func (a *argument) claimCommand(c *claimant) {
	a.Claim(never(c.isSet.Now()).Unless(c.isSet.Before(), c.taken.Now()))
	a.Claim(never(c.taken.Now(), c.isSet.Before()))
	a.Claim(never(c.taken.Now()).Unless(c.free.Now()))
	a.Claim(never(c.taken.Now()).Unless(circuit.Nows(c.commands...)...))
}

// claimStates says how a route's signal, its latches and its train agree.
func (a *argument) claimStates(r *route) {
	set, active, entered, shown, clear := a.of(r.IsSet), a.of(r.Active), a.of(r.Entered), a.of(r.Shown), a.now(r.Clear)
	for _, implication := range [][2]logic.Var{{r.IsSet, r.Active}, {r.Entered, r.Active}, {r.Shown, r.IsSet}, {r.Clear, r.Shown}, {r.Clear, r.Armed}, {r.Cancelling, r.IsSet}} {
		a.Claim(never(a.now(implication[0])).Unless(a.now(implication[1])))
	}
	for _, other := range []logic.Var{r.Entered, r.Armed, r.Clear} {
		a.Claim(never(a.now(r.Cancelling), a.now(other)))
	}
	a.Claim(never(clear, a.now(a.logic.Signals[r.signal].LampOut)))
	a.Claim(never(active.Now()).Unless(active.Before(), r.taken.Now()))
	a.Claim(never(entered.Now()).Unless(entered.Before(), shown.Before()))
	a.Claim(never(shown.Now()).Unless(shown.Before(), clear))
	a.Claim(never(entered.Before(), shown.Now()).Unless(entered.Now()))
	a.Claim(never(entered.Before(), set.Now()).Unless(entered.Now()))
	if r.isTrain() {
		a.Claim(never(clear, entered.Now()))
	} else {
		a.Claim(never(clear, entered.Now()).Unless(a.before(r.Clear)))
		for _, first := range r.Passages[:min(1, len(r.Passages))] {
			a.Claim(never(clear, entered.Now()).Unless(a.occupied(first.Section).Now()))
		}
	}
	var previous circuit.Var
	for _, passage := range r.Passages {
		latch := a.of(passage.Held)
		if latch == previous {
			continue
		}
		a.Claim(never(previous.Now()).Unless(latch.Now()))
		a.Claim(never(clear).Unless(latch.Now()))
		a.Claim(never(shown.Now()).Unless(entered.Now(), latch.Now()))
		a.Claim(never(latch.Now()).Unless(latch.Before(), r.taken.Now()))
		a.Claim(never(latch.Now(), entered.Now()).Unless(latch.Before()))
		a.Claim(never(latch.Now(), entered.Before()).Unless(entered.Now()))
		a.Claim(never(set.Now()).Unless(entered.Now(), latch.Now()))
		previous = latch
	}
}

// claimRelease says what must have happened for a route to let go.
func (a *argument) claimRelease(r *route) {
	entered, shown := a.of(r.Entered), a.of(r.Shown)
	for i, passage := range r.passages {
		latch, occupied := a.of(r.Passages[i].Held), a.occupied(passage.section)
		if !passage.isFinal {
			a.Claim(never(latch.Before(), entered.Before(), occupied.Now()).Unless(latch.Now()))
		}
		for _, lie := range slices.Concat(passage.lies, passage.flank) {
			a.Claim(never(latch.Now()).Unless(a.held(lie).Now()))
		}
		if a.logic.Berths[passage.section].Stopping != 0 && i == len(r.passages)-1 {
			a.Claim(never(a.now(r.Clear), occupied.Now(), a.now(a.logic.Berths[passage.section].Stopping)).Unless(entered.Now()))
		}
	}
	if len(r.Passages) == 0 {
		return
	}
	first, waited := a.occupied(r.Passages[0].Section), never(shown.Before(), entered.Before().Not())
	cancel := a.timer(r.Cancelling)
	for _, running := range []circuit.Expr{entered.Now(), a.now(r.Passages[0].Held)} {
		a.Claim(waited.Unless(first.Before(), first.Now().Not(), running, a.now(r.Cancel.Pulse), cancel.Due.Now()))
	}
	a.Claim(waited.Unless(entered.Now().Not(), first.Now()))
	approach := []circuit.Expr{circuit.False}
	for i, id := range a.Signal(r.signal).Approach {
		section, _ := a.FindSection(id) // The design is sound.
		approach = append(approach[:i], a.occupied(section).Now().Not())
	}
	for _, clear := range approach {
		a.Claim(waited.Unless(shown.Now(), clear, cancel.Due.Now()))
		a.Claim(waited.Unless(shown.Now(), clear, cancel.Running.Before()))
	}
	if r.zone.Steps != nil {
		a.claimExitZone(r)
	}
}

func (a *argument) claimExitZone(r *route) {
	active, timer := a.of(r.Active), r.exitTimer
	a.Claim(never(timer.Running.Now()).Unless(active.Now()))
	a.Claim(never(a.now(r.Passages[len(r.Passages)-1].Held)).Unless(active.Now()))
	if berth := a.Berth(r.path); berth != station.None {
		ends := never(active.Before(), a.occupied(berth).Now(), active.Now().Not())
		a.Claim(ends.Unless(timer.Due.Now()))
		a.Claim(ends.Unless(timer.Running.Before()))
	}
	for _, lie := range r.zone.Lies {
		a.Claim(never(active.Now()).Unless(a.held(lie).Now()))
	}
}
