package lapse

import (
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/projects"
)

// Card is an item's whole card. That of the rules has each key that the project sets, in the inspector's words.
func Card(r *review.Reading, item review.Item) []review.Line {
	if item.Part != station.TheRules {
		return r.Card(item)
	}
	p := r.Design.Project
	// The coded sections are drawn, and go with the plan.
	p.Codes.Sections = nil
	var lines []review.Line
	for _, kind := range []station.Kind{station.KindRules, station.KindTimers, station.KindSiting, station.KindCodes} {
		for _, field := range projects.Fields(p, station.Ref{Kind: kind}) {
			if field.Text != "" {
				fact := review.Fact{Label: projects.FieldLabel(kind, field.Key), Text: field.Text}
				lines = append(lines, review.Line{Fact: fact, Words: projects.DescribeField(field, field.Text)})
			}
		}
	}
	rest := review.Line{Fact: review.Fact{Label: "All other figures"}, Words: message.New("the defaults")}
	return slices.Concat(lines, []review.Line{rest}, r.Card(item))
}
