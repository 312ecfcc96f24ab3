package logic

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

var headings = [2]derive.Heading{0, 1}

func (c *compiler) declareLines() {
	c.Lines = make([]Line, len(c.Design.Lines))
	for l := range c.Lines {
		line := &c.Lines[l]
		line.Occupied, line.Failed = declare(c, Level, LineOccupied, l), declare(c, Level, LineFailed, l)
		line.NextAtStop = declare(c, Level, LineNextAtStop, l)
		c.declareService(l)
		for _, heading := range headings {
			line.Asked[heading] = c.detail(declare(c, Equation, LineAsked, l), int(heading))
			line.Direction[heading] = c.detail(declare(c, Equation, LineDirection, l), int(heading))
			if c.Design.Lines[l].LeavesDrawing[heading.Opposite()] {
				line.Neighbour[heading] = c.detail(declare(c, Level, LineNeighbour, l), int(heading))
			}
		}
	}
}

// addLines gives each line one direction, which turns only while the line is
// clear and no departure holds it.
func (c *compiler) addLines() {
	departures := make([][2][]Expr, len(c.Lines))
	for r, block := range c.blocks {
		if block.Line != station.None {
			departures[block.Line][block.Heading] = append(departures[block.Line][block.Heading], c.Routes[r].IsSet.Now())
		}
	}
	for l := range c.Lines {
		line := &c.Lines[l]
		c.addService(l)
		line.Clear = equation(c, LineClear, l, c.and(c.blockWorks(line), c.lineIsEmpty(l)))
		for _, heading := range headings {
			c.define(line.Asked[heading], c.or(append(departures[l][heading], line.Neighbour[heading].Now())...))
		}
		c.addDirection(derive.LineIndex(l))
	}
}

func (c *compiler) addDirection(l derive.LineIndex) {
	line, layout := &c.Lines[l], &c.Design.Lines[l]
	var turns [2]Expr
	for _, to := range headings {
		if layout.Allows(to) {
			free := c.and(line.Clear.Now(), c.holdsLine(line, to.Opposite(), Var.Now).Not(), c.mayRun(l, to))
			line.Turn[to] = command(c, LineTurnAsked, l, free)
			c.detail(line.Turn[to].Pulse, int(to))
			turns[to] = c.and(c.or(line.Asked[to].Now(), line.Turn[to].Accepted.Now()), free)
		}
	}
	if layout.Twin != station.None {
		// The track of a double line always has a direction, and starts with the legal one.
		legal, against := layout.Legal, layout.Legal.Opposite()
		c.define(line.Direction[against], c.and(c.or(turns[against], line.Direction[against].Before()), turns[legal].Not()))
		c.define(line.Direction[legal], line.Direction[against].Now().Not())
		return
	}
	// If both ends ask at once, heading 0 wins.
	c.define(line.Direction[0], c.or(turns[0], c.and(line.Direction[0].Before(), turns[1].Not())))
	c.define(line.Direction[1], c.and(line.Direction[0].Now().Not(), c.or(turns[1], line.Direction[1].Before())))
}

func (c *compiler) holdsLine(line *Line, heading derive.Heading, when func(Var) Expr) Expr {
	return c.and(line.Direction[heading].Before(), when(line.Asked[heading]))
}

func (c *compiler) blockWorks(line *Line) Expr {
	return c.and(line.Failed.Now().Not(), line.OutOfService.Now().Not(), line.Dispatched.Now().Not())
}

func (c *compiler) lineIsEmpty(l int) Expr {
	return c.blockIsEmpty(derive.Block{Line: derive.LineIndex(l), Sections: c.Design.Lines[l].Sections, Undetected: true})
}

func (c *compiler) blockIsEmpty(block derive.Block) Expr {
	var terms []Expr
	if block.Undetected {
		terms = append(terms, c.Lines[block.Line].Occupied.Now().Not())
	}
	for _, s := range block.Sections {
		terms = append(terms, c.Occupied[s].Now().Not())
	}
	return c.and(terms...)
}

// blockAllows is true while a block is clear and its line is set for the movement.
func (c *compiler) blockAllows(block derive.Block) Expr {
	if block.Line == station.None {
		return True
	}
	line := &c.Lines[block.Line]
	return c.and(line.Direction[block.Heading].Now(), c.blockWorks(line), c.blockIsEmpty(block))
}
