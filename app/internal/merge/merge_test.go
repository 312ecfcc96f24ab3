package merge_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"itinera/app/internal/merge"
	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
	"itinera/projects/revision"
)

const loop = `# The station.
format = 1
name = "Prova"

tracks = [
  { from = "a", to = "b", section = "1" },
  { from = "b", to = "p", section = "2", length = 40, assumed = true },
  { from = "p", to = "c", section = "2" },
  { from = "p", to = "d", section = "2" },
  { from = "c", to = "e", section = "I" },
  { from = "d", to = "f", section = "II" },
]

points = [
  { id = "01", node = "p", toe = "b", normal = "c", reverse = "d", speed = 60 },
]

signals = [
  { id = "S1", role = "home", place = "1", node = "b", toward = "p" },
  { id = "S2", role = "starter", place = "2", node = "c", toward = "p" },
  { id = "S3", role = "starter", place = "3", node = "d", toward = "p" },
]

lines = [
  { id = "L", node = "a" },
]

zones = [
  { id = "Z", sections = ["2"] },
]

documents = [
  { id = "x" },
  { id = "y" },
  { id = "z" },
]
`

func edited(t *testing.T, replacements ...string) station.Project {
	t.Helper()
	for i := 0; i < len(replacements); i += 2 {
		if !strings.Contains(loop, replacements[i]) {
			t.Fatalf("the station has no %q", replacements[i])
		}
	}
	return projecttest.Parse(t, strings.NewReplacer(replacements...).Replace(loop))
}

// adding is the replacement that adds a list to the station.
func adding(list string) []string { return []string{"lines = [", list + "\nlines = ["} }

func text(p station.Project) string { return string(projects.Write(p)) }

func conflictsOf(result merge.Result) (texts []string) {
	for _, c := range result.Conflicts {
		texts = append(texts, c.Object.Error()+": "+c.What.Error())
	}
	return texts
}

