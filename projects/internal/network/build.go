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
	// normal and reverse are the passages over those legs of points.
	normal, reverse Link
	// twin is the points that these move with.
	twin *node
	// group is empty for points that move alone.
	group station.GroupID
	// name is that of the points, the crossing or the line end.
	name string
}

type signal struct{ Spot }

// piece is a track of the project to be.
type piece struct {
	ends      [2]*node
	length    float64
	shunting  bool
	section   *station.SectionID
	merged    bool
	assumed   bool
	lineSpeed float64
	// barred tells, for each end, that no route may run from it along the piece.
	barred [2]bool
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
	// entries and exits hold the ids at which the file's routes begin and end.
	entries, exits map[string]bool
	// longNames keeps the names that were shortened.
	longNames []station.Remark
}

// port is a node's leg, by its index.
type port struct {
	*node
	index int
}

func (b *builder) newNode(legs int) *node {
	b.nodes = append(b.nodes, &node{legs: make([]leg, legs)})
	return b.nodes[len(b.nodes)-1]
}

// join lays a piece between two ports. It takes its length, section and other values from like.
func (b *builder) join(from, to port, like piece) {
	like.ends = [2]*node{from.node, to.node}
	from.legs[from.index], to.legs[to.index] = leg{&like, 0}, leg{&like, 1}
	b.pieces = append(b.pieces, &like)
}

// split puts a node some way along a piece, and returns the new piece beyond it.
func (b *builder) split(p *piece, at float64) *piece {
	middle, to, rest := b.newNode(2), p.ends[1], *p
	last := port{to, slices.Index(to.legs, leg{p, 1})}
	p.length, rest.length = at, p.length-at
	p.ends[1], middle.legs[0] = middle, leg{p, 1}
	b.join(port{middle, 1}, last, rest)
	return middle.legs[1].piece
}

// Build makes a project that has no errors, laid out as a schematic.
func (n *Network) Build(ctx context.Context) (projects.Imported, error) {
	if len(n.Edges) == 0 {
		return projects.Imported{}, message.New("the file has no railway track")
	}
	if len(n.Edges)+len(n.Links) > projects.MaxObjects {
		return projects.Imported{}, projects.ErrTooManyObjects
	}
	n.Name = cmp.Or(n.Name, "?")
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
	b.settleEndMarkers()
	b.findSections()
	b.name()
	b.findPlaces()
	b.findCommonStarters()
	b.group()
	b.noteDefaults()
	if !drawn {
		b.layOut()
	}
	p := b.project()
	result := derive.OnDemand(ctx, p)
	if result.Design != nil && b.chooseRoutes(&p, result.Design) {
		result = derive.OnDemand(ctx, p)
	}
	if err := ctx.Err(); err != nil {
		return projects.Imported{}, err
	}
	if i := slices.IndexFunc(result.Findings, func(f station.Finding) bool { return f.Fault.IsError() }); i >= 0 {
		return projects.Imported{}, message.Compose("the track cannot be made a project: {1}", result.Findings[i].Problem)
	}
	counts := message.New("imported: {1} points, {2} {2|diamond|diamonds}, {3} {3|derailer|derailers}, {4} {4|signal|signals}, {5} {5|section|sections}", message.Number(len(p.Points)),
		message.Number(len(p.Crossings)), message.Number(len(p.Derailers)), message.Number(len(p.Signals)), message.Number(len(result.Graph.Sections)))
	imported := projects.Imported{Project: p, Counts: []message.Message{counts}}
	imported.Add(b.locatedTopics(p, result.Graph)...)
	b.compareRoutes(result.Design, &imported)
	return imported, nil
}
