package review

import (
	"cmp"
	"slices"

	"itinera/interlocking/message"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

var subjects = map[station.Subject]message.Template{
	station.OnSignal: "signal {1}", station.OnPoints: "points {1}", station.OnSection: "section {1}",
	station.OnCrossing: "crossing {1}", station.OnLine: "line {1}", station.OnLevelCrossing: "level crossing {1}",
	station.OnZone: "zone {1}", station.OnKey: "key {1}", station.OnPlan: "plan", station.OnTitleBlock: "title block", station.OnRules: "rules",
}

// Place says what a comment is pinned to.
func Place(remark station.Remark) message.Message {
	switch template, pinned := subjects[remark.On]; {
	case remark.Rejection && table.Name(remark.Table) == table.Itinerari:
		return message.New("route {1}", remark.Row)
	case remark.Rejection && remark.Table != "":
		return rowName(remark.Table, remark.Row)
	case remark.Table != "":
		return message.Compose("{1}, row {2}, {3}", station.DescribeTable(remark.Table), station.DescribeRow(remark.Row), message.Literal(remark.Column))
	case remark.On == station.OnNode:
		return message.Either(message.New("node {1}", remark.Name), message.New("a place on the track"))
	case pinned:
		return message.New(template, remark.Name)
	default:
		return message.New("project")
	}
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

// Severity words how much a comment matters.
func Severity(severity station.RemarkSeverity) message.Message {
	switch severity {
	case station.Blocking:
		return message.New("blocking")
	case station.Major:
		return message.New("major")
	case station.Minor:
		return message.New("minor")
	default:
		return message.New("not graded")
	}
}

// Signature words a stamp: "Rossi, 2026-03-31, rev. B".
func Signature(by station.Stamp) message.Message {
	parts := []message.Message{message.Literal(by.Author)}
	if by.Author == "" {
		parts[0] = message.New("unsigned")
	}
	if by.Date != "" {
		parts = append(parts, message.Literal(by.Date))
	}
	if by.Revision != "" {
		parts = append(parts, message.New("rev. {1}", by.Revision))
	}
	return message.Join(", ", parts...)
}

// Said words an entry of a thread, with the status that it gave.
func Said(reply station.Reply) message.Message {
	text := message.Literal(reply.Text)
	switch {
	case reply.Severity != "":
		return message.Join(" → ", Severity(reply.Was), Severity(reply.Severity))
	case reply.Text == "":
		return message.Join("", message.Literal("→ "), Status(reply.Status))
	case reply.Status == "" || reply.Status == station.Answered:
		return text
	default:
		return message.Join(" → ", text, Status(reply.Status))
	}
}

// gravity orders the severities, gravest first. A comment that is not graded may be grave, and comes before the minor ones.
func gravity(severity station.RemarkSeverity) int {
	return slices.Index([]station.RemarkSeverity{station.Blocking, station.Major, "", station.Minor}, severity)
}

// IsUnconfirmed reports whether a signed comment was closed or graded down by someone else, and its author has not written since.
// One that is closed with no entry in its thread was closed by nobody known.
func IsUnconfirmed(remark station.Remark) bool {
	closed, lowered, status := false, false, station.Open
	for _, reply := range remark.Replies {
		if status = cmp.Or(reply.Status, status); reply.Author == remark.Author {
			closed, lowered = false, false
			continue
		}
		closed = closed || reply.Status == station.Closed
		lowered = lowered || reply.Severity != "" && gravity(reply.Severity) > gravity(reply.Was)
	}
	return remark.Author != "" && (lowered || !remark.IsOpen() && (closed || status != station.Closed))
}

func wasEverBlocking(remark station.Remark) bool {
	return remark.Severity == station.Blocking || slices.ContainsFunc(remark.Replies, func(reply station.Reply) bool { return reply.Was == station.Blocking })
}

// State words a comment's severity and status.
func State(remark station.Remark) message.Message {
	state := message.Join(", ", Severity(remark.Severity), Status(remark.Status))
	if IsUnconfirmed(remark) {
		return message.Join(", ", state, message.New("to be confirmed by {1}", remark.Author))
	}
	return state
}

// OpenRemarks lists the comments that are not closed, gravest first.
func OpenRemarks(remarks []station.Remark) []station.Remark {
	open := slices.DeleteFunc(slices.Clone(remarks), func(r station.Remark) bool { return !r.IsOpen() })
	slices.SortStableFunc(open, func(a, b station.Remark) int { return gravity(a.Severity) - gravity(b.Severity) })
	return open
}

// RemarksOn lists the comments on an item: those on its cells, and the one that its mark raised.
func (r *Reading) RemarksOn(mark Mark, remarks []station.Remark) []station.Remark {
	return slices.DeleteFunc(slices.Clone(remarks), func(remark station.Remark) bool {
		raised := mark.Given != nil && mark.Given.Remark == remark.Identity()
		return !raised && !slices.Contains(r.ItemsOf(remark), mark.Item)
	})
}

// ItemsOf lists the items that a comment is pinned to. One on an object of the plan has none.
func (r *Reading) ItemsOf(remark station.Remark) []Item {
	if remark.On == station.OnPlan || remark.On == station.OnTitleBlock || remark.On == station.OnRules {
		return []Item{PartItem(station.Part(remark.On))}
	}
	at, err := r.Design.Locate(remark.Cell())
	if err != nil {
		return nil
	}
	return r.ItemsAt(at)
}
