package review

import (
	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/verdict"
)

// This file holds how the walk shows its current item.

func (v *Walk) clearCard(title string) {
	v.stopCard()
	v.card, v.lit, v.pointed, v.facts.Objects = nil, nil, false, nil
	v.blame.Hide()
	v.play.Hide()
	v.goTo.Hide()
	v.facts.Refresh()
	v.title.SetText(title)
	v.View.SetOverlay(nil)
}

func (v *Walk) show(i int) {
	if v.keepDraft(); len(v.marks) == 0 {
		return
	}
	v.current = max(0, min(i, len(v.marks)-1))
	f, mark, baselines := v.folio, v.marks[v.current], v.host.Session().Project().Baselines
	v.clearCard(locale.Say(f.Name(mark)) + ": " + locale.T("Working…"))
	v.list.SetCurrent(v.current)
	v.list.Reveal(v.current)
	v.scroll.ScrollToTop()
	// Fill must learn of this draft too, or the next refresh takes it for a change and wipes what is being typed.
	v.comment.SetText(draftOf(mark))
	v.comment.Fill(draftOf(mark))
	v.relight()
	v.stopCard = ui.Prepare(v.host, f.Design, func() func() {
		made := f.newCard(mark, baselines)
		return func() {
			v.card = made
			v.showCard()
		}
	})
}

// relight shows on the plan what is in sight under it: the current item, or the place of the register's comment.
func (v *Walk) relight() {
	switch remarks := v.host.Session().Project().Remarks; {
	case v.current >= len(v.marks):
		return
	case v.showsRegister() && v.register.current < len(remarks):
		v.lit = v.lightRemark(remarks[v.register.current])
	default:
		v.lit = v.light(v.marks[v.current].Item)
	}
	v.pointed = false
	if v.View.SetOverlay(v.lit); !v.viewport.Reveal(v.lit) {
		v.viewport.Fit()
	}
}

func (v *Walk) lightRemark(remark station.Remark) []plan.Shape {
	if items := v.folio.ItemsOf(remark); len(items) > 0 {
		return v.light(items[0])
	}
	s := v.host.Session()
	return s.Plan().MarkPlace(editor.RemarkedObjects(s.Project(), remark))
}

func (v *Walk) light(item review.Item) []plan.Shape {
	d, drawn := v.folio.Design, v.host.Session().Plan()
	if item.Route != station.None {
		return drawn.LightRoute(&d.Routes[item.Route])
	}
	at, inTable := v.folio.Cell(item)
	if !inTable {
		return nil
	}
	signals := editor.RemarkedObjects(d.Project, station.Remark{On: station.OnSignal, Name: d.Cell(at).String()})
	return append(drawn.LightExplanation(d, d.Why(at, 0)), drawn.MarkPlace(signals)...)
}

// refreshCard follows a change of the review, such as a reply or an undo.
func (v *Walk) refreshCard() {
	switch {
	case v.card == nil:
	case v.current >= len(v.marks) || v.marks[v.current].Item != v.card.item || v.marks[v.current].Lapsed != v.card.isLapsed():
		v.card = nil
		v.show(v.current)
	default:
		v.comment.Fill(draftOf(v.marks[v.current]))
		v.showCard()
	}
}

func (v *Walk) showCard() {
	mark := v.marks[v.current]
	title := message.Join(": ", v.folio.Name(mark), mark.Standing())
	remarks := v.folio.RemarksOn(mark, v.host.Session().Project().Remarks)
	v.facts.Objects = nil
	if mark.Verdict != "" {
		title = message.Join(" · ", title, review.Signature(mark.Given.Stamp()))
	}
	if mark.Comment != "" && (mark.Verdict != station.Rejected || mark.Given.Remark == "") {
		v.facts.Add(ui.Paragraph(locale.T("Comment") + ": " + mark.Comment))
	}
	v.title.Importance = colourOf(mark)
	v.title.SetText(locale.Say(title))
	if _, inTable := v.folio.Cell(mark.Item); inTable {
		v.goTo.Show()
	}
	if mark.Route != station.None {
		v.play.Show()
	}
	v.facts.Objects = append(v.facts.Objects, v.card.view(v.host, remarks)...)
	v.showBlame()
	// Wrapped text knows its height only once it has a width.
	for range 2 {
		v.desk.Refresh()
	}
}

// takeBlame keeps what the proof blames, if that is of the design under review. A mark starts the proof again, and changes nothing of it.
func (v *Walk) takeBlame() {
	if v.folio != nil && v.proof != nil && v.blamed == nil && v.proof.last.design != nil && sameButForReview(v.proof.last.design, v.folio.Design) {
		v.blamed = v.folio.Blamed(v.proof.last.result)
		v.showBlame()
	}
}

func (v *Walk) showBlame() {
	if v.card == nil {
		return
	}
	if breach, blamed := v.blamed[v.card.item]; blamed {
		v.blame.SetText(locale.Say(message.Compose("The proof fails here: {1}", verdict.Breach(v.folio.Design.Project, breach))))
		v.blame.Show()
		v.scroll.Refresh()
	}
}
