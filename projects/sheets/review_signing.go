package sheets

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/plan"
	"itinera/projects/revision"
	"itinera/projects/verdict"
)

// This file holds the first page of a review's report. It never runs on: a list that does not fit says where it is whole.

var (
	listHeading = style{size: 9, bold: true, left: true, shaded: true}
	listBody    = style{size: 8, left: true, tight: true}
)

func (r *reviewReport) signingPage() {
	const gap, titleHeight, fieldHeight, outcomeHeight, signingHeight, coverageHeight = 3.0, 11.0, 13.0, 18.0, 20.0, 36.0
	r.newPage()
	title := r.say(message.New("Review report"))
	r.bookmark(title, 0)
	r.write([]string{title}, style{size: 18, bold: true, left: true}, box{r.left - padding, r.y, r.width, titleHeight})
	r.y += titleHeight
	r.fields(fieldHeight, r.across(117, 90, 70),
		field{"Design reviewed", r.Design.Project.Name}, field{"Revision", r.say(r.revisionLine())}, field{"Fingerprint of the design", r.standing.Fingerprint})
	r.y += gap
	r.outcomeBand(box{r.left, r.y, r.width, outcomeHeight})
	r.y += outcomeHeight + gap
	width, height := (r.width-gap)/2, r.bottom-signingHeight-gap-r.y
	right, editsHeight := r.left+width+gap, 0.4*height
	r.coverage(box{r.left, r.y, width, coverageHeight})
	r.proofBox(box{r.left, r.y + coverageHeight + gap, width, height - coverageHeight - gap})
	r.commentsBox(box{right, r.y, width, height - editsHeight - gap})
	r.editsBox(box{right, r.y + height - editsHeight, width, editsHeight})
	r.y = r.bottom - signingHeight
	reviewers, dates := r.reviewers()
	r.fields(signingHeight, r.across(72, 85, 36, 84), field{"Reviewer", reviewers}, field{"Marks given", strings.TrimSpace(dates + " " + r.marksByRevision())}, field{"Date", ""}, field{"Signature", ""})
}

// field is a box with a caption.
type field struct {
	caption message.Template
	text    string
}

func (r *reviewReport) fields(height float64, widths []float64, fields ...field) {
	x := r.left
	for i, f := range fields {
		b := box{x, r.y, widths[i], height}
		r.frame(b, thinRule)
		r.captioned(r.say(message.New(f.caption)), f.text, b)
		x += widths[i]
	}
	r.y += height
}

func (r *reviewReport) revisionLine() message.Message {
	switch id := r.standing.Last.ID; {
	case id == "":
		return message.New("not issued")
	case r.standing.State != revision.Issued:
		return message.New("draft, changed since {1} was issued", id)
	default:
		return message.New("{1}, as issued", id)
	}
}

// author is someone who gave marks.
type author struct {
	name  string
	marks []review.Mark
}

// authors puts first the one who gave most.
func (r *reviewReport) authors() (authors []author) {
	given := map[string][]review.Mark{}
	for _, mark := range r.marks {
		if mark.Verdict != "" {
			name := cmp.Or(mark.Given.Author, r.say(message.New("unsigned")))
			given[name] = append(given[name], mark)
		}
	}
	for name, marks := range given {
		authors = append(authors, author{name, marks})
	}
	slices.SortFunc(authors, func(a, b author) int { return cmp.Or(len(b.marks)-len(a.marks), strings.Compare(a.name, b.name)) })
	return authors
}

// reviewers names those who gave the marks, with how many if they are several, and gives the first and the last day on which they did.
func (r *reviewReport) reviewers() (names, dates string) {
	var signers, days []string
	authors := r.authors()
	for _, author := range authors {
		if len(authors) > 1 {
			author.name += " (" + message.Number(len(author.marks)) + ")"
		}
		signers = append(signers, author.name)
		for _, mark := range author.marks {
			days = append(days, mark.Given.Date)
		}
	}
	if days = slices.DeleteFunc(days, func(day string) bool { return day == "" }); len(days) > 0 {
		dates = strings.Join(slices.Compact([]string{slices.Min(days), slices.Max(days)}), " – ")
	}
	return strings.Join(signers, ", "), dates
}

// marksByRevision tells the signer how much was read on each revision, if not all on one.
func (r *reviewReport) marksByRevision() string {
	counts := map[string]int{}
	for _, mark := range r.marks {
		if mark.Verdict != "" && mark.Given.Revision != "" {
			counts[mark.Given.Revision]++
		}
	}
	if len(counts) < 2 {
		return ""
	}
	var parts []string
	for _, letter := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, "rev. "+letter+": "+message.Number(counts[letter]))
	}
	return "(" + strings.Join(parts, review.Separator) + ")"
}

func alarmIf(alarming bool) plan.Ink {
	if alarming {
		return plan.InkLampRed
	}
	return plan.InkPaper
}

func (r *reviewReport) outcomeBand(b box) {
	const nameWidth = 100.0
	name, why := box{b.x, b.y, nameWidth, b.height}, box{b.x + nameWidth, b.y, b.width - nameWidth, b.height}
	r.write([]string{r.say(message.New("Outcome"))}, captionStyle, box{b.x, b.y, nameWidth, captionStyle.height(1)})
	name.y, name.height = name.y+2, name.height-2
	text := r.say(r.outcome.Name())
	r.write([]string{text}, r.narrowed(text, style{size: 17, bold: true, ink: alarmIf(r.outcome <= review.Incomplete)}, nameWidth-4), name)
	reasons := message.Compose("Because {1}.", message.Join("; ", r.reasons...))
	if len(r.reasons) == 0 {
		reasons = message.New("All that is printed is accepted, no comment is open, and the proof has no reservation.")
	}
	r.fitted(r.say(reasons), style{size: 10, left: true}, why)
	r.frame(b, thickRule)
}

