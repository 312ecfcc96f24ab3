package logic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

func (c *compiler) addSignalControl() {
	d := c.Design
	for s := range c.Signals {
		c.addPrescription(station.SignalIndex(s))
	}
	for i := range c.Routes {
		c.addRouteSignal(i)
	}
	for i, signal := range d.Project.Signals {
		s := station.SignalIndex(i)
		var ways []Expr
		for _, r := range d.RoutesFrom(s) {
			ways = append(ways, c.Routes[r].Clear.Now())
		}
		if signal.Role == station.Block {
			way := d.SignalWay(s)
			ways = append(ways, c.and(c.Signals[s].LampOut.Now().Not(), c.equipped(s, station.None), c.blockAllows(way.Block), c.allClosed(d.Protected(way.Crossings))))
		}
		c.Signals[s].Proceed = equation(c, SignalProceed, s, c.or(ways...))
		c.addFlashing(s)
		if signal.Role == station.Block || signal.Role == station.Distant {
			c.addPost(s)
		}
	}
}

// addPost lights a signal of the line, and its letter. The P of a permanently permissive PBA is a plate.
// A lit A assures that the block is clear. Neither letter depends on the level crossings.
func (c *compiler) addPost(s station.SignalIndex) {
	d, vars, way := c.Design, &c.Signals[s], c.Design.SignalWay(s)
	if way.Block.Line == station.None {
		return
	}
	line := &c.Lines[way.Block.Line]
	oriented := line.Direction[way.Block.Heading].Now()
	if !d.IsAlwaysLit(s) {
		vars.Unlit = equation(c, SignalUnlit, s, oriented.Not())
	}
	if d.LetterOf(s) == "" {
		return
	}
	lit := True
	if !d.IsPermanentlyPermissive(s) {
		lit = c.and(vars.Proceed.Now().Not(), c.and(oriented, c.blockWorks(line)))
	}
	if d.LetterOf(s) == derive.LetterA {
		lit = c.and(lit, c.blockIsEmpty(way.Block))
	}
	if !slices.Contains(d.EquipmentOf(s).Letters, station.SignalLetter(d.LetterOf(s))) {
		lit = False
	}
	vars.Letter = equation(c, SignalLetter, s, lit)
}

// addRouteSignal clears a route's signal while all its conditions hold. Losing
// one puts the signal to stop, and it then clears only for a new command.
func (c *compiler) addRouteSignal(i int) {
	r := &c.Routes[i]
	set, commanded := r.IsSet.Now(), c.commanded(r)
	var detected []Expr
	for _, hold := range r.Holds {
		detected = append(detected, c.cite(c.countsAsDetected(hold), Citation{Cell: hold.Cell}))
	}
	inPosition := c.and(detected...)
	c.define(r.Locked, c.and(r.Active.Now(), c.or(r.Locked.Before(), inPosition)))
	if r.Receive.Pulse != 0 {
		r.OnOccupied = declare(c, Equation, RouteOnOccupied, i)
		c.define(r.OnOccupied, c.and(set, c.or(r.Receive.Accepted.Now(), c.and(r.OnOccupied.Before(), commanded.Not()))))
	}

	withdrawn := c.or(r.Cancel.Accepted.Now(), r.Release.Accepted.Now(), r.ReleaseRear.Accepted.Now())
	calledOn := r.CallOn.Accepted.Now()
	r.Wanted = equation(c, RouteWanted, i, c.and(set, c.or(commanded, r.Armed.Before()), withdrawn.Not(), calledOn.Not()))
	c.define(r.Clear, c.and(
		r.Wanted.Now(), inPosition, c.trackAllows(i), c.blockAllows(c.blocks[i]), c.dependenciesMet(i), c.canShow(derive.RouteIndex(i))))
	c.define(r.Armed, c.and(r.Wanted.Now(), c.or(commanded, c.falls(r.Clear).Not())))
	if r.CallingOn != 0 {
		c.define(r.CallingOn, c.and(
			c.or(calledOn, r.CallingOn.Before()), set, r.Entered.Now().Not(), withdrawn.Not(), commanded.Not(), c.blockAllows(c.blocks[i])))
	}
	c.define(r.Shown, c.and(set, c.or(r.Shown.Before(), r.Clear.Now(), r.CallingOn.Now(), r.prescribed.Now())))
}

// trackAllows is true while the sections let a route's signal be clear.
func (c *compiler) trackAllows(i int) Expr {
	r, route := &c.Routes[i], &c.Design.Routes[i]
	if len(r.Passages) == 0 {
		return False
	}
	last := r.Passages[len(r.Passages)-1].Section
	passedTwice := slices.ContainsFunc(r.Passages[:len(r.Passages)-1], func(p Passage) bool { return p.Section == last })
	stopped := c.Berths[last].Stopping.Now().Not()
	var path, beside []Expr
	for _, section := range c.Design.SectionsToClear(derive.RouteIndex(i)) {
		clear := c.isClear(section.Guard, Var.Now)
		switch {
		case section.Section != last || passedTwice:
		case route.IsTrain():
			clear = c.or(clear, c.and(r.OnOccupied.Now(), stopped))
		case section.Part == derive.PathPart:
			// A shunting route may end on an occupied section.
			continue
		}
		if term := c.cite(clear, Citation{Cell: section.Cell}); section.Part == derive.PathPart {
			path = append(path, term)
		} else {
			beside = append(beside, term)
		}
	}
	waiting := c.and(r.Entered.Now().Not(), c.and(path...))
	if route.IsTrain() {
		return c.and(waiting, c.and(beside...))
	}
	// A shunting signal stays clear until the movement has left the first section.
	passing := c.and(r.Clear.Before(), r.Entered.Now(), c.Occupied[r.Passages[0].Section].Now())
	return c.and(c.or(c.and(waiting, stopped), passing), c.and(beside...))
}
