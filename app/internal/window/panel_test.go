package window

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"itinera/app/internal/ui"
	"itinera/editor/canvas"
	"itinera/interlocking/review"
	"itinera/interlocking/station"
	"itinera/projects/plan"
)

func (u *user) openExampleAt(name string, tab int) {
	u.t.Helper()
	if err := u.session.OpenExample(name); err != nil {
		u.t.Fatal(err)
	}
	u.settle()
	u.tabs.SelectIndex(tab)
}

// seesSignal reports whether a view has a signal in sight.
func (u *user) seesSignal(view *canvas.View, id station.SignalID) bool {
	s := slices.IndexFunc(u.session.Project().Signals, func(s station.Signal) bool { return s.ID == id })
	at := view.PositionOf(u.session.Plan().Signals[s].Foot)
	return at.X >= 0 && at.Y >= 0 && at.X <= view.Size().Width && at.Y <= view.Size().Height
}

// fillEntry types into the entry whose hint starts with some words, and presses Enter.
func (u *user) fillEntry(hint, text string) {
	u.t.Helper()
	for _, object := range u.visible() {
		if entry, ok := object.(*ui.Entry); ok && strings.HasPrefix(entry.PlaceHolder, hint) {
			u.Canvas().Focus(entry)
			u.answer(text)
			return
		}
	}
	u.t.Fatalf("there is no entry for %q", hint)
}

func (u *user) readsLabel(start string) bool {
	return slices.ContainsFunc(allOf(u.tabs.Selected().Content), func(object fyne.CanvasObject) bool {
		label, ok := object.(*widget.Label)
		return ok && strings.HasPrefix(label.Text, start)
	})
}

func TestALargePanelOpensLegibleAndFollowsATypedRoute(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.openExampleAt("roccalvena", panelTabIndex)
	view := u.panel.View
	if u.panel.Journal() != nil || !u.readsLabel("Preparing the interlocking") {
		t.Error("the window waited for the logic, or does not say that there is none yet")
	}
	u.await(func() bool { return u.panel.Journal() != nil })
	if unit := view.PositionOf(plan.Point{X: 1}).X - view.PositionOf(plan.Point{}).X; unit < 8 || !u.seesSignal(view, "S01") || u.seesSignal(view, "S06") {
		t.Errorf("it opens at %v to the grid unit, or not on the first throat", unit)
	}
	u.fillEntry("Route name", "14-06")
	if got := u.panel.Journal().Script(); got != "set 14-06\n" || !u.seesSignal(view, "S14d") || !u.seesSignal(view, "S06") {
		t.Errorf("the view did not follow %q", got)
	}
	if !u.panel.Reveal(station.Ref{Kind: station.KindSignal}) || !u.seesSignal(view, u.session.Project().Signals[0].ID) {
		t.Error("the first signal was not revealed")
	}
}

func TestALongListOfAReviewIsShortenedAndOpensWhole(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.openExampleAt("roccalvena", reviewTabIndex)
	u.await(func() bool { return u.readsLabel("Points") })
	facts := review.Dossier(u.design(), review.Marks(u.design())[0].Route)
	apart := facts[len(facts)-1].Text
	entries := strings.Split(apart, "; ")
	if u.readsLabel(apart) || !u.readsLabel(entries[0]+"; "+entries[1]) {
		t.Errorf("the %d routes that points keep apart are not shortened", len(entries))
	}
	u.push(fmt.Sprintf("All %d…", len(entries)))
	if !slices.ContainsFunc(u.visible(), func(object fyne.CanvasObject) bool {
		list, ok := object.(*widget.List)
		return ok && list.Length() == len(entries)
	}) {
		t.Error("no list has them all")
	}
}

func TestTheReviewKeepsToAStationAndAFilter(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.openExampleAt("doppio-binario", reviewTabIndex)
	u.walk.ShowStation("B")
	u.fillEntry("Filter the list", "-B03")
	u.await(func() bool { return u.readsLabel("Points") })
	u.typeText("x")
	d := u.design()
	marked := slices.DeleteFunc(review.Marks(d), func(m review.Mark) bool { return m.Verdict != station.Rejected })
	if len(marked) != 1 || ui.StationOfRoute(d, marked[0].Route) != "Montesecco" || !strings.Contains(d.Routes[marked[0].Route].Label, "-B03") {
		t.Errorf("the marks are %v", u.session.Project().Reviews)
	}
}

func TestThePanelOpensWithTheStationsNameWhole(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.fill(laptop)
	u.openExampleAt("doppio-binario", panelTabIndex)
	if name := plan.DrawDesign(u.design(), plan.Panel).ShapesOf(station.Ref{Kind: station.KindStation}); !u.panel.View.Shows(plan.BoundsOf(name)) {
		t.Error("the name is cut")
	}
}
