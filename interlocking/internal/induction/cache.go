package induction

import (
	"crypto/sha256"
	"slices"
	"sync"
	"sync/atomic"

	"itinera/interlocking/internal/circuit"
)

// Cache spares a proof what earlier ones have shown, in two ways. The zero Cache is empty.
type Cache struct {
	// refuted holds, by checksum, the formulas that have no model. Slices that are alike but for their names have one formula.
	refuted sync.Map
	// last is the latest proof in which no fact failed. With the same facts, a slice need not even be encoded unless it reads a changed equation.
	last atomic.Pointer[precedent]
}

type checksum [sha256.Size]byte

// precedent is what is kept of a proof. Nothing in it is written again.
type precedent struct {
	Plan
	index      index
	aboutState []bool
	premises   [][]Fact
}

func (c *Cache) keep(p *Proof) {
	kept := &precedent{*p.Plan, p.index, p.aboutState, p.premises}
	kept.circuit = p.circuit.Nameless()
	c.last.Store(kept)
}

// recall returns the precedent for a plan, if there is one, and marks the owners whose equations have changed since.
func (c *Cache) recall(p *Plan) (*precedent, []bool) {
	last := c.last.Load()
	if last == nil || !slices.Equal(last.starts, p.starts) || !slices.Equal(last.literals, p.literals) || !slices.EqualFunc(last.slices, p.slices, readTheSame) {
		return nil, nil
	}
	if changed := p.circuit.Changes(last.circuit); changed != nil {
		return last, changed
	}
	return nil, nil
}

func readTheSame(a, b slice) bool {
	return a.first == b.first && a.end == b.end && a.Guarded == b.Guarded && slices.Equal(a.Expands, b.Expands)
}

// touched returns what has to be shown again of a slice: all of it, the facts under the guards that changed, or nothing.
func (p *Plan) touched(i int, changed []bool) (t task, anything bool) {
	s, isChanged := p.slices[i], func(owner circuit.Owner) bool { return changed[owner] }
	if t.slice = i; slices.ContainsFunc(s.Expands, isChanged) {
		return t, true
	}
	for f := s.first; s.Guarded && f < s.end; f++ {
		if isChanged(p.circuit.Owner(p.guardOf(f))) {
			t.only = append(t.only, f)
		}
	}
	return t, t.only != nil
}
