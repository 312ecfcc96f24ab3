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
