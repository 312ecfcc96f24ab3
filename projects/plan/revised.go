package plan

import (
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// Works is what was done between two states of a project.
type Works struct {
	Old, New derive.Result
	// Added holds objects of the new project, and Removed those of the old one.
	Added, Removed map[station.Ref]bool
	// Formerly holds the old names of the labels that were only renumbered.
	Formerly map[LabelID]string
}

// DrawWorks draws the new project as Italian drawings mark a change: new work in red, and removed
// work in yellow. The two share one sheet's room, so neither is printed over the other.
func DrawWorks(w Works) *List {
	shared := &room{}
	now, old := newPlan(w.New.Graph, Schematic, OutfitsOf(w.New.Design), shared), newPlan(w.Old.Graph, Schematic, OutfitsOf(w.Old.Design), shared)
	if old.only = w.Removed; old.only == nil {
		old.only = map[station.Ref]bool{}
	}
	old.alignWith(now)
	now.drawGround()
	old.stepAside(now)
	old.drawGround()
	now.drawSignals()
	old.drawSignals()
	now.drawLabels()
	old.drawLabels()
	for _, l := range slices.Clone(now.Labels) {
		if name, ok := w.Formerly[l.LabelID]; ok {
			centre, half := l.Box.Centre(), l.Box.Size().Times(0.5)
			spots := append(around(centre, Point{Y: 1}, half.Y+2*breathing), around(centre, Point{X: 1}, half.X+2*breathing)[0])
			now.place(label{anchor: centre, spots: spots}.showing(formerName(name)...))
		}
	}
	now.drawChainageBand()
	var marked List
	for _, shape := range old.finish() {
		shape.Ink, shape.Owner = InkRemoved, station.Ref{}
		marked.Add(shape)
	}
	for _, shape := range now.finish() {
		if w.Added[shape.Owner] && shape.Ink != InkZone && shape.Ink != InkPlatform {
			shape.Ink = InkAdded
		}
		marked.Add(shape)
	}
	return &marked
}

func formerName(name string) []Shape {
	return as(SymbolFormerName, Label(InkFaint, Point{}, TinySize, "ex "+name))
}

// alignWith moves each node to where a later plan has it. One that is gone moves as its nearest survivor did.
func (p *Plan) alignWith(later *Plan) {
	shifts, known := make([]Point, len(p.Nodes)), make([]bool, len(p.Nodes))
	var todo []station.NodeIndex
	for n, node := range p.Graph.Nodes {
		if same, ok := later.Graph.FindNode(node.ID); ok && !p.isDemolished(node) {
			shifts[n], known[n], todo = later.Nodes[same].Sub(p.Nodes[n]), true, append(todo, station.NodeIndex(n))
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		for _, step := range p.Graph.Nodes[todo[0]].Out {
			if next := p.Graph.End(step); !known[next] {
				shifts[next], known[next], todo = shifts[todo[0]], true, append(todo, next)
			}
		}
	}
	for n, shift := range shifts {
		p.Nodes[n] = p.Nodes[n].Add(shift)
	}
}

// isDemolished reports whether a node's points, or all its tracks, were removed. A later node of its name is then another one.
func (p *Plan) isDemolished(node station.Vertex) bool {
	stays := func(step station.Step) bool { return !p.only[ref(station.KindTrack, step.Track())] }
	return p.only[ref(station.KindPoints, node.Points)] || !slices.ContainsFunc(node.Out, stays)
}

// stepAside moves removed track, and what stood on it, a little down wherever the later plan has its own in that very place.
func (p *Plan) stepAside(later *Plan) {
	const aside = 0.9
	moved := make([]bool, len(p.Nodes))
	for _, t := range p.drawnTracks() {
		step := station.Forward(t)
		covered := func(fraction float64) bool { return len(later.TracksAt(p.PointAlong(step, fraction), Thin)) > 0 }
		if covered(0.5) && (covered(0.3) || covered(0.7)) {
			moved[p.Graph.Start(step)], moved[p.Graph.End(step)] = true, true
		}
	}
	for n, at := range p.Nodes {
		if moved[n] || p.hasSymbolShown(station.NodeIndex(n)) && len(later.room.taken.Within(Enclose(at).Grow(2*Thin))) > 0 {
			p.Nodes[n].Y -= aside
		}
	}
}

func (p *Plan) hasSymbolShown(n station.NodeIndex) bool {
	node := p.Graph.Nodes[n]
	return p.only[p.NodeRef(n)] || p.only[ref(station.KindPoints, node.Points)] || p.only[ref(station.KindDerailer, node.Derailer)]
}
