package derive_test

import (
	"encoding/json"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/pelletier/go-toml/v2"

	"itinera/interlocking/derive"
	"itinera/interlocking/station"
	"itinera/projects/projecttest"
)

func sectionIDs(d *derive.Design, sections []station.SectionIndex) (ids []string) {
	for _, s := range sections {
		ids = append(ids, string(d.Sections[s].ID))
	}
	return ids
}

func TestPublishedInterlockingTables(t *testing.T) {
	for _, path := range projecttest.Shared(t, "public/swtbahn/*.toml") {
		var published []struct {
			From, To  string
			Sections  []string
			Conflicts []int
		}
		if err := json.Unmarshal(projecttest.Bytes(t, strings.TrimSuffix(path, "toml")+"published.json"), &published); err != nil {
			t.Fatal(err)
		}
		want, got := map[string][]string{}, map[string][]string{}
		for _, route := range published {
			key := fmt.Sprint(route.From, route.Sections, route.To)
			for _, i := range route.Conflicts {
				want[key] = append(want[key], fmt.Sprint(published[i].From, published[i].Sections, published[i].To))
			}
			want[key] = slices.Sorted(slices.Values(want[key]))
		}
		d := projecttest.Design(t, projecttest.Load(t, path))
		keyOf := func(r *derive.Route) string {
			return fmt.Sprint(string(d.Signal(r.From).ID), sectionIDs(d, r.Sections), d.EndID(r))
		}
		for r, conflicts := range d.Conflicts() {
			key := keyOf(&d.Routes[r])
			for _, other := range conflicts {
				got[key] = append(got[key], keyOf(&d.Routes[other]))
			}
			got[key] = slices.Sorted(slices.Values(got[key]))
		}
		if diff := cmp.Diff(want, got); diff != "" || len(d.Routes) != len(published) {
			t.Errorf("%s: %d routes for %d published:\n%s", path, len(d.Routes), len(published), diff)
		}
	}
}

// BenchmarkDerive reports the time to derive all tables, and its ratio to the
// time that go-toml takes to decode the same file.
func BenchmarkDerive(b *testing.B) {
	for _, routes := range []string{"128", "320", "1280"} {
		b.Run(routes, func(b *testing.B) {
			data := projecttest.Bytes(b, projecttest.Shared(b, "large/ladder-"+routes+".toml")[0])
			project := projecttest.Parse(b, string(data))
			var decoding, deriving time.Duration
			var allocated uint64
			for b.Loop() {
				var decoded struct {
					Nodes []struct {
						ID string
						At [2]float64
					}
					Tracks  []station.Track
					Points  []station.Points
					Signals []station.Signal
				}
				var before, after runtime.MemStats
				start := time.Now()
				if err := toml.Unmarshal(data, &decoded); err != nil {
					b.Fatal(err)
				}
				decoding += time.Since(start)
				runtime.ReadMemStats(&before)
				start = time.Now()
				projecttest.Design(b, project)
				deriving += time.Since(start)
				runtime.ReadMemStats(&after)
				allocated = after.TotalAlloc - before.TotalAlloc
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(deriving.Seconds()*1000/float64(b.N), "ms")
			b.ReportMetric(float64(deriving)/float64(decoding), "×decode")
			b.ReportMetric(float64(allocated)/1e6, "MB")
		})
	}
}