func TestEditsMeet(t *testing.T) {
	const (
		thirdSignal = `  { id = "S3", role = "starter", place = "3", node = "d", toward = "p" },` + "\n"
		override    = `overrides = [{ table = "partenze-treno", row = "2-1", column = "Convergenti", `
	)
	for name, c := range map[string]struct {
		ours, theirs []string
		conflicts    []string
		choice       merge.Choice
		has, lacks   []string
	}{
		"two values of one object": {
			ours: []string{"speed = 60", "speed = 30"}, theirs: []string{`reverse = "d"`, `reverse = "d", protects = "both"`},
			has: []string{`speed = 30, protects = "both"`},
		},
		"one value": {
			ours: []string{"speed = 60", "speed = 30"}, theirs: []string{"speed = 60", "speed = 100"},
			conflicts: []string{"points 01: changed in both copies"}, choice: merge.TakeTheirs, has: []string{"speed = 100"},
		},
		"a guess does not become a measurement": {
			ours: []string{", assumed = true", ""}, theirs: []string{"length = 40", "length = 70"},
			conflicts: []string{"track b–p: changed in both copies"}, choice: merge.TakeTheirs, has: []string{"length = 70, assumed = true"},
		},
		"a removal against an edit": {
			ours: []string{thirdSignal, ""}, theirs: []string{`place = "3"`, `place = "3", exit_zone = 80`},
			conflicts: []string{"signal S3: removed in one copy, changed in the other"}, choice: merge.TakeTheirs, has: []string{"exit_zone = 80"},
		},
		"a removal against numbers fixed by an issue": {
			ours: []string{thirdSignal, ""}, theirs: []string{`place = "3"`, `place = "3", auto = true`}, lacks: []string{"S3"},
		},
		"a renaming against an edit and a new reference": {
			ours:   []string{`"01"`, `"07"`, `"II"`, `"IV"`},
			theirs: append(adding(`keys = [{ id = "K", points = "01" }]`), "speed = 60", "speed = 30", `["2"]`, `["2", "II"]`),
			has:    []string{`id = "07", node = "p", toe = "b", normal = "c", reverse = "d", speed = 30`, `points = "07"`, `["2", "IV"]`}, lacks: []string{`"01"`},
		},
		"a swap of names against an edit": {
			ours: []string{"S2", "S3", "S3", "S2"}, theirs: []string{`place = "2"`, `place = "2", right = true`},
			has: []string{`id = "S3", role = "starter", place = "2", node = "c", toward = "p", right = true`},
		},
		"a comment on a removed signal does not pass to its heir": {
			ours: []string{thirdSignal, "", "S2", "S3"}, theirs: adding(`comments = [{ number = "1", on = "signal", name = "S3", text = "?" }]`),
			has: []string{`name = "S3bis"`, `id = "S3", role = "starter", place = "2"`},
		},
		"two renamings": {
			ours: []string{`"01"`, `"07"`}, theirs: []string{`"01"`, `"09"`},
			conflicts: []string{"points 07: named differently in the two copies"}, choice: merge.TakeTheirs, has: []string{`id = "09"`},
		},
		"one new id for two objects": {
			ours:      []string{thirdSignal, thirdSignal + `{ id = "9", role = "shunt", node = "c", toward = "e" },`},
			theirs:    []string{thirdSignal, thirdSignal + `{ id = "9", role = "shunt", node = "d", toward = "f" },`},
			conflicts: []string{"signal 9: each copy gives this name to a different object; both objects are kept"}, choice: merge.TakeTheirs,
			has: []string{`id = "9bis", role = "shunt", node = "c"`, `id = "9", role = "shunt", node = "d"`},
		},
		"one new object, differently": {
			ours: adding(`keys = [{ id = "K", points = "01" }]`), theirs: adding(`keys = [{ id = "K", points = "01", zones = ["Z"] }]`),
			conflicts: []string{"key K: added in both copies, differently"}, choice: merge.KeepOurs, lacks: []string{`zones = ["Z"]`},
		},
		"one list of sections": {
			ours: []string{`["2"]`, `["2", "I"]`}, theirs: []string{`["2"]`, `["II"]`},
			conflicts: []string{"zone Z: changed in both copies"}, choice: merge.KeepBoth, has: []string{`["I", "II"]`},
		},
		"one cell": {
			ours: adding(override + `add = ["3-1"], reason = "ours" }]`), theirs: adding(override + `remove = ["3-1"], reason = "theirs" }]`),
			conflicts: []string{"override of partenze-treno, row 2-1, column Convergenti: added in both copies, differently"}, choice: merge.KeepBoth,
			has: []string{`reason = "ours"`, `reason = "theirs"`},
		},
		"their order, with our addition in its place": {
			ours: []string{`{ id = "y" },`, `{ id = "w" }, { id = "y" },`}, theirs: []string{`id = "x"`, `id = "z"`, `id = "z"`, `id = "x"`},
			has: []string{"\"z\" },\n  { id = \"w\" },\n  { id = \"y\" },\n  { id = \"x\""},
		},
		"two orders": {
			ours: []string{`id = "x"`, `id = "y"`, `id = "y"`, `id = "x"`}, theirs: []string{`id = "x"`, `id = "z"`, `id = "z"`, `id = "x"`},
			conflicts: []string{"project: the copies print these in different orders"}, choice: merge.KeepOurs, has: []string{"\"y\" },\n  { id = \"x\""},
		},
		"the file's comments and unknown keys": {
			ours: []string{"speed = 60 },", "speed = 60, make = 1 }, # ours"}, theirs: []string{"speed = 60 },", "speed = 60, year = 2 },", `  { id = "01"`, "  # theirs\n  { id = \"01\""},
			has: []string{"# The station.", "# ours", "# theirs", "make = 1, year = 2"},
		},
		"one unknown key": {
			ours: []string{"speed = 60", "speed = 60, make = 1"}, theirs: []string{"speed = 60", "speed = 60, make = 2"},
			conflicts: []string{"points 01: changed in both copies"}, choice: merge.TakeTheirs, has: []string{"make = 2"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			merger := merge.New(t.Context(), new(edited(t)), edited(t, c.ours...), edited(t, c.theirs...))
			result := merger.Merge(merge.Choices{Rest: c.choice})
			if diff := cmp.Diff(c.conflicts, conflictsOf(result)); diff != "" || len(result.Undecided()) > 0 {
				t.Errorf("%d undecided\n%s", len(result.Undecided()), diff)
			}
			got := text(result.Project)
			for _, part := range slices.Concat(c.has, c.lacks) {
				if want := slices.Contains(c.has, part); strings.Contains(got, part) != want {
					t.Errorf("has %q should be %v:\n%s", part, want, got)
				}
			}
			if _, err := projects.Read(merger.Marked(merge.Choices{})); err == nil {
				t.Error("the text with markers reads as a project")
			}
		})
	}
}

func apply(t *testing.T, p station.Project, edits ...editor.Edit) station.Project {
	t.Helper()
	for _, edit := range edits {
		var err error
		if p, err = edit(p); err != nil {
			t.Fatal(err)
		}
	}
	return p
}

func cleanly(t *testing.T, base *station.Project, ours, theirs station.Project) (merge.Result, merge.Checked) {
	t.Helper()
	merger := merge.New(t.Context(), base, ours, theirs)
	result := merger.Merge(merge.Choices{})
	if len(result.Conflicts) > 0 {
		t.Fatal(conflictsOf(result))
	}
	return result, merger.Check(t.Context(), result.Project)
}

