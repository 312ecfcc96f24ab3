package station

import (
	"maps"
	"slices"

	"itinera/interlocking/message"
)

// NewGraph indexes a project, and lists all that is wrong with its layout.
func NewGraph(p Project) (*Graph, []Finding) {
	b := &builder{
		Graph: &Graph{
			Project:     p,
			Parameters:  p.Parameters(),
			nodeByID:    make(map[NodeID]NodeIndex, len(p.Tracks)+1),
			sectionByID: map[SectionID]SectionIndex{},
			groupByID:   make(map[GroupID]GroupIndex, len(p.Points)),
			signalByID:  make(map[SignalID]SignalIndex, len(p.Signals)),
			Nodes:       make([]Vertex, 0, len(p.Tracks)+1),
		},
		claimed: make(map[NodeIndex]Ref, len(p.Points)),
	}
	b.checkFields()
	b.checkIDs()
	b.checkRunningFigures()
	b.addTracks()
	b.addPoints()
	b.addCrossings()
	b.addDerailers()
	b.connectPlainNodes()
	b.addLines()
	b.addSignals()
	b.addBerths()
	b.addEquipment()
	b.measureTracks()
	b.checkTitle()
	return b.Graph, b.findings
}

type builder struct {
	*Graph
	findings []Finding
	// claimed holds the points, crossing, derailer or line that stands on a node.
	claimed     map[NodeIndex]Ref
	suggestions int
}

func (b *builder) report(fault Fault, object Ref, key string, problem, remedy message.Message) {
	b.findings = append(b.findings, Finding{Fault: fault, Object: object, Key: key, Problem: problem, Remedy: remedy})
}

// suggest looks for a near name. Each search reads every id, so a file with
// thousands of bad references gets suggestions for the first ones only.
func suggest[ID ~string, Value comparable](b *builder, typed ID, known map[ID]Value, fallback message.Message) message.Message {
	const mostSuggestions = 50
	if b.suggestions++; b.suggestions > mostSuggestions {
		return fallback
	}
	var words []string
	for _, id := range slices.Sorted(maps.Keys(known)) {
		words = append(words, string(id))
	}
	return message.Suggest(string(typed), words, fallback)
}

func (b *builder) addTracks() {
	tracks := b.Project.Tracks
	b.starts = slices.Repeat([]NodeIndex{None}, 2*len(tracks))
	b.spots = slices.Repeat([]Spot{{None, None, None}}, 2*len(tracks))
	b.turns = make([][]Turn, 2*len(tracks))
	b.sections = slices.Repeat([]SectionIndex{None}, len(tracks))
	joined := make(map[[2]NodeIndex]bool, len(tracks))
	for i, track := range tracks {
		if track.From == "" || track.To == "" {
			continue
		}
		from, to := b.node(track.From), b.node(track.To)
		pair := [2]NodeIndex{min(from, to), max(from, to)}
		switch {
		case from == to:
			b.report(BadTrack, Ref{KindTrack, i}, "to",
				message.New("it joins a node to itself"), message.New("name two different nodes"))
		case joined[pair]:
			b.report(BadTrack, Ref{KindTrack, i}, "",
				message.New("another track already joins these nodes"), message.New("remove it, or put a node in its middle"))
		default:
			joined[pair] = true
			b.connect(TrackIndex(i), from, to)
		}
	}
	b.checkNodesAreUsed()
}

func (b *builder) node(id NodeID) NodeIndex {
	n, known := b.nodeByID[id]
	if !known {
		n = NodeIndex(len(b.Nodes))
		b.nodeByID[id] = n
		b.Nodes = append(b.Nodes, Vertex{ID: id, Out: make([]Step, 0, 4), Points: None, Crossing: None, Derailer: None, Line: None})
	}
	return n
}

func (b *builder) connect(t TrackIndex, from, to NodeIndex) {
	step := Forward(t)
	b.starts[step], b.starts[step.Back()] = from, to
	b.Nodes[from].Out = append(b.Nodes[from].Out, step)
	b.Nodes[to].Out = append(b.Nodes[to].Out, step.Back())
	id := b.Project.Tracks[t].Section
	if id == "" {
		return
	}
	s, known := b.sectionByID[id]
	if !known {
		s = SectionIndex(len(b.Sections))
		b.sectionByID[id] = s
		b.Sections = append(b.Sections, Section{ID: id})
	}
	b.sections[t] = s
	b.Sections[s].Tracks = append(b.Sections[s].Tracks, t)
}

