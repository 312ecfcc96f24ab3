package circuit

import (
	"encoding/binary"
	"fmt"
	"iter"
	"math/bits"
	"strconv"
	"strings"
)

// AIGER writes the circuit as binary AIGER, with one output that is true in a step that breaks any of
// the clauses. The inputs spell the number of the step's event, and a number that no event has is a step
// without one. Each latch has its variable's name, and the comment lists the events.
func (c *Circuit) AIGER(clauses iter.Seq[Clause]) []byte {
	g := &graph{Circuit: c, start: c.Start(), wires: map[Expr]wire{}, known: map[[2]wire]wire{}}
	g.numberEvents()
	g.findLatches()
	for _, v := range g.latches {
		g.next = append(g.next, g.wire(v.Now(), false)^g.inverted(v))
	}
	var holding []wire
	for clause := range clauses {
		var failing []wire
		for _, e := range clause {
			failing = append(failing, g.wire(e, false)^1)
		}
		holding = append(holding, g.all(failing)^1)
	}
	return g.encode(g.all(holding) ^ 1)
}

// wire is twice a node of an and-inverter graph, plus one if it is inverted.
type wire uint32

type graph struct {
	*Circuit
	start           *State
	events, latches []Var
	inputs          int
	next            []wire
	wires           map[Expr]wire
	ands            [][2]wire
	known           map[[2]wire]wire
}

func (g *graph) numberEvents() {
	for v := range Var(g.Size()) {
		if g.IsEvent(v) {
			g.events = append(g.events, v)
		}
	}
	g.inputs = max(1, bits.Len(uint(len(g.events))))
}

// findLatches gives a latch to every equation that has memory, whether or not the output reads it.
func (g *graph) findLatches() {
	for v := range Var(g.Size()) {
		if !g.IsEvent(v) && !g.IsCombinational(v) {
			g.latches = append(g.latches, v)
			g.wires[v.Before()] = wire(2*(g.inputs+len(g.latches))) ^ g.inverted(v)
		}
	}
	for number, v := range g.events {
		happens := wire(1)
		for bit := range g.inputs {
			happens = g.and(happens, wire(2*(1+bit)+(^(number+1)>>bit&1)))
		}
		g.wires[v.Now()] = happens
	}
}

// inverted is 1 for a variable that starts true, since a latch starts at 0.
func (g *graph) inverted(v Var) wire {
	if g.start.Holds(v.Now()) {
		return 1
	}
	return 0
}

// wire reads an expression in the state before the step if earlier is set.
func (g *graph) wire(e Expr, earlier bool) wire {
	switch {
	case e.Negated():
		return g.wire(e.Not(), earlier) ^ 1
	case e == False:
		return 0
	case earlier:
		e |= beforeBit
	}
	if w, made := g.wires[e]; made {
		return w
	}
	if !e.IsGate() {
		g.wires[e] = g.wire(g.Definition(e.Var()), e.IsBefore())
		return g.wires[e]
	}
	var terms []wire
	for _, term := range g.Operands(e) {
		terms = append(terms, g.wire(term, earlier))
	}
	g.wires[e] = g.all(terms)
	return g.wires[e]
}

// all conjoins wires as a balanced tree: a long chain overflows the stack of checkers that recurse.
func (g *graph) all(wires []wire) wire {
	switch half := len(wires) / 2; len(wires) {
	case 0:
		return 1
	case 1:
		return wires[0]
	default:
		return g.and(g.all(wires[:half]), g.all(wires[half:]))
	}
}

func (g *graph) and(a, b wire) wire {
	pair := [2]wire{max(a, b), min(a, b)}
	switch {
	case pair[1] == 0 || a == b^1:
		return 0
	case pair[1] == 1 || a == b:
		return pair[0]
	case g.known[pair] == 0:
		g.known[pair], g.ands = g.andNode(len(g.ands)), append(g.ands, pair)
	}
	return g.known[pair]
}

func (g *graph) andNode(i int) wire { return wire(2 * (1 + g.inputs + len(g.latches) + i)) }

func (g *graph) encode(output wire) []byte {
	data := fmt.Appendf(nil, "aig %d %d %d 1 %d\n", g.inputs+len(g.latches)+len(g.ands), g.inputs, len(g.latches), len(g.ands))
	for _, w := range append(g.next, output) {
		data = fmt.Appendf(data, "%d\n", w)
	}
	for i, and := range g.ands {
		data = binary.AppendUvarint(binary.AppendUvarint(data, uint64(g.andNode(i)-and[0])), uint64(and[0]-and[1]))
	}
	for bit := range g.inputs {
		data = fmt.Appendf(data, "i%d event-bit[%d]\n", bit, bit)
	}
	used := map[string]int{}
	for i, v := range g.latches {
		name := strings.Repeat("not-", int(g.inverted(v))) + strings.Join(strings.Fields(g.Name(v)), "_")
		if used[name]++; used[name] > 1 {
			name += "#" + strconv.Itoa(used[name])
		}
		data = fmt.Appendf(data, "l%d %s\n", i, name)
	}
	data = append(data, "o0 unsafe\nc\n"...)
	for number, v := range g.events {
		data = fmt.Appendf(data, "event %d: %s\n", number+1, strings.Join(strings.Fields(g.Name(v)), " "))
	}
	return data
}
