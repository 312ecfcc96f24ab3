package logic

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// Switch is a state that one command turns on, and another off.
type Switch struct {
	On, Off Command
	State   Var
}

// wire gives a declared switch its commands. Each is accepted only in the other state.
func wire[S subject](c *compiler, s *Switch, about S, mayTurnOn, mayTurnOff Expr) {
	role := c.Variables[s.State].Role
	s.On = command(c, role+"-asked", about, c.and(s.State.Before().Not(), mayTurnOn))
	s.Off = command(c, role+"-off-asked", about, c.and(s.State.Before(), mayTurnOff))
	c.define(s.State, c.or(s.On.Accepted.Now(), c.and(s.State.Before(), s.Off.Accepted.Now().Not())))
}

// Zone holds a zone's variables.
type Zone struct{ Excluded, Stabilised Switch }

// Key holds a key's variables.
type Key struct {
	Out Switch
	// PointsExcluded is the "Esclusione stabilizzata" of its points, which only an ACS has.
	PointsExcluded Switch
}

func (c *compiler) declareZonesAndKeys() {
	d := c.Design
	c.Zones, c.Keys = make([]Zone, len(d.Project.Zones)), make([]Key, len(d.Keys))
	for z := range c.Zones {
		c.Zones[z].Excluded.State, c.Zones[z].Stabilised.State = declare(c, Equation, ZoneExcluded, z), declare(c, Equation, ZoneStabilised, z)
	}
	for k, key := range d.Keys {
		c.Keys[k].Out.State = declare(c, Equation, KeyOut, k)
		if key.CountsForNormality() && d.Stations[key.Station].Installation == station.ACS {
			c.Keys[k].PointsExcluded.State = declare(c, Equation, KeyPointsExcluded, k)
		}
	}
}

// keyAllows is true while a key is in place, and its points in service.
func (c *compiler) keyAllows(k derive.KeyIndex, when func(Var) Expr) Expr {
	return c.and(when(c.Keys[k].Out.State).Not(), when(c.Keys[k].PointsExcluded.State).Not())
}

// handKeyOut is true while a group can be moved at all: hand points only with their key out.
func (c *compiler) handKeyOut(g station.GroupIndex) Expr {
	var out []Expr
	for k, key := range c.Design.Keys {
		if key.Group == g && key.Kind == station.HandKey {
			out = append(out, c.Keys[k].Out.State.Before())
		}
	}
	return c.and(out...)
}

// released is true while there are zones, and all are excluded and stabilised.
func (c *compiler) released(zones []station.ZoneIndex, when func(Var) Expr) Expr {
	if len(zones) == 0 {
		return False
	}
	var stabilised []Expr
	for _, z := range zones {
		stabilised = append(stabilised, when(c.Zones[z].Stabilised.State))
	}
	return c.and(stabilised...)
}

// addZones lets a zone be excluded while nothing needs it, and then stabilised. It comes back in the opposite order.
func (c *compiler) addZones() {
	unused, unneeded, keysBack := make([][]Expr, len(c.Zones)), make([][]Expr, len(c.Zones)), make([][]Expr, len(c.Zones))
	for r, needs := range c.needs {
		for _, z := range needs.Zones {
			unused[z] = append(unused[z], c.Routes[r].Active.Before().Not())
		}
	}
	for t := range c.Trolleys {
		excluded, included := c.Design.TrolleyZones(derive.TrolleyIndex(t))
		for _, z := range included {
			unused[z] = append(unused[z], c.Trolleys[t].IsSet.Before().Not())
		}
		for _, z := range excluded {
			unneeded[z] = append(unneeded[z], c.Trolleys[t].IsSet.Before().Not())
		}
	}
	for k, key := range c.Design.Keys {
		for _, z := range key.Zones {
			keysBack[z] = append(keysBack[z], c.Keys[k].Out.State.Before().Not())
		}
	}
	for z := range c.Zones {
		zone := &c.Zones[z]
		wire(c, &zone.Excluded, z, c.and(unused[z]...), c.and(append(unneeded[z], zone.Stabilised.State.Before().Not())...))
		wire(c, &zone.Stabilised, z, zone.Excluded.State.Before(), c.and(keysBack[z]...))
	}
}

func (c *compiler) addKeys() {
	unused := make([][]Expr, len(c.Keys))
	for r, needs := range c.needs {
		for _, k := range needs.Keys {
			unused[k] = append(unused[k], c.Routes[r].Active.Before().Not())
		}
	}
	for k, key := range c.Design.Keys {
		vars := &c.Keys[k]
		if key.Group == station.None {
			wire(c, &vars.Out, k, c.and(unused[k]...), True)
			continue
		}
		points := &c.Points[key.Group]
		free := c.and(points.Held[station.Normal].Before().Not(), points.Held[station.Reverse].Before().Not())
		released := c.or(c.released(key.Zones, Var.Before), c.Stations[key.Station].HandWorking.Now(), vars.PointsExcluded.State.Before())
		fits := points.Moving.Before().Not()
		if key.Kind == station.HandKey {
			if fits = c.and(fits, points.Reverse.Before().Not()); len(key.Zones) == 0 {
				released = True
			}
		}
		wire(c, &vars.Out, k, c.and(free, released), fits)
		if vars.PointsExcluded.State != 0 {
			wire(c, &vars.PointsExcluded, k, free, vars.Out.State.Before().Not())
		}
	}
}
