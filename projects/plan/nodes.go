package plan

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
)

// This file draws what stands on the track: points, joints, ends and level crossings.

// NodeRef is the entry of `nodes` for a node, or the zero Ref if it has none.
func (p *Plan) NodeRef(n station.NodeIndex) station.Ref {
	if p.entries[n] == station.None {
		return station.Ref{}
	}
	return ref(station.KindNode, p.entries[n])
}

func (p *Plan) drawNode(n station.NodeIndex) {
	node, at := p.Graph.Nodes[n], p.Nodes[n]
	switch {
	case node.Points != station.None:
		p.drawPoints(node, at)
	case node.Crossing != station.None:
		p.add(ref(station.KindCrossing, node.Crossing), Circle(Disc, InkTrack, at, p.TrackWidth()*0.6))
	case len(node.Out) > 2:
		p.add(p.NodeRef(n), Circle(Ring, InkAlarm, at, 0.7))
	case node.Line != station.None:
		p.add(ref(station.KindLine, node.Line), lineEnd(at, p.Direction(node.Out[0]).Times(-1), p.look)...)
	case len(node.Out) == 1:
		p.add(p.NodeRef(n), bufferStop(at, p.Direction(node.Out[0]).Times(-1))...)
	case len(node.Out) == 2:
		along := p.Direction(node.Out[0]).Sub(p.Direction(node.Out[1])).Unit()
		if p.Graph.IsJoint(n) || p.entries[n] != station.None && p.Graph.Project.Nodes[p.entries[n]].Joint {
			p.drawJoint(n, along)
		}
		if node.Derailer != station.None {
			p.add(ref(station.KindDerailer, node.Derailer), derailer(at, along)...)
		}
	}
}

func (p *Plan) drawJoint(n station.NodeIndex, along Point) {
	at := p.Nodes[n]
	if p.look == Panel {
		p.add(p.NodeRef(n), bar(at, along, 0.55, 1.4*Thin))
		return
	}
	p.add(p.NodeRef(n), joint(at, along)...)
	for _, step := range p.Graph.Nodes[n].Out {
		reach := p.Direction(step).Times(jointGap + runningWidth/2 - Thin/2)
		p.gaps[step.Track()] = append(p.gaps[step.Track()], Enclose(at, at.Add(reach)).Grow(1e-6))
	}
}

func (p *Plan) drawPoints(node station.Vertex, at Point) {
	normal, reverse := p.Direction(node.Out[1]), p.Direction(node.Out[2])
	owner := ref(station.KindPoints, node.Points)
	if p.look == Panel {
		p.add(owner, Circle(Disc, InkTrack, at, p.TrackWidth()/2))
		return
	}
	branch := node.Out[2].Track()
	p.gaps[branch] = append(p.gaps[branch], Enclose(at, at.Add(reverse.Times(detachment))).Grow(1e-6))
	if p.add(owner, wedge(at, normal, reverse)...); p.Graph.Project.Drawing.ShowClearance {
		p.add(owner, clearancePoint(at, normal, reverse)...)
	}
}

// Road returns the two edges of a level crossing's road at one of its nodes.
func (p *Plan) Road(n station.NodeIndex, ink Ink) []Shape {
	along := p.Direction(p.Graph.Nodes[n].Out[0])
	edges := []Shape{bar(p.Nodes[n].Add(along.Times(0.4)), along, 1.3, 1.6*Thin), bar(p.Nodes[n].Sub(along.Times(0.4)), along, 1.3, 1.6*Thin)}
	edges[0].Ink, edges[1].Ink = ink, ink
	return edges
}

// CrossingNodes lists the nodes of a level crossing that exist.
func (p *Plan) CrossingNodes(c station.LevelCrossingIndex) (nodes []station.NodeIndex) {
	for _, id := range p.Graph.Project.LevelCrossings[c].Nodes() {
		if n, ok := p.Graph.FindNode(id); ok && len(p.Graph.Nodes[n].Out) > 0 {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// roadOver returns the middle of the road that passes some nodes, from the top of the sheet down.
func (p *Plan) roadOver(nodes []station.NodeIndex) (course []Point, down Point) {
	const beyond = 2.2
	down = below(p.Direction(p.Graph.Nodes[nodes[0]].Out[0]))
	for _, n := range nodes {
		course = append(course, p.Nodes[n])
	}
	slices.SortFunc(course, func(a, b Point) int { return cmp.Compare(a.Dot(down), b.Dot(down)) })
	return slices.Concat([]Point{course[0].Sub(down.Times(beyond))}, course, []Point{course[len(course)-1].Add(down.Times(beyond))}), down
}

func (p *Plan) drawLevelCrossings() {
	for c, crossing := range p.Graph.Project.LevelCrossings {
		owner, nodes := ref(station.KindLevelCrossing, c), p.CrossingNodes(station.LevelCrossingIndex(c))
		switch {
		case p.look == Panel:
			for _, n := range nodes {
				p.add(owner, p.Road(n, InkSymbol)...)
			}
		case nodes != nil && p.shows(owner):
			course, down := p.roadOver(nodes)
			p.add(owner, road(course, down, crossing.Automatic)...)
			p.room.taken.Add(Line(InkSymbol, roadWidth, course...))
		}
	}
}
