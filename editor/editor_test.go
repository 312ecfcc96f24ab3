package editor_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"pgregory.net/rapid"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/internal/property"
	"itinera/projects"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

func pt(x, y float64) plan.Point { return plan.Point{X: x, Y: y} }

func apply(t *testing.T, p station.Project, edits ...editor.Edit) station.Project {
	t.Helper()
	for _, edit := range edits {
		var err error
		if p, err = edit(p); err != nil {
			t.Fatal(err)
		}
	}
	return p
}

func routeNames(t *testing.T, p station.Project) string {
	t.Helper()
	var names []string
	for _, r := range projecttest.Design(t, p).AllRoutes() {
		names = append(names, r.Label)
	}
	slices.Sort(names)
	return strings.Join(names, " ")
}

func TestTemplatesAreSound(t *testing.T) {
	for i, want := range []string{"", "01-03 01-04 02-03 02-04 03-01 03-02 04-01 04-02", "01-05 01-06", "01-02 01-04 02-01 04-01", "01-03 01-04 01-05 03-01 04-01 05-01"} {
		template := editor.Templates()[i]
		p := template.Project("x")
		for _, finding := range derive.OnDemand(t.Context(), p).Findings {
			if finding.Fault != station.AssumedLength {
				t.Errorf("%s: %v", template.Name, finding.Problem)
			}
		}
		if got := routeNames(t, p); !strings.HasPrefix(got, want) {
			t.Errorf("%s: routes %s", template.Name, got)
		}
	}
}

func TestAssemblies(t *testing.T) {
	bare := editor.LayTrack(editor.LayTrack(station.Project{Name: "x"}, pt(0, 4), pt(80, 4)), pt(0, 0), pt(80, 0))
	detected := apply(t, bare, editor.PlaceJoint(pt(2, 4)), editor.PlaceJoint(pt(2, 0)))
	for name, c := range map[string]struct {
		edit              editor.Edit
		points            string
		crossings, joints int
	}{
		"crossover":   {editor.PlaceCrossover(pt(20, 3), false), "01a 01b", 0, 1},
		"scissors":    {editor.PlaceScissors(pt(20, 3), false), "01a 01b 03a 03b", 1, 2},
		"loop":        {editor.PlaceLoop(pt(20, 5), false), "01 02", 0, 0},
		"trap":        {editor.PlaceTrap(pt(20, 5), true), "01", 0, 0},
		"double slip": {editor.PlaceDoubleSlip(pt(20, 5), false), "01 03a 03b", 0, 1},
	} {
		for _, start := range []station.Project{bare, detected} {
			p := apply(t, start, c.edit)
			d := projecttest.Design(t, p)
			var ids []string
			for _, points := range p.Points {
				ids = append(ids, string(points.ID))
			}
			slices.Sort(ids)
			if got := strings.Join(ids, " "); len(ids) != len(strings.Fields(c.points)) || name != "double slip" && got != c.points || len(p.Crossings) != c.crossings {
				t.Errorf("%s: points %s, %d crossings", name, got, len(p.Crossings))
			}
			joints := 0
			for n := range d.Nodes {
				if d.IsJoint(station.NodeIndex(n)) {
					joints++
				}
			}
			if len(d.Sections) > 0 && (len(d.Sections) != 4 || joints != 2+c.joints) {
				t.Errorf("%s: %d sections, %d joints", name, len(d.Sections), joints)
			}
		}
	}
}

func TestTypedNumbersStay(t *testing.T) {
	p := editor.Templates()[1].Project("x")
	p = apply(t, p, editor.SetField(editor.Find(p, "02")[:1], "id", "01"), editor.SetField(editor.Find(p, "II"), "section", "10"))
	p = apply(t, p, editor.PlaceLoop(pt(26, -1), false))
	east := p.Points[editor.Find(p, "01")[0].Index]
	if node := p.Nodes[editor.Find(p, string(east.Node))[0].Index]; node.At.X != 60 || east.Auto {
		t.Errorf("points 01 are at %v", node.At)
	}
	projecttest.Design(t, p)
}

func TestCopyPasteAndDelete(t *testing.T) {
	p := editor.Templates()[1].Project("x")
	g, _ := station.NewGraph(p)
	all := editor.Within(plan.Draw(g, plan.Schematic), plan.Enclose(pt(-1, -1), pt(99, 9)))
	twice := apply(t, p, editor.Paste(editor.Copy(p, all), pt(0, 24)))
	if got := len(projecttest.Design(t, twice).Routes); got != 16 {
		t.Errorf("%d routes after pasting", got)
	}
	if got := routeNames(t, apply(t, p, editor.Mirror(all, false))); got != routeNames(t, p) {
		t.Errorf("mirrored: %s", got)
	}
	if empty := apply(t, p, editor.Delete(all)); len(empty.Nodes)+len(empty.Tracks)+len(empty.Signals)+len(empty.Points) > 0 {
		t.Errorf("left after deleting all:\n%s", projects.Write(empty))
	}
}

