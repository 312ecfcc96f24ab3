package window

import (
	"slices"
	"strings"
	"testing"

	"itinera/app/internal/locale"
	"itinera/editor"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/ui"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
)

func (u *user) awaitVerdict(part string) {
	u.t.Helper()
	u.await(func() bool { return strings.HasPrefix(u.proof.Badge.Text, "Proof: ") })
	if !strings.Contains(u.proof.Badge.Text, part) {
		u.t.Fatalf("the verdict is %q, without %q", u.proof.Badge.Text, part)
	}
}

// label finds the first label in sight that holds a text.
func (u *user) label(part string) *widget.Label {
	u.t.Helper()
	for _, object := range u.visible() {
		if label, ok := object.(*widget.Label); ok && label.Visible() && strings.Contains(label.Text, part) {
			return label
		}
	}
	u.t.Fatalf("nothing says %q", part)
	return nil
}

// pickLine clicks the first line of a list that holds a text.
func (u *user) pickLine(part string) {
	u.t.Helper()
	test.TapCanvas(u.Canvas(), u.on(u.label(part), fyne.NewPos(10, 10)))
}

func TestTheAcceptanceTestListsItsFailuresFirst(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.clickCell(table.ArriviTreno, "01-03", "Opposto")
	u.press(fyne.KeyDelete)
	u.answer("as printed")
	u.proof.Forget()
	u.tabs.SelectIndex(checksTabIndex)
	u.checks.SelectIndex(1)
	u.push("Run the test")
	u.await(func() bool {
		return slices.ContainsFunc(u.visible(), func(o fyne.CanvasObject) bool { l, ok := o.(*widget.Label); return ok && l.Text == "Tests that failed" })
	})
	u.label("Route 02-03 fails the test “refuses 01-03”")
	u.label("The command is refused.")
	if u.push("Open its conditions"); u.tables.chooser.chosen != table.Itinerari {
		t.Errorf("it leads to %s", u.tables.chooser.chosen)
	}
}

func TestProofFollowsEditsAndPlaysItsBreach(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.awaitVerdict("proved")
	u.clickCell(table.ArriviTreno, "01-03", "Opposto")
	u.press(fyne.KeyDelete)
	if u.answer("as printed"); strings.HasPrefix(u.proof.Badge.Text, "Proof: ") {
		t.Error("the verdict outlived an edit")
	}
	u.awaitVerdict("broken")
	u.tabs.SelectIndex(checksTabIndex)
	u.label("Row 01-03, “")
	u.label("1. The signaller sets")
	u.push("Play on the panel")
	u.label("The station is at rest.")
	u.await(func() bool { return u.panel.Journal().Script() != "" })
	u.label("Step 1 of ")
	for u.panel.Journal().HasFuture() {
		u.push("Step")
	}
	if outcome := u.label("Accident: "); !u.panel.Journal().Halted() {
		t.Errorf("the run goes on after %q", outcome.Text)
	}
}

func TestAcceptingAReservationIsAnEdit(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.awaitVerdict("proved with reservations")
	if u.proof.Badge.Importance == widget.SuccessImportance {
		t.Error("reserved looks like proved")
	}
	u.tabs.SelectIndex(checksTabIndex)
	u.pickLine("The project gives no braking rate")
	u.push("Accept…")
	u.answer("agreed with the client")
	u.awaitVerdict("of which accepted: 2")
	if saved := string(projects.Write(u.session.Project())); !strings.Contains(saved, `object = "braking", reason = "agreed with the client"`) {
		t.Errorf("the acceptance is not saved:\n%s", saved)
	}
	u.label("greed with the client")
	if u.push("Withdraw"); len(u.session.Project().Acceptances) != 1 {
		t.Error("the acceptance is not withdrawn")
	}
	u.session.Undo()
	u.awaitVerdict("of which accepted: 2")

	u.tabs.SelectIndex(planTabIndex)
	chooser := u.plan.inspector.chooser
	chooser.SetSelectedIndex(len(chooser.Options) - 1)
	if test.Tap(u.plan.inspector.remove); len(u.session.Project().Acceptances) != 1 {
		t.Error("the inspector does not delete the acceptance")
	}
}

func TestTheInspectorStatesTheTrainsFigures(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.plan.inspector.chooser.SetSelected("Rules")
	for label, text := range map[string]string{"Line speed, km/h": "140", "Braking, m/s²": "0,9", "Sighting, m": "250"} {
		objects := allOf(u.plan.inspector.form.Container)
		named := slices.IndexFunc(objects, func(o fyne.CanvasObject) bool { l, ok := o.(*widget.Label); return ok && l.Text == label })
		for _, object := range objects[max(0, named):] {
			if entry, ok := object.(*ui.Entry); ok {
				u.Canvas().Focus(entry)
				u.choose("Select all")
				u.answer(text)
				break
			}
		}
	}
	if got := u.session.Project().Parameters(); got.LineSpeed != 140 || got.Braking != 0.9 || got.Sighting != station.Metres(250) {
		t.Errorf("got %v km/h, %v m/s², %v m", got.LineSpeed, got.Braking, got.Sighting)
	}
}

func TestAnEmptyProjectIsNotProved(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.session.Start(station.Project{Name: "Empty"})
	if u.awaitVerdict("nothing to prove"); u.proof.Badge.Importance == widget.SuccessImportance {
		t.Error("it looks proved")
	}
}

func TestEachTrackOfUnknownLengthIsNamedByItsEnds(t *testing.T) {
	u := newUser(t, t.TempDir())
	p := editor.SingleLineStation(2).Project("x")
	for i := range p.Tracks {
		p.Tracks[i].Length = nil
	}
	g, _ := station.NewGraph(p)
	named := map[string]bool{}
	for track := range p.Tracks {
		named[locale.Say(g.DescribeTrack(station.TrackIndex(track)))] = true
	}
	if len(named) != len(p.Tracks) {
		t.Errorf("%d tracks have the names %v", len(p.Tracks), named)
	}
	u.session.Start(p)
	u.awaitProof()
	u.tap("Verification")
	u.tap("Assumed lengths")
	u.label("track in section 11 (from points 01 to signal S03s)")
}
