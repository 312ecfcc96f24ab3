// Package osm imports the railway of an OpenStreetMap extract: .osm, .osm.pbf, Overpass JSON or GeoJSON, each also gzipped.
package osm

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"encoding/json"
	"errors"
	"html"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"itinera/interlocking/message"
	"itinera/projects"
	"itinera/projects/internal/xmltree"
)

// Map is an extract as it was read.
type Map struct {
	nodes map[nodeKey]*node
	// tagged lists the nodes that have tags, in the file's order.
	tagged []*node
	ways   []way
	// remark is what Overpass says when it has not finished.
	remark string
}

// nodeKey is a node's id or, in GeoJSON, which has none along a way, its place.
type nodeKey struct {
	id int64
	place
}

type place struct{ lon, lat float64 }

type node struct {
	place
	id      string
	located bool
	tags    tags
}

type way struct {
	id    string
	nodes []*node
	tags  tags
}

type tags map[string]string

// UnmarshalJSON takes any plain value as text, and the tags that some exports nest under "tags".
func (t *tags) UnmarshalJSON(data []byte) error {
	var values map[string]json.RawMessage
	if err := json.Unmarshal(data, &values); err != nil {
		return err
	}
	*t = tags{}
	var nested map[string]string
	if json.Unmarshal(values["tags"], &nested) == nil && nested != nil {
		*t = nested
	}
	for key, value := range values {
		text := ""
		if json.Unmarshal(value, &text) != nil {
			text = string(value)
		}
		(*t)[key] = text
	}
	return nil
}

// Is reports whether data looks like OpenStreetMap's rather than railML.
func Is(data []byte) bool {
	if isGzip(data) || isPBF(data) {
		return true
	}
	text, _ := projects.DecodeText(data)
	return bytes.HasPrefix(bytes.TrimSpace(text), []byte("{")) || bytes.Contains(text[:min(len(text), 2000)], []byte("<osm"))
}

func isGzip(data []byte) bool { return bytes.HasPrefix(data, []byte{0x1f, 0x8b}) }

func gunzip(data []byte) ([]byte, error) {
	packed, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(packed, projects.MaxFileSize+1))
	}
	switch {
	case err != nil:
		return nil, message.New("the gzip file is damaged or cut short")
	case len(data) > projects.MaxFileSize:
		return nil, message.New("the file unpacks to more than {1} MB, which is the limit", message.Number(projects.MaxFileSize>>20))
	case len(bytes.TrimSpace(data)) == 0:
		return nil, message.New("the file is empty")
	}
	return data, nil
}

// Read decodes an extract in any of its forms.
func Read(data []byte) (m *Map, err error) {
	if isGzip(data) {
		if data, err = gunzip(data); err != nil {
			return nil, err
		}
	}
	m = &Map{nodes: map[nodeKey]*node{}}
	if isPBF(data) {
		return m, m.readPBF(data)
	}
	if data, err = projects.DecodeText(data); err != nil {
		return nil, err
	}
	if !bytes.HasPrefix(bytes.TrimSpace(data), []byte("<")) {
		return m, m.readJSON(data)
	}
	return m, m.readXML(data)
}

func (m *Map) node(key nodeKey) *node {
	if m.nodes[key] == nil {
		m.nodes[key] = &node{}
	}
	return m.nodes[key]
}

func (n *node) locate(at place) *node {
	n.place, n.located = at, math.Abs(at.lon) <= 180 && math.Abs(at.lat) <= 90
	return n
}

func (m *Map) tag(n *node, id string, with tags) {
	if n.id = id; len(with) > 0 && n.tags == nil {
		n.tags, m.tagged = with, append(m.tagged, n)
	}
}

var remarkText = regexp.MustCompile(`<remark>([^<]*)`)

func (m *Map) readXML(text []byte) error {
	root, err := xmltree.Parse(text)
	if err != nil {
		return err
	}
	read := func(e *xmltree.Element, key string) *node {
		id, _ := strconv.ParseInt(e.Get(key), 10, 64)
		lon, hasLon := e.Number("lon")
		if lat, hasLat := e.Number("lat"); hasLon && hasLat {
			return m.node(nodeKey{id: id}).locate(place{lon, lat})
		}
		return m.node(nodeKey{id: id})
	}
	for _, e := range root.Children {
		found := tags{}
		for tag := range e.All("tag") {
			found[tag.Get("k")] = tag.Get("v")
		}
		switch {
		case e.Get("action") == "delete" || e.Get("visible") == "false":
		case e.Name == "remark" && m.remark == "":
			m.remark = "?"
			if said := remarkText.FindSubmatch(text); said != nil {
				m.remark = cmp.Or(html.UnescapeString(string(said[1])), m.remark)
			}
		case e.Name == "node":
			m.tag(read(e, "id"), "node/"+e.Get("id"), found)
		case e.Name == "way":
			w := way{id: "way/" + e.Get("id"), tags: found}
			for nd := range e.All("nd") {
				w.nodes = append(w.nodes, read(nd, "ref"))
			}
			m.ways = append(m.ways, w)
		}
		if centre := e.First("center"); centre != nil {
			lon, _ := centre.Number("lon")
			lat, _ := centre.Number("lat")
			m.addCentre(place{lon, lat}, found)
		}
	}
	return nil
}

