package logic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// Station holds a station's variables.
type Station struct {
	// Modes go as derive.Station.Modes lists them.
	Modes []Mode
	// HandWorking is the MD function, which frees the keys of points. Normal is nMD-LB, the indication that no function or
	// key is in use.
	HandWorking, Normal Var
}

// Mode is a mode of control, and the command that puts it in force.
type Mode struct {
	Choose  Command
	InForce Var
}

func (c *compiler) declareStations() {
	c.Stations = make([]Station, len(c.Design.Stations))
	for s := range c.Stations {
		c.Stations[s].HandWorking = declare(c, Level, StationHandWorking, s)
		for i := range c.Design.Stations[s].Modes() {
			c.Stations[s].Modes = append(c.Stations[s].Modes, Mode{InForce: c.detail(declare(c, Equation, StationMode, s), i)})
		}
	}
}

// addModes keeps one mode in force: the first, unless another was chosen last.
func (c *compiler) addModes(s int) {
	modes := c.Stations[s].Modes
	var chosen, others []Expr
	for i := range modes {
		modes[i].Choose = command(c, StationMode+"-asked", s, True)
		chosen = append(chosen, modes[i].Choose.Accepted.Now())
		c.detail(modes[i].Choose.Pulse, i)
	}
	for _, mode := range modes[1:] {
		others = append(others, c.define(mode.InForce, c.or(mode.Choose.Accepted.Now(), c.and(mode.InForce.Before(), c.or(chosen...).Not()))).Now())
	}
	c.define(modes[0].InForce, c.or(others...).Not())
}

func (c *compiler) addNormality() {
	d := c.Design
	callingOn, releasing := make([][]Expr, len(c.Stations)), make([][]Expr, len(c.Stations))
	for r, route := range d.AllRoutes() {
		s, vars := d.StationOfSignal(route.From), &c.Routes[r]
		releasing[s] = append(releasing[s], vars.Releasing.Now(), vars.FreeingRear.Now())
	}
	for i, signal := range c.Signals {
		if signal.Flashing != 0 {
			s := d.StationOfSignal(station.SignalIndex(i))
			callingOn[s] = append(callingOn[s], signal.Flashing.Now())
		}
	}
	for t, path := range d.Trolleys {
		releasing[path.Station] = append(releasing[path.Station], c.Trolleys[t].Releasing.Now())
	}
	for s := range c.Stations {
		c.addModes(s)
		active := map[station.Function]Var{
			station.FunctionMD:      c.Stations[s].HandWorking,
			station.FunctionCallOn:  equation(c, StationCallingOn, s, c.or(callingOn[s]...)),
			station.FunctionRelease: equation(c, StationReleasing, s, c.or(releasing[s]...)),
		}
		var rows []Expr
		for _, row := range d.NormalityOf(derive.StationIndex(s)) {
			rows = append(rows, c.normalityRow(s, row, active))
		}
		c.Stations[s].Normal = equation(c, StationNormal, s, c.and(rows...))
	}
}

func (c *compiler) normalityRow(s int, row derive.Normality, active map[station.Function]Var) Expr {
	var inForce, terms []Expr
	for _, mode := range row.Modes {
		inForce = append(inForce, c.Stations[s].Modes[slices.Index(c.Design.Stations[s].Modes(), mode)].InForce.Now())
	}
	for _, function := range row.Functions {
		terms = append(terms, c.cite(active[function].Now().Not(), Citation{Cell: row.FunctionsCell}))
	}
	for _, term := range row.Terms {
		key := &c.Keys[term.Key]
		terms = append(terms, c.cite(c.or(key.Out.State.Now().Not(), c.released(term.Zones, Var.Now), key.PointsExcluded.State.Now()), Citation{Cell: row.TermsCell}))
	}
	return c.or(c.or(inForce...).Not(), c.and(terms...))
}
