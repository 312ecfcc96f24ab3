package window

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/locale"
	"itinera/app/internal/ui"
	"itinera/editor"
	"itinera/editor/canvas"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/plan"
)

var laptop = fyne.NewSize(1366, 768)

// menuBar is the height that the desktop's driver takes for the menus, and the tests' does not.
const menuBar = 25

func TestThePlanKeepsMostOfALaptopsWindow(t *testing.T) {
	u := newUser(t, t.TempDir())
	defer locale.Use(locale.English)
	for _, language := range []locale.Language{locale.English, locale.Italian} {
		u.chooseLanguage(language)
		u.Resize(laptop.SubtractWidthHeight(0, menuBar))
		if size := u.plan.viewport.Content.Size(); size.Width*size.Height < 0.7*laptop.Width*laptop.Height {
			t.Errorf("%s: the plan has %v", language, size)
		}
		for tab := range u.tabs.Items {
			if u.tabs.SelectIndex(tab); u.Content().MinSize().Width > laptop.Width || u.Content().MinSize().Height > laptop.Height-menuBar {
				t.Errorf("%s: tab %d needs %v", language, tab, u.Content().MinSize())
			}
		}
		u.tabs.SelectIndex(planTabIndex)
	}
}

func TestEveryToolHasAnIconAndAKeyOfItsOwn(t *testing.T) {
	keys := map[rune]bool{}
	for _, tool := range canvas.Tools() {
		if !iconOf(tool).Exists() || keys[tool.Key] {
			t.Errorf("%s has the icon %q and the key %q", tool.Name, iconOf(tool), tool.Key)
		}
		keys[tool.Key] = true
	}
}

// textsIn lists what can be read in an object, and leaves out what is hidden or folded away.
func textsIn(object fyne.CanvasObject) (texts []string) {
	if !object.Visible() {
		return nil
	}
	var children []fyne.CanvasObject
	switch o := object.(type) {
	case *widget.Label:
		return []string{o.Text}
	case *ui.Entry:
		return []string{o.Text}
	case *ui.FlatButton:
		return []string{o.Text}
	case *widget.Select:
		return o.Options
	case *fyne.Container:
		children = o.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(o).Objects()
	}
	for _, child := range children {
		texts = append(texts, textsIn(child)...)
	}
	return texts
}

func (u *user) inspected() string { return strings.Join(textsIn(u.plan.inspector.content), " | ") }

func TestTheInspectorShowsNoNodeOrKeyOutsideItsFold(t *testing.T) {
	u, p := newUser(t, t.TempDir()), editor.DoubleLineStation(3).Project("Test")
	p.Overrides = []station.Override{{Table: string(table.ArriviTreno), Row: "01-05", Column: "Opposto", Reason: "why"}}
	u.session.Start(p)
	u.settle()
	internal := regexp.MustCompile(`\bn\d+\b|arrivi-treno|\[\w+\]|\w_\w`)
	for _, kind := range []station.Kind{station.KindNode, station.KindTrack, station.KindPoints, station.KindSignal, station.KindLine, station.KindOverride, station.KindRules} {
		for i := 0; i < max(1, projects.Count(p, kind)); i += 5 {
			if u.session.Select([]station.Ref{{Kind: kind, Index: i}}); internal.MatchString(u.inspected()) {
				t.Errorf("%s %d: %s", kind, i, u.inspected())
			}
		}
	}
	u.session.Select([]station.Ref{{Kind: station.KindPoints}})
	if test.Tap(u.plan.inspector.advanced.Heading); !strings.Contains(u.inspected(), string(p.Points[0].Toe)) {
		t.Errorf("the fold lacks the toe: %s", u.inspected())
	}
}

func TestTheInspectorLeadsToASignalsRoutes(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.search("S01")
	if text := u.inspected(); !strings.Contains(text, "Signal S01") || !strings.Contains(text, "It carries") {
		t.Errorf("got %s", text)
	}
	for _, object := range allOf(u.plan.inspector.facts) {
		if link, ok := object.(*ui.FlatButton); ok && link.Text == "01-04" {
			test.Tap(link)
		}
	}
	u.settle()
	if routes := u.tables.why.routes(); u.tabs.SelectedIndex() != tablesTabIndex || len(routes) == 0 || u.design().Routes[routes[0]].Name != "01-04" {
		t.Errorf("the link leads to tab %d, and the routes %v", u.tabs.SelectedIndex(), routes)
	}
}

func TestAFieldsComplaintGoesOnceItIsCorrected(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.search("S01")
	u.plan.inspector.form.focus("exit_zone")
	if u.answer("far"); !strings.Contains(u.inspected(), "cannot be far") || u.status.Importance != widget.DangerImportance {
		t.Errorf("nothing is said of it: %s", u.inspected())
	}
	u.plan.inspector.form.focus("exit_zone")
	if u.answer("75"); strings.Contains(u.inspected()+u.status.Text, "cannot be") {
		t.Errorf("the complaint stays: %s; %s", u.inspected(), u.status.Text)
	}
}

