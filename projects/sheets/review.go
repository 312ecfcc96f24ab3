package sheets

import (
	"cmp"
	"context"
	"io"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
	"itinera/projects/lapse"
	"itinera/projects/revision"
	"itinera/projects/verdict"
)

// Review is a design's review as it is to be printed.
type Review struct {
	Design *derive.Design
	// Proof is nil if it was not run, which the report then says.
	Proof   *verify.Result
	Catalog message.Catalog
	// SkipAnnex leaves out the page for each route.
	SkipAnnex bool
}

// WriteReview is PrintReview with the annex and no proof.
func WriteReview(w io.Writer, d *derive.Design, catalog message.Catalog) ([]message.Message, error) {
	return PrintReview(context.Background(), w, Review{Design: d, Catalog: catalog})
}

// reviewReport is a review being printed.
type reviewReport struct {
	report
	standing revision.Standing
	*review.Reading
	proof   *verify.Result
	marks   []review.Mark
	outcome review.Outcome
	reasons []message.Message
	// starts says where each section begins, once it is printed.
	starts map[reviewSection]spot
}

// reviewSection is a part of the report that its first page refers to.
type reviewSection uint8

const (
	registerSection reviewSection = iota
	marksSection
	proofSection
	editsSection
)

// PrintReview prints one page to sign, the register of comments, all that the first page
// sums up, and an annex of the routes. It is the reviewer's document, and has no cartiglio.
func PrintReview(ctx context.Context, w io.Writer, source Review) ([]message.Message, error) {
	d := source.Design
	r := &reviewReport{Reading: review.Read(d), proof: source.Proof, starts: map[reviewSection]spot{}}
	r.marks = r.Marks(d.Project.Reviews)
	r.outcome, r.reasons = review.Conclude(r.marks, d.Project, r.proof)
	r.standing = revision.Of(ctx, derive.Result{Graph: d.Graph, Design: d})
	own := station.Project{Name: message.New("Review report").In(source.Catalog) + ": " + d.Project.Name, Revisions: r.footerRevision()}
	r.report = report{newDocument(own, station.A4), source.Catalog}
	r.ctx, r.fingerprint = ctx, fingerprintLine(r.standing)
	r.verdict = r.say(message.Join(". ", r.outcome.Name(), r.proofSummary()))
	r.signingPage()
	r.newPage()
	r.section(registerSection, r.register())
	r.section(marksSection, r.notAccepted(), r.unread(), r.byAuthor(), r.acceptedWithComment())
	r.section(proofSection, r.proofTables()...)
	r.section(proofSection, r.rules())
	r.section(editsSection, r.edits())
	if !source.SkipAnnex {
		r.annex()
	}
	return r.finish(w)
}

// footerRevision lets a loose sheet say which revision was reviewed. It has the letter, and none of the approvals.
func (r *reviewReport) footerRevision() []station.Revision {
	switch r.standing.State {
	case revision.NeverIssued:
		return nil
	case revision.Issued:
		return []station.Revision{{ID: r.standing.Last.ID}}
	default:
		return []station.Revision{{ID: r.standing.Letter() + " " + draftMark}}
	}
}

func (r *reviewReport) proofSummary() message.Message {
	if r.proof == nil {
		return message.New("The proof was not run")
	}
	return r.proof.Summary()
}

// section prints the tables that have rows, and notes where they begin.
func (r *reviewReport) section(section reviewSection, tables ...*table.Table) {
	const headingAndARow = 35
	for _, t := range tables {
		if len(t.Rows) == 0 && section == registerSection {
			r.heading(t.Title+": "+r.say(message.New("none")), false)
		}
		if len(t.Rows) == 0 {
			continue
		}
		r.needRoom(headingAndARow)
		if _, begun := r.starts[section]; !begun {
			r.starts[section] = r.here()
		}
		r.flowingTable(t)
	}
}

// register has a row for each comment, and one under it for each reply.
func (r *reviewReport) register() *table.Table {
	t := r.newTable(message.New("Register of comments"), "No.", "Pinned to", "Severity", "Status", "Written by", "Comment and replies")
	for _, remark := range r.Design.Project.Remarks {
		addProse(t, remark.Number, r.say(review.Place(remark)), r.say(review.Severity(remark.Severity)), r.say(review.Status(remark.Status)),
			r.say(review.Signature(remark.Stamp())), r.say(remarkText(remark)))
		for i, reply := range remark.Thread() {
			addProse(t, remark.Number+"."+message.Number(i+1), " ", " ", " ", r.say(review.Signature(reply.Stamp())), r.say(review.Said(reply)))
		}
	}
	return t
}

func remarkText(remark station.Remark) message.Message {
	if remark.Rejection {
		return message.New("Rejection: {1}", remark.Text)
	}
	return message.Literal(remark.Text)
}

