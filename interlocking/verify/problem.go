package verify

import "itinera/interlocking/logic"

// Literal is a variable of a CNF, from 1, or its negative.
type Literal = int32

// CNF is a problem for a Solver: its clauses one after another, each ended by 0.
type CNF struct {
	// Size is the number of variables.
	Size     int32
	Literals []Literal
}

// The first variable of every problem is held true.
const alwaysTrue Literal = 1

// problem turns one slice into a CNF: a step from a state in which the assumed
// facts hold, that breaks one of the goals. It is used again for the next slice.
type problem struct {
	*model
	CNF
	failed  map[fact]bool
	expands func(logic.Owner) bool
	// values holds, by Expr without its negation, the literal made for a variable; gates, for a conjunction.
	values  []Literal
	touched []logic.Expr
	gates   map[logic.Expr]Literal
	// earlierEvent is true if any event made so far happens.
	earlierEvent Literal
	pending      []Literal
}

func newProblem(m *model) *problem {
	return &problem{model: m, values: make([]Literal, 2*len(m.Variables)), gates: map[logic.Expr]Literal{}}
}

func slot(e logic.Expr) int { return 2*int(e.Var()) + int(e.Form()) }

// encode returns, for each goal, a literal that is true if the step breaks it.
func (p *problem) encode(s slice, goals []fact) (breaks []Literal) {
	for _, e := range p.touched {
		p.values[slot(e)] = 0
	}
	clear(p.gates)
	p.touched, p.CNF, p.expands, p.earlierEvent = p.touched[:0], CNF{Size: 1, Literals: append(p.Literals[:0], alwaysTrue, 0)}, s.expands, -alwaysTrue
	for _, goal := range goals {
		var broken []Literal
		for _, c := range p.clauses(goal) {
			fails := p.fresh()
			for _, e := range c {
				p.add(-fails, -p.literal(e))
			}
			broken = append(broken, fails)
		}
		if len(broken) != 1 {
			whole := p.fresh()
			p.add(append(broken, -whole)...)
			broken = []Literal{whole}
		}
		breaks = append(breaks, broken[0])
	}
	p.add(breaks...)
	s.assume(p)
	return breaks
}

func (p *problem) fresh() Literal {
	p.Size++
	return p.Size
}

func (p *problem) add(literals ...Literal) {
	start := len(p.Literals)
	for _, l := range literals {
		if l == alwaysTrue {
			p.Literals = p.Literals[:start]
			return
		}
		if l != -alwaysTrue || len(literals) == 1 {
			p.Literals = append(p.Literals, l)
		}
	}
	if len(p.Literals) == start {
		p.Literals = append(p.Literals, -alwaysTrue)
	}
	p.Literals = append(p.Literals, 0)
}

// given assumes clauses that follow from a fact, unless that has failed.
func (p *problem) given(f fact, clauses ...clause) {
	for i := 0; i < len(clauses) && !p.failed[f]; i++ {
		base := len(p.pending)
		for _, e := range clauses[i] {
			l := p.literal(e)
			p.pending = append(p.pending, l)
		}
		p.add(p.pending[base:]...)
		p.pending = p.pending[:base]
	}
}

func (p *problem) givenNow(f fact) { p.given(f, p.clauses(f)...) }

func (p *problem) givenBefore(f fact) {
	for _, c := range p.clauses(f) {
		p.given(f, c.earlier())
	}
}

// reads reports whether a variable is in the problem already.
func (p *problem) reads(e logic.Expr) bool { return p.values[slot(e)] != 0 }

func (p *problem) literal(e logic.Expr) Literal {
	switch {
	case e.Negated():
		return -p.literal(e.Not())
	case e.Form() == logic.FormAnd:
		if p.gates[e] == 0 {
			p.gates[e] = p.conjunction(p.Operands(e))
		}
		return p.gates[e]
	case p.never[e.Var()]:
		return -alwaysTrue
	case p.values[slot(e)] == 0:
		p.values[slot(e)] = p.variable(e)
		p.touched = append(p.touched, e)
	}
	return p.values[slot(e)]
}

func (p *problem) variable(e logic.Expr) Literal {
	switch v := e.Var(); {
	case e.Form() == logic.FormBefore:
		return p.fresh()
	case p.Variables[v].Kind == logic.Pulse:
		return p.event()
	case p.Variables[v].Kind == logic.Level:
		// A level changes only by an event of its own.
		before, now, changes := p.literal(v.Before()), p.fresh(), p.event()
		p.add(changes, -before, now)
		p.add(changes, before, -now)
		return now
	case p.expands(p.owners[v]):
		return p.literal(p.Variables[v].Expr)
	default:
		return p.fresh()
	}
}

// event makes a variable of which, among all so made, at most one is true.
func (p *problem) event() Literal {
	happens, soFar := p.fresh(), p.fresh()
	p.add(-happens, -p.earlierEvent)
	p.add(-happens, soFar)
	p.add(-p.earlierEvent, soFar)
	p.earlierEvent = soFar
	return happens
}

func (p *problem) conjunction(terms []logic.Expr) Literal {
	base := len(p.pending)
	defer func() { p.pending = p.pending[:base] }()
	for _, term := range terms {
		switch l := p.literal(term); l {
		case -alwaysTrue:
			return l
		case alwaysTrue:
		default:
			p.pending = append(p.pending, -l)
		}
	}
	switch negated := p.pending[base:]; len(negated) {
	case 0:
		return alwaysTrue
	case 1:
		return -negated[0]
	default:
		all := p.fresh()
		for _, l := range negated {
			p.add(-all, -l)
		}
		p.add(append(negated, all)...)
		return all
	}
}
