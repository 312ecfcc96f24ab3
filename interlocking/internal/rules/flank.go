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
		walk.run(route)
		route.Flank = slices.Clone(walk.locks)
		for _, open := range walk.open {
			if !known[open.Junction] {
				known[open.Junction], open.Route = true, r
				d.OpenFlanks = append(d.OpenFlanks, open)
			}
		}
	}
}

// JunctionProtectedBy returns the points or crossing of a route that one of its flank locks protects, or None.
func (g *Ground) JunctionProtectedBy(route *Route, lock station.Lie) station.NodeIndex {
	walk := g.newFlankWalk()
	walk.run(route)
	if i := slices.Index(walk.locks, lock); i >= 0 {
		return walk.protects[i]
	}
	return station.None
}

// flankWalk looks for what protects a route from the side. Its marks hold the
// number of the walk that set them, so that none needs clearing between routes.
type flankWalk struct {
	*Ground
	number  int
	visited []int // by step
	needed  []int // by Lie.Index: path and exit zone
	route   *Route
	// settled holds the groups that two branches asked for both ways; N won.
	settled []station.GroupIndex
	// junction is the points or crossing whose leg is being followed.
	junction station.NodeIndex

	// forks holds the facing points between there and the step in hand.
	forks    []station.NodeIndex
	locks    []station.Lie
	protects []station.NodeIndex // for each lock, its junction
	open     []OpenFlank
}

func (g *Ground) newFlankWalk() *flankWalk {
	return &flankWalk{Ground: g, visited: make([]int, g.Steps()), needed: make([]int, 2*len(g.Groups))}
}

func (w *flankWalk) run(route *Route) {
	w.route, w.settled = route, w.settled[:0]
	for {
		w.walkAllLegs()
		disputed := slices.IndexFunc(w.locks, func(lie station.Lie) bool { return slices.Contains(w.locks, lie.Opposite()) })
		if disputed < 0 {
			return
		}
		w.settled = append(w.settled, w.locks[disputed].Group)
	}
}

func (w *flankWalk) walkAllLegs() {
	w.number++
	w.locks, w.protects, w.open = w.locks[:0], w.protects[:0], w.open[:0]
	for _, step := range w.route.Path {
		w.visited[step], w.visited[step.Back()] = w.number, w.number
	}
	for _, lies := range [...][]station.Lie{w.route.Points, w.route.Exit.Points} {
		for _, lie := range lies {
			w.needed[lie.Index()] = w.number
		}
	}
	for leg := range w.unusedLegs(w.route) {
		w.junction = w.Start(leg)
		w.follow(leg)
	}
}

// unusedLegs visits the steps that leave a route's points and crossings off its path.
func (g *Ground) unusedLegs(r *Route) iter.Seq[station.Step] {
	return func(yield func(station.Step) bool) {
		for i, onto := range r.Path[1:] {
			for _, leg := range g.Nodes[g.Start(onto)].Out {
				if leg != onto && leg != r.Path[i].Back() && !yield(leg) {
					return
				}
			}
		}
	}
}

func (w *flankWalk) follow(step station.Step) {
	if w.visited[step] == w.number {
		return
	}
	w.visited[step] = w.number
	if guard := w.Behind(step); guard.Main != station.None || guard.Shunt != station.None {
		return
	}
	turns := w.Turns(step)
	if len(turns) == 0 && !w.isTrapStub(step) {
		w.open = append(w.open, OpenFlank{Junction: w.junction, End: w.End(step)})
	}
	if slices.Contains(w.forks, w.End(step)) {
		// Both legs of these points lead to the route, so neither position turns anything away.
		w.open = append(w.open, OpenFlank{Junction: w.junction, End: w.End(step)})
		return
	}
	if len(turns) == 1 && turns[0].Lie.Group != station.None && w.lockAgainst(w.End(step), turns[0].Lie) {
		return
	}
	depth := len(w.forks)
	if len(turns) > 1 {
		w.forks = append(w.forks, w.End(step))
	}
	for _, turn := range turns {
		w.follow(turn.Onto)
	}
	w.forks = w.forks[:depth]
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
	case w.needed[toward.Index()] == w.number || !w.IsWorkable(away):
		return false
	case away.Position == station.Reverse && slices.Contains(w.settled, away.Group):
		return false
	case w.needed[away.Index()] != w.number && !slices.Contains(w.locks, away):
		w.locks, w.protects = append(w.locks, away), append(w.protects, w.junction)
	}
	return true
}
