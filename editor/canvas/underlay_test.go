package canvas

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"itinera/projects/plan"
	"itinera/projects/render"
)

func TestTrackSnapsToTheUnderlay(t *testing.T) {
	lines := &plan.List{}
	lines.Add(plan.Line(plan.InkFaint, 0, plan.Point{Y: 3}, plan.Point{X: 40, Y: 3}), plan.Line(plan.InkFaint, 0, plan.Point{X: 10.52, Y: 3}, plan.Point{X: 14.5, Y: 7}))
	for pointer, want := range map[plan.Point]plan.Point{{X: 11.1, Y: 3}: {X: 10.5, Y: 3}, {X: 25.2, Y: 3.7}: {X: 25, Y: 3}} {
		if got, found := onUnderlay(lines, pointer); !found || got != want {
			t.Errorf("%v snaps to %v, want %v", pointer, got, want)
		}
	}
	if got, found := onUnderlay(lines, plan.Point{X: 25, Y: 5}); found {
		t.Errorf("open paper snaps to %v", got)
	}
}

func TestAnEmptySheetIsFittedToItsUnderlay(t *testing.T) {
	test.NewTempApp(t)
	lines, v := &plan.List{}, NewView()
	lines.Add(plan.Line(plan.InkFaint, 0, plan.Point{X: -100}, plan.Point{X: 300, Y: -40}))
	v.Resize(fyne.NewSize(1000, 600))
	v.SetScene(render.Scene{Palette: render.Light(), Still: &plan.List{}, Backdrop: render.Backdrop{Lines: lines}})
	if v.Fit(); !v.Shows(lines.Bounds) {
		t.Errorf("%v is in sight, and not %v", v.inSight(), lines.Bounds)
	}
}
