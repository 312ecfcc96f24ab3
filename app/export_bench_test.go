//go:build linux

package app_test

import (
	"testing"

	"itinera/internal/target"
)

// BenchmarkExport measures the document set of a main station, derivation included and the proof left out.
func BenchmarkExport(b *testing.B) {
	yardstick, program, throat := measureYardstick(b), built(b, "itinera"), throatFile(b, "300")
	for _, run := range []struct {
		name  string
		flags []string
	}{{"tiles", nil}, {"long-by-throat", []string{"--plan", "long", "--split", "throat"}}} {
		b.Run("throat-300/"+run.name, func(b *testing.B) {
			for b.Loop() {
				took, megabytes := spent(b, append([]string{program, "export", throat, "--skip-proof", "-o", b.TempDir()}, run.flags...)...)
				report(b, 5, took, yardstick, "yardsticks")
				target.AtMost(b, 1000, megabytes, "MB")
			}
		})
	}
}
