package verify

import (
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/induction"
)

// scope builds what a slice reads. It expands owners, whose equations then count, and mentions variables, so that the
// facts about them are assumed.
type scope struct{ induction.Scope }

func expanding(owners ...circuit.Owner) *scope { return new(scope).expand(owners...) }

func (s *scope) expand(owners ...circuit.Owner) *scope {
	s.Expands = append(s.Expands, owners...)
	return s
}

func (s *scope) mention(vars ...circuit.Var) *scope {
	s.Mentions = append(s.Mentions, vars...)
	return s
}

func (s *scope) byCases() *scope {
	s.ByCases = true
	return s
}

func (a *argument) begin(s *scope) { a.Begin(s.Scope) }
