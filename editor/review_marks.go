package editor

import (
	"cmp"
	"slices"
	"strings"

	"itinera/interlocking/derive"
	"itinera/interlocking/message"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/lapse"
)

// Judgement is a reviewer's verdict, with what goes into the register.
type Judgement struct {
	Verdict station.Verdict
	Comment string
	// Severity is that of a rejection's comment.
	Severity station.RemarkSeverity
	By       station.Stamp
	// Baseline is lapse.Baseline of the design that was read.
	Baseline station.Baseline
}

// Judge marks items as a reading has them. It edits the project as it stands, whose review may be newer than the reading's.
//
// A rejection raises a comment, or reopens the one that an earlier rejection raised, and
// an acceptance closes that. Accepting that something is no longer printed removes its mark.
func Judge(reading *review.Reading, j Judgement, items ...review.Item) Edit {
	j.Comment = strings.TrimSpace(j.Comment)
	return func(original station.Project) (station.Project, error) {
		p, places := original, placesOfMarks(reading, original)
		p.Reviews = slices.Clone(p.Reviews)
		for _, item := range items {
			place, marked := places[item]
			if !marked && item.Gone != "" {
				return original, message.New("the object is gone")
			} else if !marked {
				place, p.Reviews = len(p.Reviews), append(p.Reviews, reading.Blank(item))
			}
			mark, err := j.record(&p, reading, item, p.Reviews[place])
			if err != nil {
				return original, err
			}
			p.Reviews[place] = mark
		}
		return tidyReview(p, j.Baseline), nil
	}
}

func placesOfMarks(reading *review.Reading, p station.Project) map[review.Item]int {
	places := make(map[review.Item]int, len(p.Reviews))
	for i, mark := range p.Reviews {
		places[reading.ItemOf(mark)] = i
	}
	return places
}

// record enters the judgement in the register, and returns the mark that replaces an old one.
func (j Judgement) record(p *station.Project, reading *review.Reading, item review.Item, old station.Review) (station.Review, error) {
	mark := old
	if item.Gone == "" {
		mark = reading.Blank(item)
		mark.Digest, mark.Baseline, mark.Remark, mark.Kept = reading.Digest(item), j.Baseline.ID, old.Remark, old.Kept
	}
	mark = mark.Stamped(j.By)
	mark.Verdict, mark.Comment, mark.Draft = j.Verdict, j.Comment, ""
	var err error
	switch raised := p.FindRemark(old.Remark); {
	case j.Verdict == station.Rejected && raised < 0:
		*p = AddRemark(*p, j.rejection(reading, item, old), j.By)
		mark.Remark = p.Remarks[len(p.Remarks)-1].ID
	case j.Verdict == station.Rejected:
		mark.Comment = cmp.Or(j.Comment, old.Comment, p.Remarks[raised].Text)
		if *p, err = ReplyTo(old.Remark, j.Comment, station.Open, j.By)(*p); err == nil {
			*p, err = GradeRemark(old.Remark, j.Severity, j.By)(*p)
		}
	case raised >= 0 && old.Verdict == station.Rejected:
		*p, err = ReplyTo(old.Remark, j.Comment, station.Closed, j.By)(*p)
	}
	if item.Gone != "" && j.Verdict == station.Accepted {
		mark.Verdict = ""
	}
	return mark, err
}

// noReason stands for the text of a rejection that gives none.
const noReason = "-"

func (j Judgement) rejection(reading *review.Reading, item review.Item, old station.Review) station.Remark {
	remark := ItemRemark(reading, item)
	if item.Gone != "" {
		remark.Table, remark.Row, remark.Paths = cmp.Or(old.Table, string(table.Itinerari)), cmp.Or(old.Row, old.Route), old.Paths
	}
	remark.Text, remark.Severity, remark.Rejection = cmp.Or(j.Comment, old.Comment, noReason), cmp.Or(j.Severity, station.Major), true
	return remark
}

// ItemRemark returns a comment on an item, for AddRemark.
func ItemRemark(reading *review.Reading, item review.Item) station.Remark {
	if at, inTable := reading.Cell(item); inTable {
		return CellRemark(reading.Design, at, "")
	}
	return station.Remark{On: station.Subject(item.Part)}
}

// tidyReview drops the marks that say nothing, and keeps just the baselines that some mark names.
func tidyReview(p station.Project, latest station.Baseline) station.Project {
	p.Reviews = slices.DeleteFunc(p.Reviews, func(mark station.Review) bool { return mark.Verdict == "" && mark.Draft == "" })
	wanted := map[station.BaselineID]bool{}
	for _, mark := range p.Reviews {
		wanted[mark.Baseline] = true
	}
	p.Baselines = slices.DeleteFunc(append(slices.Clone(p.Baselines), latest), func(b station.Baseline) bool {
		keep := wanted[b.ID] && b.ID != ""
		wanted[b.ID] = false
		return !keep
	})
	return p
}

// DraftComment keeps the text that is typed for an item until it gets its verdict.
func DraftComment(reading *review.Reading, item review.Item, text string) Edit {
	text = strings.TrimSpace(text)
	return func(p station.Project) (station.Project, error) {
		place, marked := placesOfMarks(reading, p)[item]
		if marked && p.Reviews[place].Draft == text || !marked && (text == "" || item.Gone != "") {
			return p, nil
		}
		if p.Reviews = slices.Clone(p.Reviews); !marked {
			place, p.Reviews = len(p.Reviews), append(p.Reviews, reading.Blank(item))
		}
		p.Reviews[place].Draft = text
		return tidyReview(p, station.Baseline{}), nil
	}
}

// MarkRoute returns the project with an unsigned verdict on a route as it is now.
func MarkRoute(d *derive.Design, r derive.RouteIndex, verdict station.Verdict, comment string) station.Project {
	j := Judgement{Verdict: verdict, Comment: comment, Baseline: lapse.Baseline(d)}
	p, _ := Judge(review.Read(d), j, review.RouteItem(r))(d.Pinned()) // Only what is gone can fail.
	return p
}
