package app_test

import (
	"bytes"
	"io"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"itinera/app/internal/session"
	"itinera/editor"
	"itinera/interlocking/derive"
	"itinera/interlocking/engine"
	"itinera/interlocking/logic"
	"itinera/interlocking/station"
	"itinera/internal/target"
	"itinera/projects/projecttest"
	"itinera/projects/sheets"
)

func built(b *testing.B, path string) string {
	program := filepath.Join(b.TempDir(), filepath.Base(path))
	projecttest.Tool(b, "go", "build", "-o", program, path)
	return program
}

// report holds a time against the most times a baseline that it may take.
func report(b *testing.B, most float64, took, baseline time.Duration, unit string) {
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(took.Seconds()*1000, "ms")
	target.AtMost(b, most, float64(took)/float64(baseline), unit)
}

// BenchmarkTablesProcess holds the whole command against a process that only decodes its file. The two take turns.
func BenchmarkTablesProcess(b *testing.B) {
	path := projecttest.Shared(b, "large/ladder-1280.toml")[0]
	commands := [][]string{{built(b, "itinera/app/internal/baseline/decode"), path}, {built(b, "itinera"), "tables", path, "--table", "arrivi-treno"}}
	var times [2][]time.Duration
	for range 31 {
		for i, command := range commands {
			start := time.Now()
			if out, err := exec.Command(command[0], command[1:]...).Output(); err != nil || i == 1 && bytes.Count(out, []byte("\n")) != 641 {
				b.Fatal(command, err)
			}
			times[i] = append(times[i], time.Since(start))
		}
	}
	slices.Sort(times[0])
	slices.Sort(times[1])
	report(b, 3, times[1][15], times[0][15], "×decode")
}

func BenchmarkScaling(b *testing.B) {
	b.Run("derive", func(b *testing.B) {
		projecttest.Scaling(b, 2, func(p station.Project) func() { return func() { projecttest.Design(b, p) } })
	})
	b.Run("simulate", func(b *testing.B) {
		projecttest.Scaling(b, 2, func(p station.Project) func() {
			d := projecttest.Design(b, p)
			return func() { setAndCancelAll(b, d) }
		})
	})
	b.Run("export", func(b *testing.B) {
		projecttest.Scaling(b, 2, func(p station.Project) func() {
			d := projecttest.Design(b, p)
			return func() {
				if _, err := sheets.WritePDF(io.Discard, d); err != nil {
					b.Fatal(err)
				}
			}
		})
	})
}

// setAndCancelAll compiles a design, and works each of its routes once.
func setAndCancelAll(b *testing.B, d *derive.Design) {
	e := engine.New(logic.Compile(d))
	for r := range derive.RouteIndex(len(d.Routes)) {
		if e.Set(r) != nil || e.Cancel(r) != nil {
			b.Fatal("a command was refused")
		}
		if e.Route(r) != engine.AtRest {
			e.Wait(engine.Duration(d.Parameters.CancelArrival))
		}
	}
}

// BenchmarkEdit runs from an edit in the inspector to the new plan and tables, as the window has them made.
func BenchmarkEdit(b *testing.B) {
	for _, p := range []station.Project{projecttest.Example(b), projecttest.Ladder(5, 16)} {
		b.Run(p.Name, func(b *testing.B) {
			posted, speeds := make(chan func(), 100), []string{"100", "60"}
			s := session.New(func(f func()) { posted <- f }, b.TempDir())
			defer s.DropAutosave()
			s.Start(p)
			for b.Loop() {
				fresh := false
				s.ForgetListeners()
				s.Listen(func(change session.Change) { fresh = fresh || change == session.Derived })
				slices.Reverse(speeds)
				if err := s.Apply(editor.SetField([]station.Ref{{Kind: station.KindPoints}}, "speed", speeds[1])); err != nil {
					b.Fatal(err)
				}
				for !fresh {
					(<-posted)()
				}
			}
			report(b, 1, b.Elapsed()/time.Duration(b.N), time.Second/60, "×frame")
		})
	}
}
