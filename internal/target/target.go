// Package target holds a benchmark's figures against their targets, in lines that `make bench` gathers at its end.
package target

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"testing"
)

// AtMost reports a figure that should be no more than a limit. A miss is no failure, since machines differ.
func AtMost(b *testing.B, limit, figure float64, unit string) {
	report(b, figure <= limit, "at most", limit, figure, unit)
}

// AtLeast reports a figure that should be no less than a limit.
func AtLeast(b *testing.B, limit, figure float64, unit string) {
	report(b, figure >= limit, "at least", limit, figure, unit)
}

func report(b *testing.B, met bool, bound string, limit, figure float64, unit string) {
	b.ReportMetric(figure, unit)
	verdict := "MISSED"
	if met {
		verdict = "met"
	}
	// The benchmark's own log is cut short, and would hide a line among others.
	fmt.Printf("\ntarget: %-6s  %-46s %s %s (%s %s)\n", verdict, strings.TrimPrefix(b.Name(), "Benchmark"), rounded(figure), unit, bound, rounded(limit))
}

func rounded(figure float64) string {
	if figure >= 100 {
		return strconv.FormatFloat(math.Round(figure), 'f', -1, 64)
	}
	return strconv.FormatFloat(figure, 'g', 3, 64)
}
