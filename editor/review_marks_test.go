package editor_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/lapse"
	"itinera/projects/projecttest"
)

var reviewer = station.Stamp{Author: "Reviewer", Date: "2026-03-31", Revision: "A"}

// judged gives a verdict on the items that pick chooses, and returns the project as its file has it.
func judged(t *testing.T, p station.Project, verdict station.Verdict, comment string, pick func(*review.Reading) []review.Item) station.Project {
	t.Helper()
	d := projecttest.Design(t, p)
	reading := review.Read(d)
	j := editor.Judgement{Verdict: verdict, Comment: comment, By: reviewer, Baseline: lapse.Baseline(d)}
	return projecttest.Parse(t, string(projects.Write(apply(t, d.Pinned(), editor.Judge(reading, j, pick(reading)...)))))
}

func allAccepted(t *testing.T, p station.Project) station.Project {
	return judged(t, p, station.Accepted, "", (*review.Reading).Items)
}

// due words each mark that is due, with what has changed under it.
func due(t *testing.T, p station.Project) (lines []string) {
	reading := review.Read(projecttest.Design(t, p))
	lapses := lapse.NewExplainer(reading)
	for _, mark := range reading.Marks(p.Reviews) {
		if !mark.IsDue() {
			continue
		}
		line := reading.Name(mark).Error() + ": " + mark.Standing().Error()
		if mark.Lapsed {
			changes, err := lapses.Explain(mark, p.Baselines)
			if err != nil {
				line += " ! " + err.Error()
			}
			for _, c := range changes {
				line += " | " + c.Heading.Error() + ": " + c.Old.Error() + " => " + c.New.Error()
			}
		}
		lines = append(lines, line)
	}
	return lines
}

func TestAllThatIsAcceptedStaysSoInItsFileAndSharesOneBaseline(t *testing.T) {
	for _, p := range projecttest.SmallExamples(t) {
		if p = allAccepted(t, p); len(due(t, p)) > 0 || len(p.Baselines) != 1 {
			t.Errorf("%s has %d baselines, and due: %q", p.Name, len(p.Baselines), due(t, p))
		}
	}
}

func TestALapsedMarkShowsOldBesideNew(t *testing.T) {
	p := projecttest.Named(t, "doppio-binario")
	p.Logos = []station.Logo{{Party: "client", Image: "cGljdHVyZQ=="}}
	p = allAccepted(t, p)
	d := projecttest.Design(t, p)
	removal, err := editor.ChangeCell(d, address(t, d, table.Normalita, d.Table(table.Normalita).Rows[0].Key, "Chiavi o zone"), "")
	if err != nil {
		t.Fatal(err)
	}
	retitled := p
	retitled.Title.Client = "Another"
	excused := p
	excused.Acceptances = []station.Acceptance{{Kind: "assumed-braking", Object: "braking", Reason: "freight only"}}
	slower := apply(t, p, editor.SetField(editor.Find(p, "A03")[:1], "speed", "30"))
	for name, c := range map[string]struct {
		changed station.Project
		want    []string
		only    bool
	}{
		"a key":     {removal.Apply("why", false), []string{"Chiavi o zone: ChA03 o ZA1 => -"}, true},
		"the title": {retitled, []string{"Title block: lapsed: changed since its review | Client: " + cmp.Or(p.Title.Client, "-") + " => Another"}, true},
		"braking":   {apply(t, p, editor.SetField([]station.Ref{{Kind: station.KindRules}}, "braking", "1.5")), []string{"Rules and assumptions: lapsed", "Braking, m/s²: 0.7 (default) => 1.5"}, true},
		"a reason":  {excused, []string{"Rules and assumptions: lapsed", "- => freight only"}, true},
		"a move":    {apply(t, p, editor.Stretch(50, 10)), []string{"drawn elsewhere"}, true},
		"a speed":   {slower, []string{"A01-A1: lapsed: changed since its review | Speed limit, km/h: 60 => 30", "speed 60 → 30"}, false},
	} {
		lines := due(t, c.changed)
		for _, want := range c.want {
			if all := strings.Join(lines, "\n"); !strings.Contains(all, want) || strings.Contains(all, " ! ") || c.only && len(lines) != 1 {
				t.Errorf("%s: want %q in\n%s", name, want, all)
			}
		}
	}
}

