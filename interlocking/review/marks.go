// Package review holds what a reviewer needs to go through a design route by route.
package review

import (
	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

// Mark is where the review of a route stands. Its Verdict is empty if there is none yet.
type Mark struct {
	Route   derive.RouteIndex
	Verdict station.Verdict
	Comment string
	// Lapsed marks were given to the route as it was before a change.
	Lapsed bool
}

// Standing words a mark.
func (m Mark) Standing() message.Message {
	switch {
	case m.Verdict == "":
		return message.New("not reviewed")
	case m.Lapsed:
		return message.New("lapsed: changed since its review")
	case m.Verdict == station.Accepted:
		return message.New("accepted")
	default:
		return message.New("rejected")
	}
}

// RouteOf returns the route that a review is of, or None if it is gone.
func RouteOf(d *derive.Design, review station.Review) derive.RouteIndex {
	if review.Route == "" {
		return station.None
	}
	r, _ := d.Resolve(review.Route, table.RouteNames, review.Paths) // None says it all.
	return r
}

// Marks lists every route's mark, in the order of the itinerari table.
func Marks(d *derive.Design) []Mark {
	marks := make([]Mark, len(d.Routes))
	for row := range marks {
		marks[row].Route = d.RowRoutes(table.Itinerari, row)[0]
	}
	for _, review := range d.Project.Reviews {
		if r := RouteOf(d, review); r != station.None {
			marks[d.RouteCell(r).Row] = Mark{r, review.Verdict, review.Comment, review.Digest != Digest(d, r)}
		}
	}
	return marks
}

// Progress returns the number of marks that hold, and says how the review stands.
func Progress(marks []Mark) (done int, summary message.Message) {
	rejected, lapsed := 0, 0
	for _, mark := range marks {
		switch {
		case mark.Lapsed:
			lapsed++
		case mark.Verdict == station.Rejected:
			done, rejected = done+1, rejected+1
		case mark.Verdict == station.Accepted:
			done++
		}
	}
	return done, message.New("Reviewed: {1} of {2}. Rejected: {3}. Lapsed: {4}.",
		message.Number(done), message.Number(len(marks)), message.Number(rejected), message.Number(lapsed))
}

// Place says what a comment is pinned to.
func Place(remark station.Remark) message.Message {
	if remark.Table != "" {
		return message.New("{1}, row {2}, {3}", remark.Table, remark.Row, remark.Column)
	}
	template, pinned := map[station.Subject]message.Template{
		station.OnSignal: "signal {1}", station.OnPoints: "points {1}", station.OnSection: "section {1}",
		station.OnCrossing: "crossing {1}", station.OnLine: "line {1}", station.OnNode: "node {1}",
	}[remark.On]
	if !pinned {
		return message.New("project")
	}
	return message.New(template, remark.Name)
}

// Status words how far a comment has been dealt with.
func Status(status station.RemarkStatus) message.Message {
	switch status {
	case station.Answered:
		return message.New("answered")
	case station.Closed:
		return message.New("closed")
	default:
		return message.New("open")
	}
}
