package station

// Indices into a Graph. Those of tracks, points, crossings, derailers, signals
// and lines are also the objects' indices in the Project.
type (
	NodeIndex     int32
	TrackIndex    int32
	SectionIndex  int32
	GroupIndex    int32
	PointsIndex   int32
	CrossingIndex int32
	DerailerIndex int32
	SignalIndex   int32
	LineIndex     int32
)

// None is the index, of any kind, of no object.
const None = -1

// Step is a track taken in one direction.
type Step int32

// Forward is the step along a track from its From to its To.
func Forward(track TrackIndex) Step { return Step(track * 2) }

// Track returns the track that the step runs over.
func (s Step) Track() TrackIndex { return TrackIndex(s / 2) }

// Back is the same track taken the other way.
func (s Step) Back() Step { return s ^ 1 }

// Lie is a group of points in one position.
type Lie struct {
	Group    GroupIndex
	Position Position
}

// Opposite is the same group the other way.
func (l Lie) Opposite() Lie { return Lie{l.Group, l.Position.Opposite()} }

// Index numbers the lies of a graph densely, from 0 to twice its groups.
func (l Lie) Index() int { return int(l.Group)*2 + int(l.Position) }

// Turn is one way of going on from the end of a step.
type Turn struct {
	Onto Step
	// Lie is what the turn needs; its Group is None on plain track and diamonds.
	Lie   Lie
	Speed Speed
	// Facing is true over points taken from the toe, where the track forks. The other way they are trailing.
	Facing bool
}

// Vertex is a node with what stands on it.
type Vertex struct {
	ID NodeID
	// Out holds a step away from the node for each of its tracks. On points the
	// order is toe, normal, reverse; on a crossing, the two ends of each path.
	Out      []Step
	Points   PointsIndex
	Crossing CrossingIndex
	Derailer DerailerIndex
	Line     LineIndex
}

// Spot holds the signals that govern one step, at its start.
type Spot struct{ Main, Shunt, Distant SignalIndex }

// Section is a stretch of track in which trains are detected as one (circuito di binario, C.d.B.).
type Section struct {
	ID     SectionID
	Tracks []TrackIndex
	Berth  Berth
	Zones  []ZoneIndex
	Coded  bool
}

// Group is a set of points and derailers that move together.
type Group struct {
	ID    GroupID
	Nodes []NodeIndex
	// Hand points have no machine.
	Hand bool
}

// Graph is a project indexed for walking. A graph built from a project with
// errors leaves the faulty objects unconnected; it can be drawn, but not derived.
type Graph struct {
	Project    Project
	Parameters Parameters
	Nodes      []Vertex
	Sections   []Section
	Groups     []Group

	starts      []NodeIndex // by step
	certainties []certainty // by track
	ascending   []bool      // by step: whether the chainage grows along it
	anchors     map[NodeIndex]anchor
	spots       []Spot   // by step
	turns       [][]Turn // by step
	sections    []SectionIndex
	lengths     []Metres
	signalSteps []Step

	// posts holds the common starters and limit posts, which no Spot does.
	posts          map[post]SignalIndex
	lineTrackSteps []Step
	levelCrossings map[NodeIndex]LevelCrossingIndex

	nodeByID    map[NodeID]NodeIndex
	sectionByID map[SectionID]SectionIndex
	groupByID   map[GroupID]GroupIndex
	signalByID  map[SignalID]SignalIndex
}

// Steps is the number of steps: two for each track.
func (g *Graph) Steps() int { return len(g.starts) }

// Start is the node that a step leaves, or None for a faulty track.
func (g *Graph) Start(s Step) NodeIndex { return g.starts[s] }

// End is the node that a step reaches.
func (g *Graph) End(s Step) NodeIndex { return g.starts[s.Back()] }

// Turns lists the ways on from the end of a step, normal before reverse.
func (g *Graph) Turns(s Step) []Turn { return g.turns[s] }

// Governing returns the signals that face a movement as it starts a step.
func (g *Graph) Governing(s Step) Spot { return g.spots[s] }