func TestTwoPeopleDrawAndGetTheSameNodeIDs(t *testing.T) {
	base := editor.LayTrack(station.NewProject("Prova"), plan.Point{}, plan.Point{X: 20})
	ours, theirs := editor.LayTrack(base, plan.Point{Y: 4}, plan.Point{X: 20, Y: 4}), editor.LayTrack(base, plan.Point{Y: 8}, plan.Point{X: 20, Y: 8})
	merger := merge.New(t.Context(), &base, ours, theirs)
	merged := merger.Merge(merge.Choices{Rest: merge.KeepOurs}).Project
	if len(merged.Nodes) != 6 || len(merged.Tracks) != 3 || merger.Check(t.Context(), merged).Broken {
		t.Error(text(merged))
	}
}

func TestAnOverrideFollowsItsRouteThroughTheOtherSidesRenaming(t *testing.T) {
	base := edited(t)
	ours := edited(t, `place = "2"`, `place = "3"`, `place = "3"`, `place = "2"`)
	theirs := edited(t, adding(`overrides = [{ table = "itinerari", row = "2-1", column = "Itinerario", add = ["X"], reason = "r" }]`)...)
	_, checked := cleanly(t, &base, ours, theirs)
	if d := projecttest.Design(t, checked.Project); d.Signal(d.Routes[projecttest.Route(t, d, "X")].From).ID != "S2" {
		t.Error(text(checked.Project))
	}
}

func TestWhatBreaksOnlyTogetherIsSaid(t *testing.T) {
	base := edited(t)
	_, checked := cleanly(t, &base, edited(t, `  { id = "Z", sections = ["2"] },`, ""), edited(t, adding(`keys = [{ id = "K", points = "01", zones = ["Z"] }]`)...))
	if !checked.Broken || checked.Findings[0].Fault != station.UnknownReference {
		t.Errorf("%+v", checked.Findings)
	}
	d := projecttest.Design(t, base)
	_, checked = cleanly(t, &base, edited(t, "speed = 60", "speed = 30"), editor.MarkRoute(d, projecttest.Route(t, d, "3-1"), station.Accepted, ""))
	if checked.Broken || len(checked.Lapsed) != 1 || !strings.HasSuffix(checked.Lapsed[0].Error(), "3-1") {
		t.Errorf("%+v", checked.Lapsed)
	}
}

func TestOneLetterIssuedTwiceConflicts(t *testing.T) {
	issue := func(p station.Project) station.Project { return editor.Issue(projecttest.Design(t, p), "", "01.02.26") }
	first := issue(edited(t))
	ours, theirs := issue(apply(t, first, editor.SetField([]station.Ref{{Kind: station.KindPoints}}, "speed", "30"))), issue(first)
	base, letter := merge.CommonIssue(ours, theirs)
	result := merge.New(t.Context(), base, ours, theirs).Merge(merge.Choices{Rest: merge.TakeTheirs})
	if letter != "A" || text(*base) != text(first) || len(result.Conflicts) != 1 || result.Conflicts[0].Kind != station.KindRevision || !cmp.Equal(result.Project.Revisions, theirs.Revisions) {
		t.Fatalf("base %s, conflicts %q", letter, conflictsOf(result))
	}
	dropped := revision.Fingerprint(projecttest.Design(t, ours))
	if shown := result.Conflicts[0].Say(merge.Ours, "; ").Error(); !strings.Contains(shown, dropped) {
		t.Errorf("our issue is shown as %q", shown)
	}
	if len(result.Notes) != 1 || !strings.HasPrefix(result.Notes[0].Error(), "revision B with fingerprint "+dropped+" is dropped") {
		t.Errorf("the notes are %q", result.Notes)
	}
}

