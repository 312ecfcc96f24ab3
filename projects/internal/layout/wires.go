package layout

import (
	"cmp"
	"slices"

	"itinera/interlocking/station"
)

// The two sides of a junction, and the two ends of a wire.
const left, right = 0, 1

// junction is points, a diamond, an end of track, or the tip at which a run turns back.
type junction struct {
	// node is None for a tip, and for the end of a leg too many.
	node   station.NodeIndex
	isLine bool
	// legs are in the order of station.Vertex.Out, and wires holds them by side: once swept, the upper first.
	legs  []*wire
	wires [2][]*wire
	// branchAbove says whether the last leg lies above the other one on its side.
	branchAbove bool
	// level is the wire on whose level the junction lies. A tip has none, nor has the diamond of a scissors.
	level *wire
	// tucked keeps the sidings that fan out from one leg within the length of the other.
	tucked bool
	// index is its place from left to right.
	index, x, y int
}

func (j *junction) place() station.Point { return station.Point{X: float64(j.x), Y: float64(j.y)} }

func (j *junction) isPoints() bool  { return len(j.legs) == 3 }
func (j *junction) isDiamond() bool { return len(j.legs) == 4 }

// sideOf returns the side on which one of its wires leaves.
func (j *junction) sideOf(w *wire) int {
	if w.ends[left] == j {
		return right
	}
	return left
}

// wire is track that runs from left to right: at 45° to its level, along that, and at 45° to its other end.
type wire struct {
	run  *run
	ends [2]*junction
	// rank is its place from top to bottom.
	rank, y int
	// clearance is how far other tracks keep from its level. It is less than levelGap for a bare connection.
	clearance int
}

func (w *wire) far(from *junction) *junction { return w.ends[from.sideOf(w)] }

// port is a leg of a junction.
type port struct {
	*junction
	leg int
}

// run is the plain track between two junctions. It is one wire, or more if it must turn back.
type run struct {
	steps  []station.Step
	ports  [2]port
	metres station.Metres
	wires  []*wire
	room
}

// piece is a connected part of the graph.
type piece struct {
	junctions []*junction
	runs      []*run
	wires     []*wire
}

// pieces cuts a graph into its connected parts, with their wires.
func pieces(g *station.Graph) (all []*piece) {
	junctions, walked := make([]*junction, len(g.Nodes)), make([]bool, len(g.Project.Tracks))
	for _, onRing := range []bool{false, true} {
		for n, node := range g.Nodes {
			if junctions[n] != nil || (len(node.Out) == 2) != onRing || onRing && walked[node.Out[0].Track()] {
				continue
			}
			p := &piece{}
			p.gather(g, station.NodeIndex(n), junctions, walked)
			p.wire(p.orient())
			all = append(all, p)
		}
	}
	return all
}

func (p *piece) add(node station.NodeIndex, legs int) *junction {
	p.junctions = append(p.junctions, &junction{node: node, legs: make([]*wire, legs), index: len(p.junctions)})
	return p.junctions[len(p.junctions)-1]
}

// gather finds the junctions and runs that track joins to a node.
func (p *piece) gather(g *station.Graph, first station.NodeIndex, junctions []*junction, walked []bool) {
	const mostLegs = 4
	var pending []station.NodeIndex
	reach := func(n station.NodeIndex) {
		if junctions[n] == nil {
			junctions[n], pending = p.add(n, min(len(g.Nodes[n].Out), mostLegs)), append(pending, n)
			junctions[n].isLine = g.Nodes[n].Line != station.None
		}
	}
	portOf := func(s station.Step) port {
		reach(g.Start(s))
		if leg := slices.Index(g.Nodes[g.Start(s)].Out, s); leg < mostLegs {
			return port{junctions[g.Start(s)], leg}
		}
		return port{p.add(station.None, 1), 0}
	}
	for reach(first); len(pending) > 0; pending = pending[1:] {
		for _, step := range g.Nodes[pending[0]].Out {
			if walked[step.Track()] {
				continue
			}
			r := &run{}
			for {
				r.steps, r.metres, walked[step.Track()] = append(r.steps, step), r.metres+g.Length(step.Track()), true
				out := g.Nodes[g.End(step)].Out
				if len(out) != 2 || g.End(step) == first {
					break
				}
				step = out[1-slices.Index(out, step.Back())]
			}
			r.ports = [2]port{portOf(r.steps[0]), portOf(step.Back())}
			p.runs = append(p.runs, r)
		}
	}
}

// path numbers the part of a junction that can be mirrored by itself: all of it or, in a diamond, the port's path.
func (at port) path() int {
	if at.isDiamond() {
		return 2*at.index + at.leg/2
	}
	return 2 * at.index
}

