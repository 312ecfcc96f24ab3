package verify

import (
	"itinera/interlocking/internal/circuit"
	"itinera/interlocking/internal/induction"
)

// scope gathers what a slice reads.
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