func address(t *testing.T, d *derive.Design, name table.Name, row, column string) table.Address {
	t.Helper()
	at, err := d.Locate(station.Override{Table: string(name), Row: row, Column: column})
	if err != nil {
		t.Fatal(err)
	}
	return at
}

func TestCellEditsWarnMirrorAndRevert(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	at := address(t, d, table.ArriviTreno, "01-03", "Opposto")
	if _, err := editor.ChangeCell(d, at, "02-09"); err == nil {
		t.Error("an entry that names no route was taken")
	}
	change, err := editor.ChangeCell(d, at, "-")
	if err != nil || len(change.Warnings) != 1 || len(change.Mirror) != 1 {
		t.Fatalf("%v, %+v", err, change.Warnings)
	}
	edited := projecttest.Design(t, change.Apply("why", true))
	if got := edited.Cell(address(t, edited, table.ArriviTreno, "02-03", "Opposto")).String(); got != "-" {
		t.Errorf("the mirror cell reads %s", got)
	}
	if reverted := editor.RevertCell(edited, at); len(reverted.Overrides) != 1 || reverted.Overrides[0].Row != "02-03" {
		t.Errorf("after reverting: %+v", reverted.Overrides)
	}
	aspect := address(t, d, table.Aspetti, "01-03 > 03-02 = Gx, G", "Protezione: aspetto")
	for text, warnings := range map[string]int{"v": 1, "G": 0} {
		if change, err := editor.ChangeCell(d, aspect, text); err != nil || len(change.Warnings) != warnings {
			t.Errorf("%s: %v, %v", text, err, change.Warnings)
		}
	}
}

func TestOverrideStaysWithItsPath(t *testing.T) {
	p := editor.Templates()[2].Project("x")
	p.Rules.Variants = station.AllVariants
	d := projecttest.Design(t, p)
	change, err := editor.ChangeCell(d, address(t, d, table.Itinerari, "01-07", "Velocità"), "100")
	if err != nil {
		t.Fatal(err)
	}
	// A crossover further out gives 01-07 a second path, and renumbers the points.
	p = apply(t, change.Apply("why", false), editor.PlaceCrossover(pt(12, 7), false))
	d = projecttest.Design(t, p)
	for name, want := range map[string]string{"01-07/1": "100", "01-07/2": "30"} {
		if got := d.Cell(address(t, d, table.Itinerari, name, "Velocità")).String(); got != want {
			t.Errorf("%s runs at %s", name, got)
		}
	}
	// Without its own crossover the path is gone, and the other takes its name.
	result := derive.OnDemand(t.Context(), apply(t, d.Pinned(), editor.Delete(editor.Find(p, "03a"))))
	if len(result.Graph.Project.Overrides) != 1 || !result.Design.IsStale(0) {
		t.Errorf("the override did not go stale: %+v", result.Graph.Project.Overrides)
	}
}

func randomEdit(random property.Dice, p station.Project) editor.Edit {
	point := func() plan.Point { return pt(float64(2*random.IntN(45)), float64(2*random.IntN(9))) }
	near, flag := point().Add(pt(0, 0.4)), random.IntN(2) == 0
	g, _ := station.NewGraph(p)
	corner := point()
	selection := editor.Within(plan.Draw(g, plan.Schematic), plan.Enclose(corner, corner.Add(pt(float64(random.IntN(20)), 5))))
	one := selection[random.IntN(len(selection)+1):]
	one = one[:min(1, len(one))]
	plain := func(f func(station.Project) station.Project) editor.Edit {
		return func(p station.Project) (station.Project, error) { return f(p), nil }
	}
	keys, texts := []string{"id", "section", "group", "role", "length", "toe", "from", "at", "auto", "joint"}, []string{"01", "S01", "", "home", "true", "n3", "4, 4"}
	edits := []editor.Edit{
		plain(func(p station.Project) station.Project {
			return editor.LayTrack(p, editor.Course(point(), point(), flag)...)
		}),
		plain(func(p station.Project) station.Project { return editor.Flip(p, selection) }),
		plain(func(p station.Project) station.Project { return editor.TurnToe(p, one) }),
		editor.PlaceJoint(near), editor.PlaceDerailer(near), editor.PlaceEnd(near, flag), editor.Propose,
		editor.PlaceSignal(station.Role(station.Role("").Choices()[random.IntN(6)]), near),
		editor.PlaceCrossover(near, flag), editor.PlaceScissors(near, flag), editor.PlaceLoop(near, flag),
		editor.PlaceTrap(near, flag), editor.PlaceDoubleSlip(near, flag),
		editor.Move(selection, pt(2, 0)), editor.Move(one, pt(-4, 4)), editor.Stretch(near.X, float64(random.IntN(9)-4)), editor.Mirror(selection, flag),
		editor.Delete(selection), editor.Delete(one), editor.Paste(editor.Copy(p, selection), point()),
		editor.SetField(one, keys[random.IntN(len(keys))], texts[random.IntN(len(texts))]),
		editor.SetField(one, keys[random.IntN(3)], texts[random.IntN(3)]),
	}
	return edits[random.IntN(len(edits))]
}

