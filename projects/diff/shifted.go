package diff

import "itinera/interlocking/station"

// shiftedPoints finds the nodes of points that were slid along their track, past a joint or a signal.
// On the ground those are taken out and laid anew, and the track that they passed stays.
func shiftedPoints(old, now *station.Graph) map[station.NodeID]bool {
	shifted := map[station.NodeID]bool{}
	for _, was := range old.Nodes {
		n, kept := now.FindNode(was.ID)
		if !kept || was.Points == station.None || now.Nodes[n].Points == station.None {
			continue
		}
		differs := func(leg int) bool {
			return nextShared(old, now, was.Out[leg]) != nextShared(now, old, now.Nodes[n].Out[leg])
		}
		const toe, normal, reverse = 0, 1, 2
		shifted[was.ID] = differs(toe) && differs(normal) != differs(reverse)
	}
	return shifted
}

// nextShared returns the first node from a step on that another graph has too, or "".
func nextShared(g, other *station.Graph, step station.Step) station.NodeID {
	for range g.Steps() {
		id, turns := g.Nodes[g.End(step)].ID, g.Turns(step)
		if _, shared := other.FindNode(id); shared {
			return id
		}
		if len(turns) == 0 {
			break
		}
		step = turns[0].Onto
	}
	return ""
}
