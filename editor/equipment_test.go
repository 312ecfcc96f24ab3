package editor_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"itinera/editor"
	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

func edited(t *testing.T, p station.Project, edits ...editor.Edit) station.Project {
	t.Helper()
	for i, edit := range edits {
		var err error
		if p, err = edit(p); err != nil {
			t.Fatalf("edit %d: %v", i, err)
		}
	}
	projecttest.Design(t, p)
	return p
}

func TestAdjacentTracksAreProposedAndCorrectionsKept(t *testing.T) {
	p := projecttest.Named(t, "doppio-binario")
	want := p.Adjacent
	p.Adjacent = nil
	if p = edited(t, p, editor.ProposeAdjacent); !cmp.Equal(p.Adjacent, want) {
		t.Fatal(cmp.Diff(want, p.Adjacent))
	}
	i := slices.IndexFunc(p.Adjacent, func(a station.Adjacency) bool { return a.Section == "AII" && a.Beside == "AIII" })
	p = edited(t, p, editor.SetField([]station.Ref{{Kind: station.KindAdjacency, Index: i}}, "apart", "true"), editor.ProposeAdjacent)
	if want[i].Apart || !p.Adjacent[i].Apart || len(p.Adjacent) != len(want) {
		t.Errorf("the correction was lost: %+v", p.Adjacent[i])
	}
}

func TestEquipmentIsDrawnAndFollowsTheTrack(t *testing.T) {
	p := projecttest.Named(t, "diramazione")
	find := func(name string) []station.Ref { return editor.Find(p, name) }
	p = edited(t, p, editor.AddZone(slices.Concat(find("I"), find("24"))), editor.AddKey(find("04a")), editor.ToggleCoded(find("I")),
		editor.PlaceStation(plan.Point{X: 60, Y: 8}), editor.PlaceLevelCrossing(plan.Point{X: 123, Y: 8}), editor.PlaceLevelCrossing(plan.Point{X: 123, Y: 0}))
	if len(p.LevelCrossings) != 1 || len(p.LevelCrossings[0].Also) != 1 || !cmp.Equal(p.Keys, []station.Key{{ID: "Ch04", Points: "04", Zones: []station.ZoneID{"Z01"}}}) {
		t.Fatalf("%+v %+v", p.LevelCrossings, p.Keys)
	}
	p = edited(t, p, editor.SetField(find("Z01"), "id", "Est"), editor.SetField(find("I")[:1], "section", "Uno"), editor.PlaceJoint(plan.Point{X: 60, Y: 16}))
	if p.Keys[0].Zones[0] != "Est" || len(p.Zones[0].Sections) != 3 || len(p.Codes.Sections) != 2 || p.Codes.Sections[0] != "Uno" {
		t.Errorf("%+v %+v %+v", p.Keys, p.Zones, p.Codes)
	}
	if p = edited(t, p, editor.Delete(find("Est"))); len(p.Keys[0].Zones) != 0 {
		t.Errorf("the key still names its zone: %+v", p.Keys)
	}
	if p = edited(t, p, editor.Delete(find("E1")), editor.Delete(editor.Within(plan.Draw(projecttest.Design(t, p).Graph, plan.Schematic), plan.Enclose(plan.Point{X: 83, Y: 7}, plan.Point{X: 93, Y: 17})))); len(p.Keys) != 0 || len(p.LineTracks) != 4 {
		t.Errorf("%+v %+v", p.Keys, p.LineTracks)
	}
}