func (b *builder) checkNodesAreUsed() {
	for i, node := range b.Project.Nodes {
		if _, used := b.nodeByID[node.ID]; !used && node.ID != "" {
			b.report(UnusedNode, Ref{KindNode, i}, "id", message.New("no track names this node"),
				suggest(b, node.ID, b.nodeByID, message.New("remove it, or lay a track to it")))
		}
	}
}

// locate finds the node that an object names.
func (b *builder) locate(object Ref, id NodeID) (NodeIndex, bool) {
	n, ok := b.nodeByID[id]
	if !ok && id != "" {
		b.report(UnknownReference, object, "node", message.Either(message.New(`no track names the node "{1}"`, string(id)), message.New("it stands on no track")),
			message.Either(suggest(b, id, b.nodeByID, message.New("name a node of the tracks")), message.New("remove it, or lay a track to it")))
	}
	return n, ok
}

// claim puts an object on a node, which must be free and have so many tracks.
func (b *builder) claim(object Ref, id NodeID, tracks int) (NodeIndex, bool) {
	n, ok := b.locate(object, id)
	if !ok {
		return None, false
	}
	if other, taken := b.claimed[n]; taken {
		b.report(WrongNode, object, "node",
			message.Either(message.Compose(`node "{1}" already has {2}`, message.Literal(string(id)), b.Project.Describe(other)),
				message.Compose("it stands on the same spot as {1}", b.Project.Describe(other))),
			message.New("move or remove one of the two"))
		return None, false
	}
	if has := len(b.Nodes[n].Out); has != tracks {
		b.report(WrongNode, object, "node",
			message.Either(message.New(`the tracks at node "{1}" number {2}, not {3}`, string(id), message.Number(has), message.Number(tracks)),
				message.New("the tracks that meet there number {1}, not {2}", message.Number(has), message.Number(tracks))),
			message.New("name another node, or mend its tracks"))
		return None, false
	}
	b.claimed[n] = object
	return n, true
}

// neighbour finds the step from a node to the neighbour that a field names.
func (b *builder) neighbour(object Ref, key string, what message.Message, n NodeIndex, id NodeID) (Step, bool) {
	step, ok := b.stepBetween(n, id)
	if !ok && id != "" {
		var names []string
		var list []message.Message
		for _, out := range b.Nodes[n].Out {
			names = append(names, string(b.Nodes[b.End(out)].ID))
			list = append(list, message.Literal(`"`+names[len(names)-1]+`"`))
		}
		b.report(UnknownReference, object, key,
			message.Either(message.Compose(`{1} "{2}" is not next to node "{3}"`, what, message.Literal(string(id)), message.Literal(string(b.Nodes[n].ID))),
				message.New("it points along a track that does not start there")),
			message.Either(message.Suggest(string(id), names, message.Compose("its neighbours are {1}", message.Join(", ", list...))),
				message.New("correct it under Advanced, or draw it again")))
	}
	return step, ok
}

func (b *builder) addLines() {
	for i, line := range b.Project.Lines {
		if n, ok := b.claim(Ref{KindLine, i}, line.Node, 1); ok {
			b.Nodes[n].Line = LineIndex(i)
		}
	}
}

func (b *builder) section(object Ref, key string, id SectionID) (SectionIndex, bool) {
	s, ok := b.sectionByID[id]
	if !ok && id != "" {
		b.report(UnknownReference, object, key, message.New(`no track lies in section "{1}"`, string(id)),
			suggest(b, id, b.sectionByID, message.New("name a section of the tracks")))
	}
	return s, ok
}

func (b *builder) addBerths() {
	for i, berth := range b.Project.Berths {
		if s, ok := b.section(Ref{KindBerth, i}, "section", berth.Section); ok {
			b.Sections[s].Berth = berth
		}
	}
}
