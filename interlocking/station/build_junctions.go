package station

import (
	"slices"

	"itinera/interlocking/message"
)

var noLie = Lie{Group: None}

// link lets movements pass between two steps that leave one node.
func (b *builder) link(from, to Step, lie Lie, speed Speed, facing bool) {
	b.turns[from.Back()] = append(b.turns[from.Back()], Turn{to, lie, speed, facing})
	b.turns[to.Back()] = append(b.turns[to.Back()], Turn{from, lie, speed, false})
}

func (b *builder) group(id GroupID, n NodeIndex) GroupIndex {
	g, known := b.groupByID[id]
	if !known {
		g = GroupIndex(len(b.Groups))
		b.groupByID[id] = g
		b.Groups = append(b.Groups, Group{ID: id})
	}
	b.Groups[g].Nodes = append(b.Groups[g].Nodes, n)
	return g
}

func (b *builder) addPoints() {
	for i, points := range b.Project.Points {
		ref := Ref{KindPoints, i}
		n, ok := b.claim(ref, points.Node, 3)
		if !ok {
			continue
		}
		toe, _ := b.neighbour(ref, "toe", message.New("toe"), n, points.Toe)
		normal, _ := b.neighbour(ref, "normal", message.New("normal leg"), n, points.Normal)
		reverse, _ := b.neighbour(ref, "reverse", message.New("reverse leg"), n, points.Reverse)
		group := b.group(points.GroupID(), n)
		if !b.orderLegs(ref, n, []Step{toe, normal, reverse}) {
			continue
		}
		b.Nodes[n].Points = PointsIndex(i)
		b.link(toe, normal, Lie{group, Normal}, Or(points.NormalSpeed, Unrestricted), true)
		b.link(toe, reverse, Lie{group, Reverse}, Or(points.Speed, Speed30), true)
	}
}

func (b *builder) addCrossings() {
	for i, crossing := range b.Project.Crossings {
		ref := Ref{KindCrossing, i}
		n, ok := b.claim(ref, crossing.Node, 4)
		if !ok || len(crossing.Paths) == 0 {
			continue
		}
		ends := slices.Concat(crossing.Paths...)
		if len(crossing.Paths) != 2 || len(crossing.Paths[0]) != 2 || len(ends) != 4 || slices.Contains(ends, "") {
			b.report(MistypedField, ref, "paths", message.New("a crossing has two paths of two nodes each"),
				message.New(`write paths = [["a", "b"], ["c", "d"]]`))
			continue
		}
		legs := make([]Step, len(ends))
		for j, id := range ends {
			legs[j], _ = b.neighbour(ref, "paths", message.New("path end"), n, id)
		}
		if b.orderLegs(ref, n, legs) {
			b.Nodes[n].Crossing = CrossingIndex(i)
			b.link(legs[0], legs[1], noLie, Unrestricted, false)
			b.link(legs[2], legs[3], noLie, Unrestricted, false)
		}
	}
}

// orderLegs checks the legs of points or a crossing, and keeps them in the order given.
func (b *builder) orderLegs(object Ref, n NodeIndex, legs []Step) bool {
	out := b.Nodes[n].Out
	first := b.Project.Tracks[out[0].Track()].Section
	for _, leg := range out {
		if other := b.Project.Tracks[leg.Track()].Section; other != first {
			b.report(LegsAcrossJoint, object, "",
				message.New(`its legs lie in different sections, "{1}" and "{2}"`, string(first), string(other)),
				message.New("put all legs in one section, and the joint further along"))
			break
		}
	}
	if slices.Contains(legs, None) {
		return false
	}
	for i, leg := range legs {
		if slices.Contains(legs[:i], leg) {
			b.report(BadLegs, object, "", message.Either(message.New(`it names the neighbour "{1}" twice`, string(b.Nodes[b.End(leg)].ID)), message.New("two of its legs are the same track")),
				message.Either(message.New("name each neighbour once"), message.New("correct it under Advanced, or draw it again")))
			return false
		}
	}
	copy(out, legs)
	return true
}

func (b *builder) addDerailers() {
	for i, derailer := range b.Project.Derailers {
		if n, ok := b.claim(Ref{KindDerailer, i}, derailer.Node, 2); ok {
			b.Nodes[n].Derailer = DerailerIndex(i)
			out := b.Nodes[n].Out
			b.link(out[0], out[1], Lie{b.group(derailer.GroupID(), n), Reverse}, Unrestricted, false)
		}
	}
}

func (b *builder) connectPlainNodes() {
	for n, node := range b.Nodes {
		if _, taken := b.claimed[NodeIndex(n)]; taken || len(node.Out) < 2 {
			continue
		}
		var remedy message.Message
		switch len(node.Out) {
		case 2:
			b.link(node.Out[0], node.Out[1], noLie, Unrestricted, false)
			continue
		case 3:
			remedy = message.New("put points on the node")
		case 4:
			remedy = message.New("put a crossing on the node")
		default:
			remedy = message.New("split it into points and crossings")
		}
		last := node.Out[len(node.Out)-1].Track()
		b.report(BareJunction, Ref{KindTrack, int(last)}, "",
			message.Either(
				message.New(`node "{1}" joins {2} tracks, and has no points or crossing`, string(node.ID), message.Number(len(node.Out))),
				message.New("{1} tracks meet here, with no points or crossing", message.Number(len(node.Out))),
			), remedy)
	}
}
