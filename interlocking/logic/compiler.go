package logic

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/internal/bulk"
	"itinera/interlocking/station"
)

// compiler builds a Logic. A variable is declared when it is first needed, and
// takes its place in the scan when it is defined.
type compiler struct {
	// takers holds, by section, the trolley paths that take it; passers, the routes that pass foul of it.
	takers  [][]int
	passers [][]derive.RouteIndex
	// fouling holds, by route, the sections that it passes foul of.
	fouling [][]station.SectionIndex
	// heldBy holds, by the Var of a route's latch, the points that the latch holds.
	heldBy [][]station.Lie
	// availability holds, by Lie.Index, what is true while the points may be sent that way.
	availability []Expr
	pulses       []sectionPulses // by section
	*Logic
	// blocks holds, by route, the line that it leads onto.
	blocks []derive.Block
	needs  []derive.Dependencies // by route
	// shortfalls holds, for each signal asked about so far, what it cannot show.
	shortfalls map[station.SignalIndex][]derive.Shortfall
}

// reserve sizes the lists by the number of routes, so that a large station does not copy them as they grow.
func (c *compiler) reserve() {
	const variablesEach, gatesEach, operandsEach = 44, 220, 850
	routes := len(c.Design.Routes)
	c.Variables, c.order = bulk.Reserve(c.Variables, variablesEach*routes), bulk.Reserve(c.order, variablesEach*routes)
	c.gates, c.operands = bulk.Reserve(c.gates, gatesEach*routes), bulk.Reserve(c.operands, operandsEach*routes)
}

type subject interface {
	~int | ~int32
}

func declare[S subject](c *compiler, kind Kind, role Role, about S) Var {
	c.Variables = bulk.Append(c.Variables, Variable{Kind: kind, Role: role, Subject: int32(about)})
	return Var(len(c.Variables) - 1)
}

// detail sets a variable's Detail, and returns the variable.
func (c *compiler) detail(v Var, detail int) Var {
	c.Variables[v].Detail = int32(detail)
	return v
}

func (c *compiler) define(v Var, e Expr) Var {
	c.Variables[v].Expr = e
	c.order = bulk.Append(c.order, v)
	return v
}

// equation declares and defines a variable that nothing needed earlier.
func equation[S subject](c *compiler, role Role, about S, e Expr) Var {
	return c.define(declare(c, Equation, role, about), e)
}

// command defines a pulse with its guard.
func command[S subject](c *compiler, role Role, about S, guard Expr) Command {
	pulse := declare(c, Pulse, role, about)
	return Command{pulse, guard, equation(c, Accepted, pulse, c.and(pulse.Now(), guard))}
}

// timer adds a timer, and returns the expression that is true as it expires.
func (c *compiler) timer(running, restart Var, length station.Seconds) Expr {
	due := declare(c, Pulse, TimerDue, running)
	c.Timers = bulk.Append(c.Timers, Timer{running, restart, due, length})
	return c.and(due.Now(), running.Before())
}

func (c *compiler) rises(v Var) Expr { return c.and(v.Now(), v.Before().Not()) }

func (c *compiler) falls(v Var) Expr { return c.and(v.Before(), v.Now().Not()) }

func (c *compiler) addFieldInputs() {
	d := c.Design
	for s := range d.Sections {
		c.Occupied = append(c.Occupied, declare(c, Level, SectionOccupied, s))
	}
	c.Signals = make([]Signal, len(d.Project.Signals))
	for s := range c.Signals {
		c.Signals[s].LampOut = declare(c, Level, LampOut, s)
		if fitted := d.FittingsOf(station.SignalIndex(s)); fitted.FrontC || fitted.RearC {
			c.Signals[s].LetterCOut = declare(c, Level, LetterCOut, s)
		}
	}
	c.declarePoints()
	c.declareLines()
}

// isClear is true while a guard's section is clear or does not count. A section
// stops counting only once its points are proved to lie the other way.
func (c *compiler) isClear(guard derive.Guard, when func(Var) Expr) Expr {
	clear := c.Occupied[guard.Section].Now().Not()
	if guard.When.Group == station.None {
		return clear
	}
	return c.or(clear, when(c.Points[guard.When.Group].Detected[guard.When.Position.Opposite()]))
}
