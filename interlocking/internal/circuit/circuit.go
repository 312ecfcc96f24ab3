// Package circuit is a transition system written as Boolean equations.
//
// In one step at most one event happens, and every equation takes a new value. An equation reads
// the new values of others, in no cycle, and the value that any had before the step:
//
//	c := circuit.New()
//	press, lit := c.Event(owner, "press"), c.Declare(owner, "lit")
//	c.Define(lit, c.Or(press.Now(), lit.Before()))
//
// [Circuit.Start] gives the first state, [State.Step] the next, and [Circuit.AIGER] the
// same system for another checker.
package circuit

import (
	"slices"
	"strconv"

	"itinera/interlocking/internal/bulk"
)

// Var is an event or an equation. Variable 0 is always false.
type Var int32

// Expr is a variable now or before the step, or the conjunction of others, in either case perhaps negated.
type Expr int32

// The constants.
const (
	False Expr = 0
	True  Expr = 1
)

const (
	beforeBit = 1 << 1
	gateBit   = 1 << 2
	indexBits = 3
)

// Now is a variable's value after the step.
func (v Var) Now() Expr { return Expr(v) << indexBits }

// Before is a variable's value before the step.
func (v Var) Before() Expr { return v.Now().Earlier() }

// Not negates an expression.
func (e Expr) Not() Expr { return e ^ 1 }

// Negated reports whether the expression is a negation.
func (e Expr) Negated() bool { return e&1 != 0 }

// IsGate reports whether the expression is a conjunction, negated or not.
func (e Expr) IsGate() bool { return e&gateBit != 0 }

// IsBefore reports whether the expression is a variable's value before the step.
func (e Expr) IsBefore() bool { return e&beforeBit != 0 }

// Var returns the variable of an expression that is no gate.
func (e Expr) Var() Var { return Var(e >> indexBits) }

// Gate returns the number of a conjunction.
func (e Expr) Gate() int32 { return int32(e >> indexBits) }

// Earlier says of the state before the step what a variable, negated or not, says now.
func (e Expr) Earlier() Expr {
	if e.Var() == 0 {
		return e
	}
	return e | beforeBit
}

// Owner groups the variables of one object. A proof reads all of an owner's equations, or none.
type Owner int32

// Name is a variable's name, spelt only when it is needed.
type Name func(Var) string

type variable struct {
	expr    Expr
	owner   Owner
	isEvent bool
	// combinational equations read no event and no earlier value, so they hold in every state.
	combinational bool
}

// Circuit is a set of events and equations. It may be read by many goroutines once it is whole.
type Circuit struct {
	variables []variable
	names     []Name
	// gates holds where each conjunction's operands begin, and then where the last one's end.
	gates    []int32
	operands []Expr
	owners   Owner
}

// New returns a circuit with nothing in it.
func New() *Circuit {
	return &Circuit{variables: []variable{{combinational: true}}, names: []Name{nil}, gates: []int32{0}}
}

// NewLike returns an empty circuit with room for as much as another holds.
func NewLike(other *Circuit) *Circuit {
	c := New()
	c.variables, c.names = bulk.Reserve(c.variables, other.Size()), bulk.Reserve(c.names, other.Size())
	c.gates, c.operands = bulk.Reserve(c.gates, len(other.gates)), bulk.Reserve(c.operands, len(other.operands))
	return c
}

// NewOwner returns an owner that has no variables yet.
func (c *Circuit) NewOwner() Owner {
	c.owners++
	return c.owners
}

// Owners is one more than the last owner.
func (c *Circuit) Owners() int { return int(c.owners) + 1 }

// Size is the number of variables.
func (c *Circuit) Size() int { return len(c.variables) }

// Gates is the number of conjunctions.
func (c *Circuit) Gates() int { return len(c.gates) - 1 }

// Declare adds an equation, which is false until it is defined. The name may be nil.
func (c *Circuit) Declare(owner Owner, name Name) Var {
	c.variables, c.names = bulk.Append(c.variables, variable{owner: owner, combinational: true}), bulk.Append(c.names, name)
	return Var(len(c.variables) - 1)
}

