package network

import (
	"cmp"
	"context"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
)

// node is a node of the project to be.
type node struct {
	// Object is the points, the crossing or the end.
	Object
	id       station.NodeID
	position *station.Point
	// legs are in the order of station.Vertex.Out.
	legs    []leg
	spots   []Spot
	signals []signal
	closure Closure
	// left is the side of the reverse leg or of a diamond's second path, if sided.
	left, sided, doubtful bool
	speed                 float64
	// twin is the points that these move with.
	twin *node
	// name is that of the points, the crossing or the line end.
	name string
}

type signal struct {
	Spot
	toward int // among the node's legs
}

// piece is a track of the project to be.
type piece struct {
	ends     [2]*node
	length   float64
	shunting bool
	section  *station.SectionID
	merged   bool
	// bends are the nodes that the drawing adds.
	bends []*node
}

// leg is a piece as it leaves one of its ends.
type leg struct {
	*piece
	side int
}

func (l leg) back() leg   { return leg{l.piece, 1 - l.side} }
func (l leg) far() *node  { return l.ends[1-l.side] }
func (l leg) near() *node { return l.ends[l.side] }

// onward returns the leg that goes on from this one over plain track.
func (l leg) onward() (leg, bool) {
	if legs := l.far().legs; len(legs) == 2 {
		return legs[1-slices.Index(legs, l.back())], true
	}
	return leg{}, false
}

func (n *node) has(kind Kind) bool {
	return slices.ContainsFunc(n.spots, func(s Spot) bool { return s.Kind == kind })
}

type builder struct {
	*Network
	nodes  []*node
	pieces []*piece
	// ports holds, by End, its node and its place among that node's legs.
	ports []port
	// signalIDs gives, by the file's id, the project's.
	signalIDs map[string]station.SignalID
}

type port struct {
	*node
	index int
}

func (b *builder) newNode(legs int) *node {
	b.nodes = append(b.nodes, &node{legs: make([]leg, legs)})
	return b.nodes[len(b.nodes)-1]
}

func (b *builder) join(from, to port, like piece) {
	like.ends = [2]*node{from.node, to.node}
	from.legs[from.index], to.legs[to.index] = leg{&like, 0}, leg{&like, 1}
	b.pieces = append(b.pieces, &like)
}

// Build makes a project that has no errors, laid out as a schematic.
func (n *Network) Build(ctx context.Context) (projects.Imported, error) {
	if len(n.Edges) == 0 {
		return projects.Imported{}, message.New("the file has no railway track")
	}
	if len(n.Edges)+len(n.Links) > projects.MaxObjects {
		return projects.Imported{}, projects.ErrTooManyObjects
	}
	b := &builder{Network: n, ports: make([]port, 2*len(n.Edges))}
	for _, junction := range b.junctions() {
		b.resolve(junction)
	}
	inner := len(b.pieces)
	for edge := range n.Edges {
		b.cut(Begin(edge))
	}
	// The first track is drawn from left to right, so it is to be the file's first.
	b.pieces = slices.Concat(b.pieces[inner:], b.pieces[:inner])
	drawn := b.takePositions()
	if !drawn {
		b.mergePlainNodes()
		b.levelLongBranches()
	}
	b.partTwinTracks()
	b.guessRoles()
	b.findSections()
	b.name()
	if !drawn {
		b.layOut()
	}
	p := b.project()
	result := derive.Derive(ctx, p)
	if err := ctx.Err(); err != nil {
		return projects.Imported{}, err
	}
	if i := slices.IndexFunc(result.Findings, func(f station.Finding) bool { return f.Fault.IsError() }); i >= 0 {
		return projects.Imported{}, message.Compose("the track cannot be made a project: {1}", result.Findings[i].Problem)
	}
	counts := message.New("imported: {1} points, {2} diamonds, {3} derailers, {4} signals, {5} sections", message.Number(len(p.Points)),
		message.Number(len(p.Crossings)), message.Number(len(p.Derailers)), message.Number(len(p.Signals)), message.Number(len(result.Graph.Sections)))
	return projects.Imported{Project: p, Report: slices.Concat([]message.Message{counts}, n.lines(), b.compareRoutes(result.Design))}, nil
}

// cut lays an edge between its two junctions, with a node wherever something stands on it.
func (b *builder) cut(begin End) {
	edge, from, finish := b.Edge(begin), b.ports[begin], b.ports[begin.Other()]
	like, reached := piece{shunting: edge.Shunting, section: edge.Section}, 0.0
	for _, spot := range b.snapped(edge) {
		at, forward := from, !spot.Backward
		switch {
		case spot.At == reached && takes(from, spot, forward):
		case spot.At == edge.Length && takes(finish, spot, !forward):
			at, forward = finish, !forward
		default:
			next := b.newNode(2)
			like.length, reached = spot.At-reached, spot.At
			b.join(from, port{next, 0}, like)
			from = port{next, 1}
			at = from
		}
		b.put(at, spot, forward)
	}
	like.length = edge.Length - reached
	b.join(from, finish, like)
}

