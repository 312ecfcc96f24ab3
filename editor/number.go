package editor

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"itinera/interlocking/station"
	"itinera/projects/plan"
)

// numberer names the objects that the designer has not named.
type numberer struct {
	*draft
	// taken holds the names that are typed, or that overrides still use for
	// something deleted: given out again, those would move the override.
	taken   [namespaces]map[string]bool
	places  map[string]bool
	renames renaming
	// middle parts the station's odd side, on the left, from its even side.
	middle float64
	graph  *station.Graph
}

// numberAutomatic names afresh every object whose Auto is set.
func (d *draft) numberAutomatic() {
	n := &numberer{draft: d, places: map[string]bool{}, middle: d.middle()}
	n.findTakenNames()
	n.graph, _ = station.NewGraph(d.Project) // A half-finished design is numbered too.
	groups := n.numberPoints()
	n.numberSignals()
	n.numberLinesAndCrossings()
	n.numberSections()
	d.rename(n.renames)
	for i, group := range groups {
		d.Points[i].Group = group
	}
}

// middle is where the berths are: the widest gap between junctions, if it is
// wide enough for one; else the middle of the drawing.
func (d *draft) middle() float64 {
	if left, right, ok := d.berthGap(); ok {
		return (left + right) / 2
	}
	var places []plan.Point
	for id := range d.at {
		places = append(places, d.place(id))
	}
	return plan.Enclose(places...).Centre().X
}

func (d *draft) berthGap() (left, right float64, ok bool) {
	const shortestBerth = 10
	var xs []float64
	for id, tracks := range d.at {
		if len(tracks) > 2 || len(tracks) == 1 && len(d.Lines) > 0 && !d.isLineEnd(id) {
			xs = append(xs, d.place(id).X)
		}
	}
	slices.Sort(xs)
	for i := 1; i < len(xs); i++ {
		if xs[i]-xs[i-1] > right-left {
			left, right = xs[i-1], xs[i]
		}
	}
	return left, right, right-left >= shortestBerth
}

func (n *numberer) findTakenNames() {
	var automatic [namespaces]map[string]bool
	for space := range n.taken {
		n.taken[space], automatic[space] = map[string]bool{}, map[string]bool{}
	}
	note := func(space namespace, name string, auto bool) {
		automatic[space][name] = automatic[space][name] || auto
		n.taken[space][name] = n.taken[space][name] || !auto
	}
	for _, t := range n.Tracks {
		note(sectionNames, string(t.Section), t.Auto)
	}
	for _, p := range n.Points {
		note(pointsNames, string(p.ID), p.Auto)
		note(groupNames, string(p.GroupID()), p.Auto)
	}
	for _, x := range n.Derailers {
		note(pointsNames, string(x.ID), x.Auto)
		note(groupNames, string(x.GroupID()), x.Auto)
	}
	for _, c := range n.Crossings {
		note(crossingNames, string(c.ID), c.Auto)
	}
	for _, l := range n.Lines {
		note(lineNames, string(l.ID), l.Auto)
	}
	for _, s := range n.Signals {
		note(signalNames, string(s.ID), s.Auto)
		n.places[s.PlaceName()] = n.places[s.PlaceName()] || !s.Auto && s.Role.IsMain()
	}
	n.forEachReference(func(space namespace, name string) {
		n.taken[space][name] = n.taken[space][name] || !automatic[space][name]
	})
}

// firstFree returns the first name of a series that is not refused.
func firstFree(name func(i int) string, refused func(string) bool) string {
	for i := 0; ; i++ {
		if candidate := name(i); !refused(candidate) {
			return candidate
		}
	}
}

// give names an object with the first free name of a series.
func (n *numberer) give(space namespace, old string, series func(i int) string) {
	name := firstFree(series, func(name string) bool { return n.taken[space][name] })
	n.taken[space][name] = true
	n.renames.add(space, old, name)
}

func series(first, step int) func(int) string {
	return func(i int) string { return fmt.Sprintf("%02d", first+i*step) }
}

// oddOrEven is 01, 03… on the left, and 02, 04… on the right.
func oddOrEven(left bool) func(int) string {
	if left {
		return series(1, 2)
	}
	return series(2, 2)
}

// fromOutside orders places from the ends of the station inward, then from the top.
func (n *numberer) fromOutside(a, b plan.Point) int {
	return cmp.Or(cmp.Compare(math.Abs(b.X-n.middle), math.Abs(a.X-n.middle)), cmp.Compare(b.Y, a.Y), cmp.Compare(a.X, b.X))
}

