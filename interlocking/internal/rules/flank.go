package rules

import (
	"iter"
	"slices"

	"itinera/interlocking/station"
)

// OpenFlank is a leg of a route's points or crossing on which nothing stops a movement.
type OpenFlank struct {
	Route RouteIndex
	// End is where the leg runs out.
	Junction, End station.NodeIndex
}

func (d *Layout) protectFlanks() {
	if !d.Parameters.Flank {
		return
	}
	walk, known := d.newFlankWalk(), map[station.NodeIndex]bool{}
	for r, route := range d.AllRoutes() {
		if !route.IsTrain() {
			continue
		}
		walk.protect(route, func() {
			for _, open := range walk.open {
				if !known[open.Junction] {
					known[open.Junction], open.Route = true, r
					d.OpenFlanks = append(d.OpenFlanks, open)
				}
			}
		})
	}
}

// protect gives a route its flank locks and flank space. It calls walked after the path, and again after the exit zone.
func (w *flankWalk) protect(route *Route, walked func()) {
	var space []station.SectionIndex
	walk := func(steps []station.Step) []station.Lie {
		w.run(route, steps)
		walked()
		space = append(space, w.space()...)
		return slices.Clone(w.locks)
	}
	route.Flank = nil
	route.Flank = walk(route.Path)
	if w.Parameters.ExitFlank && route.Exit.Path != nil {
		// It lists again what the path's flank holds, since it holds that for longer.
		route.ExitFlank = walk(slices.Concat(route.Path[len(route.Path)-1:], route.Exit.Path))
	}
	sortByName(space, func(s station.SectionIndex) station.SectionID { return w.Sections[s].ID })
	route.FlankSpace = slices.Compact(space)
}

// JunctionProtectedBy returns the points or crossing of a route that one of its flank locks protects, or None.
func (g *Ground) JunctionProtectedBy(route *Route, lock station.Lie) station.NodeIndex {
	walk, again, junction := g.newFlankWalk(), *route, station.NodeIndex(station.None)
	walk.protect(&again, func() {
		if i := slices.Index(walk.locks, lock); i >= 0 {
			junction = walk.protects[i]
		}
	})
	return junction
}

// flankWalk looks for what protects a route from the side. One serves for route after route.
type flankWalk struct {
	*Ground
	// visited marks the steps walked so far, and guarded those beyond which some branch ends in protection.
	visited, guarded marks[station.Step]
	// needed marks, by Lie.Index, the points of the path and of the exit zone.
	needed marks[int]
	route  *Route
	// settled holds the groups that one branch wanted normal and another reverse. They are locked normal.
	settled []station.GroupIndex
	// junction is the points or crossing whose leg is being followed.
	junction station.NodeIndex

	// forks holds the facing points between there and the step in hand.
	forks    []station.NodeIndex
	locks    []station.Lie
	protects []station.NodeIndex // for each lock, its junction
	open     []OpenFlank
	// between lists the sections on the way to any protection; past, those that go on beyond one.
	between, past []station.SectionIndex
}

func (g *Ground) newFlankWalk() *flankWalk {
	return &flankWalk{Ground: g, visited: newMarks[station.Step](g.Steps()), guarded: newMarks[station.Step](g.Steps()), needed: newMarks[int](2 * len(g.Groups))}
}

func (w *flankWalk) run(route *Route, steps []station.Step) {
	w.route, w.settled = route, w.settled[:0]
	for {
		w.walkAllLegs(steps)
		disputed := slices.IndexFunc(w.locks, func(lie station.Lie) bool { return slices.Contains(w.locks, lie.Opposite()) })
		if disputed < 0 {
			return
		}
		w.settled = append(w.settled, w.locks[disputed].Group)
	}
}

func (w *flankWalk) walkAllLegs(steps []station.Step) {
	w.visited.clear()
	w.guarded.clear()
	w.needed.clear()
	w.locks, w.protects, w.open = w.locks[:0], w.protects[:0], w.open[:0]
	w.between, w.past = w.between[:0], w.past[:0]
	for _, own := range [...][]station.Step{w.route.Path, steps} {
		for _, step := range own {
			w.visited.add(step, step.Back())
		}
	}
	for _, lies := range [...][]station.Lie{w.route.Points, w.route.Exit.Points} {
		for _, lie := range lies {
			w.needed.add(lie.Index())
		}
	}
	for leg := range w.unusedLegs(steps) {
		w.junction = w.Start(leg)
		w.follow(leg)
	}
}

