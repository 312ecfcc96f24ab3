package sheets

import (
	"context"
	"slices"
	"strings"

	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/revision"
)

// This file holds what the sheets say of their revision: the letter, the fingerprint, and why they are a draft.

const draftMark = "BOZZA"

// WithStanding returns the source with its design held against the last issue, unless that was done.
func (s Source) WithStanding(ctx context.Context) Source {
	if s.Standing == nil {
		s.Standing = new(revision.Of(ctx, s.Result))
	}
	return s
}

// draft is why the sheets are marked BOZZA, or "". The source must have its standing.
func (s Source) draft() string {
	fault := s.Draft
	if s.Design == nil {
		fault = "il progetto contiene errori"
	} else if len(s.Design.Unreadable()) > 0 {
		fault = "una modifica alle tabelle non è leggibile"
	}
	reasons := []string{notAsIssued(*s.Standing), fault}
	return strings.Join(slices.DeleteFunc(reasons, func(reason string) bool { return reason == "" }), "; ")
}

func notAsIssued(s revision.Standing) string {
	switch s.State {
	case revision.Changed:
		return "progetto modificato dopo l'emissione della rev. " + s.Last.ID
	case revision.Relabelled:
		return "cartiglio modificato dopo l'emissione della rev. " + s.Last.ID
	case revision.Damaged:
		return "la copia della rev. " + s.Last.ID + " emessa non è leggibile"
	case revision.Drifted:
		return "tabelle diverse da quelle emesse con la rev. " + s.Last.ID
	default:
		return ""
	}
}

// problems adds the tables that have drifted to the source's own.
func (s Source) problems() []string {
	if s.Standing.State != revision.Drifted {
		return s.Problems
	}
	return append([]string{
		"Il progetto è quello della rev. " + s.Standing.Last.ID + ", ma questa versione di Itinera ne ricava tabelle diverse da quelle emesse: " +
			strings.Join(s.Standing.Drift, ", ") + ". Fanno fede gli elaborati consegnati.",
	}, s.Problems...)
}

// titled returns a document of the project's own set under the code with which it prints.
func (s Source) titled(document station.Document) station.Document {
	listed := s.Standing.Project.Documents
	if i := slices.IndexFunc(listed, func(own station.Document) bool { return own.ID == document.ID }); i >= 0 && s.Standing.IsDraft() {
		document.Code = listed[i].Code
	} else if s.Standing.IsDraft() {
		p := s.Graph.Project
		p.Documents = []station.Document{document}
		document = revision.Advance(p).Documents[0]
	}
	return document
}

// FileNames gives each document of a set a name of its own. Once a project is issued, no draft takes the name of what was delivered.
func (s Source) FileNames(ctx context.Context, documents []station.Document) []string {
	s, documents = s.WithStanding(ctx), slices.Clone(documents)
	for i, document := range documents {
		documents[i] = s.titled(document)
	}
	names := FileNames(s.Standing.Project, documents)
	for i := 0; i < len(names) && s.Standing.State != revision.NeverIssued && s.draft() != ""; i++ {
		names[i] += "-" + draftMark
	}
	return names
}

// codeParts splits a document's code. One that was typed without a letter, or not at all, is at the project's last revision.
func codeParts(p station.Project, code string) []string {
	parts := station.SplitCode(code)
	if parts[station.RevisionPart] == "" {
		parts[station.RevisionPart] = revision.Standing{Project: p}.Letter()
	}
	return parts
}

func isOnlyLetter(parts []string) bool { return strings.Join(parts[:station.RevisionPart], "") == "" }

// codeLine is a project's code as a footer gives it.
func codeLine(p station.Project) string {
	parts := codeParts(p, p.Title.Code)
	if isOnlyLetter(parts) && parts[station.RevisionPart] != "" {
		return "rev. " + parts[station.RevisionPart]
	}
	return strings.Join(strings.Fields(strings.Join(parts, " ")), " ")
}

// fingerprintLine is the fingerprint as every sheet gives it.
func fingerprintLine(s revision.Standing) string { return "impronta " + s.Fingerprint }

// stamp has the document say which design it is of, and whether that is the one issued.
func (doc *document) stamp(s revision.Standing) {
	doc.fingerprint, doc.draft, doc.unsigned = fingerprintLine(s), notAsIssued(s), notAsIssued(s) != ""
}

// TitledDrawing is Drawing under the project's name, its code and its fingerprint, and the mark of a draft.
func (s Source) TitledDrawing(ctx context.Context) *plan.List {
	const titleSize, lineSize = 2, 1
	s = s.WithStanding(ctx)
	drawn := s.Drawing()
	middle := drawn.Bounds.Centre().X
	above := func(ink plan.Ink, size float64, text string) {
		drawn.Add(plan.Label(ink, plan.Point{X: middle, Y: drawn.Bounds.Max.Y + size}, size, text))
	}
	above(plan.InkLabel, lineSize, strings.TrimPrefix(codeLine(s.Standing.Project)+", "+fingerprintLine(*s.Standing), ", "))
	above(plan.InkLabel, titleSize, s.Graph.Project.Name)
	if reason := s.draft(); reason != "" {
		above(plan.InkLabel, titleSize, draftMark+": "+reason)
	}
	return drawn
}
