package logic

import "itinera/interlocking/station"

var positions = [2]station.Position{station.Normal, station.Reverse}

func (c *compiler) declarePoints() {
	c.Points = make([]Points, len(c.Design.Groups))
	for g := range c.Points {
		p := &c.Points[g]
		p.Lost, p.Obstructed = declare(c, Level, PointsLost, g), declare(c, Level, PointsObstructed, g)
		p.Reverse, p.Moving = declare(c, Equation, PointsReverse, g), declare(c, Equation, PointsMoving, g)
		p.Stuck = declare(c, Equation, PointsStuck, g)
		for _, position := range positions {
			p.Detected[position] = c.detail(declare(c, Equation, PointsDetected, g), int(position))
		}
	}
	// Setting a route changes many of these at once. Declared together, they share the machine's cache lines.
	for g := range c.Points {
		for _, position := range positions {
			c.Points[g].Held[position] = c.detail(declare(c, Equation, PointsHeld, g), int(position))
		}
	}
}

func (c *compiler) addImmobilisation() {
	for g := range c.Points {
		var clear []Expr
		for _, section := range c.Design.Immobilisers(station.GroupIndex(g)) {
			clear = append(clear, c.cite(c.isClear(section.Guard, Var.Before), Citation{Cell: section.Cell}))
		}
		c.Points[g].Immobilised = equation(c, PointsImmobilised, g, c.and(clear...).Not())
		p := &c.Points[g]
		for _, position := range positions {
			heldAgainst, mayMove := p.Held[position.Opposite()].Before(), p.Immobilised.Now().Not()
			c.availability = append(c.availability, c.and(heldAgainst.Not(), c.or(wasSentTo(p.Reverse.Before(), position), mayMove)))
		}
	}
}

// wasSentTo is true while the points were last sent to a position.
func wasSentTo(reverse Expr, position station.Position) Expr {
	if position == station.Reverse {
		return reverse
	}
	return reverse.Not()
}

// available is true while points are neither held nor immobilised the other way.
func (c *compiler) available(lie station.Lie) Expr { return c.availability[lie.Index()] }

func (c *compiler) addPoints() {
	holders := make([][]Expr, 2*len(c.Points))
	for r := range c.Routes {
		for _, hold := range c.Routes[r].Holds {
			holders[hold.Index()] = append(holders[hold.Index()], hold.Latch.Now())
		}
	}
	for t, path := range c.Design.Trolleys {
		for _, lie := range path.Points {
			holders[lie.Index()] = append(holders[lie.Index()], c.Trolleys[t].IsSet.Now())
		}
	}
	for lie, latches := range holders {
		c.define(c.Points[lie/2].Held[lie%2], c.or(latches...))
	}
	for g := range c.Points {
		p := &c.Points[g]
		var sent [2]Expr
		unlocked := c.handKeyOut(station.GroupIndex(g))
		for _, position := range positions {
			lie := station.Lie{Group: station.GroupIndex(g), Position: position}
			p.Throw[position] = command(c, PointsThrowAsked, g, c.and(c.available(lie), unlocked))
			p.Force[position] = command(c, PointsForceAsked, g, c.and(p.Held[position.Opposite()].Before().Not(), unlocked))
			c.detail(p.Throw[position].Pulse, int(position))
			c.detail(p.Force[position].Pulse, int(position))
			sent[position] = c.or(p.Held[position].Now(), p.Throw[position].Accepted.Now(), p.Force[position].Accepted.Now())
		}
		// The machine stops at the first term that decides. In this order, holding points the way that they already lie causes
		// no evaluation.
		c.define(p.Reverse, c.or(c.and(p.Reverse.Before(), sent[station.Normal].Not()), sent[station.Reverse]))
		c.addPointsMachine(g, p)
	}
}

// addPointsMachine moves the blades. A throw that has begun completes, whatever
// the sections do; an obstruction leaves it short until the points are sent back.
func (c *compiler) addPointsMachine(g int, p *Points) {
	p.Starts = equation(c, PointsStart, g, c.or(c.rises(p.Reverse), c.falls(p.Reverse)))
	starts := p.Starts.Now()
	arrives := c.timer(p.Moving, p.Starts, c.Design.Parameters.PointsTime)
	c.define(p.Moving, c.or(starts, c.and(p.Moving.Before(), arrives.Not())))
	c.define(p.Stuck, c.and(p.Obstructed.Now(), c.or(c.and(starts, p.Stuck.Before().Not()), c.and(starts.Not(), p.Stuck.Before()))))
	for _, position := range positions {
		c.define(p.Detected[position], c.and(
			p.Moving.Now().Not(), wasSentTo(p.Reverse.Now(), position), p.Lost.Now().Not(), p.Stuck.Now().Not()))
	}
}