// Emptying a cell of each column of each table, wherever the editor allows it, must lapse the mark of that cell's row.
func TestAnyEditedCellLapsesItsItemAndIsFlaggedOnItsCard(t *testing.T) {
	d := projecttest.Design(t, allAccepted(t, projecttest.Named(t, "doppio-binario")))
	before, tried := review.Read(d), 0
	for _, printed := range d.AllTables() {
		for column := range printed.Columns {
			row := slices.IndexFunc(printed.Rows, func(r table.Row) bool { return strings.Trim(r.Cells[column].String(), "-; ") != "" })
			if row < 0 || !printed.Columns[column].Content.TakesOverrides() {
				continue
			}
			at := table.Address{Table: printed.Name, Row: row, Column: column}
			removal, err := editor.ChangeCell(d, at, "")
			if err != nil {
				continue
			}
			after := review.Read(projecttest.Design(t, removal.Apply("why", false)))
			if tried++; !lapsesAndIsFlagged(before, after, at) {
				t.Errorf("%s, %s: the edit goes unseen", printed.Name, printed.Columns[column].Key)
			}
		}
	}
	if tried < 30 {
		t.Errorf("only %d cells were tried", tried)
	}
}

func lapsesAndIsFlagged(before, after *review.Reading, at table.Address) bool {
	item := after.ItemOf(before.Blank(before.ItemsAt(at)[0]))
	return !after.Holds(item, before.Digest(before.ItemsAt(at)[0])) && slices.ContainsFunc(after.Card(item), func(l review.Line) bool { return len(l.Edits) > 0 })
}

func TestEveryKeyOfTheRulesLapsesTheirMarkAndIsOnTheirCard(t *testing.T) {
	d, item := projecttest.Design(t, projecttest.Example(t)), review.PartItem(station.TheRules)
	before := review.Read(d)
	for _, kind := range []station.Kind{station.KindRules, station.KindTimers, station.KindSiting, station.KindCodes} {
		for _, field := range projects.Fields(d.Project, station.Ref{Kind: kind}) {
			if field.Key == "sections" {
				continue
			}
			values := slices.Concat(field.Choices, []string{"true", "false", "100", "2"})
			if !slices.ContainsFunc(values, func(value string) bool {
				p, err := projects.WithField(d.Project, station.Ref{Kind: kind}, field.Key, value)
				changed := derive.OnDemand(t.Context(), p).Design
				if err != nil || changed == nil {
					return false
				}
				after := review.Read(changed)
				return !after.Holds(item, before.Digest(item)) && len(review.Compare(lapse.Card(before, item), lapse.Card(after, item))) > 0
			}) {
				t.Errorf("%s, %s: a change goes unseen", kind, field.Key)
			}
		}
	}
}

func TestACommentThatAnotherClosesOrGradesDownAwaitsItsAuthor(t *testing.T) {
	designer := station.Stamp{Author: "Designer"}
	p := editor.AddRemark(projecttest.Example(t), station.Remark{Text: "why?", Severity: station.Major}, reviewer)
	id := p.Remarks[0].ID
	closing, lowering := editor.ReplyTo(id, "", station.Closed, designer), editor.GradeRemark(id, station.Minor, designer)
	for name, c := range map[string]struct {
		edits []editor.Edit
		waits bool
	}{
		"closed":               {[]editor.Edit{closing}, true},
		"graded down":          {[]editor.Edit{lowering}, true},
		"closed with no entry": {[]editor.Edit{editor.SetField([]station.Ref{{Kind: station.KindRemark}}, "status", "closed")}, true},
		"graded up":            {[]editor.Edit{editor.GradeRemark(id, station.Blocking, designer)}, false},
		"reopened":             {[]editor.Edit{closing, editor.ReplyTo(id, "", station.Open, designer)}, false},
		"confirmed":            {[]editor.Edit{lowering, closing, editor.ReplyTo(id, "agreed", "", reviewer)}, false},
		"closed by its author": {[]editor.Edit{editor.ReplyTo(id, "", station.Closed, reviewer)}, false},
	} {
		if remark := apply(t, p, c.edits...).Remarks[0]; review.IsUnconfirmed(remark) != c.waits {
			t.Errorf("%s: %s", name, review.State(remark))
		}
	}
}

