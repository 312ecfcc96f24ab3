package osm

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/message"
)

// Cut chooses a part of a map. The zero Cut takes all of it.
type Cut struct {
	// Station is the name of a station or stop.
	Station string
	// Area is "west,south,east,north", in degrees.
	Area string
}

// marker is where a map puts a station's name.
type marker struct {
	place
	name string
}

// markers lists the stations that are nodes, and those that are areas by their middles.
func (m *Map) markers() (all []marker) {
	for _, n := range m.tagged {
		if n.located && n.tags.isStation() {
			all = append(all, marker{n.place, n.tags["name"]})
		}
	}
	for _, w := range m.ways {
		if !w.tags.isStation() {
			continue
		}
		var sum place
		corners := 0.0
		for _, n := range w.nodes {
			if n.located {
				sum, corners = place{sum.lon + n.lon, sum.lat + n.lat}, corners+1
			}
		}
		if corners > 0 {
			all = append(all, marker{place{sum.lon / corners, sum.lat / corners}, w.tags["name"]})
		}
	}
	return all
}

// Stations lists the names by which a station can be cut out.
func (m *Map) Stations() (names []string) {
	for _, marker := range m.markers() {
		names = append(names, marker.name)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// within returns the rail nodes of an area.
func (r *rails) within(area string) (map[*node]bool, error) {
	var bounds []float64
	for _, text := range strings.FieldsFunc(area, func(c rune) bool { return c == ',' || c == ';' || c == ' ' }) {
		degrees, err := strconv.ParseFloat(text, 64)
		if bounds = append(bounds, degrees); err != nil {
			bounds = nil
			break
		}
	}
	if len(bounds) != 4 || bounds[0] >= bounds[2] || bounds[1] >= bounds[3] {
		return nil, message.New(`"{1}" is no area: write west,south,east,north in degrees, as 8.21,44.04,8.23,44.06`, area)
	}
	kept := map[*node]bool{}
	for _, n := range r.nodes {
		kept[n] = n.lon >= bounds[0] && n.lat >= bounds[1] && n.lon <= bounds[2] && n.lat <= bounds[3]
	}
	return kept, nil
}

// around returns a station's rail nodes: all points that follow one another closely, and the line for some way beyond.
func (r *rails) around(m *Map, name string) (map[*node]bool, error) {
	const beside, betweenPoints, approach = 150, 900, 1800
	// beyond holds the metres from the station's last points.
	beyond := map[*node]float64{}
	var queue []*node
	for _, marker := range m.markers() {
		if !strings.EqualFold(marker.name, name) {
			continue
		}
		nearest := math.Inf(1)
		for _, n := range r.nodes {
			nearest = min(nearest, marker.distance(n.place))
		}
		for _, n := range r.nodes {
			if marker.distance(n.place) <= nearest+beside {
				beyond[n], queue = 0, append(queue, n)
			}
		}
	}
	if len(queue) == 0 {
		known := m.Stations()
		return nil, message.Compose("{1} ({2})", message.New(`the map has no station "{1}"`, name),
			message.Suggest(name, known, message.New("it has: {1}", strings.Join(known, ", "))))
	}
	kept := map[*node]bool{}
	for ; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		kept[n] = true
		for _, s := range r.out[n] {
			far := beyond[n] + n.distance(s.to.place)
			if len(r.out[s.to]) > 2 {
				if far > betweenPoints {
					continue
				}
				far = 0
			}
			if known, seen := beyond[s.to]; beyond[n] < approach && (!seen || far < known) {
				beyond[s.to], queue = far, append(queue, s.to)
			}
		}
	}
	return kept, nil
}
