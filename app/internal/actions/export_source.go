package actions

import (
	"cmp"
	"context"
	"strings"

	"itinera/app/internal/locale"
	"itinera/app/internal/prover"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
	"itinera/projects/diff"
	"itinera/projects/revision"
	"itinera/projects/sheets"
)

// Source gathers what is printed besides the tables: the changes, and whatever makes the sheets a draft.
func (e Export) Source(ctx context.Context) (source sheets.Source, warnings []message.Message, err error) {
	p, italian := e.Graph.Project, locale.SheetCatalog()
	source = sheets.Source{Result: e.Result, Progress: e.Progress, Catalog: italian, PlanOn: e.PlanOn}.WithStanding(ctx)
	warnings = e.standingWarnings(*source.Standing)
	if since := cmp.Or(e.Since, p.Sheets.Since); since != "" {
		var old derive.Result
		if old, source.Since, err = Earlier(ctx, p, since); err != nil {
			return source, nil, err
		}
		source.Changes = diff.Compare(old, e.Result)
	}
	if e.Design == nil {
		for _, finding := range e.Findings {
			if finding.Fault.IsError() {
				source.Problems = append(source.Problems, Describe(p, finding).In(italian))
			}
		}
		return source, append(warnings, message.New("warning: the design has errors, so the sheets are marked BOZZA")), nil
	}
	if e.Station != "" {
		s, err := FindStation(e.Design, e.Station)
		if err != nil {
			return source, nil, err
		}
		source.Stations = []derive.StationIndex{s}
	}
	if e.SkipProof {
		return source, warnings, nil
	}
	result, err := prover.Prove(ctx, e.Design, verify.Options{Cache: e.Cache, Progress: e.Progress})
	if err != nil {
		return source, nil, err
	}
	source.Proof = &result
	if result.Verdict() == verify.Proved {
		return source, warnings, nil
	}
	for _, line := range ProofLines(e.Design, result) {
		if line.Alarming {
			source.Problems = append(source.Problems, strings.TrimSpace(line.Text.In(italian)))
		}
	}
	source.Draft = "la sicurezza non è dimostrata"
	return source, append(warnings, message.Compose("warning: the sheets are marked BOZZA ({1})", result.Summary())), nil
}

func (e Export) standingWarnings(s revision.Standing) []message.Message {
	if e.Reprint && s.State == revision.Issued && s.Last.Digest == "" {
		return []message.Message{
			message.New(
				"warning: revision {1} was issued without a digest, so it cannot be checked that these are the tables that were delivered",
				s.Last.ID,
			),
		}
	}
	if s.State == revision.NeverIssued || s.State == revision.Issued {
		return nil
	}
	return []message.Message{message.Compose("warning: {1}", DescribeStanding(s))}
}
