package logic

import "itinera/interlocking/station"

// Berth holds the variables of a section in which trains are received. A route ends as soon as its
// train is wholly in the berth, but that train may still be running at speed.
type Berth struct {
	// Arriving is true from a train's entering its route until it has left, or is taken to have stopped.
	Arriving Var
	// Stopping is the last part of that: the delay after the route's end. Nothing is let in on sight meanwhile.
	Stopping Var
}

func (c *compiler) declareBerths() {
	c.Berths = make([]Berth, len(c.Design.Sections))
	for _, route := range c.Design.AllRoutes() {
		if s := route.Berth(); route.IsTrain() && s != station.None && c.Berths[s].Arriving == 0 {
			c.Berths[s] = Berth{declare(c, Equation, BerthArriving, s), declare(c, Equation, BerthStopping, s)}
		}
	}
}

func (c *compiler) addBerths() {
	entered := make([][]Expr, len(c.Berths))
	for r, route := range c.Design.AllRoutes() {
		for _, passage := range c.Routes[r].Passages {
			if route.IsTrain() && c.Berths[passage.Section].Arriving != 0 {
				entered[passage.Section] = append(entered[passage.Section], c.and(c.Routes[r].Entered.Now(), passage.Held.Now()))
			}
		}
	}
	for s, berth := range c.Berths {
		if berth.Arriving == 0 {
			continue
		}
		routed := equation(c, BerthRouted, s, c.or(entered[s]...)).Now()
		stopped := c.timer(berth.Stopping, 0, c.Design.Parameters.ExitZoneDelay)
		c.define(berth.Arriving, c.or(routed, c.and(berth.Arriving.Before(), c.Occupied[s].Now(), stopped.Not())))
		c.define(berth.Stopping, c.and(berth.Arriving.Now(), routed.Not()))
	}
}
