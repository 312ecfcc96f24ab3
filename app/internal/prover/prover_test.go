package prover_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strconv"
	"strings"
	"testing"
	"time"

	"itinera/app/internal/prover"
	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/interlocking/verify"
	"itinera/projects/projecttest"
)

func TestCancellingStopsAProof(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	d := projecttest.Design(t, projecttest.Example(t))
	result, err := prover.Prove(ctx, d, verify.Options{Progress: func(int, int) { cancel() }})
	if !errors.Is(err, context.Canceled) || result.Verdict() != verify.Undecided {
		t.Errorf("got %s, %v", result.Verdict().Word(), err)
	}
}

// BenchmarkProofAfterAnEdit holds a proof after one cell's edit against the whole proof before it.
func BenchmarkProofAfterAnEdit(b *testing.B) {
	for _, p := range []station.Project{projecttest.Example(b), projecttest.LadderOf("1280")} {
		b.Run(p.Name, func(b *testing.B) {
			prove := func(d *derive.Design, cache *verify.Cache) time.Duration {
				start := time.Now()
				if result, err := prover.Prove(b.Context(), d, verify.Options{Cache: cache}); result.Verdict() != verify.Proved {
					b.Fatal("not proved", err)
				}
				return time.Since(start)
			}
			d := projecttest.Design(b, p)
			first := d.Routes[0]
			// The first route is also to need a section that lies beyond its berth.
			p.Overrides = []station.Override{{Table: "itinerari", Row: first.Name, Column: "C.d.B.", Add: []string{string(d.Sections[first.Exit.Sections[0]].ID)}, Reason: "test"}}
			edited := projecttest.Design(b, p)
			if reflect.DeepEqual(edited.Table("itinerari").Rows, d.Table("itinerari").Rows) {
				b.Fatal("the edit changed nothing")
			}
			var whole, again time.Duration
			for b.Loop() {
				cache := &verify.Cache{}
				whole += prove(d, cache)
				again += prove(edited, cache)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(again.Seconds()/float64(b.N), "s")
			b.ReportMetric(float64(again)/float64(whole), "×whole")
		})
	}
}

// BenchmarkProof proves each ladder from nothing, and then gives ABC's pdr the
// same model for twice as long, or ten seconds if that is more.
func BenchmarkProof(b *testing.B) {
	for _, routes := range []string{"128", "320", "1280"} {
		b.Run(routes, func(b *testing.B) {
			d := projecttest.Design(b, projecttest.LadderOf(routes))
			for b.Loop() {
				if result, err := prover.Prove(b.Context(), d, verify.Options{}); result.Verdict() != verify.Proved {
					b.Fatal("not proved", err)
				}
			}
			var memory runtime.MemStats
			runtime.ReadMemStats(&memory)
			own, path := b.Elapsed()/time.Duration(b.N), filepath.Join(b.TempDir(), "model.aig")
			if err := os.WriteFile(path, prover.AIGER(d), 0o600); err != nil {
				b.Fatal(err)
			}
			start, limit := time.Now(), max(2*own, 10*time.Second).Round(time.Second)
			said := projecttest.Tool(b, "sh", "-c", `timeout "$1" berkeley-abc -c "read_aiger $2; pdr" || true`, "sh", strconv.Itoa(int(limit.Seconds())), path)
			unit := "s/pdr-unfinished"
			if strings.Contains(said, "Property proved") {
				unit = "s/pdr"
			} else if time.Since(start) < limit {
				b.Fatalf("ABC stopped without proving the model:\n%s", said)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(own.Seconds(), "s/proof")
			b.ReportMetric(time.Since(start).Seconds(), unit)
			b.ReportMetric(float64(memory.Sys)/1e6, "MB")
		})
	}
}
