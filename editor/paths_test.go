package editor_test

import (
	"slices"
	"strings"
	"testing"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/projecttest"
)

// twoPaths returns a station, and the two paths of its route 01-05.
func twoPaths(t *testing.T) (d *derive.Design, best, other derive.Path) {
	t.Helper()
	d = projecttest.Design(t, editor.Templates()[2].Project("x"))
	paths := slices.Collect(d.Paths(d.PairOf(projecttest.Route(t, d, "01-05"))))
	if len(paths) != 2 {
		t.Fatalf("01-05 has %d paths", len(paths))
	}
	return d, paths[0], paths[1]
}

// choose makes a choice, and reads the project back from its file.
func choose(t *testing.T, d *derive.Design, edit func(*derive.Design, derive.Path) (station.Project, error), path derive.Path) *derive.Design {
	t.Helper()
	p, err := edit(d, path)
	if err != nil {
		t.Fatal(err)
	}
	return projecttest.Design(t, projecttest.Parse(t, string(projects.Write(p))))
}

func nameAlong(d *derive.Design, path derive.Path) string {
	if r, isRoute := d.RouteAlong(path); isRoute {
		return d.Routes[r].Name
	}
	return "-"
}

func TestChoosingPaths(t *testing.T) {
	d, best, other := twoPaths(t)
	for i, step := range []struct {
		edit        func(*derive.Design, derive.Path) (station.Project, error)
		path        derive.Path
		best, other string
		listed      int
	}{
		{editor.PreferPath, other, "-", "01-05", 1},
		{editor.PreferPath, best, "01-05", "-", 0},
		{editor.AddAlternative, other, "01-05", "01-05/2", 1},
		{editor.PreferPath, other, "01-05/2", "01-05", 2},
		{editor.RemoveAlternative, best, "-", "01-05", 1},
	} {
		d = choose(t, d, step.edit, step.path)
		if nameAlong(d, best) != step.best || nameAlong(d, other) != step.other || len(d.Table(table.ScelteItinerari).Rows) != step.listed {
			t.Errorf("step %d leaves %s and %s, listed as %v", i, nameAlong(d, best), nameAlong(d, other), d.Table(table.ScelteItinerari).Rows)
		}
	}
	if _, err := editor.AddAlternative(d, other); err == nil {
		t.Error("a route was added twice")
	}
	if _, err := editor.RemoveAlternative(d, other); err == nil {
		t.Error("the preferred path was removed")
	}
}

func TestChoicesSurviveEditsOrLapse(t *testing.T) {
	d, _, other := twoPaths(t)
	d = choose(t, d, editor.AddAlternative, other)
	from, to := d.PairIDs(d.PairOf(projecttest.Route(t, d, "02-06")))
	p := editor.Suppress(d, station.Suppression{From: from, To: to})
	turnout := func(p station.Project) []station.Ref {
		via := p.Alternatives[0].Via
		name, _, _ := via[slices.IndexFunc(via, func(s station.Setting) bool { return strings.HasSuffix(string(s), "R") })].Split()
		return editor.Find(p, name)[:1]
	}
	p = apply(t, p, editor.SetField(turnout(p), "id", "77"), editor.SetField(editor.Find(p, to)[:1], "id", "X"), editor.PlaceCrossover(pt(12, 7), false))
	result := derive.OnDemand(t.Context(), p)
	// Nothing here is measured, and the new crossover lies close to a home signal.
	result.Findings = slices.DeleteFunc(result.Findings, func(f station.Finding) bool { return f.Fault == station.AssumedLength || f.Fault == station.NearPoints })
	if findings := projecttest.Findings(result); len(findings) > 0 {
		t.Fatal(findings)
	}
	d = result.Design
	if kept := d.Routes[projecttest.Route(t, d, "01-05/2")]; len(kept.Points) < len(other.Points) || p.Suppressed[0].To != "X" {
		t.Errorf("the alternative takes %v, and the suppression is %v", kept.Points, p.Suppressed)
	}
	p = d.Pinned()
	result = derive.OnDemand(t.Context(), apply(t, p, editor.Delete(turnout(p))))
	lapsed := slices.ContainsFunc(result.Findings, func(f station.Finding) bool {
		return f.Fault == station.StaleChoice && f.Object.Kind == station.KindAlternative
	})
	if _, err := result.Design.FindRoute("01-05/2"); err == nil || !lapsed {
		t.Errorf("the alternative outlived its points: %v", projecttest.Findings(result))
	}
}

func TestSuppressingAndRestoring(t *testing.T) {
	d, best, _ := twoPaths(t)
	from, to := d.PairIDs(best.Pair)
	pairs := len(d.Pairs())
	for i, step := range []struct {
		edit   func(*derive.Design, station.Suppression) station.Project
		routes station.Suppression
		want   string
		listed int
	}{
		{editor.Suppress, station.Suppression{From: from, To: to}, "01-05", 1},
		{editor.Suppress, station.Suppression{From: from}, "01-05 01-06 01-07 01-08", 1},
		{editor.Restore, station.Suppression{From: from, To: to}, "01-06 01-07 01-08", 3},
		{editor.Suppress, station.Suppression{To: to}, "01-05 01-06 01-07 01-08 03-05", 4},
		{editor.Restore, station.Suppression{From: from}, "03-05", 1},
		{editor.Restore, station.Suppression{To: to}, "", 0},
	} {
		d = projecttest.Design(t, step.edit(d, step.routes))
		var suppressed []string
		for _, pair := range d.Pairs() {
			if pair.Suppressed && len(pair.Routes) == 0 {
				suppressed = append(suppressed, pair.Name)
			}
		}
		slices.Sort(suppressed)
		if got := strings.Join(suppressed, " "); got != step.want || len(d.Project.Suppressed) != step.listed || len(d.Pairs()) != pairs {
			t.Errorf("step %d suppresses %q by %v", i, got, d.Project.Suppressed)
		}
	}
}
