package sheets

import (
	"context"
	"io"

	"itinera/interlocking/acceptance"
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/revision"
)

// report is a document that, unlike the sheets, speaks the user's language.
type report struct {
	*document
	catalog message.Catalog
}

func newReport(d *derive.Design, title message.Template, catalog message.Catalog) report {
	standing := revision.Of(context.Background(), derive.Result{Graph: d.Graph, Design: d})
	project := standing.Project
	project.Title.Sheet = message.New(title).In(catalog)
	r := report{newDocument(project, station.A4), catalog}
	r.stamp(standing)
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

// WriteAcceptance prints the result of an acceptance test: the failures, then each route's count.
func WriteAcceptance(w io.Writer, d *derive.Design, result acceptance.Report, catalog message.Catalog) ([]message.Message, error) {
	r := newReport(d, "Acceptance test", catalog)
	failures := r.newTable(result.Summary(), "Route", "Test", "Failure")
	routes := r.newTable(message.New("Tests of each route"), "Route", "Tests", "Result")
	for _, part := range result.ByRoute() {
		label := d.Routes[part[0].Route].Label
		var names []message.Message
		for _, c := range part {
			names = append(names, c.Name)
			if !c.Failure.IsZero() {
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