// notAccepted lists the rejected and the lapsed marks, each of the latter with what has changed.
func (r *reviewReport) notAccepted() *table.Table {
	t := r.newTable(message.New("Rejected and lapsed marks"), "Item", "Verdict", "Marked by", "Comment", "Changed", "As it was marked", "As it is now")
	lapses := lapse.NewExplainer(r.Reading)
	for _, mark := range r.marks {
		if mark.Verdict != station.Rejected && !mark.Lapsed || r.ctx.Err() != nil {
			continue
		}
		changes := []review.Change{{}}
		if mark.Lapsed {
			var err error
			if changes, err = lapses.Explain(mark, r.Design.Project.Baselines); err != nil {
				changes = []review.Change{{New: message.From(err)}}
			}
		}
		own := []string{r.say(r.Name(mark)), r.say(mark.Standing()), r.say(review.Signature(mark.Given.Stamp())), mark.Comment}
		for _, change := range changes {
			lines := strings.NewReplacer("\n", review.Separator)
			addProse(t, append(own, r.say(change.Heading), lines.Replace(r.say(change.Old)), lines.Replace(r.say(change.New)))...)
			own = slices.Repeat([]string{" "}, len(own))
		}
	}
	return t
}

// unread names what nobody has reviewed, table by table.
func (r *reviewReport) unread() *table.Table {
	t := r.newTable(message.New("Not reviewed"), "Part", "Items")
	for rest := r.marks; len(rest) > 0; {
		group, part := rest[:1], r.partOf(rest[0])
		for len(group) < len(rest) && r.partOf(rest[len(group)]) == part {
			group = rest[:len(group)+1]
		}
		var names []string
		for _, mark := range group {
			if mark.Verdict == "" {
				names = append(names, strings.TrimPrefix(r.say(r.Name(mark)), r.say(station.DescribeTable(string(mark.Item.Table)))+" "))
			}
		}
		if len(names) == len(group) {
			addProse(t, part, r.say(message.New("all ({1})", message.Number(len(group)))))
		} else if len(names) > 0 {
			addProse(t, part, strings.Join(names, review.Separator))
		}
		rest = rest[len(group):]
	}
	return t
}

func (r *reviewReport) partOf(mark review.Mark) string {
	switch {
	case mark.Route != station.None:
		return r.say(message.New("Routes"))
	case mark.Item.Table != "":
		return r.Design.Table(mark.Item.Table).Title
	default:
		return r.say(r.Name(mark))
	}
}

// byAuthor says whose each mark is, if they are not all one person's. The one who gave most has all the rest.
func (r *reviewReport) byAuthor() *table.Table {
	t, authors := r.newTable(message.New("Who marked what"), "Marked by", "Items"), r.authors()
	if len(authors) < 2 {
		return t
	}
	for _, author := range authors[1:] {
		names := make([]string, len(author.marks))
		for i, mark := range author.marks {
			names[i] = r.say(r.Name(mark))
		}
		addProse(t, author.name, strings.Join(names, review.Separator))
	}
	addProse(t, authors[0].name, r.say(message.New("all the others ({1})", message.Number(len(authors[0].marks)))))
	return t
}

// rules prints the card of the rules, which no sheet of the designer's has.
func (r *reviewReport) rules() *table.Table {
	t := r.newTable(message.New("Rules and assumptions"), "Item", "Content")
	for _, line := range lapse.Card(r.Reading, review.PartItem(station.TheRules)) {
		addProse(t, r.say(line.Heading()), cmp.Or(r.say(line.Words), line.Text))
	}
	return t
}

func (r *reviewReport) acceptedWithComment() *table.Table {
	t := r.newTable(message.New("Accepted with a comment"), "Item", "Marked by", "Comment")
	for _, mark := range r.marks {
		if !mark.IsDue() && mark.Verdict == station.Accepted && mark.Comment != "" {
			addProse(t, r.say(r.Name(mark)), r.say(review.Signature(mark.Given.Stamp())), mark.Comment)
		}
	}
	return t
}

// failures words all that keeps the proof from passing.
func (r *reviewReport) failures() (texts []string) {
	for _, outcome := range r.proof.Outcomes {
		for _, breach := range outcome.Breaches {
			texts = append(texts, r.say(verdict.Breach(r.Design.Project, breach)))
		}
		if open := verdict.Open(outcome); !open.IsZero() {
			texts = append(texts, r.say(open))
		}
	}
	for _, doubt := range r.proof.Doubts {
		texts = append(texts, r.say(doubt))
	}
	return texts
}

func (r *reviewReport) proofTables() []*table.Table {
	if r.proof == nil {
		return nil
	}
	failures := r.newTable(r.proof.Summary(), "Failure")
	for _, text := range r.failures() {
		addProse(failures, text)
	}
	return slices.Concat([]*table.Table{failures}, r.reservations(*r.proof), []*table.Table{r.assumptions()})
}

func (r *reviewReport) edits() *table.Table {
	t := r.newTable(message.New("The designer's edits of the tables"), "Cell", "Taken out", "Put in", "Reason", "Status")
	for i, o := range r.Design.Project.Overrides {
		state := message.New("applied")
		if r.Design.IsStale(i) {
			state = message.New("no longer applies")
		}
		addProse(t, r.cellName(o), strings.Join(o.Remove, review.Separator), strings.Join(o.Add, review.Separator), o.Reason, r.say(state))
	}
	return t
}

func (r *reviewReport) cellName(o station.Override) string {
	return r.say(review.Place(station.Remark{}.At(o)))
}
