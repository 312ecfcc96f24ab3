package engine_test

import (
	"math/rand/v2"
	"testing"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/projects/projecttest"
)

// BenchmarkCommands sets and cancels routes in random order. Every command is
// accepted: after a cancel, time passes until the route is at rest.
func BenchmarkCommands(b *testing.B) {
	for _, routes := range []string{"128", "320", "1280"} {
		b.Run(routes, func(b *testing.B) {
			d := projecttest.Design(b, projecttest.LoadShared(b, "large/ladder-"+routes+".toml"))
			e, random := engine.New(logic.Compile(d)), rand.New(rand.NewPCG(1, 1))
			for b.Loop() {
				r := derive.RouteIndex(random.IntN(len(d.Routes)))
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
