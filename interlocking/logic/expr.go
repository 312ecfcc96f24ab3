package logic

import "itinera/interlocking/internal/bulk"

// Expr is a Boolean expression: a variable now or before the scan, or the
// conjunction of others, in either case perhaps negated.
type Expr int32

// Form is the shape of an expression, negation aside.
type Form uint8

// The forms of expression.
const (
	FormNow Form = iota
	FormBefore
	FormAnd
)

// The constants: variable 0, and its negation.
const (
	False Expr = 0
	True  Expr = 1
)

func makeExpr(form Form, index int32) Expr { return Expr(index<<3 | int32(form)<<1) }

// Now is a variable's value in this scan.
func (v Var) Now() Expr { return makeExpr(FormNow, int32(v)) }

// Before is a variable's value at the end of the last scan.
func (v Var) Before() Expr {
	if v == 0 {
		return False
	}
	return makeExpr(FormBefore, int32(v))
}

// Not negates an expression.
func (e Expr) Not() Expr { return e ^ 1 }

// Negated reports whether the expression is the negation of its form.
func (e Expr) Negated() bool { return e&1 == 1 }

// Form returns the expression's shape.
func (e Expr) Form() Form { return Form(e >> 1 & 3) }

// Var returns the variable of a FormNow or FormBefore.
func (e Expr) Var() Var { return Var(e >> 3) }

type gate struct {
	first, count int32
	// citation is one more than an index into Logic.citations, or 0.
	citation int32
}

// Operands returns the terms of a FormAnd.
func (l *Logic) Operands(e Expr) []Expr {
	g := l.gates[e>>3]
	return l.operands[g.first : g.first+g.count]
}

// citationOf returns the cell that an expression was compiled from, if one was.
func (l *Logic) citationOf(e Expr) (Citation, bool) {
	if e.Form() != FormAnd || l.gates[e>>3].citation == 0 {
		return Citation{}, false
	}
	return l.citations[l.gates[e>>3].citation-1], true
}

func (l *Logic) addGate(first int, citation int32) Expr {
	l.gates = bulk.Append(l.gates, gate{int32(first), int32(len(l.operands) - first), citation})
	return makeExpr(FormAnd, int32(len(l.gates)-1))
}

// conjoin returns the conjunction of the terms, each negated first if flip is True.
func (l *Logic) conjoin(terms []Expr, flip Expr) Expr {
	first := len(l.operands)
	for _, term := range terms {
		switch term ^= flip; term {
		case False:
			l.operands = l.operands[:first]
			return False
		case True:
		default:
			l.operands = bulk.Append(l.operands, term)
		}
	}
	switch kept := l.operands[first:]; len(kept) {
	case 0:
		return True
	case 1:
		l.operands = l.operands[:first]
		return kept[0]
	default:
		return l.addGate(first, 0)
	}
}

func (l *Logic) and(terms ...Expr) Expr { return l.conjoin(terms, False) }

func (l *Logic) or(terms ...Expr) Expr { return l.conjoin(terms, True).Not() }

// cite marks a term as asked for by a cell.
func (l *Logic) cite(term Expr, citation Citation) Expr {
	if term == True {
		return True
	}
	if n := len(l.citations); n == 0 || l.citations[n-1] != citation {
		l.citations = bulk.Append(l.citations, citation)
	}
	l.operands = bulk.Append(l.operands, term)
	return l.addGate(len(l.operands)-1, int32(len(l.citations)))
}

// Gate numbers a FormAnd, from 0 to below Logic.Gates.
func (e Expr) Gate() int { return int(e >> 3) }

// Gates is the number of conjunctions.
func (l *Logic) Gates() int { return len(l.gates) }
