package logic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// Trolley holds a trolley path's variables. A trolley may not be detected, so none reads a section.
type Trolley struct {
	// Report is the escort's word that the trolley has left a V407 station.
	Set, Cancel, Release, Report Command
	// Stabilised is the escort's device, which V407 does not have.
	Stabilised Switch

	IsSet, Releasing, Locked Var
	// Lit is true while its lamps authorise the movement; Shown, once they have.
	Lit, Shown, Reported Var
	// Free is the part of the guard that says that nothing else stands in its way.
	Free Expr
}

func (c *compiler) declareTrolleys() {
	d := c.Design
	c.Trolleys, c.TrolleyOn = make([]Trolley, len(d.Trolleys)), make([]Var, len(d.Sections))
	for t, path := range d.Trolleys {
		vars := &c.Trolleys[t]
		vars.IsSet, vars.Releasing = declare(c, Equation, TrolleySet, t), declare(c, Equation, TrolleyReleasing, t)
		if d.Stations[path.Station].Trolleys != station.V407 {
			vars.Stabilised.State = declare(c, Equation, TrolleyStabilised, t)
		} else if vars.Shown = declare(c, Equation, TrolleyShown, t); path.Movement == derive.Exit {
			vars.Reported = declare(c, Equation, TrolleyReported, t)
		}
	}
	c.takers = make([][]int, len(d.Sections))
	for t, path := range d.Trolleys {
		c.TrolleyTakes = append(c.TrolleyTakes, slices.Concat(path.Sections, c.fouledBy(&derive.Route{Stretch: path.Stretch})))
		for _, s := range c.TrolleyTakes[t] {
			c.takers[s] = append(c.takers[s], t)
		}
	}
	for s, takers := range c.takers {
		if takers != nil {
			c.TrolleyOn[s] = declare(c, Equation, SectionTrolley, s)
		}
	}
	if len(d.Trolleys) > 0 {
		c.AnyTrolley = declare(c, Equation, AnyTrolley, 0)
	}
}

func (c *compiler) addTrolleyLocking() {
	d, marks, all := c.Design, newNeedMarks(c.Design), []Expr{}
	for t := range c.Trolleys {
		vars := &c.Trolleys[t]
		set := vars.IsSet.Before()
		vars.Free = c.and(c.trolleyIsFree(t, marks), c.trolleyIsPrepared(t))
		vars.Set = command(c, TrolleySetAsked, t, c.and(set.Not(), vars.Free))
		vars.Cancel = command(c, TrolleyCancelAsked, t, c.and(set, c.trolleyIsDone(t)))
		vars.Release = command(c, TrolleyReleaseAsked, t, set)
		due := c.timer(vars.Releasing, 0, d.Parameters.CancelShunting)
		c.define(vars.IsSet, c.or(vars.Set.Accepted.Now(), c.and(set, vars.Cancel.Accepted.Now().Not(), due.Not())))
		c.define(vars.Releasing, c.and(vars.IsSet.Now(), c.or(vars.Release.Accepted.Now(), vars.Releasing.Before())))
		all = append(all, vars.IsSet.Now())
	}
	for s, on := range c.TrolleyOn {
		var over []Expr
		for _, t := range c.takers[s] {
			over = append(over, c.Trolleys[t].IsSet.Now())
		}
		if on != 0 {
			c.define(on, c.or(over...))
		}
	}
	if c.AnyTrolley != 0 {
		c.define(c.AnyTrolley, c.or(all...))
	}
}

// trolleyIsFree is true while nothing holds a path's points or sections, and no route of its row is set.
func (c *compiler) trolleyIsFree(t int, marks needMarks) Expr {
	d, path, mark := c.Design, &c.Design.Trolleys[t], t+1
	var terms []Expr
	for _, lie := range path.Points {
		terms = append(terms, c.available(lie))
	}
	for _, s := range c.TrolleyTakes[t] {
		marks.sections[s], terms = mark, append(terms, c.TrolleyOn[s].Before().Not(), c.Berths[s].Stopping.Before().Not())
	}
	for _, s := range c.TrolleyTakes[t] {
		for _, r := range d.RoutesOver(s) {
			if marks.routes[r] != mark {
				marks.routes[r], terms = mark, append(terms, c.lastLatchOver(r, marks.sections, mark).Before().Not())
			}
		}
	}
	for _, s := range path.Sections {
		for _, r := range c.passers[s] {
			terms = append(terms, c.Routes[r].IsSet.Before().Not())
		}
	}
	for _, entry := range d.TrolleyRivals(derive.TrolleyIndex(t)) {
		terms = append(terms, c.cite(c.sectionLatch(entry.Route, entry.Until).Before().Not(), Citation{Cell: entry.Cell}))
	}
	return c.and(terms...)
}

