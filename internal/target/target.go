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

type measure struct {
	by   *testing.B
	unit string
}

// latest holds one line for each measure, however often its benchmark loops.
var latest = map[measure]string{}

func report(b *testing.B, met bool, bound string, limit, figure float64, unit string) {
	b.ReportMetric(figure, unit)
	verdict := "MISSED"
	if met {
		verdict = "met"
	}
	of := measure{b, unit}
	if _, known := latest[of]; !known {
		// The benchmark's own log is cut short, and would hide a line among others.
		b.Cleanup(func() {
			fmt.Printf("\ntarget: %s\n", latest[of])
			delete(latest, of)
		})
	}
	latest[of] = fmt.Sprintf("%-6s  %-46s %s %s (%s %s)", verdict, strings.TrimPrefix(b.Name(), "Benchmark"), rounded(figure), unit, bound, rounded(limit))
}

func rounded(figure float64) string {
	if figure >= 100 {
		return strconv.FormatFloat(math.Round(figure), 'f', -1, 64)
	}
	return strconv.FormatFloat(figure, 'g', 3, 64)
}