// unusedLegs visits the steps that leave a path at its points and crossings.
func (g *Ground) unusedLegs(path []station.Step) iter.Seq[station.Step] {
	return func(yield func(station.Step) bool) {
		for i, onto := range path[1:] {
			for _, leg := range g.Nodes[g.Start(onto)].Out {
				if leg != onto && leg != path[i].Back() && !yield(leg) {
					return
				}
			}
		}
	}
}

// follow reports whether any branch from a step on ends in protection.
func (w *flankWalk) follow(step station.Step) bool {
	if !w.visited.has(step) {
		w.visited.add(step)
		if w.explore(step) {
			w.guarded.add(step)
			w.between = append(w.between, w.SectionOf(step.Track()))
		}
	}
	return w.guarded.has(step)
}

func (w *flankWalk) explore(step station.Step) (guarded bool) {
	turns := w.Turns(step)
	if w.HoldsVehicles(w.Behind(step)) {
		return w.endAt(turns)
	}
	if len(turns) == 0 && !w.isTrapStub(step) {
		w.open = append(w.open, OpenFlank{Junction: w.junction, End: w.End(step)})
	}
	if slices.Contains(w.forks, w.End(step)) {
		// Both legs of these points lead to the route, so neither position turns anything away.
		w.open = append(w.open, OpenFlank{Junction: w.junction, End: w.End(step)})
		return false
	}
	if len(turns) == 1 && turns[0].Lie.Group != station.None && w.lockAgainst(w.End(step), turns[0].Lie) {
		return w.endAt(turns)
	}
	depth := len(w.forks)
	if len(turns) > 1 {
		w.forks = append(w.forks, w.End(step))
	}
	for _, turn := range turns {
		guarded = w.follow(turn.Onto) || guarded
	}
	w.forks = w.forks[:depth]
	return guarded
}

// endAt ends a branch in protection, given the ways on from there.
func (w *flankWalk) endAt(turns []station.Turn) bool {
	for _, turn := range turns {
		w.past = append(w.past, w.SectionOf(turn.Onto.Track()))
	}
	return true
}

// space lists the sections that the walk found between the route and its protection. One that goes on past
// the protection does not count, or a crossover would bar the two tracks to each other; nor does the one where the train waits.
func (w *flankWalk) space() []station.SectionIndex {
	if !w.Parameters.FlankSpace {
		return nil
	}
	for _, turn := range w.Turns(w.route.Path[0].Back()) {
		w.past = append(w.past, w.SectionOf(turn.Onto.Track()))
	}
	return slices.DeleteFunc(w.between, func(s station.SectionIndex) bool {
		return s == station.None || slices.Contains(w.past, s) || w.route.needs(s)
	})
}

// isTrapStub reports whether a step ends at a buffer stop inside one of the
// route's own sections: anything standing there holds the signal at stop.
func (w *flankWalk) isTrapStub(step station.Step) bool {
	return w.Nodes[w.End(step)].Line == station.None && slices.Contains(w.route.Sections, w.SectionOf(step.Track()))
}

// lockAgainst tries to turn trailing points or a derailer away from the route.
func (w *flankWalk) lockAgainst(n station.NodeIndex, toward station.Lie) bool {
	away := toward.Opposite()
	if p := w.Nodes[n].Points; p != station.None && !w.Project.Points[p].Protects.In(away.Position) {
		return false
	}
	switch {
	case w.needed.has(toward.Index()) || slices.Contains(w.route.Flank, toward) || !w.IsWorkable(away):
		return false
	case away.Position == station.Reverse && slices.Contains(w.settled, away.Group):
		return false
	case !w.needed.has(away.Index()) && !slices.Contains(w.locks, away):
		w.locks, w.protects = append(w.locks, away), append(w.protects, w.junction)
	}
	return true
}
