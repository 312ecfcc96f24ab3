package diff_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"itinera/interlocking/derive"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/projects/diff"
	"itinera/projects/projecttest"
)

func TestMarksAndCommentsAreCompared(t *testing.T) {
	old := projecttest.Example(t)
	d := projecttest.Design(t, old)
	mark := func(route string, verdict station.Verdict) station.Review {
		return station.Review{Route: route, Verdict: verdict, Digest: review.Digest(d, projecttest.Route(t, d, route))}
	}
	old.Reviews = []station.Review{mark("01-03", station.Rejected), mark("01-04", station.Accepted)}
	old.Remarks = []station.Remark{{Number: "1", Text: "why?", ID: "a"}, {Number: "2", Text: "gone"}}
	now := old
	now.Reviews = []station.Review{mark("01-03", station.Accepted), mark("02-04", station.Accepted)}
	now.Remarks = []station.Remark{{Number: "1", Text: "why?", ID: "a", Status: station.Answered, Replies: []station.Reply{{Text: "so", Author: "D"}}}, {Number: "3", Text: "new"}}
	changes := diff.Compare(derive.OnDemand(t.Context(), old), derive.OnDemand(t.Context(), now))
	var got []string
	for _, line := range changes.RecordLines() {
		got = append(got, line.Text.Error())
	}
	want := []string{
		"~ mark on 01-03: rejected → accepted", "+ mark on 02-04: accepted", "- mark on 01-04: accepted",
		"~ comment 1: open → answered", "~ comment 1: new reply, “so” (D)", "+ comment 3, project, “new”", "- comment 2, project, “gone”",
	}
	if difference := cmp.Diff(want, got); difference != "" || changes.Any() {
		t.Error(changes.Any(), difference)
	}
}
