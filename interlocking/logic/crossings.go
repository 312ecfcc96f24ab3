package logic

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// LevelCrossing holds a level crossing's variables.
type LevelCrossing struct {
	// Failed is the loss of its proving; Manned, a person put there in its stead.
	Failed, Manned Var
	// Called is true while anything wants the barriers down. They are Closing for the project's delay, and then Down.
	// Closed is Down with the proving intact.
	Called, Closing, Down, Closed Var
	// Waiver is the emergency key TcPL, which sets the lost proving aside.
	Waiver Waiver
}

// addLevelCrossings closes each for the routes that list it, and for a train that is on its way along the line.
func (c *compiler) addLevelCrossings() {
	d := c.Design
	calls := make([][]Expr, len(d.Project.LevelCrossings))
	for r, needs := range c.needs {
		for _, x := range needs.Crossings {
			calls[x] = append(calls[x], c.Routes[r].Active.Now())
		}
	}
	for x, crossing := range d.Project.LevelCrossings {
		vars := LevelCrossing{Failed: declare(c, Level, CrossingFailed, x), Manned: declare(c, Level, CrossingManned, x)}
		vars.Closing, vars.Down = declare(c, Equation, CrossingClosing, x), declare(c, Equation, CrossingDown, x)
		for _, id := range crossing.Nodes() {
			n, _ := d.FindNode(id) // The graph's checks passed.
			calls[x] = append(calls[x], c.approaches(d.ApproachTo(n, 0), crossing.Automatic), c.approaches(d.ApproachTo(n, 1), crossing.Automatic))
			calls[x] = append(calls[x], c.and(vars.Down.Before(), c.mayBeCovered(n)))
		}
		vars.Called = equation(c, CrossingCalled, x, c.or(calls[x]...))
		c.define(vars.Down, c.and(vars.Called.Now(), c.or(vars.Down.Before(), c.timer(vars.Closing, 0, d.Parameters.LevelCrossingTime))))
		c.define(vars.Closing, c.and(vars.Called.Now(), vars.Down.Now().Not()))
		vars.Closed = equation(c, CrossingClosed, x, c.and(vars.Down.Now(), vars.Failed.Now().Not()))
		c.LevelCrossings = append(c.LevelCrossings, vars)
	}
}

// approaches is true while a train is on an approach that is not set against it. A
// level crossing that signals protect closes as soon as a departure is set toward it.
func (c *compiler) approaches(approach derive.Block, automatic bool) Expr {
	if approach.Line == station.None {
		return False
	}
	line, coming := &c.Lines[approach.Line], c.blockIsEmpty(approach).Not()
	if !automatic {
		coming = c.or(coming, line.Asked[approach.Heading].Now())
	}
	return c.and(line.Direction[approach.Heading.Opposite()].Now().Not(), coming)
}

// mayBeCovered is true while the track on both sides of a node is occupied. A level crossing inside
// a berth then stays closed after its route has ended, since nothing shows that the train has passed it.
func (c *compiler) mayBeCovered(n station.NodeIndex) Expr {
	var occupied []Expr
	for _, step := range c.Design.Nodes[n].Out {
		s := c.Design.SectionOf(step.Track())
		if s == station.None {
			return False
		}
		occupied = append(occupied, c.Occupied[s].Now())
	}
	return c.and(occupied...)
}

func (c *compiler) allClosed(crossings []station.LevelCrossingIndex) Expr {
	var closed []Expr
	for _, x := range crossings {
		closed = append(closed, c.LevelCrossings[x].Closed.Now())
	}
	return c.and(closed...)
}
