package cad

import (
	"cmp"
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

func (m Meaning) isEnd() bool { return m == BufferStop || m == LineEnd }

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
	rails, ends, stretches := t.railIndex(), t.vertexIndex(isEnd), t.stretches()
	for i, insert := range t.source.Inserts {
		s := symbol{meaning: t.Blocks[insert.Block], drawn: t.toGrid(insert.At)}
		if t.owner(i) != i || s.meaning == Ignored || !t.isShown(insert.Origin) {
			continue
		}
		if j := slices.IndexFunc(insert.Attributes, isName); j >= 0 {
			s.name = insert.Attributes[j]
		}
		if s.meaning.isEnd() {
			if v, found := closestEnd(ends, s.drawn, spacing); found {
				v.end, v.name = s.meaning, s.name
				continue
			}
		} else if near := stretches.beside(rails, s); near != nil {
			t.stand(s, near, bodies[i], t.turn(insert.Along))
			continue
		}
		t.leave("left out, as they stand by no track that they fit: blocks at {1}", s.drawn)
	}
}

func closestEnd(ends *index[*vertex], at plan.Point, reach float64) (*vertex, bool) {
	return closest(ends.near(reach, at), func(v *vertex) float64 { return v.at.Sub(at).Len() })
}

// beside returns the rail nearest to a symbol, and then that of each other stretch of track which is almost as near.
func (all stretches) beside(rails *index[*rail], s symbol) (near []*rail) {
	const almost = 1.25
	reach := float64(spacing)
	if s.meaning == Joint {
		reach /= 2
	}
	candidates := rails.near(reach, s.drawn)
	slices.SortStableFunc(candidates, func(a, b *rail) int { return cmp.Compare(a.distance(s.drawn), b.distance(s.drawn)) })
	for _, r := range candidates {
		if r.distance(s.drawn) > min(reach+touching, almost*candidates[0].distance(s.drawn)+touching/2) {
			break
		}
		if !slices.ContainsFunc(near, func(other *rail) bool { return all[other] == all[r] }) {
			near = append(near, r)
		}
	}
	return near
}

// stand puts a symbol on the first of some rails. A signal prefers one whose trains have it on their left.
func (t *tracer) stand(s symbol, near []*rail, body []plan.Point, axis plan.Point) {
	on := func(r *rail) (placed symbol, onTheLeft bool) {
		line, placed := r.segment(), s
		placed.at = line.from.Toward(line.to, s.drawn.Along(line.from, line.to))
		placed.backward = facesBack(placed, line.span().Unit(), body, axis)
		return placed, (cross(line.span(), s.drawn.Sub(placed.at)) < 0) == placed.backward
	}
	r := near[0]
	if i := slices.IndexFunc(near, func(r *rail) bool { _, left := on(r); return left }); i >= 0 && s.meaning.isSignal() {
		r = near[i]
	}
	if len(near) > 1 {
		t.network.Warn("guessed which track they belong to, as two are almost as near: blocks at {1}", t.where(s.drawn))
	}
	s, _ = on(r)
	r.symbols = append(r.symbols, s)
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
