package actions

import (
	"io"

	"itinera/app/internal/locale"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/verify"
	"itinera/projects"
	"itinera/projects/sheets"
)

// ProofVerdict words the verdict of a whole proof.
func ProofVerdict(result verify.Result) message.Message {
	return message.Compose("Proof: {1}", result.Verdict().Word())
}

// ProofLines words a proof: a line for each property, and under it each breach with its cells to blame.
func ProofLines(d *derive.Design, result verify.Result) []Line {
	var lines []Line
	indented := func(text message.Message, script string) {
		lines = append(lines, Line{Text: message.Join("", message.Literal("      "), text), Alarming: true, Script: script})
	}
	for _, outcome := range result.Outcomes {
		text := message.Compose("{1}. {2}: {3}", message.Literal(message.Number(outcome.Property)), outcome.Property.Statement(), outcome.Verdict.Word())
		lines = append(lines, Line{Text: text, Alarming: outcome.Verdict != verify.Proved})
		for _, breach := range outcome.Breaches {
			indented(message.Join(". ", breach.What, breach.Blame(d.Project)), breach.Script)
		}
		if outcome.Verdict == verify.Undecided {
			indented(message.Compose("It is neither ruled out nor shown that {1}", outcome.Open), "")
		}
	}
	return lines
}

// WriteProof writes a proof's report as a PDF.
func WriteProof(d *derive.Design, result verify.Result, path string) ([]message.Message, error) {
	return writeWarning(path, func(w io.Writer) ([]message.Message, error) {
		return sheets.WriteProof(w, d, result, projects.Hash(d.Pinned()), locale.Catalog())
	})
}
