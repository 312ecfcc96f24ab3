// Package drawing finds where a station's drawing says one thing and its track graph another.
// The tables follow the graph and a reviewer reads the drawing, so the two must agree.
//
// Only the positions that the project gives are judged: an automatic layout is nobody's claim.
package drawing

import (
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// mostFindings keeps a drawing that is wrong all over from burying the other findings.
const mostFindings = 100

type checker struct {
	*station.Graph
	// places and entries hold each node's position, if it has one, and its index in the project's nodes.
	places  []*station.Point
	entries []int
	// misplaced marks the nodes that are out of order. The overlaps that follow from that are not reported too.
	misplaced []bool
	findings  []station.Finding
}

// Findings lists the objects that are drawn out of their order, and the tracks that cross or overlap without meeting.
func Findings(g *station.Graph) []station.Finding {
	n := len(g.Nodes)
	c := &checker{Graph: g, places: make([]*station.Point, n), entries: make([]int, n), misplaced: make([]bool, n)}
	for i, node := range g.Project.Nodes {
		if n, used := g.FindNode(node.ID); used {
			c.places[n], c.entries[n] = node.At, i
		}
	}
	strokes := c.strokes()
	c.checkOrder(strokes)
	c.checkClashes(strokes)
	if len(c.findings) > mostFindings {
		c.findings = c.findings[:mostFindings]
		c.giveUp()
	}
	return c.findings
}

func (c *checker) report(fault station.Fault, object station.Ref, problem, remedy message.Message) {
	c.findings = append(c.findings, station.Finding{Fault: fault, Object: object, Problem: problem, Remedy: remedy})
}

func (c *checker) giveUp() {
	c.report(station.TracksClash, station.Ref{Kind: station.KindDrawing},
		message.New("the drawing is too tangled for all of it to be checked"), message.New("draw the tracks apart"))
}

// strokes lists the tracks that have a position at both ends.
func (c *checker) strokes() []stroke {
	strokes := make([]stroke, 0, len(c.Project.Tracks))
	for t := range station.TrackIndex(len(c.Project.Tracks)) {
		if s, ok := c.strokeOf(station.Forward(t)); ok {
			strokes = append(strokes, s)
		}
	}
	return strokes
}

func (c *checker) strokeOf(step station.Step) (stroke, bool) {
	if c.Start(step) == station.None || c.places[c.Start(step)] == nil || c.places[c.End(step)] == nil {
		return stroke{}, false
	}
	return stroke{step, *c.places[c.Start(step)], *c.places[c.End(step)]}, true
}

// objectAt returns what a designer would say stands on a node.
func (c *checker) objectAt(n station.NodeIndex) station.Ref {
	node := c.Nodes[n]
	switch {
	case node.Points != station.None:
		return station.Ref{Kind: station.KindPoints, Index: int(node.Points)}
	case node.Crossing != station.None:
		return station.Ref{Kind: station.KindCrossing, Index: int(node.Crossing)}
	case node.Derailer != station.None:
		return station.Ref{Kind: station.KindDerailer, Index: int(node.Derailer)}
	}
	for _, out := range node.Out {
		spot := c.Governing(out)
		for _, s := range []station.SignalIndex{spot.Main, spot.Shunt, spot.Distant} {
			if s != station.None {
				return station.Ref{Kind: station.KindSignal, Index: int(s)}
			}
		}
	}
	return station.Ref{Kind: station.KindNode, Index: c.entries[n]}
}

func (c *checker) nameOfNode(n station.NodeIndex) message.Message {
	out := c.Nodes[n].Out
	switch object := c.objectAt(n); {
	case object.Kind != station.KindNode:
		return c.Project.Describe(object)
	case c.IsJoint(n):
		return message.Compose("the joint between {1} and {2}", c.nameOfTrack(out[0]), c.nameOfTrack(out[1]))
	case len(out) == 1:
		return message.Compose("the end of {1}", c.nameOfTrack(out[0]))
	default:
		return message.Compose("a bend of {1}", c.nameOfTrack(out[0]))
	}
}

func (c *checker) nameOfTrack(step station.Step) message.Message {
	if section := c.Project.Tracks[step.Track()].Section; section != "" {
		return message.New("section {1}", string(section))
	}
	return message.New("track with no section")
}