// side is that on which the leg leaves, if its path is not turned.
func (at port) side() int {
	if at.isDiamond() {
		return at.leg % 2
	}
	return min(at.leg, 1)
}

// orient returns the side on which each port leaves. Short runs are settled first, so that where one must turn back, it is a long one.
func (p *piece) orient() func(port) int {
	paths := newForest(2 * len(p.junctions))
	for _, r := range slices.SortedStableFunc(slices.Values(p.runs), func(a, b *run) int { return cmp.Compare(a.metres, b.metres) }) {
		paths.join(r.ports[0].path(), r.ports[1].path(), 1^r.ports[0].side()^r.ports[1].side())
	}
	for i := range p.junctions {
		paths.join(2*i, 2*i+1, 0)
	}
	turned := 0
	side := func(at port) int {
		_, parity := paths.find(at.path())
		return at.side() ^ parity ^ turned
	}
	if len(p.runs) > 0 {
		// The first track is drawn from left to right.
		first := slices.MinFunc(p.runs, func(a, b *run) int { return cmp.Compare(slices.Min(a.steps), slices.Min(b.steps)) })
		step := slices.Min(first.steps)
		if (side(first.ports[0]) == right) != (step == station.Forward(step.Track())) {
			turned = 1
		}
	}
	return side
}

// wire makes each run's wires. One whose ends leave the same way turns at a tip; one that closes a ring, at two.
func (p *piece) wire(side func(port) int) {
	wraps := p.ringClosers(side)
	for _, r := range p.runs {
		from, to, heading := r.ports[0], r.ports[1], side(r.ports[0])
		stops := []port{from}
		if wraps[r] {
			stops = append(stops, port{p.add(station.None, 2), 0})
		}
		if wraps[r] || heading == side(to) {
			stops = append(stops, port{p.add(station.None, 2), 0})
		}
		for _, next := range append(stops[1:], to) {
			w := &wire{run: r, clearance: levelGap}
			w.ends[heading], w.ends[1-heading] = next.junction, from.junction
			from.legs[from.leg], next.legs[next.leg] = w, w
			from.wires[heading], next.wires[1-heading] = append(from.wires[heading], w), append(next.wires[1-heading], w)
			r.wires, p.wires = append(r.wires, w), append(p.wires, w)
			from, heading = port{next.junction, 1}, 1-heading
		}
	}
	p.sortByWires()
}

// ringClosers picks runs without which none leads back to where it began.
func (p *piece) ringClosers(side func(port) int) map[*run]bool {
	leaving := make([][]*run, len(p.junctions))
	for _, r := range p.runs {
		if heading := side(r.ports[0]); heading != side(r.ports[1]) {
			start := r.ports[1-heading].index
			leaving[start] = append(leaving[start], r)
		}
	}
	const open, done = 1, 2
	closers, state := map[*run]bool{}, make([]uint8, len(p.junctions))
	var visit func(i int)
	visit = func(i int) {
		state[i] = open
		for _, r := range leaving[i] {
			if next := r.ports[side(r.ports[0])].index; state[next] == open {
				closers[r] = true
			} else if state[next] == 0 {
				visit(next)
			}
		}
		state[i] = done
	}
	for i := range state {
		if state[i] == 0 {
			visit(i)
		}
	}
	return closers
}

// sortByWires puts each junction after those that its wires come from.
func (p *piece) sortByWires() {
	var order []*junction
	arrived := make([]int, len(p.junctions))
	for _, j := range p.junctions {
		if len(j.wires[left]) == 0 {
			order = append(order, j)
		}
	}
	for i := 0; i < len(order); i++ {
		for _, w := range order[i].wires[right] {
			next := w.ends[right]
			if arrived[next.index]++; arrived[next.index] == len(next.wires[left]) {
				order = append(order, next)
			}
		}
	}
	p.setOrder(order)
}

func (p *piece) setOrder(order []*junction) {
	p.junctions = order
	for i, j := range order {
		j.index = i
	}
}

// forest is a union-find. A member's parity is 1 if it is mirrored against the root of its set.
type forest struct{ parent, parity []int }

func newForest(size int) forest {
	f := forest{make([]int, size), make([]int, size)}
	for i := range size {
		f.parent[i] = i
	}
	return f
}

func (f forest) find(i int) (root, parity int) {
	if f.parent[i] != i {
		root, parity = f.find(f.parent[i])
		f.parent[i], f.parity[i] = root, f.parity[i]^parity
	}
	return f.parent[i], f.parity[i]
}

// join does nothing if the two are in one set already.
func (f forest) join(a, b, parity int) {
	rootA, parityA := f.find(a)
	if rootB, parityB := f.find(b); rootA != rootB {
		f.parent[rootB], f.parity[rootB] = rootA, parityA^parityB^parity
	}
}
