package logic

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// This file holds what the emergency keys latch. Each latch belongs to one object, not to a route.

// Waiver is an emergency key that sets one object's fault aside. It lapses once the
// fault is gone, or no route that is set needs the object.
type Waiver struct {
	Give    Command
	InForce Var
}

func waiver[S subject](c *compiler, role Role, about S, faulty Expr, users []Expr) Waiver {
	if users == nil {
		return Waiver{}
	}
	w, applies := Waiver{InForce: declare(c, Equation, role, about)}, c.and(faulty, c.or(users...))
	w.Give = command(c, role+"-asked", about, c.and(w.InForce.Before().Not(), applies))
	c.define(w.InForce, c.and(c.or(w.Give.Accepted.Now(), w.InForce.Before()), applies))
	return w
}

// IsFlank reports whether the route's train never runs over the points.
func (h Hold) IsFlank() bool { return h.Part != derive.PathPart && h.Part != derive.ExitPart }

func (c *compiler) addWaivers() {
	d := c.Design
	sections, flanks, crossings := make([][]Expr, len(d.Sections)), make([][]Expr, len(c.Points)), make([][]Expr, len(c.LevelCrossings))
	for r, route := range d.AllRoutes() {
		if !route.IsTrain() {
			continue
		}
		for _, needed := range d.SectionsToClear(r) {
			sections[needed.Section] = append(sections[needed.Section], c.sectionLatch(r, needed.Section).Now())
		}
		for _, hold := range c.Routes[r].Holds {
			if hold.IsFlank() {
				flanks[hold.Group] = append(flanks[hold.Group], hold.Latch.Now())
			}
		}
		for _, x := range c.needs[r].Crossings {
			crossings[x] = append(crossings[x], c.Routes[r].IsSet.Now())
		}
	}
	for s, users := range sections {
		c.SectionWaivers = append(c.SectionWaivers, waiver(c, SectionWaived, s, c.Occupied[s].Now(), users))
	}
	for g, users := range flanks {
		p := &c.Points[g]
		p.FlankWaiver = waiver(c, PointsWaived, g, c.and(p.Moving.Now().Not(), c.or(p.Lost.Now(), p.Stuck.Now())), users)
	}
	for x, users := range crossings {
		c.LevelCrossings[x].Waiver = waiver(c, CrossingWaived, x, c.LevelCrossings[x].Failed.Now(), users)
	}
}

// countsAsDetected lets Tcl stand in for the detection of flank points.
func (c *compiler) countsAsDetected(hold Hold) Expr {
	p := &c.Points[hold.Group]
	if hold.IsFlank() {
		return c.or(p.Detected[hold.Position].Now(), p.FlankWaiver.InForce.Now())
	}
	return p.Detected[hold.Position].Now()
}

// mayCallOnto is what avvio needs: a block that is clear, working and set for the departure.
func (c *compiler) mayCallOnto(block derive.Block) Expr {
	line := &c.Lines[block.Line]
	works := c.and(line.Failed.Now().Not(), line.OutOfService.Before().Not(), line.Dispatched.Before().Not())
	return c.and(line.Direction[block.Heading].Before(), works, c.blockIsEmpty(block))
}

// mayPrescribeOnto is true while nothing can come the other way. Where the block does not
// say so, the two stations must agree that the line is empty and that only one of them uses it.
func (c *compiler) mayPrescribeOnto(block derive.Block) Expr {
	if block.Line == station.None {
		return True
	}
	line := &c.Lines[block.Line]
	ours := c.and(line.Direction[block.Heading].Now(), line.Dispatched.Now().Not())
	agreed := c.and(line.Asked[block.Heading.Opposite()].Now().Not(), c.lineIsEmpty(int(block.Line)))
	return c.and(line.OutOfService.Now().Not(), c.or(ours, agreed))
}

func (c *compiler) declarePrescriptions() {
	for r, route := range c.Design.AllRoutes() {
		origin := &c.Signals[route.From]
		if route.IsTrain() && origin.Prescribed == 0 {
			origin.Prescribed = declare(c, Equation, SignalPrescribed, route.From)
		}
		c.Routes[r].prescribed = origin.Prescribed
	}
}

// addPrescription tells the interlocking that a train may pass a signal at stop, so that
// its route is held and released as if the signal had cleared.
func (c *compiler) addPrescription(s station.SignalIndex) {
	var waiting []Expr
	for _, i := range c.Design.RoutesFrom(s) {
		if r := &c.Routes[i]; c.Design.Routes[i].IsTrain() {
			r.MayPrescribe = c.and(r.IsSet.Now(), r.Entered.Now().Not(), r.Cancelling.Now().Not(), r.Releasing.Now().Not(), c.mayPrescribeOnto(c.blocks[i]))
			waiting = append(waiting, r.MayPrescribe)
		}
	}
	if waiting == nil {
		return
	}
	vars, awaited := &c.Signals[s], c.or(waiting...)
	vars.Prescribe = command(c, SignalPrescribed+"-asked", s, awaited)
	c.define(vars.Prescribed, c.and(c.or(vars.Prescribe.Accepted.Now(), vars.Prescribed.Before()), awaited))
}

// addFlashing makes a calling-on signal flash unless all its route's points are detected.
func (c *compiler) addFlashing(s station.SignalIndex) {
	var degraded []Expr
	for _, i := range c.Design.RoutesFrom(s) {
		if r := &c.Routes[i]; r.CallingOn != 0 {
			var detected []Expr
			for _, hold := range r.Holds {
				detected = append(detected, c.Points[hold.Group].Detected[hold.Position].Now())
			}
			degraded = append(degraded, c.and(r.CallingOn.Now(), c.and(detected...).Not()))
		}
	}
	if degraded != nil {
		c.Signals[s].Flashing = equation(c, SignalFlashing, s, c.or(degraded...))
	}
}
