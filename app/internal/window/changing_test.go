package window

import (
	"slices"
	"strings"
	"testing"

	"itinera/projects/plan"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
)

func (u *user) expectOnCard(want string) {
	u.t.Helper()
	var said []string
	for _, line := range u.plan.changes.lines.Objects {
		said = append(said, line.(*widget.Label).Text)
	}
	if got := strings.Join(said, "\n"); !strings.Contains(got, want) || !u.plan.changes.card.Visible() {
		u.t.Errorf("the card says %q, and not %q; the status is %q", got, want, u.status.Text)
	}
}

func TestAClientsChange(t *testing.T) {
	u := newUser(t, t.TempDir())
	p := editor.Templates()[2].Project("x")
	p.Overrides = []station.Override{{Table: string(table.Itinerari), Row: "01-07", Column: "Velocità", Add: []string{"60"}, Remove: []string{"30"}, Reason: "why"}}
	u.session.Start(p)
	u.session.Replace(editor.Issue(u.design(), "first", "2026-01-01"))
	u.settle()
	u.plan.drawing.Fit()
	view := u.plan.drawing.View

	u.click(view, 50, 12)
	u.choose("Insert a berth")
	u.expectOnCard("New routes: 01-09")
	if !view.Shows(plan.Enclose(u.session.Plan().Nodes...)) {
		t.Error("the station has grown out of sight")
	}

	u.drag(21.2, 6.8, 12.2, 7.8)
	if got := u.plan.inspector.heading.Text; got != "Crossover 01" {
		t.Errorf("the inspector shows %q; the summary is %+v", got, u.session.Summary())
	}
	u.expectOnCard("Now in another section: 01a (")
	u.choose("Renumber…")
	u.answer("21")
	u.expectOnCard("Renumbered: 01 → 21")

	// The rule prefers the path over this second crossover, so the edited route is no more.
	u.typeText("c")
	u.click(view, 20, 7)
	u.press(fyne.KeyEscape)
	u.expectOnCard("Edits that lapsed: 01-07")
	u.choose("Attach lapsed edits again…")
	u.push("Attach")
	u.expectOnCard("Edits that apply again: 01-07")

	u.click(view, 22.8, 5.2)
	u.press(fyne.KeyDelete)
	u.expectOnCard("Edits that lapsed: 01-07")

	u.drag(52.5, 16, 52.5, 11)
	u.expectOnCard("The drawing and the tables disagree at")
	u.choose("Undo")
	if slices.ContainsFunc(u.session.Result().Findings, func(f station.Finding) bool { return f.Fault == station.TracksClash }) {
		t.Error("undo left the finding")
	}
}

func TestACrossoverIsSelectedFromAnywhereOnIt(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.session.Start(editor.DoubleLineStation(4).Project("x"))
	crossover, _ := editor.AssemblyOf(u.design().Project, station.Ref{Kind: station.KindPoints})
	end := func(i int) plan.Point {
		n, _ := u.design().FindNode(u.session.Project().Points[crossover.Objects[i].Index].Node)
		return u.session.Plan().Nodes[n]
	}
	first := slices.IndexFunc(crossover.Objects, func(r station.Ref) bool { return r.Kind == station.KindPoints })
	for _, share := range []float64{0, 0.1, 0.25, 0.5, 0.75, 0.9, 1} {
		at := end(first).Toward(end(first+1), share)
		u.session.Select(nil)
		if u.click(u.plan.drawing.View, at.X, at.Y); !slices.Equal(u.session.Selection(), crossover.Objects) {
			t.Errorf("a click %v along it selects %v", share, u.session.Selection())
		}
		if u.click(u.plan.drawing.View, at.X, at.Y); len(u.session.Selection()) != 1 {
			t.Errorf("a second click %v along it selects %v", share, u.session.Selection())
		}
	}
}
