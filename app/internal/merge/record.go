package merge

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
)

// This file holds what is special about the review's record: numbers, threads and baselines.

// agreeOnComments gives each comment one number on all sides, by which the lists are then merged.
func (r *run) agreeOnComments() {
	if r.baseless {
		r.projects[Base].Remarks = nil
	}
	var identities trio[[]identity]
	for side := range r.projects {
		r.projects[side].Remarks = slices.Clone(r.projects[side].Remarks)
		identities[side] = each(r.projects[side].Remarks, func(remark station.Remark) identity {
			// One that was typed into the file has no id, and is known by its number once its text is edited.
			id, typed := string(remark.Identity()), remark.Number
			if remark.ID != "" && remark.Author != "" {
				typed = ""
			}
			return identity{keys: []string{id, typed}, twins: []string{id}}
		})
	}
	comments := each(align(identities), func(row row) (c comment) {
		for side, i := range row {
			if i != absent {
				c[side] = &r.projects[side].Remarks[i]
			}
		}
		return c
	})
	r.numberComments(comments)
	for _, c := range comments {
		if c[Ours] != nil && c[Theirs] != nil {
			catchUp(c[Ours], c[Theirs])
			catchUp(c[Theirs], c[Ours])
		}
	}
}

// comment is one comment as each side has it, if it does.
type comment trio[*station.Remark]

func (c comment) known() *station.Remark { return cmp.Or(c[Ours], c[Theirs], c[Base]) }

// number is the highest that a side gives it, since a merge only ever moves a comment up.
func (c comment) number() string {
	ours, theirs := cmp.Or(c[Ours], c.known()).Number, cmp.Or(c[Theirs], c.known()).Number
	if c[Base] != nil && ours == c[Base].Number || (c[Base] == nil || theirs != c[Base].Number) && asNumber(theirs) > asNumber(ours) {
		return theirs
	}
	return ours
}

func asNumber(text string) int {
	n, _ := strconv.Atoi(text) // One that is no number counts as 0.
	return n
}

// seniority does not depend on which side is ours, so that both people's merges come to the same numbers.
func (c comment) seniority() string {
	rank := "new"
	if c[Base] != nil && (c[Ours] == nil || c[Theirs] == nil) {
		rank = "removed"
	} else if c[Ours] != nil && c[Theirs] != nil {
		rank = "common"
	}
	return join(rank, c.known().Date, c.known().Author, string(c.known().Identity()))
}

func (r *run) numberComments(comments []comment) {
	last, bearers := 0, map[string][]comment{}
	for _, c := range comments {
		last, bearers[c.number()] = max(last, asNumber(c.number())), append(bearers[c.number()], c)
	}
	numbers := each(comments, comment.number)
	slices.SortFunc(numbers, func(a, b string) int { return cmp.Or(asNumber(a)-asNumber(b), strings.Compare(a, b)) })
	for _, number := range slices.Compact(numbers) {
		slices.SortFunc(bearers[number], func(a, b comment) int { return strings.Compare(a.seniority(), b.seniority()) })
		for i, c := range bearers[number] {
			given := number
			if i > 0 {
				last++
				given = strconv.Itoa(last)
			}
			if mine := cmp.Or(c[Ours], c.known()); mine.Number != given && !strings.HasPrefix(c.seniority(), "removed") {
				r.Notes = append(r.Notes, message.New("comment {1}, “{2}”, is now number {3}: the other copy has another of that number", mine.Number, oneLine(mine.Text), given))
			}
			for _, remark := range c {
				if remark != nil && remark.Number != given {
					remark.ID, remark.Number = c.known().Identity(), given
				}
			}
		}
	}
}

