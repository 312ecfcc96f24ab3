package window

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/test"

	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects/projecttest"
)

func TestReviewIsMarkedAndPrinted(t *testing.T) {
	u, folder := newUser(t, t.TempDir()), t.TempDir()
	u.clickCell(table.ArriviTreno, "01-03", "Opposto")
	u.choose("Add a comment…")
	u.answer("Is this right?")
	u.tabs.SelectIndex(reviewTabIndex)
	u.fillEntry("Your name", "Reviewer")
	// A click in the list gives the keys back to the walk.
	test.TapCanvas(u.Canvas(), u.on(u.walk.Content, fyne.NewPos(60, u.walk.Content.Size().Height-120)))
	u.typeText("aanc")
	u.answer("Too fast")
	u.typeText("x")
	if _, summary := review.Progress(review.Marks(u.design())); summary.Error() != "Reviewed: 3 of 34. Rejected: 1. Lapsed: 0." {
		t.Errorf("got %s", summary)
	}
	u.push("Export report…")
	u.push("With the annex")
	u.answer(filepath.Join(folder, "review.pdf"))
	u.await(func() bool { return strings.HasPrefix(u.status.Text, "Wrote") })
	text := projecttest.PDFText(t, filepath.Join(folder, "review.pdf"))
	for _, want := range []string{"NOT ACCEPTED", "Reviewer", "Rejection: Too fast", "Is this right?", "25-18: not reviewed"} {
		if !strings.Contains(text, want) {
			t.Errorf("the report lacks %q", want)
		}
	}
}

func TestATypedCommentWaitsForItsVerdict(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.tabs.SelectIndex(reviewTabIndex)
	u.typeText("cnot yet")
	u.push("Next  N")
	if marks := u.session.Project().Reviews; len(marks) != 1 || marks[0].Draft != "not yet" || marks[0].Verdict != "" {
		t.Errorf("the project has %v", marks)
	}
	u.typeText("px")
	if remarks := u.session.Project().Remarks; len(remarks) != 1 || remarks[0].Text != "not yet" {
		t.Errorf("the register has %v", remarks)
	}
}

func TestARefreshLeavesTheCommentThatIsBeingTyped(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.tabs.SelectIndex(reviewTabIndex)
	u.typeText("cfirst")
	u.press(fyne.KeyReturn)
	u.settle()
	u.typeText("ncnot ")
	u.walk.Refresh()
	u.typeText("safe")
	u.press(fyne.KeyReturn)
	u.typeText("x")
	if remarks := u.session.Project().Remarks; len(remarks) != 1 || remarks[0].Text != "not safe" {
		t.Errorf("the register has %v", remarks)
	}
}

func TestNextToReviewGoesToWhatHasLapsedAndShowsWhy(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.tabs.SelectIndex(reviewTabIndex)
	u.await(func() bool { return strings.Contains(u.proof.Badge.Text, ": ") })
	u.push("Accept all listed…")
	u.push("Accept")
	if err := u.session.Apply(editor.SetField(editor.Find(u.session.Project(), "03")[:1], "speed", "30")); err != nil {
		t.Fatal(err)
	}
	u.settle()
	u.typeText("r")
	u.label("01-04: lapsed")
	u.label("As it was marked")
	u.typeText("a")
	u.label("04-01: lapsed")
}

func TestAcceptingARouteThatTheProofBlamesIsAskedTwice(t *testing.T) {
	u, p := newUser(t, t.TempDir()), projecttest.Example(t)
	p.Overrides = []station.Override{{Table: "itinerari", Row: "01-08", Column: "C.d.B.", Remove: []string{"IV"}, Reason: "never occupied"}}
	u.session.Start(p)
	u.settle()
	u.tabs.SelectIndex(reviewTabIndex)
	u.await(func() bool { return u.readsLabel("The proof fails here") })
	u.label("Edited by the designer: never occupied")
	if u.typeText("a"); len(u.session.Project().Reviews) > 0 {
		t.Fatal("it was accepted at once")
	}
	if u.push("Accept anyway"); len(u.session.Project().Reviews) != 1 {
		t.Error("it was not accepted")
	}
}

func TestACommentIsPinnedToThePointsThatWereClicked(t *testing.T) {
	u := newUser(t, t.TempDir())
	for _, tab := range []int{planTabIndex, tablesTabIndex, reviewTabIndex} {
		u.tabs.SelectIndex(tab)
		u.settle()
		view, drawn := u.pageInSight().plan, u.session.Plan()
		view.Fit()
		n, _ := drawn.Graph.FindNode(u.session.Project().Points[editor.Find(u.session.Project(), "03")[0].Index].Node)
		u.click(view, drawn.Nodes[n].X, drawn.Nodes[n].Y)
		u.choose("Add a comment…")
		u.typeText("why?")
		u.press(fyne.KeyReturn)
		if remarks := u.session.Project().Remarks; review.Place(remarks[len(remarks)-1]).Error() != "points 03" {
			t.Errorf("tab %d: %+v", tab, remarks[len(remarks)-1])
		}
		u.session.Select(nil)
	}
}

func TestEnterEndsTheSignersName(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.tabs.SelectIndex(reviewTabIndex)
	for _, object := range u.visible() {
		if entry, ok := object.(*ui.Entry); ok && entry.PlaceHolder == "Your name" {
			entry.SetText("")
			u.Canvas().Focus(entry)
		}
	}
	u.answer("Reviewer")
	if u.typeText("a"); len(u.session.Project().Reviews) != 1 || u.session.Project().Reviews[0].Author != "Reviewer" {
		t.Errorf("the marks are %v", u.session.Project().Reviews)
	}
}

// commentedOn opens the Review tab on the example, with an open comment on a route.
func commentedOn(t *testing.T, route string) *user {
	u := newUser(t, t.TempDir())
	remark := station.Remark{Table: string(table.Itinerari), Row: route, Column: "C.d.B.", Text: "Which?"}
	u.session.Start(editor.AddRemark(projecttest.Example(t), remark, station.Stamp{}))
	u.settle()
	u.tabs.SelectIndex(reviewTabIndex)
	return u
}

func TestAcceptingAllLeavesWhatHasAnOpenComment(t *testing.T) {
	u := commentedOn(t, "02-04")
	u.await(func() bool { return strings.Contains(u.proof.Badge.Text, ": ") })
	u.push("Accept all listed…")
	u.push("Accept")
	u.label("02-04: not reviewed")
	u.label("Reviewed: 115 of 116")
}

func TestThePlanLightsThePlaceOfTheCommentInSight(t *testing.T) {
	u := commentedOn(t, "02-04")
	for _, object := range u.visible() {
		if tabs, ok := object.(*container.AppTabs); ok && tabs.Items[0].Text == "To review" {
			tabs.SelectIndex(1)
		}
	}
	d := u.design()
	if want := u.session.Plan().LightRoute(&d.Routes[projecttest.Route(t, d, "02-04")]); !reflect.DeepEqual(u.walk.View.Scene().Overlay, want) {
		t.Error("the plan does not light 02-04")
	}
}
