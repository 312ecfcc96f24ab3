package sat

import "slices"

// learn resolves a conflict back to its first unique implication point, and asserts the clause that results.
func (s *Solver) learn(conflict clauseRef) {
	s.Conflicts++
	if len(s.levels) == 0 {
		s.contradiction = true
		return
	}
	learnt := s.minimise(s.analyse(conflict))
	for _, l := range slices.Backward(s.analysed) {
		s.seen[l.variable()], s.phase[l.variable()] = false, l&1 == 1
		s.queue.toFront(l.variable())
	}
	if len(learnt) == 1 {
		s.backtrack(0)
		s.assign(learnt[0], noClause)
		return
	}
	for i, l := range learnt[1:] {
		if s.level[l.variable()] > s.level[learnt[1].variable()] {
			learnt[1], learnt[i+1] = l, learnt[1]
		}
	}
	s.backtrack(int(s.level[learnt[1].variable()]))
	ref := s.attach(learnt)
	s.learnts = append(s.learnts, ref)
	s.assign(learnt[0], ref)
}

// analyse returns the learnt clause, with the literal to assert first.
func (s *Solver) analyse(conflict clauseRef) []Literal {
	learnt, open, at := append(s.scratch[:0], 0), 0, len(s.trail)
	s.analysed = s.analysed[:0]
	for clause := conflict; ; {
		for _, l := range s.literals(clause) {
			v := l.variable()
			if s.seen[v] || s.level[v] == 0 {
				continue
			}
			s.seen[v], s.analysed = true, append(s.analysed, l)
			if int(s.level[v]) == len(s.levels) {
				open++
			} else {
				learnt = append(learnt, l)
			}
		}
		at--
		for !s.seen[s.trail[at].variable()] {
			at--
		}
		if open--; open == 0 {
			learnt[0], s.scratch = s.trail[at].Not(), learnt
			return learnt
		}
		clause = s.reason[s.trail[at].variable()]
	}
}

// minimise drops the literals that the others imply at once.
func (s *Solver) minimise(learnt []Literal) []Literal {
	independent := func(l Literal) bool { return !s.seen[l.variable()] && s.level[l.variable()] > 0 }
	rest := slices.DeleteFunc(learnt[1:], func(l Literal) bool {
		reason := s.reason[l.variable()]
		return reason != noClause && !slices.ContainsFunc(s.literals(reason), independent)
	})
	return learnt[:1+len(rest)]
}
