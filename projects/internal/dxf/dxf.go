// Package dxf reads a DXF, as text or binary and from release 12 on, into the
// lines, texts and blocks that its model space shows. It knows nothing of railways.
package dxf

import (
	"bytes"
	"regexp"
	"slices"

	"itinera/interlocking/message"
	"itinera/projects/plan"
)

// The limits of a drawing. A corner counts once for each time that its block is placed.
const (
	MaxCorners = 2_000_000
	MaxInserts = 100_000
	MaxNesting = 32
	farthest   = 1e12
)

// Drawing is a model space with its blocks unfolded, seen from above.
type Drawing struct {
	Strokes []Stroke
	Texts   []Text
	Inserts []Insert
	// Omitted counts the entities that were not read.
	Omitted map[Omission]int
	// Hidden holds the layers that are frozen or switched off.
	Hidden map[string]bool
}

// Origin says where something comes from.
type Origin struct {
	Layer string
	// Insert is the place in Inserts of the innermost block that holds it, or Loose.
	Insert int
}

// Loose marks what is in no block.
const Loose = -1

// Stroke is a line, or a curve as short chords. A closed one ends where it begins.
type Stroke struct {
	Origin
	Points []plan.Point
	// source is nil for a single straight line.
	source *placed
}

type placed struct {
	entity
	transformation
}

// Fine returns the stroke's points with its curves followed closely, as the wide curves of track need.
func (s Stroke) Fine() []plan.Point {
	if s.source == nil {
		return s.Points
	}
	points, _ := fine.course(s.source.entity)
	if points = s.source.applyAll(points); len(points) > MaxCorners || slices.ContainsFunc(points, isFar) {
		return s.Points
	}
	return points
}

// Text is a text without its formatting.
type Text struct {
	Origin
	Value string
	// Centre is estimated, as the font is not known.
	Centre plan.Point
	Height float64
}

// Insert is a block placed in the drawing.
type Insert struct {
	Origin
	Block string
	At    plan.Point
	// Along is the direction of the block's own x axis.
	Along plan.Point
	// Attributes holds the values that are not empty.
	Attributes []string
}

// Reason is why an entity was not read.
type Reason int

// The reasons.
const (
	Unsupported Reason = iota
	OnPaper
	// Unresolved is a block that is undefined, lies in another file, or holds itself.
	Unresolved
)

// Omission is a kind of entity, or a block's name, that was not read.
type Omission struct {
	Reason      Reason
	Layer, Name string
}

var (
	dwgStart  = regexp.MustCompile(`^AC(1\d{3}|[12]\.\d)`)
	textStart = regexp.MustCompile(`^\s*(999\s*[\r\n][^\r\n]*\s+)*0\s*[\r\n]\s*SECTION\b`)
)

// Is reports whether a file begins as a DXF or a DWG does.
func Is(data []byte) bool {
	start := data[:min(len(data), 4096)]
	return bytes.HasPrefix(start, []byte(binaryStart)) || dwgStart.Match(start) || textStart.Match(withoutBOM(start))
}

// Read reads a DXF. Errors are messages.
func Read(data []byte) (*Drawing, error) {
	switch {
	case dwgStart.Match(data[:min(len(data), 6)]):
		return nil, message.New("this is a DWG, which cannot be read: in your CAD program choose Save As, pick DXF as the type of file, and open that")
	case !Is(data):
		return nil, message.New("this is not a DXF drawing")
	}
	f, err := parse(pairsOf(data))
	if err != nil {
		return nil, err
	}
	return f.unfold()
}
