//go:build linux

package app_test

import (
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

// medianOf returns the middle one of several measurements.
func medianOf(runs int, measure func() time.Duration) time.Duration {
	times := make([]time.Duration, runs)
	for i := range times {
		times[i] = measure()
	}
	slices.Sort(times)
	return times[runs/2]
}

// cpuOf returns the CPU time that a piece of work usually takes in this process.
func cpuOf(work func()) time.Duration {
	return medianOf(5, func() time.Duration {
		runtime.GC()
		start := projecttest.CPUTime()
		work()
		return projecttest.CPUTime() - start
	})
}

func throatFile(b *testing.B, size string) string {
	return projecttest.Shared(b, "large/throat-"+size+".toml")[0]
}

// cpuOfCheck returns the CPU time that a program usually takes to check a throat.
func cpuOfCheck(b *testing.B, program, size string) time.Duration {
	return medianOf(5, func() time.Duration {
		took, _ := spent(b, program, "check", throatFile(b, size))
		return took
	})
}

// measuredYardstick serves all the benchmarks of a run.
var measuredYardstick time.Duration

// measureYardstick builds the release of yardstickCommit, and times it.
func measureYardstick(b *testing.B) time.Duration {
	b.Setenv("CGO_ENABLED", "0")
	if measuredYardstick > 0 {
		return measuredYardstick
	}
	folder := b.TempDir()
	projecttest.Tool(b, "sh", "-c", `git -C "$1" archive "$2" | tar -x -C "$3" && go build -C "$3" -o released .`, "sh", projecttest.Root(), yardstickCommit, folder)
	measuredYardstick = cpuOfCheck(b, filepath.Join(folder, "released"), "100")
	return measuredYardstick
}

// BenchmarkCheck runs the whole command on throat-100, with all its variants, and on throat-300.
func BenchmarkCheck(b *testing.B) {
	yardstick, program := measureYardstick(b), built(b, "itinera")
	for _, size := range []string{"100", "300"} {
		b.Run("throat-"+size, func(b *testing.B) {
			for b.Loop() {
				report(b, 0.25, cpuOfCheck(b, program, size), yardstick, "yardsticks")
			}
		})
	}
}

func preferredThroat(b *testing.B, size string) station.Project {
	p := projecttest.Load(b, throatFile(b, size))
	p.Rules.Variants = station.PreferredVariant
	return p
}

// BenchmarkTableAfterAnEdit derives throat-300 and prints one table, as the window must after each edit.
func BenchmarkTableAfterAnEdit(b *testing.B) {
	yardstick, p := measureYardstick(b), preferredThroat(b, "300")
	for _, name := range derive.TableNames() {
		b.Run(string(name), func(b *testing.B) {
			for b.Loop() {
				report(b, 0.25, cpuOf(func() { projecttest.Design(b, p).Table(name) }), yardstick, "yardsticks")
			}
		})
	}
}

// BenchmarkGrowth holds the growth of each result's time, from throat-30 to throat-300, against that of its size.
func BenchmarkGrowth(b *testing.B) {
	for _, result := range []struct {
		name string
		size func(*derive.Design) int
	}{{"routes", sizeOfRoutes}, {"conflicts", sizeOfConflicts}, {"tables", sizeOfTables}} {
		b.Run(result.name, func(b *testing.B) {
			measure := func(p station.Project) (took time.Duration, size int) {
				took = cpuOf(func() { size = result.size(projecttest.Design(b, p)) })
				return took, size
			}
			for b.Loop() {
				smallTook, smallSize := measure(preferredThroat(b, "30"))
				took, size := measure(preferredThroat(b, "300"))
				report(b, float64(size)/float64(smallSize), took, smallTook, "×time")
			}
		})
	}
}

func sizeOfRoutes(d *derive.Design) (entries int) {
	for _, r := range d.AllRoutes() {
		entries += len(r.Sections) + len(r.Points) + len(r.Exit.Sections) + len(r.Exit.Points) + len(r.Flank)
	}
	return entries
}

func sizeOfConflicts(d *derive.Design) (entries int) {
	for _, conflicts := range d.EachConflicts() {
		entries += len(conflicts)
	}
	return entries
}

func sizeOfTables(d *derive.Design) (entries int) {
	for _, t := range d.AllTables() {
		for _, row := range t.Rows {
			for _, cell := range row.Cells {
				entries += len(cell.Entries)
			}
		}
	}
	return entries
}
