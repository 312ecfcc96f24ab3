package editor

import (
	"math"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// AssemblyKind is a figure of track that a designer takes for one object.
type AssemblyKind uint8

// The kinds of assembly. A Loop is also a berth between two ladders.
const (
	Crossover AssemblyKind = iota
	Scissors
	Slip
	Loop
)

// Assembly is a crossover, a slip or a loop. The file has no such object: it is recognised
// by its shape, so one that was drawn by hand or imported is one too.
type Assembly struct {
	Kind AssemblyKind
	// Objects lists its points, its own tracks and what stands on those. As a selection, it moves and is deleted whole.
	Objects []station.Ref
	// along is the way that it can slide. It is zero if its points lie on tracks that are not parallel.
	along plan.Point
}

// Name says what kind of assembly it is.
func (a Assembly) Name() message.Message {
	return message.New([]message.Template{"Crossover", "Scissors", "Double slip", "Loop"}[a.Kind])
}

// CanSlide is false for a berth between two ladders, and whatever else joins tracks that are not parallel.
func (a Assembly) CanSlide() bool { return a.along != plan.Point{} }

// Constrain returns the part of a displacement that keeps the assembly on its tracks.
func (a Assembly) Constrain(by plan.Point) plan.Point { return tidy(a.along.Times(by.Dot(a.along))) }

// AssemblyOf returns the assembly that points, a diamond, a joint or a track belong to.
func AssemblyOf(p station.Project, part station.Ref) (Assembly, bool) {
	d := newDraft(p)
	if len(d.Tracks) != len(p.Tracks) {
		// The project's own tracks lack the bends that give it its shape.
		return Assembly{}, false
	}
	return d.assemblyOf(part)
}

// SelectedAssembly returns the assembly that a selection is, whole and with nothing else.
func SelectedAssembly(p station.Project, selection []station.Ref) (Assembly, bool) {
	if len(selection) < 2 {
		return Assembly{}, false
	}
	return newDraft(p).selectedAssembly(selection)
}

func (d *draft) selectedAssembly(selection []station.Ref) (Assembly, bool) {
	if len(selection) < 2 {
		return Assembly{}, false
	}
	part := selection[max(0, slices.IndexFunc(selection, func(r station.Ref) bool { return r.Kind == station.KindTrack }))]
	a, ok := d.assemblyOf(part)
	return a, ok && slices.Equal(a.Objects, selection)
}

func (d *draft) assemblyOf(part station.Ref) (Assembly, bool) {
	var r run
	switch part.Kind {
	case station.KindPoints:
		id := d.Points[part.Index].Node
		branch, _, ok := d.branchAt(id)
		if !ok {
			return Assembly{}, false
		}
		if slip, ok := d.slipAt(id); ok {
			return slip, true
		}
		r = d.runFrom(id, branch)
	case station.KindCrossing:
		return d.scissorsAt(d.Crossings[part.Index].Node)
	case station.KindNode:
		tracks := d.at[d.Nodes[part.Index].ID]
		if len(tracks) != 2 {
			return Assembly{}, false
		}
		return d.assemblyOf(station.Ref{Kind: station.KindTrack, Index: tracks[0]})
	case station.KindTrack:
		if !isWhole(d.Tracks[part.Index]) {
			return Assembly{}, false
		}
		r = d.runThrough(part.Index)
	default:
		return Assembly{}, false
	}
	for _, end := range []station.NodeID{r.near, r.far} {
		for _, recognise := range []func(station.NodeID) (Assembly, bool){d.scissorsAt, d.slipAt} {
			if a, ok := recognise(end); ok && slices.Contains(a.Objects, station.Ref{Kind: station.KindTrack, Index: r.tracks[0]}) {
				return a, true
			}
		}
	}
	switch ends := []station.NodeID{r.near, r.far}; {
	case d.isLoop(r):
		return d.assemble(Loop, ends, r), true
	case d.leavesByBranch(r) && d.endsByBranch(r):
		return d.assemble(Crossover, ends, r), true
	default:
		return Assembly{}, false
	}
}

// branchAt returns the track that turns off at points whose other two are drawn in line, and that line's direction.
func (d *draft) branchAt(id station.NodeID) (track int, line plan.Point, ok bool) {
	legs := d.neighbours(id)
	for i := 0; len(legs) == 3 && i < 3; i++ {
		if a, b := legs[(i+1)%3], legs[(i+2)%3]; areOpposite(d.direction(id, a), d.direction(id, b)) {
			return d.at[id][i], d.direction(id, a), true
		}
	}
	return -1, line, false
}

func areOpposite(a, b plan.Point) bool { return a.Add(b).Len() < coincident }

func areParallel(a, b plan.Point) bool { return math.Abs(a.Dot(b.Left())) < coincident }

func (d *draft) leavesByBranch(r run) bool {
	branch, _, _ := d.branchAt(r.near)
	return branch == r.tracks[0]
}

func (d *draft) endsByBranch(r run) bool {
	branch, _, _ := d.branchAt(r.far)
	return branch == r.tracks[len(r.tracks)-1]
}

// isLoop reports whether a run leaves the line at points, runs level, and comes back at others.
func (d *draft) isLoop(r run) bool {
	if len(d.at[r.near]) != 3 || len(d.at[r.far]) != 3 || r.near == r.far || !r.hasRoomForTrain() {
		return false
	}
	first, last := r.corners[1].Y-r.corners[0].Y, r.corners[len(r.corners)-1].Y-r.corners[len(r.corners)-2].Y
	return first*last < 0 || d.leavesByBranch(r) && d.endsByBranch(r)
}

func (d *draft) scissorsAt(diamond station.NodeID) (Assembly, bool) {
	if len(d.at[diamond]) != 4 {
		return Assembly{}, false
	}
	var arms []run
	var ends []station.NodeID
	for _, t := range d.at[diamond] {
		arm := d.runFrom(diamond, t)
		if !d.endsByBranch(arm) || arm.hasRoomForTrain() {
			return Assembly{}, false
		}
		arms, ends = append(arms, arm), append(ends, arm.far)
	}
	return d.assemble(Scissors, append(ends, diamond), arms...), true
}

// twinOf returns the points that stand toe to toe with some, close enough for a slip.
func (d *draft) twinOf(id station.NodeID) (station.NodeID, bool) {
	const widestSlip = 2
	branch, line, ok := d.branchAt(id)
	for _, twin := range d.neighbours(id) {
		other, _, isPoints := d.branchAt(twin)
		if !ok || !isPoints || !areParallel(line, d.direction(id, twin)) || d.place(id).Sub(d.place(twin)).Len() > widestSlip {
			continue
		}
		own, twins := d.direction(id, d.other(branch, id)), d.direction(twin, d.other(other, twin))
		if own.Dot(d.direction(id, twin)) < 0 && own.Dot(twins) < 0 && own.Dot(line.Left())*twins.Dot(line.Left()) < 0 {
			return twin, true
		}
	}
	return "", false
}

// slipAt takes in the crossing track, up to its ends or to the plain points that it comes from.
func (d *draft) slipAt(id station.NodeID) (Assembly, bool) {
	twin, ok := d.twinOf(id)
	if !ok {
		return Assembly{}, false
	}
	junctions := []station.NodeID{id, twin}
	var arms []run
	for _, half := range []station.NodeID{id, twin} {
		branch, _, _ := d.branchAt(half)
		arm := d.runFrom(half, branch)
		_, isSlip := d.twinOf(arm.far)
		switch {
		case arm.hasRoomForTrain() || isSlip:
		case len(d.at[arm.far]) == 1:
			arms = append(arms, arm)
		case d.endsByBranch(arm):
			arms, junctions = append(arms, arm), append(junctions, arm.far)
		}
	}
	return d.assemble(Slip, junctions, arms...), true
}

var listOrder = []station.Kind{station.KindPoints, station.KindCrossing, station.KindSignal, station.KindDerailer}

// assemble lists the objects in the project's order, so that any part gives the same list.
func (d *draft) assemble(kind AssemblyKind, junctions []station.NodeID, runs ...run) Assembly {
	a := Assembly{Kind: kind}
	_, a.along, _ = d.branchAt(junctions[0])
	for _, id := range junctions {
		if _, line, ok := d.branchAt(id); len(d.at[id]) == 3 && (!ok || !areParallel(line, a.along)) {
			a.along = plan.Point{}
		}
	}
	nodes, tracks := slices.Clone(junctions), []int{}
	for _, r := range runs {
		nodes, tracks = append(nodes, d.inside(r)...), append(tracks, r.tracks...)
	}
	for site := range d.Sites() {
		if site.Object.Kind != station.KindNode && site.Object.Kind != station.KindLevelCrossing && slices.Contains(nodes, site.Node) {
			a.Objects = append(a.Objects, site.Object)
		}
	}
	slices.SortStableFunc(a.Objects, func(x, y station.Ref) int { return slices.Index(listOrder, x.Kind) - slices.Index(listOrder, y.Kind) })
	slices.Sort(tracks)
	for _, t := range tracks {
		a.Objects = append(a.Objects, station.Ref{Kind: station.KindTrack, Index: t})
	}
	return a
}
