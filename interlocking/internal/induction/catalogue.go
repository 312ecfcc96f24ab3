package induction

import "itinera/interlocking/internal/circuit"

// catalogue lets a slice find the facts that it may assume.
type catalogue struct {
	index      index
	aboutState []bool
}

func (p *Plan) newCatalogue() catalogue {
	c := catalogue{p.newIndex(), make([]bool, p.Facts())}
	for f := range p.Facts() {
		c.aboutState[f] = p.IsAboutState(f)
	}
	return c
}

// index files each fact under its rarest variable, so that a slice finds its premises without reading many others.
type index struct {
	starts []int32
	facts  []Fact
}

func (p *Plan) newIndex() index {
	uses := make([]int32, p.circuit.Size())
	for _, e := range p.literals {
		uses[e.Var()]++
	}
	rarest, x := make([]circuit.Var, p.Facts()), index{make([]int32, len(uses)+2), make([]Fact, p.Facts())}
	for f := range p.Facts() {
		for i, e := range p.Clause(f) {
			if i == 0 || uses[e.Var()] < uses[rarest[f]] {
				rarest[f] = e.Var()
			}
		}
		x.starts[rarest[f]+2]++
	}
	for v := 1; v < len(x.starts); v++ {
		x.starts[v] += x.starts[v-1]
	}
	for f, v := range rarest {
		x.facts[x.starts[v+1]] = Fact(f)
		x.starts[v+1]++
	}
	return x
}

func (x index) under(v circuit.Var) []Fact { return x.facts[x.starts[v]:x.starts[v+1]] }
