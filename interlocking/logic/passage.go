package logic

import "itinera/interlocking/derive"

// This file follows a train over a route's sections.

// sectionPulses is what routes read of a section's detection.
type sectionPulses struct {
	// entered is true as it becomes occupied; left, as it has been clear for the release delay. Between the two it is inUse.
	entered, left, inUse Expr
}

func (c *compiler) addSectionPulses() {
	for s, occupied := range c.Occupied {
		pulses := sectionPulses{entered: c.rises(occupied), left: c.falls(occupied), inUse: occupied.Now()}
		if delay := c.Design.Parameters.ReleaseDelay; delay > 0 {
			clearing := declare(c, Equation, SectionClearing, s)
			due := c.timer(clearing, 0, delay)
			c.define(clearing, c.and(occupied.Now().Not(), c.or(occupied.Before(), c.and(clearing.Before(), due.Not()))))
			pulses.left, pulses.inUse = c.and(due, occupied.Now().Not()), c.or(occupied.Now(), clearing.Now())
		}
		c.pulses = append(c.pulses, pulses)
	}
}

// passes is true as a train has left a section for the next, or for the line.
func (c *compiler) passes(r *Route, route *derive.Route, p int) Expr {
	switch {
	case p+1 < len(r.Passages):
		return c.and(c.pulses[r.Passages[p].Section].left, c.pulses[r.Passages[p+1].Section].inUse)
	case p < len(r.Passages) && route.Ending == derive.OnLine:
		return c.pulses[r.Passages[p].Section].left
	default:
		return False
	}
}

// enters is true as the first section becomes occupied. Under a calling-on signal or
// a prescription that one may have failed, so any section will do.
func (c *compiler) enters(r *Route) Expr {
	if len(r.Passages) == 0 {
		return False
	}
	return c.or(c.pulses[r.Passages[0].Section].entered, c.and(c.or(r.CallingOn.Before(), r.prescribed.Before()), c.anyBecomesOccupied(r.Passages[1:])))
}

func (c *compiler) anyBecomesOccupied(passages []Passage) Expr {
	terms := make([]Expr, len(passages))
	for i, passage := range passages {
		terms[i] = c.pulses[passage.Section].entered
	}
	return c.or(terms...)
}
