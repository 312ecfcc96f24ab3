package osm

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"itinera/interlocking/message"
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
	// road gives, for each node of a level crossing, the first of that crossing's.
	road  map[*node]*node
	noted map[*way]bool
}

// Import makes a project of a map's rail ways. It takes the name unless a station is cut out.
func (m *Map) Import(ctx context.Context, cut Cut, name string) (projects.Imported, error) {
	r := &rails{out: map[*node][]segment{}, severed: map[*node]bool{}, arms: map[*node][]arm{}, road: map[*node]*node{}, noted: map[*way]bool{}}
	r.Name = cmp.Or(cut.Station, name)
	for i := range m.ways {
		r.addWay(&m.ways[i])
	}
	if m.remark != "" {
		r.Warn("the file is incomplete, as Overpass did not finish: {1}", text([]byte(strings.Join(strings.Fields(m.remark), " "))))
	}
	if err := r.cut(m, cut); err != nil {
		return projects.Imported{}, err
	}
	r.noteBeside(m, cut == Cut{})
	r.trimBeyondBuffers()
	r.groupCrossings(m)
	// From the west, so that the drawing runs as the map does.
	slices.SortStableFunc(r.nodes, func(a, b *node) int { return cmp.Compare(a.lon, b.lon) })
	walked := map[[2]*node]bool{}
	for _, rings := range []bool{false, true} {
		for _, n := range r.nodes {
			for _, s := range r.out[n] {
				if (rings || !r.isPlain(n)) && !walked[[2]*node{n, s.to}] {
					r.walk(n, s, walked)
				}
			}
		}
	}
	for _, n := range r.nodes {
		if len(r.out[n]) > 0 {
			r.noteNode(n)
			r.connect(n)
		}
	}
	imported, err := r.Build(ctx)
	imported.Project.Title.Remark = "© OpenStreetMap contributors, ODbL"
	return imported, err
}

func (r *rails) addWay(w *way) {
	if w.tags["railway"] != "rail" || w.tags.isOutOfUse() {
		return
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
	r.Mention("left out by the cut: {1} points and diamonds, with their track", message.Number(points))
	return nil
}

func (n *node) object() network.Object {
	return network.Object{ID: n.label(), Name: cmp.Or(n.tags["ref"], n.tags["railway:ref"])}
}

// isPlain reports whether a train simply runs on through a node.
func (r *rails) isPlain(n *node) bool {
	return len(r.out[n]) == 2 && n.tags["railway"] != "buffer_stop"
}

// follow lists the segments from one to the next junction or end, or round a ring.
func (r *rails) follow(start *node, s segment) []segment {
	course := []segment{s}
	for at := start; r.isPlain(s.to) && s.to != start; course = append(course, s) {
		onward := r.out[s.to]
		at, s = s.to, onward[slices.IndexFunc(onward, func(next segment) bool { return next.to != at })]
	}
	return course
}

// trimBeyondBuffers drops the bare rails that a way runs on with past its buffer stop.
func (r *rails) trimBeyondBuffers() {
	for _, n := range r.nodes {
		if len(r.out[n]) != 2 || r.isPlain(n) {
			continue
		}
		var stubs [][]segment
		for _, s := range r.out[n] {
			course := r.follow(n, s)
			if end := course[len(course)-1].to; len(r.out[end]) == 1 && !r.severed[end] && !slices.ContainsFunc(course, func(s segment) bool { return s.to.tags.has("railway") }) {
				stubs = append(stubs, course)
			}
		}
		if len(stubs) != 1 {
			continue
		}
		r.out[n] = slices.DeleteFunc(r.out[n], func(s segment) bool { return s == stubs[0][0] })
		for _, s := range stubs[0] {
			r.out[s.to] = nil
		}
		r.Mention("left out, as no train reaches it: the track beyond buffer stops {1}", n.object().Label())
	}
}

// walk makes an edge of the plain track that begins with a segment.
func (r *rails) walk(start *node, first segment, walked map[[2]*node]bool) {
	var edge network.Edge
	segments, course := r.follow(start, first), []*node{start}
	r.addSpots(&edge, start, first)
	for i, s := range segments {
		at, from := course[i], edge.Length
		walked[[2]*node{at, s.to}], walked[[2]*node{s.to, at}] = true, true
		edge.Length, course = edge.Length+at.distance(s.to.place), append(course, s.to)
		if speed := s.way.tags.lineSpeed(); speed > 0 {
			edge.Speeds = append(edge.Speeds, network.LineSpeed{From: from, To: edge.Length, Speed: speed})
		}
		if r.noteWay(s.way); s.to != start {
			r.addSpots(&edge, s.to, s)
		}
	}
	edge.Shunting = r.isForShunting(edge, segments)
	begin, last := r.Add(edge), segments[len(segments)-1]
	for _, s := range segments {
		if r.Locate(s.way.id, begin); s.to.tags != nil {
			r.Locate(s.to.label(), begin)
		}
	}
	r.arms[start] = append(r.arms[start], newArm(begin, course, first.way))
	slices.Reverse(course)
	r.arms[last.to] = append(r.arms[last.to], newArm(begin.Other(), course, last.way))
}

// isForShunting reports whether track is yard or spur, even in part. A main signal on it, or a running line, shows that trains do use it.
func (r *rails) isForShunting(edge network.Edge, segments []segment) bool {
	yard := slices.IndexFunc(segments, func(s segment) bool { return s.way.tags.is("service", "yard", "spur") })
	if yard < 0 {
		return false
	}
	if slices.ContainsFunc(edge.Spots, func(s network.Spot) bool { return s.Kind == network.Signal && s.Role.IsMain() }) ||
		slices.ContainsFunc(segments, func(s segment) bool { return s.way.tags["service"] == "" && s.way.tags.is("usage", "main", "branch") }) {
		r.Warn("opened to trains, as they have a main signal or continue a running line: yard tracks {1}", segments[yard].way.id)
		return false
	}
	return true
}

// addSpots adds what stands on a node to the edge that has come as far as it.
func (r *rails) addSpots(edge *network.Edge, n *node, along segment) {
	if len(r.out[n]) > 2 {
		return
	}
	var spots []network.Spot
	if n.tags["railway"] == "vacancy_detection" || n.tags.has("railway:vacancy_detection") {
		spots = append(spots, network.Spot{Object: n.object(), Kind: network.Joint})
	}
	switch n.tags["railway"] {
	case "signal":
		spots = append(spots, r.signals(n, along.backward)...)
	case "derail":
		spots = append(spots, network.Spot{Object: n.object(), Kind: network.Derailer})
	case "level_crossing":
		spots = append(spots, network.Spot{Object: r.road[n].object(), Kind: network.LevelCrossing})
	}
	for _, spot := range spots {
		spot.At = edge.Length
		edge.Spots = append(edge.Spots, spot)
	}
}