// catchUp gives a comment the status of its other copy, if that has all its thread and more.
func catchUp(behind, ahead *station.Remark) {
	status := station.Open
	for _, reply := range behind.Replies {
		if !slices.ContainsFunc(ahead.Replies, func(other station.Reply) bool { return other.Identity() == reply.Identity() }) {
			return
		}
		status = cmp.Or(reply.Status, status)
	}
	if len(behind.Replies) < len(ahead.Replies) && cmp.Or(behind.Status, station.Open) == status {
		behind.Status = ahead.Status
	}
}

func (r *run) sortThreads() {
	for i, remark := range r.Project.Remarks {
		if !slices.ContainsFunc(remark.Replies, func(reply station.Reply) bool { return reply.Date == "" }) {
			r.Project.Remarks[i].Replies = slices.SortedStableFunc(slices.Values(remark.Replies), func(a, b station.Reply) int { return strings.Compare(a.Date, b.Date) })
		}
	}
	if len(r.Notes) > 0 {
		slices.SortStableFunc(r.Project.Remarks, func(a, b station.Remark) int { return asNumber(a.Number) - asNumber(b.Number) })
	}
}

// sortIncoming keeps a change of the design, a comment or a rejection from being lost among hundreds of acceptances.
func (r *run) sortIncoming() {
	last := []station.Kind{station.KindRemark, station.KindReview}
	rank := func(c Change) int {
		if c.Acceptance {
			return len(last)
		}
		return slices.Index(last, c.Kind)
	}
	slices.SortStableFunc(r.Incoming, func(a, b Change) int { return rank(a) - rank(b) })
}

func spellRemark(remark station.Remark) message.Message {
	said := message.Join(": ", review.Place(remark), message.Literal(oneLine(remark.Text)))
	return message.Compose("{1} ({2})", said, review.Signature(remark.Stamp()))
}

func spellReply(reply station.Reply) message.Message {
	reply.Text = oneLine(reply.Text)
	return message.Compose("{1} ({2})", review.Said(reply), review.Signature(reply.Stamp()))
}

func spellMark(mark station.Review) message.Message {
	return message.Compose("{1} ({2})", review.Mark{Verdict: mark.Verdict}.Standing(), review.Signature(mark.Stamp()))
}

// laterVerdict picks between two marks that one person gave to one thing, on different days or revisions. The earlier is withdrawn by the later.
func laterVerdict(entries trio[entry]) (Side, bool) {
	if len(entries[Ours].objects) != 1 || len(entries[Theirs].objects) != 1 {
		return Ours, false
	}
	ours, theirs := entries[Ours].objects[0].Interface().(station.Review), entries[Theirs].objects[0].Interface().(station.Review)
	order := cmp.Or(strings.Compare(ours.Date, theirs.Date), compareRevisions(ours.Revision, theirs.Revision))
	known := ours.Author != "" && ours.Author == theirs.Author && ours.Date != "" && theirs.Date != "" && order != 0
	if order < 0 {
		return Theirs, known
	}
	return Ours, known
}

// compareRevisions puts "B" before "C bozza", that before "C", and "Z" before "AA".
func compareRevisions(a, b string) int {
	letterA, draftA, _ := strings.Cut(a, " ")
	letterB, draftB, _ := strings.Cut(b, " ")
	return cmp.Or(len(letterA)-len(letterB), strings.Compare(letterA, letterB), len(draftB)-len(draftA))
}

// setBaselinesAside takes them out of the merge: they are nobody's edit, and go where their marks go.
func (r *run) setBaselinesAside() []station.Baseline {
	all := slices.Concat(r.projects[Ours].Baselines, r.projects[Theirs].Baselines)
	for side := range r.projects {
		r.projects[side].Baselines = nil
	}
	return all
}

func (r *run) keepBaselines(all []station.Baseline) {
	needed := map[station.BaselineID]bool{}
	for _, mark := range r.Project.Reviews {
		needed[mark.Baseline] = true
	}
	for _, baseline := range all {
		if needed[baseline.ID] {
			needed[baseline.ID], r.Project.Baselines = false, append(r.Project.Baselines, baseline)
		}
	}
}
