//go:build linux

package app_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
	"itinera/interlocking/table"
	"itinera/interlocking/verify"
	"itinera/internal/target"
	"itinera/projects/projecttest"
)

// yardstickCommit is the release whose `check` of throat-100 is the unit of the proof's time.
const yardstickCommit = "2e26b4cfb6253d41b8ffd93193374ac5767fab0d"

// spent runs a command, and returns its CPU time and its most memory.
func spent(b *testing.B, command ...string) (time.Duration, float64) {
	// A child's peak counts that of the process which started it, so a small one must stand between.
	peakFile := filepath.Join(b.TempDir(), "peak")
	cmd := exec.Command("time", append([]string{"-f", "%M", "-o", peakFile}, command...)...)
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %v\n%s", command, err, out)
	}
	peak, _ := os.ReadFile(peakFile) // The next line fails without it.
	kilobytes, err := strconv.ParseFloat(strings.TrimSpace(string(peak)), 64)
	if err != nil {
		b.Fatal(err)
	}
	return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), kilobytes / 1000
}

func BenchmarkProof(b *testing.B) {
	yardstick, program := measureYardstick(b), built(b, "itinera")
	for _, throat := range []struct {
		size string
		most float64
	}{{"30", 1}, {"44", 3}, {"60", 10}, {"100", 60}, {"300", 30}} {
		b.Run("throat-"+throat.size, func(b *testing.B) {
			for b.Loop() {
				took, megabytes := spent(b, program, "verify", throatFile(b, throat.size))
				report(b, throat.most, took, yardstick, "yardsticks")
				target.AtMost(b, 1000, megabytes, "MB")
			}
		})
	}
}

// BenchmarkProofAfterAnEdit holds a proof after one cell's edit against the whole proof before it.
func BenchmarkProofAfterAnEdit(b *testing.B) {
	p := projecttest.LoadShared(b, "large/throat-44.toml")
	unedited, d := p, projecttest.Design(b, p)
	arrival := slices.IndexFunc(d.Routes, func(r derive.Route) bool { return len(r.Exit.Sections) > 0 })
	held := d.PointsToHold(derive.RouteIndex(arrival))
	far := station.GroupIndex(len(d.Groups) - 1)
	for slices.ContainsFunc(held, func(h derive.HeldPoints) bool { return h.Group == far }) {
		far--
	}
	// Each edit asks more of an arrival than it needs, so that the station is still proved.
	for _, edit := range []struct{ name, column, entry string }{
		{"section", "C.d.B.", string(d.Sections[d.Routes[arrival].Exit.Sections[0]].ID)},
		{"points", d.Table(table.Itinerari).Columns[held[0].Cell.Column].Key, string(d.Setting(station.Lie{Group: far}))},
	} {
		p.Overrides = []station.Override{{Table: "itinerari", Row: d.Routes[arrival].Name, Column: edit.column, Add: []string{edit.entry}, Reason: "test"}}
		b.Run(edit.name, func(b *testing.B) {
			var whole, again time.Duration
			for range 5 {
				cache := &verify.Cache{}
				whole += timeProof(b, projecttest.Design(b, unedited), cache)
				again += timeProof(b, projecttest.Design(b, p), cache)
			}
			report(b, 0.1, again, whole, "×whole")
		})
	}
}

func timeProof(b *testing.B, d *derive.Design, cache *verify.Cache) time.Duration {
	// Neither proof is to pay for the other's garbage.
	runtime.GC()
	start := projecttest.CPUTime()
	if result, err := verify.Prove(b.Context(), logic.Compile(d), verify.Options{Cache: cache}); result.Verdict() != verify.Proved || result.Solved == 0 {
		b.Fatal("not proved, or the edit changed nothing", err)
	}
	return projecttest.CPUTime() - start
}