func TestARejectionIsACommentUntilItsItemIsAccepted(t *testing.T) {
	route := func(r *review.Reading) []review.Item {
		return []review.Item{review.RouteItem(projecttest.Route(t, r.Design, "01-04"))}
	}
	p := judged(t, allAccepted(t, projecttest.Example(t)), station.Rejected, "too fast", route)
	if r := p.Remarks[0]; review.Place(r).Error() != "route 01-04" || r.Text != "too fast" || r.Severity != station.Major || r.Stamp() != reviewer || !r.IsOpen() {
		t.Fatalf("the comment is %+v", r)
	}
	p = apply(t, p, editor.SetField(editor.Find(p, "03")[:1], "speed", "30"), editor.ReplyTo(p.Remarks[0].ID, "mended", "", station.Stamp{Author: "Designer"}))
	if lines := due(t, p); !strings.HasPrefix(lines[0], "01-04: rejected, and lapsed: changed since | Speed") {
		t.Errorf("due: %q", lines)
	}
	if p = judged(t, p, station.Rejected, "not enough", route); len(p.Remarks) != 1 || p.Remarks[0].Status != station.Open || len(p.Baselines) != 2 {
		t.Errorf("rejected again, with %d baselines: %+v", len(p.Baselines), p.Remarks)
	}
	if p = allAccepted(t, p); p.Remarks[0].IsOpen() || len(p.Remarks[0].Thread()) != 3 || len(p.Baselines) != 1 {
		t.Errorf("accepted, with %d baselines: %+v", len(p.Baselines), p.Remarks)
	}
}

func TestAMarkOutlastsItsRouteUntilThatIsAccepted(t *testing.T) {
	d := projecttest.Design(t, allAccepted(t, projecttest.Example(t)))
	p := editor.RenameRoute(d, projecttest.Route(t, d, "01-04"), "", "not wanted")
	isGone := func(line string) bool {
		return strings.HasPrefix(line, "01-04: lapsed: no longer printed | From, to: S01")
	}
	if lines := due(t, p); !slices.ContainsFunc(lines, isGone) {
		t.Fatalf("due: %q", lines)
	}
	p = judged(t, p, station.Accepted, "", func(r *review.Reading) (items []review.Item) {
		for _, mark := range r.Marks(p.Reviews) {
			items = append(items, mark.Item)
		}
		return items
	})
	if lines := due(t, p); lines != nil {
		t.Errorf("due: %q", lines)
	}
}

func TestALapseWithNoReadableBaselineSaysSo(t *testing.T) {
	p := allAccepted(t, projecttest.Example(t))
	p.Name, p.Baselines[0].Frozen = "Another", "damaged"
	if lines := due(t, p); len(lines) != 1 || !strings.Contains(lines[0], "cannot be shown") {
		t.Errorf("due: %q", lines)
	}
}

func TestTheDigestsOfOlderFilesStillHold(t *testing.T) {
	d := projecttest.Design(t, projecttest.Named(t, "doppio-binario"))
	reading := review.Read(d)
	for label, digest := range map[string]string{"A01-A1": "2260f830edba1a30", "A1-A02": "a541df9fa93053be", "A7-A9": "b69ab4a53e984df0"} {
		if !reading.Holds(review.RouteItem(projecttest.Route(t, d, label)), digest) {
			t.Errorf("the mark of %s has lapsed", label)
		}
	}
}

func TestAStampNamesTheRevisionOrItsDraft(t *testing.T) {
	p := projecttest.Example(t)
	p.Revisions = nil
	p = editor.Issue(projecttest.Design(t, p), "", "")
	marked, changed := allAccepted(t, p), apply(t, p, editor.Stretch(50, 10))
	if a, b := editor.RevisionOf(marked), editor.RevisionOf(changed); a != "A" || b != "B bozza" {
		t.Errorf("got %q and %q", a, b)
	}
}

func BenchmarkDigestsOfEveryItem(b *testing.B) {
	d := projecttest.Design(b, projecttest.Named(b, "roccalvena"))
	d.AllTables()
	for b.Loop() {
		reading := review.Read(d)
		for _, item := range reading.Items() {
			reading.Digest(item)
		}
	}
}