func TestRandomEditsUndoRedoAndSave(t *testing.T) {
	example := projecttest.Example(t)
	property.Check(t, 60, func(t *rapid.T) {
		random := property.Roll(t)
		first := property.OneOf(random, example, property.OneOf(random, editor.Templates()...).Project("x"), projecttest.AnyStation(t))
		if random.IntN(6) == 5 {
			first.Nodes = nil
		}
		history := editor.NewHistory(first)
		saved := []string{string(projects.Write(first))}
		for range 30 {
			p, err := randomEdit(random, history.Project())(history.Project())
			if err != nil {
				continue
			}
			history.Push(p)
			text := string(projects.Write(p))
			read, err := projects.Read([]byte(text))
			if again := string(projects.Write(read.Project)); err != nil || again != text || strings.Contains(text, `\u0000`) {
				t.Fatalf("the file does not open as saved:\n%s\n%s", cmp.Diff(text, again), text)
			}
			derive.OnDemand(t.Context(), p)
			saved = append(saved, text)
		}
		check := func(i int) {
			if diff := cmp.Diff(saved[i], string(projects.Write(history.Project()))); diff != "" {
				t.Fatalf("state %d was changed by a later edit:\n%s", i, diff)
			}
		}
		for i := len(saved) - 2; i >= 0 && history.Undo(); i-- {
			check(i)
		}
		check(0)
		for history.Redo() {
		}
		check(len(saved) - 1)
	})
}

func TestRenamingFollowsTheTypesOfIDs(t *testing.T) {
	p := projecttest.Named(t, "doppio-binario")
	p.Overrides = []station.Override{
		{Table: "immobilizzazione", Row: "A03", Column: "C.d.B. aggiuntivo per giunto entro T.L.", Add: []string{"A10 (A01 N)"}, Reason: "test"},
		{Table: "normalita", Row: "A: J", Column: "Chiavi o zone", Remove: []string{"ChA03 o ZA1"}, Reason: "test"},
	}
	before := string(projects.Write(p))
	renamed := apply(t, p, editor.RenameGroup("A01", "G1"))
	for kind, id := range map[station.Kind]string{station.KindZone: "Zona", station.KindStation: "Val", station.KindKey: "Chiave"} {
		renamed = apply(t, renamed, editor.SetField([]station.Ref{{Kind: kind}}, "id", id))
	}
	if result := derive.OnDemand(t.Context(), renamed); len(result.Findings) > len(derive.OnDemand(t.Context(), p).Findings) {
		t.Errorf("renaming left something behind: %v", projecttest.Findings(result))
	}
	if got := renamed.Overrides[1]; got.Row != "Val: J" || got.Remove[0] != "Chiave o Zona" || renamed.Overrides[0].Add[0] != "A10 (G1 N)" {
		t.Errorf("got %+v", renamed.Overrides)
	}
	if string(projects.Write(p)) != before {
		t.Error("renaming wrote through to the old project")
	}
}

func TestAPastedStarterFollowsItsOwnCommonStarter(t *testing.T) {
	p := apply(t, editor.Templates()[1].Project("x"), editor.PlaceSignal(station.Common, pt(62, 5)))
	common := p.Signals[len(p.Signals)-1].ID
	p = apply(t, p, editor.SetField(editor.Find(p, "S04d"), "common", string(common)))
	g, _ := station.NewGraph(p)
	drawn := plan.Draw(g, plan.Schematic)
	for name, c := range map[string]struct {
		box  plan.Rect
		want int
	}{
		"copied with it":    {plan.Enclose(pt(-1, -1), pt(99, 9)), 1},
		"copied without it": {plan.Enclose(pt(19, -1), pt(61, 9)), 0},
	} {
		pasted := apply(t, p, editor.Paste(editor.Copy(p, editor.Within(drawn, c.box)), pt(0, 24))).Signals[len(p.Signals):]
		subsidiary := slices.DeleteFunc(slices.Clone(pasted), func(s station.Signal) bool { return s.Common == "" })
		if len(pasted) == 0 || len(subsidiary) != c.want {
			t.Errorf("%s: %d of %d pasted signals have a common starter", name, len(subsidiary), len(pasted))
		}
		for _, s := range subsidiary {
			if !slices.ContainsFunc(pasted, func(other station.Signal) bool { return other.ID == s.Common }) {
				t.Errorf("%s: %s follows %s, which is not in the copy", name, s.ID, s.Common)
			}
		}
	}
}

func TestRenamedPointsDoNotJoinADerailersGroup(t *testing.T) {
	p := apply(t, editor.Templates()[1].Project("x"), editor.PlaceDerailer(pt(40, 0)))
	p.Derailers[0].ID, p.Derailers[0].Group, p.Derailers[0].Auto = "07f", "07", false
	if _, err := editor.RenameGroup("01", "07")(p); err == nil {
		t.Error("the points now move with the derailer")
	}
}
