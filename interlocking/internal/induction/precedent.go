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
	footings []footing
}

func (p *Proof) asPrecedent() *precedent {
	kept := &precedent{*p.Plan, p.catalogue, p.failed, p.footings}
	kept.circuit = p.circuit.Nameless()
	// The functions would keep all that made the plan.
	kept.slices = slices.Clone(p.slices)
	for i := range kept.slices {
		kept.slices[i].Further = nil
	}
	return kept
}

// firstTasks lists what the precedent leaves in doubt, which is every slice if there is none that fits.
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
	heirs, inherited := p.inherit(last, sameFacts)
	isChanged := func(owner circuit.Owner) bool { return changed[owner] }
	for i, s := range p.slices {
		premises, standing := renumbered(last.footings[i].premises, heirs)
		if !standing || last.footings[i].readsFurther || !s.readsAs(last.slices[i]) || slices.ContainsFunc(s.Expands, isChanged) {
			tasks = append(tasks, task{slice: i})
			continue
		}
		p.footings[i].premises = premises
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
func (p *Plan) inherit(last *precedent, sameFacts bool) (heirs []Fact, inherited []bool) {
	heirs, inherited = slices.Repeat([]Fact{NoFact}, int(last.Facts())), make([]bool, p.Facts())
	match := func(old, f Fact) bool {
		same := sameFacts && old == f || slices.Equal(last.Clause(old), p.Clause(f))
		if same && !last.failed[old] {
			heirs[old], inherited[f] = f, true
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
	return heirs, inherited
}

// renumbered gives some facts their heirs' numbers, if all have heirs. It shares the list if no number has moved.
func renumbered(facts, heirs []Fact) ([]Fact, bool) {
	if !slices.ContainsFunc(facts, func(f Fact) bool { return heirs[f] != f }) {
		return facts, true
	}
	moved := make([]Fact, len(facts))
	for i, f := range facts {
		moved[i] = heirs[f]
	}
	return moved, !slices.Contains(moved, NoFact)
}
