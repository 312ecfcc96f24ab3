package actions

import (
	"context"
	"io"

	"itinera/app/internal/locale"
	"itinera/app/internal/prover"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
	"itinera/projects/sheets"
)

// ReviewReport is a review's report to be written.
type ReviewReport struct {
	Design               *derive.Design
	SkipAnnex, SkipProof bool
	// Cache and Progress, which may be nil, are for the proof.
	Cache    *verify.Cache
	Progress func(done, total int)
}

// Write proves the design, and writes the report as a PDF. It warns of a proof that does not pass.
func (r ReviewReport) Write(ctx context.Context, path string) (warnings []message.Message, err error) {
	if err := CheckOutput(path); err != nil {
		return nil, err
	}
	source := sheets.Review{Design: r.Design, Catalog: locale.Catalog().Plain(), SkipAnnex: r.SkipAnnex}
	if !r.SkipProof {
		result, err := prover.Prove(ctx, r.Design, verify.Options{Cache: r.Cache, Progress: r.Progress})
		if err != nil {
			return nil, err
		}
		source.Proof = &result
		if result.Verdict() != verify.Proved {
			warnings = append(warnings, result.Summary())
		}
	}
	more, err := writeWarning(path, func(w io.Writer) ([]message.Message, error) { return sheets.PrintReview(ctx, w, source) })
	return append(warnings, more...), err
}
