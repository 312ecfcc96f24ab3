package verify

import (
	"encoding/binary"
	"fmt"
	"math/bits"

	"itinera/interlocking/logic"
)

// AIGER returns the model that Prove reasons over as binary AIGER, without the
// lemmas. Its inputs spell the number of the step's event, and a number that no
// event has is a step without one. Its one output is true if the step breaks any
// property but RoutesUsable.
func AIGER(l *logic.Logic) []byte {
	c := newCircuit(newModel(l))
	var holding []uint32
	for _, makeSlice := range c.slicers() {
		for _, goal := range makeSlice().goals {
			if goal.property() == 0 {
				continue
			}
			for _, required := range c.clauses(goal) {
				broken := uint32(1)
				for _, e := range required {
					broken = c.and(broken, c.wire(e)^1)
				}
				holding = append(holding, broken^1)
			}
		}
	}
	return c.encode(c.all(holding) ^ 1)
}

// circuit is an and-inverter graph. A wire is twice its node, plus one if inverted.
type circuit struct {
	*model
	inputs uint32
	// latches lists the variables that are read before a step; now and before hold each variable's wires.
	latches     []logic.Var
	now, before []uint32
	gates       [][2]uint32
	known       map[[2]uint32]uint32
}

func newCircuit(m *model) *circuit {
	c := &circuit{model: m, now: make([]uint32, len(m.Variables)), before: make([]uint32, len(m.Variables)), known: map[[2]uint32]uint32{}}
	var events []logic.Var
	for i, variable := range m.Variables {
		v := logic.Var(i)
		if !m.never[v] && variable.Kind != logic.Equation {
			events = append(events, v)
		}
		if !m.never[v] && variable.Kind != logic.Pulse && m.owners[v].Noun != logic.AboutSignal || variable.Kind == logic.Level {
			c.latches = append(c.latches, v)
		}
	}
	c.inputs = uint32(bits.Len(uint(len(events))))
	for i, v := range c.latches {
		// Latches start at 0, so one whose variable starts true holds it inverted.
		c.before[v] = 2*(1+c.inputs+uint32(i)) + c.startsTrue(v)
	}
	for number, v := range events {
		happens := uint32(1)
		for bit := range c.inputs {
			happens = c.and(happens, 2*(1+bit)+uint32(^(number+1)>>bit&1))
		}
		// A pulse is never true before, so "differs from before" serves both kinds.
		c.now[v] = c.and(c.and(happens, c.before[v])^1, c.and(happens^1, c.before[v]^1)^1)
	}
	for _, v := range m.Order() {
		if !m.never[v] {
			c.now[v] = c.wire(m.Variables[v].Expr)
		}
	}
	return c
}

func (c *circuit) startsTrue(v logic.Var) uint32 {
	if c.start.Value(v) {
		return 1
	}
	return 0
}

func (c *circuit) wire(e logic.Expr) uint32 {
	switch {
	case e.Negated():
		return c.wire(e.Not()) ^ 1
	case e.Form() == logic.FormNow:
		return c.now[e.Var()]
	case e.Form() == logic.FormBefore:
		return c.before[e.Var()]
	}
	var terms []uint32
	for _, term := range c.Operands(e) {
		terms = append(terms, c.wire(term))
	}
	return c.all(terms)
}

// all conjoins wires as a balanced tree: a long chain overflows the stack of checkers that recurse.
func (c *circuit) all(wires []uint32) uint32 {
	switch half := len(wires) / 2; len(wires) {
	case 0:
		return 1
	case 1:
		return wires[0]
	default:
		return c.and(c.all(wires[:half]), c.all(wires[half:]))
	}
}

func (c *circuit) firstGate() uint32 { return 1 + c.inputs + uint32(len(c.latches)) }

func (c *circuit) and(a, b uint32) uint32 {
	pair := [2]uint32{max(a, b), min(a, b)}
	switch {
	case pair[1] == 0 || a == b^1:
		return 0
	case pair[1] == 1 || a == b:
		return pair[0]
	case c.known[pair] == 0:
		c.known[pair], c.gates = 2*(c.firstGate()+uint32(len(c.gates))), append(c.gates, pair)
	}
	return c.known[pair]
}

func (c *circuit) encode(output uint32) []byte {
	data := fmt.Appendf(nil, "aig %d %d %d 1 %d\n", int(c.firstGate())-1+len(c.gates), c.inputs, len(c.latches), len(c.gates))
	for _, v := range c.latches {
		data = fmt.Appendf(data, "%d\n", c.now[v]^c.startsTrue(v))
	}
	data = fmt.Appendf(data, "%d\n", output)
	for i, gate := range c.gates {
		data = binary.AppendUvarint(binary.AppendUvarint(data, uint64(2*(c.firstGate()+uint32(i))-gate[0])), uint64(gate[0]-gate[1]))
	}
	return data
}
