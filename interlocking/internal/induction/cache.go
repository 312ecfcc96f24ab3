package induction

import (
	"crypto/sha256"
	"sync"
	"sync/atomic"

	"itinera/interlocking/internal/bulk"
	"itinera/interlocking/internal/circuit"
)

// Cache spares a proof what earlier ones have shown, in two ways. The zero Cache is empty.
type Cache struct {
	// refuted holds, by checksum, the formulas that have no model. Slices that are alike but for their names have one formula.
	refuted sync.Map
	// last is the latest proof. A slice that it had need not even be encoded, unless something that it rests on has changed.
	last atomic.Pointer[precedent]
}

// NewPlan returns an empty plan of an empty circuit, with room for as much as the last one held.
func (c *Cache) NewPlan() *Plan {
	last := c.last.Load()
	if last == nil {
		return NewPlan(circuit.New())
	}
	p := NewPlan(circuit.NewLike(last.circuit))
	p.slices, p.starts, p.literals = bulk.Reserve(p.slices, len(last.slices)), bulk.Reserve(p.starts, len(last.starts)), bulk.Reserve(p.literals, len(last.literals))
	return p
}

type checksum [sha256.Size]byte
