package osm

import (
	"strconv"
	"strings"

	"google.golang.org/protobuf/encoding/protowire"

	"itinera/interlocking/message"
)

const (
	// mostKept counts the railway's ways, their nodes and all their tags.
	mostKept = 1_500_000
	// mostElements counts the nodes, ways and texts of the whole file.
	mostElements = 20_000_000
	mostTexts    = 500_000
)

// The fields of a group of elements.
const (
	plainNode protowire.Number = iota + 1
	denseNodes
	plainWay
)

// pbfReader keeps only the railway, since a region's file is nearly all roads and houses.
type pbfReader struct {
	wire
	*Map
	kept, seen int
	// These belong to the current block.
	texts                             []string
	granularity, latOffset, lonOffset int64
	// pairs is the keys and values of the current element.
	pairs []string
}

// readPBF takes the railway's ways first, and then their nodes and the roads that cross them.
func (m *Map) readPBF(file []byte) error {
	r := &pbfReader{Map: m}
	blobs := r.blobs(file)
	r.eachElement(blobs, func(kind protowire.Number, data []byte) {
		if kind == plainWay {
			r.railway(data)
		}
	})
	r.eachElement(blobs, func(kind protowire.Number, data []byte) {
		switch kind {
		case plainNode:
			r.plainNode(data)
		case denseNodes:
			r.denseNodes(data)
		case plainWay:
			r.road(data)
		}
	})
	return r.err
}

func (r *pbfReader) eachElement(blobs []blob, visit func(kind protowire.Number, data []byte)) {
	const requiredFeature, group = 4, 2
	r.seen = 0
	for _, b := range blobs {
		data := r.unpack(b)
		if b.kind == "OSMData" {
			r.begin(data)
		}
		for number, f := range r.fields(data) {
			switch {
			case b.kind == "OSMHeader" && number == requiredFeature:
				if feature := string(f.bytes); feature != "OsmSchema-V0.6" && feature != "DenseNodes" {
					r.fail(message.New(`the PBF file needs "{1}", which cannot be read`, text(f.bytes)))
				}
			case b.kind == "OSMData" && number == group:
				for kind, element := range r.fields(f.bytes) {
					r.count(1, 0)
					visit(kind, element.bytes)
				}
			}
		}
	}
}

// text cuts a string to what OpenStreetMap allows: 255 letters of up to four bytes.
func text(data []byte) string { return strings.ToValidUTF8(string(data[:min(len(data), 1020)]), "") }

func (r *pbfReader) begin(data []byte) {
	const stringTable, granularity, latOffset, lonOffset = 1, 17, 19, 20
	block := r.record(data)
	r.granularity, r.latOffset, r.lonOffset = int64(block[granularity].value), int64(block[latOffset].value), int64(block[lonOffset].value)
	if r.granularity == 0 {
		r.granularity = 100
	}
	r.texts = r.texts[:0]
	for _, f := range r.fields(block[stringTable].bytes) {
		if r.texts = append(r.texts, text(f.bytes)); len(r.texts) > mostTexts {
			r.damaged()
		}
	}
	r.count(len(r.texts), 0)
}

func (r *pbfReader) count(seen, kept int) {
	if r.seen, r.kept = r.seen+seen, r.kept+kept; r.err == nil && (r.seen > mostElements || r.kept > mostKept) {
		r.fail(message.New("the PBF file has more than {1} elements, or {2} nodes and tags of the railway, which is the limit: cut the area out first",
			message.Number(mostElements), message.Number(mostKept)))
	}
}

func (r *pbfReader) addPair(key, value uint64) {
	if max(key, value) >= uint64(len(r.texts)) || len(r.pairs) > mostTexts {
		r.damaged()
		return
	}
	r.pairs = append(r.pairs, r.texts[key], r.texts[value])
}

// element reads a plain node or a way, and its tags into pairs.
func (r *pbfReader) element(data []byte) record {
	e := r.record(data)
	r.pairs = r.pairs[:0]
	for keys, values := e[2].bytes, e[3].bytes; len(keys) > 0 && r.err == nil; {
		r.addPair(r.next(&keys), r.next(&values))
	}
	return e
}

func (r *pbfReader) hasKey(key string) bool {
	for i := 0; i < len(r.pairs); i += 2 {
		if r.pairs[i] == key {
			return true
		}
	}
	return false
}

func (r *pbfReader) isRailway() bool { return r.hasKey("railway") || r.hasKey("train") }

func (r *pbfReader) keepTags() tags {
	t := tags{}
	for i := 0; i < len(r.pairs); i += 2 {
		t[r.pairs[i]] = r.pairs[i+1]
	}
	r.count(0, 1+len(t))
	return t
}

// The fields of nodes and ways.
const idField, latField, lonField, refsField, denseTagsField = 1, 8, 9, 8, 10

func (r *pbfReader) railway(data []byte) {
	e := r.element(data)
	if !r.isRailway() {
		return
	}
	w := way{id: "way/" + strconv.FormatInt(int64(e[idField].value), 10), tags: r.keepTags()}
	for id, refs := int64(0), e[refsField].bytes; len(refs) > 0 && r.err == nil; r.count(0, 1) {
		id += r.nextSigned(&refs)
		w.nodes = append(w.nodes, r.node(nodeKey{id: id}))
	}
	r.ways = append(r.ways, w)
}

// road keeps, of a road, the nodes that it shares with the railway.
func (r *pbfReader) road(data []byte) {
	e := r.element(data)
	if !r.hasKey("highway") || r.isRailway() {
		return
	}
	var shared []*node
	for id, refs := int64(0), e[refsField].bytes; len(refs) > 0 && r.err == nil; r.count(1, 0) {
		if id += r.nextSigned(&refs); r.nodes[nodeKey{id: id}] != nil {
			shared = append(shared, r.node(nodeKey{id: id}))
			r.count(0, 1)
		}
	}
	if len(shared) > 1 {
		r.ways = append(r.ways, way{nodes: shared, tags: r.keepTags()})
	}
}

func (r *pbfReader) plainNode(data []byte) {
	e, signed := r.element(data), protowire.DecodeZigZag
	r.addNode(signed(e[idField].value), signed(e[latField].value), signed(e[lonField].value))
}

// denseNodes reads lists of differences. Each node's tags end with a zero.
func (r *pbfReader) denseNodes(data []byte) {
	e := r.record(data)
	ids, lats, lons, pairs := e[idField].bytes, e[latField].bytes, e[lonField].bytes, e[denseTagsField].bytes
	for id, lat, lon := int64(0), int64(0), int64(0); len(ids) > 0 && r.err == nil; r.count(1, 0) {
		id, lat, lon = id+r.nextSigned(&ids), lat+r.nextSigned(&lats), lon+r.nextSigned(&lons)
		for r.pairs = r.pairs[:0]; len(pairs) > 0 && r.err == nil; {
			key := r.next(&pairs)
			if key == 0 {
				break
			}
			r.addPair(key, r.next(&pairs))
		}
		r.addNode(id, lat, lon)
	}
}

func (r *pbfReader) addNode(id, lat, lon int64) {
	const perDegree = 1e9
	if key := (nodeKey{id: id}); r.nodes[key] != nil || r.isRailway() {
		n := r.node(key).locate(place{float64(r.lonOffset+r.granularity*lon) / perDegree, float64(r.latOffset+r.granularity*lat) / perDegree})
		if n.id = "node/" + strconv.FormatInt(id, 10); len(r.pairs) > 0 {
			r.tag(n, n.id, r.keepTags())
		}
	}
}
