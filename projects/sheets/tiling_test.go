package sheets

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"itinera/internal/property"
	"itinera/projects/plan"
)

func TestTilesCoverThePlanAndHoldEachLabelWhole(t *testing.T) {
	property.Check(t, 200, func(t *rapid.T) {
		random := property.Roll(t)
		share := func() float64 { return float64(random.IntN(1000)) / 1000 }
		drawn, extent := &plan.List{}, plan.Point{X: 900 * share(), Y: 300 * share()}
		for range 40 {
			at := plan.Point{X: extent.X * share(), Y: -extent.Y * share()}
			drawn.Add(plan.Label(plan.InkLabel, at, 0.7+share(), "Santa Maria"[:1+random.IntN(11)]))
		}
		scale, size := legibleScale(drawn.Shapes), plan.Point{X: 60 + 100*share(), Y: 30 + 60*share()}
		cut := newTiling(drawn, drawn.Bounds.Grow(1), size, overlapFor(drawn.Shapes, scale, size))
		if shared := cut.size.Sub(cut.step).Times(scale); min(shared.X, shared.Y) < leastOverlap-1e-9 {
			t.Fatalf("the tiles share %v mm", shared)
		}
		for _, label := range drawn.Shapes {
			r, on := label.Bounds().Grow(-1e-9), cut.holding(label.Points[0])
			if on == nil || !on.area.Contains(r.Min) || !on.area.Contains(r.Max) {
				t.Fatalf("the label at %v is not whole on its tile %v", r, on)
			}
		}
		if slices.ContainsFunc(cut.tiles, func(on *tile) bool { return len(drawn.Within(on.area)) == 0 }) {
			t.Fatal("an empty tile is printed")
		}
	})
}
