package induction

import (
	"slices"

	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/sat"
)

// problem turns one slice into a formula: a step from a state in which the premises hold. It is used again for the next slice.
type problem struct {
	*Proof
	formula
	// values holds, for a variable now and before, its literal plus one; gates the same for a conjunction.
	values []sat.Literal
	gates  []sat.Literal
	// made lists the places in gates that are in use.
	made []int32
	// taken lists the variables that the slice has taken up, and isTaken marks them.
	taken            []circuit.Var
	isTaken, expands []bool
	anyEvent         sat.Literal
	assumed          []Fact
	// denials holds, for each fact that is tried, the literals that are all true if it is broken.
	tried   []Fact
	denials [][]sat.Literal
	spare   []sat.Literal
}

func newProblem(proof *Proof) *problem {
	c := proof.circuit
	return &problem{
		Proof: proof, values: make([]sat.Literal, 2*c.Size()), gates: make([]sat.Literal, 2*c.Gates()),
		isTaken: make([]bool, c.Size()), expands: make([]bool, c.Owners()),
	}
}

// encode builds the formula of a slice, with a denial for each of its facts or, if only is not nil, for those.
func (p *problem) encode(s slice, only []Fact) {
	for _, v := range p.taken {
		p.values[2*v], p.values[2*v+1], p.isTaken[v] = 0, 0, false
	}
	p.reset()
	p.taken, p.assumed, p.tried, p.denials, p.spare, p.anyEvent = p.taken[:0], p.assumed[:0], p.tried[:0], p.denials[:0], p.spare[:0], no
	for _, slot := range p.made {
		p.gates[slot] = 0
	}
	p.made = p.made[:0]
	for _, owner := range s.Expands {
		p.expands[owner] = true
	}
	for f := s.first; f < s.end; f++ {
		if _, listed := slices.BinarySearch(only, f); !p.failed[f] && (listed || only == nil) {
			p.deny(f, s.Guarded)
		}
	}
	for _, v := range s.Mentions {
		p.literal(v.Now(), false)
	}
	// A premise can take up more variables, by way of an equation that only it reads.
	for i := 0; i < len(p.taken) && !s.Bare; i++ {
		for _, f := range p.index.under(p.taken[i]) {
			p.assume(f, s)
		}
	}
	for _, owner := range s.Expands {
		p.expands[owner] = false
	}
}

func (p *problem) deny(f Fact, guarded bool) {
	clause, start := p.Clause(f), len(p.spare)
	if guarded {
		if len(p.tried) == 0 || p.guardOf(p.tried[len(p.tried)-1]) != p.guardOf(f) {
			p.conjuncts(p.circuit.Definition(p.guardOf(f)), func(sat.Literal) {})
		}
		clause = clause[1:]
	}
	for _, e := range clause {
		l := p.literal(e.Not(), false)
		p.spare = append(p.spare, l)
	}
	p.tried, p.denials = append(p.tried, f), append(p.denials, p.spare[start:len(p.spare):len(p.spare)])
}

// conjuncts visits the literals of a conjunction, however it is nested.
func (p *problem) conjuncts(e circuit.Expr, visit func(sat.Literal)) {
	if !e.IsGate() || e.Negated() {
		visit(p.literal(e, false))
		return
	}
	for _, term := range p.circuit.Operands(e) {
		p.conjuncts(term, visit)
	}
}

func (p *problem) assume(f Fact, s slice) {
	clause := p.Clause(f)
	now, before := f < s.first && !s.Guarded, p.aboutState[f]
	if p.failed[f] || !now && !before || slices.ContainsFunc(clause, func(e circuit.Expr) bool { return !p.isTaken[e.Var()] }) {
		return
	}
	p.assumed = append(p.assumed, f)
	if now {
		p.addClause(clause, false)
	}
	if before {
		p.addClause(clause, true)
	}
}

func (p *problem) addClause(clause circuit.Clause, earlier bool) {
	base := len(p.pending)
	for _, e := range clause {
		l := p.literal(e, earlier)
		p.pending = append(p.pending, l)
	}
	p.add(p.pending[base:]...)
	p.pending = p.pending[:base]
}

// literal reads an expression in the state before the step if earlier is set.
func (p *problem) literal(e circuit.Expr, earlier bool) sat.Literal {
	sign := sat.Literal(e & 1)
	if e.IsGate() {
		return p.gate(e&^1, earlier) ^ sign
	}
	v, slot := e.Var(), 2*int(e.Var())
	if v == 0 {
		return no ^ sign
	}
	if earlier || e.IsBefore() {
		slot++
	}
	if p.values[slot] == 0 {
		if !p.isTaken[v] {
			p.isTaken[v], p.taken = true, append(p.taken, v)
		}
		p.values[slot] = p.variable(v, slot&1 == 1) + 1
	}
	return (p.values[slot] - 1) ^ sign
}

func (p *problem) variable(v circuit.Var, before bool) (l sat.Literal) {
	switch c := p.circuit; {
	case c.IsEvent(v):
		l, p.anyEvent = p.event(p.anyEvent)
		return l
	case p.expands[c.Owner(v)] && (!before || c.IsCombinational(v)):
		return p.literal(c.Definition(v), before)
	default:
		return p.fresh()
	}
}

func (p *problem) gate(e circuit.Expr, earlier bool) sat.Literal {
	slot := 2 * e.Gate()
	if earlier {
		slot++
	}
	if p.gates[slot] != 0 {
		return p.gates[slot] - 1
	}
	base := len(p.pending)
	for _, term := range p.circuit.Operands(e) {
		if !p.push(p.literal(term, earlier)) {
			break
		}
	}
	l := p.conjoin(base)
	p.gates[slot], p.made = l+1, append(p.made, slot)
	return l
}
