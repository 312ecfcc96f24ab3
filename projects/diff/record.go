package diff

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
)

// RecordLines words what changed in the review: its marks, then its comments. Those are about the design, so Any and Lines leave them out.
func (c *Changes) RecordLines() []Line { return append(c.markLines(), c.commentLines()...) }

// standing is a mark in words.
type standing struct {
	Line
	name     message.Message
	identity string
}

func standingsOf(state derive.Result) (standings []standing) {
	p := state.Graph.Project
	add := func(mark review.Mark, given station.Review, name message.Message) *standing {
		text := signed(quoting(mark.Standing(), given.Comment), given.Stamp())
		standings = append(standings, standing{Line{Text: text}, name, given.Identity()})
		return &standings[len(standings)-1]
	}
	if state.Design == nil || len(p.Reviews) == 0 {
		for i, given := range p.Reviews {
			add(review.Mark{Verdict: given.Verdict}, given, p.Describe(station.Ref{Kind: station.KindReview, Index: i}))
		}
		return standings
	}
	reading := review.Read(state.Design)
	for _, mark := range reading.Marks(state.Design.Pinned().Reviews) {
		if mark.Given != nil {
			add(mark, *mark.Given, message.Compose("mark on {1}", reading.Name(mark))).Cell, _ = reading.Cell(mark.Item)
		}
	}
	return standings
}

func (c *Changes) markLines() (lines []Line) {
	old, now := standingsOf(c.Old), standingsOf(c.New)
	gone := map[string]standing{}
	for _, mark := range old {
		gone[mark.identity] = mark
	}
	for _, mark := range now {
		was, kept := gone[mark.identity]
		switch delete(gone, mark.identity); {
		case !kept:
			lines = append(lines, Line{Text: message.Compose("+ {1}", message.Join(": ", mark.name, mark.Text)), Cell: mark.Cell})
		case was.Text.Error() != mark.Text.Error():
			lines = append(lines, Line{Text: message.Compose("~ {1}: {2}", mark.name, message.Join(" → ", was.Text, mark.Text)), Cell: mark.Cell})
		}
	}
	for _, mark := range old {
		if _, isGone := gone[mark.identity]; isGone {
			lines = append(lines, Line{Text: message.Compose("- {1}", message.Join(": ", mark.name, mark.Text))})
		}
	}
	return lines
}

func (c *Changes) commentLines() (lines []Line) {
	old, now := c.Old.Graph.Project.Remarks, c.New.Graph.Project.Remarks
	gone := map[station.RemarkID]station.Remark{}
	for _, remark := range old {
		gone[remark.Identity()] = remark
	}
	for _, remark := range now {
		line := Line{}
		if c.New.Design != nil && remark.Table != "" {
			if at, err := c.New.Design.Locate(remark.Cell()); err == nil {
				line.Cell = at
			}
		}
		was, kept := gone[remark.Identity()]
		if delete(gone, remark.Identity()); !kept {
			was = remark
			was.Reply, was.Replies = "", nil
			line.Text = message.Compose("+ {1}", wholeComment(remark))
			lines = append(lines, line)
		}
		for _, change := range commentChanges(was, remark) {
			line.Text = message.Compose("~ {1}: {2}", message.New("comment {1}", remark.Number), change)
			lines = append(lines, line)
		}
	}
	for _, remark := range old {
		if _, isGone := gone[remark.Identity()]; isGone {
			lines = append(lines, Line{Text: message.Compose("- {1}", wholeComment(remark))})
		}
	}
	return lines
}

func wholeComment(remark station.Remark) message.Message {
	return signed(quoting(message.Join(", ", message.New("comment {1}", remark.Number), review.Place(remark)), remark.Text), remark.Stamp())
}

func commentChanges(old, now station.Remark) (changes []message.Message) {
	quoted := func(text string) message.Message { return message.Literal("“" + oneLine(text) + "”") }
	for _, pair := range [][2]message.Message{
		{message.New("comment {1}", old.Number), message.New("comment {1}", now.Number)},
		{quoted(old.Text), quoted(now.Text)},
		{review.Severity(old.Severity), review.Severity(now.Severity)},
		{review.Status(cmp.Or(old.Status, station.Open)), review.Status(cmp.Or(now.Status, station.Open))},
	} {
		if pair[0].Error() != pair[1].Error() {
			changes = append(changes, message.Join(" → ", pair[0], pair[1]))
		}
	}
	lacking := func(template message.Template, replies, others []station.Reply) {
		for _, reply := range replies {
			if reply.Text != "" && !slices.ContainsFunc(others, func(other station.Reply) bool {
				return other.Identity() == reply.Identity() && other.Text == reply.Text
			}) {
				changes = append(changes, signed(quoting(message.New(template), reply.Text), reply.Stamp()))
			}
		}
	}
	lacking("new reply", now.Thread(), old.Thread())
	lacking("removed reply", old.Thread(), now.Thread())
	return changes
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func quoting(what message.Message, text string) message.Message {
	if text == "" {
		return what
	}
	return message.Join(", ", what, message.Literal("“"+oneLine(text)+"”"))
}

func signed(what message.Message, by station.Stamp) message.Message {
	if by == (station.Stamp{}) {
		return what
	}
	return message.Compose("{1} ({2})", what, review.Signature(by))
}
