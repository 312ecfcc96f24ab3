package editor

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
)

// Summary is what an edit did that the drawing does not show at a glance.
type Summary struct {
	Renumbered []Renumbering
	// Moved holds the points that now lie in another section, with the names of the two.
	Moved []Renumbering
	// Came and Went hold the labels of routes, and Renamed those that only changed their name.
	Came, Went []string
	Renamed    []Renumbering
	// Lapsed lists the overrides that stopped applying, and Revived those that apply again.
	Lapsed, Revived []int
}

// Renumbering is a name that changed. Object is in the new project; a route has none.
type Renumbering struct {
	Object   station.Ref
	Old, New string
}

// Summarise compares the designs before and after an edit. It knows objects and routes by the nodes
// that they stand on and run over, which an edit keeps, since their names are what may have changed.
func Summarise(before, after *derive.Design) (s Summary) {
	s.Renumbered = renumberings(before.Project, after.Project)
	s.Moved = movedPoints(before, after, s.Renumbered)
	old, now := routesByPath(before, after), routesByPath(after, before)
	for path, label := range now {
		if was, existed := old[path]; !existed {
			s.Came = append(s.Came, label)
		} else if was != label {
			s.Renamed = append(s.Renamed, Renumbering{Old: was, New: label})
		}
	}
	for path, label := range old {
		if _, stays := now[path]; !stays {
			s.Went = append(s.Went, label)
		}
	}
	slices.SortFunc(s.Came, station.CompareNames)
	slices.SortFunc(s.Went, station.CompareNames)
	slices.SortFunc(s.Renamed, byOldName)
	s.compareOverrides(before, after)
	return s
}

// movedPoints leaves out those whose section was only renumbered.
func movedPoints(before, after *derive.Design, renumbered []Renumbering) (moved []Renumbering) {
	sectionAt := func(d *derive.Design, n station.NodeIndex) string {
		return string(d.Project.Tracks[d.Nodes[n].Out[0].Track()].Section)
	}
	renamed := map[string]string{}
	for _, r := range renumbered {
		if r.Object.Kind == station.KindTrack {
			renamed[r.Old] = r.New
		}
	}
	for i, points := range after.Project.Points {
		was, existed := before.FindNode(points.Node)
		if !existed || before.Nodes[was].Points == station.None {
			continue
		}
		is, _ := after.FindNode(points.Node) // The points of a sound design are placed.
		if old, now := sectionAt(before, was), sectionAt(after, is); old != "" && now != "" && cmp.Or(renamed[old], old) != now {
			moved = append(moved, Renumbering{station.Ref{Kind: station.KindPoints, Index: i}, old, now})
		}
	}
	return moved
}

func byOldName(a, b Renumbering) int { return station.CompareNames(a.Old, b.Old) }

// routesByPath gives each route's label, by its kind, its ends and the points where it turns off.
// Points that are a mere bend in the other design are no turning off.
func routesByPath(d, other *derive.Design) map[string]string {
	turnsOff := func(route *derive.Route, node station.Vertex) bool {
		if node.Points == station.None || !slices.Contains(route.Points, reverseOf(d, node)) {
			return false
		}
		n, exists := other.FindNode(node.ID)
		return !exists || other.Nodes[n].Points != station.None
	}
	labels := make(map[string]string, len(d.Routes))
	for _, route := range d.AllRoutes() {
		var key strings.Builder
		add := func(n station.NodeIndex) { key.WriteString(string(d.Nodes[n].ID) + "\x00") }
		key.WriteString(string(route.Kind))
		add(d.Start(route.Path[0]))
		for _, step := range route.Path[:len(route.Path)-1] {
			if turnsOff(route, d.Nodes[d.End(step)]) {
				add(d.End(step))
			}
		}
		add(d.End(route.Path[len(route.Path)-1]))
		// Routes that differ only in their exit zone are told apart by their order.
		for labels[key.String()] != "" {
			key.WriteByte('+')
		}
		labels[key.String()] = route.Label
	}
	return labels
}

func reverseOf(d *derive.Design, points station.Vertex) station.Lie {
	return d.Turns(points.Out[0].Back())[station.Reverse].Lie
}

// compareOverrides finds those that lapsed or revived. Renaming may change their rows and entries, so it matches them by
// table, column and reason, and then by order.
func (s *Summary) compareOverrides(before, after *derive.Design) {
	key := func(o station.Override) [3]string { return [3]string{o.Table, o.Column, o.Reason} }
	wasStale, counts := map[[3]string][]bool{}, map[[3]string]int{}
	for i, o := range before.Project.Overrides {
		wasStale[key(o)] = append(wasStale[key(o)], before.IsStale(i))
	}
	for _, o := range after.Project.Overrides {
		counts[key(o)]++
	}
	seen := map[[3]string]int{}
	for i, o := range after.Project.Overrides {
		like, turn := wasStale[key(o)], seen[key(o)]
		switch seen[key(o)]++; {
		case len(like) != counts[key(o)] || like[turn] == after.IsStale(i):
		case like[turn]:
			s.Revived = append(s.Revived, i)
		default:
			s.Lapsed = append(s.Lapsed, i)
		}
	}
}
