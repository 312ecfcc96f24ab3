package actions

import (
	"context"
	"slices"
	"strings"

	"itinera/app/internal/prover"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/diff"
	"itinera/projects/revision"
)

// Topic is one thing to know before issuing a revision.
type Topic struct {
	Heading message.Message
	Details []message.Message
	// Alarming topics are reasons to think again.
	Alarming bool
}

// Abridged returns the first details, and a count of the rest.
func (t Topic) Abridged(most int) []message.Message {
	if len(t.Details) <= most+1 {
		return t.Details
	}
	return append(slices.Clone(t.Details[:most]), message.New("… and {1} more", message.Number(len(t.Details)-most)))
}

// Briefing is a sound design that is about to be issued.
type Briefing struct {
	derive.Result
	SkipProof bool
	// Cache and Progress, which may be nil, are for the proof.
	Cache    *verify.Cache
	Progress func(done, total int)
}

// Topics tells what changed since the last issue, the proof's verdict, the open comments, the lapsed overrides,
// and the names that the revision's line lacks.
func (b Briefing) Topics(ctx context.Context) ([]Topic, error) {
	proof, err := b.proof(ctx)
	if err != nil {
		return nil, err
	}
	return append([]Topic{b.changes(ctx), proof, b.openComments(), b.lapsedOverrides()}, b.missingNames()...), ctx.Err()
}

// missingNames is no topic if the line is filled in.
func (b Briefing) missingNames() []Topic {
	p := b.Graph.Project
	line := station.Revision{ID: revision.Pending(p)}
	if i := slices.IndexFunc(p.Revisions, func(r station.Revision) bool { return r.ID == line.ID }); i >= 0 {
		line = p.Revisions[i]
	}
	var missing []message.Message
	for _, name := range []review.Fact{{Label: "Drafted by", Text: line.DraftedBy}, {Label: "Checked by", Text: line.CheckedBy}, {Label: "Approved by", Text: line.ApprovedBy}} {
		if name.Text == "" {
			missing = append(missing, message.New(name.Label))
		}
	}
	if missing == nil {
		return nil
	}
	return []Topic{{
		Heading: message.Compose("Left empty in the line of revision {1}: {2}", message.Literal(line.ID), message.Join(", ", missing...)),
		Details: []message.Message{message.New("Fill the line in first: a name that is added after the issue turns the sheets into a draft.")},
	}}
}

func (b Briefing) changes(ctx context.Context) Topic {
	standing := revision.Of(ctx, b.Result)
	last := standing.Last.ID
	if standing.State == revision.NeverIssued {
		return Topic{Heading: message.New("This is the first issue from this file")}
	}
	issued, err := revision.Reopen(b.Graph.Project, last)
	if err != nil {
		return Topic{Heading: message.New("The changes since revision {1} are unknown", last), Details: []message.Message{message.From(err)}, Alarming: true}
	}
	var t Topic
	changes := diff.Compare(derive.OnDemand(ctx, issued), b.Result)
	for _, line := range slices.Concat(changes.PaperLines(), changes.Lines()) {
		t.Details = append(t.Details, line.Text)
	}
	if rest := changes.Unlisted(); !rest.IsZero() {
		t.Details = append(t.Details, rest)
	}
	switch {
	case standing.State == revision.Drifted:
		t.Details = append(t.Details, message.New("This program derives other tables than were issued: {1}", strings.Join(standing.Drift, ", ")))
	case changes.Old.Design == nil:
		t.Details = append(t.Details, message.New("A design has errors, so the tables were not compared."))
	case t.Details == nil:
		return Topic{Heading: message.New("The design has not changed since revision {1}", last)}
	}
	t.Heading = message.New("Changes since revision {1}: {2}", last, message.Number(len(t.Details)))
	return t
}

func (b Briefing) proof(ctx context.Context) (Topic, error) {
	if b.SkipProof {
		return Topic{Heading: message.New("Proof: skipped"), Alarming: true}, nil
	}
	result, err := prover.Prove(ctx, b.Design, verify.Options{Cache: b.Cache, Progress: b.Progress})
	if err != nil {
		return Topic{}, err
	}
	t := Topic{Heading: result.Summary(), Alarming: result.Verdict() != verify.Proved}
	if t.Alarming {
		t.Details = append(t.Details, message.New("Its sheets will be marked BOZZA, even once it is issued."))
	}
	for _, outcome := range result.Outcomes {
		if outcome.Verdict != verify.Proved {
			t.Details = append(t.Details, PropertyLines(b.Design, outcome)[0].Text)
		}
	}
	t.Details = append(t.Details, result.Doubts...)
	return t, nil
}

func (b Briefing) openComments() Topic {
	var details []message.Message
	all := b.Graph.Project.Remarks
	for _, remark := range review.OpenRemarks(all) {
		name := message.Join(", ", message.New("comment {1}", remark.Number), review.Place(remark))
		if remark.Severity != "" {
			name = message.Compose("{1} ({2})", name, review.Severity(remark.Severity))
		}
		details = append(details, message.Join(": ", name, message.Literal(strings.Join(strings.Fields(remark.Text), " "))))
	}
	return Topic{message.New("Open comments: {1} of {2}", message.Number(len(details)), message.Number(len(all))), details, details != nil}
}

func (b Briefing) lapsedOverrides() Topic {
	var details []message.Message
	for i := range b.Design.Project.Overrides {
		if b.Design.IsStale(i) {
			details = append(details, b.Design.Project.Describe(station.Ref{Kind: station.KindOverride, Index: i}))
		}
	}
	return Topic{message.New("Edits that lapsed: {1}", message.Number(len(details))), details, details != nil}
}
