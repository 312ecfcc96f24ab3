package logic

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// Service holds the variables of a line's fuori servizio. A branch line has only Inhibited, or none.
type Service struct {
	TakeOut, Stabilise, Unstabilise, Confirm, Reactivate, Dispatch Command

	DeviceFailed, OutOfService, Stabilised Var
	// Confirmed is the DCO's written word; Dispatched, failed-block working after a reactivation by dispatch.
	Confirmed, Dispatched Var
	// Inhibited is the handle of a V350 branch.
	Inhibited Switch
}

func (c *compiler) declareService(l int) {
	line := &c.Lines[l]
	if c.Design.HasHandle(derive.LineIndex(l)) {
		line.Inhibited.State = declare(c, Equation, LineInhibited, l)
	}
	if c.Design.Lines[l].Track.Branch {
		return
	}
	line.DeviceFailed, line.OutOfService = declare(c, Level, LineDeviceFailed, l), declare(c, Equation, LineOutOfService, l)
	line.Stabilised, line.Confirmed = declare(c, Equation, LineStabilised, l), declare(c, Equation, LineConfirmed, l)
	line.Dispatched = declare(c, Equation, LineDispatched, l)
}

// mayRun is false for the right-hand track while either track of a double line is worked by dispatch.
func (c *compiler) mayRun(l derive.LineIndex, heading derive.Heading) Expr {
	line := &c.Design.Lines[l]
	if line.Twin == station.None || heading == line.Legal {
		return True
	}
	return c.and(c.Lines[l].Dispatched.Before().Not(), c.Lines[line.Twin].Dispatched.Before().Not())
}

func (c *compiler) addService(l int) {
	line := &c.Lines[l]
	var noPaths, trolleysIn []Expr
	for t, path := range c.Design.Trolleys {
		if !slices.Contains(path.Lines, derive.LineIndex(l)) {
			continue
		}
		unset := c.Trolleys[t].IsSet.Before().Not()
		if noPaths = append(noPaths, unset); path.Movement == derive.Entry {
			trolleysIn = append(trolleysIn, c.or(unset, c.berthKeyOut(t)))
		} else if path.Movement == derive.Exit {
			trolleysIn = append(trolleysIn, unset)
		}
	}
	if line.Inhibited.State != 0 {
		wire(c, &line.Inhibited, l, True, c.and(noPaths...))
	}
	if line.OutOfService == 0 {
		return
	}
	out, stabilised, works := line.OutOfService.Before(), line.Stabilised.Before(), line.DeviceFailed.Now().Not()
	line.TakeOut = command(c, LineOutOfService+"-asked", l, c.and(out.Not(), line.Asked[0].Before().Not(), line.Asked[1].Before().Not(), c.lineIsEmpty(l)))
	line.Stabilise = command(c, LineStabilised+"-asked", l, c.and(out, stabilised.Not()))
	line.Unstabilise = command(c, LineStabilised+"-off-asked", l, c.and(stabilised, c.and(trolleysIn...)))
	line.Confirm = command(c, LineConfirmed+"-asked", l, out)
	line.Reactivate = command(c, LineOutOfService+"-off-asked", l, c.and(c.or(out, line.Dispatched.Before()), stabilised.Not(), works))
	line.Dispatch = command(c, LineDispatched+"-asked", l, c.and(out, works.Not(), c.and(trolleysIn...), c.dispatchIsAllowed(l)))
	back := c.or(line.Reactivate.Accepted.Now(), line.Dispatch.Accepted.Now())
	c.define(line.OutOfService, c.or(line.TakeOut.Accepted.Now(), c.and(out, back.Not())))
	c.define(line.Stabilised, c.and(line.OutOfService.Now(), c.or(line.Stabilise.Accepted.Now(), stabilised), line.Unstabilise.Accepted.Now().Not()))
	c.define(line.Confirmed, c.and(line.OutOfService.Now(), c.or(line.Confirm.Accepted.Now(), line.Confirmed.Before())))
	c.define(line.Dispatched, c.or(line.Dispatch.Accepted.Now(), c.and(line.Dispatched.Before(), line.Reactivate.Accepted.Now().Not())))
}

// dispatchIsAllowed holds the conditions of Disposizione 43/2007. With level crossings on
// the line, DELB wants the device back in its excluded position, and IELB does not.
func (c *compiler) dispatchIsAllowed(l int) Expr {
	d, line := c.Design, &c.Design.Lines[l]
	if line.Track.NoDispatch {
		return False
	}
	var terms []Expr
	if line.Track.Rulebook != station.IELB && d.HasLevelCrossings(derive.LineIndex(l)) {
		terms = append(terms, c.Lines[l].Stabilised.Before().Not())
	}
	if line.Twin != station.None {
		terms = append(terms, c.Lines[line.Twin].Asked[d.Lines[line.Twin].Legal.Opposite()].Before().Not())
	}
	return c.and(terms...)
}
