package sat

const (
	firstRestart = 100
	mostLearnts  = 20_000
	// Learnt clauses as short as this are never dropped for room.
	keptLength = 8
)

// Solve looks for a model in which the assumptions hold. Where they begin as those of the last call did, what was
// propagated from those is reused.
func (s *Solver) Solve(assumptions ...Literal) Answer {
	same := 0
	for same < min(len(assumptions), len(s.assumed)) && assumptions[same] == s.assumed[same] {
		same++
	}
	s.backtrack(same)
	s.assumed = append(s.assumed[:0], assumptions...)
	restartAt, interval := s.Conflicts+firstRestart, firstRestart
	for !s.contradiction {
		if conflict := s.propagate(); conflict != noClause {
			s.learn(conflict)
			continue
		}
		if s.Conflicts >= restartAt {
			if s.Interrupt != nil && s.Interrupt() {
				return Unknown
			}
			s.restart()
			interval += interval / 16
			restartAt = s.Conflicts + interval
		}
		next, answer := s.nextDecision(assumptions)
		if answer != Unknown {
			return answer
		}
		s.levels = append(s.levels, int32(len(s.trail)))
		if s.values[next] == unset {
			s.assign(next, noClause)
		}
	}
	return Unsatisfiable
}

// nextDecision takes the assumptions first, a level for each.
func (s *Solver) nextDecision(assumptions []Literal) (Literal, Answer) {
	if level := len(s.levels); level < len(assumptions) {
		if s.values[assumptions[level]] == isFalse {
			return 0, Unsatisfiable
		}
		return assumptions[level], Unknown
	}
	if l, ok := s.nextCase(); ok {
		return l, Unknown
	}
	v, ok := s.queue.first(s.values)
	if !ok {
		return 0, Satisfiable
	}
	if s.phase[v] {
		return Literal(2 * v), Unknown
	}
	return Literal(2*v + 1), Unknown
}

// wideClause is a long clause that begins with a condition, and goes on with the cases that this leaves.
type wideClause struct {
	condition Literal
	cases     []Literal
	next      int
}

// nextCase takes the cases of a long disjunction one by one. Deciding them false instead, until only one is left, would take a pass over all for each.
func (s *Solver) nextCase() (Literal, bool) {
	for i := range s.wide {
		w := &s.wide[i]
		if s.values[w.condition] != isFalse {
			continue
		}
		// Propagation is done, so not all are false.
		for s.values[w.cases[w.next]] == isFalse {
			w.next = (w.next + 1) % len(w.cases)
		}
		if l := w.cases[w.next]; s.values[l] == unset {
			return l, true
		}
	}
	return 0, false
}

func (s *Solver) restart() {
	s.backtrack(0)
	if len(s.learnts) > mostLearnts {
		older := s.learnts[len(s.learnts)*2/3]
		s.forget(func(ref clauseRef) bool { return ref < older && len(s.literals(ref)) > keptLength })
	}
}

// propagate assigns all that the trail implies, and returns a clause that has become false, if one has.
func (s *Solver) propagate() clauseRef {
	for s.propagated < len(s.trail) {
		s.propagated++
		s.Work++
		if conflict := s.visitWatches(s.trail[s.propagated-1].Not()); conflict != noClause {
			return conflict
		}
	}
	return noClause
}

func (s *Solver) visitWatches(falsified Literal) clauseRef {
	watches, values, kept := s.watches[falsified], s.values, 0
	for i, w := range watches {
		if values[w.blocker] == isTrue {
			watches[kept] = w
			kept++
			continue
		}
		if s.arena[w.clause+resumeField] == deleted {
			continue
		}
		clause := s.literals(w.clause)
		other := clause[0] ^ clause[1] ^ falsified
		clause[0], clause[1], w.blocker = other, falsified, other
		if values[other] != isTrue && len(clause) > 2 && s.moveWatch(w, clause) {
			continue
		}
		watches[kept] = w
		kept++
		if values[other] == isFalse {
			s.watches[falsified] = append(watches[:kept], watches[i+1:]...)
			return w.clause
		}
		if values[other] == unset {
			s.assign(other, w.clause)
		}
	}
	s.watches[falsified] = watches[:kept]
	return noClause
}

// moveWatch looks for a literal that is not false. It goes on from where it last stopped,
// or a long clause whose literals fall one by one would be read again for each.
func (s *Solver) moveWatch(w watch, clause []Literal) bool {
	at := int(s.arena[w.clause+resumeField])
	for range len(clause) - 2 {
		if l := clause[at]; s.values[l] != isFalse {
			clause[1], clause[at], s.arena[w.clause+resumeField] = l, clause[1], Literal(at)
			s.watches[l] = append(s.watches[l], w)
			return true
		}
		if at++; at == len(clause) {
			at = 2
		}
	}
	return false
}
