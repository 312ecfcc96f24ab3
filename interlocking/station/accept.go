package station

import (
	"slices"
	"strings"
)

// CanBeAccepted reports whether a designer may live with a fault. Errors, and slips in the file, can only be mended.
func (f Fault) CanBeAccepted() bool {
	return !f.IsError() && !slices.Contains([]Fault{UnknownKey, AmbiguousFigure, StaleOverride, StaleChoice, UnreadableOverride}, f)
}

// MarkAccepted gives each finding the reason for which the project accepts it, if it does.
func (p Project) MarkAccepted(findings []Finding) []Finding {
	reasons := map[[2]string]string{}
	for _, a := range p.Acceptances {
		reasons[[2]string{a.Kind, a.Object}] = strings.TrimSpace(a.Reason)
	}
	for i, f := range findings {
		if len(reasons) > 0 && f.Fault.CanBeAccepted() {
			findings[i].Accepted = reasons[[2]string{string(f.Fault), p.ID(f.Object)}]
		}
	}
	return findings
}

// Acceptance is the designer's reason for living with a warning, or with a reservation of the proof.
type Acceptance struct {
	// Kind and Object are as `check --json` and `verify --json` spell them.
	Kind   string `toml:"kind,required"`
	Object string `toml:"object"`
	Reason string `toml:"reason,required"`
	Kept
}