// trolleyIsPrepared is true once all is done that Disposizione 40/2002 requires before the traffic controller (DCO)
// commands a path: zones, keys, lines and mode of control.
func (c *compiler) trolleyIsPrepared(t int) Expr {
	d, path := c.Design, &c.Design.Trolleys[t]
	var terms []Expr
	excluded, included := d.TrolleyZones(derive.TrolleyIndex(t))
	for _, z := range excluded {
		terms = append(terms, c.Zones[z].Excluded.State.Before())
	}
	for _, z := range included {
		terms = append(terms, c.Zones[z].Excluded.State.Before().Not())
	}
	for k, key := range d.Keys {
		if slices.ContainsFunc(path.Points, func(lie station.Lie) bool { return lie.Group == key.Group }) {
			terms = append(terms, c.keyAllows(derive.KeyIndex(k), Var.Before))
		}
	}
	for _, l := range path.Lines {
		if line := &c.Lines[l]; line.Inhibited.State != 0 {
			terms = append(terms, line.Inhibited.State.Before())
		} else if (path.Movement == derive.Entry || path.Movement == derive.Exit) && !d.Lines[l].Track.Branch {
			terms = append(terms, line.Stabilised.Before())
		}
	}
	if j := slices.Index(d.Stations[path.Station].Modes(), station.ModeJ); path.Movement == derive.Entry && j >= 0 {
		terms = append(terms, c.Stations[path.Station].Modes[j].InForce.Before())
	}
	return c.and(terms...)
}

// trolleyIsDone is true while the DCO may release a path: once the escort has taken the stabilisation
// off or, in V407, has reported the trolley out or drawn the berth's key.
func (c *compiler) trolleyIsDone(t int) Expr {
	vars := &c.Trolleys[t]
	switch c.Design.Trolleys[t].Movement {
	case derive.Entry:
		return c.or(vars.Shown.Before().Not(), c.berthKeyOut(t))
	case derive.Exit:
		return c.or(vars.Shown.Before().Not(), vars.Reported.Before())
	default:
		return vars.Stabilised.State.Before().Not()
	}
}

func (c *compiler) berthKeyOut(t int) Expr {
	if k := c.Design.BerthKey(c.Design.Trolleys[t].Berth); k != station.None {
		return c.Keys[k].Out.State.Before()
	}
	return True
}

func (c *compiler) addTrolleyLamps() {
	lit := make([][]Expr, len(c.Signals))
	for t, path := range c.Design.Trolleys {
		vars := &c.Trolleys[t]
		ready := []Expr{vars.IsSet.Now()}
		for _, lie := range path.Points {
			ready = append(ready, c.Points[lie.Group].Detected[lie.Position].Now())
		}
		vars.Locked = equation(c, TrolleyLocked, t, c.and(ready...))
		authorised := vars.Releasing.Now().Not()
		if stabilised := &vars.Stabilised; stabilised.State != 0 {
			stabilised.On = command(c, TrolleyStabilised+"-asked", t, c.and(stabilised.State.Before().Not(), vars.Locked.Now()))
			stabilised.Off = command(c, TrolleyStabilised+"-off-asked", t, stabilised.State.Before())
			c.define(stabilised.State, c.and(vars.IsSet.Now(), c.or(stabilised.On.Accepted.Now(), stabilised.State.Before()), stabilised.Off.Accepted.Now().Not()))
			authorised = c.and(authorised, stabilised.State.Now())
		}
		vars.Lit = equation(c, TrolleyLit, t, c.and(vars.Locked.Now(), authorised))
		if vars.Shown != 0 {
			c.define(vars.Shown, c.and(vars.IsSet.Now(), c.or(vars.Shown.Before(), vars.Lit.Now())))
		}
		if vars.Reported != 0 {
			c.addExitReport(t)
		}
		for _, s := range path.Lamps {
			lit[s] = append(lit[s], vars.Lit.Now())
		}
	}
	for s, paths := range lit {
		if paths != nil {
			c.Signals[s].TrolleyLamp = equation(c, SignalTrolleyLamp, s, c.or(paths...))
		}
	}
}

// addExitReport lets the trolley leave past a dark rear C only on the DCO's written confirmation.
func (c *compiler) addExitReport(t int) {
	vars, path := &c.Trolleys[t], &c.Design.Trolleys[t]
	assured := []Expr{c.Signals[path.To].LetterCOut.Now().Not()}
	for _, l := range path.Lines {
		assured = append(assured, c.Lines[l].Confirmed.Before())
	}
	vars.Report = command(c, TrolleyReportAsked, t, c.and(vars.Shown.Before(), c.or(assured...)))
	c.define(vars.Reported, c.and(vars.IsSet.Now(), c.or(vars.Report.Accepted.Now(), vars.Reported.Before())))
}