// Event adds an event.
func (c *Circuit) Event(owner Owner, name Name) Var {
	v := c.Declare(owner, name)
	c.variables[v].isEvent, c.variables[v].combinational = true, false
	return v
}

// Define gives an equation its expression. Any event that it reads must have been declared.
func (c *Circuit) Define(v Var, e Expr) {
	c.variables[v].expr, c.variables[v].combinational = e, c.readsOnlyState(e)
}

// Let names an expression. One that is false, or is a variable already, needs no new name.
func (c *Circuit) Let(owner Owner, name Name, e Expr) Var {
	if e == e.Var().Now() {
		return e.Var()
	}
	v := c.Declare(owner, name)
	c.Define(v, e)
	return v
}

func (c *Circuit) readsOnlyState(e Expr) bool {
	if e.IsGate() {
		return !slices.ContainsFunc(c.Operands(e), func(term Expr) bool { return !c.readsOnlyState(term) })
	}
	return !e.IsBefore() && !c.variables[e.Var()].isEvent
}

// Definition returns an equation's expression.
func (c *Circuit) Definition(v Var) Expr { return c.variables[v].expr }

// Owner returns a variable's owner.
func (c *Circuit) Owner(v Var) Owner { return c.variables[v].owner }

// IsEvent tells an event from an equation.
func (c *Circuit) IsEvent(v Var) bool { return c.variables[v].isEvent }

// IsCombinational reports whether an equation holds in every state, and so needs no memory.
func (c *Circuit) IsCombinational(v Var) bool { return c.variables[v].combinational }

// Name spells a variable's name.
func (c *Circuit) Name(v Var) string {
	if c.names[v] == nil {
		return "v" + strconv.Itoa(int(v))
	}
	return c.names[v](v)
}

// Operands returns the terms of a gate.
func (c *Circuit) Operands(e Expr) []Expr {
	return c.operands[c.gates[e>>indexBits]:c.gates[e>>indexBits+1]]
}

// And is the conjunction of some terms.
func (c *Circuit) And(terms ...Expr) Expr { return c.conjoin(terms, False) }

// Or is the disjunction of some terms.
func (c *Circuit) Or(terms ...Expr) Expr { return c.conjoin(terms, True).Not() }

// Any is true while any of some variables is.
func (c *Circuit) Any(vars ...Var) Expr { return c.Or(Nows(vars...)...) }

// Nows lists the present values of some variables.
func Nows(vars ...Var) []Expr {
	terms := make([]Expr, len(vars))
	for i, v := range vars {
		terms[i] = v.Now()
	}
	return terms
}

// conjoin negates each term first if flip is True.
func (c *Circuit) conjoin(terms []Expr, flip Expr) Expr {
	first := len(c.operands)
	for _, term := range terms {
		term ^= flip
		if term == False {
			c.operands = c.operands[:first]
			return False
		}
		if term != True {
			c.operands = bulk.Append(c.operands, term)
		}
	}
	if kept := c.operands[first:]; len(kept) <= 1 {
		c.operands = c.operands[:first]
		if len(kept) == 0 {
			return True
		}
		return kept[0]
	}
	c.gates = bulk.Append(c.gates, int32(len(c.operands)))
	return Expr(len(c.gates)-2)<<indexBits | gateBit
}

// Clause is a disjunction of variables, each now or before the step, perhaps negated.
type Clause []Expr

// Never is the clause "not all of these".
func Never(terms ...Expr) Clause {
	clause := make(Clause, len(terms))
	for i, term := range terms {
		clause[i] = term.Not()
	}
	return clause
}

// Unless adds ways in which a clause may hold: Never(a, b).Unless(c) is "a and b only with c".
func (clause Clause) Unless(terms ...Expr) Clause {
	// Made so, and not by append, a short clause stays on the stack.
	longer := make(Clause, len(clause)+len(terms))
	copy(longer[copy(longer, clause):], terms)
	return longer
}
