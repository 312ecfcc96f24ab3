package revision_test

import (
	"slices"
	"strings"
	"testing"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/projecttest"
	"itinera/projects/revision"
)

func reread(t *testing.T, text string) station.Project {
	t.Helper()
	file, err := projects.Read([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return file.Project
}

// issued returns a project as it is read from its file after an issue.
func issued(t *testing.T, p station.Project) station.Project {
	return reread(t, string(projects.Write(editor.Issue(projecttest.Design(t, p), "", "25.12.26"))))
}

func standing(t *testing.T, p station.Project) revision.Standing {
	return revision.Of(t.Context(), derive.OnDemand(t.Context(), p))
}

func TestIssuingKeepsTheFingerprint(t *testing.T) {
	for _, p := range projecttest.SmallExamples(t) {
		p.Signals[0].Auto = true
		before := standing(t, p)
		for range 2 {
			p = issued(t, p)
			if after := standing(t, p); before.State != revision.NeverIssued || after.State != revision.Issued || after.Fingerprint != before.Fingerprint {
				t.Errorf("%s goes from %d %s to %d %s %v", p.Name, before.State, before.Fingerprint, after.State, after.Fingerprint, after.Drift)
			}
		}
	}
}

func TestWhatMakesADraft(t *testing.T) {
	text := string(projects.Write(issued(t, projecttest.Example(t))))
	was := standing(t, reread(t, text))
	for name, c := range map[string]struct {
		want revision.State
		edit func(p *station.Project)
	}{
		"a mark":    {revision.Issued, func(p *station.Project) { p.Reviews = []station.Review{{Route: "01-03", Verdict: "accepted"}} }},
		"a comment": {revision.Issued, func(p *station.Project) { p.Remarks = []station.Remark{{Number: "1", Text: "?"}} }},
		"a scan":    {revision.Issued, func(p *station.Project) { p.Drawing.Underlay = "scan.png" }},
		"the file": {revision.Issued, func(p *station.Project) {
			*p = reread(t, "# mine\n"+strings.ReplaceAll(text, " },\n", "   }, # seen\n\n"))
		}},
		"a speed":      {revision.Changed, func(p *station.Project) { p.Points[0].Speed = new(station.Speed(100)) }},
		"a node moved": {revision.Changed, func(p *station.Project) { p.Nodes[0].At.X-- }},
		"a note":       {revision.Changed, func(p *station.Project) { p.Notes = []station.Note{{Table: "aspetti", Text: "!"}} }},
		"the client":   {revision.Changed, func(p *station.Project) { p.Title.Client += "." }},
		"a logo":       {revision.Changed, func(p *station.Project) { p.Logos = []station.Logo{{Party: "client", Image: "AAAA"}} }},
		"a route name": {revision.Changed, func(p *station.Project) { p.RouteNames[0].Route += "/2" }},
		"an error":     {revision.Changed, func(p *station.Project) { p.Signals[0].Node = "nowhere" }},
		"an approval":  {revision.Relabelled, func(p *station.Project) { p.Revisions[1].ApprovedBy = "Direzione" }},
		"the letter":   {revision.Relabelled, func(p *station.Project) { p.Title.Code = revision.WithLetter(p.Title.Code, "A") }},
		"a signed line": {revision.Relabelled, func(p *station.Project) {
			p.Revisions = append(p.Revisions, station.Revision{ID: "C", ApprovedBy: "Direzione"})
		}},
		"the copy":  {revision.Damaged, func(p *station.Project) { p.Revisions[1].Frozen = "AAAA" }},
		"no digest": {revision.Issued, func(p *station.Project) { p.Revisions[1].Digest = "" }},
	} {
		p := reread(t, text)
		c.edit(&p)
		got := standing(t, p)
		if got.State != c.want || (got.Fingerprint != was.Fingerprint) != (c.want == revision.Changed) {
			t.Errorf("%s: the state is %d, and the fingerprint %s was %s", name, got.State, got.Fingerprint, was.Fingerprint)
		}
		if id, changed := revision.LastIssue(p); id != "B" || changed != got.IsDraft() {
			t.Errorf("%s: the last issue is %q, changed: %t", name, id, changed)
		}
		if last := got.Project.Revisions[len(got.Project.Revisions)-1]; got.IsDraft() && (got.Letter() != "C" || last != (station.Revision{ID: "C"})) {
			t.Errorf("%s: prints as %s, with %q", name, got.Letter(), last.Line())
		}
	}
}

func TestDriftNamesItsTables(t *testing.T) {
	p := issued(t, projecttest.Example(t))
	p.Revisions[1].Digest = strings.Replace(p.Revisions[1].Digest, "aspetti:", "aspetti:0", 1) + " sparita:00"
	if got := standing(t, p); got.State != revision.Drifted || got.Letter() != "B" || !slices.Equal(got.Drift, []string{"aspetti", "sparita"}) {
		t.Errorf("the state is %d, of %s, for %q", got.State, got.Letter(), got.Drift)
	}
}

func TestADocumentLeavesItsOwnLetterOnlyWhenItChanges(t *testing.T) {
	p := projecttest.Example(t)
	for _, part := range []string{"aspetti", "immobilizzazione", station.PlanPart} {
		p.Documents = append(p.Documents, station.Document{ID: part, Code: revision.WithLetter(p.Title.Code, "F"), Tables: []string{part}})
	}
	letters := func(p station.Project) (all string) {
		for _, document := range p.Documents {
			all += revision.LetterOf(document.Code)
		}
		return all
	}
	if p = issued(t, issued(t, p)); letters(p) != "FFF" {
		t.Errorf("with no change, the letters are %s", letters(p))
	}
	for i := range p.Points {
		p.Points[i].Speed = new(station.Speed(30))
	}
	draft, next := standing(t, p).Project, issued(t, p)
	if letters(draft) != "GFG" || letters(next) != "GFG" || standing(t, next).State != revision.Issued {
		t.Errorf("the draft is at %s, and the issue at %s", letters(draft), letters(next))
	}
}
