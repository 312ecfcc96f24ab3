package drawing

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// checkOrder finds where a train that runs on in the graph would have to turn back on the drawing.
// If it must at both ends of a track, those two ends have changed places.
func (c *checker) checkOrder(strokes []stroke) {
	move := message.New("move it back, or delete it and place it again")
	var bent []station.NodeIndex
	for _, s := range strokes {
		from, to := c.Start(s.step), c.End(s.step)
		if c.objectAt(from).Kind == station.KindNode || len(c.Nodes[to].Out) > len(c.Nodes[from].Out) {
			from, to = to, from
		}
		switch ahead, behind := c.turnsBack(s.step), c.turnsBack(s.step.Back()); {
		case s.length() < touching:
			c.report(station.OutOfOrder, c.objectAt(from), message.Compose("it is drawn on the same spot as {1}", c.nameOfNode(to)), move)
		case ahead && behind:
			c.report(station.OutOfOrder, c.objectAt(from),
				message.Compose("it is drawn on one side of {1}, and the tables take it to be on the other", c.nameOfNode(to)), move)
		case ahead:
			bent = append(bent, c.End(s.step))
			continue
		case behind:
			bent = append(bent, c.Start(s.step))
			continue
		default:
			continue
		}
		c.misplaced[from], c.misplaced[to] = true, true
	}
	for _, n := range bent {
		if !c.misplaced[n] {
			c.misplaced[n] = true
			c.report(station.OutOfOrder, c.objectAt(n), message.New("the track doubles back here on the drawing, and the tables run straight through"),
				message.New("redraw the track, or turn the toe of the points"))
		}
	}
}

// turnsBack reports whether some way on from a step is drawn at less than a right angle to it.
func (c *checker) turnsBack(step station.Step) bool {
	in, _ := c.strokeOf(step) // The caller has it.
	return slices.ContainsFunc(c.Turns(step), func(turn station.Turn) bool {
		out, drawn := c.strokeOf(turn.Onto)
		return drawn && dot(in.span(), out.span()) < -touching*in.length()*out.length()
	})
}
