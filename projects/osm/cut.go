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

func (n *node) isStation() bool {
	return n.located && n.tags["name"] != "" &&
		(slices.Contains([]string{"station", "halt", "stop", "service_station", "junction", "yard"}, n.tags["railway"]) || n.tags["public_transport"] != "")
}

// Stations lists the names by which a station can be cut out.
func (m *Map) Stations() (names []string) {
	for _, n := range m.tagged {
		if n.isStation() {
			names = append(names, n.tags["name"])
		}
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
	for _, marker := range m.tagged {
		if !marker.isStation() || !strings.EqualFold(marker.tags["name"], name) {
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
