package network

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
)

// mergePlainNodes removes the nodes at which only the file's own division of the track falls.
func (b *builder) mergePlainNodes() {
	b.nodes = slices.DeleteFunc(b.nodes, func(n *node) bool {
		if len(n.legs) != 2 || len(n.spots)+len(n.signals) > 0 {
			return false
		}
		kept, gone := n.legs[0], n.legs[1]
		if kept.length == 0 {
			kept, gone = gone, kept
		}
		if kept.piece == gone.piece || gone.length > 0 && (kept.shunting != gone.shunting || kept.lineSpeed != gone.lineSpeed || !equalSections(kept.section, gone.section)) {
			return false
		}
		kept.barred[kept.side] = kept.barred[kept.side] || gone.barred[1-gone.side]
		kept.barred[1-kept.side] = kept.barred[1-kept.side] || gone.barred[gone.side]
		kept.assumed = kept.assumed || gone.assumed
		far := gone.far()
		far.legs[slices.Index(far.legs, gone.back())] = kept
		kept.ends[kept.side], kept.length, gone.merged = far, kept.length+gone.length, true
		return true
	})
	b.pieces = slices.DeleteFunc(b.pieces, func(p *piece) bool { return p.merged })
}

func equalSections(a, b *station.SectionID) bool { return a == b || a != nil && b != nil && *a == *b }

// partTwinTracks gives a node to each track that joins two nodes joined already, or one to itself.
func (b *builder) partTwinTracks() {
	joined := map[[2]*node]*piece{}
	for i := 0; i < len(b.pieces); i++ {
		p := b.pieces[i]
		from, to := p.ends[0], p.ends[1]
		twin := joined[p.ends]
		if twin != nil && len(from.legs) == 3 && from.legs[2].piece == twin {
			// The node goes on the reverse leg, which is drawn off the line.
			p, twin = twin, p
			from, to = p.ends[0], p.ends[1]
		}
		joined[p.ends], joined[[2]*node{to, from}] = cmp.Or(twin, p), cmp.Or(twin, p)
		if twin == nil && from != to {
			continue
		}
		b.split(p, p.length/2)
		joined[p.ends], joined[[2]*node{p.ends[1], from}] = p, p
	}
}
