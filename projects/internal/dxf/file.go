package dxf

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"itinera/interlocking/message"
	"itinera/projects/plan"
)

// entity is the pairs from one code 0 to the next.
type entity struct {
	kind  string
	pairs []pair
	// parts are a polyline's vertices, or an insert's attributes.
	parts []entity
}

func (e entity) find(code int) (pair, bool) {
	if i := slices.IndexFunc(e.pairs, func(p pair) bool { return p.code == code }); i >= 0 {
		return e.pairs[i], true
	}
	return pair{}, false
}

func (e entity) text(code int) string {
	p, _ := e.find(code)
	return strings.TrimSpace(p.text)
}

func (e entity) number(code int, otherwise float64) float64 {
	if p, found := e.find(code); found {
		return p.number
	}
	return otherwise
}

func (e entity) flagged(bits int) bool { return int(e.number(70, 0))&bits != 0 }

func (e entity) point(code int) plan.Point {
	return plan.Point{X: e.number(code, 0), Y: e.number(code+10, 0)}
}

func (e entity) numbers(code int) (all []float64) {
	for _, p := range e.pairs {
		if p.code == code {
			all = append(all, p.number)
		}
	}
	return all
}

func (e entity) points(code int) (all []plan.Point) {
	xs, ys := e.numbers(code), e.numbers(code+10)
	for i := range min(len(xs), len(ys)) {
		all = append(all, plan.Point{X: xs[i], Y: ys[i]})
	}
	return all
}

type block struct {
	base     plan.Point
	external bool
	entities []entity
}

// file is a DXF's sections. Names are keyed in capitals, as CAD ignores their case.
type file struct {
	codePage *charmap.Charmap
	layers   map[string]entity
	blocks   map[string]*block
	entities []entity
	// named holds the blocks' names by their handles, and sources the handle of the dynamic block that an anonymous one is a state of.
	named, sources map[string]string

	section string
	open    *block
}

func parse(in pairs) (*file, error) {
	const comment, embeddedObject = 999, 101
	f := &file{codePage: charmap.Windows1252, layers: map[string]entity{}, blocks: map[string]*block{}, named: map[string]string{}, sources: map[string]string{}}
	var e entity
	whole, embedded := false, false
	for {
		p, err := in.next()
		switch {
		case errors.Is(err, io.EOF) && whole:
			return f, nil
		case errors.Is(err, io.EOF):
			return nil, message.New("the drawing is cut short: save it again")
		case err != nil:
			return nil, err
		case p.code == 0:
			f.add(e)
			e, embedded = entity{kind: strings.ToUpper(strings.TrimSpace(p.text))}, false
			whole = whole || e.kind == "ENDSEC" && f.section == "ENTITIES"
			// What follows the entities draws nothing, unless the blocks are yet to come.
			if e.kind == "EOF" || whole && len(f.blocks) > 0 && f.section == "ENTITIES" {
				return f, nil
			}
		case p.code == embeddedObject:
			embedded = true
		case p.code != comment && !embedded:
			e.pairs = append(e.pairs, p)
		}
	}
}

func (f *file) add(e entity) {
	name := strings.ToUpper(e.text(2))
	switch {
	case e.kind == "SECTION":
		if f.section = name; name == "HEADER" {
			f.readHeader(e)
		}
	case e.kind == "ENDSEC":
		f.section = ""
	case f.section == "ENTITIES":
		f.entities = appendEntity(f.entities, e)
	case e.kind == "LAYER":
		f.layers[f.key(e.text(2))] = e
	case e.kind == "BLOCK_RECORD":
		if f.named[e.text(5)] = e.text(2); strings.HasPrefix(name, "*") {
			f.sources[name] = e.text(1005)
		}
	case e.kind == "BLOCK":
		const externalReference = 4
		f.open = &block{base: e.point(10), external: e.flagged(externalReference)}
		f.blocks[f.key(e.text(2))] = f.open
	case e.kind == "ENDBLK":
		f.open = nil
	case f.open != nil:
		f.open.entities = appendEntity(f.open.entities, e)
	}
}

func appendEntity(list []entity, e entity) []entity {
	switch last := len(list) - 1; {
	case e.kind == "SEQEND", e.kind == "ATTDEF":
	case last >= 0 && (e.kind == "VERTEX" || e.kind == "ATTRIB"):
		list[last].parts = append(list[last].parts, e)
	default:
		return append(list, e)
	}
	return list
}

func (f *file) readHeader(header entity) {
	for i, p := range header.pairs {
		if i > 0 && strings.TrimSpace(header.pairs[i-1].text) == "$DWGCODEPAGE" {
			f.codePage = cmp.Or(codePage(p.text), f.codePage)
		}
	}
}

func (f *file) key(name string) string { return strings.ToUpper(f.decode(name)) }

// blockName is the name under which the user knows a block.
func (f *file) blockName(name string) string {
	if source := f.sources[strings.ToUpper(name)]; source != "" {
		name = cmp.Or(f.named[source], name)
	}
	return f.decode(name)
}
