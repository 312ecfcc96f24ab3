package derive_test

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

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
