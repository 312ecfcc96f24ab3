package engine

import "itinera/interlocking/logic"

// varSet is a set of variables, a bit for each. Every change of every scan is looked up in one, so it must stay in the cache.
type varSet []uint64

func newVarSet(l *logic.Logic) varSet { return make(varSet, len(l.Variables)/64+1) }

func (s varSet) add(v logic.Var) { s[v>>6] |= 1 << (v & 63) }

func (s varSet) has(v logic.Var) bool { return s[v>>6]&(1<<(v&63)) != 0 }
