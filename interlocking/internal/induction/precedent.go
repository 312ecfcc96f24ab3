package induction

import (
	"slices"

	"itinera/interlocking/internal/circuit"
)

// precedent is what is kept of a proof for the next one. Nothing in it is written again.
type precedent struct {
	Plan
	catalogue
	failed   []bool
	supports []support
}

func (p *Proof) asPrecedent() *precedent {
	kept := &precedent{*p.Plan, p.catalogue, p.failed, p.supports}
	kept.circuit = p.circuit.Nameless()
	// Further is a closure, and would keep the whole argument from being collected.
	kept.slices = slices.Clone(p.slices)
	for i := range kept.slices {
		kept.slices[i].Further = nil
	}
	return kept
}

// firstTasks lists the slices to solve: those in which something has changed since the last proof, or all if that was
// of a circuit with other variables.
func (p *Proof) firstTasks(last *precedent) (tasks []task) {
	var changed []bool
	if last != nil && len(last.slices) == len(p.slices) {
		changed = p.circuit.Changes(last.circuit)
	}
	sameFacts := changed != nil && slices.Equal(last.starts, p.starts) && slices.Equal(last.literals, p.literals)
	if sameFacts {
		p.catalogue = last.catalogue
	} else {
		p.catalogue = p.newCatalogue()
	}
	if changed == nil {
		for i := range p.slices {
			tasks = append(tasks, task{slice: i})
		}
		return tasks
	}
	successors, inherited := p.inherit(last, sameFacts)
	isChanged := func(owner circuit.Owner) bool { return changed[owner] }
	for i, s := range p.slices {
		premises, standing := renumbered(last.supports[i].premises, successors)
		if !standing || last.supports[i].readsFurther || !s.readsAs(last.slices[i]) || slices.ContainsFunc(s.Expands, isChanged) {
			tasks = append(tasks, task{slice: i})
			continue
		}
		p.supports[i].premises = premises
		var doubts []Fact
		for f := s.first; f < s.end; f++ {
			if !inherited[f] || s.Guarded && changed[p.circuit.Owner(p.guardOf(f))] {
				doubts = append(doubts, f)
			}
		}
		if doubts == nil {
			p.Reused++
		} else {
			tasks = append(tasks, task{slice: i, only: doubts})
		}
	}
	return tasks
}

func (s slice) readsAs(other slice) bool {
	return s.Guarded == other.Guarded && slices.Equal(s.Expands, other.Expands)
}

// inherit finds, for each fact that the precedent proved, the same clause in the same slice of this plan, or NoFact.
// An edit disturbs a slice in one place, so it looks only at what the two have in common at either end.
func (p *Plan) inherit(last *precedent, sameFacts bool) (successors []Fact, inherited []bool) {
	successors, inherited = slices.Repeat([]Fact{NoFact}, int(last.Facts())), make([]bool, p.Facts())
	match := func(old, f Fact) bool {
		same := sameFacts && old == f || slices.Equal(last.Clause(old), p.Clause(f))
		if same && !last.failed[old] {
			successors[old], inherited[f] = f, true
		}
		return same
	}
	for i, is := range p.slices {
		was := last.slices[i]
		for was.first < was.end && is.first < is.end && match(was.first, is.first) {
			was.first, is.first = was.first+1, is.first+1
		}
		for was.first < was.end && is.first < is.end && match(was.end-1, is.end-1) {
			was.end, is.end = was.end-1, is.end-1
		}
	}
	return successors, inherited
}

// renumbered gives some facts of the last proof their numbers in this one, and reports whether all are still there. It
// shares the list if no number has moved.
func renumbered(facts, successors []Fact) ([]Fact, bool) {
	if !slices.ContainsFunc(facts, func(f Fact) bool { return successors[f] != f }) {
		return facts, true
	}
	moved := make([]Fact, len(facts))
	for i, f := range facts {
		moved[i] = successors[f]
	}
	return moved, !slices.Contains(moved, NoFact)
}
