package projecttest

import (
	"fmt"
	"runtime"
	"slices"
	"testing"
	"time"

	"itinera/interlocking/station"
	"itinera/internal/target"
)

// Median returns the middle time and allocation of several runs of a piece of work.
func Median(runs int, work func()) (took time.Duration, allocated uint64) {
	var times []time.Duration
	var sizes []uint64
	for range runs {
		var before, after runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&before)
		start := time.Now()
		work()
		times = append(times, time.Since(start))
		runtime.ReadMemStats(&after)
		sizes = append(sizes, after.TotalAlloc-before.TotalAlloc)
	}
	slices.Sort(times)
	slices.Sort(sizes)
	return times[runs/2], sizes[runs/2]
}

// Scaling runs work on ladders of 128 routes and then, for some steps, ten times as many.
// It reports by how much each step multiplies time and memory.
func Scaling(b *testing.B, steps int, prepare func(station.Project) (work func())) {
	ScalingWithin(b, 12, steps, prepare)
}

// ScalingWithin is Scaling with another target than 12 times.
func ScalingWithin(b *testing.B, most float64, steps int, prepare func(station.Project) (work func())) {
	var lastTook time.Duration
	var lastAllocated uint64
	for i, stations := range []int{1, 10, 100}[:steps+1] {
		runs := []int{21, 7, 3}[i]
		if lastTook > time.Second {
			// A run of many seconds varies little.
			runs = 1
		}
		took, allocated := Median(runs, prepare(Ladder(stations, 32)))
		b.ReportMetric(took.Seconds()*1000, fmt.Sprint("ms/", 128*stations))
		if i > 0 {
			target.AtMost(b, most, float64(took)/float64(lastTook), fmt.Sprint("×time/", 128*stations))
			target.AtMost(b, most, float64(allocated)/float64(lastAllocated), fmt.Sprint("×memory/", 128*stations))
		}
		lastTook, lastAllocated = took, allocated
	}
	b.ReportMetric(0, "ns/op")
}
