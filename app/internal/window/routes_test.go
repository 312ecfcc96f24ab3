package window

import (
	"slices"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

func TestChoosingRoutesInTheMatrix(t *testing.T) {
	u, p := newUser(t, t.TempDir()), projecttest.LoadShared(t, "large/throat-30.toml")
	u.session.Start(p)
	u.tabs.SelectIndex(routesTabIndex)
	u.settle()
	u.push("Keep preferred paths only")
	d := u.design()
	// A route, and another path between its ends with points that the route does not reverse.
	var route derive.Route
	var other derive.Path
	var turn station.Lie
	for r := range d.AllRoutes() {
		if paths := findPaths(d, d.PairOf(r), nil); len(paths) > 1 && d.Routes[r].Kind == derive.Arrival {
			route = d.Routes[r]
			turn = paths[1].Points[slices.IndexFunc(paths[1].Points, func(lie station.Lie) bool {
				return lie.Position == station.Reverse && !slices.Contains(route.Points, lie)
			})]
			other, _ = d.PathThrough(d.PairOf(r), turn)
			break
		}
	}
	takes := func(name string, path []station.Step) {
		t.Helper()
		if r, found := routeNamed(u.design(), name); !found || !slices.Equal(u.design().Routes[r].Path, path) {
			t.Fatalf("%s is missing or takes another path; the status is %q", name, u.status.Text)
		}
	}

	u.search(route.Name)
	u.routes.view.Fit()
	at := u.session.Plan().Nodes[d.Groups[turn.Group].Nodes[0]]
	u.click(u.routes.view, at.X, at.Y)
	u.await(func() bool { return !u.routes.paths.add.Disabled() })
	u.push("Add as alternative")
	takes(route.Name, route.Path)
	takes(route.Name+"/2", other.Path)

	u.push("Make preferred")
	takes(route.Name, other.Path)
	takes(route.Name+"/2", route.Path)
	if l := u.routes.paths; !slices.Equal(l.options[l.current].Path.Path, other.Path) {
		t.Error("the path made preferred is no longer the one picked")
	}
	u.label(route.Label + "   preferred")

	all := len(u.design().Routes)
	for _, part := range []string{"pair", "row", "column"} {
		u.push("Suppress " + part)
		left := len(u.design().Routes)
		if _, found := routeNamed(u.design(), route.Name); found || (part == "pair") != (left == all-2) {
			t.Errorf("suppressing the %s leaves %d routes of %d", part, left, all)
		}
		if u.push("Restore " + part); len(u.design().Routes) != all {
			t.Errorf("restoring the %s gives %d routes of %d", part, len(u.design().Routes), all)
		}
	}
}

func TestALapsedChoiceIsShownWithTheRoutes(t *testing.T) {
	u := newUser(t, t.TempDir())
	p := u.session.Project()
	p.Rules.Variants = station.PreferredVariant
	p.Alternatives = []station.RoutePath{{Route: "01-03/2", From: "S01", To: "S03d", Via: []station.Setting{"99 R"}}}
	u.session.Start(p)
	u.tabs.SelectIndex(routesTabIndex)
	u.settle()
	u.label("its path is no longer there")
	if u.push("Remove"); len(u.session.Project().Alternatives) > 0 {
		t.Error("the choice is still there")
	}
}

func TestSearchingASignalInTheReviewGoesToItsRoute(t *testing.T) {
	u := newUser(t, t.TempDir())
	u.tabs.SelectIndex(reviewTabIndex)
	u.search("S02")
	u.label("02-04: not reviewed")
}
