package editor_test

import (
	"strings"
	"testing"

	"itinera/editor"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/projecttest"
)

func TestMarksLapseOnlyWhenTheirRouteChanges(t *testing.T) {
	p := projecttest.Example(t)
	for r := range projecttest.Design(t, p).AllRoutes() {
		p = editor.MarkRoute(projecttest.Design(t, p), r, station.Accepted, "")
	}
	p = projecttest.Parse(t, string(projects.Write(p)))
	d := projecttest.Design(t, p)
	removal, err := editor.ChangeCell(d, address(t, d, table.ArriviTreno, "01-03", "Opposto"), "")
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		changed station.Project
		want    string
	}{
		"moved":   {apply(t, p, editor.Stretch(50, 10)), ""},
		"renamed": {apply(t, p, editor.RenameGroup("01", "41"), editor.SetField(editor.Find(p, "S01")[:1], "id", "P"), editor.SetField(editor.Find(p, "13")[1:2], "section", "99")), ""},
		"longer":  {apply(t, p, editor.SetField(editor.Find(p, "IV"), "length", "720")), ""},
		"slower":  {apply(t, p, editor.SetField(editor.Find(p, "03")[:1], "speed", "30")), "01-04 04-01"},
		"edited":  {removal.Apply("why", false), "01-03 02-03"},
	} {
		var lapsed []string
		changed := projecttest.Design(t, c.changed)
		for _, mark := range review.Marks(changed) {
			if mark.Lapsed || mark.Verdict == "" {
				lapsed = append(lapsed, changed.Routes[mark.Route].Label)
			}
		}
		if got := strings.Join(lapsed, " "); got != c.want {
			t.Errorf("%s: lapsed %q, want %q", name, got, c.want)
		}
	}
}

func TestCommentsFollowRenames(t *testing.T) {
	p := projecttest.Example(t)
	d := projecttest.Design(t, p)
	p = editor.RemarkOnCell(d, address(t, d, table.ArriviTreno, "01-03", "Opposto"), "cell")
	p = editor.RemarkOnObject(p, editor.Find(p, "S01")[0], "signal")
	p = apply(t, p, editor.SetField(editor.Find(p, "S01")[:1], "place", "A"), editor.SetField(editor.Find(p, "S01")[:1], "id", "SA"))
	p = projecttest.Design(t, p).Pinned()
	if got := review.Place(p.Remarks[0]).Error() + "; " + p.Remarks[1].Number + " " + review.Place(p.Remarks[1]).Error(); got != "arrivi-treno, row A-03, Opposto; 2 signal SA" {
		t.Errorf("got %s", got)
	}
}

func TestARemarkIsPinnedToItsObjectsName(t *testing.T) {
	p := station.Project{
		Nodes:     []station.Node{{ID: "a"}},
		Tracks:    []station.Track{{From: "a", Section: "11"}, {From: "a"}},
		Points:    []station.Points{{ID: "01"}},
		Derailers: []station.Derailer{{ID: "03"}},
		Crossings: []station.Crossing{{ID: "X"}},
		Signals:   []station.Signal{{ID: "S01"}},
		Lines:     []station.Line{{ID: "west"}},
		Marks:     []station.Mark{{}},
	}
	for _, c := range []struct {
		object station.Ref
		on     station.Subject
		name   string
	}{
		{station.Ref{Kind: station.KindNode}, station.OnNode, "a"},
		{station.Ref{Kind: station.KindTrack}, station.OnSection, "11"},
		{station.Ref{Kind: station.KindTrack, Index: 1}, station.OnNode, "a"},
		{station.Ref{Kind: station.KindPoints}, station.OnPoints, "01"},
		{station.Ref{Kind: station.KindDerailer}, station.OnPoints, "03"},
		{station.Ref{Kind: station.KindCrossing}, station.OnCrossing, "X"},
		{station.Ref{Kind: station.KindSignal}, station.OnSignal, "S01"},
		{station.Ref{Kind: station.KindLine}, station.OnLine, "west"},
		{station.Ref{Kind: station.KindMark}, "", ""},
	} {
		if got := editor.RemarkOnObject(p, c.object, "why?").Remarks[0]; got.On != c.on || got.Name != c.name {
			t.Errorf("%v: pinned to %q %q, want %q %q", c.object, got.On, got.Name, c.on, c.name)
		}
	}
}

func TestTwoCopiesTellTheirCommentsAndRepliesApart(t *testing.T) {
	base := station.Project{Name: "x", Remarks: []station.Remark{{Number: "1", Text: "old", Reply: "unsigned"}}}
	old := base.Remarks[0].Identity()
	write := func(author string) station.Project {
		by := station.Stamp{Author: author, Date: "2026-03-31", Revision: "A"}
		p := editor.AddRemark(base, station.Remark{Text: "why?", Severity: station.Minor}, by)
		return projecttest.Parse(t, string(projects.Write(apply(t, p, editor.ReplyTo(old, "see the plan", "", by)))))
	}
	ours, theirs := write("reviewer"), write("designer")
	if a, b := ours.Remarks[1], theirs.Remarks[1]; a.Number != b.Number || a.Identity() == b.Identity() {
		t.Errorf("the new comments are %v and %v", a, b)
	}
	a, b := ours.Remarks[0], theirs.Remarks[0]
	if a.ID != old || b.ID != old || a.Status != station.Answered {
		t.Errorf("the old comment has become %v and %v", a, b)
	}
	if a, b := a.Thread(), b.Thread(); len(a) != 2 || a[0].Identity() != b[0].Identity() || a[1].Identity() == b[1].Identity() {
		t.Errorf("the threads are %v and %v", a, b)
	}
}
