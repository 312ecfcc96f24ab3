package plan_test

import (
	"slices"
	"testing"

	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

// checkLabels fails for each text that touches another, a track, a signal's light or points.
func checkLabels(t *testing.T, name string, drawn *plan.List) {
	t.Helper()
	for _, label := range drawn.Shapes {
		if label.Form != plan.Text {
			continue
		}
		touching := slices.DeleteFunc(drawn.Within(label.Bounds()), func(s plan.Shape) bool {
			return s.Form != plan.Text && s.Ink != plan.InkTrack && !slices.Contains([]plan.Symbol{plan.SymbolRedLight, plan.SymbolPoints, plan.SymbolJoint}, s.Symbol)
		})
		if len(touching) != 1 {
			t.Errorf("%s: label %s touches %v", name, label.Text, touching)
		}
	}
}

func TestLabelsOfTheExamplesDoNotOverlap(t *testing.T) {
	for _, p := range projecttest.Examples(t) {
		d := projecttest.Design(t, p)
		for _, look := range []plan.Look{plan.Schematic, plan.Panel} {
			checkLabels(t, p.Name, &plan.DrawDesign(d, look).List)
		}
	}
}

func TestLabelsOfALargeThroatDoNotOverlap(t *testing.T) {
	p := projecttest.LoadShared(t, "large/throat-100.toml")
	checkLabels(t, p.Name, &plan.DrawDesign(projecttest.Design(t, p), plan.Schematic).List)
}

func TestLabelsOfRandomStationsDoNotOverlap(t *testing.T) {
	for seed := range uint64(30) {
		p := projecttest.Random(seed)
		if seed%2 == 0 {
			p.Nodes = nil
		}
		for _, look := range []plan.Look{plan.Schematic, plan.Panel} {
			checkLabels(t, p.Name, &draw(p, look).List)
		}
	}
}

func labelOf(t *testing.T, drawn *plan.Plan, id plan.LabelID) plan.PlacedLabel {
	t.Helper()
	i := slices.IndexFunc(drawn.Labels, func(l plan.PlacedLabel) bool { return l.LabelID == id })
	if i < 0 {
		t.Fatalf("there is no label %v", id)
	}
	return drawn.Labels[i]
}

func TestDraggedLabelStaysWhereItIsDroppedUnlessThatIsTaken(t *testing.T) {
	id, p := plan.LabelID{Of: station.SignalLabel, Name: "S01"}, projecttest.Example(t)
	for offset, exact := range map[plan.Point]bool{{X: -3, Y: -6}: true, {X: 2, Y: -1.2}: false} {
		moved, _ := editor.MoveLabel(id, offset)(p)
		drawn := draw(moved, plan.Schematic)
		l := labelOf(t, drawn, id)
		if off := l.Box.Centre().Sub(l.Anchor.Add(offset)).Len(); off > 2 || exact != (off < 1e-9) {
			t.Errorf("dropped at %v, the label is %.2f from there", offset, off)
		}
		checkLabels(t, p.Name, &drawn.List)
	}
}

func TestMovedLabelFollowsARenameAndGoesWithItsObject(t *testing.T) {
	p, _ := editor.MoveLabel(plan.LabelID{Of: station.SignalLabel, Name: "S01"}, plan.Point{Y: 5})(projecttest.Example(t))
	signal := []station.Ref{{Kind: station.KindSignal, Index: slices.IndexFunc(p.Signals, func(s station.Signal) bool { return s.ID == "S01" })}}
	p, err := editor.SetField(signal, "id", "S91")(p)
	if err != nil || len(p.Labels) != 1 || p.Labels[0].Name != "S91" {
		t.Fatalf("after the rename the labels are %v: %v", p.Labels, err)
	}
	for _, edit := range []editor.Edit{editor.Delete(signal), editor.PutLabelsBack(draw(p, plan.Schematic), signal)} {
		if p, err := edit(p); err != nil || len(p.Labels) != 0 {
			t.Errorf("the labels are still %v: %v", p.Labels, err)
		}
	}
}

func TestLayersAreSwitchedOneByOne(t *testing.T) {
	layers := map[plan.Symbol]station.Drawing{plan.SymbolZone: {HideZones: true}, plan.SymbolKey: {HideKeys: true}, plan.SymbolLetterC: {HideTrolleyLamps: true}}
	for hidden, drawing := range layers {
		p := projecttest.Example(t)
		p.Drawing = drawing
		used := plan.SymbolsOf(draw(p, plan.Schematic).Shapes)
		for symbol := range layers {
			if slices.Contains(used, symbol) == (symbol == hidden) {
				t.Errorf("with %+v the plan has the symbols %v", drawing, used)
			}
		}
	}
}

func TestEachLightHasASymbol(t *testing.T) {
	d := projecttest.Design(t, projecttest.Example(t))
	for s, head := range plan.DrawDesign(d, plan.Schematic).Signals {
		if want := max(1, len(d.EquipmentOf(station.SignalIndex(s)).Lights)); len(head.Lamps) != want {
			t.Errorf("signal %s is drawn with %d of %d lights", d.Project.Signals[s].ID, len(head.Lamps), want)
		}
	}
}

func BenchmarkDrawThroat(b *testing.B) {
	d := projecttest.Design(b, projecttest.LoadShared(b, "large/throat-300.toml"))
	outfits := plan.OutfitsOf(d)
	b.Run("plan", func(b *testing.B) {
		for b.Loop() {
			plan.DrawWith(d.Graph, plan.Schematic, outfits)
		}
	})
	b.Run("outfits", func(b *testing.B) {
		for b.Loop() {
			plan.OutfitsOf(d)
		}
	})
}