// addCentre takes a station that Overpass gives as the centre of its area.
func (m *Map) addCentre(at place, t tags) {
	if t.isStation() {
		m.tag(new(node).locate(at), "", t)
	}
}

type overpassElement struct {
	Type     string
	ID       int64
	Lat, Lon *float64
	Nodes    []int64
	Geometry []*struct{ Lat, Lon float64 }
	Center   *struct{ Lat, Lon float64 }
	Tags     tags
}

type feature struct {
	ID         json.RawMessage
	Properties tags
	Geometry   struct {
		Type        string
		Coordinates json.RawMessage
	}
}

func (m *Map) readJSON(text []byte) error {
	const mostLists, mostValues = 1_500_000, 6_000_000
	if bytes.Count(text, []byte("{"))+bytes.Count(text, []byte("[")) > mostLists || bytes.Count(text, []byte(",")) > mostValues {
		return message.New("the file has more than {1} lists and objects or {2} values, which is the limit", message.Number(mostLists), message.Number(mostValues))
	}
	var file struct {
		Elements []*overpassElement
		Features []*feature
		Remark   string
	}
	if err := json.Unmarshal(text, &file); err != nil {
		offset := int64(0)
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			offset = syntax.Offset
		} else if mistyped, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
			offset = mistyped.Offset
		}
		if strings.Contains(err.Error(), "max depth") {
			return message.New("lists are nested more than 10,000 deep, which is the limit")
		}
		line := bytes.Count(text[:min(offset, int64(len(text)))], []byte("\n")) + 1
		return message.New("line {1}: the JSON is damaged or cut short, or is not OpenStreetMap's", message.Number(line))
	}
	m.remark = file.Remark
	for _, e := range file.Elements {
		m.addElement(cmp.Or(e, &overpassElement{}))
	}
	for _, f := range file.Features {
		m.addFeature(cmp.Or(f, &feature{}))
	}
	return nil
}

func (m *Map) addElement(e *overpassElement) {
	id := e.Type + "/" + strconv.FormatInt(e.ID, 10)
	if e.Type == "node" && e.Lat != nil && e.Lon != nil {
		m.tag(m.node(nodeKey{id: e.ID}).locate(place{*e.Lon, *e.Lat}), id, e.Tags)
	}
	if e.Center != nil {
		m.addCentre(place{e.Center.Lon, e.Center.Lat}, e.Tags)
	}
	if e.Type != "way" {
		return
	}
	w := way{id: id, tags: e.Tags}
	for i := range max(len(e.Nodes), len(e.Geometry)) {
		var key nodeKey
		drawn := i < len(e.Geometry) && e.Geometry[i] != nil
		if i < len(e.Nodes) {
			key.id = e.Nodes[i]
		} else if drawn {
			key.place = place{e.Geometry[i].Lon, e.Geometry[i].Lat}
		}
		if w.nodes = append(w.nodes, m.node(key)); drawn {
			w.nodes[i].locate(place{e.Geometry[i].Lon, e.Geometry[i].Lat})
		}
	}
	m.ways = append(m.ways, w)
}

func (m *Map) addFeature(f *feature) {
	id := cmp.Or(strings.Trim(string(f.ID), `"`), f.Properties["@id"])
	at := func(coordinates []json.Number) *node {
		if len(coordinates) < 2 {
			return &node{}
		}
		lon, badLon := coordinates[0].Float64()
		lat, badLat := coordinates[1].Float64()
		if badLon != nil || badLat != nil {
			return &node{}
		}
		return m.node(nodeKey{place: place{lon, lat}}).locate(place{lon, lat})
	}
	var point []json.Number
	var polygons [][][][]json.Number
	lines := make([][][]json.Number, 1)
	switch coordinates := f.Geometry.Coordinates; {
	case f.Geometry.Type == "Point" && json.Unmarshal(coordinates, &point) == nil:
		m.tag(at(point), id, f.Properties)
		return
	case f.Geometry.Type == "LineString" && json.Unmarshal(coordinates, &lines[0]) == nil:
	case f.Geometry.Type == "MultiPolygon" && json.Unmarshal(coordinates, &polygons) == nil && len(polygons) > 0:
		lines = polygons[0]
	case json.Unmarshal(coordinates, &lines) != nil:
		lines = [][][]json.Number{nil}
	}
	for _, line := range lines {
		w := way{id: id, tags: f.Properties}
		for _, coordinates := range line {
			w.nodes = append(w.nodes, at(coordinates))
		}
		m.ways = append(m.ways, w)
	}
}

const metresPerDegree = 111_195

// toward returns the metres east and north from one place to another nearby.
func (p place) toward(q place) (east, north float64) {
	return (q.lon - p.lon) * metresPerDegree * math.Cos((p.lat+q.lat)*math.Pi/360), (q.lat - p.lat) * metresPerDegree
}

func (p place) distance(q place) float64 { return math.Hypot(p.toward(q)) }