// takes reports whether a spot can stand on a port's node. inward says that it faces along the port's leg.
func takes(p port, spot Spot, inward bool) bool {
	if len(p.legs) == 1 {
		return spot.Kind == Joint || spot.Kind == EndMarker || spot.Kind == Signal && inward
	}
	return len(p.legs) == 2 && (spot.Kind != Derailer && spot.Kind != LevelCrossing || !p.has(spot.Kind))
}

func (b *builder) put(at port, spot Spot, inward bool) {
	at.position = cmp.Or(at.position, spot.Position)
	if spot.Kind != Signal {
		at.spots = append(at.spots, spot)
		if spot.Kind == EndMarker {
			b.Note("left out, as the buffer stop beyond ends the routes: signals {1}", spot.Label())
		}
		return
	}
	s := signal{spot, at.index}
	if !inward {
		s.toward = 1 - at.index
	}
	if slices.ContainsFunc(at.signals, func(t signal) bool { return t.toward == s.toward && (t.Role == s.Role || t.isMain() && s.isMain()) }) {
		b.Note("left out, as another of their kind stands in the same place: signals {1}", spot.Label())
		return
	}
	at.signals = append(at.signals, s)
}

func (s Spot) isMain() bool { return s.Role != station.Shunt && s.Role != station.Distant }

// snapped sorts an edge's spots, and moves each signal onto a joint close by.
func (b *builder) snapped(edge *Edge) []Spot {
	const reach = 20
	spots := slices.Clone(edge.Spots)
	var joints []float64
	for i, spot := range spots {
		if spots[i].At = min(max(spot.At, 0), edge.Length); max(-spot.At, spot.At-edge.Length) > 1 {
			b.Note("repaired: moved back to the end of their track: {1}", spot.Label())
		}
		if spot.Kind == Joint {
			joints = append(joints, spots[i].At)
		}
	}
	slices.Sort(joints)
	for i, spot := range spots {
		after, exact := slices.BinarySearch(joints, spot.At)
		if spot.Kind != Signal || exact || len(joints) == 0 || edge.Section != nil {
			continue
		}
		if after == len(joints) || after > 0 && spot.At-joints[after-1] < joints[after]-spot.At {
			after--
		}
		if max(joints[after]-spot.At, spot.At-joints[after]) <= reach {
			spots[i].At = joints[after]
			b.Note("repaired: moved by up to 20 m onto a joint: signals {1}", spot.Label())
		}
	}
	slices.SortStableFunc(spots, func(a, b Spot) int { return cmp.Compare(a.At, b.At) })
	return spots
}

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
		if kept.piece == gone.piece || gone.length > 0 && (kept.shunting != gone.shunting || !equalSections(kept.section, gone.section)) {
			return false
		}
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
		middle, last := b.newNode(2), port{to, slices.Index(to.legs, leg{p, 1})}
		p.length /= 2
		p.ends[1], middle.legs[0] = middle, leg{p, 1}
		joined[p.ends], joined[[2]*node{middle, from}] = p, p
		b.join(port{middle, 1}, last, *p)
	}
}

// guessRoles reads a main signal's role from where it stands. Coming from the line, the last
// one before any points is the home; those outside it are block signals, and all others starters.
func (b *builder) guessRoles() {
	guess := func(s *signal, role station.Role, cause message.Template) {
		if s.Role == "" {
			s.Role = role
			b.Note(cause, s.Label())
		}
	}
	for _, end := range b.nodes {
		if len(end.legs) != 1 || end.closure != OpenEnd {
			continue
		}
		var passed []*signal
		home, outside := (*signal)(nil), 0
		for l, plain := end.legs[0], true; plain; l, plain = l.onward() {
			n, before := l.near(), home
			for i := range n.signals {
				if passed = append(passed, &n.signals[i]); n.signals[i].isMain() && n.legs[n.signals[i].toward] == l {
					home = &n.signals[i]
				}
			}
			if home != before {
				outside = len(passed)
			}
		}
		if home != nil {
			guess(home, station.Home, "guessed to be home signals: {1}")
		}
		for _, s := range passed[:outside] {
			guess(s, station.Block, "guessed to be block signals: {1}")
		}
	}
	for _, n := range b.nodes {
		for i := range n.signals {
			guess(&n.signals[i], station.Starter, "guessed to be starters: {1}")
		}
	}
}
