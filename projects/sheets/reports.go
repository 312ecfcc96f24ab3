package sheets

import (
	"io"

	"itinera/interlocking/acceptance"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/plan"
)

// report is a document that, unlike the sheets, speaks the user's language.
type report struct {
	*document
	catalog message.Catalog
}

func newReport(d *derive.Design, title message.Template, catalog message.Catalog) report {
	project := d.Project
	project.Title.Sheet = message.New(title).In(catalog)
	r := report{newDocument(project, station.A4), catalog}
	r.cartiglio()
	r.newPage()
	return r
}

func (r report) say(m message.Message) string { return m.In(r.catalog) }

func (r report) newTable(title message.Message, headings ...message.Template) *table.Table {
	words := make([]string, len(headings))
	for i, heading := range headings {
		words[i] = r.say(message.New(heading))
	}
	return proseTable(r.say(title), words...)
}

// WriteReview prints where the review stands, the register of comments, and a
// sheet for each route with its picture.
func WriteReview(w io.Writer, d *derive.Design, catalog message.Catalog) ([]message.Message, error) {
	r, marks := newReport(d, "Review report", catalog), review.Marks(d)
	_, progress := review.Progress(marks)
	summary := r.newTable(progress, "Route", "Verdict", "Comment")
	for _, mark := range marks {
		addProse(summary, d.Routes[mark.Route].Label, r.say(mark.Standing()), mark.Comment)
	}
	r.table(summary)
	register := r.newTable(message.New("Register of comments"), "No.", "Pinned to", "Comment", "Reply", "Status")
	for _, remark := range d.Project.Remarks {
		addProse(register, remark.Number, r.say(review.Place(remark)), remark.Text, remark.Reply, r.say(review.Status(remark.Status)))
	}
	r.table(register)
	drawn := plan.DrawDesign(d, plan.Schematic)
	for _, mark := range marks {
		r.routeSheet(d, drawn, mark)
	}
	return r.finish(w)
}

func (r report) routeSheet(d *derive.Design, drawn *plan.Plan, mark review.Mark) {
	const pictureHeight, around = 80.0, 8
	route := &d.Routes[mark.Route]
	lit := drawn.LightRoute(route)
	bounds := plan.BoundsOf(lit).Grow(around)
	scale := min(largestScale*0.75, r.width/bounds.Size().X, pictureHeight/bounds.Size().Y)
	half := plan.Point{X: r.width, Y: pictureHeight}.Times(0.5 / scale)
	r.newPage()
	r.picture(append(drawn.Within(plan.Enclose(bounds.Centre().Sub(half), bounds.Centre().Add(half))), lit...), bounds.Centre(), scale,
		box{r.left, r.y, r.width, pictureHeight})
	r.y += pictureHeight + 2
	facts := r.newTable(message.Join(": ", message.Literal(route.Label), mark.Standing()), "Item", "Content")
	for _, fact := range review.Dossier(d, mark.Route) {
		addProse(facts, r.say(message.New(fact.Label)), fact.Text)
	}
	addProse(facts, r.say(message.New("Comment")), mark.Comment)
	r.flowingTable(facts)
}

// WriteAcceptance prints the result of an acceptance test: the failures, then each route's count.
func WriteAcceptance(w io.Writer, d *derive.Design, result acceptance.Report, catalog message.Catalog) ([]message.Message, error) {
	r := newReport(d, "Acceptance test", catalog)
	failures := r.newTable(result.Summary(), "Route", "Test", "Failure")
	routes := r.newTable(message.New("Tests of each route"), "Route", "Tests", "Result")
	for _, part := range result.ByRoute() {
		label := d.Routes[part[0].Route].Label
		var names []message.Message
		for _, c := range part {
			if names = append(names, c.Name); !c.Failure.IsZero() {
				addProse(failures, label, r.say(c.Name), r.say(c.Failure))
			}
		}
		addProse(routes, label, r.say(message.Join("; ", names...)), r.say(part.Summary()))
	}
	if len(failures.Rows) == 0 {
		r.heading(failures.Title, false)
	} else {
		r.table(failures)
	}
	r.flowingTable(routes)
	return r.finish(w)
}
