package logic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// declareRoutes makes the latches that routes read of each other.
func (c *compiler) declareRoutes() {
	d := c.Design
	c.Routes = make([]Route, len(d.Routes))
	c.blocks = slices.Repeat([]derive.Block{{Line: station.None}}, len(d.Routes))
	for i := range d.Routes {
		r, route := &c.Routes[i], &d.Routes[i]
		if c.needs = append(c.needs, d.ListedDependencies(derive.RouteIndex(i))); c.needs[i].Line != station.None {
			c.blocks[i] = d.RouteWay(derive.RouteIndex(i)).Block
		}
		r.IsSet, r.Entered = declare(c, Equation, RouteSet, i), declare(c, Equation, RouteEntered, i)
		r.Cancelling, r.Releasing = declare(c, Equation, RouteCancelling, i), declare(c, Equation, RouteReleasing, i)
		r.FreeingRear, r.Locked = declare(c, Equation, RouteFreeingRear, i), declare(c, Equation, RouteLocked, i)
		r.Armed, r.Clear = declare(c, Equation, RouteArmed, i), declare(c, Equation, RouteClear, i)
		r.Shown = declare(c, Equation, RouteShown, i)
		if route.IsTrain() {
			r.CallingOn = declare(c, Equation, RouteCallingOn, i)
		}
		held := d.PointsToHold(derive.RouteIndex(i))
		r.Active = r.IsSet
		if len(route.Exit.Path) > 0 || slices.ContainsFunc(held, func(h derive.HeldPoints) bool { return outlastsRoute(h.Part) }) {
			r.Active = declare(c, Equation, RouteActive, i)
		}
		c.declareHolds(i, held)
	}
}

// outlastsRoute is true of what is released with the exit zone.
func outlastsRoute(part derive.Part) bool {
	return part == derive.ExitPart || part == derive.ExitFlankPart
}

// endingPassage is the passage whose release ends a route: the last if the route
// ends on the line, else the last but one.
func endingPassage(route *derive.Route, passages int) int {
	if route.Ending == derive.OnLine {
		return max(0, passages-1)
	}
	return max(0, passages-2)
}

// declareHolds gives each section and each points of a route the latch that holds it. Sections that are released
// behind the train have their own; the last ones, and flank points, last as long as the route.
func (c *compiler) declareHolds(i int, held []derive.HeldPoints) {
	r, route := &c.Routes[i], &c.Design.Routes[i]
	sections, frees := c.Design.Passages(route)
	for p, s := range sections {
		latch := r.IsSet
		if p < endingPassage(route, len(sections)) {
			latch = c.detail(declare(c, Equation, RouteHoldsSection, i), int(s))
		}
		r.Passages = append(r.Passages, Passage{s, latch})
	}
	for _, points := range held {
		latch := r.IsSet
		if p, passed := frees[points.Group]; outlastsRoute(points.Part) {
			latch = r.Active
		} else if points.Part == derive.PathPart && passed && p < len(sections) {
			latch = r.Passages[p].Held
		}
		r.Holds = append(r.Holds, Hold{points, latch})
	}
}

func (c *compiler) addRouteLocking() {
	c.heldBy = make([][]station.Lie, len(c.Variables))
	for i := range c.Routes {
		for _, hold := range c.Routes[i].Holds {
			c.heldBy[hold.Latch] = append(c.heldBy[hold.Latch], hold.Lie)
		}
	}
	c.addSectionPulses()
	exclusions := c.exclusions()
	survey := c.Design.NewSurvey()
	marks, free := newNeedMarks(c.Design), []Expr{}
	for i := range c.Routes {
		survey.Look(derive.RouteIndex(i))
		free = append(append(free[:0], c.pointsAvailable(i)...), exclusions[i]...)
		free = c.sectionsReleased(i, survey.Overlapping, marks, free)
		c.addCommands(i, c.and(append(free, c.dependenciesFree(i))...))
		c.addRelease(i)
	}
}

// addCommands accepts a route that is free, and a new command for one that is set
// but not entered.
func (c *compiler) addCommands(i int, free Expr) {
	r, route := &c.Routes[i], &c.Design.Routes[i]
	r.Free = free
	waiting := c.and(r.IsSet.Before(), r.Entered.Before().Not())
	guard := c.and(r.Entered.Before().Not(), c.or(r.IsSet.Before(), free))
	r.Set = command(c, RouteSetAsked, i, guard)
	if c.Design.AllowsOccupiedArrival(route) {
		r.Receive = command(c, RouteReceiveAsked, i, guard)
	}
	r.Cancel = command(c, RouteCancelAsked, i, r.Active.Before())
	r.Release = command(c, RouteReleaseAsked, i, r.Active.Before())
	r.ReleaseRear = command(c, RouteRearAsked, i, c.and(r.IsSet.Before(), r.Entered.Before()))
	if !route.IsTrain() {
		return
	}
	terms := []Expr{waiting, r.Clear.Before().Not()}
	for _, hold := range r.Holds {
		terms = append(terms, c.Points[hold.Group].Moving.Before().Not())
	}
	if block := c.blocks[i]; block.Line != station.None {
		terms = append(terms, c.mayCallOnto(block))
	}
	r.CallOn = command(c, RouteCallOnAsked, i, c.and(terms...))
}

