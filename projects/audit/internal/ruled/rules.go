package ruled

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"itinera/internal/pdf"
)

// touch is the distance, in points, within which two lines meet or are one. A double rule is one.
const touch = 2.6

// rule is a level line at some y, or an upright one at some x.
type rule struct{ at, from, to float64 }

func byPlace(a, b rule) int { return cmp.Compare(a.at, b.at) }

// between returns those of some sorted rules that lie between two places, and the index of the first.
func between(rules []rule, low, high float64) (int, []rule) {
	first := sort.Search(len(rules), func(i int) bool { return rules[i].at >= low })
	return first, rules[first:max(first, sort.Search(len(rules), func(i int) bool { return rules[i].at > high }))]
}

type rules struct{ level, upright []rule }

func newRules(boxes []pdf.Box, turn pdf.Turn) *rules {
	r := &rules{}
	for _, b := range boxes {
		if b = b.Turned(turn); b.Width() >= b.Height() {
			r.level = append(r.level, rule{b.Top, b.Left, b.Right})
		} else {
			r.upright = append(r.upright, rule{b.Left, b.Top, b.Bottom})
		}
	}
	return r
}

func (r *rules) addSides(b pdf.Box) {
	r.level = append(r.level, rule{b.Top, b.Left, b.Right}, rule{b.Bottom, b.Left, b.Right})
	r.upright = append(r.upright, rule{b.Left, b.Top, b.Bottom}, rule{b.Right, b.Top, b.Bottom})
}

// strike marks the glyphs that a line runs through, and drops those lines. It drops underlines too.
func (r *rules) strike(glyphs []glyph) {
	slices.SortFunc(r.level, byPlace)
	dropped := make([]bool, len(r.level))
	for i, g := range glyphs {
		if g.Turn != 0 {
			continue
		}
		first, near := between(r.level, g.Origin.Y-0.55*g.Size, g.Origin.Y-0.12*g.Size)
		for j, line := range near {
			if x := g.Centre().X; line.from <= x && x <= line.to {
				glyphs[i].struck, dropped[first+j] = true, true
			}
		}
		first, near = between(r.level, g.Origin.Y-0.12*g.Size, g.Origin.Y+0.22*g.Size)
		for j, line := range near {
			if math.Abs(line.from-g.Origin.X) < 0.02*g.Size {
				dropped[first+j] = true
			}
		}
	}
	kept := r.level[:0]
	for i, line := range r.level {
		if !dropped[i] {
			kept = append(kept, line)
		}
	}
	r.level = kept
}

// joinedRule is one rule, and the pieces that it was drawn in.
type joinedRule struct {
	rule
	pieces []rule
}

func wholes(joined []joinedRule) []rule {
	whole := make([]rule, len(joined))
	for i, r := range joined {
		whole[i] = r.rule
	}
	return whole
}

// joined makes one rule of the pieces that carry on from each other, and sorts them.
func joined(pieces []rule) (whole []joinedRule) {
	pieces = slices.SortedFunc(slices.Values(pieces), byPlace)
	for len(pieces) > 0 {
		_, band := between(pieces, pieces[0].at, pieces[0].at+touch)
		band, pieces = pieces[:max(1, len(band))], pieces[max(1, len(band)):]
		at := band[len(band)/2].at
		slices.SortFunc(band, func(a, b rule) int { return cmp.Compare(a.from, b.from) })
		for i, piece := range band {
			if i == 0 || piece.from > whole[len(whole)-1].to+touch {
				whole = append(whole, joinedRule{rule: rule{at, piece.from, piece.to}})
			}
			last := &whole[len(whole)-1]
			last.to, last.pieces = max(last.to, piece.to), append(last.pieces, piece)
		}
	}
	return slices.DeleteFunc(whole, func(r joinedRule) bool { return r.to-r.from < 2*touch })
}

// lattices finds each web of touching rules that has two columns or more.
func (r *rules) lattices() (found []*lattice) {
	level, upright := joined(r.level), joined(r.upright)
	webs, downs := newSets(len(level)+len(upright)), wholes(upright)
	for i, across := range level {
		first, near := between(downs, across.from-touch, across.to+touch)
		for j, down := range near {
			if down.from-touch <= across.at && across.at <= down.to+touch {
				webs.join(i, len(level)+first+j)
			}
		}
	}
	members := make([]rules, len(webs))
	for i, line := range level {
		members[webs.root(i)].level = append(members[webs.root(i)].level, line.pieces...)
	}
	for i, line := range upright {
		web := &members[webs.root(len(level)+i)]
		web.upright = append(web.upright, line.pieces...)
	}
	for _, web := range members {
		// Each web is joined again by itself, since a rule of another table can come between the two lines of a double rule.
		if l := newLattice(rules{wholes(joined(web.level)), wholes(joined(web.upright))}); l != nil && len(found) < mostTables {
			found = append(found, l)
		}
	}
	return found
}

// sets is a union-find forest.
type sets []int

func newSets(n int) sets {
	s := make(sets, n)
	for i := range s {
		s[i] = i
	}
	return s
}

func (s sets) root(i int) int {
	for s[i] != i {
		s[i] = s[s[i]]
		i = s[i]
	}
	return i
}

func (s sets) join(i, j int) { s[s.root(j)] = s.root(i) }
