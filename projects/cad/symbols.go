package cad

import (
	"math"
	"slices"
	"strings"

	"itinera/interlocking/station"
	"itinera/projects/internal/dxf"
	"itinera/projects/plan"
)

// Meaning is what a block stands for. A signal's role is one too.
type Meaning string

// The meanings other than roles. A MainSignal takes its role from where it stands.
const (
	MainSignal Meaning = "main"
	Joint      Meaning = "joint"
	Derailer   Meaning = "derailer"
	BufferStop Meaning = "buffer"
	LineEnd    Meaning = "line"
	Ignored    Meaning = "ignore"
)

// Meanings lists all that a block can stand for.
func Meanings() []Meaning {
	return []Meaning{
		MainSignal, Meaning(station.Home), Meaning(station.Starter), Meaning(station.Distant), Meaning(station.Block), Meaning(station.Shunt),
		Joint, Derailer, BufferStop, LineEnd, Ignored,
	}
}

// MeaningList spells the meanings for the command line.
func MeaningList() string {
	var words []string
	for _, m := range Meanings() {
		words = append(words, string(m))
	}
	return strings.Join(words, ", ")
}

func (m Meaning) isSignal() bool {
	return !slices.Contains([]Meaning{Joint, Derailer, BufferStop, LineEnd, Ignored}, m)
}

// symbol is a block that stands on a rail.
type symbol struct {
	meaning Meaning
	name    string
	// drawn is where the block is, and at its foot on the rail.
	drawn, at plan.Point
	backward  bool
}

// owner returns the outermost insert with a meaning that something lies in, or dxf.Loose.
func (t *tracer) owner(insert int) int {
	found := dxf.Loose
	for ; insert != dxf.Loose; insert = t.source.Inserts[insert].Insert {
		if t.Blocks[t.source.Inserts[insert].Block] != "" {
			found = insert
		}
	}
	return found
}

// placeSymbols puts each block that has a meaning on the nearest rail or end.
func (t *tracer) placeSymbols() {
	bodies := map[int][]plan.Point{}
	for _, s := range t.source.Strokes {
		if owner := t.owner(s.Insert); owner != dxf.Loose {
			bodies[owner] = append(bodies[owner], mapped(s.Points, t.toGrid)...)
		}
	}
	rails, ends := t.railIndex(), t.vertexIndex(isEnd)
	for i, insert := range t.source.Inserts {
		s := symbol{meaning: t.Blocks[insert.Block], drawn: t.toGrid(insert.At)}
		if t.owner(i) != i || s.meaning == Ignored || !t.isShown(insert.Origin) {
			continue
		}
		if j := slices.IndexFunc(insert.Attributes, isName); j >= 0 {
			s.name = insert.Attributes[j]
		}
		if s.meaning == BufferStop || s.meaning == LineEnd {
			if v, found := closest(ends.near(spacing, s.drawn), func(v *vertex) float64 { return v.at.Sub(s.drawn).Len() }); found {
				v.end, v.name = s.meaning, s.name
				continue
			}
		} else if r, found := closest(rails.near(spacing, s.drawn), func(r *rail) float64 { return s.drawn.DistanceTo(r.ends[0].at, r.ends[1].at) }); found {
			line := r.segment()
			s.at = line.from.Toward(line.to, s.drawn.Along(line.from, line.to))
			s.backward = facesBack(s, line.span().Unit(), bodies[i], t.turn(insert.Along))
			r.symbols = append(r.symbols, s)
			continue
		}
		t.leave("left out, as they stand by no track that they fit: blocks at {1}", s.drawn)
	}
}

func closest[T any](among []T, distance func(T) float64) (best T, found bool) {
	least := math.Inf(1)
	for _, candidate := range among {
		if d := distance(candidate); d < least {
			best, least, found = candidate, d, true
		}
	}
	return best, found
}

// facesBack reports whether a signal governs trains that run against its rail.
// Its symbol lies down with its head the way that they go. Failing that it stands on their left, or its block's axis tells.
func facesBack(s symbol, along plan.Point, body []plan.Point, axis plan.Point) bool {
	var behind, ahead float64
	for _, p := range body {
		behind, ahead = max(behind, -p.Sub(s.drawn).Dot(along)), max(ahead, p.Sub(s.drawn).Dot(along))
	}
	if max(behind, ahead) > 1.5*min(behind, ahead) {
		return behind > ahead
	}
	if side := cross(along, s.drawn.Sub(s.at)); math.Abs(side) > touching {
		return side < 0
	}
	return axis.Dot(along) < 0
}
