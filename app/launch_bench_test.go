//go:build cgo && linux

package app_test

import (
	"slices"
	"testing"
	"time"
)

// BenchmarkLaunch times each program from its start until the screen shows it. The two take turns.
func BenchmarkLaunch(b *testing.B) {
	programs := []string{built(b, "itinera/app/internal/baseline/emptywindow"), built(b, "itinera")}
	s, times := newScreen(b), [2][]time.Duration{}
	for range 9 {
		for i, program := range programs {
			start := time.Now()
			stop := s.launch(program)
			s.await("a window", func() bool { return s.colours() > []int{1, drawnColours}[i] })
			times[i] = append(times[i], time.Since(start))
			stop()
			s.await("an empty screen", func() bool { return s.colours() == 1 })
		}
	}
	slices.Sort(times[0])
	slices.Sort(times[1])
	report(b, 1.5, times[1][4], times[0][4], "×empty")
}
