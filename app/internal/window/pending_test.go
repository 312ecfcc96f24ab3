package window

import (
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
)

// holdBack keeps the session's background work from starting, until the function returned is called.
func (u *user) holdBack() (release func()) {
	var held []func()
	u.session.RunWith(func(work func()) { held = append(held, work) })
	return func() {
		u.session.RunWith(u.Go)
		for _, work := range held {
			u.Go(work)
		}
		u.settle()
	}
}

func (u *user) renameProject(name string) {
	p := u.session.Project()
	p.Name = name
	u.session.Replace(p)
}

func TestEveryTabWorksAndLooksStaleWhileADerivationIsPending(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.awaitVerdict("proved")
	u.clickCell(table.ArriviTreno, "01-03", "Opposto")
	before, release := u.design(), u.holdBack()
	u.renameProject("Renamed")
	for tab, veiled := range map[int]bool{planTabIndex: false, routesTabIndex: true, panelTabIndex: true, reviewTabIndex: true, checksTabIndex: true, deliveryTabIndex: false} {
		if u.tabs.SelectIndex(tab); u.veil.Visible() != veiled {
			t.Errorf("tab %d is veiled: %v", tab, !veiled)
		}
	}
	u.tabs.SelectIndex(tablesTabIndex)
	if u.tables.banner.Text != "Updating…" || u.summary.Text != "Updating…" || !u.plan.findings.veil.Visible() || !u.delivery.preview.veil.Visible() {
		t.Errorf("the tables say %q, and the status bar %q", u.tables.banner.Text, u.summary.Text)
	}
	if strings.HasPrefix(u.proof.Badge.Text, "Proof: ") {
		t.Error("the verdict outlived an edit")
	}
	if u.tables.grid.Edit() || u.session.ReplaceFrom(before, before.Project) == nil {
		t.Error("a stale table was edited")
	}
	if !u.session.Pending() {
		t.Fatal("something derived on the window's goroutine")
	}
	if release(); u.tables.banner.Text != "" || u.tables.design.Project.Name != "Renamed" || !u.tables.grid.Edit() {
		t.Errorf("the tables did not follow: %q", u.tables.banner.Text)
	}
}

func TestClicksOnAPlanThatIsBehindAreKeptInOrder(t *testing.T) {
	draw := func(hurried bool) string {
		u := newUser(t, t.TempDir())
		u.typeText("j")
		release := u.settle
		if hurried {
			release = u.holdBack()
		}
		for _, y := range []float64{16, 12, 8} {
			if test.TapCanvas(u.Canvas(), u.at(u.plan.drawing.View, 54, y)); !hurried {
				u.settle()
			}
		}
		if release(); !u.session.Modified() {
			t.Fatal("nothing was drawn")
		}
		return string(projects.Write(u.session.Project()))
	}
	if draw(true) != draw(false) {
		t.Error("haste gives another drawing")
	}
}

func TestThePlanWaitsForTheOverridesOfAnOpenedFileToBePinned(t *testing.T) {
	u := newUser(t, t.TempDir())
	p := u.session.Project()
	p.Overrides = []station.Override{{Table: "arrivi-treno", Row: "01-03", Column: "Opposto", Remove: []string{"02-03"}, Reason: "typed by hand"}}
	release := u.holdBack()
	u.session.Start(p)
	u.session.WhenDrawn(func() { u.plan.Apply(editor.Stretch(50.5, 2)) })
	if release(); !strings.Contains(string(projects.Write(u.session.Project())), `route = "01-03", from = "S01"`) {
		t.Errorf("the override has no path: %+v", u.session.Project().Overrides)
	}
}

func (u *user) search(name string) {
	u.choose("Find…")
	u.answer(name)
}

func TestSearchStaysInTheTabAndBringsTheObjectIntoView(t *testing.T) {
	u := newUser(t, t.TempDir())
	for _, tab := range []int{planTabIndex, routesTabIndex, tablesTabIndex, panelTabIndex, reviewTabIndex} {
		u.tabs.SelectIndex(tab)
		u.settle()
		view := u.pageInSight().plan
		view.Pan(fyne.NewDelta(5000, 0))
		u.search("S01")
		if at := view.PositionOf(u.session.Plan().Nodes[u.design().Start(u.design().SignalStep(u.signal("S01")))]); u.tabs.SelectedIndex() != tab || at.X < 0 || at.X > view.Size().Width {
			t.Errorf("tab %d became %d, with the signal at %v", tab, u.tabs.SelectedIndex(), at)
		}
		if tab == routesTabIndex && !u.routes.matrix.joins(u.routes.picked) {
			t.Errorf("the matrix is on %v, which has no route", u.routes.picked)
		}
		if u.search("01-04"); u.tabs.SelectedIndex() != tab || u.status.Text != "Found: route 01-04." {
			t.Errorf("tab %d says %q", tab, u.status.Text)
		}
	}
	u.tabs.SelectIndex(deliveryTabIndex)
	// The search is made before the sheets are ready.
	u.search("01-04")
	if u.await(func() bool { return u.delivery.preview.pages != nil }); len(u.delivery.preview.view.Scene().Overlay) == 0 {
		t.Errorf("no sheet has the route: %q", u.status.Text)
	}
	if u.search("nowhere"); u.status.Text != `Nothing is named "nowhere".` {
		t.Errorf("got %q", u.status.Text)
	}
}

func (u *user) signal(id station.SignalID) station.SignalIndex {
	s, _ := u.design().FindSignal(id)
	return s
}

func TestTheChosenStationHoldsTheTablesUntilASearchLeavesIt(t *testing.T) {
	u := newUser(t, t.TempDir())
	for _, name := range projects.ExampleNames() {
		if len(u.design().Stations) < 2 {
			ui.Report(u, u.session.OpenExample(name))
		}
	}
	d := u.design()
	u.finder.stations.SetSelectedIndex(2)
	u.tabs.SelectIndex(tablesTabIndex)
	u.settle()
	if own := d.StationTable(table.ArriviTreno, 1); len(u.tables.rows) != len(own.Rows) || len(own.Rows) == len(u.tables.table.Rows) {
		t.Errorf("%d rows are shown, and the station has %d", len(u.tables.rows), len(own.Rows))
	}
	r := d.RowRoutes(table.ArriviTreno, d.Table(table.ArriviTreno).Row(d.StationTable(table.ArriviTreno, 0).Rows[0].Key))[0]
	u.search(d.Routes[r].Label)
	if routes := u.tables.why.routes(); u.finder.station != d.Stations[0].Name || len(routes) == 0 || routes[0] != r {
		t.Errorf("the station is %q, and the cursor on %v", u.finder.station, routes)
	}
}
