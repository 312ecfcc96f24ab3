//go:build linux

package window

import (
	"testing"

	"itinera/projects/projecttest"
)

// BenchmarkNextRouteOfAReview reports the CPU time from the key N until the next route can be read, in a station of 300 points.
func BenchmarkNextRouteOfAReview(b *testing.B) {
	u := newUser(b, b.TempDir())
	u.session.Start(projecttest.LoadShared(b, "large/throat-300.toml"))
	u.settle()
	// The proof would start on the same clock.
	u.proof.Forget()
	u.tabs.SelectIndex(reviewTabIndex)
	u.await(func() bool { return u.readsLabel("Points") })
	start := projecttest.CPUTime()
	for b.Loop() {
		u.typeText("n")
		(<-u.posted)()
	}
	if !u.readsLabel("Points") {
		b.Fatal("the route is not shown")
	}
	b.ReportMetric(float64((projecttest.CPUTime()-start).Milliseconds())/float64(b.N), "CPU-ms")
}
