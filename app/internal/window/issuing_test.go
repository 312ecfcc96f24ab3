package window

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"itinera/app/internal/actions"
	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/projecttest"
)

func (u *user) askToIssue() {
	u.command("Issue revision…")
	u.awaitText("Its description:")
}

// savedSpecimen opens the specimen, whose revision A is issued, from a file.
func savedSpecimen(t *testing.T) (u *user, path string) {
	u = newUser(t, t.TempDir())
	path = u.file("station.toml", string(projects.Write(u.specimen())))
	u.open(path)
	u.settle()
	return u, path
}

func TestIssuingBriefsAndSaves(t *testing.T) {
	u, path := savedSpecimen(t)
	u.askToIssue()
	said := strings.Join(u.look().words(), " ")
	for _, want := range []string{"Changes since revision A", "Proof: ", "Open comments: 1 of 1", "Verificare la visibilità", "Edits that lapsed: 2"} {
		if !strings.Contains(said, want) {
			t.Errorf("%q lacks %q", said, want)
		}
	}
	u.press(fyne.KeyReturn)
	file, _, err := actions.Read(path)
	if got := projects.Issued(file.Project); err != nil || !slices.Equal(got, []string{"A", "B"}) || u.session.Modified() || !strings.HasPrefix(u.status.Text, "Issued revision B") {
		t.Errorf("the file has %q (%v), and the window says %q", got, err, u.status.Text)
	}
}

func TestUndoTakesAnIssueBackOnlyAfterAQuestion(t *testing.T) {
	u, _ := savedSpecimen(t)
	u.session.Replace(editor.Issue(u.design(), "", ""))
	u.settle()
	if u.choose("Undo"); len(projects.Issued(u.session.Project())) != 2 {
		t.Fatal("the issue went without a question")
	}
	if u.push("Take it back"); len(projects.Issued(u.session.Project())) != 1 {
		t.Error("the issue stayed")
	}
}

func TestAKeyDoesNotReachThePlanBehindAQuestion(t *testing.T) {
	u, _ := savedSpecimen(t)
	u.selectFirst(station.KindPoints)
	u.unlessIssued([]station.Ref{{Kind: station.KindRevision}}, func() {})
	if u.Canvas().OnTypedRune()('r'); u.session.Modified() {
		t.Error("the points were flipped")
	}
	u.push("Cancel")
	if u.Canvas().OnTypedRune()('r'); !u.session.Modified() {
		t.Error("the key does nothing once the question is gone")
	}
}

func TestNothingIsIssuedIfTheSaveIsRefused(t *testing.T) {
	u, path := savedSpecimen(t)
	u.askToIssue()
	if err := os.WriteFile(path, []byte("name = 'another'"), 0o600); err != nil {
		t.Fatal(err)
	}
	u.press(fyne.KeyReturn)
	u.push("Cancel")
	if u.session.SaveEdit(u.design(), editor.Issue(u.design(), "", "")) == nil {
		t.Error("a file that had changed was overwritten")
	}
	if got := projects.Issued(u.session.Project()); len(got) != 1 || u.status.Text != "Revision B was not issued." {
		t.Errorf("the project has %q, and the window says %q", got, u.status.Text)
	}
}

func TestAnIssueIsPrintedAgainAsItWas(t *testing.T) {
	u, _ := savedSpecimen(t)
	path := filepath.Join(t.TempDir(), "again.pdf")
	u.command("Print an issued revision…")
	u.enter(path)
	u.await(func() bool { return strings.HasPrefix(u.status.Text, "Wrote") })
	if text := projecttest.PDFText(t, path); strings.Contains(text, "BOZZA") || strings.Contains(text, "Richiesto dal committente") || !strings.Contains(text, "rev. A") {
		t.Errorf("the sheets are not those of revision A:\n%s", text)
	}
}

func TestAnIssueIsDeletedOnlyAfterAQuestion(t *testing.T) {
	u, _ := savedSpecimen(t)
	u.selectFirst(station.KindRevision)
	u.plan.inspector.remove.Tapped(nil)
	if len(u.session.Project().Revisions) != 1 {
		t.Fatal("the revision went without a question")
	}
	if u.push("Delete"); len(u.session.Project().Revisions) != 0 {
		t.Error("the revision stayed")
	}
}

func TestTheInspectorOnlyShowsAMark(t *testing.T) {
	u := newUser(t, t.TempDir())
	p := editor.SingleLineStation(2).Project("Prova")
	p.Reviews = []station.Review{{Route: "01-03", Verdict: station.Rejected, Author: "Verificatore"}}
	u.session.Start(p)
	u.settle()
	u.selectFirst(station.KindReview)
	if len(u.plan.inspector.form.fields) > 0 || !strings.Contains(u.inspected(), "Verificatore") {
		t.Errorf("%d fields can be edited in %q", len(u.plan.inspector.form.fields), u.inspected())
	}
}
