// Package revision says whether a design is the one that was issued, and under which letter it prints.
//
// [Fingerprint] names a design. [Of] holds it against its last issue, and [Reopen] brings an
// issue back to be printed again. Issuing itself is an edit: see editor.Issue.
package revision

import (
	"context"
	"slices"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects"
)

// State is how a design stands to its last issue.
type State uint8

// The states.
const (
	// NeverIssued is a design whose letter and approvals are only what was typed.
	NeverIssued State = iota
	// Issued is the design of the last issue.
	Issued
	// Drifted is that design too, but this program derives other tables from it than were issued.
	Drifted
	// Changed is another design.
	Changed
	// Relabelled is the same design with another revision block, or other letters.
	Relabelled
	// Damaged is a design whose last issue cannot be read.
	Damaged
)

// Standing is what the sheets say of a design's revision.
type Standing struct {
	State       State
	Fingerprint string
	// Last is the last issue, if there is one.
	Last station.Revision
	// Drift names the tables of a design that has Drifted.
	Drift []string
	// Project has the title block to print. That of a draft is at the next letter, which nobody has checked or approved.
	Project station.Project
}

// IsDraft reports whether the design is on its way to the next issue.
func (s Standing) IsDraft() bool {
	return s.State == Changed || s.State == Relabelled || s.State == Damaged
}

// Letter is the revision under which the design prints, or "" if it has none.
func (s Standing) Letter() string {
	if letter, n := LetterOf(s.Project.Title.Code), len(s.Project.Revisions); letter != "" || n == 0 {
		return letter
	}
	return s.Project.Revisions[len(s.Project.Revisions)-1].ID
}

// Of holds a design against its last issue. The design may have errors.
func Of(ctx context.Context, now derive.Result) Standing {
	p := now.Graph.Project
	s := Standing{Fingerprint: fingerprintOfResult(now), Last: lastIssued(p), Project: p}
	if s.Last.Frozen == "" {
		return s
	}
	switch issued, err := Reopen(p, s.Last.ID); {
	case err != nil:
		s.State = Damaged
	case fingerprintOf(issued) != fingerprintOf(p) && fingerprintOfResult(derive.OnDemand(ctx, issued)) != s.Fingerprint:
		s.State = Changed
	case !slices.Equal(labels(issued), labels(p)):
		s.State = Relabelled
	default:
		if s.State = Issued; s.Last.Digest != "" && now.Design != nil {
			s.Drift = drifted(s.Last.Digest, Digest(now.Design))
		}
		if s.Drift != nil {
			s.State = Drifted
		}
		return s
	}
	s.Project = AdvanceDesign(p, now.Design)
	line := &s.Project.Revisions[len(s.Project.Revisions)-1]
	*line = line.Unsigned()
	return s
}

// LastIssue returns the last revision that a project has issued, or "", and whether it has changed
// since. Unlike Of it derives nothing, so it knows of no drift. An issue that cannot be read counts as a change.
func LastIssue(p station.Project) (id string, changed bool) {
	if id = lastIssued(p).ID; id == "" {
		return "", false
	}
	issued, err := Reopen(p, id)
	return id, err != nil || fingerprintOf(issued) != fingerprintOf(p) || !slices.Equal(labels(issued), labels(p))
}

func fingerprintOfResult(r derive.Result) string {
	if r.Design == nil {
		return fingerprintOf(r.Graph.Project)
	}
	return Fingerprint(r.Design)
}

// labels lists what is printed of a project and is not in its fingerprint.
func labels(p station.Project) []string {
	texts := []string{LetterOf(p.Title.Code)}
	for _, document := range p.Documents {
		texts = append(texts, LetterOf(document.Code))
	}
	for _, r := range p.Revisions {
		texts = append(texts, r.Line()...)
	}
	return texts
}

// Reopen returns a project as its file was just after an issue: with that issue and the earlier ones in it.
func Reopen(p station.Project, id string) (station.Project, error) {
	issued, err := projects.Thaw(p, id)
	if err != nil {
		return p, err
	}
	for i, line := range issued.Revisions {
		if own := slices.IndexFunc(p.Revisions, func(r station.Revision) bool { return r.ID == line.ID }); own >= 0 {
			issued.Revisions[i].Frozen, issued.Revisions[i].Digest = p.Revisions[own].Frozen, p.Revisions[own].Digest
		}
	}
	// Before digests were recorded, an issue did not keep its logos either.
	if lastIssued(issued).Digest == "" && issued.Logos == nil {
		issued.Logos = p.Logos
	}
	return issued, nil
}
