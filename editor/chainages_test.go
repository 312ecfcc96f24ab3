package editor_test

import (
	"strings"
	"testing"

	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects"
	"itinera/projects/projecttest"
)

func TestPastedChainagesMeasureADraft(t *testing.T) {
	p := editor.Templates()[1].Project("x")
	spots := editor.Spots(p)
	pasted, err := editor.PastedChainages(spots, 0, "10+000\n10+200\n11+400\n11+700\n11+750,5\n11+820\n11+820\n12+500\n12+500\n12+570\n12+620\n12+900\n14+100\n14+300\n")
	if err != nil || len(pasted) != len(spots) {
		t.Fatalf("%d of %d: %v", len(pasted), len(spots), err)
	}
	p = apply(t, p, editor.SetChainages(pasted...))
	if found := projecttest.Findings(derive.OnDemand(t.Context(), p)); found != nil {
		t.Error(found)
	}
	if saved := string(projects.Write(p)); !strings.Contains(saved, `chainage = "11+750.5"`) {
		t.Error(saved)
	}
}

func TestBadCellsAreNamed(t *testing.T) {
	_, err := editor.PastedChainages(editor.Spots(projecttest.Example(t)), 0, "Ente\tProgressiva\nS01\t2+4\nS99\t1+000\n3\t2+900\nS06s\t1.200\n15\t~3+000\nS06s\t3+001\nS02\t\n")
	want := `Nothing was pasted.
row 2: "2+4" is no chainage: write it as 12+345
row 3: nothing in the list is named "S99"
row 5: "1.200" is no chainage: write it as 12+345
row 7: S06s is given 3+001, but an earlier row puts the same spot at ~3+000`
	if err == nil || err.Error() != want {
		t.Error(err)
	}
}

func TestProposeKeepsToTheSitingChecks(t *testing.T) {
	for _, speed := range []float64{80, 120, 180} {
		for _, measured := range []bool{false, true} {
			p := editor.LayTrack(editor.LayTrack(station.NewProject("x"), pt(0, 4), pt(80, 4)), pt(20, 4), pt(24, 0), pt(56, 0), pt(60, 4))
			p.Rules.LineSpeed = &speed
			if measured {
				spots, err := editor.PastedChainages(editor.Spots(p), 0, "0+000\n2+000\n2+800\n4+800")
				if err != nil {
					t.Fatal(err)
				}
				p = apply(t, p, editor.SetChainages(spots...))
			}
			for _, f := range derive.OnDemand(t.Context(), apply(t, p, editor.Propose)).Findings {
				if measured || f.Fault != station.AssumedLength {
					t.Errorf("at %v km/h, measured %v: %v", speed, measured, f.Problem)
				}
			}
		}
	}
}
