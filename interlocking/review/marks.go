package review

import (
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/station"
)

// Mark is where the review of an item stands. Its Verdict is empty if there is none yet.
type Mark struct {
	// Route is that of Item.
	Route   derive.RouteIndex
	Verdict station.Verdict
	Comment string
	// Lapsed marks were given to the item as it was before a change.
	Lapsed bool
	Item   Item
	// Given is the mark as the project has it, or nil.
	Given *station.Review
}

// IsDue reports whether the item is yet to be read, for the first time or again.
func (m Mark) IsDue() bool { return m.Verdict == "" || m.Lapsed }

// IsDraftersOwn reports whether an acceptance that holds was given by someone whom the revision block names as drafter.
func (m Mark) IsDraftersOwn(revisions []station.Revision) bool {
	return m.Verdict == station.Accepted && !m.Lapsed && m.Given.Author != "" &&
		slices.ContainsFunc(revisions, func(r station.Revision) bool {
			return strings.EqualFold(strings.TrimSpace(r.DraftedBy), m.Given.Author)
		})
}

// Standing words a mark.
func (m Mark) Standing() message.Message {
	switch {
	case m.Verdict == "":
		return message.New("not reviewed")
	case m.Item.Gone != "" && m.Verdict == station.Rejected:
		return message.New("rejected, and lapsed: no longer printed")
	case m.Item.Gone != "":
		return message.New("lapsed: no longer printed")
	case m.Lapsed && m.Verdict == station.Rejected:
		return message.New("rejected, and lapsed: changed since")
	case m.Lapsed:
		return message.New("lapsed: changed since its review")
	case m.Verdict == station.Accepted:
		return message.New("accepted")
	default:
		return message.New("rejected")
	}
}

// Marks lists the marks of the routes alone, in the order of the itinerari table. Reading.Marks lists all.
func Marks(d *derive.Design) []Mark {
	return Read(d).marksOf(routeItems(d), d.Project.Reviews)[:len(d.Routes)]
}

// Marks gives the mark of each item, and after them those on what is no longer printed.
func (r *Reading) Marks(given []station.Review) []Mark { return r.marksOf(r.Items(), given) }

func (r *Reading) marksOf(items []Item, given []station.Review) []Mark {
	marks, places := make([]Mark, len(items)), make(map[Item]int, len(items))
	for i, item := range items {
		marks[i], places[item] = Mark{Route: item.Route, Item: item}, i
	}
	for i, review := range given {
		item := r.ItemOf(review)
		mark := Mark{Route: item.Route, Verdict: review.Verdict, Comment: review.Comment, Item: item, Given: &given[i]}
		mark.Lapsed = review.Verdict != "" && !r.Holds(item, review.Digest)
		if place, listed := places[item]; listed {
			marks[place] = mark
		} else if review.Verdict != "" {
			marks = append(marks, mark)
		}
	}
	return marks
}

// Tally counts marks, each once.
type Tally struct {
	Accepted, Rejected, Unread int
	// Lapsed counts lapsed acceptances, and LapsedRejections the rejections of what has since changed.
	Lapsed, LapsedRejections int
}

// Count tallies marks.
func Count(marks []Mark) (t Tally) {
	for _, mark := range marks {
		switch rejected := mark.Verdict == station.Rejected; {
		case mark.Verdict == "":
			t.Unread++
		case mark.Lapsed && rejected:
			t.LapsedRejections++
		case mark.Lapsed:
			t.Lapsed++
		case rejected:
			t.Rejected++
		default:
			t.Accepted++
		}
	}
	return t
}

// Progress returns the number of marks that hold, and says how the review stands. A lapsed rejection counts as both.
func Progress(marks []Mark) (done int, summary message.Message) {
	t := Count(marks)
	done = t.Accepted + t.Rejected
	return done, message.New("Reviewed: {1} of {2}. Rejected: {3}. Lapsed: {4}.",
		message.Number(done), message.Number(len(marks)), message.Number(t.Rejected+t.LapsedRejections), message.Number(t.Lapsed+t.LapsedRejections))
}
