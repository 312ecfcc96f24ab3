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
		line.Clear = equation(c, LineClear, l, c.blockIsClear(derive.Block{
			Line: derive.LineIndex(l), Sections: c.Design.Lines[l].Sections, Undetected: true,
		}))
		for _, heading := range headings {
			c.define(line.Asked[heading], c.or(append(departures[l][heading], line.Neighbour[heading].Now())...))
		}
		turns := func(to derive.Heading) Expr {
			return c.and(line.Asked[to].Now(), line.Clear.Now(), c.holdsLine(line, to.Opposite(), Var.Now).Not())
		}
		// If both ends ask at once, heading 0 wins.
		c.define(line.Direction[0], c.or(turns(0), c.and(line.Direction[0].Before(), turns(1).Not())))
		c.define(line.Direction[1], c.and(line.Direction[0].Now().Not(), c.or(turns(1), line.Direction[1].Before())))
	}
}

func (c *compiler) holdsLine(line *Line, heading derive.Heading, when func(Var) Expr) Expr {
	return c.and(line.Direction[heading].Before(), when(line.Asked[heading]))
}

func (c *compiler) blockIsClear(block derive.Block) Expr {
	line := &c.Lines[block.Line]
	terms := []Expr{line.Failed.Now().Not()}
	if block.Undetected {
		terms = append(terms, line.Occupied.Now().Not())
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
	return c.and(c.Lines[block.Line].Direction[block.Heading].Now(), c.blockIsClear(block))
}