func (r *reviewReport) coverage(b box) {
	only := func(wanted func(review.Item) bool) []review.Mark {
		return slices.DeleteFunc(slices.Clone(r.marks), func(m review.Mark) bool { return !wanted(m.Item) })
	}
	rows := [][]string{{}}
	for _, heading := range []message.Template{"What is printed", "In all", "accepted", "rejected", "lapsed", "not reviewed"} {
		rows[0] = append(rows[0], r.say(message.New(heading)))
	}
	count := func(part message.Template, marks []review.Mark) {
		t, row := review.Count(marks), []string{r.say(message.New(part))}
		for _, n := range []int{len(marks), t.Accepted, t.Rejected + t.LapsedRejections, t.Lapsed, t.Unread} {
			row = append(row, message.Number(n))
		}
		rows = append(rows, row)
	}
	count("Routes, with their rows", only(func(i review.Item) bool { return i.Route != station.None }))
	count("Other rows of the tables", only(func(i review.Item) bool { return i.Table != "" }))
	count("Plan, title block and rules", only(func(i review.Item) bool { return i.Part != "" }))
	if gone := only(func(i review.Item) bool { return i.Gone != "" }); len(gone) > 0 {
		count("No longer printed", gone)
	}
	height, shares := b.height/float64(len(rows)), []float64{2.6, 0.8, 1, 1, 1, 1.3}
	for i, row := range rows {
		x := b.x
		for j, text := range row {
			width := b.width * shares[j] / sum(shares)
			r.fitted(text, style{size: 8, bold: i == 0, shaded: i == 0, left: j == 0}, box{x, b.y + float64(i)*height, width, height})
			x += width
		}
	}
}

func (r *reviewReport) proofBox(b box) {
	if r.proof == nil {
		r.list(b, r.proofSummary(), true, []string{r.say(message.New("Nothing in this report says that the design is safe."))}, proofSection)
		return
	}
	// A kind with more reservations than this is only counted.
	const mostSpelt = 2
	texts := r.failures()
	if len(texts) == 0 {
		texts = append(texts, r.say(verdict.Meaning(r.proof.Standing())))
	}
	for _, group := range verdict.Groups(r.proof.Reservations) {
		parts := []message.Message{group.Heading()}
		for i := 0; len(group.Reservations) <= mostSpelt && i < len(group.Reservations); i++ {
			parts = append(parts, verdict.Reservation(group.Reservations[i]))
		}
		texts = append(texts, r.say(message.Join(" – ", parts...)))
	}
	standing := r.proof.Standing()
	r.list(b, r.proofSummary(), standing != verify.StandsProved && standing != verify.StandsReserved, texts, proofSection)
}

func (r *reviewReport) commentsBox(b box) {
	var texts []string
	all := r.Design.Project.Remarks
	open := review.OpenRemarks(all)
	closedByOthers := slices.DeleteFunc(slices.Clone(all), func(remark station.Remark) bool { return remark.IsOpen() || !review.IsUnconfirmed(remark) })
	for _, remark := range slices.Concat(open, closedByOthers) {
		texts = append(texts, remark.Number+". ["+r.say(review.State(remark))+"] "+r.say(message.Join(": ", review.Place(remark), remarkText(remark))))
	}
	r.list(b, message.New("Open comments: {1} of {2}", message.Number(len(open)), message.Number(len(all))), false, texts, registerSection)
}

func (r *reviewReport) editsBox(b box) {
	var texts []string
	for i, o := range r.Design.Project.Overrides {
		text := r.cellName(o) + ":"
		for _, entry := range o.Remove {
			text += " −" + entry
		}
		for _, entry := range o.Add {
			text += " +" + entry
		}
		if text += " (" + o.Reason + ")"; r.Design.IsStale(i) {
			text = "[" + r.say(message.New("no longer applies")) + "] " + text
		}
		texts = append(texts, text)
	}
	r.list(b, message.Join(": ", message.New("The designer's edits of the tables"), message.Literal(message.Number(len(texts)))), false, texts, editsSection)
}

// list fills a box with as many texts as fit, each of a few lines at most, and says where all are whole.
func (r *reviewReport) list(b box, heading message.Message, alarming bool, texts []string, whole reviewSection) {
	const mostLines, bullet, ellipsis = 4, 2.5, 4
	head, title := box{b.x, b.y, b.width, listHeading.height(1) + 1}, listHeading
	title.ink = alarmIf(alarming)
	r.fitted(r.say(heading), title, head)
	r.frame(b, thinRule)
	foot := box{b.x, b.y + b.height - listBody.height(1), b.width, listBody.height(1)}
	y, shown := head.y+head.height+padding/2, 0
	for _, text := range texts {
		lines := r.wrap(text, listBody, b.width-bullet-ellipsis)
		if len(lines) > mostLines {
			lines = lines[:mostLines]
			lines[mostLines-1] += " …"
		}
		height := listBody.height(len(lines))
		if y+height > foot.y {
			break
		}
		r.write([]string{"•"}, listBody, box{b.x, y, bullet, listBody.height(1)})
		r.write(lines, listBody, box{b.x + bullet, y, b.width - bullet, height})
		y, shown = y+height, shown+1
	}
	r.later(func() {
		start, printed := r.starts[whole]
		if !printed {
			return
		}
		text := message.New("In full from sheet {1}.", r.cite(start))
		if shown < len(texts) {
			text = message.New("{1} more, not shown here. In full from sheet {2}.", message.Number(len(texts)-shown), r.cite(start))
		}
		note := listBody
		note.bold = shown < len(texts)
		r.write([]string{r.say(text)}, note, foot)
		r.link(foot, start)
	})
}
