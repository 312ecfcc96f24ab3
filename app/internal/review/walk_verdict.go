package review

import (
	"context"
	"strings"
	"time"

	"itinera/app/internal/actions"
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/projects/verdict"
)

// This file holds what the walk writes: drafts, verdicts, comments and the report.

func draftOf(mark review.Mark) string {
	if mark.Given == nil {
		return ""
	}
	return mark.Given.Draft
}

// keepDraft saves the comment that is being typed, so that it is there on coming back, and in the file.
func (v *Walk) keepDraft() {
	if v.card != nil && strings.TrimSpace(v.comment.Text) != draftOf(v.marks[v.current]) {
		v.apply(editor.DraftComment(v.folio.Reading, v.card.item, v.comment.Text))
	}
}

// apply edits the review, and lists the marks again without waiting for the derivation. Their digests are known by now.
func (v *Walk) apply(edit editor.Edit) {
	f := v.folio
	if ui.Report(v.host, v.host.Session().Apply(edit)); v.folio == f {
		v.stopListing()
		v.setMarks(f.Marks(v.host.Session().Project().Reviews))
		v.current = min(v.current, len(v.marks)-1)
	}
}

func (v *Walk) judgement(verdict station.Verdict) editor.Judgement {
	by := station.Stamp{Author: Author(), Date: time.Now().Format(time.DateOnly), Revision: v.folio.revision()}
	return editor.Judgement{Verdict: verdict, Severity: v.severity.value(), By: by, Baseline: v.folio.baseline()}
}

// judge gives the present item its verdict, and goes on to the next that needs one.
func (v *Walk) judge(verdict station.Verdict) {
	if v.card == nil {
		return
	}
	j, item := v.judgement(verdict), v.card.item
	j.Comment, v.card = v.comment.Text, nil
	v.apply(editor.Judge(v.folio.Reading, j, item))
	v.showNextDue()
}

// accept asks first if the proof blames the item.
func (v *Walk) accept() {
	if v.card == nil {
		return
	}
	f, item := v.folio, v.card.item
	breach, blamed := v.blamed[item]
	if !blamed {
		v.judge(station.Accepted)
		return
	}
	ui.Ask(v.host, "The proof blames this", locale.Say(verdict.Breach(f.Design.Project, breach)),
		ui.Choice{Label: "Accept anyway", Do: func() {
			if v.View.Focus(); v.folio == f && v.card != nil && v.card.item == item {
				v.judge(station.Accepted)
			}
		}},
		ui.Choice{Label: "Play on the panel", Do: func() { v.host.Replay(breach) }},
		ui.Choice{Label: "Cancel", Do: v.View.Focus})
}

// acceptListed is for a table that was read on paper. Whatever calls for a look of its own is left out.
func (v *Walk) acceptListed() {
	if v.View.Focus(); v.card == nil {
		return
	}
	if v.blamed == nil {
		v.host.Say(message.New("Wait for the proof to end, or accept the items one by one."))
		return
	}
	f, questioned := v.folio, map[review.Item]bool{}
	for _, remark := range review.OpenRemarks(v.host.Session().Project().Remarks) {
		for _, item := range f.ItemsOf(remark) {
			questioned[item] = true
		}
	}
	var items []review.Item
	for _, i := range v.list.Passing() {
		if _, blamed := v.blamed[v.marks[i].Item]; v.marks[i].Given == nil && !blamed && !questioned[v.marks[i].Item] {
			items = append(items, v.marks[i].Item)
		}
	}
	question := locale.T("Accept {1} listed {1|item|items} in your name? Those that are marked, lapsed, commented on or blamed by the proof are left as they are.", message.Number(len(items)))
	ui.Ask(v.host, "Accept all listed…", question, ui.Choice{Label: "Cancel", Do: v.View.Focus}, ui.Choice{Label: "Accept", Do: func() {
		ui.Prepare(v.host, f.Design, func() func() {
			for _, item := range items {
				f.Digest(item)
			}
			return func() {
				if v.View.Focus(); v.folio == f {
					v.apply(editor.Judge(f.Reading, v.judgement(station.Accepted), items...))
					v.showNextDue()
				}
			}
		})
	}})
}

// Pin returns a comment on the object that was just clicked, or else on the item in sight.
func (v *Walk) Pin() station.Remark {
	s := v.host.Session()
	switch {
	case v.pointed && len(s.Selection()) > 0:
		return editor.ObjectRemark(s.Project(), s.Selection()[0], "")
	case v.card == nil:
		return station.Remark{}
	default:
		return editor.ItemRemark(v.folio.Reading, v.card.item)
	}
}

func (v *Walk) export() {
	v.keepDraft()
	write := func(skipAnnex bool) func() {
		return func() { v.host.Session().WhenDerived(func() { v.writeReport(skipAnnex) }) }
	}
	ui.Ask(v.host, "Export report…", locale.T("The report has one page to sign, then the register. The annex adds a page for each route."),
		ui.Cancel(), ui.Choice{Label: "With the annex", Do: write(false)}, ui.Choice{Label: "Without the annex", Do: write(true)})
}

func (v *Walk) writeReport(skipAnnex bool) {
	report := actions.ReviewReport{Design: soundDesign(v.host), SkipAnnex: skipAnnex}
	if report.Design == nil {
		return
	}
	if v.proof != nil {
		report.Cache = v.proof.Cache()
	}
	v.host.ExportLong("Export report…", v.host.Propose("-review.pdf"), func(ctx context.Context, path string, progress func(done, total int)) ([]message.Message, error) {
		report.Progress = progress
		return report.Write(ctx, path)
	})
}
