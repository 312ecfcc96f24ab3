package engine_test

import (
	"math/rand/v2"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/projects/projecttest"
)

// BenchmarkCommands sets and cancels routes in random order, all over a line or
// in its first station alone, where the commands are those of the smallest ladder.
// Every command is accepted: after a cancel, time passes until the route is at rest.
func BenchmarkCommands(b *testing.B) {
	for _, c := range []struct {
		name, ladder string
		routes       int
	}{{"128", "128", 128}, {"320", "320", 320}, {"1280", "1280", 1280}, {"1280-first-station", "1280", 128}} {
		b.Run(c.name, func(b *testing.B) {
			d := projecttest.Design(b, projecttest.LoadShared(b, "large/ladder-"+c.ladder+".toml"))
			e, random := engine.New(logic.Compile(d)), rand.New(rand.NewPCG(1, 1))
			for b.Loop() {
				r := derive.RouteIndex(random.IntN(c.routes))
				if e.Set(r) != nil || e.Cancel(r) != nil {
					b.Fatal("a command was refused")
				}
				if e.Route(r) != engine.AtRest {
					e.Wait(engine.Duration(d.Parameters.CancelArrival))
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(2*float64(b.N)/b.Elapsed().Seconds(), "commands/s")
		})
	}
}