// commanded is true in the scan in which a route is accepted, anew or again.
func (c *compiler) commanded(r *Route) Expr {
	return c.or(r.Set.Accepted.Now(), r.Receive.Accepted.Now())
}

// addRelease frees a route: section by section behind a train, or whole after a
// cancel or an emergency release.
func (c *compiler) addRelease(i int) {
	r, route := &c.Routes[i], &c.Design.Routes[i]
	commanded, delay := c.commanded(r), c.Design.CancelDelay(route)
	cancelled := c.and(r.Cancel.Accepted.Now(), r.IsSet.Before(), r.Entered.Before().Not())
	dropped := equation(c, RouteDropped, i, c.or(
		c.and(cancelled, c.or(r.Shown.Before().Not(), c.and(r.Cancelling.Before().Not(), c.approachIsClear(route)))),
		c.timer(r.Cancelling, 0, delay),
		c.timer(r.Releasing, 0, delay),
	)).Now()

	rearDue := c.timer(r.FreeingRear, 0, delay)
	ending, progress := endingPassage(route, len(r.Passages)), []Expr{}
	runningOut, passedAlone := c.singleSectionTimer(i)
	for p := 0; p <= ending; p++ {
		latch, rearmost := r.IsSet, r.Entered.Before()
		if p < ending {
			latch = r.Passages[p].Held
		}
		if p > 0 {
			rearmost = c.and(rearmost, r.Passages[p-1].Held.Before().Not())
		}
		freed := c.and(rearmost, c.or(c.passes(r, route, p), passedAlone, rearDue))
		c.define(latch, c.or(commanded, c.and(latch.Before(), dropped.Not(), freed.Not())))
		progress = append(progress, c.falls(latch))
	}
	if r.Active != r.IsSet {
		c.addExitZone(i, dropped)
	}

	set := r.IsSet.Now()
	c.define(r.Entered, c.and(r.Active.Now(), c.or(r.Entered.Before(), c.and(r.Shown.Before(), c.enters(r)))))
	undisturbed := c.and(commanded.Not(), r.CallOn.Accepted.Now().Not(), c.rises(r.Entered).Not())
	c.define(r.Cancelling, c.and(c.or(cancelled, r.Cancelling.Before()), set, undisturbed, c.anyBecomesOccupied(r.Passages).Not()))
	c.define(r.Releasing, c.and(c.or(r.Release.Accepted.Now(), r.Releasing.Before()), set, undisturbed))
	c.define(r.FreeingRear, c.and(c.or(r.ReleaseRear.Accepted.Now(), r.FreeingRear.Before()), set, c.or(progress...).Not()))
	if runningOut != 0 {
		c.define(runningOut, c.and(r.Entered.Now(), set))
	}
}

// singleSectionTimer ends a route that has no second section to prove a train's passage.
func (c *compiler) singleSectionTimer(i int) (running Var, due Expr) {
	if len(c.Routes[i].Passages) != 1 || c.Design.Routes[i].Ending == derive.OnLine {
		return 0, False
	}
	running = declare(c, Equation, RouteRunningOut, i)
	return running, c.timer(running, 0, c.Design.Parameters.SingleSectionDelay)
}

// addExitZone keeps a route active for a delay after its end, unless it was
// dropped with its berth clear.
func (c *compiler) addExitZone(i int, dropped Expr) {
	r, berthClear := &c.Routes[i], True
	if berth := c.Design.Routes[i].Berth(); berth != station.None {
		berthClear = c.Occupied[berth].Now().Not()
	}
	timing := declare(c, Equation, RouteExitTiming, i)
	due := c.timer(timing, 0, c.Design.Parameters.ExitZoneDelay)
	c.define(r.Active, c.or(r.IsSet.Now(), c.and(r.Active.Before(), c.and(dropped, berthClear).Not(), due.Not())))
	c.define(timing, c.and(r.Active.Now(), r.IsSet.Now().Not()))
}

// approachIsClear is never true for a signal that names no approach sections.
func (c *compiler) approachIsClear(route *derive.Route) Expr {
	var clear []Expr
	for _, id := range c.Design.Signal(route.From).Approach {
		s, _ := c.Design.FindSection(id) // The graph's checks passed.
		clear = append(clear, c.Occupied[s].Now().Not())
	}
	if clear == nil {
		return False
	}
	return c.and(clear...)
}