func fromTop(a, b plan.Point) int { return cmp.Or(cmp.Compare(b.Y, a.Y), cmp.Compare(a.X, b.X)) }

// automatic lists the indices of the objects to be numbered, in an order of their nodes.
func automatic[T any](n *numberer, objects []T, order func(a, b plan.Point) int, of func(T) (station.NodeID, bool)) []int {
	var indices []int
	for i, object := range objects {
		if _, auto := of(object); auto {
			indices = append(indices, i)
		}
	}
	slices.SortStableFunc(indices, func(i, j int) int {
		a, _ := of(objects[i])
		b, _ := of(objects[j])
		return order(n.place(a), n.place(b))
	})
	return indices
}

// numberPoints returns the group of each points that it numbered, by index.
func (n *numberer) numberPoints() map[int]station.GroupID {
	groups := map[int]station.GroupID{}
	number := func(at station.NodeID) string {
		name := firstFree(oddOrEven(n.place(at).X < n.middle), func(name string) bool {
			return n.taken[groupNames][name] || n.taken[pointsNames][name] || n.taken[pointsNames][name+"a"] || n.taken[pointsNames][name+"b"]
		})
		n.taken[groupNames][name] = true
		return name
	}
	name := func(id station.PointsID, group station.GroupID, number, suffix string) {
		n.renames.add(pointsNames, string(id), number+suffix)
		// A group that typed points share stays theirs.
		if !slices.ContainsFunc(n.Points, func(p station.Points) bool { return !p.Auto && p.GroupID() == group }) {
			n.renames.add(groupNames, string(group), number)
		}
	}
	for _, i := range automatic(n, n.Points, n.fromOutside, func(p station.Points) (station.NodeID, bool) { return p.Node, p.Auto }) {
		if _, done := groups[i]; done {
			continue
		}
		p, group := n.Points[i], number(n.Points[i].Node)
		j := n.crossoverPartner(n.graph, p)
		if _, done := groups[j]; j < 0 || done || !n.Points[j].Auto {
			groups[i] = ""
			name(p.ID, p.GroupID(), group, "")
			continue
		}
		groups[i], groups[j] = station.GroupID(group), station.GroupID(group)
		name(p.ID, p.GroupID(), group, "a")
		name(n.Points[j].ID, n.Points[j].GroupID(), group, "b")
	}
	for _, i := range automatic(n, n.Derailers, n.fromOutside, func(x station.Derailer) (station.NodeID, bool) { return x.Node, x.Auto }) {
		name(n.Derailers[i].ID, n.Derailers[i].GroupID(), number(n.Derailers[i].Node), "")
	}
	return groups
}

// crossoverPartner returns the points whose reverse leg runs straight
// into that of p, or -1. The two ends of a berth between ladders are no such pair.
func (d *draft) crossoverPartner(g *station.Graph, p station.Points) int {
	at, _ := g.FindNode(p.Node)
	if at == station.None || g.Nodes[at].Points == station.None {
		return -1
	}
	for step := g.Nodes[at].Out[2]; ; step = g.Turns(step)[0].Onto {
		end := g.Nodes[g.End(step)]
		switch {
		case d.direction(p.Node, end.ID).Sub(d.direction(p.Node, p.Reverse)).Len() > coincident:
			return -1
		case end.Points != station.None:
			span := d.place(end.ID).Sub(d.place(p.Node))
			isBerth := span.Y == 0 && span.Len() >= 2*trackSpacing
			if end.Out[2] == step.Back() && end.ID != p.Node && !isBerth {
				return int(end.Points)
			}
			return -1
		case len(g.Turns(step)) == 0:
			return -1
		}
	}
}

func (n *numberer) numberLinesAndCrossings() {
	for _, i := range automatic(n, n.Lines, fromTop, func(l station.Line) (station.NodeID, bool) { return l.Node, l.Auto }) {
		line := n.Lines[i]
		next := n.neighbours(line.Node)
		n.give(lineNames, string(line.ID), oddOrEven(len(next) > 0 && n.direction(line.Node, next[0]).X > 0))
	}
	for _, i := range automatic(n, n.Crossings, n.fromOutside, func(c station.Crossing) (station.NodeID, bool) { return c.Node, c.Auto }) {
		n.give(crossingNames, string(n.Crossings[i].ID), func(i int) string { return "X" + strconv.Itoa(i+1) })
	}
}
