package editor_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/projects"
	"itinera/projects/diff"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

// doubleLine has its crossovers at x = 20, 28, 76 and 84, running lines at y = 4 and 8, and loops at y = 0 and 12.
func doubleLine() station.Project { return editor.Templates()[2].Project("x") }

func places(p station.Project) map[station.NodeID]plan.Point {
	at := map[station.NodeID]plan.Point{}
	for _, node := range p.Nodes {
		at[node.ID] = plan.Point(station.Or(node.At, station.Point{}))
	}
	return at
}

func trackAt(t *testing.T, p station.Project, x, y float64) station.Ref {
	t.Helper()
	at := places(p)
	i := slices.IndexFunc(p.Tracks, func(track station.Track) bool { return pt(x, y).DistanceTo(at[track.From], at[track.To]) < 0.01 })
	if i < 0 {
		t.Fatalf("no track at %v, %v", x, y)
	}
	return station.Ref{Kind: station.KindTrack, Index: i}
}

func sectionAt(t *testing.T, p station.Project, x, y float64) station.SectionID {
	t.Helper()
	return p.Tracks[trackAt(t, p, x, y).Index].Section
}

func whole(t *testing.T, p station.Project, x, y float64) []station.Ref {
	t.Helper()
	a, ok := editor.AssemblyOf(p, trackAt(t, p, x, y))
	if !ok {
		t.Fatalf("no assembly at %v, %v", x, y)
	}
	return a.Objects
}

func issued(t *testing.T, p station.Project) station.Project {
	t.Helper()
	return editor.Issue(projecttest.Design(t, p), "first", "2026-01-01")
}

func faultsOf(t *testing.T, p station.Project, faults ...station.Fault) (found []string) {
	t.Helper()
	for _, f := range derive.OnDemand(t.Context(), p).Findings {
		if f.Fault.IsError() || slices.Contains(faults, f.Fault) {
			found = append(found, p.Describe(f.Object).Error()+": "+f.Problem.Error())
		}
	}
	return found
}

func expectSchematic(t *testing.T, p station.Project) {
	t.Helper()
	at := places(p)
	for _, track := range p.Tracks {
		if span := at[track.To].Sub(at[track.From]); span.Y != 0 && math.Abs(span.X) != math.Abs(span.Y) {
			t.Errorf("the track from %v to %v is neither level nor at 45°", at[track.From], at[track.To])
		}
	}
	if found := faultsOf(t, p, station.OutOfOrder, station.TracksClash, station.UndetectedTrack, station.RepeatedSection); found != nil {
		t.Errorf("findings: %q", found)
	}
}

func TestAnAssemblyIsOneObject(t *testing.T) {
	bare := editor.LayTrack(editor.LayTrack(station.Project{Name: "x"}, pt(0, 4), pt(80, 4)), pt(0, 0), pt(80, 0))
	bare = apply(t, bare, editor.PlaceJoint(pt(2, 4)), editor.PlaceJoint(pt(2, 0)), editor.PlaceJoint(pt(70, 4)), editor.PlaceJoint(pt(70, 0)))
	for kind, c := range map[editor.AssemblyKind]struct {
		place editor.Edit
		on    plan.Point
	}{
		editor.Crossover: {editor.PlaceCrossover(pt(20, 3), false), pt(21, 3)},
		editor.Scissors:  {editor.PlaceScissors(pt(20, 3), false), pt(20.5, 3.5)},
		editor.Slip:      {editor.PlaceDoubleSlip(pt(20, 5), false), pt(16.1, 0.1)},
		editor.Loop:      {editor.PlaceLoop(pt(20, 5), false), pt(30, 8)},
	} {
		p := apply(t, bare, c.place)
		a, _ := editor.AssemblyOf(p, trackAt(t, p, c.on.X, c.on.Y))
		for _, part := range a.Objects {
			if b, ok := editor.AssemblyOf(p, part); !ok || b.Kind != kind || !slices.Equal(a.Objects, b.Objects) {
				t.Errorf("%s: %s gives %v", a.Name(), p.Describe(part), b)
			}
		}
		moved := apply(t, p, editor.Move(a.Objects, pt(6, 3)))
		for _, points := range p.Points {
			if by := places(moved)[points.Node].Sub(places(p)[points.Node]); by != pt(6, 0) {
				t.Errorf("%s: points %s moved by %v", a.Name(), points.ID, by)
			}
		}
		if left := apply(t, p, editor.Delete(a.Objects)); len(left.Points)+len(left.Crossings) > 0 || len(left.Tracks) != len(bare.Tracks) {
			t.Errorf("%s: deleting it leaves\n%s", a.Name(), projects.Write(left))
		}
	}
}

