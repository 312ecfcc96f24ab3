package review

import (
	"slices"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
)

// card is what a reviewer reads of one route, with the review that a verdict on it would fill in.
type card struct {
	design *derive.Design
	route  derive.RouteIndex
	facts  []review.Fact
	blank  station.Review
}

// newCard needs the tables, so it is slow at first on a large station.
func newCard(d *derive.Design, r derive.RouteIndex) *card {
	reviews := editor.MarkRoute(d, r, "", "").Reviews
	return &card{design: d, route: r, facts: review.Dossier(d, r), blank: reviews[len(reviews)-1]}
}

// mark gives the verdict on the route as it was read. It edits the project as it
// stands, which may hold marks that are newer than the card's design.
func (c *card) mark(verdict station.Verdict, comment string) editor.Edit {
	return func(p station.Project) (station.Project, error) {
		given := c.blank
		given.Verdict, given.Comment = verdict, comment
		others := slices.DeleteFunc(slices.Clone(p.Reviews), func(old station.Review) bool { return review.RouteOf(c.design, old) == c.route })
		p.Reviews = append(others, given)
		return p, nil
	}
}