// Behind returns the signals whose backs a movement meets as it ends a step.
func (g *Graph) Behind(s Step) Spot { return g.spots[s.Back()] }

// Ahead returns the signals that face a movement as it ends a step.
func (g *Graph) Ahead(s Step) Spot {
	// Signals never stand on points, so there is at most one way on.
	if turns := g.turns[s]; len(turns) == 1 {
		return g.spots[turns[0].Onto]
	}
	return Spot{None, None, None}
}

// SectionOf returns a track's section, or None where it is undetected.
func (g *Graph) SectionOf(t TrackIndex) SectionIndex { return g.sections[t] }

// SignalStep returns the step that a signal governs, or None for a faulty signal.
func (g *Graph) SignalStep(s SignalIndex) Step { return g.signalSteps[s] }

// Signal returns a signal's description.
func (g *Graph) Signal(s SignalIndex) *Signal { return &g.Project.Signals[s] }

// HasRole reports whether s is a signal, and has the role.
func (g *Graph) HasRole(s SignalIndex, role Role) bool { return s != None && g.Signal(s).Role == role }

// IsJoint reports whether the section changes at a node of two tracks.
func (g *Graph) IsJoint(n NodeIndex) bool {
	out := g.Nodes[n].Out
	return len(out) == 2 && g.SectionOf(out[0].Track()) != g.SectionOf(out[1].Track())
}

// Clearance is the distance from points or a crossing to the clearance point.
func (g *Graph) Clearance(n NodeIndex) Metres {
	switch v := g.Nodes[n]; {
	case v.Points != None:
		return Or(g.Project.Points[v.Points].Clearance, g.Parameters.Clearance)
	case v.Crossing != None:
		return Or(g.Project.Crossings[v.Crossing].Clearance, g.Parameters.Clearance)
	default:
		return 0
	}
}

// Setting spells a lie: "03 R".
func (g *Graph) Setting(l Lie) Setting { return NewSetting(g.Groups[l.Group].ID, l.Position) }

// FindLie reads a setting.
func (g *Graph) FindLie(s Setting) (Lie, bool) {
	name, position, ok := s.Split()
	group, found := g.groupByID[GroupID(name)]
	return Lie{group, position}, ok && found
}

// FindNode looks a node up by id.
func (g *Graph) FindNode(id NodeID) (NodeIndex, bool) { return find(g.nodeByID, id) }

// FindSection looks a section up by id.
func (g *Graph) FindSection(id SectionID) (SectionIndex, bool) { return find(g.sectionByID, id) }

// FindGroup looks a group of points up by id.
func (g *Graph) FindGroup(id GroupID) (GroupIndex, bool) { return find(g.groupByID, id) }

// FindSignal looks a signal up by id.
func (g *Graph) FindSignal(id SignalID) (SignalIndex, bool) { return find(g.signalByID, id) }

// stepBetween returns the step from a node to a neighbour.
func (g *Graph) stepBetween(from NodeIndex, to NodeID) (Step, bool) {
	for _, s := range g.Nodes[from].Out {
		if g.Nodes[g.End(s)].ID == to {
			return s, true
		}
	}
	return None, false
}

func find[ID ~string, Index ~int32](index map[ID]Index, id ID) (Index, bool) {
	if i, ok := index[id]; ok {
		return i, true
	}
	return None, false
}

// LevelCrossingAt returns the level crossing on a node, or None.
func (g *Graph) LevelCrossingAt(n NodeIndex) LevelCrossingIndex {
	if c, ok := g.levelCrossings[n]; ok {
		return c
	}
	return None
}

// LineTrackStep returns the step that an entry of `line_tracks` names, or None for a faulty one.
func (g *Graph) LineTrackStep(entry int) Step { return g.lineTrackSteps[entry] }

// IsWorkable reports whether a route can ask for a lie. Hand points are locked normal.
func (g *Graph) IsWorkable(lie Lie) bool {
	return lie.Group == None || lie.Position == Normal || !g.Groups[lie.Group].Hand
}
