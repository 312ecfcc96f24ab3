package sheets

import (
	"math/rand/v2"
	"slices"
	"testing"

	"itinera/projects/plan"
)

func TestTilesCoverThePlanAndHoldEachLabelWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		drawn, extent := &plan.List{}, plan.Point{X: 900 * random.Float64(), Y: 300 * random.Float64()}
		for range 40 {
			at := plan.Point{X: extent.X * random.Float64(), Y: -extent.Y * random.Float64()}
			drawn.Add(plan.Label(plan.InkLabel, at, 0.7+random.Float64(), "Santa Maria"[:1+random.IntN(11)]))
		}
		scale, size := legibleScale(drawn.Shapes), plan.Point{X: 60 + 100*random.Float64(), Y: 30 + 60*random.Float64()}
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
	}
}
