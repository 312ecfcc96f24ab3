package checks

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// warnOfMisplacedDerailers finds those that a movement runs over before it comes to its signal, with no route to lock them.
func (c *checker) warnOfMisplacedDerailers() {
	if len(c.Project.Derailers) == 0 {
		return
	}
	taken := make([]bool, c.Steps())
	for i := range c.Routes {
		for _, step := range c.Routes[i].Path {
			taken[step] = true
		}
	}
	for _, node := range c.Nodes {
		if node.Derailer == station.None {
			continue
		}
		for _, out := range node.Out {
			if s := c.signalAhead(out); s != station.None && !taken[out] {
				c.warnOnce(station.UnlockedPoints, station.Ref{Kind: station.KindDerailer, Index: int(node.Derailer)},
					message.New("it lies in rear of signal {1}, whose routes do not lock it", string(c.Signal(s).ID)),
					message.New("put it between the signal and the points that it protects"))
			}
		}
	}
}

// signalAhead follows plain track to the first signal that stops movements, and returns it if it faces them.
func (c *checker) signalAhead(step station.Step) station.SignalIndex {
	for range c.Steps() {
		ahead, behind := c.Ahead(step), c.Behind(step)
		switch {
		case ahead.Main != station.None:
			return ahead.Main
		case ahead.Shunt != station.None:
			return ahead.Shunt
		case behind.Main != station.None || behind.Shunt != station.None || len(c.Nodes[c.End(step)].Out) != 2 || c.Nodes[c.End(step)].Derailer != station.None:
			return station.None
		}
		step = c.Turns(step)[0].Onto
	}
	return station.None
}

// warnOfInvertedCrossovers finds points whose normal leg meets the reverse leg of others that move with them.
func (c *checker) warnOfInvertedCrossovers() {
	const normal, reverse = 1, 2
	for _, group := range c.Groups {
		for _, n := range group.Nodes {
			if c.Nodes[n].Points == station.None || len(group.Nodes) < 2 {
				continue
			}
			step := c.Nodes[n].Out[normal]
			for c.Nodes[c.End(step)].Points == station.None && len(c.Turns(step)) == 1 {
				step = c.Turns(step)[0].Onto
			}
			if far := c.Nodes[c.End(step)]; far.Points != station.None && c.End(step) != n && far.Out[reverse] == step.Back() && c.Project.Points[far.Points].GroupID() == group.ID {
				c.report(station.InvertedCrossover, c.JunctionAt(n),
					message.New("their normal leg meets the reverse leg of {1}, so no position of {2} lets anything cross; a crossover needs both ends alike", string(c.Project.Points[far.Points].ID), string(group.ID)),
					message.New("swap normal and reverse at one end"))
			}
		}
	}
}
