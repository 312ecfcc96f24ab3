package circuit

// Nameless returns the circuit without its names, which hold on to whatever spells them.
func (c *Circuit) Nameless() *Circuit {
	return &Circuit{variables: c.variables, gates: c.gates, operands: c.operands, owners: c.owners}
}

// Changes marks the owners that have an equation which is not as in an earlier circuit. It
// returns nil unless the two have the same events and equations, with the same owners.
func (c *Circuit) Changes(earlier *Circuit) []bool {
	if c.Size() != earlier.Size() || c.owners != earlier.owners {
		return nil
	}
	changed := make([]bool, c.Owners())
	for v, is := range c.variables {
		was := earlier.variables[v]
		if is.owner != was.owner || is.isEvent != was.isEvent {
			return nil
		}
		changed[is.owner] = changed[is.owner] || !c.same(is.expr, earlier, was.expr)
	}
	return changed
}

// same compares expressions term by term, since a gate's number moves with every gate before it.
func (c *Circuit) same(e Expr, other *Circuit, its Expr) bool {
	if !e.IsGate() || !its.IsGate() {
		return e == its
	}
	terms, others := c.Operands(e), other.Operands(its)
	if e.Negated() != its.Negated() || len(terms) != len(others) {
		return false
	}
	for i, term := range terms {
		if (term.IsGate() || term != others[i]) && !c.same(term, other, others[i]) {
			return false
		}
	}
	return true
}
