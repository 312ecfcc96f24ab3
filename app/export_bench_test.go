//go:build linux

package app_test

import (
	"path/filepath"
	"testing"

	"itinera/projects/projecttest"
)

// BenchmarkExport measures the document set of a main station, derivation included and the proof left out.
func BenchmarkExport(b *testing.B) {
	b.Setenv("CGO_ENABLED", "0")
	released := b.TempDir()
	projecttest.Tool(b, "sh", "-c", `git -C "$1" archive "$2" | tar -x -C "$3" && go build -C "$3" -o released .`, "sh", projecttest.Root(), yardstickCommit, released)
	program, throat := built(b, "itinera"), projecttest.Shared(b, "large/throat-300.toml")[0]
	for _, run := range []struct {
		name  string
		flags []string
	}{{"tiles", nil}, {"long-by-throat", []string{"--plan", "long", "--split", "throat"}}} {
		b.Run("throat-300/"+run.name, func(b *testing.B) {
			yardstick, _ := spent(b, filepath.Join(released, "released"), "check", projecttest.Shared(b, "large/throat-100.toml")[0])
			for b.Loop() {
				took, megabytes := spent(b, append([]string{program, "export", throat, "--skip-proof", "-o", b.TempDir()}, run.flags...)...)
				report(b, took, yardstick, "yardsticks")
				b.ReportMetric(megabytes, "MB")
			}
		})
	}
}
