//go:build linux

package app_test

import (
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

// yardstickCommit is the release whose `check` of throat-100 is the unit of the proof's time.
const yardstickCommit = "2e26b4cfb6253d41b8ffd93193374ac5767fab0d"

// spent runs a command, and returns its CPU time and its most memory.
func spent(b *testing.B, command ...string) (time.Duration, float64) {
	cmd := exec.Command(command[0], command[1:]...)
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %v\n%s", command, err, out)
	}
	used, _ := cmd.ProcessState.SysUsage().(*syscall.Rusage) // It always is, on Linux.
	return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime(), float64(used.Maxrss) / 1000
}

func BenchmarkProof(b *testing.B) {
	b.Setenv("CGO_ENABLED", "0")
	released := b.TempDir()
	projecttest.Tool(b, "sh", "-c", `git -C "$1" archive "$2" | tar -x -C "$3" && go build -C "$3" -o released .`, "sh", projecttest.Root(), yardstickCommit, released)
	throat := func(size string) string { return projecttest.Shared(b, "large/throat-"+size+".toml")[0] }
	program := built(b, "itinera")
	for _, size := range []string{"30", "44", "60", "100", "300"} {
		b.Run("throat-"+size, func(b *testing.B) {
			yardstick, _ := spent(b, filepath.Join(released, "released"), "check", throat("100"))
			for b.Loop() {
				took, megabytes := spent(b, program, "verify", throat(size))
				report(b, took, yardstick, "yardsticks")
				b.ReportMetric(megabytes, "MB")
			}
		})
	}
}

func cpuTime() time.Duration {
	var used syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &used) // It fails only for a bad argument.
	return time.Duration(used.Utime.Nano() + used.Stime.Nano())
}

// BenchmarkProofAfterAnEdit holds a proof after one cell's edit against the whole proof before it.
func BenchmarkProofAfterAnEdit(b *testing.B) {
	p := projecttest.LoadShared(b, "large/throat-44.toml")
	d := projecttest.Design(b, p)
	// An arrival is also to need a section that lies beyond its berth.
	first := d.Routes[slices.IndexFunc(d.Routes, func(r derive.Route) bool { return len(r.Exit.Sections) > 0 })]
	p.Overrides = []station.Override{{Table: "itinerari", Row: first.Name, Column: "C.d.B.", Add: []string{string(d.Sections[first.Exit.Sections[0]].ID)}, Reason: "test"}}
	edited := projecttest.Design(b, p)
	prove := func(d *derive.Design, cache *verify.Cache) time.Duration {
		start := cpuTime()
		if result, err := verify.Prove(b.Context(), logic.Compile(d), verify.Options{Cache: cache}); result.Verdict() != verify.Proved || result.Solved == 0 {
			b.Fatal("not proved, or the edit changed nothing", err)
		}
		return cpuTime() - start
	}
	for b.Loop() {
		cache := &verify.Cache{}
		whole := prove(d, cache)
		report(b, prove(edited, cache), whole, "×whole")
	}
}