func TestTypingOutlastsTheArrivalOfTheTables(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.tabs.SelectIndex(deliveryTabIndex)
	var entries []*ui.Entry
	for _, object := range u.visible() {
		if entry, ok := object.(*ui.Entry); ok {
			entries = append(entries, entry)
		}
	}
	for i, text := range []string{"First", "Second"} {
		u.Canvas().Focus(entries[i])
		entries[i].SetText(text)
	}
	u.settle()
	u.tabs.SelectIndex(planTabIndex)
	if saved := string(projects.Write(u.session.Project())); !strings.Contains(saved, `"First"`) || !strings.Contains(saved, `"Second"`) {
		t.Errorf("the title block is %+v", u.session.Project().Title)
	}
}

func TestThePaletteRunsCommandsAndFindsObjects(t *testing.T) {
	u := newUser(t, t.TempDir())
	for _, text := range []string{"scissors", "S02"} {
		u.choose("Commands…")
		u.answer(text)
	}
	if u.plan.tool.Name != "Scissors" || u.plan.inspector.heading.Text != "Signal S02" || u.Canvas().Overlays().Top() != nil {
		t.Errorf("the tool is %s, and the inspector shows %s", u.plan.tool.Name, u.plan.inspector.heading.Text)
	}
}

// drawTwoTracks starts a plan with tracks at y = 4 and y = 8.
func (u *user) drawTwoTracks() {
	u.session.Start(editor.LayTrack(editor.LayTrack(station.NewProject("Test"), plan.Point{Y: 4}, plan.Point{X: 60, Y: 4}), plan.Point{Y: 8}, plan.Point{X: 60, Y: 8}))
	u.settle()
}

func TestAToolShowsWhatItWillMakeAndADragMakesIt(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.drawTwoTracks()
	view := u.plan.drawing.View
	u.typeText("c")
	test.MoveMouse(u.Canvas(), u.at(view, 19, 7.4))
	test.MoveMouse(u.Canvas(), u.at(view, 20, 7.4))
	u.await(func() bool {
		return slices.ContainsFunc(view.Scene().Overlay, func(s plan.Shape) bool { return slices.Contains(s.Points, plan.Point{X: 24, Y: 4}) })
	})
	before := view.PositionOf(plan.Point{})
	u.drag(40, 4, 36, 8)
	if drawn := u.session.Plan(); view.PositionOf(plan.Point{}) != before || len(drawn.Graph.Project.Points) != 2 || len(drawn.TracksAt(plan.Point{X: 38, Y: 6}, 0)) == 0 {
		t.Errorf("the drag made %d points, and moved the view to %v", len(drawn.Graph.Project.Points), view.PositionOf(plan.Point{}))
	}
}

func TestAShiftDragFromATrackIsABox(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.drawTwoTracks()
	from, to := canvas.Pointer{At: plan.Point{Y: 8}, Tolerance: 0.5, Extends: true}, canvas.Pointer{At: plan.Point{X: 62, Y: 2}}
	if u.plan.drawing.OnDrag(from, to, true); u.session.CanUndo() || len(u.session.Selection()) < 2 {
		t.Errorf("edited: %v; selected: %v", u.session.CanUndo(), u.session.Selection())
	}
}

func TestTheReadoutNeverPassesAGuessForAChainage(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.drawTwoTracks()
	p := u.session.Project()
	p.Nodes = slices.Clone(p.Nodes)
	p.Nodes[0].Chainage, p.Nodes[1].Chainage = new(station.Chainage(12000)), new(station.Chainage(12600))
	u.session.Replace(p)
	u.settle()
	for y, want := range map[float64]string{4: "km ~12+150     x 15   y 4", 8: "x 15   y 8"} {
		if got := readout(u.session.Plan(), canvas.Pointer{At: plan.Point{X: 15, Y: y}, Tolerance: 0.5}); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTheMenuOnThePlanRenamesWhatIsUnderThePointer(t *testing.T) {
	u := newUser(t, t.TempDir())
	p := canvas.Pointer{At: u.session.Plan().Nodes[u.design().Groups[0].Nodes[0]], Tolerance: 0.5}
	u.plan.showMenu(p)
	u.Canvas().Overlays().Top().Hide()
	u.plan.menuItems(p)[0].Action()
	if u.answer("77"); u.plan.inspector.heading.Text != "Points 77a" {
		t.Errorf("the inspector shows %s", u.plan.inspector.heading.Text)
	}
}

func TestTheFindingsOpenByThemselvesOnlyForErrors(t *testing.T) {
	u := newUser(t, t.TempDir())
	if u.plan.drawer.Visible() {
		t.Error("they are open on a sound station")
	}
	p := u.session.Project()
	p.Points = nil
	u.session.Start(p)
	if u.settle(); !u.plan.drawerShows(u.plan.findings.content) {
		t.Error("they are closed on a station with errors")
	}
}

func TestThePaletteOpensOnItsFirstLine(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.showCommands()
	u.tap("New…")
	u.label("New station")
}
