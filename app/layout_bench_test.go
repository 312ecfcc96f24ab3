package app_test

import (
	"testing"

	"itinera/interlocking/station"
	"itinera/projects/plan"
	"itinera/projects/projecttest"
)

// BenchmarkLayout lays out two yards of 450 points, one of ladders and one of stations in a row, and throat-300.
func BenchmarkLayout(b *testing.B) {
	yardstick := measureYardstick(b)
	for _, p := range []station.Project{projecttest.Ladder(1, 226), projecttest.Ladder(15, 16), preferredThroat(b, "300")} {
		p.Nodes = nil
		g, _ := station.NewGraph(p)
		b.Run(p.Name, func(b *testing.B) {
			for b.Loop() {
				report(b, 1, cpuOf(func() { plan.LayOut(g) }), yardstick, "yardsticks")
			}
		})
	}
}
