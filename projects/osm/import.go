package osm

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/internal/network"
)

// segment is a way's piece from one node to the next.
type segment struct {
	to       *node
	way      *way
	backward bool
}

// rails is the graph of a map's rail ways.
type rails struct {
	network.Network
	nodes []*node
	out   map[*node][]segment
	// severed marks the nodes at which a cut, or the extract itself, took track away.
	severed map[*node]bool
	// arms holds the edges' ends at each junction.
	arms map[*node][]arm
}

// Import makes a project of a map's rail ways. It takes the name unless a station is cut out.
func (m *Map) Import(ctx context.Context, cut Cut, name string) (projects.Imported, error) {
	r := &rails{out: map[*node][]segment{}, severed: map[*node]bool{}, arms: map[*node][]arm{}}
	r.Name = cmp.Or(cut.Station, name)
	for i := range m.ways {
		r.addWay(&m.ways[i])
	}
	for _, n := range m.tagged {
		if kind := n.tags["railway"]; len(r.out[n]) == 0 && slices.Contains([]string{"switch", "signal", "derail", "buffer_stop"}, kind) {
			r.Note("left out, as they refer to no track: {1}", kind+" "+n.id)
		}
	}
	if err := r.cut(m, cut); err != nil {
		return projects.Imported{}, err
	}
	// From the west, so that the drawing runs as the map does.
	slices.SortStableFunc(r.nodes, func(a, b *node) int { return cmp.Compare(a.lon, b.lon) })
	walked := map[[2]*node]bool{}
	for _, rings := range []bool{false, true} {
		for _, n := range r.nodes {
			for _, s := range r.out[n] {
				if (rings || len(r.out[n]) != 2) && !walked[[2]*node{n, s.to}] {
					r.walk(n, s, walked)
				}
			}
		}
	}
	for _, n := range r.nodes {
		r.connect(n)
	}
	imported, err := r.Build(ctx)
	imported.Project.Title.Remark = "© OpenStreetMap contributors, ODbL"
	return imported, err
}

func (r *rails) addWay(w *way) {
	if kind := w.tags["railway"]; kind != "rail" {
		if kind != "" {
			r.Note("left out, as they are not rail ways: {1}", kind+" "+w.id)
		}
		return
	}
	if len(w.nodes) < 2 || slices.ContainsFunc(w.nodes, func(n *node) bool { return !n.located }) {
		r.Note("left out wholly or in part, as the file lacks their nodes: {1}", w.id)
	}
	for i := 1; i < len(w.nodes); i++ {
		from, to := w.nodes[i-1], w.nodes[i]
		if !from.located || !to.located {
			r.severed[from], r.severed[to] = true, true
			continue
		}
		if from == to || slices.ContainsFunc(r.out[from][:min(len(r.out[from]), mostArms)], func(s segment) bool { return s.to == to }) {
			continue
		}
		for _, n := range []*node{from, to} {
			if len(r.out[n]) == 0 {
				r.nodes = append(r.nodes, n)
			}
		}
		r.out[from], r.out[to] = append(r.out[from], segment{to, w, false}), append(r.out[to], segment{from, w, true})
	}
}

func (r *rails) cut(m *Map, cut Cut) (err error) {
	var kept map[*node]bool
	switch {
	case cut.Area != "":
		kept, err = r.within(cut.Area)
	case cut.Station != "":
		kept, err = r.around(m, cut.Station)
	}
	if kept == nil {
		return err
	}
	points := 0
	for _, n := range r.nodes {
		if !kept[n] && len(r.out[n]) > 2 {
			points++
		}
		before := len(r.out[n])
		r.out[n] = slices.DeleteFunc(r.out[n], func(s segment) bool { return !kept[n] || !kept[s.to] })
		r.severed[n] = r.severed[n] || len(r.out[n]) < before
	}
	r.Note("left out by the cut: {1} points and diamonds, with their track", message.Number(points))
	return nil
}

func (n *node) object() network.Object {
	return network.Object{ID: n.id, Name: cmp.Or(n.tags["ref"], n.tags["railway:ref"])}
}

// walk makes an edge of the plain track that begins with a segment.
func (r *rails) walk(start *node, s segment, walked map[[2]*node]bool) {
	edge, course, first := network.Edge{Shunting: true}, []*node{start}, s
	r.addSpots(&edge, start, s, len(r.out[start]) < 3)
	for at := start; ; {
		walked[[2]*node{at, s.to}], walked[[2]*node{s.to, at}] = true, true
		edge.Length, course = edge.Length+at.distance(s.to.place), append(course, s.to)
		edge.Shunting = edge.Shunting && (s.way.tags["service"] == "yard" || s.way.tags["service"] == "spur")
		onward := r.out[s.to]
		r.addSpots(&edge, s.to, s, len(onward) < 3 && s.to != start)
		if len(onward) != 2 || s.to == start {
			break
		}
		at, s = s.to, onward[slices.IndexFunc(onward, func(next segment) bool { return next.to != at })]
	}
	begin := r.Add(edge)
	r.arms[start] = append(r.arms[start], newArm(begin, course, first.way))
	slices.Reverse(course)
	r.arms[s.to] = append(r.arms[s.to], newArm(begin.Other(), course, s.way))
}

func (r *rails) addSpots(edge *network.Edge, n *node, along segment, plain bool) {
	if !plain {
		return
	}
	spot := network.Spot{Object: n.object(), At: edge.Length}
	switch n.tags["railway"] {
	case "signal":
		if !r.asSignal(&spot, n.tags, along) {
			return
		}
	case "derail":
		spot.Kind = network.Derailer
	case "level_crossing":
		spot.Kind = network.LevelCrossing
	case "switch", "railway_crossing":
		r.Note("left out, as they have no branch: points {1}", n.id)
		return
	default:
		return
	}
	edge.Spots = append(edge.Spots, spot)
}

func (r *rails) asSignal(spot *network.Spot, t tags, along segment) bool {
	const prefix = "railway:signal:"
	spot.Kind, spot.Backward = network.Signal, (t[prefix+"direction"] == "backward") != along.backward
	functions := map[string]station.Role{"entry": station.Home, "exit": station.Starter, "intermediate": station.Intermediate, "block": station.Block}
	switch {
	case t[prefix+"main"] != "" || t[prefix+"combined"] != "":
		spot.Role = functions[cmp.Or(t[prefix+"main:function"], t[prefix+"combined:function"])]
	case t[prefix+"distant"] != "":
		spot.Role = station.Distant
	case t[prefix+"shunting"] != "" || t[prefix+"minor"] != "":
		spot.Role = station.Shunt
	default:
		for key := range t {
			if kind, ok := strings.CutPrefix(key, prefix); ok && kind != "direction" && kind != "position" {
				r.Note("left out, as they are not main, distant or shunting signals: {1}", spot.Label())
				return false
			}
		}
		r.Note("guessed to be main signals: {1}", spot.Label())
	}
	if direction := t[prefix+"direction"]; direction != "forward" && direction != "backward" {
		r.Note("guessed to face along their track: signals {1}", spot.Label())
	}
	return true
}
