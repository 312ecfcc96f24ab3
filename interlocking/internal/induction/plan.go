// Package induction proves clauses of a circuit true in every state that it can reach, and
// finds the steps that break those which are not. It knows nothing of railways.
//
// A [Plan] lists facts, cut into slices. Each fact must hold at the start, and no step may break it:
//
//	plan := induction.NewPlan(c)
//	plan.Begin(induction.Scope{Expands: owners})
//	fact := plan.Claim(circuit.Never(a.Now(), b.Now()))
//	proof, err := plan.Prove(ctx, options)
//	proved := proof.Holds(fact)
//
// A slice reads the equations of a few owners, and leaves all else free, which can only make
// it harder. Of the state before the step it may assume any fact. Of the step itself it assumes only
// the facts of earlier slices, so that nothing is proved by itself. A fact that fails is no longer
// assumed, and each slice that leaned on it is tried again. So a wrong plan proves less, never more.
package induction

import (
	"slices"

	"itinera/interlocking/internal/bulk"
	"itinera/interlocking/internal/circuit"
)

// Fact is a clause's place in a plan.
type Fact int32

// Scope says what a slice reads.
type Scope struct {
	// Expands lists the owners whose equations count.
	Expands []circuit.Owner
	// Mentions lists variables to take up besides those that the facts lead to. A
	// slice assumes the facts all of whose variables it has taken up.
	Mentions []circuit.Var
	// Guarded slices hold facts of the form "not G, or …", where G is a long conjunction about the state
	// before the step. G is supposed once for each run of such facts, and never written out as clauses.
	Guarded bool
	// Bare slices assume no other fact.
	Bare bool
	// ByCases slices hold facts that are shown for each term of a long disjunction by itself.
	ByCases bool
	// Further, if set, returns what else to read for the facts that fail by themselves. Workers call it side by side.
	Further func() Scope
}

type slice struct {
	Scope
	first, end Fact
}

// Plan is a list of facts in the order in which they are proved.
type Plan struct {
	circuit *circuit.Circuit
	slices  []slice
	// starts holds where each fact's literals begin, and then where the last one's end.
	starts   []int32
	literals []circuit.Expr
}

// NewPlan returns an empty plan.
func NewPlan(c *circuit.Circuit) *Plan { return &Plan{circuit: c, starts: []int32{0}} }

// Circuit is what the plan's facts speak of.
func (p *Plan) Circuit() *circuit.Circuit { return p.circuit }

// Begin starts a slice.
func (p *Plan) Begin(scope Scope) {
	if n := len(p.slices); n > 0 && p.slices[n-1].first == p.slices[n-1].end {
		p.slices = p.slices[:n-1]
	}
	p.slices = bulk.Append(p.slices, slice{scope, p.Facts(), p.Facts()})
}

// NoFact is what Claim returns for a clause that is true as it stands.
const NoFact Fact = -1

// Claim adds a fact to the present slice.
func (p *Plan) Claim(clause circuit.Clause) Fact {
	start := len(p.literals)
	for _, e := range clause {
		if e == circuit.True || slices.Contains(p.literals[start:min(len(p.literals), start+3)], e.Not()) {
			p.literals = p.literals[:start]
			return NoFact
		}
		if e != circuit.False {
			p.literals = bulk.Append(p.literals, e)
		}
	}
	p.starts = bulk.Append(p.starts, int32(len(p.literals)))
	p.slices[len(p.slices)-1].end++
	return p.Facts() - 1
}

// Facts is the number of facts.
func (p *Plan) Facts() Fact { return Fact(len(p.starts) - 1) }

// Clause returns a fact's clause.
func (p *Plan) Clause(f Fact) circuit.Clause { return p.literals[p.starts[f]:p.starts[f+1]] }

func (p *Plan) guardOf(f Fact) circuit.Var { return p.Clause(f)[0].Var() }

// IsAboutState tells a fact about one state from a fact about a step.
func (p *Plan) IsAboutState(f Fact) bool {
	return !slices.ContainsFunc(p.Clause(f), func(e circuit.Expr) bool { return e.IsBefore() || p.circuit.IsEvent(e.Var()) })
}
