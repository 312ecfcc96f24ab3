package editor

import (
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// draft is a project in the middle of an edit. It owns its lists, so it may change them.
type draft struct {
	station.Project
	original station.Project
	// entry holds each node's index in Nodes.
	entry map[station.NodeID]int
	// at holds the tracks that meet at each node: one at an end, three at points, four at a diamond.
	at map[station.NodeID][]int
	// touched holds the nodes whose junction and sections must be worked out again.
	touched map[station.NodeID]bool
	// serial counts the placeholders given out.
	serial int
}

// ownCopy returns a draft that is fit for renaming, but not for drawing.
func ownCopy(p station.Project) *draft {
	original := p
	p.Stations, p.LineTracks, p.LevelCrossings = slices.Clone(p.Stations), slices.Clone(p.LineTracks), slices.Clone(p.LevelCrossings)
	p.Zones, p.Keys, p.Regimes, p.Adjacent = slices.Clone(p.Zones), slices.Clone(p.Keys), slices.Clone(p.Regimes), slices.Clone(p.Adjacent)
	p.Nodes, p.Tracks, p.Points = slices.Clone(p.Nodes), slices.Clone(p.Tracks), slices.Clone(p.Points)
	p.Crossings, p.Derailers, p.Signals = slices.Clone(p.Crossings), slices.Clone(p.Derailers), slices.Clone(p.Signals)
	p.Lines, p.Berths, p.Marks = slices.Clone(p.Lines), slices.Clone(p.Berths), slices.Clone(p.Marks)
	p.Overrides, p.AspectRows = slices.Clone(p.Overrides), slices.Clone(p.AspectRows)
	p.PreferredPaths, p.Alternatives, p.Suppressed = slices.Clone(p.PreferredPaths), slices.Clone(p.Alternatives), slices.Clone(p.Suppressed)
	p.Reviews, p.Remarks, p.Notes = slices.Clone(p.Reviews), slices.Clone(p.Remarks), slices.Clone(p.Notes)
	for i := range p.Crossings {
		p.Crossings[i].Paths = cloneNested(p.Crossings[i].Paths)
	}
	d := &draft{Project: p, original: original, touched: map[station.NodeID]bool{}}
	d.reindex()
	return d
}

func cloneNested[T any](lists [][]T) [][]T {
	lists = slices.Clone(lists)
	for i := range lists {
		lists[i] = slices.Clone(lists[i])
	}
	return lists
}

// newDraft returns a draft in which every node has a position and every joint is
// marked. Objects keep their indices.
func newDraft(p station.Project) *draft {
	d := ownCopy(p)
	for id := range d.at {
		if i, listed := d.entry[id]; !listed || d.Nodes[i].At == nil {
			d.fixLayout()
			break
		}
	}
	for i, node := range d.Nodes {
		if tracks := d.at[node.ID]; len(tracks) == 2 && d.Tracks[tracks[0]].Section != d.Tracks[tracks[1]].Section {
			d.Nodes[i].Joint = true
		}
	}
	return d
}

// fixLayout writes the automatic layout into the project, its bends as nodes.
func (d *draft) fixLayout() {
	g, _ := station.NewGraph(d.Project) // A project with errors is laid out too.
	layout := plan.LayOut(g)
	for n, node := range g.Nodes {
		if _, listed := d.entry[node.ID]; !listed {
			d.entry[node.ID], d.Nodes = len(d.Nodes), append(d.Nodes, station.Node{ID: node.ID})
		}
		d.moveNode(node.ID, layout.Nodes[n])
	}
	for t := range g.Project.Tracks {
		bends := layout.Bends[station.TrackIndex(t)]
		for i, bend := range slices.Backward(bends) {
			d.splitAt(t, bend, float64(i+1)/float64(i+2))
		}
	}
	clear(d.touched)
}

// isWhole reports whether a track has two different ends. One in a file with errors may not.
func isWhole(t station.Track) bool { return t.From != "" && t.To != "" && t.From != t.To }

func (d *draft) reindex() {
	d.entry, d.at = make(map[station.NodeID]int, len(d.Nodes)), make(map[station.NodeID][]int, len(d.Nodes))
	for i, node := range d.Nodes {
		d.entry[node.ID] = i
	}
	for i, t := range d.Tracks {
		if isWhole(t) {
			d.at[t.From], d.at[t.To] = append(d.at[t.From], i), append(d.at[t.To], i)
		}
	}
}

// node returns a node's entry, or a blank one if it has none.
func (d *draft) node(id station.NodeID) *station.Node {
	if i, ok := d.entry[id]; ok {
		return &d.Nodes[i]
	}
	return &station.Node{}
}

func (d *draft) place(id station.NodeID) plan.Point {
	return plan.Point(station.Or(d.node(id).At, station.Point{}))
}

func (d *draft) moveNode(id station.NodeID, to plan.Point) {
	d.node(id).At = new(station.Point(tidy(to)))
}

// other returns the end of a track that is not the given one.
func (d *draft) other(track int, end station.NodeID) station.NodeID {
	if d.Tracks[track].From == end {
		return d.Tracks[track].To
	}
	return d.Tracks[track].From
}

func (d *draft) neighbours(id station.NodeID) []station.NodeID {
	ids := make([]station.NodeID, len(d.at[id]))
	for i, track := range d.at[id] {
		ids[i] = d.other(track, id)
	}
	return ids
}

// between returns the track that joins two nodes, or -1.
func (d *draft) between(a, b station.NodeID) int {
	if i := slices.Index(d.neighbours(a), b); i >= 0 {
		return d.at[a][i]
	}
	return -1
}

func (d *draft) direction(from, to station.NodeID) plan.Point {
	return d.place(to).Sub(d.place(from)).Unit()
}

// placeholder returns an id that nothing has, for numbering to replace.
func (d *draft) placeholder() string {
	d.serial++
	return "\x00" + strconv.Itoa(d.serial)
}

func isPlaceholder(id string) bool { return strings.HasPrefix(id, "\x00") }

func (d *draft) addNode(at plan.Point) station.NodeID {
	for n := len(d.Nodes) + 1; ; n++ {
		id := station.NodeID("n" + strconv.Itoa(n))
		if _, taken := d.entry[id]; !taken && d.at[id] == nil {
			d.entry[id], d.Nodes, d.touched[id] = len(d.Nodes), append(d.Nodes, station.Node{ID: id}), true
			d.moveNode(id, at)
			return id
		}
	}
}

func (d *draft) addTrack(t station.Track) int {
	i := len(d.Tracks)
	d.Tracks, d.at[t.From], d.at[t.To] = append(d.Tracks, t), append(d.at[t.From], i), append(d.at[t.To], i)
	return i
}

// repoint replaces a neighbour in the legs of the points, crossing, signals or line track on a node.
func (d *draft) repoint(node, old, replacement station.NodeID) {
	d.forEachLeg(func(at station.NodeID, neighbour *station.NodeID) {
		if at == node && *neighbour == old {
			*neighbour = replacement
		}
	})
}

func (d *draft) forEachLeg(visit func(at station.NodeID, neighbour *station.NodeID)) {
	for i := range d.Points {
		p := &d.Points[i]
		visit(p.Node, &p.Toe)
		visit(p.Node, &p.Normal)
		visit(p.Node, &p.Reverse)
	}
	for _, c := range d.Crossings {
		for _, path := range c.Paths {
			for i := range path {
				visit(c.Node, &path[i])
			}
		}
	}
	for i := range d.Signals {
		visit(d.Signals[i].Node, &d.Signals[i].Toward)
	}
	for i := range d.LineTracks {
		visit(d.LineTracks[i].Node, &d.LineTracks[i].Toward)
	}
}

// finish works out all that follows from the drawing, and returns the project.
func (d *draft) finish() station.Project {
	d.inferJunctions()
	d.dissolveIdleNodes()
	d.resolveSections()
	d.pruneEquipment()
	d.recogniseRedrawn()
	d.pruneLabels()
	d.numberAutomatic()
	d.unmarkImpliedJoints()
	return d.Project
}

func (d *draft) unmarkImpliedJoints() {
	for i, node := range d.Nodes {
		// A change of section says "joint" by itself.
		if tracks := d.at[node.ID]; len(tracks) != 2 || d.Tracks[tracks[0]].Section != d.Tracks[tracks[1]].Section {
			d.Nodes[i].Joint = false
		}
	}
}

// Edit is a change to a project. On an error the project stays as it was.
type Edit func(station.Project) (station.Project, error)

// drafted makes an Edit of a change to a draft.
func drafted(change func(d *draft) error) Edit {
	return func(p station.Project) (station.Project, error) {
		d := newDraft(p)
		if err := change(d); err != nil {
			return p, err
		}
		return d.finish(), nil
	}
}

// reattach moves the end of a neighbour's track from one node to another.
func (d *draft) moveTrackEnd(neighbour, from, to station.NodeID) {
	t := d.between(from, neighbour)
	if track := &d.Tracks[t]; track.From == from {
		track.From = to
	} else {
		track.To = to
	}
	d.at[from], d.at[to] = slices.DeleteFunc(d.at[from], func(i int) bool { return i == t }), append(d.at[to], t)
	d.repoint(neighbour, from, to)
	d.touched[from], d.touched[to] = true, true
}