func TestWhatNeedsAnAnswerComesInBeforeTheAcceptances(t *testing.T) {
	by := station.Stamp{Author: "R", Date: "2026-02-01"}
	base := editor.AddRemark(edited(t), station.Remark{Text: "why?"}, by)
	theirs := apply(t, base, editor.ReplyTo(base.Remarks[0].Identity(), "well?", "", by))
	theirs = editor.AddRemark(theirs, station.Remark{On: station.OnPoints, Name: "01", Text: "slower"}, by)
	theirs.Reviews = []station.Review{{Part: station.TheRules, Verdict: station.Accepted, Author: "R"}, {Part: station.ThePlan, Verdict: station.Rejected, Author: "R"}}
	var got []string
	for _, change := range merge.New(t.Context(), &base, base, theirs).Merge(merge.Choices{}).Incoming {
		got = append(got, change.Line().Error())
	}
	want := []string{
		"comment 1: reply: well? (R, 2026-02-01)", "comment 2: added: points 01: slower (R, 2026-02-01)",
		"review of plan: rejected (R)", "review of rules: accepted (R)",
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestWithoutABaseEveryDifferenceIsAChoiceButCommentsComeIn(t *testing.T) {
	theirs := editor.AddRemark(edited(t, "speed = 60", "speed = 30", `  { id = "z" },`, ""), station.Remark{Text: "slower"}, station.Stamp{})
	result := merge.New(t.Context(), nil, edited(t), theirs).Merge(merge.Choices{Rest: merge.TakeTheirs})
	if diff := cmp.Diff([]string{"points 01: the copies differ", "document z: only one copy has it"}, conflictsOf(result)); diff != "" || text(result.Project) != text(theirs) {
		t.Error(diff, text(result.Project))
	}
}

// The copies go back and forth with one old base, as they do by e-mail.
func TestThreadsAndNumbersConvergeOverSeveralExchanges(t *testing.T) {
	base := edited(t)
	designer, reviewer := station.Stamp{Author: "D", Date: "2026-01-01"}, station.Stamp{Author: "R", Date: "2026-01-02"}
	exchange := func(ours, theirs station.Project) station.Project {
		result, _ := cleanly(t, &base, ours, theirs)
		return result.Project
	}
	d, r := editor.AddRemark(base, station.Remark{Text: "mine"}, designer), editor.AddRemark(base, station.Remark{Text: "why?"}, reviewer)
	id := r.Remarks[0].ID
	designer.Date = reviewer.Date
	d = apply(t, exchange(d, r), editor.ReplyTo(id, "because", "", designer))
	r = apply(t, exchange(r, d), editor.ReplyTo(id, "no", station.Open, reviewer))
	d = exchange(d, r)
	if last := d.Remarks[1]; text(d) != text(r) || last.Number != "2" || last.Status != station.Open || len(last.Replies) != 2 {
		t.Errorf("%s\n%s", text(d), text(r))
	}
}

// An insertion stretches the plan and shifts the automatic numbers after it.
func TestAnInsertedBerthMeetsEditsMadeUnderTheOldNumbers(t *testing.T) {
	base := editor.SingleLineStation(3).Project("Prova")
	insert := editor.InsertBerth(station.Ref{Kind: station.KindTrack, Index: slices.IndexFunc(base.Tracks, func(t station.Track) bool { return t.Section == "II" })})
	theirs := base
	for i := range base.Signals {
		signal := station.Ref{Kind: station.KindSignal, Index: i}
		theirs = editor.RemarkOnObject(apply(t, theirs, editor.SetField([]station.Ref{signal}, "visible_from", fmt.Sprint(300+i))), signal, "?")
	}
	_, checked := cleanly(t, &base, apply(t, base, insert), theirs)
	if diff := cmp.Diff(text(apply(t, theirs, insert)), text(checked.Project)); diff != "" {
		t.Error(diff)
	}
}

func TestOnlyItsOwnAuthorsLaterVerdictReplacesAMark(t *testing.T) {
	base := edited(t)
	marked := func(verdict station.Verdict, author, revision string) station.Project {
		p := base
		p.Reviews = []station.Review{{Route: "2-1", Verdict: verdict, Author: author, Date: "2026-01-01", Revision: revision}}
		return p
	}
	earlier, later := marked(station.Accepted, "R", "C bozza"), marked(station.Rejected, "R", "C")
	for _, copies := range [][2]station.Project{{earlier, later}, {later, earlier}} {
		if result, _ := cleanly(t, &base, copies[0], copies[1]); result.Project.Reviews[0].Verdict != station.Rejected {
			t.Error(text(result.Project))
		}
	}
	if result := merge.New(t.Context(), &base, earlier, marked(station.Rejected, "S", "C")).Merge(merge.Choices{}); len(result.Conflicts) != 1 {
		t.Error(conflictsOf(result))
	}
}

func TestAChangeOfTheDesignIsListedBeforeCommentsAndMarks(t *testing.T) {
	base := edited(t)
	theirs := editor.AddRemark(base, station.Remark{Text: "why?"}, station.Stamp{})
	theirs.Reviews, theirs.Rules.Braking = []station.Review{{Part: station.ThePlan, Verdict: station.Accepted}}, new(1.5)
	var kinds []station.Kind
	for _, change := range merge.New(t.Context(), &base, base, theirs).Merge(merge.Choices{}).Incoming {
		kinds = append(kinds, change.Kind)
	}
	if want := []station.Kind{station.KindRules, station.KindRemark, station.KindReview}; !slices.Equal(kinds, want) {
		t.Errorf("got %v", kinds)
	}
}