func TestACrossoverDraggedPastAJointIsInTheSectionWhereItIsDrawn(t *testing.T) {
	p := issued(t, doubleLine())
	upper, lower := sectionAt(t, p, 13, 8), sectionAt(t, p, 13, 4)
	moved := apply(t, p, editor.Move(whole(t, p, 21, 7), pt(-9, 0)))
	expectSchematic(t, moved)
	if a, b := sectionAt(t, moved, 11.5, 7.5), sectionAt(t, moved, 14.5, 4.5); a != upper || b != lower || a == sectionAt(t, p, 21, 7) {
		t.Errorf("its ends are in %s and %s, and are drawn in %s and %s", a, b, upper, lower)
	}
	before, after := projecttest.Design(t, p), projecttest.Design(t, moved)
	changed := []editor.Renumbering{
		{Object: station.Ref{Kind: station.KindPoints}, Old: "12", New: "10"},
		{Object: station.Ref{Kind: station.KindPoints, Index: 1}, Old: "13", New: "11"},
	}
	if s := editor.Summarise(before, after); !reflect.DeepEqual(s, editor.Summary{Moved: changed}) {
		t.Errorf("only its two points changed section, but: %+v", s)
	}
	var demolished []string
	for _, shape := range diff.Compare(derive.OnDemand(t.Context(), p), derive.OnDemand(t.Context(), moved)).Plan().Shapes {
		if shape.Ink == plan.InkRemoved && shape.Text != "" {
			demolished = append(demolished, shape.Text)
		}
	}
	if isSignal := func(text string) bool { return text[0] == 'S' }; !slices.Contains(demolished, "01a") || slices.ContainsFunc(demolished, isSignal) {
		t.Errorf("the crossover is laid anew and no signal is, but yellow are %q", demolished)
	}
	if _, err := editor.Move(whole(t, p, 21, 7), pt(-30, 0))(p); err == nil {
		t.Error("it slid off the end of the track")
	}
}

func TestTheTablesNumberFollowsATypedID(t *testing.T) {
	for _, c := range []struct{ id, key, typed, shown, tabled string }{
		{"01a", "id", "21a", "21a 21b", "21"},
		{"01a", "id", "21", "21a 21b", "21"},
		{"01a", "id", "21b", "21b 21a", "21"},
		{"01", "group", "21", "21a 21b", "21"},
		{"S05d", "id", "S19d", "S19d S19s", "19"},
		{"S01", "id", "S41", "S41 AS41", "41"},
	} {
		p := issued(t, doubleLine())
		refs := editor.Find(p, c.id)
		if c.key == "id" {
			refs = refs[:1]
		} else {
			refs = slices.DeleteFunc(refs, func(r station.Ref) bool { return r.Kind != station.KindPoints })
		}
		p = apply(t, p, editor.SetField(refs, c.key, c.typed))
		shown := strings.Fields(c.shown)
		if got := editor.Numbers(p, append(editor.Find(p, shown[1]), refs...)); !slices.Equal(got, []string{c.tabled}) || len(editor.Find(p, shown[1])) != 1 ||
			c.key == "id" && p.ID(refs[0]) != shown[0] {
			t.Errorf("%+v: it is %s, and the tables say %v", c, p.ID(refs[0]), got)
		}
		projecttest.Design(t, p)
	}
}

