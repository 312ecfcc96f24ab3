package logic

import "slices"

// Extension adds observers to a logic: equations that read the interlocking's
// variables, and that none of those reads. A proof states its properties so.
type Extension struct{ c compiler }

// Extend starts a copy of the logic, in which each variable keeps its number.
func (l *Logic) Extend() *Extension {
	extended := *l
	extended.Variables, extended.order = slices.Clone(l.Variables), slices.Clone(l.order)
	extended.gates, extended.operands = slices.Clone(l.gates), slices.Clone(l.operands)
	return &Extension{compiler{Logic: &extended}}
}

// Logic returns the copy with all that has been added.
func (x *Extension) Logic() *Logic { return x.c.Logic }

// Declare adds a variable, which must be defined before the logic runs.
func (x *Extension) Declare(role Role, subject int) Var {
	return declare(&x.c, Equation, role, subject)
}

// Define gives a variable its equation, and its place at the end of the scan.
func (x *Extension) Define(v Var, e Expr) { x.c.define(v, e) }

// And is the conjunction of some terms.
func (x *Extension) And(terms ...Expr) Expr { return x.c.and(terms...) }

// Or is the disjunction of some terms.
func (x *Extension) Or(terms ...Expr) Expr { return x.c.or(terms...) }
