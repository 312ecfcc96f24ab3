package engine_test

import (
	"math/rand/v2"
	"testing"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/internal/target"
	"itinera/projects/projecttest"
)

// commander returns a function that sets and cancels routes in random order, all over a
// ladder. Every command is accepted: after a cancel, time passes until the route is at rest.
func commander(b *testing.B, ladder string) func(commands int) time.Duration {
	d := projecttest.Design(b, projecttest.LadderOf(ladder))
	e, random := engine.New(logic.Compile(d)), rand.New(rand.NewPCG(1, 1))
	return func(commands int) time.Duration {
		start := time.Now()
		for range commands / 2 {
			r := derive.RouteIndex(random.IntN(len(d.Routes)))
			if e.Set(r) != nil || e.Cancel(r) != nil {
				b.Fatal("a command was refused")
			}
			if e.Route(r) != engine.AtRest {
				e.Wait(engine.Duration(d.Parameters.CancelArrival))
			}
		}
		return time.Since(start)
	}
}

// BenchmarkCommands takes the ladders in turn, so that a machine whose speed drifts treats all alike.
func BenchmarkCommands(b *testing.B) {
	const batch = 20_000
	ladders := []string{"128", "320", "1280"}
	var commanders []func(int) time.Duration
	for _, ladder := range ladders {
		commanders = append(commanders, commander(b, ladder))
	}
	spent := make([]time.Duration, len(ladders))
	for b.Loop() {
		for i, give := range commanders {
			spent[i] += give(batch)
		}
	}
	b.ReportMetric(0, "ns/op")
	for i, ladder := range ladders {
		b.ReportMetric(float64(batch*b.N)/spent[i].Seconds(), "commands/s-"+ladder)
	}
	target.AtLeast(b, 100_000, float64(batch*b.N)/spent[1].Seconds(), "commands/s-320")
	target.AtMost(b, 1.5, float64(spent[2])/float64(spent[0]), "×128")
}