func TestRenumberAndSwap(t *testing.T) {
	p := issued(t, doubleLine())
	summary := func(changed station.Project) (text string) {
		s := editor.Summarise(projecttest.Design(t, p), projecttest.Design(t, changed))
		for _, r := range s.Renumbered {
			text += r.Old + ">" + r.New + " "
		}
		return text + fmt.Sprint(len(s.Came), len(s.Went), len(s.Renamed) > 0)
	}
	outer, inner, loop := whole(t, p, 21, 7), whole(t, p, 29, 5), whole(t, p, 50, 12)
	for want, edit := range map[string]editor.Edit{
		"01>21 0 0 false":                   editor.Renumber(outer, "21"),
		"01>03 03>01 0 0 false":             editor.Renumber(outer, "03"),
		"S05d>S19d S05s>S19s I>IX 0 0 true": editor.Renumber(loop, "IX", "19"),
		"I>II II>I 0 0 false":               editor.SwapNumbers([]station.Ref{trackAt(t, p, 54, 12), trackAt(t, p, 54, 8)}),
	} {
		if got := summary(apply(t, p, edit)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	swapped := apply(t, p, editor.SwapNumbers(slices.Concat(outer, inner)))
	if got := summary(swapped); got != "01>03 03>01 0 0 false" {
		t.Errorf("swapped: %s", got)
	}
	if got := summary(apply(t, swapped, editor.NumberAfresh(slices.Concat(outer, inner)))); got != "0 0 false" {
		t.Errorf("numbered afresh: %s", got)
	}
	if _, err := editor.Renumber(loop, "IX")(p); err == nil {
		t.Error("a loop took one number for its two")
	}
}

func TestProposePutsTheSignalBehindADerailer(t *testing.T) {
	siding := editor.LayTrack(editor.Templates()[1].Project("x"), pt(14, 4), pt(18, 8), pt(50, 8))
	for _, x := range []float64{19, 22, 30} {
		p := apply(t, siding, editor.PlaceDerailer(pt(x, 8)), editor.Propose)
		d := projecttest.Design(t, p)
		group, _ := d.FindGroup(p.Derailers[0].GroupID())
		if !slices.ContainsFunc(d.Routes, func(r derive.Route) bool {
			return slices.Contains(r.Points, station.Lie{Group: group, Position: station.Reverse})
		}) {
			t.Errorf("no route runs over a derailer at %v", x)
		}
	}
	late := apply(t, siding, editor.Propose, editor.PlaceDerailer(pt(40, 8)))
	if found := faultsOf(t, late, station.UnlockedPoints); len(found) != 1 {
		t.Errorf("a derailer behind its signal gives %q", found)
	}
}

func TestProposeGivesAnAddedLoopItsStarters(t *testing.T) {
	single := issued(t, editor.Templates()[1].Project("x"))
	for name, p := range map[string]station.Project{
		"around the station": editor.LayTrack(single, pt(18, 4), pt(22, 8), pt(58, 8), pt(62, 4)),
		"off its middle":     editor.LayTrack(single, pt(14, 4), pt(18, 8), pt(52, 8), pt(56, 4)),
		"with its joints":    apply(t, editor.LayTrack(single, pt(18, 4), pt(22, 8), pt(58, 8), pt(62, 4)), editor.PlaceJoint(pt(26, 8))),
	} {
		equipped := apply(t, p, editor.Propose)
		expectSchematic(t, equipped)
		if got := len(projecttest.Design(t, equipped).Routes); got != 12 || sectionAt(t, equipped, 40, 8) != "III" && name != "with its joints" {
			t.Errorf("%s: the loop is %s, and the routes are %s", name, sectionAt(t, equipped, 40, 8), routeNames(t, equipped))
		}
	}
}

func TestInsertBerth(t *testing.T) {
	for name, c := range map[string]struct {
		start  station.Project
		beside plan.Point
	}{
		"outermost loop":       {doubleLine(), pt(54, 12)},
		"running line":         {doubleLine(), pt(54, 4)},
		"side with no ladder":  {editor.Templates()[1].Project("x"), pt(40, 4)},
		"between two ladders":  {apply(t, doubleLine(), editor.InsertBerth(trackAt(t, doubleLine(), 54, 0))), pt(54, 0)},
		"terminus":             {editor.Templates()[4].Project("x"), pt(50, 4)},
		"terminus, last berth": {editor.Templates()[4].Project("x"), pt(50, 0)},
	} {
		t.Run(name, func(t *testing.T) {
			p := issued(t, c.start)
			inserted := apply(t, p, editor.InsertBerth(trackAt(t, p, c.beside.X, c.beside.Y)))
			expectSchematic(t, inserted)
			before, after := projecttest.Design(t, p), projecttest.Design(t, inserted)
			s := editor.Summarise(before, after)
			if len(s.Came) < 2 || len(s.Went)+len(s.Renamed)+len(s.Renumbered) > 0 {
				t.Errorf("%+v", s)
			}
			if sections, points := len(after.Sections)-len(before.Sections), len(inserted.Points)-len(p.Points); sections != points+1 {
				t.Errorf("%d more sections for %d more points and a berth", sections, points)
			}
		})
	}
	if _, err := editor.InsertBerth(trackAt(t, doubleLine(), 2, 4))(doubleLine()); err == nil {
		t.Error("the open line was taken for a berth")
	}
}

// withSpeedOverride edits the speed of a route over the crossover at x = 20.
func withSpeedOverride(t *testing.T, p station.Project) station.Project {
	t.Helper()
	d := projecttest.Design(t, p)
	change, err := editor.ChangeCell(d, address(t, d, table.Itinerari, "01-07", "Velocità"), "60")
	if err != nil {
		t.Fatal(err)
	}
	return change.Apply("why", false)
}

func TestARedrawnCrossoverKeepsItsRoutesAndOverrides(t *testing.T) {
	edited := withSpeedOverride(t, doubleLine())
	for name, p := range map[string]station.Project{"draft": edited, "issued": issued(t, edited)} {
		deleted := apply(t, p, editor.Delete(whole(t, p, 21, 7)))
		if s := editor.Summarise(projecttest.Design(t, p), projecttest.Design(t, deleted)); len(s.Lapsed) != 1 || !slices.Contains(s.Went, "01-07") {
			t.Errorf("%s: deleting gives %+v", name, s)
		}
		redrawn := apply(t, deleted, editor.PlaceCrossover(pt(18, 7), false))
		if s := editor.Summarise(projecttest.Design(t, deleted), projecttest.Design(t, redrawn)); len(s.Revived) != 1 || routeNames(t, redrawn) != routeNames(t, p) {
			t.Errorf("%s: redrawing gives %+v, and the routes %s", name, s, routeNames(t, redrawn))
		}
		if got := editor.Numbers(redrawn, whole(t, redrawn, 19, 7)); !slices.Equal(got, []string{"01"}) {
			t.Errorf("%s: it is numbered %v", name, got)
		}
	}
}

func TestALapsedOverrideIsAttachedAgainOnlyByChoice(t *testing.T) {
	p := issued(t, withSpeedOverride(t, doubleLine()))
	// The new crossover is there before the old one goes, so it is another path between the same signals.
	p = apply(t, p, editor.PlaceCrossover(pt(11, 7), false))
	d := projecttest.Design(t, apply(t, p, editor.Delete(whole(t, p, 21, 7))))
	lost := editor.LostRoutes(d, 0)
	if !d.IsStale(0) || len(lost) != 1 || !strings.HasPrefix(d.Routes[lost[0].Heirs[0]].Name, "01-07") {
		t.Fatalf("lost: %+v", lost)
	}
	heir := d.Routes[lost[0].Heirs[0]].Name
	mended := projecttest.Design(t, editor.Reattach(d, 0, lost, lost[0].Heirs[:1]))
	if got := mended.Cell(address(t, mended, table.Itinerari, heir, "Velocità")).String(); got != "60" || mended.Project.Overrides[0].Row != heir {
		t.Errorf("%s runs at %s: %+v", heir, got, mended.Project.Overrides)
	}
}

func TestTheEndsOfALadderedBerthAreNoCrossover(t *testing.T) {
	p := editor.DoubleLineStation(6).Project("x")
	if d := projecttest.Design(t, p); len(d.Groups) != len(p.Points)-4 {
		t.Errorf("%d points with four crossovers make %d groups", len(p.Points), len(d.Groups))
	}
}

func TestRenumberingADraftShiftsNothingElse(t *testing.T) {
	p := doubleLine()
	renumbered := apply(t, p, editor.Renumber(whole(t, p, 21, 7), "21"))
	if s := editor.Summarise(projecttest.Design(t, p), projecttest.Design(t, renumbered)); len(s.Renumbered) != 1 {
		t.Errorf("%+v", s.Renumbered)
	}
}

func TestAChosenPathOutlastsAnInsertedBerth(t *testing.T) {
	p := doubleLine()
	d := projecttest.Design(t, p)
	for _, name := range []string{"01-05", "02-05", "05-03"} {
		p.PreferredPaths = append(p.PreferredPaths, d.Pin(projecttest.Route(t, d, name)))
	}
	if found := faultsOf(t, apply(t, p, editor.InsertBerth(trackAt(t, p, 54, 12))), station.StaleChoice); found != nil {
		t.Errorf("%q", found)
	}
}
